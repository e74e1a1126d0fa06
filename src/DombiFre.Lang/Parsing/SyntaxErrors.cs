using Antlr4.Runtime;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.ForeignNotation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.FreLexer;

namespace DombiFre.Lang.Parsing;

/// <summary>Says, in the user's terms, why a statement did not parse. Other notations are for <see cref="Translator"/>.</summary>
internal sealed class SyntaxErrors(SourceText source, List<IToken> tokens)
{
    private const string OwnWords = "`fre help operators` and `fre help functions` list what a model can use";

    private static readonly string[] ControlWords = ["if", "else", "elseif", "while", "switch", "function", "def", "return"];
    private static readonly string[] ResultFormats = [".csv", ".xlsx", ".tex", ".md"];

    /// <summary>The cause, if it is a mistake of a known kind.</summary>
    /// <param name="stuck">The position of the first token that the parser could not take.</param>
    public Diagnostic? KnownMistake(int stuck) =>
        FileCommand() ?? Question() ?? ControlFlow() ?? MisspeltKeyword() ?? UnclosedString() ?? Ellipsis() ?? Continuation()
        ?? DecimalComma(stuck) ?? ReservedName() ?? UnknownTopic() ?? PowerOfPower(stuck);

    /// <summary>A bad string or character can take a closing bracket with it, and is then the real fault.</summary>
    public Diagnostic RootCause(Diagnostic bracketError)
    {
        int lineEnd = source.LineAt(bracketError.Span!.Value.Start).End;
        var line = new SyntaxErrors(source, tokens.FindAll(token => token.StartIndex < lineEnd));
        return UnclosedString() ?? line.CommentOverBracket() ?? line.BadCharacter() ?? bracketError;
    }

    /// <summary>Says where the parser stopped, and how such a statement is written.</summary>
    public Diagnostic Unexpected(int stuck)
    {
        SourceSpan span = SpanAt(stuck);
        string? usage = Tokens.IsKeyword(TypeAt(0)) && TypeAt(1) != EQUALS ? StatementHelp.Find(SpanAt(0).Text)?.Usage : null;
        (string message, string? help) = TypeAt(stuck) switch
        {
            TokenConstants.EOF =>
                ($"the statement is unfinished after `{SpanAt(tokens.Count - 1).Excerpt}`", usage ?? "add what is missing"),
            RBRACKET or RPAREN when !tokens.Take(stuck).Any(token => token.Type is LBRACKET or INDEX or LPAREN) =>
                ($"this `{span.Text}` has no opening bracket", "remove it, or add the opening bracket"),
            RBRACKET or COMMA when TypeAt(stuck - 1) == COLON =>
                ("this range has no last value", "add one, as in `2:5` or `x[2:end]`"),
            _ when Tokens.IsOperator(TypeAt(stuck - 1)) || TypeAt(stuck - 1) is COMMA || Tokens.IsRelation(TypeAt(stuck - 1)) =>
                ($"a value is missing after `{SpanAt(stuck - 1).Text}`", usage ?? "add it, or remove the symbol"),
            _ when Tokens.EndsValue(TypeAt(stuck - 1)) && Tokens.StartsValue(TypeAt(stuck)) => (
                $"`{span.Excerpt}` does not belong here",
                usage ?? "put an operator between two values, the entries of a vector in `[` and `]`, "
                    + "and each statement on its own line"),
            NEWLINE or GAP => ("this entry is unfinished", "add what is missing"),
            _ => ($"`{span.Excerpt}` does not belong here", usage ?? "a statement is an assignment, a declaration or a command"),
        };
        return BadCharacter() ?? Codes.UnexpectedText.At(span, message, help);
    }

    private int TypeAt(int index) => index >= 0 && index < tokens.Count ? tokens[index].Type : TokenConstants.EOF;

    private SourceSpan SpanAt(int index) =>
        index < tokens.Count ? source.Span(tokens[index]) : source.Span(tokens[^1].StopIndex + 1, tokens[^1].StopIndex + 1);

    private SourceSpan From(int index) => source.Span(tokens[index], tokens[^1]);

    private Diagnostic? UnclosedString() => tokens.Find(token => token.Type == UNCLOSED_STRING) is { } text
        ? Codes.UnclosedString.At(source.Span(text), "this string has no closing quote", "end it with `\"` on the same line")
        : null;

    private Diagnostic? CommentOverBracket() =>
        tokens is [.., { Type: STRAY } last] && source.Span(last) is { Characters: ['%' or '/', .., ']' or ')'] } comment
            ? Codes.ForeignSpelling.At(
                comment,
                $"this comment runs to the end of the line, and hides the `{comment.Characters[^1]}`",
                "close the bracket first, and start the comment with `#`")
            : null;

