using DombiFre.Lang;

namespace DombiFre.Output.Figures;

/// <summary>Maps values onto an axis of some length, and picks round values to mark on it.</summary>
internal sealed record Scale(double Low, double High, double Length, bool IsLogarithmic = false)
{
    /// <summary>Whether only whole numbers may be marked.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A scale with a little room around some values. Those that differ only by rounding lie level.</summary>
    public static Scale Around(IReadOnlyCollection<double> values, double length)
    {
        (double low, double high) = values.Count == 0 ? (0, 1) : (values.Min(), values.Max());
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double room = (high / 16) - (low / 16) is var part && part > Math.Max(1e-10 * size, 1e-300) ? part
            : size > 1e-290 ? size / 10
            : 1;
        return new Scale(Math.Max(low - room, double.MinValue), Math.Min(high + room, double.MaxValue), length);
    }

    public static string Label(double value) => Numeral.Significant(value, 13).Replace('-', '−');

    /// <summary>The distance from the low end. Halving keeps the difference of two huge values from overflowing.</summary>
    public double At(double value) => Length * (IsLogarithmic
        ? (Math.Log(value) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low))
        : ((value / 2) - (Low / 2)) / ((High / 2) - (Low / 2)));

    /// <summary>Draws it from left to right along the foot of a plot, with its grid lines.</summary>
    public void DrawAcross(Canvas canvas, double foot, string title)
    {
        var font = new TextStyle(Anchor.Middle, Palette.Soft);
        foreach (double tick in Ticks(label => font.Width(label) + 16))
        {
            canvas.Line(Palette.Grid, 1, (At(tick), 0), (At(tick), foot + 4));
            canvas.Text(At(tick), foot + 15, Label(tick), font);
        }

        canvas.Line(Palette.Soft, 1, (0, foot), (Length, foot));
        string name = IsLogarithmic ? $"{title} (logarithmic)" : title;
        canvas.Text(Length / 2, foot + 35, name, new TextStyle(Anchor.Middle) { Room = Length });
    }

    /// <summary>Draws it upwards along the left of a plot whose top is at 0.</summary>
    public void DrawUp(Canvas canvas, double width, string title)
    {
        var font = new TextStyle(Anchor.End, Palette.Soft);
        double[] ticks = Ticks(_ => 30);
        foreach (double tick in ticks)
        {
            canvas.Line(Palette.Grid, 1, (-4, Length - At(tick)), (width, Length - At(tick)));
            canvas.Text(-8, Length - At(tick), Label(tick), font);
        }

        canvas.Line(Palette.Soft, 1, (0, 0), (0, Length));
        double widest = ticks.Select(tick => font.Width(Label(tick))).DefaultIfEmpty().Max();
        canvas.Text(-widest - 24, Length / 2, title, new TextStyle(Anchor.Middle) { Angle = 90, Room = Length });
    }

    /// <summary>The most closely spaced round values whose labels do not overlap, given the room that each needs.</summary>
    public double[] Ticks(Func<string, double> room)
    {
        (double low, double high) = IsLogarithmic ? (Math.Log10(Low), Math.Log10(High)) : (Low, High);
        double unit = Math.Pow(10, Math.Floor(Math.Log10((high / 8) - (low / 8))));
        double[] Multiples(double step)
        {
            double first = Math.Ceiling((low / step) - 1e-9);
            return [.. Enumerable.Range(0, (int)(Math.Floor((high / step) + 1e-9) - first) + 1)
                .Select(index => IsLogarithmic ? Math.Pow(10, (first + index) * step) : (first + index) * step)];
        }

        int[] factors = [1, 2, 5, 10, 20, 50, 100];
        return factors.Select(factor => Multiples(Math.Max(IsWhole || IsLogarithmic ? 1 : 0, factor * unit))).First(ticks =>
            ticks.Length < 2 || (ticks.Length <= 9 && At(ticks[1]) - At(ticks[0]) >= ticks.Max(tick => room(Label(tick)))));
    }
}
