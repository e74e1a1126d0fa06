using DombiFre.Lang.Results;

namespace DombiFre.Output.Text;

/// <summary>Lays a <see cref="Grid"/> out in aligned columns of text.</summary>
internal sealed class GridText
{
    private const string Gap = "  ";
    private const int NarrowestProse = 16;

    // Each column starts with two lines of heading, of which the first is usually blank.
    private const int HeadingLines = 2;

    // An experiment's table of more than twice as many rows repeats its headings this often.
    private const int RowsBetweenHeadings = 50;

    private readonly Grid grid;
    private readonly ColumnFormat[] formats;
    private readonly string[][] columns;

    public GridText(Grid grid, bool breaksHeadings = false)
    {
        this.grid = grid;
        Cell[][] rows = [.. grid.Table.Rows];
        formats = grid.Formats();
        columns = [.. formats.Select((column, index) => Padded(column, rows.Select(row => row[index]), breaksHeadings))];
    }

    public int Width => Enumerable.Range(0, columns.Length).Sum(WidthOf);

    /// <summary>Each row on one line, however long.</summary>
    public IEnumerable<string> Whole() => Panel([.. Enumerable.Range(0, columns.Length)], int.MaxValue);

    /// <summary>Breaks headings, wraps a last column of prose, and if need be continues in panels below.</summary>
    public IEnumerable<string> Within(int width) =>
        Width <= width ? Whole() : new GridText(grid, breaksHeadings: true).Panels(width);

    /// <summary>A column's heading and then its cells, padded to one width.</summary>
    private static string[] Padded(ColumnFormat column, IEnumerable<Cell> cells, bool breaksHeading)
    {
        string[] safe = Array.ConvertAll(column.PrintInLine(cells), PlainText.Safe);
        string[] heading =
            column.HeadingLines(breaksHeading ? safe.Select(PlainText.Width).DefaultIfEmpty().Max() : int.MaxValue);
        string[] texts = [.. heading.Prepend("").TakeLast(HeadingLines).Select(PlainText.Safe), .. safe];
        int width = texts.Max(PlainText.Width);
        return Array.ConvertAll(texts, text => PlainText.Pad(text, width, alignRight: column.Align == Align.Right));
    }

    private int WidthOf(int column) => Gap.Length + PlainText.Width(columns[column][0]);

    private bool IsProse(int column) => column == columns.Length - 1 && formats[column].Align == Align.Left;

    private double LeastWidthOf(int column) =>
        IsProse(column) ? Math.Min(WidthOf(column), Gap.Length + NarrowestProse) : WidthOf(column);

    private IEnumerable<string> Panels(int width) => grid.Panels(LeastWidthOf, width)
        .SelectMany((panel, index) => index == 0 ? Panel(panel, width) : Panel(panel, width).Prepend(""));

    private IEnumerable<string> Panel(int[] shown, int width)
    {
        int indent = shown[..^1].Sum(WidthOf) + Gap.Length;
        int room = Math.Max(NarrowestProse, width - indent);
        IEnumerable<string> Row(int line)
        {
            string start = string.Concat(shown[..^1].Select(column => Gap + columns[column][line])) + Gap;
            string last = columns[shown[^1]][line].TrimEnd();
            IEnumerable<string> pieces = IsProse(shown[^1]) ? LineBreaker.Wrap(last, room) : [last];
            return pieces.Select((piece, index) => ((index == 0 ? start : new string(' ', indent)) + piece).TrimEnd());
        }

        string[] headings = [.. Enumerable.Range(0, HeadingLines).SelectMany(Row).Where(line => line != "")];
        int rows = columns[0].Length - HeadingLines;
        bool repeats = grid.Table.Columns[0].Role == ColumnRole.Parameter && rows > 2 * RowsBetweenHeadings;
        bool RepeatsAt(int row) => repeats && row > 0 && row % RowsBetweenHeadings == 0;

        // Only the first panel shows a row that is empty but for its keys.
        bool continues = shown.Length > grid.KeyColumns && shown[grid.KeyColumns] != grid.KeyColumns;
        bool IsShown(int row) =>
            !continues || shown.Skip(grid.KeyColumns).Any(column => !columns[column][HeadingLines + row].IsWhiteSpace());

        return headings.Concat(Enumerable.Range(0, rows).Where(IsShown).SelectMany((row, count) =>
            RepeatsAt(count) ? ["", .. headings, .. Row(HeadingLines + row)] : Row(HeadingLines + row)));
    }
}
