using System.Globalization;
using System.Text;
using Wcwidth;

namespace DombiFre.Output.Wording;

/// <summary>Keeps users' text from acting on a terminal, and measures it.</summary>
public static class PlainText
{
    /// <summary>Spells out control characters, and those that reorder or break the text around them, as <c>\u001B</c>.</summary>
    public static string Safe(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            if (ActsOnTerminal(character))
            {
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                safe.Append(character);
            }
        }

        return safe.ToString();
    }

    /// <summary>The terminal columns that safe text takes.</summary>
    public static int Width(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\u02FF') ? WideWidth(text) : text.Length;

    public static string Pad(string text, int width, bool alignRight)
    {
        string padding = new(' ', Math.Max(0, width - Width(text)));
        return alignRight ? padding + text : text + padding;
    }

    private static bool ActsOnTerminal(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';

    // Apart, so that runs with only Latin text never load the library's tables.
    private static int WideWidth(string text) => Math.Max(0, UnicodeCalculator.GetWidth(text));
}
