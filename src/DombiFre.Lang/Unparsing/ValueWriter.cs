using System.Text;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Unparsing;

/// <summary>Writes values as source that reads back to exactly the same numbers.</summary>
public static class ValueWriter
{
    private const int MostEntriesEditedSingly = 3;

    public static string Literal(Value value) => value switch
    {
        Texts { IsList: false } text => Quoting.Quote(text.Items[0]),
        Texts list => List(list.Items),
        Numbers { IsPlainNumber: true } number => Numeral.Exact(number[0]),
        Numbers { Rows: 1 } row => Row(row.ToVector()),
        Numbers { Columns: 1 } column => $"{Row(column.ToVector())}'",
        _ => Grid(((Numbers)value).Entries),
    };

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Quoting.Quote))}]";

    /// <summary>The entries in which two matrices of one size differ.</summary>
    internal static IEnumerable<(int Row, int Column)> Changes(Matrix before, Matrix after) =>
        from row in Enumerable.Range(0, before.RowCount)
        where !before.Row(row).SequenceEqual(after.Row(row))
        from column in Enumerable.Range(0, before.ColumnCount)
        where before[row, column] != after[row, column]
        select (row, column);

    /// <summary>The assignments to entries and rows that turn a matrix into another of its size.</summary>
    internal static IEnumerable<string> Edits(string name, Matrix before, Numbers after)
    {
        string Entry((int Row, int Column) at) =>
            $"{name}[{(after.IsVector ? $"{at.Row + at.Column + 1}" : $"{at.Row + 1},{at.Column + 1}")}] = "
            + Numeral.Exact(after.Entries[at.Row, at.Column]);

        return Changes(before, after.Entries).GroupBy(change => change.Row).SelectMany(row =>
            row.Count() > Math.Max(MostEntriesEditedSingly, after.Columns / 2)
                ? [$"{name}[{row.Key + 1},:] = {Row(after.Entries.Row(row.Key).ToArray())}"]
                : row.Select(Entry));
    }

    private static string Row(IEnumerable<double> entries) => $"[{string.Join(' ', entries.Select(Numeral.Exact))}]";

    private static string Grid(Matrix matrix)
    {
        var widths = new int[matrix.ColumnCount];
        for (int row = 0; row < matrix.RowCount; row++)
        {
            for (int column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Numeral.Exact(matrix[row, column]).Length);
            }
        }

        var text = new StringBuilder("[\n");
        for (int row = 0; row < matrix.RowCount; row++)
        {
            text.Append("  ");
            for (int column = 0; column < widths.Length; column++)
            {
                string entry = Numeral.Exact(matrix[row, column]);
                text.Append(column + 1 < widths.Length ? entry.PadRight(widths[column] + 1) : entry);
            }

            text.Append('\n');
        }

        return text.Append(']').ToString();
    }
}
