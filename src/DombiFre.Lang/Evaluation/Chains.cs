using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>Applies a chain's operators from the left. In a constraint, a matrix is shown to x before x is evaluated.</summary>
internal static class Chains
{
    public static MatrixValue Evaluate(Chain chain, Evaluator evaluator)
    {
        (Operand left, int done) = evaluator.Constraint is not null && MeetsUnknown(chain.Links[0], chain.First)
            ? UnknownFirst(chain, evaluator)
            : (evaluator.OperandOf(chain.First), 0);
        foreach (Link link in chain.Links.AsSpan(done))
        {
            if (evaluator.Constraint is { } constraint && MeetsUnknown(link, link.Operand) && !IsStandIn(left, evaluator))
            {
                constraint.Meet(left, link.Operand, isUnknownFirst: false);
            }

            left = Apply(left, link, evaluator.OperandOf(link.Operand), evaluator);
        }

        return left.Value;
    }

    private static Operand Apply(Operand left, Link link, Operand right, Evaluator evaluator)
    {
        if (link.Operator is Operator.Multiply or Operator.MultiplyEntries)
        {
            Products.WarnOfOuterProduct(left, link, right, evaluator);
        }

        SourceSpan span = left.Span.Through(right.Span);
        MatrixValue value = evaluator.IsTracing
            ? Tolerantly(left, link, right, evaluator)
            : Arithmetic.Apply(left, link, right, evaluator);
        return new Operand(LabelledExpression.Mark(value, span, null), span);
    }

    private static MatrixValue Tolerantly(Operand left, Link link, Operand right, Evaluator evaluator) =>
        (MatrixValue)ModelAxes.OrOne(() => Arithmetic.Apply(left, link, right, evaluator), left.Span);

    /// <summary>While tracing, a single number may stand in for a matrix that has no value yet.</summary>
    private static bool IsStandIn(Operand matrix, Evaluator evaluator) => evaluator.IsTracing && matrix.Value.IsScalar;

    private static bool MeetsUnknown(Link link, Expression operand) =>
        link.Operator == Operator.Compose && IsAsLongAsUnknown(operand);

    /// <summary>Whether it has an entry for each variable, however many there are, as <c>x</c> and <c>1 - x</c> do.</summary>
    private static bool IsAsLongAsUnknown(Expression expression) => expression switch
    {
        Unknown => true,
        Grouped { Inner: var inner } => IsAsLongAsUnknown(inner),
        Transposed { Operand: var inner } => IsAsLongAsUnknown(inner),
        Negated { Operand: var inner } => IsAsLongAsUnknown(inner),
        Indexed { Target: var inner, Subscripts: [EveryIndex] } => IsAsLongAsUnknown(inner),
        Chain { Links: [{ Operator: Operator.Add or Operator.Subtract }, ..] } sum =>
            IsAsLongAsUnknown(sum.First) || sum.Links.Any(link => IsAsLongAsUnknown(link.Operand)),
        _ => false,
    };

    /// <summary>
    /// The value of <c>x o A</c>, and how many links it took. A constraint's <c>x o A o B</c> is <c>x o (A o B)</c>.
    /// </summary>
    private static (Operand Value, int Links) UnknownFirst(Chain chain, Evaluator evaluator)
    {
        (Link joint, Link[] rest) = (chain.Links[0], chain.Links[1..]);
        bool isOneMatrix = rest is [_, ..]
            && chain.Links.All(link => link.Operator == Operator.Compose && !link.Operand.MentionsUnknown())
            && CompositionCalls.OuterInForce(evaluator) != OuterOperator.Sum;
        Operand matrix = evaluator.OperandOf(
            isOneMatrix ? new Chain(joint.Operand.Span.Through(chain.Span), joint.Operand, rest) : joint.Operand);
        if (isOneMatrix
            && CompositionCalls.InForce(evaluator, chain.Span) is { Inner.Family.Name: not ("max" or "conorm") } loose)
        {
            evaluator.Warn(Codes.DoubtfulProduct.At(
                chain.Span,
                $"{loose} is not associative, and a constraint composes `{matrix.Span.Excerpt}` first, unlike other statements",
                $"write `{chain.First.Span.Excerpt} o ({matrix.Span.Excerpt})` everywhere"));
        }

        // In x o 0.5 * A, taking 0.5 as the matrix would give x one entry. Its size is left for another constraint to fix.
        if ((rest is [] || isOneMatrix || !matrix.Value.IsScalar) && !IsStandIn(matrix, evaluator))
        {
            evaluator.Constraint!.Meet(matrix, chain.First, isUnknownFirst: true);
        }

        return (Apply(evaluator.OperandOf(chain.First), joint, matrix, evaluator), isOneMatrix ? chain.Links.Length : 1);
    }
}
