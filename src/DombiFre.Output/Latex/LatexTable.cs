using DombiFre.Lang.Results;

namespace DombiFre.Output.Latex;

/// <summary>
/// A <see cref="Grid"/> in booktabs style, fitted to a page: a wide one gets smaller type and then continues in panels, and a
/// long one continues under its headings again, which unlike a longtable needs one run and works in two columns.
/// Widths are estimates, in digits.
/// </summary>
internal sealed class LatexTable
{
    private const int MostRowsOnPage = 50;
    private const int WidestProse = 44;
    private const int WidestHeading = 24;
    private const double DigitInEms = 0.5;
    private const double Gap = 2.8;

    // How many digits of each size fit across the page.
    private static readonly (string Command, int Digits)[] Sizes = [("", 94), (@"\small", 102), (@"\footnotesize", 112)];

    private readonly Grid grid;
    private readonly ColumnFormat[] formats;
    private readonly Measure[] measures;
    private readonly int rowCount;
    private readonly int proseWidth;

    public LatexTable(Grid grid)
    {
        (this.grid, formats) = (grid, grid.Formats());

        // Every panel has the key columns and at least one more.
        proseWidth = Math.Clamp((int)((Sizes[^1].Digits / (grid.KeyColumns + 1)) - Gap), WidestHeading, WidestProse);
        measures = [.. formats.Select(_ => new Measure())];
        foreach (Cell[] row in grid.Table.Rows)
        {
            rowCount++;
            for (int column = 0; column < row.Length; column++)
            {
                measures[column].Add(formats[column].Print(row[column]), IsNumber(column, row[column]));
            }
        }
    }

    public IEnumerable<string> Lines()
    {
        double whole = Enumerable.Range(0, measures.Length).Sum(WidthOf);
        (string size, int room) = Sizes.FirstOrDefault(each => whole <= each.Digits, Sizes[^1]);
        return grid.Panels(WidthOf, room).SelectMany(panel => Panel(panel, size));
    }

    private bool IsNumber(int column, Cell cell) => formats[column].Align != Align.Left && cell.Number is not null;

    /// <summary>Lines are seldom full, as they break between words.</summary>
    private static int LinesOf(double width, double room) => (int)Math.Ceiling(1.2 * width / room);

    private bool IsProse(int column) => measures[column].Width > proseWidth && !formats[column].IsTree;

    private double CellWidthOf(int column) => IsProse(column) ? proseWidth : measures[column].Width;

    private double WidthOf(int column) => Gap + Math.Max(CellWidthOf(column), Heading(column).Width);

    /// <summary>On one line, or broken at its last space, or if that is still too wide as a paragraph.</summary>
    private (string Latex, double Width, int Lines) Heading(int column)
    {
        string heading = formats[column].Heading;
        bool isLeft = formats[column].Align == Align.Left;
        string[] lines = formats[column].HeadingLines(Math.Max(8, CellWidthOf(column)));
        (double width, double room) = (lines.Max(Measure.WidthOf), Math.Max(WidestHeading, CellWidthOf(column)));
        if (width > room)
        {
            room = Math.Ceiling(Math.Max(room, Math.Min(width / 8, proseWidth)));
            string ragged = isLeft ? @"\raggedright" : @"\raggedleft";
            return ($@"\parbox[b]{{{room * DigitInEms}em}}{{{ragged} {LatexText.Of(heading)}}}", room, LinesOf(width, room));
        }

        string stacked = string.Join(@"\\", lines.Select(LatexText.Of));
        string table = $@"\begin{{tabular}}[b]{{@{{}}{(isLeft ? 'l' : 'r')}@{{}}}}{stacked}\end{{tabular}}";
        return (lines is [_] ? stacked : table, width, lines.Length);
    }

