using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>The text for <c>save</c>.</summary>
/// <param name="Text">All of the file.</param>
/// <param name="LastCommandAbove">The last command that reads what was edited, but comes before the edits.</param>
public sealed record SavedModel(string Text, Statement? LastCommandAbove);

/// <summary>
/// Makes the text for <c>save</c>: the opened text, with each edit made in place or else added after the model's statements.
/// Loading the text then proves that it gives the very same model.
/// </summary>
public sealed class ModelSaver
{
    private readonly Workspace target;
    private readonly OpenedModel opened;
    private readonly string path;
    private readonly RunOptions options;
    private readonly CancellationToken stop;
    private readonly Relocation relocation;

    private ModelSaver(Workspace target, OpenedModel opened, string path, RunOptions options, CancellationToken stop)
    {
        (this.target, this.opened, this.path, this.options, this.stop) = (target, opened, path, options, stop);
        relocation = new Relocation(options.Files.FileSystem, Folder);
    }

    private string Folder => Path.GetDirectoryName(path) ?? "";

    /// <param name="target">The model.</param>
    /// <param name="opened">The file that it was made from by edits, if any.</param>
    /// <param name="path">Where the text will go.</param>
    /// <param name="options">For the data files, and any solve that an assignment needs.</param>
    /// <param name="stop">The user's interruption.</param>
    /// <exception cref="ModelException">No text would give the same model, as when a data file has gone.</exception>
    public static SavedModel Save(Workspace target, OpenedModel? opened, string path, RunOptions options, CancellationToken stop)
    {
        opened ??= new OpenedModel(new SourceText(path, ""), [], Workspace.Empty);
        var saver = new ModelSaver(target, opened, path, options with { Mode = RunMode.Load }, stop);
        saver.RequireMovablePaths();
        SavedText saved = saver.Checked(saver.Appended());
        return new SavedModel(saved.Write(), saved.Commands().LastOrDefault(command => command.MissesAnEdit).Statement);
    }

    /// <summary>
    /// Declarations and commands read their files later, so loading the text would not notice that a path held in a name leads
    /// somewhere else from another folder.
    /// </summary>
    private void RequireMovablePaths()
    {
        IEnumerable<Statement> later = [.. target.Declarations(), .. opened.Statements.OfType<CommandStatement>()];
        foreach (FunctionCall call in later.SelectMany(relocation.MovedLoads).Where(call => call.Arguments[0] is not TextLiteral))
        {
            if (FileNamedBy(call) is var file && !Path.IsPathRooted(file))
            {
                throw Refusal(
                    $"`{call.Span.Excerpt}` would look in another folder from there",
                    file is null
                        ? "save the model in the folder that it was opened from"
                        : $"write the path in the call, as in `load({Quoting.Quote(file)})`");
            }
        }
    }

    private string? FileNamedBy(FunctionCall load) =>
        load.Arguments[0] is NameReference name && target.Values[name.Name] is Texts { Items: [var file] } ? file : null;

    /// <summary>The opened text with every edit added, in the order in which they were made.</summary>
    private SavedText Appended()
    {
        Statement[] above = [.. opened.Statements.Take(LaterCommands.CountAbove(opened, target))];
        List<Edit> edits = SessionEdits.Of(opened, above, target);
        IEnumerable<Fix> heldPaths =
            from call in edits.OfType<Assignment>().SelectMany(relocation.MovedLoads)
            let file = FileNamedBy(call)
            where file is not null && !Path.IsPathRooted(file)
            select relocation.Move(call.Arguments[0].Span, file);
        IEnumerable<Fix> constraintNames =
            from constraint in edits.OfType<ConstraintDeclaration>()
            where constraint.Name!.Span.Start == constraint.Body.Start
            select new Fix(constraint.Span with { End = constraint.Body.Start }, $"subject to {constraint.Name!.Name}: ");
        return new SavedText(opened, above, edits,
        [
            .. opened.Statements.Concat(edits).SelectMany(relocation.FixesFor),
            .. heldPaths,
            .. constraintNames,
            .. LaterCommands.Renumbering(opened.Statements.Skip(above.Length), opened.Workspace, target),
        ]);
    }

    /// <summary>
    /// The first load fails only where a statement depends on another in a way that its text does not show, such as on a size or
    /// a borrowed label, or where a data file has changed. Then nothing is made in place, and changed numbers are put back.
    /// </summary>
    private SavedText Checked(SavedText appended)
    {
        var differences = new ModelDifferences(target, relocation);
        bool IsSame(Reload reload) => reload.Failure is null && !differences.From(reload.Workspace).Any();

        Reload result = Load(InPlaceEdits.Apply(appended, target, relocation));
        if (IsSame(result) || IsSame(result = Load(appended)))
        {
            return result.Text;
        }

        if (result.Failure is null)
        {
            result = Load(appended with { Corrections = [.. differences.Corrections(result.Workspace)] });
        }

        return IsSame(result) ? result.Text
            : result.Failure is { } failure ? throw Refusal($"the file would not load again: {failure}")
            : throw Refusal(
                $"{differences.From(result.Workspace).First()} would not be the same in the saved file",
                "if its data file has changed, `load` it again; `show` prints the model as it is here");
    }

    private Reload Load(SavedText saved)
    {
        var run = ModelRun.Of(new SourceText(path, saved.Write(), Folder), options, _ => { }, stop);
        stop.ThrowIfCancellationRequested();
        string? failure = run.Diagnostics.FirstOrDefault(each => each.IsError)?.Message
            ?? (run.ExitCode == ExitCode.TimeLimit ? "the time limit stops a solve whose answer is assigned to a name" : null);
        return new Reload(saved, run.Workspace, failure);
    }

    private ModelException Refusal(string reason, string? help = null) =>
        Codes.UnwritableFile.InFile(path, $"nothing was saved, because {reason}", help).Exception();

    /// <summary>A text, the model that it loads to, and its first error.</summary>
    private sealed record Reload(SavedText Text, Workspace Workspace, string? Failure);
}
