using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>What a <c>subject to</c> says about x, whichever way round it was written.</summary>
public abstract record ConstraintForm
{
    private const string Forms =
        "write `A o x = b`, `x o A = b`, `max(P o x, N o (1 - x)) = b`, `x[3] <= 0.5` or `x >= low`, with `=`, `<=` or `>=`";

    /// <exception cref="ModelException">It is neither a relation nor a bound.</exception>
    public static ConstraintForm Of(ConstraintDeclaration declaration)
    {
        Expression[] sides = declaration.Sides;
        int side = Array.FindIndex(sides, expression => expression.MentionsUnknown());
        if (side < 0)
        {
            throw Bad(declaration.Body, "this constraint does not involve `x`");
        }

        if (sides.Skip(side + 1).FirstOrDefault(expression => expression.MentionsUnknown()) is { } second)
        {
            throw Bad(second.Span, "`x` may stand on only one side of a constraint");
        }

        if (sides.Length > 3 || (sides.Length == 3 && side != 1))
        {
            throw Bad(declaration.Body, "this chain of comparisons is too long", "write each as its own constraint");
        }

        Limit[] limits =
        [
            .. sides[..side].Select(left => new Limit(declaration.Relations[0].Reversed(), left)),
            .. sides[(side + 1)..].Select(right => new Limit(declaration.Relations[side], right)),
        ];
        return Bare(sides[side]) switch
        {
            Unknown => Bound(declaration, null, limits),
            Indexed { Subscripts: [var index] } entry when Bare(entry.Target) is Unknown && !index.MentionsUnknown() =>
                Bound(declaration, index is EveryIndex ? null : index, limits),
            _ => Rows(declaration, sides[side], limits),
        };
    }

    private static Expression Bare(Expression expression) => expression switch
    {
        Grouped grouped => Bare(grouped.Inner),
        Transposed transposed => Bare(transposed.Operand),
        _ => expression,
    };

    private static BoundForm Bound(ConstraintDeclaration declaration, Expression? index, Limit[] limits)
    {
        if (declaration.Composition is { } composition)
        {
            throw Bad(composition.Span, "a bound has no t-norm", "remove the `using`");
        }

        if (declaration.Within is { } width)
        {
            throw Bad(width.Span, "a bound is exact, so it takes no `within`", "give it two sides, as in `0.4 <= x[3] <= 0.6`");
        }

        return new BoundForm(index, limits);
    }

    private static RelationForm Rows(ConstraintDeclaration declaration, Expression side, Limit[] limits)
    {
        if (limits is [var first, var second])
        {
            if (first.Relation == Relation.Equal || second.Relation != first.Relation.Reversed())
            {
                throw Bad(declaration.Body, "these comparisons do not enclose the rows", "write it like `low <= A o x <= high`");
            }

            limits = first.Relation == Relation.AtLeast ? limits : [second, first];
        }

        if (Bare(side) is not FunctionCall { Function: var outer, Arguments: [_, _, ..] terms }
            || outer.Name.ToLowerInvariant() is not ("max" or "min"))
        {
            return new RelationForm([Term(side)], limits, Outer: null);
        }

        return new RelationForm(Array.ConvertAll(terms, Term), limits, outer);
    }

    /// <summary>Whether an operand is <c>1 - x</c> and not <c>x</c>, or null if it is neither.</summary>
    private static bool? IsComplemented(Expression operand) => Bare(operand) switch
    {
        Unknown => false,
        Chain { First: NumberLiteral { Value: 1 }, Links: [{ Operator: Operator.Subtract } link] }
            when Bare(link.Operand) is Unknown => true,
        _ => null,
    };

    private static TermForm Term(Expression term)
    {
        if (Bare(term) is not Chain { Links: var links } chain)
        {
            throw NoForm(term);
        }

        bool unknownLast = IsComplemented(links[^1].Operand) is not null;
        (Link joint, Expression unknown) = unknownLast ? (links[^1], links[^1].Operand) : (links[0], chain.First);
        Expression matrix = unknownLast ? Join(chain.First, links[..^1]) : Join(links[0].Operand, links[1..]);
        bool isAlone = !matrix.MentionsUnknown() && (unknownLast || links.Skip(1).All(link => link.Operator == Operator.Compose));
        if (!isAlone || IsComplemented(unknown) is not { } isComplemented)
        {
            throw NoForm(chain);
        }

        if (joint.Operator == Operator.Multiply && matrix is not NumberLiteral)
        {
            string Composed(string text) => unknownLast ? $"{text} o {unknown.Span.Text}" : $"{unknown.Span.Text} o {text}";
            Diagnostic error = Codes.ForeignSpelling.At(
                joint.OperatorSpan,
                "`*` is the ordinary product, but a constraint needs the max-T composition",
                $"write `{Composed(matrix.Span.Excerpt)}`");
            throw error.WithGuess(chain.Span, Composed(matrix.Span.Text)).Exception();
        }

        return joint.Operator == Operator.Compose ? new TermForm(matrix, !unknownLast, isComplemented) : throw NoForm(chain);
    }

    private static Expression Join(Expression first, Link[] links) =>
        links.Length == 0 ? first : new Chain(first.Span.Through(links[^1].Operand.Span), first, links);

    private static ModelException NoForm(Expression side) =>
        Bad(side.Span, $"`{side.Span.Excerpt}` is neither a composition with `x` nor a variable");

    private static ModelException Bad(SourceSpan span, string message, string help = Forms) =>
        Codes.BadConstraint.At(span, message, help).Exception();
}

/// <summary>A comparison with x's side on the left.</summary>
public sealed record Limit(Relation Relation, Expression Value);

/// <summary><c>A o x</c>. It is <c>x o A</c> if it is transposed, and has <c>1 - x</c> for x if it is complemented.</summary>
public sealed record TermForm(Expression Matrix, bool IsTransposed, bool IsComplemented);

/// <summary>Rows that compare compositions with numbers.</summary>
/// <param name="Terms">One term, or the arguments of <paramref name="Outer"/>.</param>
/// <param name="Limits">One comparison, or the lower side and then the upper.</param>
/// <param name="Outer">The word <c>max</c> or <c>min</c>, if there are several terms.</param>
public sealed record RelationForm(TermForm[] Terms, Limit[] Limits, NameReference? Outer) : ConstraintForm;

/// <summary>Limits on one variable, or on all if there is no index.</summary>
internal sealed record BoundForm(Expression? Index, Limit[] Limits) : ConstraintForm;
