using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using static DombiFre.Lang.Syntax.Generated.PasteLexer;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// The third stage: makes the tokens that depend on brackets and spaces, as StatementReader does for a model. It decides where a
/// statement or an entry ends, which words start a statement, and which brackets hold arguments.
/// </summary>
internal sealed partial class PastePunctuation
{
    private static readonly string[] Housekeeping =
        ["clear", "clearvars", "close", "clc", "clf", "format", "hold", "tic", "toc", "pkg", "warning", "exit", "library"];

    private static readonly string[] Commands =
    [
        "show", "expect", "sweep", "for", "parfor", "end", "record", "label", "tolerance", "explain", "drop", "restore",
        "composition", "solve", "pareto",
    ];

    private static readonly string[] Options = ["using", "within", "then", "from", "to", "step", "over", "averaged", "in"];

    private readonly Paste paste;
    private readonly List<PasteToken> tokens;
    private readonly List<PasteToken> output = [];

    // For each position: the end of the bracket that opens there; how many times x comes before it; and whether a relation
    // follows before the next comma or row.
    private readonly int[] closer;
    private readonly int[] unknownsBefore;
    private readonly bool[] hasRelationAhead;

    private readonly Stack<BracketKind> open = [];
    private readonly List<PasteToken> separators = [];
    private Clause clause = new();
    private bool subscriptsInParentheses;

    // A comma between digits that was read as a decimal comma, and one that was read as parting arguments.
    private PasteToken? decimalComma;
    private PasteToken? partingComma;

    private PastePunctuation(Paste paste, List<PasteToken> tokens)
    {
        (this.paste, this.tokens) = (paste, tokens);
        BracketBareRows();
        closer = new int[tokens.Count];
        unknownsBefore = new int[tokens.Count + 1];
        hasRelationAhead = new bool[tokens.Count + 1];
        LookAhead();
    }

    private PasteToken? Last => output.Count > 0 ? output[^1] : null;

    /// <exception cref="ModelException">A separator has two readings, or the brackets nest too deep.</exception>
    public static List<PasteToken> Read(Paste paste, List<PasteToken> tokens)
    {
        var reader = new PastePunctuation(paste, tokens);
        for (int index = 0; index < tokens.Count; index++)
        {
            index = reader.open.Count == 0 ? reader.ReadOutside(index) : reader.ReadInside(index);
        }

        if (reader.separators.Find(token => token.Type is COMMA or PERIOD) is { } stop)
        {
            paste.Note(stop.Span, "a statement does not end in `{}`");
        }

        if (reader is { decimalComma: not null, partingComma: { } comma })
        {
            paste.Guess(comma.Span, "this may be a decimal comma, like the one near it", "write decimals with a point");
        }

        return reader.output;
    }

    /// <summary>The keyword that a word stands for, if it can start an objective.</summary>
    public static string? GoalOf(string word) => word.ToLowerInvariant() switch
    {
        "min" or "minimize" or "minimise" or "minimum" => "minimize",
        "max" or "maximize" or "maximise" or "maximum" => "maximize",
        _ => null,
    };

    private PasteToken? At(int index) => index >= 0 && index < tokens.Count ? tokens[index] : null;

    private bool IsSeparator(int index) => At(index) is { } token
        && (token.Type is COMMA or SEMICOLON or PERIOD or ROW_END or NEWLINE or MATH_EDGE or AMPERSAND
            || (token is { Type: WORD, Word: "and" or "where" or "with" } && !paste.Names.IsAssigned(token.Word)));

    private void LookAhead()
    {
        Stack<int> openers = [];
        for (int index = 0; index < tokens.Count; index++)
        {
            unknownsBefore[index + 1] = unknownsBefore[index] + (tokens[index].Type == UNKNOWN ? 1 : 0);
            closer[index] = tokens[index].Opens ? tokens.Count - 1 : index;
            if (tokens[index].Opens)
            {
                openers.Push(index);
            }
            else if (tokens[index].Closes && openers.TryPop(out int opener))
            {
                closer[opener] = index;
            }

            if (openers.Count > Limits.Nesting)
            {
                throw ModelException.Silent();
            }
        }

        for (int index = tokens.Count - 1; index >= 0; index--)
        {
            bool stops = tokens[index].Type == SUBJECT_TO || (IsSeparator(index) && tokens[index].Type != AMPERSAND);
            hasRelationAhead[index] = tokens[index].IsRelation || (!stops && hasRelationAhead[closer[index] + 1]);
        }
    }

