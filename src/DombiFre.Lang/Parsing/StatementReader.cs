using Antlr4.Runtime;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.ForeignNotation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Tables;
using static DombiFre.Lang.Syntax.Generated.FreLexer;

namespace DombiFre.Lang.Parsing;

/// <summary>The tokens of one statement, and the fault in its brackets if there is one.</summary>
internal sealed record StatementTokens(List<IToken> Tokens, Diagnostic? Error);

/// <summary>Splits the lexer's tokens into statements, and makes the tokens that depend on brackets and spaces.</summary>
internal sealed class StatementReader
{
    private readonly SourceText source;
    private readonly int threads;
    private readonly TextStream stream;
    private readonly ModelLexer lexer;
    private readonly ForeignSpans foreign;
    private readonly List<IToken> brackets = [];
    private readonly List<double> numbers = [];
    private List<IToken> tokens = [];
    private RowSupply rows = new(0);
    private int tokenCount;
    private bool ended;

    public StatementReader(SourceText source, int threads)
    {
        (this.source, this.threads) = (source, threads);
        stream = new TextStream(source.Text);
        lexer = new ModelLexer(stream);
        foreign = new ForeignSpans(source.Text);
    }

    /// <summary>Whether the next statement is in a loop's body, where <c>record</c> is a keyword.</summary>
    public bool InLoop { get; set; }

    /// <summary>Whether a limit was passed, and the rest of the text left unread.</summary>
    public bool GaveUp { get; private set; }

    private bool InMatrix => brackets is [.., { Type: LBRACKET }];

    private int Last => tokens.Count > 0 ? tokens[^1].Type : 0;

    /// <summary>The next statement, or null at the end.</summary>
    public StatementTokens? Next()
    {
        tokens = [];
        brackets.Clear();
        while (!ended)
        {
            IToken token = ReadToken();
            if (++tokenCount > Limits.Tokens)
            {
                return GiveUp(token, $"the model has more than the limit of {Numeral.Grouped(Limits.Tokens)} words and symbols",
                    "a matrix row of plain numbers counts as one; keep other large data in files, and `load` them");
            }

            if (brackets.Count > 0 && CannotBeInBracket(token))
            {
                return Unclosed(token);
            }

            if (token.Type == TokenConstants.EOF || (brackets.Count == 0 && EndsStatement(token)))
            {
                ended = token.Type == TokenConstants.EOF;
                if (tokens.Count > 0)
                {
                    return new StatementTokens(tokens, null);
                }
            }
            else if (token.Type != NEWLINE || (InMatrix && !Tokens.IsOperator(Last)))
            {
                Add(token);
                if (brackets.Count > Limits.Nesting)
                {
                    return GiveUp(token, $"brackets are nested more than the limit of {Limits.Nesting} deep", null);
                }
            }
        }

        return null;
    }

    /// <summary>Leaves out lines that turned out to belong to the last statement.</summary>
    public void SkipTo(int offset) => stream.Seek(offset);

    private IToken ReadToken()
    {
        if (InMatrix && Last is LBRACKET or SEMICOLON or NEWLINE)
        {
            int start = source.Text.Length - source.Text.AsSpan(stream.Index).TrimStart(" \t").Length;
            if (NumberRow.TryRead(source.Text, start, numbers) is >= 0 and int end)
            {
                stream.Seek(end);
                return new NumbersToken(KeepNumbers()) { StartIndex = start, StopIndex = end - 1 };
            }
        }

        IToken token;
        while ((token = lexer.NextToken()).Channel == Lexer.Hidden)
        {
        }

        if (token.Type is STRAY or DIVIDE or TRANSPOSE)
        {
            WidenForeign((CommonToken)token);
        }

        return token;
    }

    /// <summary>Makes one stray token of another language's comment, string or block, whatever it holds.</summary>
    private void WidenForeign(CommonToken token)
    {
        int start = token.StartIndex;
        int? remark = foreign.EndOfRemark(start);
        int? end = remark ?? source.Text.AsSpan(start) switch
        {
            ['.', '.', '.', ..] => start + 3,
            ['\'' or '\u2018', ..] when !Tokens.EndsValue(Last) && source.Text.AsSpan(0, start) is not [.., '.' or '}'] =>
                foreign.EndOfQuoted(start),
            _ => foreign.EndOfOperator(start) ?? foreign.EndOfComment(start) ?? foreign.EndOfLatex(start),
        };
        if (end is int stop)
        {
            // After a remark the line goes on, as it does in MATLAB.
            (token.Type, token.StopIndex) = (STRAY, stop - 1);
            stream.Seek(remark is null ? stop : foreign.StartOfNextLine(stop));
        }
    }

