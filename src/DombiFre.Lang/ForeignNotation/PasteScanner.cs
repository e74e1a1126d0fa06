using System.Text;
using Antlr4.Runtime;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.PasteLexer;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// The first stage: reads the tokens, notes those that are foreign, and sets comments and spaces aside. It ends the translation
/// at a token that it does not know.
/// </summary>
internal sealed class PasteScanner
{
    private const string OwnWords = "`fre help operators` and `fre help functions` list what a model can use";

    private readonly Paste paste;
    private readonly SourceText source;
    private readonly ForeignSpans foreign;
    private readonly TextStream stream;
    private readonly PasteLexer lexer;
    private readonly List<PasteToken> tokens = [];
    private Spacing space;
    private int lists;
    private int nameEnd;

    private PasteScanner(Paste paste)
    {
        (this.paste, source) = (paste, paste.Span.Source);
        foreign = new ForeignSpans(source.Text);
        stream = new TextStream(source.Text, paste.Span.End);
        lexer = new PasteLexer(stream, TextWriter.Null, TextWriter.Null);
        stream.Seek(paste.Span.Start);
    }

    private PasteToken? Last => tokens.Count > 0 ? tokens[^1] : null;

    /// <exception cref="ModelException">A token is unknown.</exception>
    public static List<PasteToken> Scan(Paste paste)
    {
        var scanner = new PasteScanner(paste);
        for (IToken token; (token = scanner.lexer.NextToken()).Type != TokenConstants.EOF;)
        {
            SourceSpan span = scanner.source.Span(token);
            if (scanner.tokens.Count > Limits.Tokens)
            {
                throw Paste.Refusal(span, "this paste is too long to translate", "keep large data in files, and `load` them");
            }

            if (!scanner.ReadComment(token.Type, span) && !scanner.ReadQuoted(span) && !scanner.ReadName(token.Type, span))
            {
                scanner.Describe(token.Type, span);
                scanner.Read(token.Type, span);
            }
        }

        return scanner.tokens;
    }

    /// <summary>Unicode has thirteen mathematical alphabets, each A to Z and then a to z, with the italic h apart.</summary>
    private static string PlainLetters(string word) => Ascii.IsValid(word) ? word : string.Concat(
        word.EnumerateRunes().Select(letter => letter.Value switch
        {
            >= 0x1D400 and <= 0x1D6A3 when (letter.Value - 0x1D400) % 52 is var index =>
                ((char)(index < 26 ? 'A' + index : 'a' + index - 26)).ToString(),
            0x210E => "h",
            _ => letter.ToString(),
        }));

    private void Read(int type, SourceSpan span)
    {
        switch (type)
        {
            case SPACE or BRACKET_PIECE:
                Widen(Spacing.Plain);
                break;
            case THIN_SPACE when span.Characters is not "~" || paste.IsLatex || Last?.EndsValue == true:
                Widen(Spacing.Thin);
                break;
            case WIDE_SPACE:
                Widen(Spacing.Wide);
                break;
            case LAYOUT or SIZE:
            case PROMPT when tokens is []:
                break;
            case PERIOD when Last is { IsInteger: true } && space == Spacing.None && lists > 0:
                // NumPy's `1.`
                break;
            case PERIOD when span.End < paste.Span.End && char.IsLetter(source.Text[span.End]):
                throw Paste.Refusal(span, "a model has no modules, fields or methods", OwnWords);
            case NUMBER or GROUPED_NUMBER:
                ReadNumber(type, span);
                break;
            case WORD or QUALIFIED_NAME:
                Add(span.Characters is "x" ? UNKNOWN : WORD, span, PlainLetters(span.Text));
                break;
            case LATEX_NAME:
            case RING when span.Characters is ['\\', .. var name] && paste.Names.IsAssigned(name.ToString()):
                Add(WORD, span, span.Characters is @"\ln" ? "log" : span.Text[1..]);
                break;
            case STRING:
                Add(STRING, span, Quoting.Unquote(span.Text));
                break;
            case UNKNOWN_COMMAND:
                throw Paste.Refusal(span, $"LaTeX's `{span.Excerpt}` has no counterpart here", OwnWords);
            case STRAY or THIN_SPACE or PROMPT:
                // With nothing foreign before it, the model's parser has the better message.
                throw paste.Mistake is null
                    ? ModelException.Silent()
                    : Paste.Refusal(span, $"`{span.Excerpt}` has no meaning here", OwnWords);
            default:
                lists += type is LBRACKET or LPAREN ? 1 : type is RBRACKET or RPAREN ? -1 : 0;
                Add(type, span, "");
                break;
        }
    }

