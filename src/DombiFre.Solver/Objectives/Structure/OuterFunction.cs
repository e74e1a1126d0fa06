using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Structure;

/// <summary>A chain of monotone steps that together never fall.</summary>
/// <param name="steps">Nodes with one operand each, outermost first.</param>
/// <param name="innermost">What the last step is applied to, as a function of variable 0.</param>
/// <param name="reach">The values that this variable can have.</param>
internal sealed class OuterFunction(IReadOnlyList<Expr> steps, Expr innermost, Interval reach)
{
    private readonly Tape tape = new(steps.Reverse().Aggregate(innermost, (operand, step) => step.With([operand])));

    public static OuterFunction Identity { get; } = new([], Expr.Variable(0), Interval.Entire);

    public IReadOnlyList<Expr> Steps => steps;

    /// <summary>Whether it only multiplies and adds.</summary>
    public bool IsAffine => tape.Nodes[^1].IsAffine;

    /// <summary>The value, or NaN.</summary>
    public double At(double inner) => tape.ValueAt([inner]);

    /// <summary>The least value at any inner value from a bound up, or infinity if there is none.</summary>
    public double Bound(double innerBound) =>
        new Enclosure(tape).Evaluate([reach with { Low = reach.Clamp(Math.Min(innerBound, double.MaxValue)) }])
            is { IsEmpty: false } range ? range.Low : double.PositiveInfinity;

    /// <summary>The same function of s, where the inner value is sign · exp(sign · s): a product, from its logarithm.</summary>
    public OuterFunction OfLogarithm(int sign)
    {
        // With steps, the innermost one takes the product itself. With none, the result is the inner value, which has the sign.
        Expr product = Expr.Exp(sign * Expr.Variable(0));
        Interval logarithms = sign * Log.Of((sign * reach).Intersect(Interval.NonNegative));
        return new(steps, steps.Count == 0 ? sign * product : product, logarithms);
    }
}
