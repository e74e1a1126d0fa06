namespace DombiFre.Output.Figures;

/// <summary>A line of the chart: its name, a range, a point, and the point's printed value.</summary>
internal sealed record BarRow(string Name, double From, double To, double Point, string Value);

/// <summary>The chart that sets points against ranges, one to a line.</summary>
internal static class BarRows
{
    public const int Most = 40;
    public const double Width = 360;
    private const double Pitch = 24;

    public static Canvas Draw(IReadOnlyList<BarRow> rows, Scale scale, string axis, Mark point)
    {
        var canvas = new Canvas();
        scale.DrawAcross(canvas, (rows.Count * Pitch) + 4, axis);
        foreach ((int index, BarRow row) in rows.Index())
        {
            double y = (index + 0.5) * Pitch;
            (double from, double to) = (scale.At(row.From), scale.At(row.To));
            canvas.Text(-14, y, row.Name, new TextStyle(Anchor.End) { Room = 190 });
            canvas.Box(Math.Min(from, to), y - 5, Math.Max(1, Math.Abs(to - from)), 10, Mark.Bar.Paint);
            canvas.Marks(point, (scale.At(row.Point), y));
            canvas.Text(scale.Length + 16, y, row.Value.Replace('-', '−'), new TextStyle());
        }

        return canvas;
    }
}
