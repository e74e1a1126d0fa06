using System.Text.RegularExpressions;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Formats;

/// <summary>GitHub's Markdown, with pipe tables.</summary>
internal static partial class MarkdownFormat
{
    /// <summary>
    /// What could start emphasis, code, a link, a tag, an entity, mathematics or another cell. Brackets make a link only before
    /// a parenthesis or a colon, so those of x[1] stay as they are.
    /// </summary>
    [GeneratedRegex(@"[\\`*_|~$]|<(?![ =])|&(?! )|\](?=[(:\[])|^[#>+=-](?!\d)|(?<=^\d+)[.)](?= )")]
    private static partial Regex Active { get; }

    public static void Write(TextWriter output, IEnumerable<Block> blocks)
    {
        foreach ((int index, Block block) in blocks.Index())
        {
            output.Write(index == 0 ? "" : "\n");
            foreach (string line in Layout(block))
            {
                output.WriteLine(line);
            }
        }
    }

    private static IEnumerable<string> Layout(Block block) => block switch
    {
        Headline headline => [$"### {Sentence(headline.Text)}"],
        Paragraph paragraph => [Sentence(paragraph.Text)],
        Lines lines => lines.Texts.Select(line => $"    {PlainText.Safe(line)}"),
        Alternatives alternatives => Layout(alternatives.WidestFirst.First()),
        _ => Table((Grid)block),
    };

    private static IEnumerable<string> Table(Grid grid)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        // Runs of spaces would collapse, and the branches of a tree need them.
        static string Print(ColumnFormat column, Cell cell) =>
            Escape(column.IsTree ? column.Print(cell).Replace(' ', '\u00A0') : column.Print(cell));

        ColumnFormat[] formats = grid.Formats();
        return grid.Table.Rows.Select(row => Row(formats.Zip(row, Print)))
            .Prepend(Row(formats.Select(column => column.Align == Align.Left ? "---" : "--:")))
            .Prepend(Row(formats.Select(column => Escape(column.Heading))));
    }

    private static string Sentence(string text) => string.Concat(
        CodeSpans.Split(text).Select(span => span.IsCode ? $"`{PlainText.Safe(span.Text)}`" : Escape(span.Text)));

    private static string Escape(string text) => Active.Replace(PlainText.Safe(text), @"\$0");
}
