using System.Text;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.CanonicalLayout;

/// <summary>Writes a statement or a matrix entry word by word, choosing the spaces and keeping the line breaks.</summary>
internal sealed class TokenWriter(TokenRoles roles, OutputLines output, bool inMatrix)
{
    private readonly int indent = output.Indent;
    private readonly Stack<bool> bracketIsSubscript = [];
    private Last last = Last.Tight;

    // In `c * 2 .* x` the space keeps the point from being read as part of the number.
    private bool isAfterProduct;
    private bool isAfterFactorNumber;

    /// <summary>What the last word or symbol asks of the next.</summary>
    private enum Last
    {
        Spaced,
        Tight,
        Sign,
        Name,

        /// <summary>
        /// A number such as <c>2.</c>, whose point would join a <c>*</c>, <c>/</c> or <c>^</c> that touched it.
        /// </summary>
        Point,
    }

    public void Write(SourceSpan span)
    {
        while (roles.FirstMatrixIn(span) is { } matrix)
        {
            WriteWords(span with { End = matrix.Span.Start });
            Put("[", tightBefore: false, Last.Spaced);
            new MatrixWriter(matrix, roles, output).WriteAfterBracket();
            span = span with { Start = matrix.Span.End };
        }

        WriteWords(span);
        output.Indent = indent;
    }

    /// <summary>What was pasted from a PDF gets the characters of a keyboard. ∘, ≤ and ≥ are the language's own.</summary>
    private static string Plain(string word, LexemeKind kind, TokenRole role) => (kind, role) switch
    {
        (LexemeKind.Keyword, TokenRole.None) or (_, TokenRole.TNormName) when Ascii.IsValid(word) => word.ToLowerInvariant(),
        (LexemeKind.Text, _) => Quoting.Quote(Quoting.Unquote(word)),
        (LexemeKind.Number or LexemeKind.Operator, _) when !Ascii.IsValid(word) => string.Concat(word.Select(Plain)),
        _ => word,
    };

    private static char Plain(char symbol) => symbol switch
    {
        '\u00B7' or '\u00D7' or '\u2217' or '\u22C5' => '*',
        '\u2019' or '\u2032' => '\'',
        (>= '\u2010' and <= '\u2014') or '\u2212' => '-',
        _ => symbol,
    };

    private void WriteWords(SourceSpan span)
    {
        string text = span.Text;
        foreach (Lexeme lexeme in text == "" ? [] : Lexeme.Scan(text))
        {
            string word = text[lexeme.Start..lexeme.End];
            if (lexeme.Kind is LexemeKind.LineBreak or LexemeKind.Comment or LexemeKind.Continuation)
            {
                output.Break(lexeme.Kind, word, indent + OutputLines.IndentStep, afterSign: last == Last.Sign);
            }
            else
            {
                TokenRole role = roles[span.Start + lexeme.Start];
                word = Plain(word, lexeme.Kind, role);
                WriteWord(word, role);
                isAfterFactorNumber = isAfterProduct && lexeme.Kind == LexemeKind.Number;
                isAfterProduct = (lexeme.Kind == LexemeKind.Operator && word is not ("+" or "-" or "'" or "^" or ['.', ..]))
                    || (isAfterProduct && last == Last.Sign);
            }
        }
    }

    private void WriteWord(string word, TokenRole role)
    {
        bool inSubscript = bracketIsSubscript.TryPeek(out bool top) && top;
        switch (word)
        {
            case "(" or "[":
                bool isSubscript = word == "[" && role != TokenRole.ListBracket;
                bracketIsSubscript.Push(isSubscript);
                Put(word, tightBefore: isSubscript || last == Last.Name, Last.Tight);
                break;
            case ")" or "]":
                bracketIsSubscript.Pop();
                output.Indent = output.AtLineStart ? indent : output.Indent;
                Put(word, tightBefore: true, Last.Spaced);
                break;
            case ":" when role == TokenRole.TightOperator:
                Put(word, tightBefore: true, Last.Tight);
                break;
            case "*" or "/" or "^" when last == Last.Point:
            case ".*" when isAfterFactorNumber:
                Put(word, tightBefore: false, Last.Spaced);
                break;
            case "," or ";" or ":" or "'":
                bool tightAfter = (inSubscript && word != "'") || role == TokenRole.DecimalComma;
                Put(word, tightBefore: true, tightAfter ? Last.Tight : Last.Spaced);
                break;
            case "+" or "-" when role == TokenRole.None:
                Put(word, tightBefore: false, Last.Sign);
                break;
            case var _ when role is TokenRole.SpacedOperator or TokenRole.TightOperator:
                // In a matrix, `-b` at the start of a continued line would be an entry of its own.
                bool tight = !output.AtLineStart
                    && (role == TokenRole.TightOperator || inMatrix || bracketIsSubscript.Contains(true));
                Put(word, tight, tight ? Last.Tight : Last.Spaced);
                break;
            default:
                bool isName = role is TokenRole.Name or TokenRole.TNormName;
                Put(word, tightBefore: false, isName ? Last.Name : word.EndsWith('.') ? Last.Point : Last.Spaced);
                break;
        }
    }

    private void Put(ReadOnlySpan<char> word, bool tightBefore, Last after)
    {
        output.Write(word, tightBefore || last is Last.Tight or Last.Sign || output.AtLineStart ? 0 : 1);
        last = after;
    }
}
