using DombiFre.Lang.Diagnostics;
using static DombiFre.Lang.Syntax.Generated.PasteLexer;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// The second stage: undoes typesetting. It removes fonts, spare braces and the environments that only lay out a model, and
/// parts the symbols that print as one word, as in <c>cTx</c>.
/// </summary>
internal static class Typesetting
{
    private const int Removed = 0;

    private static readonly string[] Matrices = ["pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "psmallmatrix", "bsmallmatrix"];

    // Each is a matrix unless it holds a relation.
    private static readonly string[] Grids = ["array", "tabular", "matrix"];

    private static readonly string[] Layouts =
    [
        "align", "aligned", "alignat", "alignedat", "flalign", "equation", "eqnarray", "gather", "gathered", "split", "multline",
        "cases", "dcases", "subequations", "displaymath", "math", "center",
    ];

    /// <exception cref="ModelException">An environment is unknown or not whole.</exception>
    public static List<PasteToken> Undo(Paste paste, List<PasteToken> tokens)
    {
        tokens = WithoutSpareBraces(paste, tokens);
        ReadEnvironments(tokens);
        return Symbols(paste, tokens.FindAll(token => token.Type != Removed));
    }

    /// <summary>Braces are spare around a single token, and after a font unless they also make a command's argument.</summary>
    private static List<PasteToken> WithoutSpareBraces(Paste paste, List<PasteToken> tokens)
    {
        List<PasteToken> kept = [];
        Stack<(PasteToken Brace, bool IsOfFont)> open = [];
        PasteToken? font = null;
        foreach (PasteToken token in tokens)
        {
            token.Space = font?.Space > token.Space ? font.Space : token.Space;
            if (token.Type == LBRACE)
            {
                bool isArgument = kept is [.., { TakesArgument: true }] or [.., { Type: FRACTION }, _];
                paste.Note(
                    token.Span, $"a model has no braces; {(isArgument ? "it groups with `( )`" : "a list goes in `[ ]`")}");
                open.Push((token, font is not null && !isArgument));
            }

            font = token.Type == FONT ? token : null;
            if (token.Type == RBRACE && open.TryPop(out var group))
            {
                bool isEmpty = kept[^1] == group.Brace && kept is not [.., { TakesArgument: true }, _];
                if (kept is [.., var brace, { Type: not STRING } only] && brace == group.Brace)
                {
                    (only.Space, only.End) = (brace.Space, token.Span.End);
                    kept.RemoveAt(kept.Count - 2);
                    continue;
                }

                if (group.IsOfFont || isEmpty)
                {
                    group.Brace.Type = Removed;
                    continue;
                }
            }

            if (font is null)
            {
                kept.Add(token);
            }
        }

        return kept.FindAll(token => token.Type != Removed);
    }

    private static string NameOf(PasteToken environment) => environment.Span.Text.Split('{', '}')[1].TrimEnd('*');

    private static void ReadEnvironments(List<PasteToken> tokens)
    {
        Stack<int> open = [];
        int lastRelation = -1, inScript = 0;
        for (int index = 0; index < tokens.Count; index++)
        {
            PasteToken token = tokens[index];

            // A relation in a subscript is the limit of a sum.
            inScript += token.Type == LBRACE && (inScript > 0 || (index > 0 && tokens[index - 1].Type == SUB)) ? 1
                : token.Type == RBRACE && inScript > 0 ? -1 : 0;
            lastRelation = token.IsRelation && inScript == 0 ? index : lastRelation;
            if (token.Type == BEGIN)
            {
                open.Push(index);
            }
            else if (token.Type == END)
            {
                string name = NameOf(token);
                int begin = open.TryPop(out int found) && NameOf(tokens[found]) == name ? found : throw NotWhole(token);
                if (Layouts.Contains(name) || (Grids.Contains(name) && lastRelation > begin))
                {
                    RemoveLayout(tokens, begin, index);
                }
                else if (!Matrices.Contains(name) && !Grids.Contains(name))
                {
                    throw Paste.Refusal(
                        tokens[begin].Span,
                        $"LaTeX's `{tokens[begin].Span.Excerpt}` has no counterpart here",
                        name is "vmatrix" or "Vmatrix" ? "it is a determinant or a norm; a matrix is a `bmatrix`" : "remove it");
                }
            }
        }

        if (open.TryPop(out int unclosed))
        {
            throw NotWhole(tokens[unclosed]);
        }
    }

    private static ModelException NotWhole(PasteToken part) => Paste.Refusal(
        part.Span,
        "this LaTeX environment is not whole",
        "paste all of it, from `\\begin` to `\\end`, and `fre check --fix` rewrites it");

    /// <summary>Leaves only the edges of a formula, without the tall brace that may stand before a model.</summary>
    private static void RemoveLayout(List<PasteToken> tokens, int begin, int end)
    {
        tokens[begin].Type = tokens[end].Type = MATH_EDGE;
        int Before(int index) =>
            index < 1 ? -1 : tokens.FindLastIndex(index - 1, each => each.Type is not (NEWLINE or AMPERSAND));

        int before = Before(begin);
        int after = tokens.FindIndex(end + 1, each => each.Type != NEWLINE);
        if (before >= 0 && after >= 0 && (tokens[before].Type, tokens[after].Type) is (LBRACE, RBRACE))
        {
            tokens[before].Type = tokens[after].Type = Removed;
            before = Before(before);
        }

        if (before >= 0 && tokens[before].Type == LSET)
        {
            tokens[before].Type = Removed;
            before = Before(before);
        }

        if (before >= 0 && (tokens[before].IsRelation || tokens[before].IsOperator))
        {
            throw Paste.Refusal(tokens[begin].Span, "a model has no values defined by cases", "write it with `max` or `min`");
        }
    }

    private static List<PasteToken> Symbols(Paste paste, List<PasteToken> tokens)
    {
        List<PasteToken> symbols = [];
        bool isModel = tokens.Exists(token => token.Type is SUBJECT_TO or AT_MOST or AT_LEAST or COMPOSE)
            || tokens.Exists(token => PastePunctuation.GoalOf(token.Word) is not null);
        List<PasteToken> parts = [.. tokens.SelectMany((token, index) => Parts(paste, token, tokens, index))];
        for (int index = 0; index < parts.Count; index++)
        {
            PasteToken token = parts[index];
            PasteToken? last = symbols.LastOrDefault(), next = parts.ElementAtOrDefault(index + 1);
            bool isT = token is { Type: WORD, Word: "T" } && !paste.Names.IsScalar("T");
            if (last?.Type == POWER && (isT || token.Type == TRANSPOSE) && symbols is not [.., { Type: NUMBER }, _])
            {
                token = new PasteToken(TRANSPOSE, last.Span with { End = token.End });
                paste.Note(token.Span, "a transpose is written `'`, not `{}`");
                symbols.RemoveAt(symbols.Count - 1);
            }
            else if (isT && !paste.Names.IsAssigned("T") && last is { Type: WORD or RPAREN or RBRACKET }
                && (last.Type == WORD ? last.Word is [_] && next?.Type == UNKNOWN : token.Space == Spacing.None))
            {
                // A PDF loses the raising of a transpose.
                token.Type = TRANSPOSE;
                paste.Note(token.Span, "a transpose is written `'`, not `{}`");
            }
            else if (last?.Type == POWER && token.Type == MINUS && next?.StartsValue != true)
            {
                token = new PasteToken(DECORATION, last.Span with { End = token.End });
                paste.Note(token.Span, "a name holds only letters, digits and `_`");
                symbols.RemoveAt(symbols.Count - 1);
            }
            else if (token.Type == UNKNOWN && last?.Type == NUMBER && next?.Word == "10"
                && parts.ElementAtOrDefault(index + 2)?.Type == POWER && parts.ElementAtOrDefault(index + 3)?.Type != NUMBER)
            {
                token.Type = TIMES;
                paste.Note(token.Span, "a product is written with `*`");
            }
            else if (isModel && last?.Type == UNKNOWN && token is { IsInteger: true, Space: Spacing.Plain }
                && last.Span.Characters is not ['_', ..] && symbols is not [.., { Type: SUB or LBRACKET or LBRACE }, _]
                && next?.Type != RBRACKET)
            {
                // A PDF gives x₃ as `x 3`.
                symbols.Add(token.Implied(SUB));
            }

            symbols.Add(token);
        }

        return symbols;
    }

    /// <summary>The symbols in a word that has no value and ends in a variable: <c>x12</c>, <c>cjxj</c>, <c>Ax</c>.</summary>
    private static List<PasteToken> Parts(Paste paste, PasteToken token, List<PasteToken> tokens, int index)
    {
        string word = token.Word;
        int at = word.LastIndexOf('x');
        if (token.Type != WORD || at < 0 || word.Length > 20 || token.Span.Characters is ['\\', ..]
            || paste.Names.IsAssigned(word))
        {
            return [token];
        }

        string head = word[..at];
        string tail = Spelling.Subscripted(word[at..])?[2..^1] ?? word[(at + 1)..];
        bool isNumbered = tail is [>= '1' and <= '9', ..] && tail.All(char.IsAsciiDigit);
        bool followsSub = index > 0 && tokens[index - 1].Type == SUB;
        bool hasSub = tokens.ElementAtOrDefault(index + 1)?.Type == SUB;
        string[]? before = head switch
        {
            "" => [],
            _ when paste.Language != ScriptLanguage.None => null,
            _ when head == "T" || paste.Names.IsAssigned(head) || Spelling.Subscripted(head) is not null => [head],
            [var letter, 'T'] => [letter.ToString(), "T"],
            [_] when followsSub && PasteToken.IsIndex(head) => [head],
            [_, var letter] when PasteToken.IsIndex(letter.ToString()) && (hasSub || tail == letter.ToString()) => [head],
            _ => null,
        };
        if (before is null || !(isNumbered || tail is "" or "n" || PasteToken.IsIndex(tail)))
        {
            return [token];
        }

        List<PasteToken> parts =
        [
            .. before.SelectMany(part => Parts(paste, new PasteToken(WORD, token.Span, part), [], 0)),
            new PasteToken(UNKNOWN, token.Span, "x"),
            .. tail == "" ? [] : (PasteToken[])[new(SUB, token.Span), new(isNumbered ? NUMBER : WORD, token.Span, tail)],
        ];
        parts[0].Space = token.Space;
        return parts;
    }
}
