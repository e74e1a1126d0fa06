using Antlr4.Runtime;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.PasteLexer;

namespace DombiFre.Lang.ForeignNotation;

internal enum Spacing
{
    None,
    Plain,

    /// <summary>LaTeX's <c>\,</c> and the like.</summary>
    Thin,

    /// <summary>LaTeX's <c>\quad</c> and the like.</summary>
    Wide,
}

/// <summary>A token of pasted text, with the roles that it can play.</summary>
/// <param name="type">One of PasteLexer's.</param>
/// <param name="span">Its place.</param>
/// <param name="word">Its text as a model spells it: <c>lambda</c> for <c>\lambda</c>.</param>
internal sealed class PasteToken(int type, SourceSpan span, string word = "") : CommonToken(type)
{
    public SourceSpan Span { get; } = span;

    public string Word => word;

    /// <summary>The widest space between it and the token before.</summary>
    public Spacing Space { get; set; }

    /// <summary>Where it ends, with any spare braces around it.</summary>
    public int End { get; set; } = span.End;

    public bool Opens => Type is LPAREN or LBRACKET or LBRACE or LSET or BEGIN;

    public bool Closes => Type is RPAREN or RBRACKET or RBRACE or RSET or END;

    public bool IsSign => Type is PLUS or MINUS;

    public bool IsRelation => Type is EQUALS or IS_EQUAL or ASSIGN or AT_MOST or AT_LEAST or LESS or GREATER or IN;

    public bool IsOperator =>
        IsSign || Type is TIMES or MATRIX_TIMES or DIVIDE or DOT_TIMES or DOT_DIVIDE or DOT_POWER or POWER or COMPOSE or RING;

    /// <summary>Whether the next token, or group in braces, belongs to it.</summary>
    public bool TakesArgument => Type is SUB or POWER or FRACTION or ROOT or ACCENT or UNDERSET;

    public bool IsInteger => Type == NUMBER && !Span.Characters.ContainsAnyExceptInRange('0', '9');

    public bool StartsValue =>
        Opens || Type is NUMBER or STRING or WORD or UNKNOWN or DOTS or FRACTION or ROOT or ACCENT or SUM or PRODUCT;

    public bool EndsValue =>
        Closes || Type is NUMBER or STRING or WORD or UNKNOWN or DOTS or TRANSPOSE or DECORATION or SUPERSCRIPT;

    /// <summary>Whether a word is a letter with which papers count rows and variables.</summary>
    public static bool IsIndex(string word) => word is "i" or "j" or "k";

    /// <summary>A token that is only implied, just before this one.</summary>
    public PasteToken Implied(int kind) => new(kind, Span with { End = Span.Start });
}
