using DombiFre.Lang;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Saving;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Tables.Encodings;

namespace DombiFre.Repl;

/// <summary><c>open</c> and <c>save</c>.</summary>
internal static class DraftFiles
{
    private static readonly HashSet<string> DataExtensions = new(StringComparer.OrdinalIgnoreCase)
    {
        ".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".mat", ".json", ".tex", ".md", ".html", ".pdf", ".docx",
    };

    /// <summary>Loads a file's model without running its commands.</summary>
    /// <exception cref="ModelException">It cannot be read, or has errors.</exception>
    public static Draft Open(string path, RunOptions options, Action<Diagnostic> warn, CancellationToken stop)
    {
        ReadOnlyMemory<byte> bytes = SourceFile.ReadBytes(options.Files.FileSystem, path);
        SourceText source = SourceFile.Decode(path, bytes.Span);
        List<Statement> statements = ModelParser.Parse(source, options.Solve.Threads);
        ModelRun run = ModelRun.Of(source, statements, options with { Mode = RunMode.Load }, _ => { }, stop);
        stop.ThrowIfCancellationRequested();
        if (run.ExitCode == ExitCode.Error)
        {
            throw new ModelException(run.Diagnostics);
        }

        foreach (Diagnostic warning in run.Diagnostics)
        {
            warn(warning);
        }

        var file = new DraftFile { Path = path, Saved = run.Workspace, Bytes = bytes };
        return new Draft(run.Workspace, new OpenedModel(source, statements, run.Workspace), file) { OpenedBytes = bytes };
    }

    /// <exception cref="ModelException">The path is that of a table or a document.</exception>
    public static void RequireModelPath(IFileSystem files, Draft draft, string path)
    {
        string extension = Path.GetExtension(path);
        string? reason = IsOwnFile(files, draft, path) ? null
            : DataExtensions.Contains(extension) ? $"`save` writes the model's text, not a {extension} file"
            : HoldsData(files, path) ? "the file holds something other than a model"
            : null;
        if (reason is not null)
        {
            const string Help = "`write \"results.csv\"` writes the results, and `save \"model.fre\"` the model";
            throw Codes.ChangedOnDisk.InFile(path, $"nothing was saved: {reason}", Help).Exception();
        }
    }

    /// <summary>Why saving to a path would destroy something that this draft does not hold, or null if it would not.</summary>
    public static string? WouldLose(IFileSystem files, Draft draft, string path)
    {
        if (files.Find(path) is not { Length: > 0 })
        {
            return null;
        }

        if (!IsOwnFile(files, draft, path))
        {
            return "the file exists, and is not the one that was opened";
        }

        bool isUnchanged = SourceFile.ReadBytes(files, path).Span.SequenceEqual(draft.File.Bytes.Span);
        return isUnchanged ? null : "something else has changed the file since it was last opened or saved here";
    }

    /// <returns>The last of the file's commands that does not see the edits, if there is one.</returns>
    /// <exception cref="ModelException">The file cannot be written.</exception>
    public static Statement? Save(Draft draft, string path, RunOptions options, CancellationToken stop)
    {
        SavedModel saved = ModelSaver.Save(draft.Workspace, draft.Opened, path, options, stop);
        byte[] bytes = SourceFile.Encode(path, saved.Text, draft.OpenedBytes.Span);
        options.Files.FileSystem.Write(path, stream => stream.Write(bytes));
        (draft.File.Bytes, draft.File.Path, draft.File.Saved) = (bytes, path, draft.Workspace);
        return saved.LastCommandAbove;
    }

    /// <summary>The model's own files, and the data files that it or the file's commands have loaded or may load.</summary>
    public static IEnumerable<string> Inputs(Draft draft, RunOptions options, CancellationToken stop)
    {
        // `for f in rows(load("list.csv"))` makes paths of labels. `open` ran no loop, but a check reads that table.
        IEnumerable<string> Labels()
        {
            if (draft.Opened is { } opened)
            {
                ModelRun.Of(opened.Source, opened.Statements, options with { Mode = RunMode.Check }, _ => { }, stop);
                stop.ThrowIfCancellationRequested();
            }

            foreach (string label in options.Files.Labels)
            {
                yield return label;
            }
        }

        return new[] { draft.Opened?.Source.Name, draft.File.Path }.OfType<string>()
            .Concat(options.Files.Paths)
            .Concat(LoadedFiles.NamedIn([.. draft.Opened?.Statements ?? [], .. draft.Workspace.History], Labels()));
    }

    // Path.GetRelativePath ignores letter case where the system does.
    private static bool IsOwnFile(IFileSystem files, Draft draft, string path) =>
        draft.File.Path is { } own && path != "" && Path.GetRelativePath(files.FullPath(own), files.FullPath(path)) == ".";

    /// <summary>A table reads as mistakes and bare numbers, with no statement that a model could hold.</summary>
    private static bool HoldsData(IFileSystem files, string path) =>
        files.Find(path) is { Length: > 0 } file && !SourceFile.IsModelName(file.FullPath)
        && (file.Length > Limits.ModelFileBytes || TextEncoding.Decode(SourceFile.ReadBytes(files, path).Span) is not { } text
            || !ModelParser.Parse(new SourceText(path, text)).Exists(statement => statement is Edit or ForCommand));
}
