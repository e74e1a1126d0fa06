using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary>A table's last measured column against its first, in characters, with infeasible rows marked on the axis.</summary>
internal static class TextPlot
{
    private const int Height = 8;
    private const int Widest = 60;
    private const int Narrowest = 16;

    public static Alternatives Of(Grid grid)
    {
        DataTable table = grid.Table.WithColumns(
            [0, grid.Table.IndicesOf(ColumnRole.Measured)[^1], .. grid.Table.IndicesOf(ColumnRole.Status)]);
        IEnumerable<int> widths = Enumerable.Range(Narrowest, Widest - Narrowest + 1).Reverse();
        return new Alternatives(widths.Select(width => Plot(table, width, grid.Style)));
    }

    private static Lines Plot(DataTable table, int width, NumberStyle style)
    {
        ColumnContents[] contents = table.Contents();
        (string low, string high) = (style.Of(contents[1].Least), style.Of(contents[1].Greatest));
        var across = new Ruler(contents[0].Least, contents[0].Greatest, width);
        var up = new Ruler(contents[1].Least, contents[1].Greatest, low == high ? 1 : Height);
        string[] rows = Draw(table.Rows, across, up);

        string Side(int row) => row switch
        {
            0 => $"{high} ┤",
            _ when row == up.Cells => "└",
            _ when row == up.Cells - 1 => $"{low} ┤",
            _ => "│",
        };

        int margin = Math.Max(low.Length, high.Length) + "   ┤".Length;
        string right = style.Of(across.Most);
        string ends = $"{style.Of(across.Least)} ".PadRight(Math.Max(0, width - right.Length)) + right;
        string key = rows[^1].Contains('×') ? " (× is infeasible)" : "";
        IEnumerable<string> plot = rows.Select((cells, row) => (Side(row).PadLeft(margin) + cells).TrimEnd());
        string name = table.Columns[0].Heading;
        string indent = new(' ', margin);
        return new Lines(width == Widest
            ? [.. plot, $"{indent}{ends}  {name}{key}"]
            : [.. plot, indent + ends, indent + name + key]);
    }

    /// <summary>The rows from the top down, the last of which is the axis.</summary>
    private static string[] Draw(IEnumerable<Cell[]> points, Ruler across, Ruler up)
    {
        char[] Row(char fill) => [.. Enumerable.Repeat(fill, across.Cells)];

        char[][] canvas = [.. Enumerable.Range(0, up.Cells).Select(_ => Row(' ')), Row('─')];
        foreach (Cell[] point in points)
        {
            int column = across.CellOf(point[0].Number!.Value);
            if (point[1].Number is { } height)
            {
                canvas[up.Cells - 1 - up.CellOf(height)][column] = '*';
            }
            else if (SolveStatuses.Named(point[^1].Text) == SolveStatus.Infeasible)
            {
                canvas[^1][column] = '×';
            }
        }

        return Array.ConvertAll(canvas, cells => new string(cells));
    }

    private readonly record struct Ruler(double Least, double Most, int Cells)
    {
        public int CellOf(double value)
        {
            // Halved so that the difference of two huge values cannot overflow.
            double range = (Most / 2) - (Least / 2);
            double offset = (value / 2) - (Least / 2);
            return range > 0 ? (int)Math.Round(offset / range * (Cells - 1)) : 0;
        }
    }
}
