using DombiFre.Output.Figures;
using DombiFre.Output.Notation;

namespace DombiFre.Output.Html;

/// <summary>Lays blocks out in HTML.</summary>
internal static class HtmlBlocks
{
    public static Markup Of(params IEnumerable<Block> blocks) => Markup.Each(blocks, block => block switch
    {
        Headline headline => $"<h3 class='{ClassOf(headline.Tone)}'>{Sentence(headline.Text)}</h3>\n",
        Paragraph paragraph => $"<p>{Sentence(paragraph.Text)}</p>\n",
        Note note => $"<p class='note'>{Sentence(note.Text)}</p>\n",
        Lines lines => $"<pre>{Markup.Each(lines.Texts, line => $"<span>{line}</span>")}</pre>\n",
        Group group => $"<div class='result'>\n{Of(group.Blocks)}</div>\n",
        Folded folded => $"<details><summary>{folded.Summary}</summary>\n{Of(folded.Blocks)}</details>\n",
        Figure figure => SvgFigure.WithCaption(figure),
        ModelStatement statement => MathMl.Of(statement),
        _ => Table((Grid)block),
    });

    public static string ClassOf(Tone tone) => tone.ToString().ToLowerInvariant();

    public static Markup Sentence(string text) =>
        Markup.Each(CodeSpans.Split(text), span => span.IsCode ? (Markup)$"<code>{span.Text}</code>" : $"{span.Text}");

    private static Markup Table(Grid grid)
    {
        Markup[] Cells(ColumnFormat column, int index) =>
            Array.ConvertAll(column.PrintInLine(grid.Table.Rows.Select(row => row[index])), Markup (text) =>
                column.Align == Align.Right ? (Markup)$"<td class='right'>{text}</td>"
                : column.Align == Align.Point || column.IsTree ? (Markup)$"<td class='point'>{text}</td>"
                : $"<td>{text}</td>");

        ColumnFormat[] formats = grid.Formats();
        Markup[][] columns = [.. formats.Select(Cells)];
        Markup headings = Markup.Each(formats, column =>
            column.Align == Align.Right ? (Markup)$"<th class='right'>{column.Heading}</th>" : $"<th>{column.Heading}</th>");
        Markup? head = formats.All(column => column.Heading == "") ? null : (Markup)$"<thead><tr>{headings}</tr></thead>\n";
        Markup rows = Markup.Each(columns[0].Index(), row => $"<tr>{Markup.Each(columns, cells => cells[row.Index])}</tr>\n");
        return $"<div class='scroll'><table>\n{head}<tbody>\n{rows}</tbody></table></div>\n";
    }
}