    private void Widen(Spacing width) => space = width > space ? width : space;

    private void Add(int type, SourceSpan span, string word)
    {
        tokens.Add(new PasteToken(type, span, word) { Space = space });
        space = Spacing.None;
    }

    private void ReadNumber(int type, SourceSpan span)
    {
        if (Last?.Type == FRACTION && span.Characters is [>= '0' and <= '9', >= '0' and <= '9', ..])
        {
            // `\frac12` is a half.
            span = span with { End = span.Start + 1 };
            stream.Seek(span.End);
        }

        if (span.Text.Split("{,}") is [var whole, var fraction] && DecimalCommas.MayBeThousands(whole, fraction))
        {
            throw Paste.Refusal(
                span, $"`{span.Excerpt}` may be {whole}{fraction} or {whole}.{fraction}", "write the one that is meant");
        }

        string digits = span.Text.Replace("{,}", ".", StringComparison.Ordinal).Replace("{.}", ".", StringComparison.Ordinal)
            .Replace(@"\,", "", StringComparison.Ordinal);
        if (type == GROUPED_NUMBER && !(Last?.Type is AMPERSAND || source.Text.AsSpan(span.End).TrimStart(' ') is ['&', ..]))
        {
            paste.Guess(span, $"`{span.Excerpt}` may be one number or several", $"write `{digits}`, or put commas between them");
        }

        Add(NUMBER, span, Ascii.IsValid(digits) ? digits : string.Concat(digits.Select(each => char.IsAscii(each) ? each : '-')));
    }

    /// <summary>Takes a name of the model's own whole, though a paper would read <c>a_2b</c> as a product.</summary>
    private bool ReadName(int type, SourceSpan span)
    {
        if (type is not (WORD or SUB or RING or SUM) || span.Start < nameEnd || span.Characters is ['\\', ..]
            || (type == SUB && space == Spacing.None && Last is { } last && (last.EndsValue || last.Type is SUM or PRODUCT)))
        {
            return false;
        }

        ReadOnlySpan<char> rest = source.Text.AsSpan(span.Start..paste.Span.End);
        int length = 0;
        while (length < rest.Length && (char.IsLetterOrDigit(rest[length]) || rest[length] == '_'))
        {
            length++;
        }

        nameEnd = span.Start + length;
        string name = rest[..length].ToString();
        bool isCalled = rest[length..] is ['(', ..] && name.IndexOf('_', StringComparison.Ordinal) > 2;
        if (nameEnd < span.End || !(paste.Names.IsAssigned(name) || isCalled))
        {
            return false;
        }

        Add(WORD, span with { End = nameEnd }, name);
        stream.Seek(nameEnd);
        return true;
    }

    /// <summary>A quote after a value transposes it, unless a space in a list comes between, as in MATLAB.</summary>
    private bool ReadQuoted(SourceSpan quote)
    {
        bool transposes = Last?.EndsValue == true && (space == Spacing.None || (lists == 0 && Last.Type != STRING));
        if (quote.Characters is not ("'" or "\u2018") || transposes || foreign.EndOfQuoted(quote.Start) is not int end
            || end > paste.Span.End)
        {
            return false;
        }

        SourceSpan span = quote with { End = end };
        string text = span.Text[1..^1].Replace("''", "'", StringComparison.Ordinal);
        paste.Note(span, "a string goes in double quotes; `'` means transpose");
        paste.Requoted.Add(new Fix(span, Quoting.Quote(text)));
        Add(STRING, span, text);
        stream.Seek(end);
        return true;
    }

