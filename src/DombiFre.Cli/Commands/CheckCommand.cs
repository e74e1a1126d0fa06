using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.AutoFix;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Output.Json;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Commands;

/// <summary><c>fre check</c>, which with <c>--fix</c> also mends what it can, and with <c>--diff</c> shows how.</summary>
internal sealed class CheckCommand(Terminal terminal, bool fix, bool diff, TextWriter news)
{
    private static RunOptions Options => new() { Mode = RunMode.Check, Files = new(Disk.Files) };

    private readonly List<Diagnostic> found = [];
    private int models;
    private int wrong;
    private int mended;
    private int fixable;

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Models, folders and wildcards, or - for standard input",
            Arity = ArgumentArity.OneOrMore,
        };
        var fix = new Option<bool>("--fix")
        {
            Description = "Apply every fix that has only one reading, keeping the original as FILE.bak, and report the rest",
        };
        var diff = new Option<bool>("--diff") { Description = "Show the lines that --fix would change, and write nothing" };
        var common = new CommonOptions();
        var command = new Command("check", "Report every mistake in models, without solving them")
        {
            paths, fix, diff, common.Json,
        };
        command.SetAction(parsed => (int)terminal.Interruptibly(stop => Run(
            parsed.GetRequiredValue(paths),
            parsed.GetValue(fix) && !parsed.GetValue(diff),
            parsed.GetValue(diff),
            parsed.GetValue(common.Json),
            terminal,
            stop)));
        return command;
    }

    private static ExitCode Run(string[] paths, bool fix, bool diff, bool asJson, Terminal terminal, CancellationToken stop)
    {
        bool printsModel = fix && paths.Contains("-");
        if (printsModel && asJson)
        {
            throw Codes.CommandLine.InFile(
                "",
                "`--fix -` prints the mended model, so it cannot print JSON too",
                "leave out `--json`, or name a file").Exception();
        }

        // Standard output holds nothing else when it holds JSON or a model.
        var check = new CheckCommand(terminal, fix, diff, printsModel || asJson ? terminal.Error : terminal.Out);
        foreach (ModelFile file in paths.SelectMany(Expand).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            check.Add(file, stop);
        }

        terminal.Write(check.found);
        if (asJson)
        {
            new JsonReport(terminal.Out, paths[0]).Finish(check.found);
        }
        else
        {
            check.Summarise();
        }

        terminal.Error.Flush();
        return stop.IsCancellationRequested ? ExitCode.Interrupted : check.wrong == 0 ? ExitCode.Success : ExitCode.Error;
    }

    /// <summary>A file that is named is checked whatever it is, a pipe included.</summary>
    private static List<ModelFile> Expand(string path)
    {
        try
        {
            bool isMany = Directory.Exists(path) || (!File.Exists(path) && path.AsSpan().ContainsAny('*', '?'));
            return isMany ? ModelFiles.Find([path]) : [new ModelFile(path)];
        }
        catch (ModelException error)
        {
            return [new ModelFile(path, error.Diagnostics[0])];
        }
    }

    private void Add(ModelFile file, CancellationToken stop)
    {
        IReadOnlyList<Diagnostic> diagnostics;
        try
        {
            diagnostics = file.Fault is { } fault ? [fault] : fix ? Fix(file.Path, stop) : Check(file.Path, stop);
        }
        catch (ModelException error)
        {
            diagnostics = error.Diagnostics;
        }
        catch (OperationCanceledException)
        {
            return;
        }

        models++;
        wrong += diagnostics.Any(diagnostic => diagnostic.IsError) ? 1 : 0;
        found.AddRange(diagnostics);
    }

    private IReadOnlyList<Diagnostic> Check(string path, CancellationToken stop)
    {
        SourceText source = ModelInput.ReadFile(path, terminal);
        IReadOnlyList<Diagnostic> diagnostics = ModelRun.Of(source, Options, _ => { }, stop).Diagnostics;
        stop.ThrowIfCancellationRequested();
        fixable += diagnostics.Count(diagnostic => ModelFixer.CanFix(diagnostic, source));
        if (diff)
        {
            Show(path, Mend(path, source, stop), "would fix");
        }

        return diagnostics;
    }

    private IReadOnlyList<Diagnostic> Fix(string path, CancellationToken stop)
    {
        UnknownOptions.RefuseAmong([path]);
        string name = path == "-" ? Terminal.InputName : path;
        ReadOnlyMemory<byte> bytes =
            path == "-" ? SourceFile.ReadBytes(terminal.Input, name) : SourceFile.ReadBytes(Disk.Files, path);
        FixedModel model = Mend(path, SourceFile.Decode(name, bytes.Span), stop);
        string? copy = null;
        if (path == "-")
        {
            terminal.Out.BaseStream.Write(SourceFile.Encode(name, model.Source.Text, bytes.Span));
        }
        else if (model.Mended > 0)
        {
            byte[] encoded = SourceFile.Encode(name, model.Source.Text, bytes.Span);
            copy = RewrittenFiles.KeepCopy(path);
            Disk.Files.Write(path, stream => stream.Write(encoded));
        }

        Show(path, model, "fixed");
        if (copy is not null)
        {
            news.WriteLine(PlainText.Safe($"The original is kept as {copy}."));
        }

        mended += model.Mended;
        return model.Remaining;
    }

    private static FixedModel Mend(string path, SourceText source, CancellationToken stop)
    {
        FixedModel model = ModelFixer.Fix(source, Options, stop);
        if (path != "-" && model.Mended > 0)
        {
            RewrittenFiles.RequireModel(path, source, model.Source);
        }

        return model;
    }

    private void Show(string path, FixedModel model, string verb)
    {
        string name = path == "-" ? Terminal.InputName : path;
        foreach (LineChange change in model.Changes)
        {
            IEnumerable<string> lines =
            [
                .. change.Mistakes.Select(mistake => $"{name}:{change.Line}: {verb}: {mistake}"),
                .. change.Before.Select(line => $"  - {line}"),
                .. change.After.Select(line => $"  + {line}"),
            ];
            foreach (string line in lines)
            {
                news.WriteLine(PlainText.Safe(line.Replace('\t', ' ')));
            }
        }
    }

    private void Summarise()
    {
        string fixes = mended > 0 ? $" and fixed {Numeral.Count(mended, "mistake")}" : "";
        string verdict = wrong == 0 ? "no errors" : $"{Numeral.Grouped(wrong)} with errors";
        news.WriteLine($"Checked {Numeral.Count(models, "model")}{fixes}: {verdict}.");
        if (fixable > 0)
        {
            news.WriteLine($"`fre check --fix` can fix {Numeral.Count(fixable, "mistake")}.");
        }
    }
}