    private Diagnostic? BadCharacter()
    {
        int index = tokens.FindIndex(token => token.Type == STRAY);
        if (index < 0)
        {
            return null;
        }

        SourceSpan span = SpanAt(index);
        Diagnostic Stray(string what, string help = "remove it, or start a comment with `#`") =>
            Codes.StrayCharacter.At(span, $"{what} has no meaning here", help);

        return span.Characters switch
        {
            "%" when TypeAt(index - 1) == NUMBER && tokens[index - 1].Touches(tokens[index]) => Percentage(SpanAt(index - 1)),
            ['%', ..] or ['/', ..] or ['\'', ..] or ['.', '.', '.', ..] => null,
            "." when TypeAt(index - 1) == NAME && Tokens.IsName(TypeAt(index + 1)) && tokens[index].Touches(tokens[index + 1]) =>
                Codes.ForeignSpelling.At(
                    SpanAt(index - 1).Through(SpanAt(index + 1)),
                    "a model has no modules, fields or methods",
                    OwnWords),
            "∈" => Stray("`∈`", "variables are continuous, and bounds are written `subject to 0.2 <= x <= 0.8`"),
            "&" => Stray("`&`", "put a space or a comma between entries, and a number in every cell"),
            "{" or "}" => Stray($"`{span.Text}`", "matrices and lists go in `[` and `]`"),
            ['²' or '³' or '¹' or '⁰' or (>= '⁴' and <= '⁻'), ..] =>
                Stray($"`{span.Excerpt}`", "a power is written with `^`, as in `v^2` or `10^-3`"),
            "|" => Stray("`|`", "an absolute value is written `abs(v)`"),
            [> ' ' and <= '~', ..] or [>= '\u2200' and <= '\u22FF'] => Stray($"`{span.Excerpt}`"),
            _ => Stray($"the character U+{(int)span.Characters[0]:X4}"),
        };
    }

    /// <summary>It is a guess, as in MATLAB the sign starts a comment.</summary>
    private static Diagnostic Percentage(SourceSpan number)
    {
        SourceSpan span = number with { End = number.End + 1 };
        string fraction = $"{number.Text}/100";
        return Codes.ForeignSpelling
            .At(span, "a model has no percentages", $"write `{fraction}`, or start a comment with `#`").WithGuess(span, fraction);
    }

    /// <summary>Dots that stand for entries which were not printed.</summary>
    private Diagnostic? Ellipsis()
    {
        bool IsDots(IToken token) => token.Type == STRAY && source.Span(token).Characters is "..." or "…" or "⋯" or "⋮" or "⋱";

        if (tokens.Find(IsDots) is not { } dots)
        {
            return null;
        }

        SourceSpan span = source.Span(dots);
        return dots == tokens[^1] && span.Text == "..."
            ? Codes.UnexpectedText.At(span, "`...` continues the line, but no line follows", "add the rest of the statement")
            : Codes.UnexpectedText.At(
                span,
                $"`{span.Text}` stands for entries that were left out, and the model needs all of them",
                "write them all out, or `load` the matrix from a file, which NumPy writes with `np.savetxt`");
    }

    private Diagnostic? Continuation() =>
        Tokens.IsOperator(TypeAt(0)) || Tokens.IsRelation(TypeAt(0)) || TypeAt(0) is USING or WITHIN or THEN or AVERAGED
            ? TypeAt(0) is PLUS or MINUS || TypeAt(1) == EQUALS
                ? null
                : Fixes.ContinuationOfLastLine(SpanAt(0), isSure: !Tokens.IsOperator(TypeAt(1)) || TypeAt(1) is PLUS or MINUS)
            : null;

    private Diagnostic? DecimalComma(int stuck) =>
        TypeAt(stuck) == COMMA && DecimalCommas.IsBetweenDigits(source, SpanAt(stuck).Start) && TypeAt(stuck + 2) != COMMA
            ? DecimalCommas.At(SpanAt(stuck - 1).Through(SpanAt(stuck + 1)))
            : null;

    private Diagnostic? PowerOfPower(int stuck) => TypeAt(stuck) is POWER or DOT_POWER && Tokens.EndsValue(TypeAt(stuck - 1))
        ? Codes.UnexpectedText.At(
            SpanAt(stuck), "a power of a power needs parentheses", "MATLAB reads `a^b^c` as `(a^b)^c`, and Python as `a^(b^c)`")
        : null;