    private bool ReadComment(int type, SourceSpan span)
    {
        if (type is COMMENT or CONTINUATION)
        {
            if (span.Text.IndexOf('#', StringComparison.Ordinal) is >= 0 and int sign)
            {
                paste.Comments.Enqueue(new Fix(span, span.Text[sign..].TrimEnd('\r', '\n')));
            }

            Widen(Spacing.Plain);
            return true;
        }

        if (type == DOTS && foreign.EndOfRemark(span.Start) is int lineEnd && lineEnd <= paste.Span.End)
        {
            SourceSpan remark = source.Span(span.End, lineEnd);
            paste.Note(span with { End = lineEnd }, "only a `#` comment may follow `...` on its line");
            if (MayBeOperand(remark))
            {
                paste.Guess(span, "`...` may continue the line, or stand for entries that were left out", "write them all out");
            }

            SetAside(remark, " ", "# " + remark.Text.TrimStart(' ', '\t', '%'));
            stream.Seek(Math.Min(paste.Span.End, foreign.StartOfNextLine(lineEnd)));
            return true;
        }

        return type is STRAY or DIVIDE && ReadForeignComment(span);
    }

    private bool ReadForeignComment(SourceSpan first)
    {
        if (foreign.EndOfOperator(first.Start) is int stop)
        {
            SourceSpan symbol = first with { End = stop };
            throw Paste.Refusal(symbol, $"R's `{symbol.Excerpt}` has no counterpart here", OwnWords);
        }

        if (foreign.EndOfComment(first.Start) is not int end || end > paste.Span.End)
        {
            return false;
        }

        SourceSpan comment = first with { End = end };
        string text = comment.Text.TrimStart(first.Characters[0]);
        SourceSpan sign = comment with { End = end - text.Length };
        if (foreign.IsUnclosedBlock(first.Start))
        {
            throw Paste.Refusal(comment, "this block comment is never closed", "end it with `%}` on a line of its own");
        }

        bool followsOperand = !paste.IsLatex && tokens is [{ Word: not ("tnorm" or "composition") }, .., { EndsValue: true }];
        if (followsOperand && Last!.Type == NUMBER && sign.Characters is "%" && text.Trim() is [] or [',' or ']' or ')', ..])
        {
            throw Paste.Refusal(sign, "`%` may start a comment, or be a percentage", "write it like `85/100`, or use `#`");
        }

        if (followsOperand && MayBeOperand(comment with { Start = sign.End }))
        {
            throw Paste.Refusal(
                sign,
                $"`{sign.Excerpt}` may start a comment, or be arithmetic of Python or R",
                "start a comment with `#`; a model has no remainder or whole-number division");
        }

        paste.Note(sign, "a comment starts with `#`, not `{}`");
        SetAside(comment, "", "#" + LineBreaks.Replace(text, LineBreaks.Of(text) + "# "));
        stream.Seek(end);
        return true;
    }

    private void SetAside(SourceSpan comment, string lead, string text)
    {
        paste.Requoted.Add(new Fix(comment, lead + text));
        paste.Comments.Enqueue(new Fix(comment, text));
        Widen(Spacing.Plain);
    }

