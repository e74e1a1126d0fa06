using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Blocks;

/// <summary>A table as a block, with the style in which its numbers are printed.</summary>
public sealed record Grid(DataTable Table, NumberStyle Style) : Block
{
    /// <summary>The most rows that a summary shows.</summary>
    public const int ShortRows = 20;

    /// <summary>A table of words alone.</summary>
    public Grid(IReadOnlyList<Column> columns, IEnumerable<string[]> rows)
        : this(new DataTable(columns, rows.Select(Cell[] (row) => [.. row])), new NumberStyle(NumberStyle.DefaultDecimals))
    {
    }

    /// <summary>How many leading columns say which row it is. They are repeated where a wide table is continued below.</summary>
    public int KeyColumns => Math.Max(1, Table.Columns.TakeWhile(column => column.Role == ColumnRole.Parameter).Count());

    /// <summary>A table of the first few items, and a line saying how many more there are and how to see them.</summary>
    public static IEnumerable<Block> Summary<T>(
        Column[] columns, IReadOnlyList<T> items, Func<T, Cell[]> cells, NumberStyle style, bool all, string howToSeeMore)
    {
        // Hiding one or two rows would save no room.
        int shown = all || items.Count <= ShortRows + 2 ? items.Count : ShortRows;
        if (shown > 0)
        {
            yield return new Grid(new DataTable(columns, [.. items.Take(shown).Select(cells)]), style);
        }

        if (shown < items.Count)
        {
            yield return new Paragraph($"... and {Numeral.Grouped(items.Count - shown)} more. {howToSeeMore}");
        }
    }

    /// <summary>Reads the rows once.</summary>
    internal ColumnFormat[] Formats() =>
        [.. Table.Columns.Zip(Table.Contents(), (column, contents) => new ColumnFormat(column, contents, Style))];

    /// <summary>Divides the columns into panels that fit the room, if they can. Each starts with the key columns.</summary>
    internal IEnumerable<int[]> Panels(Func<int, double> widthOf, double room)
    {
        int keys = KeyColumns;
        List<int> panel = [.. Enumerable.Range(0, keys)];
        for (int column = keys; column < Table.Columns.Count; column++)
        {
            if (panel.Count > keys && panel.Sum(widthOf) + widthOf(column) > room)
            {
                yield return [.. panel];
                panel.RemoveRange(keys, panel.Count - keys);
            }

            panel.Add(column);
        }

        yield return [.. panel];
    }
}
