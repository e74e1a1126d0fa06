using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;
using DombiFre.Tables.Encodings;

namespace DombiFre.Tables;

/// <summary>What the text of one cell means.</summary>
public static class CellText
{
    private const NumberStyles Plain = NumberStyles.Float & ~(NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite);
    private const int LongestShown = 40;
    private const int MostListed = 20;

    // A double holds every whole number of this many digits.
    private const int ExactDigits = 15;

    private static readonly string[] MissingValues =
    [
        "nan", "na", "n/a", "n.a.", "<na>", "null", "none", "missing", "inf", "infinity", "∞", "true", "false", "?", "",
        ".", "..", "...", "#n/a", "#na", "#nv", "#spill!",
    ];

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>Without white space of any kind, stray byte-order marks or the end-of-file mark of DOS.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.Trim().Trim("\uFEFF\u200B\u001A").Trim();

    /// <summary>A wrapped cell's text as it is meant: each line break, with the spaces around it, is one space.</summary>
    public static string OnOneLine(ReadOnlySpan<char> text) => !text.ContainsAny('\n', '\r')
        ? text.ToString()
        : string.Join(' ', text.ToString().Split(
            ['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    /// <summary>The quick way for a finite number with nothing around it. <see cref="Parse"/> takes other forms too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        if (text.Length <= ExactDigits && TryParseShort(text, decimalMark, out value))
        {
            return true;
        }

        // The parser inside Sep, called directly because Sep's own TryParse also takes thousands separators, NaN and Infinity.
        value = 0;
        return text.Length is > 0 and <= 26
            && char.IsAsciiDigit(text[^1])
            && FastDoubleParser.TryParseDouble(text, out int used, out value, NumberStyles.Float, decimalMark)
            && used == text.Length
            && double.IsFinite(value);
    }

    /// <summary>The finite number in trimmed text, with either decimal mark, any minus sign or a percent sign; or NaN.</summary>
    public static double Parse(ReadOnlySpan<char> text)
    {
        bool percent = text.EndsWith('%');
        text = percent ? text[..^1].TrimEnd() : text;
        if (text.IsEmpty || (!char.IsDigit(text[^1]) && text[^1] != '.'))
        {
            return double.NaN;
        }

        Span<char> plain = text.Length <= 64 ? stackalloc char[64] : new char[text.Length];
        plain = plain[..text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                ',' or '．' => '.',
                '−' or '–' or '‐' or '‑' or '－' => '-',
                >= '０' and <= '９' => (char)(text[i] - '０' + '0'),
                var other => other,
            };
        }

        if (!double.TryParse(plain, Plain, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            return double.NaN;
        }

        return percent && value != 0 ? Hundredth(plain) : value;
    }

    /// <summary>Whether text that is not a number would be one but for its size.</summary>
    public static bool Overflows(string text) =>
        text.Any(char.IsAsciiDigit) && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out _);

    /// <summary>Whether text that is not a number was probably meant as an entry: NaN, an error code or a typo.</summary>
    public static bool IsFailedNumber(string text)
    {
        string bare = text.Trim("+-−–—'\"[]()<>~= ".ToCharArray()).ToLowerInvariant();
        if (MissingValues.Contains(bare) || IsErrorCode(text))
        {
            return true;
        }

        int digits = bare.Count(char.IsAsciiDigit), letters = bare.Count(char.IsLetter);
        bool hasMark = bare.AsSpan().ContainsAny('.', ',');
        bool isDate = bare.Count(c => c == '.') == 2 && bare.Split('.').Any(part => part.Length == 4 && part[0] is '1' or '2');
        return double.TryParse(bare, Plain, CultureInfo.InvariantCulture, out _)
            || bare is ['0', '.' or ',', ..]
            || (digits > 0 && letters == 0 && (bare.Count(c => c == '/') == 1 || bare.Any(IsCurrencyOrPercent)))
            || (digits > 0 && hasMark && letters <= 1 && !isDate && (!char.IsLetter(bare[0]) || bare[0] is 'o' or 'l'));
    }

    /// <summary>A spreadsheet's error in any language (#DIV/0!, #NAME?, #N/A), or the #### of a narrow column.</summary>
    public static bool IsErrorCode(string text) =>
        text is ['#', not ' ', ..]
        && !text.Any(c => c == ' ' || char.IsLower(c))
        && (text[^1] is '!' or '?' || text is "#N/A" or "#NV" or "#N/D" or "#N/B" || text.All(c => c == '#'));

    /// <summary>Text from the file, made short and safe for a message.</summary>
    public static string Quote(string text)
    {
        text = TextCut.Shortened(text, LongestShown);
        return $"\"{string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    /// <summary>Names for a message: the first few, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(Quote))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    // Digits and at most one mark. Both operands of the division are exact, so the result is rounded only once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseShort(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = 0;
        long digits = 0;
        int mark = -1;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] == decimalMark && mark < 0)
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        value = digits / PowersOfTen[mark < 0 ? 0 : text.Length - 1 - mark];
        return text.Length > (mark < 0 ? 0 : 1);
    }

    private static bool IsCurrencyOrPercent(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    // Dividing would round twice: 8.2 / 100 is not the double nearest to 0.082.
    private static double Hundredth(ReadOnlySpan<char> number)
    {
        int e = number.IndexOfAny('e', 'E');
        long exponent = e < 0 ? 0 : long.Parse(number[(e + 1)..], CultureInfo.InvariantCulture);
        string shifted = string.Create(CultureInfo.InvariantCulture, $"{(e < 0 ? number : number[..e])}e{exponent - 2}");
        return double.Parse(shifted, CultureInfo.InvariantCulture);
    }
}
