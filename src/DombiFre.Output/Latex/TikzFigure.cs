using DombiFre.Lang;
using DombiFre.Output.Figures;

namespace DombiFre.Output.Latex;

/// <summary>A figure in TikZ, with no library. It defines its own colours, and its `scale` option alone sets its size.</summary>
internal static class TikzFigure
{
    // The points in a pixel that make the figures' text 10 pt.
    private const double Unit = 10 / TextStyle.Size;
    private const double LargestScale = 0.9;
    private const double PageWidth = 480;
    private const double PageHeight = 600;
    private const double CodePointWidth = 3.5 * TextStyle.Size;

    public static IEnumerable<string> Lines(Figure figure)
    {
        if (figure.Shapes.OfType<RasterShape>().Any())
        {
            return [LatexText.Of($"{figure.Title}: this figure has too many cells for TeX. The HTML report has it.")];
        }

        // A character that pdfLaTeX lacks is printed as its code point, which is wider than the figure allowed for.
        double width = figure.Frame.Width + (CodePointWidth * figure.Shapes.OfType<TextShape>()
            .Select(text => text.Text.Count(each => LatexCharacters.Spelling(each) is null)).DefaultIfEmpty().Max());
        double scale = Math.Min(LargestScale, Math.Min(PageWidth / width, PageHeight / figure.Frame.Height) / Unit);
        string shortened = figure.Shortened is [] ? "" : $" Shortened in the figure: {Phrases.List(figure.Shortened)}.";
        return
        [
            @"\begin{figure}\centering",
            $@"\begin{{tikzpicture}}[scale={Numeral.Significant(Math.Floor(scale * 100) / 100, 2)}, transform shape, "
                + $"x={Number(Unit)}pt, y=-{Number(Unit)}pt,",
            @"  line cap=round, line join=round, inner sep=0pt, font=\fontsize{10}{12}\selectfont]",
            .. figure.Shapes.SelectMany(Colours).OfType<string>().Distinct()
                .Select(colour => $@"\definecolor{{{Name(colour)}}}{{HTML}}{{{colour[1..].ToUpperInvariant()}}}"),
            .. figure.Shapes.SelectMany(shape => Commands(shape, Unit * scale)),
            @"\end{tikzpicture}",
            $@"\caption{{{LatexText.Of($"{figure.Title}. {figure.Caption}{shortened}")}}}",
            @"\end{figure}",
        ];
    }

    private static string?[] Colours(Shape shape) => shape switch
    {
        BoxShape box => [box.Paint.Fill, box.Paint.Stroke],
        LineShape line => [line.Paint.Stroke],
        MarkShape marks => [marks.Mark.Paint.Fill, marks.Mark.Paint.Stroke],
        _ => [((TextShape)shape).Style.Colour],
    };

    private static IEnumerable<string> Commands(Shape shape, double pixel) => shape switch
    {
        BoxShape(var (x, y, width, height), var paint) =>
            [Path(paint, pixel, $"{Point((x, y))} rectangle {Point((x + width, y + height))}")],
        LineShape line => [Path(line.Paint, pixel, string.Join(" -- ", line.Points.Select(Point)))],
        MarkShape(var mark, var centres) => centres.Select(centre => Path(mark.Paint, pixel, Outline(mark, centre))),
        _ => [Node((TextShape)shape)],
    };

    private static string Outline(Mark mark, (double X, double Y) centre)
    {
        string Line((double X, double Y)[] points) =>
            string.Join(" -- ", points.Select(point => Point((centre.X + point.X, centre.Y + point.Y))))
            + (mark.Paint.Fill is null ? "" : " -- cycle");

        return mark.Radius > 0
            ? $"{Point(centre)} circle ({Number(mark.Radius * Unit)}pt)"
            : string.Join(' ', mark.Lines.Select(Line));
    }

    /// <summary>TikZ does not scale the width of lines, so those are given in points.</summary>
    private static string Path(Paint paint, double pixel, string steps)
    {
        IEnumerable<string> dashes =
            paint.Dashes.Select((each, index) => $"{(index % 2 == 0 ? "on" : "off")} {Number(each * pixel)}pt");
        string?[] options =
        [
            paint.Fill is null ? null : $"fill={Name(paint.Fill)}",
            paint.Stroke is null ? null : $"draw={Name(paint.Stroke)}, line width={Number(paint.Weight * pixel)}pt",
            paint.Dashes is [] ? null : $"dash pattern={string.Join(' ', dashes)}",
        ];
        return $@"\path[{string.Join(", ", options.OfType<string>())}] {steps};";
    }

    private static string Node(TextShape text)
    {
        TextStyle font = text.Style;
        string anchor = font.Anchor switch { Anchor.Start => "mid west", Anchor.Middle => "mid", _ => "mid east" };
        string turn = font.Angle == 0 ? "" : $", rotate={Number(font.Angle)}";
        string content = font.IsBold ? $@"\textbf{{{LatexText.Of(text.Text)}}}" : LatexText.Of(text.Text);
        return $@"\node[anchor={anchor}, text={Name(font.Colour)}{turn}] at {Point((text.X, text.Y + 1))} {{{content}}};";
    }

    private static string Name(string colour) => $"fre{colour[1..]}";

    private static string Point((double X, double Y) point) => $"({Number(point.X)},{Number(point.Y)})";

    private static string Number(double value) => Numeral.Exact(Math.Round(value, 2));
}
