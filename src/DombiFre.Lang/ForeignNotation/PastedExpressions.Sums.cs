using Antlr4.Runtime.Tree;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.PasteParser;

namespace DombiFre.Lang.ForeignNotation;

// A sum over an index is the sum of a vector: each `c_j` in it becomes the part of `c` that the limits choose, and the
// arithmetic is done entry by entry.
internal sealed partial class PastedExpressions
{
    private IndexedSum? summing;

    private Operator Quotient => summing is null ? Operator.Divide : Operator.DivideEntries;

    private Operator Times(Expression left, Expression right) =>
        summing is null || paste.Names.IsScalar(left) || paste.Names.IsScalar(right)
            ? Operator.Multiply
            : Operator.MultiplyEntries;

    private Expression Summed(FactorContext sign, Func<Expression> readTerm)
    {
        SourceSpan span = SpanOf(sign);
        IndexedSum sum = summing is null ? LimitsOf(sign) : throw NotAVector(span);
        summing = sum;
        Expression term = readTerm();
        summing = null;
        span = span.Through(term.Span);
        bool IsOutOfPlace(Expression part) => part switch
        {
            NameReference name => name.Name == sum.Index,
            FunctionCall call => call.Function.Name is not ("abs" or "sqrt" or "exp" or "log" or "sin" or "cos")
                && call is not { Function.Name: "max" or "min", Arguments: [_, _, ..] },
            _ => part is MatrixLiteral,
        };
        if (sum.LastSlice is null || term.Descendants().Any(IsOutOfPlace))
        {
            throw NotAVector(span);
        }

        Expression lead = term.Descendants().First(part => part is not Chain);
        if (!paste.IsLatex && sign.script(0) is null && lead is NumberLiteral or NameReference { Span.Characters: [_] }
            && !TokenOf(sign.Start).Span.Characters.Contains('n'))
        {
            paste.Guess(lead.Span, "this may be the sum's upper limit, or a factor", "write the sum as in `c[1:3] * x[1:3]`");
        }

        bool isSum = sign.Start.Type == SUM;
        if (!isSum && term is Chain { Links: var links } && links.Any(each => each.OperatorSpan.Characters is "/"))
        {
            paste.Guess(span, "this may divide each factor, or the whole product", "write it with `prod` and parentheses");
        }

        return isSum && term is Chain { Links: [{ Operator: Operator.MultiplyEntries } link] } product
            && IsReference(product.First) && IsReference(link.Operand)
            ? new Chain(span, product.First, [link with { Operator = Operator.Multiply }])
            : new FunctionCall(
                span, new NameReference(span, isSum ? "sum" : "prod"), [term is Grouped group ? group.Inner : term]);
    }

    private static bool IsReference(Expression factor) => factor is Unknown or NameReference or Indexed;

    private static ModelException NotAVector(SourceSpan sum) => Paste.Refusal(
        sum, "only a single sum over the entries of vectors is translated", "write it with vectors, as in `sum(c .* x)`");

    private IndexedSum LimitsOf(FactorContext sign)
    {
        SourceSpan span = SpanOf(sign);
        ScriptContext[] scripts = sign.script();
        ArgumentContext? lower = Array.Find(scripts, script => script.Start.Type == SUB)?.argument();
        ArgumentContext? upper = Array.Find(scripts, script => script is { Start.Type: POWER, ChildCount: 2 })?.argument();
        if (scripts.Length != (lower is null ? 0 : 1) + (upper is null ? 0 : 1))
        {
            throw NotAVector(span);
        }

        // A PDF's limits are part of the sign's token.
        string inSign = TokenOf(sign.Start).Span.Characters is ['\\', ..] ? "" : TokenOf(sign.Start).Span.Text;
        string? index = inSign.FirstOrDefault(char.IsAsciiLetter, ' ') is ' ' ? null : inSign.First("ijk".Contains).ToString();
        Expression from = new NumberLiteral(span, 1);
        Expression? to = upper is not null ? Argument(upper) : inSign.Contains('n') ? new NameReference(span, "n") : null;
        if (lower is not null)
        {
            ComparisonContext? limit = lower.bracket(0) is { } braces ? SoleEntry(braces) ?? throw NotAVector(span) : null;
            index = Leaves(limit?.range(0) ?? (IParseTree)lower).ToArray() is [{ Type: WORD, Word: [_] } letter]
                ? letter.Word
                : throw NotAVector(span);
            switch (limit?.relation())
            {
                case [{ Start.Type: EQUALS }]:
                    from = Build(limit.range(1));
                    break;
                case [{ Start.Type: IN }] when to is null && Build(limit.range(1)) is NameReference set:
                    bool isUsual = set.Name is "J" or "N" || set.Name.Equals(index, StringComparison.OrdinalIgnoreCase);
                    if (!HasValue(set) && !isUsual)
                    {
                        paste.Guess(set.Span, $"`{set.Name}` has no value, so it may hold only some indices", "assign it first");
                    }

                    return new IndexedSum(HasValue(set) ? set : null) { Index = index };
                case not null:
                    throw NotAVector(span);
            }
        }

        // A letter with no value is the length of the vectors, if it is the usual one.
        if (to is NameReference size && !HasValue(size))
        {
            if (size.Name is not ("n" or "N") && (size.Name, index) is not ("m", "i"))
            {
                paste.Guess(
                    size.Span, $"`{size.Name}` has no value, so the sum may stop before the last entry", "assign it first");
            }

            to = null;
        }

        bool isWhole = to is null && from is NumberLiteral { Value: 1 };
        return new IndexedSum(isWhole ? null : new RangeExpression(span, from, null, to ?? new NameReference(span, "end")))
        {
            Index = index,
        };
    }

    private bool HasValue(NameReference limit) =>
        paste.Names.IsAssigned(limit.Name) || paste.Names.IsDefinedAfter(limit.Span, limit.Name);

    private bool IsSummedOver(string word) =>
        summing is not null && (summing.Index ??= PasteToken.IsIndex(word) ? word : null) == word;

    private Expression Slice(Expression vector, SourceSpan span)
    {
        summing!.LastSlice = span;
        Expression whole = vector with { Span = span };
        return summing.Entries is { } entries ? new Indexed(span, vector, [entries]) : whole;
    }

    /// <summary>
    /// A factor within a sum, where a PDF's <c>cj</c> is <c>c_j</c>. Any name without the index must be a single number, since
    /// the sum's arithmetic is entry by entry and would turn <c>c^T x</c> into a vector.
    /// </summary>
    private Expression Summand(Expression factor)
    {
        if (summing is null)
        {
            return factor;
        }

        if (factor is NameReference { Name: [var vector, var index] } name && !paste.Names.IsAssigned(name.Name)
            && name.Name != "pi" && IsSummedOver(index.ToString()))
        {
            return Slice(name with { Name = vector.ToString() }, name.Span);
        }

        bool isSlice = summing.LastSlice is { } slice && factor.Span.Contains(slice);
        return factor is Transposed || (IsReference(factor) && !isSlice && !paste.Names.IsScalar(factor))
            ? throw NotAVector(factor.Span)
            : factor;
    }

    /// <param name="Entries">The subscript that chooses the entries, or null for all of them.</param>
    private sealed record IndexedSum(Expression? Entries)
    {
        /// <summary>Its letter. With no limits, that is the first index in the term.</summary>
        public string? Index { get; set; }

        /// <summary>The place of the last vector that was found with that index.</summary>
        public SourceSpan? LastSlice { get; set; }
    }
}
