using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Syntax;

/// <summary>Recognises <c>0,5</c> written for <c>0.5</c>, which would otherwise be two entries.</summary>
internal static class DecimalCommas
{
    /// <summary>Whether a comma has a whole number hard against its left, and digits with no point against its right.</summary>
    public static bool IsBetweenDigits(SourceText source, int comma)
    {
        ReadOnlySpan<char> before = source.Text.AsSpan(0, Math.Max(0, comma));
        ReadOnlySpan<char> from = source.Text.AsSpan(before.Length);
        return before is [.., >= '0' and <= '9'] && from is [',', >= '0' and <= '9', ..]
            && before.TrimEnd("0123456789") is not [.., '.'] && from[1..].TrimStart("0123456789") is not ['.', ..];
    }

    public static Diagnostic At(SourceSpan number)
    {
        string corrected = number.Text.Replace(',', '.');
        Diagnostic error = Codes.DecimalComma.At(
            number, $"`{number.Text}` looks like a number with a decimal comma", $"write decimals with a point: `{corrected}`");
        if (number.Source.Text.AsSpan(0, number.Start) is [.., '('] && number.Source.Text.AsSpan(number.End) is [')', ..])
        {
            // A paper writes a vector of two entries so.
            return error.WithGuess(number, corrected);
        }

        return !MayBeThousands(number) ? error.WithFix(number, corrected) : error.WithGuess(number, corrected) with
        {
            Help = $"{error.Help}, and thousands with no comma: `{number.Text.Replace(",", "", StringComparison.Ordinal)}`",
        };
    }

    /// <summary>Whether <c>1,200</c> may be a thousand and two hundred, as well as a number with a decimal comma.</summary>
    public static bool MayBeThousands(string whole, string fraction) =>
        whole is [not '0', ..] and { Length: <= 3 } && fraction.Length == 3;

    private static bool MayBeThousands(SourceSpan number) =>
        number.Text.TrimStart('-', '+').Split(',') is [var whole, var fraction] && MayBeThousands(whole, fraction);

    /// <summary>
    /// An error if some row cannot reasonably be read as written, and a warning if the matrix is only suspect. The fix changes
    /// the whole matrix, since half of it mended could pass for right.
    /// </summary>
    public static Diagnostic? In(MatrixLiteral matrix)
    {
        bool isWrong = matrix.Rows.Any(row => row.Numbers is null && IsWrong(row.Entries));
        if (!isWrong && !IsInPairs(matrix) && !matrix.Rows.Any(row => row.Numbers is null && HasOddComma(row.Entries)))
        {
            return null;
        }

        SourceSpan[] numbers = [.. matrix.Rows.SelectMany(row => Joined([.. row.EntrySpans()]))];
        SourceSpan all = numbers[0].Through(numbers[^1]);
        char[] corrected = all.Characters.ToArray();
        Array.ForEach(
            numbers, number => corrected.AsSpan((number.Start - all.Start)..(number.End - all.Start)).Replace(',', '.'));
        bool overlaps = numbers.Any(number => IsBetweenDigits(number.Source, number.End));

        // MATLAB reads `[1,2 3]` as three entries. Only a number such as `0,25` shows that its author writes decimal commas.
        bool isSure = isWrong && !overlaps && !numbers.Any(MayBeThousands)
            && numbers.Any(number => number.Characters.TrimStart("-+") is ['0', ',', ..] and not ("0,0" or "0,1"));
        var fix = new Fix(all, new string(corrected)) { IsGuess = !isSure };
        string first = numbers[0].Excerpt;
        Diagnostic doubt = isWrong ? At(numbers[0]) : Codes.DoubtfulLiteral.At(
            numbers[0],
            $"`{first}` is read as two entries, but looks like a number with a decimal comma",
            $"write decimals with a point, `{first.Replace(',', '.')}`, or put a space after the comma");
        return doubt with { Fix = fix };
    }

    private static bool IsTight(SourceSpan left, SourceSpan right) =>
        right.Start == left.End + 1 && IsBetweenDigits(left.Source, left.End);

    /// <summary>The numbers that the tight commas of a row would make, from the left.</summary>
    private static IEnumerable<SourceSpan> Joined(SourceSpan[] entries)
    {
        for (int k = 0; k + 1 < entries.Length; k++)
        {
            if (IsTight(entries[k], entries[k + 1]))
            {
                yield return entries[k].Through(entries[++k]);
            }
        }
    }

    /// <summary>
    /// A comma between digits is wrong if the row separates its entries in some other way, or a 0 leads the digits.
    /// </summary>
    private static bool IsWrong(Expression[] entries)
    {
        // Separator k lies between entries k and k + 1.
        SourceSpan Separator(int k) => entries[k].Span with { Start = entries[k].Span.End, End = entries[k + 1].Span.Start };
        bool IsTightAt(int k) => IsTight(entries[k].Span, entries[k + 1].Span);
        bool IsBeforeLeadingZero(int k) => entries[k + 1].Span.Characters is ['0', >= '0' and <= '9', ..];

        IEnumerable<int> separators = Enumerable.Range(0, entries.Length - 1);
        bool hasSpaces = separators.Any(k => !Separator(k).Characters.Contains(','));
        bool isInPairs = entries.Length >= 4 && entries.Length % 2 == 0
            && separators.All(k => IsTightAt(k) == (k % 2 == 0))
            && entries.Any(entry => entry.Span.Characters is not ("0" or "1"));
        return separators.Any(k => IsTightAt(k) && (hasSpaces || isInPairs || IsBeforeLeadingZero(k)));
    }

    /// <summary><c>[0.2, 0.4, 0,8]</c>: among decimals with a space after each comma, one comma that has none.</summary>
    private static bool HasOddComma(Expression[] entries)
    {
        var neighbours = entries.Zip(entries.Skip(1), (left, right) => (Left: left.Span, Right: right.Span));
        return neighbours.Any(pair => IsTight(pair.Left, pair.Right))
            && neighbours.All(pair => IsTight(pair.Left, pair.Right) || pair.Right.Start > pair.Left.End + 1)
            && neighbours.Any(pair => !IsTight(pair.Left, pair.Right))
            && entries.Any(entry => entry is NumberLiteral && entry.Span.Characters.Contains('.'));
    }

    /// <summary>
    /// <c>[0,9; 0,8]</c>: several pairs, each of which would be a number from 0 to 1, and not just zeros and ones.
    /// </summary>
    private static bool IsInPairs(MatrixLiteral matrix)
    {
        static bool Pairs(LiteralRow row) => row.Numbers is [0 or 1, _, ..] numbers && numbers.Length % 2 == 0
            && row.Span.Characters is [_, ',', ..]
            && Enumerable.Range(0, numbers.Length / 2).All(k => (numbers[2 * k], numbers[(2 * k) + 1]) is (0, _) or (1, 0))
            && row.Span.Characters.TrimStart("0123456789,") is [];

        return matrix.Rows is [{ Length: > 2 }] or [_, _, ..]
            && matrix.Rows.All(Pairs) && matrix.Rows.Any(row => row.Numbers!.Any(number => number > 1));
    }
}