    private double[] KeepNumbers()
    {
        rows = rows.Width == numbers.Count ? rows : new RowSupply(numbers.Count, threads);
        double[] row = rows.Take();
        numbers.CopyTo(row);
        return row;
    }

    private bool EndsStatement(IToken token) =>
        token.Type == SEMICOLON || (token.Type == NEWLINE && !Tokens.ContinuesLine(tokens));

    private bool CannotBeInBracket(IToken token)
    {
        int wrongCloser = brackets[^1].Type == LPAREN ? RBRACKET : RPAREN;
        return token.Type == TokenConstants.EOF || token.Type == wrongCloser
            || (Tokens.IsRelation(token.Type) && !(token.Type == EQUALS && FollowsArgumentName()));
    }

    /// <summary>A line that starts with <c>name =</c> just after the <c>(</c> is taken for an assignment.</summary>
    private bool FollowsArgumentName()
    {
        if (brackets[^1].Type != LPAREN || !Tokens.EndsInArgumentName(tokens))
        {
            return false;
        }

        return !source.Span(tokens[^2], tokens[^1]).Characters.ContainsAny('\r', '\n')
            || tokens[^2].Type == COMMA;
    }

    /// <summary>Whether the last word is a keyword that a matrix can follow, and not a name that a subscript can.</summary>
    private bool EndsInKeyword() => Last switch
    {
        RECORD => InLoop && tokens.Count == 1,
        IN => Tokens.OpensLoop(tokens) && brackets.Count == 0 && tokens is [.., { Type: FOR or COMMA }, _, _],

        // Stored models may subscript the later keywords across a space, as in `end [2]`.
        _ => Last is >= TNORM and <= QUIT,
    };

    private void Add(IToken token)
    {
        if (Tokens.EndsValue(Last))
        {
            bool touching = tokens[^1].Touches(token);
            if (token.Type == LBRACKET && (touching ? !(Last == IN && EndsInKeyword()) : !(InMatrix || EndsInKeyword())))
            {
                ((CommonToken)token).Type = INDEX;
            }
            else if (InMatrix && !touching && (Tokens.StartsValue(token.Type) || IsSignOfNextEntry(token)))
            {
                tokens.Add(new CommonToken(GAP) { StartIndex = tokens[^1].StopIndex + 1, StopIndex = token.StartIndex - 1 });
            }
        }

        tokens.Add(token);
        if (token.Type is LBRACKET or INDEX or LPAREN)
        {
            brackets.Add(token);
        }
        else if (token.Type is RBRACKET or RPAREN && brackets.Count > 0)
        {
            brackets.RemoveAt(brackets.Count - 1);
        }
    }

    private bool IsSignOfNextEntry(IToken token) =>
        token.Type is PLUS or MINUS && stream.Index < source.Text.Length && !char.IsWhiteSpace(source.Text[stream.Index]);

    /// <summary>No bracket holds a relation, so a later line that has one is taken as the start of the next statement.</summary>
    private StatementTokens Unclosed(IToken reached)
    {
        IToken opener = brackets[^1];
        SourceSpan line = source.LineAt(reached.StartIndex);
        bool restart = Tokens.IsRelation(reached.Type) && line.Start > opener.StartIndex;
        ended = reached.Type == TokenConstants.EOF;
        stream.Seek(restart ? line.Start : line.End);
        if (!restart && Tokens.IsRelation(reached.Type) && opener.Type != LBRACKET
            && (line with { Start = reached.StartIndex }).Characters is var rest
            && rest.Count(')') + rest.Count(']') >= rest.Count('(') + rest.Count('[') + brackets.Count)
        {
            return new StatementTokens(tokens, Paste.ComparisonInBrackets(source.Span(reached)));
        }

        tokens.RemoveAll(token => restart && token.StartIndex >= line.Start);
        string where = ended ? "where it should end"
            : restart ? $"before line {line.Line}"
            : $"before the `{source.Span(reached).Text}` on line {line.Line}";
        return new StatementTokens(tokens, Codes.UnclosedBracket.At(
            source.Span(opener),
            $"this `{source.Span(opener).Text}` is never closed",
            $"add `{(opener.Type == LPAREN ? ')' : ']')}` {where}"));
    }

    private StatementTokens GiveUp(IToken at, string message, string? help)
    {
        ended = GaveUp = true;
        return new StatementTokens([at], Codes.PastLimit.At(source.Span(at), message, help));
    }
}