    private IEnumerable<string> Panel(int[] columns, string size)
    {
        string Specifier(int column) =>
            IsProse(column) ? $"p{{{proseWidth * DigitInEms}em}}" : formats[column].Align == Align.Left ? "l" : "r";

        // \raggedright takes over the usual end of a row.
        string end = IsProse(columns[^1]) ? @" \tabularnewline" : @" \\";
        int linesInRow = columns.Max(column => IsProse(column) ? LinesOf(measures[column].Width, proseWidth) : 1);
        int rowsOnPage = Math.Max(2, (MostRowsOnPage - Math.Max(0, columns.Max(each => Heading(each).Lines) - 2)) / linesInRow);
        string[] headings = columns.Any(column => formats[column].Heading != "")
            ? [string.Join(" & ", columns.Select(column => Heading(column).Latex)) + @" \\", @"\midrule"]
            : [];
        IEnumerable<string> Tabular(Cell[][] rows) =>
        [
            @"\begin{center}" + size,
            $@"\begin{{tabular}}{{{string.Concat(columns.Select(Specifier))}}}",
            @"\toprule",
            .. headings,
            .. rows.Select(row => string.Join(" & ", columns.Select(column => Print(column, row[column]))) + end),
            @"\bottomrule",
            @"\end{tabular}",
            @"\end{center}",
        ];

        // TeX cannot split a tabular, so a long table comes in half pages, which waste less room at a page break.
        int rowsInPart = rowCount <= rowsOnPage ? rowsOnPage : rowsOnPage / 2;
        return grid.Table.Rows.Chunk(rowsInPart).DefaultIfEmpty([]).SelectMany(Tabular);
    }

    private string Print(int column, Cell cell)
    {
        string text = formats[column].Print(cell);
        if (!IsNumber(column, cell))
        {
            return formats[column].IsTree ? LatexText.Code(text)
                : IsProse(column) ? $@"\raggedright {LatexText.Of(text)}"
                : LatexText.Of(text);
        }

        // The zeros that text leaves off are put back, so that the decimal points line up, but none past the rounding.
        int missing = Math.Min(measures[column].Decimals, grid.Style.Decimals) - Measure.DecimalsOf(text);
        string padded = missing <= 0 || !Measure.IsFixed(text) ? text
            : $"{text}{(text.Contains('.') ? "" : ".")}{new string('0', missing)}";
        return char.IsAsciiDigit(text[0]) && Measure.IsFixed(text) ? padded : $"${LatexText.Number(padded)}$";
    }

    /// <summary>What a column's cells need.</summary>
    private sealed class Measure
    {
        private double widestText;
        private int wholeDigits;

        public int Decimals { get; private set; }

        public double Width => Math.Max(widestText, wholeDigits + (Decimals == 0 ? 0 : Decimals + 0.6));

        public static bool IsFixed(string numeral) => !numeral.AsSpan().ContainsAny('e', 'i');

        public static int DecimalsOf(string numeral) =>
            numeral.IndexOf('.') is >= 0 and int point ? numeral.Length - point - 1 : 0;

        /// <summary>A character that pdfLaTeX lacks is printed as its code point.</summary>
        public static double WidthOf(string text) => text.Sum(each => each switch
        {
            _ when LatexCharacters.Spelling(each) is null => 8,
            'm' or 'w' => 1.6,
            ' ' or '.' or ',' or '(' or ')' or '[' or ']' or 'i' or 'l' or 't' or 'r' => 0.75,
            _ => char.IsAsciiLetterLower(each) || char.IsAsciiDigit(each) ? 1.05 : 1.5,
        });

        public void Add(string cell, bool isNumber)
        {
            if (isNumber && IsFixed(cell))
            {
                Decimals = Math.Max(Decimals, DecimalsOf(cell));
                wholeDigits = Math.Max(wholeDigits, cell.Split('.')[0].Length + (char.IsAsciiDigit(cell[0]) ? 0 : 1));
            }
            else
            {
                widestText = Math.Max(widestText, WidthOf(cell) + (isNumber ? 3 : 0));
            }
        }
    }
}
