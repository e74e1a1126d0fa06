using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Report;

/// <summary>Cuts blocks down to what a report can hold. Whatever it leaves out, it says so.</summary>
internal static class Abridger
{
    public const int MostRows = 200;
    private const int MostColumns = 30;

    // The size after which a table or a listing takes no more rows.
    private const int LargestBlock = 100_000;

    // About what the markup around a piece of text adds to it.
    private const int Overhead = 24;
    private const int NumberLength = 8;

    public static Block[] Cut(params IEnumerable<Block> blocks) => [.. blocks.SelectMany(CutOne)];

    public static Note LeftOut(string what) => new($"The report leaves out {what}. `fre run` prints everything.");

    /// <summary>Roughly the characters that blocks take once they have been cut.</summary>
    public static int SizeOf(IEnumerable<Block> blocks) => blocks.Sum(block => block switch
    {
        Headline headline => SizeOf([headline.Text]),
        Paragraph paragraph => SizeOf([paragraph.Text]),
        Lines lines => SizeOf(lines.Texts),
        Grid grid => grid.Table.Rows.Sum(SizeOf),
        _ => Overhead,
    });

    private static int SizeOf(IEnumerable<string> texts) => texts.Sum(text => text.Length + Overhead);

    private static int SizeOf(Cell[] row) => row.Sum(cell => (cell.Text?.Length ?? NumberLength) + Overhead);

    private static IEnumerable<Block> CutOne(Block block) => block switch
    {
        Headline headline => [headline with { Text = Clipping.Line(headline.Text) }],
        Paragraph paragraph => [new Paragraph(Clipping.Line(paragraph.Text))],
        Lines lines => FirstRows(
            lines.Texts, Clipping.Line, line => line.Length + Overhead, "more line", kept => new Lines(kept)),
        Alternatives alternatives => CutOne(alternatives.WidestFirst.First()),
        Grid grid => CutGrid(grid),
        _ => [block],
    };

    private static IEnumerable<Block> CutGrid(Grid grid)
    {
        Column[] columns =
            [.. grid.Table.Columns.Take(MostColumns).Select(each => each with { Heading = Clipping.Name(each.Heading) })];
        IEnumerable<Block> table = FirstRows(
            grid.Table.Rows,
            row => [.. row.Take(MostColumns).Select(cell => cell.Text is { } text ? Clipping.Name(text) : cell)],
            SizeOf,
            "more row",
            kept => grid with { Table = new DataTable(columns, kept) });
        int hidden = grid.Table.Columns.Count - columns.Length;
        return hidden == 0 ? table : table.Append(LeftOut(Numeral.Count(hidden, "more column")));
    }

    private static Block[] FirstRows<T>(
        IEnumerable<T> rows, Func<T, T> cut, Func<T, int> sizeOf, string noun, Func<List<T>, Block> build)
    {
        List<T> kept = [];
        (int size, int hidden) = (0, 0);
        foreach (T row in rows)
        {
            if (kept.Count < MostRows && size < LargestBlock)
            {
                kept.Add(cut(row));
                size += sizeOf(kept[^1]);
            }
            else
            {
                hidden++;
            }
        }

        return hidden == 0 ? [build(kept)] : [build(kept), LeftOut(Numeral.Count(hidden, noun))];
    }
}
