using DombiFre.Lang.Syntax;
using static DombiFre.Lang.Syntax.Generated.PasteLexer;

namespace DombiFre.Lang.ForeignNotation;

// Where the entries within brackets end, and which brackets hold arguments.
internal sealed partial class PastePunctuation
{
    private enum BracketKind
    {
        /// <summary>Plain spaces and line breaks mean nothing.</summary>
        Group,

        /// <summary>The same, but in a matrix, where one of LaTeX's spaces may part two entries.</summary>
        Cells,

        /// <summary>Spaces part entries and line breaks part rows, as in MATLAB.</summary>
        Spaced,
    }

    /// <summary>Whether the tokens are signed numbers, some with only space between them, which no expression has.</summary>
    private bool AreNumbers(int start, int end)
    {
        bool areApart = false;
        int previous = 0;
        for (int index = start; index < end; index++)
        {
            PasteToken token = tokens[index];
            if (token.Type is not (NUMBER or NEWLINE or SEMICOLON)
                && !(token.IsSign && At(index + 1) is { Type: NUMBER, Space: Spacing.None }))
            {
                return false;
            }

            areApart |= token.Type == NUMBER && previous == NUMBER;
            previous = token.Type == NEWLINE ? previous : token.Type;
        }

        return areApart;
    }

    /// <summary>A console and a PDF print a matrix as lines of numbers after <c>A =</c>.</summary>
    private void BracketBareRows()
    {
        if (tokens is not [{ Type: WORD }, { Type: EQUALS }, .., var last] || !AreNumbers(2, tokens.Count))
        {
            return;
        }

        PasteToken first = tokens.Skip(2).First(token => token.Type != NEWLINE);
        paste.Note(first.Span.Through(last.Span), "the entries of a matrix go in `[` and `]`");

        // `10 000`, and a PDF's `0 .5`.
        if (tokens[2..] is [{ IsInteger: true, Word.Length: <= 3 }, .. var rest] && (rest is [{ Word: ['.', ..] }]
            || rest.TrueForAll(group => group.Type == NUMBER && group.Word.Split('.')[0].Length == 3)))
        {
            paste.Guess(
                first.Span.Through(last.Span), "this may be one number or several", "remove the spaces, or add `[` and `]`");
        }

        tokens.Insert(2, first.Implied(LBRACKET));
        tokens.Add(new PasteToken(RBRACKET, last.Span with { Start = last.Span.End }));
    }

    /// <returns>The position of the last token that was taken.</returns>
    private int ReadInside(int index)
    {
        PasteToken token = tokens[index];
        PasteToken last = Last!;
        BracketKind around = open.Peek();
        if (token.Type is NEWLINE or MATH_EDGE)
        {
            if (token.Type == NEWLINE && around == BracketKind.Spaced && !last.IsOperator)
            {
                if ((last.Type == COMMA || (paste.IsFormula && last.EndsValue)) && At(index + 1)?.Closes == false)
                {
                    paste.Guess(
                        last.Span,
                        "the line break after this may start a row, or only wrap one",
                        "end a row with `;`, or join the lines");
                }

                output.Add(new PasteToken(ROW_END, token.Span));
            }
            else if (At(index + 1) is { Space: Spacing.None } next)
            {
                next.Space = Spacing.Plain;
            }

            return index;
        }

        if (token.Type == COMMA && At(index + 1)?.Type == AMPERSAND)
        {
            return index;
        }

        if (token.Type == COMMA && around == BracketKind.Group
            && DecimalCommas.IsBetweenDigits(paste.Span.Source, token.Span.Start))
        {
            partingComma = token;
        }

        bool signsNext = token.IsSign && At(index + 1)?.Space == Spacing.None;
        if (last.EndsValue && token.Space != Spacing.None && (token.StartsValue || token.IsSign))
        {
            bool isApart = around == BracketKind.Spaced || token.Space == Spacing.Wide
                || (token.Space == Spacing.Thin && last.Type == NUMBER && token.Type == NUMBER)
                || (paste.Language == ScriptLanguage.NumPy && last.Type == RBRACKET && token.Type == LBRACKET);
            if (isApart && (token.StartsValue || signsNext))
            {
                output.Add(token.Implied(GAP));
            }
            else if (token.Space > Spacing.Plain && (around != BracketKind.Group || token.IsSign)
                && !(last.Type == NUMBER && token.Type is WORD or UNKNOWN))
            {
                paste.Guess(token.Span, "the space before this may part two entries, or lie within one", "use commas or `&`");
            }
        }

        // A cell that is all of `0,45`.
        if (around == BracketKind.Cells && token.IsInteger && At(index + 1) is { Type: COMMA, Space: Spacing.None }
            && At(index + 2) is { IsInteger: true, Space: Spacing.None } fraction
            && output[last.IsSign ? ^2 : ^1].Type is BEGIN or AMPERSAND or ROW_END
            && Following(index + 2) is END or AMPERSAND or ROW_END)
        {
            if (output[last.IsSign ? ^2 : ^1].Type != AMPERSAND && Following(index + 2) != AMPERSAND
                && (token.Word != "0" || fraction.Word is "0" or "1"))
            {
                paste.Guess(token.Span.Through(fraction.Span), "this may be one number or two", "write decimals with a point");
            }

            Add(index, DecimalComma(index));
            return index + 2;
        }

        Add(index, token);
        return index;
    }

