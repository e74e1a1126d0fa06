using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Solver;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain</c> and <c>explain row</c> where there are general constraints.</summary>
internal static class GeneralBlocks
{
    public static IEnumerable<Block> Of(GeneralExplanation why, NumberStyle style)
    {
        static string? State(RowStanding row) =>
            row.Tight is not { } isTight ? null : isTight ? "at a limit" : row.Slack < 0 ? "met by the tolerance" : "slack";
        static Cell[] Cells(RowStanding row) => [row.Row.Text, row.Low, row.Value, row.High, State(row)];

        Column[] columns = ["row", "at least", "at x", "at most", "state"];
        IEnumerable<Block> table = Grid.Summary(columns, why.GeneralRows, Cells, style, why.ShowAll, "`explain all` shows them.")
            .Select(block => block is Grid grid ? grid with { Table = grid.Table.WithoutEmptyColumns() } : block);
        return why.Without is { } without
            ? [SolveBlocks.Headline(why.Answer, style), .. table, new Paragraph(Without(why, without, style))]
            :
            [
                new Headline("Step 1. Reduce any relations and bounds to limits on each variable and choices for each row"),
                new Headline("Step 2. Search among those for an x that also meets the general rows"),
                new Paragraph(Method(why)),
                .. table,
                .. SolveBlocks.Of(why.Answer, style),
            ];
    }

    private static string Method(GeneralExplanation why) => why.Method switch
    {
        "mixed_program" => "The rows and the objective are linear in the variables' levels and straight pieces, so they make a "
            + "mixed 0-1 linear program. A branch and bound solves it.",
        "intervals" => "The rows or the objective are not piecewise linear, so an interval branch and bound splits the box, "
            + "and discards each part that breaks a row or cannot hold a better answer.",
        "relations" => "The general rows only lower the variables' limits, or the optimum without them meets them, "
            + "so they needed no search of their own.",
        _ => "Where there is no objective or no solution, that is the whole method.",
    };

    private static string Without(GeneralExplanation why, SolveResult without, NumberStyle style) =>
        $"Without {why.GeneralRows[0].Row}, "
        + (without.Misfit is { } misfit && misfit != why.Answer.Misfit ? $"the misfit is {style.Of(misfit)}, and " : "")
        + without switch
        {
            { Status: SolveStatus.Optimal, Objective: { } best } => $"the optimum is {style.Of(best)}.",
            { Status: SolveStatus.Feasible } => "there is a solution.",
            { Status: SolveStatus.Infeasible } => "there is still no solution.",
            _ => $"the solve ends as {without.Status.Word()}.",
        };
}
