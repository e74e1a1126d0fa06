using DombiFre.Lang.Results;

namespace DombiFre.Output.Explanations;

/// <summary>A table with a column for each variable.</summary>
internal static class VariableGrid
{
    private const int MostColumns = 10;

    public static bool Fits(Explanation explanation, int rows, int variables) =>
        explanation.ShowAll || (rows <= Grid.ShortRows && variables <= MostColumns);

    public static Grid Of(int variables, IEnumerable<(string Title, IReadOnlyList<double> Values)> rows, NumberStyle style)
    {
        Column[] columns = ["", .. Enumerable.Range(1, variables).Select(each => $"x[{each}]")];
        return new Grid(new DataTable(columns, rows.Select(Cell[] (row) => [row.Title, .. row.Values])), style);
    }
}