    /// <returns>The position of the last token that was taken.</returns>
    private int ReadOutside(int index)
    {
        PasteToken token = tokens[index];
        if (token.Type == COMMA && ContinuesCommand(index))
        {
            output.Add(new PasteToken(KEYWORD, token.Span, ","));
            return index;
        }

        if (IsSeparator(index))
        {
            separators.Add(token);
            return index;
        }

        if (IsEquationNumber(index))
        {
            paste.Note(token.Span.Through(tokens[closer[index]].Span), "a model does not number its equations");
            return closer[index];
        }

        if (token.Type == LPAREN && StartsQuantifier(index + 1) && tokens[closer[index]].Type == RPAREN)
        {
            tokens[closer[index]].Type = MATH_EDGE;
            separators.Add(token);
            return index;
        }

        if (clause.First is not null && EndsClause(index))
        {
            paste.Note(separators.FirstOrDefault(token).Span, "each statement goes on its own line");
            output.Add(new PasteToken(SEPARATOR, token.Span, separators is [{ Type: COMMA }] ? "," : ""));
            clause = new Clause { CountsIndex = clause.CountsIndex && !hasRelationAhead[index] };
        }

        separators.Clear();
        if (clause.First is null || (clause.First.Type == UNDERSET && Last == clause.HeadEnd && output[^1].Type != GOAL))
        {
            index = ReadHead(index);
            clause.First ??= Last;
            return index;
        }

        if (Last == clause.HeadEnd && token.Type is COLON)
        {
            paste.Note(token.Span, "no `:` follows the keyword");
            return index;
        }

        return ReadInClause(index);
    }

    private int ReadInClause(int index)
    {
        PasteToken token = tokens[index];
        string word = token.Type == WORD ? token.Word.ToLowerInvariant() : "";
        if (clause.First?.Word is "for" or "parfor" && index == tokens.Count - 1 && (token.Type == COLON || word == "do"))
        {
            paste.Note(token.Span, "a loop's first line does not end in `{}`");
            return index;
        }

        bool followsOption = Last is { Type: KEYWORD, Word: "then" or "averaged" };
        if (clause.First is not null
            && (followsOption || (Last!.EndsValue && token.Space != Spacing.None && Options.Contains(word))))
        {
            output.Add(new PasteToken(KEYWORD, token.Span, GoalOf(word) ?? word));
            return index;
        }

        clause.CountsIndex |= token.Type == EQUALS && Last == clause.First && PasteToken.IsIndex(Last?.Word ?? "");
        if (token.IsRelation)
        {
            clause.LastRelation = index;
        }

        if (token.IsInteger && !clause.CountsIndex && At(index + 1) is { Type: COMMA, Space: Spacing.None }
            && At(index + 2) is { IsInteger: true, Space: Spacing.None } && Last?.Type != SUB)
        {
            Add(index, DecimalComma(index));
            return index + 2;
        }

        Add(index, token);
        return index;
    }

    private PasteToken DecimalComma(int index)
    {
        (PasteToken whole, PasteToken fraction) = (tokens[index], tokens[index + 2]);
        var number =
            new PasteToken(NUMBER, whole.Span.Through(fraction.Span), $"{whole.Word}.{fraction.Word}") { Space = whole.Space };
        if (DecimalCommas.MayBeThousands(whole.Word, fraction.Word))
        {
            throw Paste.Refusal(
                number.Span,
                $"`{number.Span.Excerpt}` may be {whole.Word}{fraction.Word} or {number.Word}",
                "write the one that is meant");
        }

        return paste.IsLatex || clause.First?.Type is GOAL or SUBJECT_TO || unknownsBefore[^1] > 0
            ? decimalComma = number
            : throw ModelException.Silent();
    }