    private Diagnostic? Question()
    {
        if (SpanAt(0).Characters is not "?")
        {
            return null;
        }

        string help = tokens.Count > 1 ? $"help {From(1).Excerpt}" : "help";
        return Codes.ForeignSpelling
            .At(From(0), "`?` is spelled `help` here", $"type `{help}` in the REPL, or `fre {help}` in a shell");
    }

    private Diagnostic? ControlFlow() => TypeAt(0) == NAME && TypeAt(1) != EQUALS && ControlWords.Contains(SpanAt(0).Text)
        ? Codes.ForeignSpelling.At(
            SpanAt(0), $"a model has no `{SpanAt(0).Text}`", "its statements run in order, and only `for` repeats them")
        : null;

    /// <summary><c>save</c>, <c>open</c> or <c>write</c> with anything but one file's name in quotes.</summary>
    public Diagnostic? FileCommand()
    {
        if (TypeAt(0) is not (OPEN or SAVE or WRITE) || TypeAt(1) is EQUALS or INDEX or UNCLOSED_STRING or TokenConstants.EOF)
        {
            return null;
        }

        IToken[] parts = [.. tokens.Skip(1).Where(token => token.Type is not (LPAREN or RPAREN or COMMA))];
        if (TypeAt(0) != OPEN && parts is [_, _] && Array.Find(parts, token => token.Type == STRING) is { } file
            && Array.Find(parts, token => token.Type is NAME or UNKNOWN) is { } value)
        {
            string both = $"show {source.Span(value).Text}; write {source.Span(file).Text}";
            string does = TypeAt(0) == SAVE ? "`save` writes the model" : "`write` writes the results so far";
            return Codes.UnexpectedText.At(From(0), $"{does}, and takes only a file's name", $"in the REPL, type `{both}`");
        }

        if (tokens.Exists(token => token.Type == STRING) && parts.Length > 1)
        {
            return null;
        }

        string path = parts is [{ Type: STRING } only]
            ? Quoting.Unquote(source.Span(only).Text)
            : From(1).Text.Trim('\'', '(', ')');
        bool isResult = TypeAt(0) == SAVE && ResultFormats.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        string right = $"{(isResult ? "write" : SpanAt(0).Text)} {Quoting.Quote(path)}";
        if (TypeAt(0) != OPEN && parts is [{ Type: UNKNOWN }])
        {
            right = "show x; write \"x.csv\"";
        }

        return Codes.ForeignSpelling
            .At(From(1), $"`{SpanAt(0).Text}` takes a file's name in double quotes", $"in the REPL, type `{right}`");
    }

    private Diagnostic? MisspeltKeyword()
    {
        if (TypeAt(0) != NAME || !Tokens.StartsValue(TypeAt(1)) || TypeAt(1) == LPAREN)
        {
            return null;
        }

        SourceSpan first = SpanAt(0);
        string? meant = Spelling.Closest(first.Text, StatementHelp.All.Select(entry => entry.Name.Split(' ')[0]));
        Diagnostic error = Codes.UnexpectedText.At(
            first, $"no statement starts with `{first.Excerpt}`", "write `name = value` to assign, or start a comment with `#`");
        return meant is null && tokens.Exists(token => token.Type == STRAY)
            && tokens.Exists(token => Tokens.IsRelation(token.Type))
            ? null
            : error.Suggesting(first, meant);
    }

    private Diagnostic? ReservedName() => (TypeAt(0), TypeAt(1)) switch
    {
        (UNKNOWN, EQUALS) => Codes.ReservedName.At(
            SpanAt(0),
            "`x` is the unknown, and cannot be assigned",
            "choose another name, such as `x0`, or fix it with `subject to x = ...`"),
        (COMPOSE, EQUALS) =>
            Codes.ReservedName.At(SpanAt(0), "`o` means composition, and cannot be assigned", "choose another name"),
        (FOR, UNKNOWN) => Codes.ReservedName.At(SpanAt(1), "`x` is the unknown, and a loop cannot set it", "choose another name"),
        _ => null,
    };

    private Diagnostic? UnknownTopic()
    {
        if (tokens is not [{ Type: EXPLAIN }, var word] || !Tokens.IsName(word.Type) || word.Type == ROW)
        {
            return null;
        }

        SourceSpan span = SpanAt(1);
        string forms = string.Join(", ", StatementHelp.Topics.Select(topic => $"`{topic.Forms[0]}`"));
        string? meant = Spelling.Subscripted(span.Text)
            ?? Spelling.Closest(span.Text, StatementHelp.Topics.Select(topic => topic.Name));
        return Codes.UnexpectedText
            .At(span, $"`{span.Excerpt}` is not a topic of `explain`", $"the forms are {forms} and `explain s1[2]`")
            .Suggesting(span, meant);
    }
}