    private int Following(int index) => At(index + 1)?.Type == NEWLINE ? At(index + 2)?.Type ?? 0 : At(index + 1)?.Type ?? 0;

    private void Add(int index, PasteToken token)
    {
        bool applies = token.Opens && Applies(index);
        if (applies)
        {
            subscriptsInParentheses |= Last!.Type == UNKNOWN && token.Type == LPAREN;
            output.Add(token.Implied(APPLY));
        }
        else if (token.Space == Spacing.None && token.Type is NUMBER or WORD && Last?.Type == RBRACKET && open.Count == 0
            && At(clause.LastRelation)?.Type == IN)
        {
            // A PDF's `[0, 1]n`.
            output.Add(token.Implied(POWER));
        }

        output.Add(token);
        if (token.Opens)
        {
            bool isList = token.Type == LBRACKET || (token.Type == LBRACE && At(index + 1)?.Type == STRING);
            bool isScript = paste.Language != ScriptLanguage.None;
            open.Push(token.Type == BEGIN ? BracketKind.Cells
                : applies ? BracketKind.Group
                : AreNumbers(index + 1, closer[index]) || (isList && !paste.IsFormula && !isScript) ? BracketKind.Spaced
                : isList && !isScript ? BracketKind.Cells
                : BracketKind.Group);
        }
        else if (token.Closes)
        {
            open.TryPop(out _);
        }
    }

    /// <summary>Whether a bracket holds the arguments or subscripts of what precedes it, and is not a factor.</summary>
    private bool Applies(int index)
    {
        PasteToken bracket = tokens[index];
        if (Last is not { } last || bracket.Type == BEGIN
            || (output is [.., var before, _] && before.TakesArgument && (paste.IsLatex || before.Type == SUB)))
        {
            return false;
        }

        bool hasUnknown = unknownsBefore[closer[index]] > unknownsBefore[index];
        return (last.Type, bracket.Type) switch
        {
            (HOUSEKEEPING, _) => true,
            (WORD, LBRACE or LSET) => GoalOf(last.Word) is not null,

            // The `b` of `\frac{a}{b}(1 + c)`.
            _ when last.End > last.Span.End && output is [.., { Type: RBRACE }, _] or [.., { Type: FRACTION }, _, _] => false,
            (WORD, LPAREN) when !paste.Names.IsAssigned(last.Word) => last.Word != "pi",
            (WORD, _) when GoalOf(last.Word) is not null || (last.Word.Length > 2 && last.Span.Characters[0] != '\\') => true,
            (WORD or UNKNOWN, _) when hasUnknown => last.Type == WORD && !paste.Names.IsAssigned(last.Word),
            (WORD, _) when paste.IsLatex && paste.Names.IsScalar(last.Word) => false,
            (WORD or UNKNOWN, LPAREN or LBRACKET) => true,
            (RPAREN or RBRACKET, LBRACKET) => bracket.Space == Spacing.None && !paste.IsLatex,
            _ => false,
        };
    }
}
