namespace DombiFre.Output.Figures;

/// <summary>The figures' colours. No meaning rests on colour alone: shape, weight or lightness repeats it.</summary>
internal static class Palette
{
    public const string Dark = "#1b2430";
    public const string Soft = "#566170";
    public const string Grid = "#e1e5eb";
    public const string Paper = "#ffffff";
    public const string Blue = "#17558f";
    public const string Pale = "#b9d3ea";
    public const string Red = "#a3300b";
    public const string Green = "#14633a";
    public const string Amber = "#a86a00";

    /// <summary>From almost white at 0 to dark blue at 1, darkening steadily.</summary>
    public static string Shade(double level)
    {
        int Mix(int light, int middle, int dark) =>
            (int)Math.Round(level < 0.5 ? double.Lerp(light, middle, 2 * level) : double.Lerp(middle, dark, (2 * level) - 1));

        return $"#{Mix(247, 107, 8):x2}{Mix(250, 168, 48):x2}{Mix(254, 216, 107):x2}";
    }
}