    /// <summary>Reads the first token of a statement, which may be a keyword in some spelling.</summary>
    private int ReadHead(int index)
    {
        PasteToken token = tokens[index];
        PasteToken? next = At(index + 1);
        string word = token.Type == WORD && next?.IsRelation != true ? token.Word.ToLowerInvariant() : "";
        bool isCall = next is { Opens: true, Space: Spacing.None };
        int last = index;
        if (GoalOf(word) is { } goal && (word.Length == goal.Length || !IsCallOfExtreme(index)))
        {
            token = new PasteToken(GOAL, token.Span, goal);
            if (word.Length != goal.Length)
            {
                paste.Note(token.Span, "an objective starts with `minimize` or `maximize`, not `{}`");
            }
        }
        else if (word == "st" && !paste.Names.IsAssigned(token.Word))
        {
            token.Type = SUBJECT_TO;
            paste.Note(token.Span, "`{}` is spelled `subject to` here");
        }
        else if (word == "tnorm" || (word == "t" && next is { Type: MINUS or SUB } or { Word: "norm" }
            && At(last = index + (next.Type == WORD ? 1 : 2))?.Word == "norm" && At(last + 1)?.Type is WORD or COLON))
        {
            token = new PasteToken(TNORM, token.Span.Through(tokens[last].Span));
            if (last > index)
            {
                paste.Note(token.Span, "`{}` is spelled `tnorm` here");
            }

            index = last;
        }
        else if (word == "for" && output.Count > 0 && (next?.Word is "all" or "each" || unknownsBefore[index] > 0))
        {
            token.Type = FORALL;
            index += next?.Word is "all" or "each" ? 1 : 0;
        }
        else if (Housekeeping.Contains(word) && !paste.Names.IsAssigned(token.Word))
        {
            token.Type = HOUSEKEEPING;
            paste.Note(token.Span, "`{}` belongs to a script, and a model does not need it");
        }
        else if (Commands.Contains(word) && !(isCall && paste.Names.IsAssigned(token.Word)))
        {
            token = new PasteToken(KEYWORD, token.Span, word);
        }
        else if (token.Type is not (SUBJECT_TO or FORALL or UNDERSET))
        {
            return ReadInClause(index);
        }

        output.Add(token);
        int script = token.Type == UNDERSET ? index + 1 : At(index + 1)?.Type == SUB ? index + 2 : -1;
        clause.HeadEnd = token.Type == HOUSEKEEPING ? null : At(script) is null ? token : tokens[closer[script]];
        clause.IsObjective |= token.Type == GOAL;
        return index;
    }

    /// <summary>Whether <c>max</c> is the function, as in <c>max(a, b)</c>, and not the start of <c>max (a + b)/2</c>.</summary>
    private bool IsCallOfExtreme(int index)
    {
        if (At(index + 1) is not { Opens: true, Type: not BEGIN })
        {
            return At(index + 1) is null && paste.Names.IsAssigned(tokens[index].Word);
        }

        bool hasComma = false;
        for (int inside = index + 2; inside < closer[index + 1]; inside = closer[inside] + 1)
        {
            hasComma |= tokens[inside].Type == COMMA;
        }

        return (hasComma && tokens[index + 1].Type != LBRACKET) || hasRelationAhead[index];
    }

    private bool ContinuesCommand(int comma) => clause.First is { Type: KEYWORD } first
        && (first.Word == "record" || (first.Word == "for" && At(comma + 2)?.Word == "in"));

    /// <summary><c>j = 1, …, n</c> or <c>j ∈ J</c>, after a constraint.</summary>
    private bool StartsQuantifier(int index) => clause.LastRelation >= 0 && unknownsBefore[Math.Min(index, tokens.Count)] > 0
        && (At(index)?.Type == FORALL || (PasteToken.IsIndex(At(index)?.Word ?? "") && At(index + 1)?.Type is EQUALS or IN));

