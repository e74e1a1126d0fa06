using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Syntax;

/// <summary>Fixes that several kinds of mistake share.</summary>
internal static class Fixes
{
    /// <summary>Replaces only the words from the first that differs to the last.</summary>
    public static Fix Change(SourceSpan span, string replacement)
    {
        ReadOnlySpan<char> old = span.Characters;
        int start = old[..old.CommonPrefixLength(replacement)].LastIndexOfAny(' ', '\t', '\n') + 1;
        int kept = 0;
        for (int length = 1;
            start + length <= Math.Min(old.Length, replacement.Length) && old[^length] == replacement[^length];
            length++)
        {
            bool isInsertion = length == old.Length - start;
            kept = old[^length] == ' ' || isInsertion ? length : kept;
        }

        return new Fix(span.Source.Span(span.Start + start, span.End - kept), replacement[start..^kept]);
    }

    /// <summary>Removes a statement with its semicolon, and its line if that holds nothing else.</summary>
    public static Fix Removal(SourceSpan statement)
    {
        string text = statement.Source.Text;
        SourceSpan line = statement.Source.LineAt(statement.Start);
        int end = text.Length - text.AsSpan(statement.End).TrimStart(" \t;").Length;
        bool isAlone = text.AsSpan(line.Start..statement.Start).IsWhiteSpace() && text.AsSpan(end) is [] or ['\r' or '\n', ..];
        int lineBreak = text.AsSpan(end).StartsWith("\r\n") ? 2 : Math.Min(1, text.Length - end);
        return new Fix(isAlone ? line with { End = end + lineBreak } : statement with { End = end }, "");
    }

    /// <summary>The error for a statement whose first word can only go on from the line before, if that line can go on.</summary>
    public static Diagnostic? ContinuationOfLastLine(SourceSpan word, bool isSure)
    {
        SourceText source = word.Source;
        int lineStart = source.LineAt(word.Start).Start;
        if (lineStart == 0 || !source.Text.AsSpan(lineStart..word.Start).IsWhiteSpace())
        {
            return null;
        }

        SourceSpan before = source.LineAt(lineStart - (source.Text.AsSpan(0, lineStart).EndsWith("\r\n") ? 2 : 1));
        if (Lexeme.TokensIn(before).LastOrDefault(token => token.Channel == 0) is not { } last || !Tokens.EndsValue(last.Type))
        {
            return null;
        }

        // A sign may also start a statement. It surely goes on from an objective, or from a line of terms in x.
        isSure &= word.Characters is not ("+" or "-" or "\u2212" or "\u2013") || Lexeme.TokensIn(before).Any(
            token => token.Type is FreLexer.UNKNOWN or FreLexer.MINIMIZE or FreLexer.MAXIMIZE
                || Spelling.Subscripted(source.Span(token).Text) is not null);
        int end = last.StopIndex + 1;
        Diagnostic error = Codes.UnexpectedText.At(
            word,
            $"this line starts with `{word.Excerpt}`, but the statement on line {before.Line} has already ended",
            $"end line {before.Line} with `...` to continue it");
        return error with { Fix = new Fix(source.Span(end, end), " ...") { IsGuess = !isSure } };
    }
}
