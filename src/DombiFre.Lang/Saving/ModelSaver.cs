using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Lang.Writing;

namespace DombiFre.Lang.Saving;

/// <summary>A model file as it was opened.</summary>
public sealed record OpenedModel(SourceText Source, IReadOnlyList<Statement> Statements, Workspace Workspace);

/// <summary>
/// Makes the text for <c>save</c>. The opened text followed by every edit, as it was typed, gives the model whatever the edits
/// were. That text is then shortened, by making edits in place and leaving out those that were replaced. Loading it decides which
/// shortenings stand, and proves that the result is the very same model.
/// </summary>
public sealed class ModelSaver
{
    private readonly Workspace target;
    private readonly OpenedModel opened;
    private readonly string path;
    private readonly RunOptions options;
    private readonly CancellationToken stop;
    private readonly Relocation relocation;
    private readonly ModelDifferences differences;

    private ModelSaver(Workspace target, OpenedModel opened, string path, RunOptions options, CancellationToken stop)
    {
        (this.target, this.opened, this.path, this.options, this.stop) = (target, opened, path, options, stop);
        relocation = new Relocation(options.Files!.FileSystem, Folder);
        differences = new ModelDifferences(target, relocation);
    }

    private string Folder => Path.GetDirectoryName(path) ?? "";

    /// <param name="target">The model.</param>
    /// <param name="opened">The file that it was made from by edits, if any.</param>
    /// <param name="path">Where the text will go.</param>
    /// <param name="options">For any solve that an assignment needs.</param>
    /// <param name="stop">The user's interruption.</param>
    /// <exception cref="ModelException">No text would give the same model, as when a data file has gone.</exception>
    public static string TextFor(Workspace target, OpenedModel? opened, string path, RunOptions options, CancellationToken stop)
    {
        opened ??= new OpenedModel(new SourceText(path, ""), [], Workspace.Empty);
        var saver = new ModelSaver(target, opened, path, options with { Mode = RunMode.Load, Files = new() }, stop);
        saver.RequireMovablePaths();
        int end = saver.EndOfModel();

        // What is added goes above the first loop that the model allows, so that the loops see it.
        Trial? aboveLoop = opened.Statements.OfType<ForCommand>().Where(loop => loop.Span.Start < end)
            .Select(loop => saver.Shortest(loop.Span.Start)).FirstOrDefault(trial => trial.Faults.Count == 0);
        return saver.Corrected(aboveLoop ?? saver.Shortest(end)).Write();
    }

    private static SavedText WithBestOf(List<List<Shortening>> choices, SavedText text) =>
        choices.Aggregate(text, (shorter, proposals) => shorter.With(proposals[0]));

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

    private Trial Shortest(int position)
    {
        Edit[] history = [.. ModelParts.WithConstraintsNamed(target.History.Reverse())];
        int openedCount = opened.Workspace.History.Count();
        ILookup<string, Edit> earlier = history[..openedCount].ToLookup(ModelParts.Of);
        var shortenings = new Shortenings(opened.Workspace, target, relocation);
        List<List<Shortening>> choices =
        [
            .. history[openedCount..].GroupBy(ModelParts.Of)
                .Select(edits => shortenings.Of([.. earlier[edits.Key]], [.. edits]))
                .Where(proposals => proposals.Count > 0),
        ];

        // Usually the best proposals all stand together, and one load is enough.
        SavedText whole = AsTyped(history[openedCount..], position);
        Trial best = Load(WithBestOf(choices, whole));
        if (best.Faults.Count == 0 || choices.Count == 0)
        {
            return best;
        }

        // One that failed may stand once another has: an old value is needless when what read it is gone.
        best = Load(whole);
        for (int count = 0; count != choices.Count && choices.Count > 0;)
        {
            List<List<Shortening>> failed = [];
            best = Adopt(choices, best, failed);
            (count, choices) = (choices.Count, failed);
        }

        return best;
    }

