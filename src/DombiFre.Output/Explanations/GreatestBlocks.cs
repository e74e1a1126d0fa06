using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain greatest</c>.</summary>
internal static class GreatestBlocks
{
    private const string SeeOne = "`explain x[3]` explains any one.";

    public static IEnumerable<Block> Of(GreatestExplanation greatest, NumberStyle style) =>
        greatest.Floors is { } floors ? Box(greatest, floors, style) : MaximumSolution(greatest, style);

    /// <summary>What the corners of the box are to a system that has a solution.</summary>
    public static string Corners(SolutionShape shape) => shape switch
    {
        SolutionShape.Greatest => "The upper limits are the maximum solution.",
        SolutionShape.Least => "The lower limits are the minimum solution.",
        _ => "Some rows need a variable to be high and others need one to be low, so neither corner has to be a solution.",
    };

    private static IEnumerable<Block> MaximumSolution(GreatestExplanation greatest, NumberStyle style)
    {
        Column[] columns = ["variable", "maximum", "set by"];
        Cell[] Cells(VariableLimit ceiling) =>
            [greatest.NameOf(ceiling.Variable), ceiling.Value, LimitPhrases.SetBy(ceiling, style)];

        return
        [
            new Headline("The maximum solution (step 1 of Ghodousian and Zal's method)"),
            new Paragraph("A row i that may be at most b[i] limits each x[j] to max{x : T(A[i,j], x) <= b[i]}. "
                + (greatest.HasBands ? "For a band, b[i] stands for its upper side. " : "")
                + "The maximum solution gives each variable the least of its limits."),
            .. Caps(greatest, style),
            .. Grid.Summary(columns, greatest.Variables, Cells, style, greatest.ShowAll, SeeOne),
            .. greatest.Feasible
                ? Array.Empty<Block>()
                : [new Paragraph($"These values fail a constraint, so the system is inconsistent. {Phrases.SeeConflict}")],
        ];
    }

    private static IEnumerable<Block> Caps(GreatestExplanation greatest, NumberStyle style)
    {
        if (greatest.Rows is [])
        {
            return [];
        }

        if (greatest.Rows is not { } rows || !VariableGrid.Fits(greatest, rows.Count, greatest.Variables.Count))
        {
            return [new Paragraph("`explain greatest all` shows every row's limits.")];
        }

        double[] least = [.. greatest.Variables.Select(ceiling => rows.Min(row => row.Caps[ceiling.Variable - 1]))];
        return [VariableGrid.Of(least.Length, [.. rows.Select(row => (row.Row.Text, row.Caps)), ("least", least)], style)];
    }

    private static IEnumerable<Block> Box(GreatestExplanation box, IReadOnlyList<VariableLimit> floors, NumberStyle style)
    {
        Column[] columns = ["variable", "lower limit", "set by", "upper limit", "set by"];
        Cell[] Cells(VariableLimit ceiling) =>
        [
            box.NameOf(ceiling.Variable),
            LimitPhrases.Value(floors[ceiling.Variable - 1], isCeiling: false, style),
            LimitPhrases.SetBy(floors[ceiling.Variable - 1], style),
            LimitPhrases.Value(ceiling, isCeiling: true, style),
            LimitPhrases.SetBy(ceiling, style),
        ];

        return
        [
            new Headline("The limits on each variable"),
            new Paragraph("Every term of a max row must keep to the row's upper side, and every term of a min row to its lower "
                + "side. Each term is monotone in one variable, so that limits the variable from above or from below."),
            .. Grid.Summary(columns, box.Variables, Cells, style, box.ShowAll, SeeOne),
            new Paragraph(box.Feasible
                ? $"{Corners(box.Shape)} `ranges` gives the values that solutions really take."
                : $"No x within these limits meets every row, so the system is inconsistent. {Phrases.SeeConflict}"),
        ];
    }
}
