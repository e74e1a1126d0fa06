using DombiFre.Lang;
using DombiFre.Tables.Encodings;

namespace DombiFre.Output.Wording;

/// <summary>Keeps absurdly long text out of a report, and says how much was cut.</summary>
internal static class Clipping
{
    private const int LongestName = 300;
    private const int LongestLine = 2000;

    public static string Name(string text) => Clip(text, LongestName);

    public static string Line(string text) => Clip(text, LongestLine);

    private static string Clip(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        // Between words if it can, so that no number is left looking like a shorter one.
        int kept = text.LastIndexOf(' ', most, most / 4) is >= 0 and int space ? space : TextCut.PrefixLength(text, most);
        return $"{text[..kept]} … ({Numeral.Count(text.Length - kept, "more character")})";
    }
}
