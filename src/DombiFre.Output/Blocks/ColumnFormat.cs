using System.Globalization;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Blocks;

internal enum Align
{
    Left,
    Right,

    /// <summary>Numbers, with their decimal points in line.</summary>
    Point,
}

/// <summary>How a column is printed, which its role and its cells decide.</summary>
internal sealed class ColumnFormat(Column column, ColumnContents contents, NumberStyle style)
{
    private readonly Func<double, string> printNumber = column.Role switch
    {
        ColumnRole.Parameter => style.ForParameters.Of,
        ColumnRole.Difference => style.Signed,
        ColumnRole.Measured or ColumnRole.Deviation => Comparable(contents, style),
        _ => style.Of,
    };

    public string Heading => column.Heading;

    public bool IsTree => column.Role == ColumnRole.Tree;

    public Align Align => column.Role == ColumnRole.Count ? Align.Right
        : contents is { HasNumber: true, HasText: false } ? Align.Point
        : Align.Left;

    public string Print(Cell cell) => cell.Number is { } number ? printNumber(number)
        : column.Role == ColumnRole.Status ? cell.Text?.Replace('_', ' ') ?? ""
        : cell.Text ?? "";

    /// <summary>For a fixed-width font: numbers are padded on the left, so that their decimal points line up.</summary>
    public string[] PrintInLine(IEnumerable<Cell> cells)
    {
        static int WholeDigits(string number) => number.AsSpan().IndexOfAny('.', 'e') is >= 0 and int end ? end : number.Length;

        string[] texts = [.. cells.Select(Print)];
        int most = texts.Select(WholeDigits).DefaultIfEmpty().Max();
        return Align == Align.Point ? Array.ConvertAll(texts, text => new string(' ', most - WholeDigits(text)) + text) : texts;
    }

    /// <summary>The heading, broken at its last space if it is wider than the room.</summary>
    public string[] HeadingLines(double room) => Heading.Length > room && Heading.LastIndexOf(' ') is > 0 and int space
        ? [Heading[..space], Heading[(space + 1)..]]
        : [Heading];

    /// <summary>
    /// A column of small numbers, as times are, gets the same decimals in all of its cells, so that they compare. A number that
    /// is below the last of those decimals is printed as usual, and never as 0.
    /// </summary>
    private static Func<double, string> Comparable(ColumnContents contents, NumberStyle style)
    {
        const int LeastDigits = 3, MostDecimals = 9;
        double largest = Math.Max(-contents.Least, contents.Greatest);
        int needed = largest is > 0 and < 0.01 ? LeastDigits - 1 - (int)Math.Floor(Math.Log10(largest)) : 0;
        int decimals = Math.Max(needed, style.Decimals);
        return value => needed is 0 or > MostDecimals || (value != 0 && Math.Abs(value) < Math.Pow(10, -decimals))
            ? style.Of(value)
            : (value + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