    /// <summary>The <c>(3)</c>, <c>(2.1)</c> or <c>(4a)</c> at the end of a paper's line.</summary>
    private bool IsEquationNumber(int index)
    {
        int end = closer[index];
        bool isShaped = tokens[index].Type == LPAREN && tokens[end].Type == RPAREN
            && At(index + 1) is { Type: NUMBER, Word: [>= '1' and <= '9', ..] }
            && (end == index + 2 || (end == index + 3 && tokens[index + 2] is { Word: [_], Type: WORD, Space: Spacing.None }));
        if (!isShaped || !(At(end + 1) is null || IsSeparator(end + 1)) || Last is not { EndsValue: true } last)
        {
            return false;
        }

        // After a space alone it could also be a factor, the argument of `sqrt (2)`, or Octave's subscript in `x (1) + x (2)`.
        bool mayBelong = last.Type switch
        {
            WORD => last.Word is not [_] && !paste.Names.IsAssigned(last.Word),
            NUMBER => clause.IsObjective && output[^2].Type is not (SUB or POWER),
            _ => last.Type == UNKNOWN && subscriptsInParentheses,
        };
        return separators.Count > 0 || tokens[index].Space == Spacing.Wide || (tokens[index].Space == Spacing.Plain
            && !paste.IsLatex && !mayBelong && (unknownsBefore[index] > 0 || last.Type is RBRACKET or TRANSPOSE));
    }

    /// <summary>
    /// Whether a new statement starts. A split in the wrong place leaves a part that is no statement, and so is refused: a
    /// lone variable counts only before a comma. The exception is a split before a sign, where both readings can be whole.
    /// </summary>
    private bool EndsClause(int index)
    {
        PasteToken token = tokens[index];
        if (Last == clause.HeadEnd && Last!.Type != KEYWORD)
        {
            return false;
        }

        if (token.Type is SUBJECT_TO or FORALL || (token.Word == "for" && clause.LastRelation >= 0 && Last!.EndsValue)
            || separators.Exists(each => each.Type is COMMA or SEMICOLON or PERIOD or WORD or LPAREN)
            || (Last!.EndsValue && StartsQuantifier(index)) || (separators.Count > 0 && Last.Type is IMPORT or HOUSEKEEPING))
        {
            return true;
        }

        if (!Last.EndsValue || (separators is [] && token.Space != Spacing.Wide) || Options.Contains(token.Word))
        {
            return false;
        }

        if (token.IsSign && !paste.IsLatex && unknownsBefore[^1] == 0)
        {
            // In a script, a line that starts with a sign is a statement of its own.
            throw ModelException.Silent();
        }

        bool isWhole = clause.IsObjective || clause.LastRelation >= 0;
        if (!token.IsSign || !isWhole || (separators.TrueForAll(each => each.Type == AMPERSAND) && token.Space != Spacing.Wide))
        {
            return token.StartsValue || token.Type == UNDERSET;
        }

        if (!hasRelationAhead[index])
        {
            clause.HasWrapped = true;
            return false;
        }

        bool endsInUnknown = !clause.IsObjective && unknownsBefore[index] > unknownsBefore[clause.LastRelation];
        return token.Type == MINUS && !clause.HasWrapped && !endsInUnknown ? true : throw Paste.Refusal(
            token.Span,
            $"this `{token.Span.Text}` may start a constraint, or continue the line before",
            "end each statement with a comma, or put each on one line");
    }

    /// <summary>What is known about the statement that is being read.</summary>
    private sealed class Clause
    {
        public PasteToken? First { get; set; }

        /// <summary>The last token of its keyword, or of the keyword's subscript. No statement ends there.</summary>
        public PasteToken? HeadEnd { get; set; }

        public int LastRelation { get; set; } = -1;

        public bool IsObjective { get; set; }

        /// <summary>Whether it has gone on to a line that starts with a sign.</summary>
        public bool HasWrapped { get; set; }

        /// <summary>Whether it is part of <c>j = 1,2,3</c>, whose commas are not decimal commas.</summary>
        public bool CountsIndex { get; set; }
    }
}
