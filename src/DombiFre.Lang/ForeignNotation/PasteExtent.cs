using System.Buffers;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>Finds the lines after a pasted statement that are part of it, though a model's statement would have ended.</summary>
internal static class PasteExtent
{
    private static readonly SearchValues<char> Operators =
        SearchValues.Create("+-*/∘·×<>=≤≥⩽⩾\u2010\u2011\u2012\u2013\u2014\u2212");

    // With the pieces of a PDF's tall brackets.
    private static readonly SearchValues<char> Numbers = SearchValues.Create(
        "0123456789.eE+-\u2013\u2212 \t\u00A0⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦"
        + "\uF8EB\uF8EC\uF8ED\uF8EE\uF8EF\uF8F0\uF8F6\uF8F7\uF8F8\uF8F9\uF8FA\uF8FB");

    /// <summary>
    /// The statement with the rows of its matrix, with the terms that continue it, or with the line after a keyword that stands
    /// alone.
    /// </summary>
    public static SourceSpan Of(SourceSpan statement)
    {
        string text = statement.Source.Text;
        ReadOnlySpan<char> own = statement.Characters;
        bool hasRows = own.IndexOf('=') is > 0 and int equals && AreNumbers(own[(equals + 1)..].Trim());
        bool isKeyword = own.Length < 12
            && own.ToString().TrimEnd('.', ':') is var word
            && (word is "s.t" or "S.t" or "S.T" or "st" || PastePunctuation.GoalOf(word) is not null);
        int end = statement.End;
        while (own is not ['%' or '/', ..] && text.AsSpan(end).TrimStart(" \t") is ['\r' or '\n', ..] rest)
        {
            int start = text.Length - rest.Length + (rest.StartsWith("\r\n") ? 2 : 1);
            ReadOnlySpan<char> line = text.AsSpan(start);
            line = line[..(line.IndexOfAny('\r', '\n') is >= 0 and int length ? length : line.Length)].TrimEnd();
            bool belongs = hasRows ? AreNumbers(line)
                : (isKeyword && end == statement.End && line is not [])
                    || (line.TrimStart(" \t&") is [var first, ..] code && Operators.Contains(first)
                        && code is not (['/', '/' or '*', ..] or ['*', '/', ..] or ['>', '>', ..]));
            if (!belongs)
            {
                break;
            }

            end = start + line.Length;
        }

        return statement with { End = end };
    }

    private static bool AreNumbers(ReadOnlySpan<char> line) =>
        line.ContainsAnyInRange('0', '9') && !line.ContainsAnyExcept(Numbers);
}