    /// <summary>
    /// Whether the text of a comment could be code: it starts with a value, and has no two words in a row as prose has.
    /// </summary>
    private bool MayBeOperand(SourceSpan text)
    {
        IToken[] words = [.. Lexeme.TokensIn(text).TakeWhile(word => word.Type is not (FreLexer.COMMENT or FreLexer.SEMICOLON))];
        static bool IsWord(IToken token) => Tokens.IsName(token.Type) || token.Type is FreLexer.NUMBER or FreLexer.UNKNOWN;

        // Where the value before the sign is itself unknown, so may the one after it be.
        bool followsUnknown = tokens is [_, { Type: EQUALS or ASSIGN }, .., { Type: WORD, Word: not "T" and var name }]
            && !paste.Names.IsAssigned(name);
        bool MayHaveValue(SourceSpan word) =>
            followsUnknown || paste.Names.IsAssigned(word.Text) || word.Text == "pi"
            || Spelling.Subscripted(word.Text) is not null
            || source.Text.AsSpan(word.End) is ['(' or '[', ..] or ['.', >= 'a' and <= 'z', ..];

        return words.FirstOrDefault(
                word => word.Type is not (FreLexer.LPAREN or FreLexer.LBRACKET or FreLexer.MINUS or FreLexer.PLUS))
            is { } first && IsWord(first) && (!Tokens.IsName(first.Type) || MayHaveValue(source.Span(first)))
            && !words.Zip(words.Skip(1)).Any(pair => IsWord(pair.First) && IsWord(pair.Second));
    }

    /// <summary>Notes a token that a model spells otherwise, and what it shows about the language of the text.</summary>
    private void Describe(int type, SourceSpan span)
    {
        ReadOnlySpan<char> text = span.Characters;
        bool isLatex = text is ['\\' or '$' or '&', ..] || (type is NUMBER or GROUPED_NUMBER && text.ContainsAny('{', '\\'))
            || (type == DECORATION && text.Contains('{'));
        paste.IsLatex |= isLatex || (type == LBRACE && Last?.Type is SUB or POWER);
        paste.IsFormula |= type is MATH_EDGE or BEGIN or SIZE;

        bool isNumPy = type == IMPORT || (type == QUALIFIED_NAME && text is not "read.csv")
            || (text is "array" && source.Text.AsSpan(span.End) is ['(', '[', ..]);
        bool isR = text is "<-" or "%*%" or "read.csv";
        paste.IsFromScript |= isNumPy || isR || text is "@" or ".T";
        paste.Language = isR ? ScriptLanguage.R
            : isNumPy || (text is "@" or "**" or ".T" && paste.Language == ScriptLanguage.None) ? ScriptLanguage.NumPy
            : paste.Language;

        string? message = type switch
        {
            STRAY => null,
            BEGIN when text.Contains("matrix", StringComparison.Ordinal) =>
                "a matrix goes in `[` and `]`, with a line or `;` for each row, and not in LaTeX's `{}`",
            _ when isLatex => "`{}` is LaTeX, which a model does not read",
            SUBJECT_TO when !text.Equals("subject to", StringComparison.OrdinalIgnoreCase) => "`{}` is spelled `subject to` here",
            IMPORT or PROMPT => "`{}` belongs to a script, and a model does not need it",
            IS_EQUAL => "equality is a single `=`",
            ASSIGN => "assignment is a plain `=`, not `{}`",
            AT_MOST when text is "=<" or "≦" => "`{}` is written `<=`",
            AT_LEAST when text is "=>" or "≧" => "`{}` is written `>=`",
            IN => "bounds are written with `<=`, not with `∈`",
            MATRIX_TIMES => "the matrix product is written `*`",
            SUPERSCRIPT or POWER when text is not "^" => "a power is written with `^`",
            TRANSPOSE when text is not ("'" or "\u2019" or "\u2032") => "a transpose is written `'`, not `{}`",
            DECORATION => "a name holds only letters, digits and `_`",
            SUM or PRODUCT => "a sum or a product is written with `*`, `sum` or `prod`, not with `{}`",
            BRACKET_PIECE => "the entries of a matrix go in `[` and `]`",
            WORD when PlainLetters(span.Text) != span.Text => "`{}` is in a mathematical font",
            _ => null,
        };
        if (message is not null)
        {
            paste.Note(span, message);
        }
    }
}
