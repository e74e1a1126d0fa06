using System.Globalization;
using System.Numerics;
using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain reduction</c>.</summary>
internal static class ReductionBlocks
{
    private const string SeeOneRow = "`explain row 2` explains any one.";
    private const string SeeAll = "`explain reduction all` shows each.";

    // A larger count is given as a power of ten.
    private const long MostPathsInFull = 999_999_999_999_999;

    public static IEnumerable<Block> Of(ReductionExplanation reduction, NumberStyle style)
    {
        if (!reduction.IsMaxT)
        {
            return ClauseBlocks.Of(reduction, style);
        }

        RowReduction[] branching = [.. reduction.Rows.Where(row => row.NeedsColumn)];
        List<Block> blocks =
        [
            new Headline("The reduction (step 3 and Theorem 1 of Ghodousian and Zal's method)"),
            new Paragraph("For a row i that must reach b[i], J = {j : A[i,j] >= b[i]}. "
                + (reduction.IsWidened ? "Here b[i] stands for the row's lower side, less any width and the tolerance. " : "")
                + "The reduced J keeps the variables that bring the row to b[i] without passing their maximum values."),
        ];
        if (branching is [var first, ..])
        {
            bool hasRoom = first.J is not null && VariableGrid.Fits(reduction, branching.Length, reduction.VariableCount);
            blocks.AddRange(hasRoom ? InFull(reduction, branching, style) : InCounts(reduction, branching, style));
            blocks.AddRange(IdleRows(reduction));
        }

        blocks.Add(new Paragraph(Paths(reduction.Paths, branching.Length)));
        return blocks;
    }

    public static string Paths(PathCounts paths, int branchingRows)
    {
        if (branchingRows == 0)
        {
            return "No row needs a variable above 0, so there is nothing to choose.";
        }

        string before = PathCount(paths.Before, paths.Log10Before);
        string after = PathCount(paths.After, paths.Log10After);
        string verdict = paths.After == 0 ? ", so the system is inconsistent" : "";
        return $"A path picks one variable for each row. Paths: {before} before the reduction, {after} after{verdict}.";
    }

    private static string PathCount(BigInteger? exact, double? log10) => exact is { } count && count <= MostPathsInFull
        ? count.ToString("N0", CultureInfo.InvariantCulture)
        : $"about 10^{Math.Round(log10!.Value)}";

    private static IEnumerable<Block> InFull(ReductionExplanation reduction, RowReduction[] rows, NumberStyle style)
    {
        static Cell[] Sets(RowReduction row) => [row.Row.Text, Phrases.Set(row.J!), Phrases.Set(row.ReducedJ!)];

        return
        [
            .. Grid.Summary(["row", "J", "reduced J"], rows, Sets, style, reduction.ShowAll, SeeOneRow),
            new Paragraph("The reduced matrix:"),
            VariableGrid.Of(reduction.VariableCount, rows.Select(row => (row.Row.Text, row.Reduced!)), style),
            .. Removals(reduction, rows, style),
        ];
    }

    private static IEnumerable<Block> Removals(ReductionExplanation reduction, RowReduction[] rows, NumberStyle style)
    {
        int byRuleOne = rows.Sum(row => row.Removed!.Count(removal => removal.Rule == "I"));
        Cell[][] others =
        [
            .. from row in rows
               from removal in row.Removed!
               where removal.Rule != "I"
               let why = LimitPhrases.Blocked(removal.Blocked!, style)
               select new Cell[] { row.Row.Text, reduction.NameOf(removal.Variable), removal.Rule, why },
        ];
        string rules = $"The theorem's rule I removes every entry outside J: {Numeral.Count(byRuleOne, "entry")}.";
        if (others.Length > 0)
        {
            rules += " Rule II removes those whose variable another row keeps too low, "
                + "and rule III those whose variable a right-hand side of 0 keeps at 0.";
        }

        Column[] columns = ["row", "variable", "rule", "why"];
        return [new Paragraph(rules), .. Grid.Summary(columns, others, cells => cells, style, reduction.ShowAll, SeeAll)];
    }

    private static IEnumerable<Block> InCounts(ReductionExplanation reduction, RowReduction[] rows, NumberStyle style)
    {
        long entries = (long)rows.Length * reduction.VariableCount;
        long inJ = rows.Sum(row => (long)row.JCount);
        long inReducedJ = rows.Sum(row => (long)row.ReducedJCount);
        Column[] columns = ["row", new("size of J", ColumnRole.Count), new("reduced", ColumnRole.Count)];
        static Cell[] Sizes(RowReduction row) => [row.Row.Text, row.JCount, row.ReducedJCount];

        return
        [
            .. Grid.Summary(columns, rows, Sizes, style, reduction.ShowAll, SeeOneRow),
            new Paragraph($"The theorem's rule I removes the {Numeral.Count(entries - inJ, "entry")} outside J, "
                + $"and the maximum values rule out {Numeral.Grouped(inJ - inReducedJ)} more. {SeeAll}"),
        ];
    }

    private static IEnumerable<Block> IdleRows(ReductionExplanation reduction)
    {
        RowReference[] idle = [.. reduction.Rows.Where(row => !row.NeedsColumn).Select(row => row.Row)];
        if (idle.Length > 0)
        {
            string names = Phrases.List(idle, reduction.ShowAll);
            yield return new Paragraph($"No variable has to be above 0 for {names}.");
        }
    }
}
