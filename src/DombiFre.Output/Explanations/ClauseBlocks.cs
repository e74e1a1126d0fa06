using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain reduction</c>, for a system that is not max-T.</summary>
internal static class ClauseBlocks
{
    private const int MostConditions = 6;
    private const string SeeAll = "`explain reduction all` shows each.";

    public static IEnumerable<Block> Of(ReductionExplanation reduction, NumberStyle style)
    {
        RowReduction[] rows = [.. reduction.Rows.Where(row => row.NeedsColumn)];
        if (rows is [])
        {
            return [new Headline("The conditions that meet each row"), new Paragraph(Count(rows))];
        }

        Cell[][] blocked =
        [
            .. from row in rows
               from term in row.Terms ?? []
               where term.Blocked is not null
               select new Cell[] { row.Row.Text, reduction.NameOf(term.Variable), LimitPhrases.Blocked(term.Blocked!, style) },
        ];
        return
        [
            new Headline("The conditions that meet each row"),
            new Paragraph("One term of a max row must reach the row's lower side, and one term of a min row must fall to "
                + "its upper side. Within the limits that `explain greatest` shows, each row needs one of these:"),
            .. Table(rows, reduction.ShowAll, style),
            .. blocked is [] ? Array.Empty<Block>() : [new Paragraph("The limits rule out these others:")],
            .. Grid.Summary(["row", "variable", "why"], blocked, cells => cells, style, reduction.ShowAll, SeeAll),
            new Paragraph(Count(rows)),
        ];
    }

    public static IEnumerable<Block> Table(RowReduction[] rows, bool all, NumberStyle style)
    {
        string Conditions(RowReduction row) => row.Terms?.Where(term => term.Blocked is null).ToList() switch
        {
            [] => "nothing can meet it",
            { } terms when terms.Exists(LimitPhrases.IsAlways) => "no condition: one term always gets there",
            { } terms when all || terms.Count <= MostConditions =>
                string.Join(" or ", terms.Select(term => LimitPhrases.Condition(term, style))),
            _ => row.ReducedJCount == 0 ? "nothing can meet it" : $"one of {Numeral.Count(row.ReducedJCount, "condition")}",
        };

        return Grid.Summary(["row", "needs"], rows, row => [row.Row.Text, Conditions(row)], style, all, SeeAll);
    }

    public static string Count(RowReduction[] rows) => rows switch
    {
        [] => "No row asks for more than those limits, so there is nothing to choose.",
        _ when Array.Find(rows, row => row.ReducedJCount == 0) is { } unmet =>
            $"Nothing can meet {unmet.Row}, so the system is inconsistent.",
        _ => $"That leaves {Numeral.Count(rows.Sum(row => (long)row.ReducedJCount), "condition")} "
            + $"for {Numeral.Count(rows.Length, "row")}.",
    };
}
