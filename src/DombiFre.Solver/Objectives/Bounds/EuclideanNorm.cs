using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>
/// The square root of a constant plus weighted squares. It is convex, although the root alone is concave, and by the
/// Cauchy-Schwarz inequality it is at least (c + Σ w s t) / sqrt(c + Σ w s²) for any numbers s.
/// </summary>
/// <param name="Terms">The positions of the t on the tape.</param>
/// <param name="Weights">The w, which are positive.</param>
/// <param name="Offset">c, which is not negative.</param>
internal sealed record EuclideanNorm(int[] Terms, double[] Weights, double Offset)
{
    /// <summary>The factor of each term in the last plane.</summary>
    public double[] Slopes { get; } = new double[Terms.Length];

    /// <summary>Null unless a step is such a root.</summary>
    public static EuclideanNorm? At(Tape tape, int position) =>
        tape.Steps[position].Function is PowerFunction { Exponent: 0.5 }
        && tape.Steps[tape.Steps[position].Operands[0]] is { Operation: Operation.Sum, Offset: >= 0 } sum
        && Array.TrueForAll(sum.Weights, weight => weight > 0)
        && Array.TrueForAll(sum.Operands, square => tape.Steps[square].Function is PowerFunction { Exponent: 2 })
            ? new EuclideanNorm(Array.ConvertAll(sum.Operands, square => tape.Steps[square].Operands[0]), sum.Weights, sum.Offset)
            : null;

    /// <summary>Picks the plane that is highest while each term is known only to lie in its reach.</summary>
    /// <returns>The plane's constant, and its least value there.</returns>
    public (double Constant, double Value) Touch(Interval[] reach)
    {
        double squares = Offset;
        for (int i = 0; i < Terms.Length; i++)
        {
            double nearest = reach[Terms[i]].Clamp(0);
            Slopes[i] = Weights[i] * nearest;
            squares += Slopes[i] * nearest;
        }

        // A divisor that is a little too large leaves the plane below the norm however it was rounded.
        double root = Math.Sqrt(squares);
        double scale = root is > 1e-100 and < 1e100 ? (1 - ((Terms.Length + 4) * Interval.Ulp)) / root : 0;
        for (int i = 0; i < Terms.Length; i++)
        {
            Slopes[i] = scale == 0 ? 0 : scale * Slopes[i];
        }

        return (scale * Offset, scale == 0 ? 0 : root);
    }
}
