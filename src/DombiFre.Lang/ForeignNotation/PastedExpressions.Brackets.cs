using Antlr4.Runtime.Tree;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.PasteParser;

namespace DombiFre.Lang.ForeignNotation;

// What brackets hold: a group, a matrix, subscripts or arguments.
internal sealed partial class PastedExpressions
{
    /// <summary>What a bracket holds, if that is one thing.</summary>
    public static ComparisonContext? SoleEntry(BracketContext bracket) =>
        bracket.rows().children is [RowContext { children: [ComparisonContext only] }] ? only : null;

    /// <summary>A bracket's entries, with null where one is left out. Only commas may part them.</summary>
    private static List<ComparisonContext?> Listed(BracketContext bracket)
    {
        List<ComparisonContext?> entries = [null];
        RowContext row = bracket.rows().children is [RowContext only] ? only : throw ModelException.Silent();
        foreach (IParseTree part in row.children ?? [])
        {
            if (part is ComparisonContext entry)
            {
                entries[^1] = entry;
            }
            else
            {
                entries.Add(((ITerminalNode)part).Symbol.Type == COMMA ? null : throw ModelException.Silent());
            }
        }

        return entries is [null] ? [] : entries;
    }

    /// <summary>Whether it is a signed number, a fraction or a variable, which nobody would take for a factor.</summary>
    private static bool IsPlainEntry(Expression entry) => entry switch
    {
        Negated negated => IsPlainEntry(negated.Operand),
        Chain chain => IsFraction(chain) && chain.IsClosed(),
        _ => entry is NumberLiteral or TextLiteral or Placeholder or MatrixLiteral or Indexed { Target: Unknown },
    };

    private Expression Bracketed(BracketContext bracket)
    {
        SourceSpan span = SpanOf(bracket);
        int opener = bracket.Start.Type;
        if (opener == LSET)
        {
            throw Paste.Refusal(
                span, "a model has no sets", "variables are continuous, and bounds are written `subject to 0.2 <= x <= 0.8`");
        }

        if (opener != BEGIN && SoleEntry(bracket) is { } sole)
        {
            Expression inner = Build(sole);
            bool isTypesetMatrix = inner is MatrixLiteral && sole.Start.Type is BEGIN or LBRACE;
            return isTypesetMatrix || (opener == LBRACE && inner is not TextLiteral) ? inner with { Span = span }
                : opener == LPAREN || (paste.IsLatex && inner is Chain) ? new Grouped(span, inner)
                : new MatrixLiteral(span, [new LiteralRow(inner.Span, null, [inner])], false);
        }

        LiteralRow[] rows = [.. bracket.rows().row().Where(row => row.ChildCount > 0).Select(row => Row(row, opener))];
        var matrix = new MatrixLiteral(span, rows is [] ? throw ModelException.Silent() : rows, rows.Length > 1);
        if (opener == LPAREN)
        {
            paste.Note(span, "the entries of a vector go in `[` and `]`");
            if (rows.Any(row => row.Entries is [var left, _] && DecimalCommas.IsBetweenDigits(span.Source, left.Span.End)))
            {
                paste.Guess(
                    span, $"`{span.Excerpt}` may be one number or two", "write decimals with a point, and vectors in `[ ]`");
            }
        }

        return matrix;
    }

    private LiteralRow Row(RowContext row, int opener)
    {
        List<Expression> entries = [];
        int separator = 0;
        bool isDue = true, isMixed = false;
        foreach (IParseTree part in row.children)
        {
            if (part is ComparisonContext entry)
            {
                entries.Add(Build(entry));
                isDue = false;
                continue;
            }

            int next = isDue ? throw EmptyCell(row) : ((ITerminalNode)part).Symbol.Type;
            isMixed |= separator != 0 && separator != next && (separator == AMPERSAND || next == AMPERSAND);
            (separator, isDue) = (next == GAP || separator != GAP ? next : GAP, true);
        }

        if (isDue && separator != COMMA)
        {
            throw EmptyCell(row);
        }

        // A space is a product in LaTeX, and `&` is MATLAB's "and".
        bool needsPlainEntries =
            separator == GAP ? paste.IsLatex || opener != LBRACKET : separator == AMPERSAND && opener != BEGIN;
        return isMixed || (needsPlainEntries && !entries.TrueForAll(IsPlainEntry))
            ? throw Paste.Refusal(
                SpanOf(row), "it is not clear where each entry of this row ends", "part all of them with commas, or all with `&`")
            : new LiteralRow(SpanOf(row), null, [.. entries]);
    }

    private static ModelException EmptyCell(RowContext row) =>
        Paste.Refusal(SpanOf(row), "this row has an empty cell", "put a number in every cell, such as 0");

    private Expression Applied(Expression target, BracketContext bracket, SourceSpan span)
    {
        List<ComparisonContext?> entries = Listed(bracket);
        if (bracket.Start.Type == LBRACKET)
        {
            // R leaves out the subscript that takes every row or column.
            Expression[] subscripts = [.. entries.Select(entry => entry is not null ? Build(entry)
                : paste.Language == ScriptLanguage.R ? new EveryIndex(span) : throw ModelException.Silent())];
            return new Indexed(span, target, subscripts is [] ? throw ModelException.Silent() : subscripts);
        }

        var function = target as NameReference;
        bool wasEntrywise = MultipliesEntries;
        MultipliesEntries |= paste.Language != ScriptLanguage.None;
        List<Expression> arguments = [];
        List<NamedArgument> options = [];
        foreach (ComparisonContext entry in entries.Select(entry => entry ?? throw ModelException.Silent()))
        {
            if (entry.children is [RangeContext name, RelationContext { Start.Type: EQUALS }, RangeContext value]
                && Build(name) is NameReference option)
            {
                options.Add(new NamedArgument(SpanOf(entry), option, Build(value)));
            }
            else
            {
                arguments.Add(options is [] ? Build(entry) : throw ModelException.Silent());
            }
        }

        MultipliesEntries = wasEntrywise;
        bool isSubscripted = target is Unknown || arguments.Exists(argument => argument is EveryIndex);
        if (function is not null && !isSubscripted)
        {
            bool isSymbol = function.Name is [_] || paste.Names.IsAssigned(function.Name);
            if (paste.IsLatex && isSymbol && arguments is [Chain or Negated])
            {
                paste.Guess(span, $"`{span.Excerpt}` may be a product, or an entry", "write `*` or square brackets");
            }

            return ScriptCalls.Translate(paste, new FunctionCall(span, function, [.. arguments]) { Options = [.. options] });
        }

        paste.Note(span, "subscripts go in square brackets");
        if (target is Unknown && arguments.Exists(argument => argument is Chain or Negated || argument is NumberLiteral number
            && (number.Value < 1 || !double.IsInteger(number.Value))))
        {
            paste.Guess(span, $"`{span.Excerpt}` may be an entry of `x`, or a product", "write `x[...]` or `x * (...)`");
        }

        return options is [] && arguments is not [] ? new Indexed(span, target, [.. arguments]) : throw ModelException.Silent();
    }
}
