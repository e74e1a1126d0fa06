using DombiFre.Lang;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Explaining;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Output.Explanations;
using DombiFre.Output.Figures;
using DombiFre.Output.Notation;
using DombiFre.Solver;

namespace DombiFre.Output.Report;

/// <summary>The sections of a report that describe a model and its answer. One that does not apply is empty.</summary>
internal sealed class ModelSections(SolvedModel solved, Workspace workspace, NumberStyle style, Deadline stop)
{
    private const int TreeBudget = 10_000;

    private readonly Explainer explainer = new(solved.Model, solved.Answer, stop);

    public bool IsCutShort { get; private set; } = solved.Answer.Status.IsStopped();

    /// <summary>"6 variables, 4 rows under max-product and 1 general row".</summary>
    public string Description
    {
        get
        {
            FuzzySystem system = Model.System;
            string under =
                Phrases.List(system.Constraints.SelectMany(each => each.Terms).Select(term => term.Composition).Distinct());
            int general = system.GeneralConstraints.Sum(each => each.Rows.Count - each.DroppedRows.Count);
            string?[] parts =
            [
                Numeral.Count(system.VariableCount, "variable"),
                under == "" ? null : $"{Numeral.Count(system.Rows.Count, "row")} under {under}",
                general == 0 ? null : Numeral.Count(general, "general row"),
            ];
            return Phrases.List(parts.OfType<string>());
        }
    }

    private Model Model => solved.Model;

    private bool HasOnlyRelations => Model is { Relations: [_, ..], General: [] };

    private SolveResult Answer => solved.Answer;

    public Section[] Sections() =>
    [
        new("conflict", "The conflict and the repair", Answer.Status == SolveStatus.Infeasible ? UnlessStopped(Conflict) : []),
        new("variables", "The variables", UnlessStopped(Variables)),
        new("model", "The model", [new ModelNotation(Model, workspace, style).Statement(Answer.Misfit)]),
        new("steps", "The steps", UnlessStopped(() => StepsBlocks.Of(explainer.Steps(), style))),
        new("matrix", "The matrix", HasOnlyRelations ? UnlessStopped(Matrix) : []),
        new("tree", "The branch and bound", HasOnlyRelations ? UnlessStopped(Tree) : []),
    ];

    private Block[] UnlessStopped(Func<IEnumerable<Block?>> part)
    {
        try
        {
            // A solve that was stopped with no answer may not even have reduced the system.
            return Answer.Status.IsStopped() && Answer.X is null ? [] : Abridger.Cut(part().OfType<Block>());
        }
        catch (OperationCanceledException reason)
        {
            IsCutShort = true;
            string why = reason is NotProvedException ? "could not be proved" : "was stopped before it was done";
            return [new Note($"This part {why}.")];
        }
    }

    private IEnumerable<Block?> Conflict()
    {
        InfeasibleExplanation why = explainer.Infeasible();
        Block[] words = [.. InfeasibleBlocks.Of(why, style)];

        // The second headline, if there is one, starts the remedies.
        int remedies = Array.FindLastIndex(words, block => block is Headline) is > 0 and int found ? found : words.Length;
        return
        [
            .. words[..remedies], ConflictFigures.Shortfall(why, style), .. words[remedies..], ConflictFigures.Repair(why, style),
        ];
    }

    private IEnumerable<Block?> Variables() => Answer.X switch
    {
        { Count: > BarRows.Most } when Model.General is not [] =>
            [new Note("With general rows, each variable's range takes two solves, so they are left out. `ranges` gives them.")],
        { } x when Model.System.Solutions(stop).FindRanges() is { } ranges => [VariableFigure.Draw(Answer, x, ranges, style)],
        _ => [],
    };

    private IEnumerable<Block?> Matrix()
    {
        if (explainer.Map() is not { } map)
        {
            return [];
        }

        Figure figure = EntryMap.Fits(map) ? EntryMap.Draw(map, Answer, style) : BlockMap.Draw(map, Answer.X is not null);
        return Model.Relations.Any(relation => relation.Form.Terms[0].IsTransposed)
            ? [figure, new Note("A matrix written after x is drawn transposed, so that its columns are the rows here.")]
            : [figure];
    }

    private IEnumerable<Block?> Tree()
    {
        if (explainer.Tree(TreeBudget) is not { } tree)
        {
            return [];
        }

        Block[] drawing = tree.Nodes.Count == 0 ? [] : [TreeBlocks.Introduction(tree), TreeFigure.Draw(tree, style)];
        return [.. drawing, .. TreeBlocks.Conclusion(tree, style)];
    }
}