    /// <summary>Takes every proposal that adds no fault, finding the few others by bisection.</summary>
    private Trial Adopt(List<List<Shortening>> choices, Trial best, List<List<Shortening>> failed)
    {
        IEnumerable<SavedText> texts = choices is [var only] ? only.Select(best.Text.With) : [WithBestOf(choices, best.Text)];
        if (texts.Select(Load).FirstOrDefault(trial => trial.Faults.IsSubsetOf(best.Faults)) is { } better)
        {
            return better;
        }

        if (choices is [var proposals])
        {
            failed.Add(proposals);
            return best;
        }

        int half = choices.Count / 2;
        return Adopt(choices[half..], Adopt(choices[..half], best, failed), failed);
    }

    private SavedText AsTyped(Edit[] edits, int position)
    {
        IEnumerable<Fix> heldPaths =
            from call in edits.OfType<Assignment>().SelectMany(relocation.MovedLoads)
            let file = FileNamedBy(call)
            where file is not null && !Path.IsPathRooted(file)
            select relocation.Move(call.Arguments[0].Span, file);
        IEnumerable<Fix> constraintNames =
            from constraint in edits.OfType<ConstraintDeclaration>()
            where constraint.Name!.Span.Start == constraint.Body.Start
            select new Fix(constraint.Span with { End = constraint.Body.Start }, $"subject to {constraint.Name!.Name}: ");
        return new SavedText(opened.Source, edits, position)
        {
            Fixes = [.. opened.Statements.Concat(edits).SelectMany(relocation.FixesFor), .. heldPaths, .. constraintNames],
        };
    }

    /// <summary>The end of the line of the model's last statement, so that the commands below see what is added.</summary>
    private int EndOfModel()
    {
        if (opened.Statements.LastOrDefault(statement => statement is Edit) is not { } last)
        {
            return opened.Statements is [var first, ..] ? first.Span.Start : 0;
        }

        // A statement after a `;` may run on past that line.
        return opened.Statements.Aggregate(
            opened.Source.LineAt(last.Span.End).End,
            (end, other) => other.Span.Start < end && other.Span.End > end ? opened.Source.LineAt(other.Span.End).End : end);
    }

    /// <summary>Makes up for data files that have changed since they were loaded.</summary>
    private SavedText Corrected(Trial trial)
    {
        if (trial.Faults.Count > 0 && trial.Failure is null)
        {
            trial = Load(trial.Text with { Corrections = [.. differences.Corrections(trial.Workspace)] });
        }

        return trial.Faults.Count == 0 ? trial.Text
            : trial.Failure is { } failure ? throw Refusal($"the file would not load again: {failure}", trial.Help)
            : throw Refusal(
                $"{trial.Faults.First()} would not be the same in the saved file",
                "if its data file has changed, `load` it again; `show` prints the model as it is here");
    }

    private Trial Load(SavedText text)
    {
        var run = ModelRun.Of(new SourceText(path, text.Write(), Folder), options, _ => { }, stop);
        stop.ThrowIfCancellationRequested();
        List<string> failures = [.. run.Diagnostics.Where(each => each.IsError).Select(error => error.Message)];
        if (run.ExitCode == ExitCode.TimeLimit)
        {
            failures.Add("the time limit stops a solve whose answer is assigned to a name");
        }

        return new Trial(text, run.Workspace, [.. failures, .. differences.From(run.Workspace)], failures.FirstOrDefault())
        {
            Help = run.Diagnostics.Any(each => each.Code == Codes.ReadAfterLoop)
                ? "the edits must go below the file's last assignment, which is below a loop; `show` prints them to copy"
                : null,
        };
    }

    private ModelException Refusal(string reason, string? help = null) =>
        Codes.UnwritableFile.InFile(path, $"nothing was saved, because {reason}", help).Exception();

    /// <param name="Text">What was loaded.</param>
    /// <param name="Workspace">What it gave.</param>
    /// <param name="Faults">Its errors, and the parts in which it differs from the target.</param>
    /// <param name="Failure">The first error.</param>
    private sealed record Trial(SavedText Text, Workspace Workspace, HashSet<string> Faults, string? Failure)
    {
        public string? Help { get; init; }
    }
}
