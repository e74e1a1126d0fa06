namespace DombiFre.Output.Figures;

/// <summary>Builds a figure. Its frame grows to hold whatever is drawn, so that nothing is cut off.</summary>
internal sealed class Canvas
{
    private const double Margin = 14;
    private const double LineHeight = 21;
    private const double LeastLegendWidth = 510;

    private readonly List<Shape> shapes = [];
    private readonly List<string> shortened = [];

    public double Left { get; private set; } = double.PositiveInfinity;

    public double Top { get; private set; } = double.PositiveInfinity;

    public double Right { get; private set; } = double.NegativeInfinity;

    public double Bottom { get; private set; } = double.NegativeInfinity;

    public void Box(double x, double y, double width, double height, Paint paint) =>
        Add(new BoxShape(new Frame(x, y, width, height), paint), 0, (x, y), (x + width, y + height));

    public void Raster(RasterShape raster)
    {
        (double x, double y, double width, double height) = raster.Frame;
        Add(raster, 0, (x, y), (x + width, y + height));
    }

    public void Line(string colour, double weight, params (double X, double Y)[] points) =>
        Line(new Paint(null, colour, weight), points);

    public void Line(Paint paint, params (double X, double Y)[] points) => Add(new LineShape(points, paint), 0, points);

    public void Marks(Mark mark, params (double X, double Y)[] centres) => Add(new MarkShape(mark, centres), mark.Reach, centres);

    /// <summary>Text cut to its room, if need be. The caption then gives it in full.</summary>
    public string Shorten(string text, TextStyle font)
    {
        string shown = font.Fit(Clipping.Name(text));
        shortened.AddRange(shown == text ? [] : [Clipping.Name(text)]);
        return shown;
    }

    /// <summary>Writes one line, whose middle is at the height <paramref name="y"/>.</summary>
    public void Text(double x, double y, string text, TextStyle font)
    {
        string shown = Shorten(text, font);
        double width = font.Width(shown);
        double start = font.Anchor switch { Anchor.Start => 0, Anchor.Middle => -width / 2, _ => -width };
        (double sin, double cos) = double.SinCosPi(font.Angle / 180);
        double half = 0.6 * TextStyle.Size;
        Add(
            new TextShape(x, y, shown, Clipping.Name(text), font),
            0,
            (x + (start * cos) - (half * sin), y - ((start + width) * sin) - (half * cos)),
            (x + ((start + width) * cos) + (half * sin), y - (start * sin) + (half * cos)));
    }

    /// <summary>Explains marks under the drawing, on as many lines as its width asks for.</summary>
    public void Legend(params IEnumerable<(Mark Mark, string Meaning)> keys)
    {
        var font = new TextStyle { Room = LeastLegendWidth - 30 };
        (double left, double right) = (Left, Math.Max(Right, Left + LeastLegendWidth));
        (double x, double y) = (left, Bottom + LineHeight + 4);
        foreach ((Mark mark, string meaning) in keys)
        {
            double width = 26 + font.Width(Shorten(meaning, font));
            (x, y) = x + width > right ? (left, y + LineHeight) : (x, y);
            Marks(mark, (x + 10, y));
            Text(x + 26, y, meaning, font);
            x += width + 18;
        }
    }

    /// <summary>A row of shades between two labels.</summary>
    public void ShadeKey(double x, double y, string first, string[] shades, string last)
    {
        const double step = 14;
        double start = x + new TextStyle().Width(first) + 6;
        Text(start - 6, y, first, new TextStyle(Anchor.End));
        foreach ((int index, string shade) in shades.Index())
        {
            Box(start + (index * step), y - 6, step, 12, new Paint(shade, Palette.Soft, 0.3));
        }

        Text(start + (shades.Length * step) + 6, y, last, new TextStyle());
    }

    public Figure Finish(string name, string title, string caption)
    {
        (double x, double y) = (Math.Floor(Left - Margin), Math.Floor(Top - Margin));
        var frame = new Frame(x, y, Math.Ceiling(Right + Margin) - x, Math.Ceiling(Bottom + Margin) - y);
        return new Figure(name, title, caption, frame, [.. shapes], [.. shortened.Distinct()]);
    }

    /// <summary>Adds a shape, and grows the frame to hold its points with a margin. With no points it does nothing.</summary>
    private void Add(Shape shape, double reach, params (double X, double Y)[] points)
    {
        shapes.AddRange(points.Length == 0 ? [] : [shape]);
        foreach ((double x, double y) in points)
        {
            (Left, Right) = (Math.Min(Left, x - reach), Math.Max(Right, x + reach));
            (Top, Bottom) = (Math.Min(Top, y - reach), Math.Max(Bottom, y + reach));
        }
    }
}
