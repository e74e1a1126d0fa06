using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>The best solution so far, and the bound from which a box cannot improve on it enough to matter.</summary>
internal sealed record BestPoint(double[]? Point, double Value, double Cutoff)
{
    /// <summary>How many gaps wide the enclosure of a value may be. A cube root makes 1e-5 of a rounding next to 0.</summary>
    public const double WidestValue = 30;

    public static BestPoint None { get; } = new(null, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>
    /// A point that meets the clauses takes its place if it meets the rows, is better, and has a value that is sure: at x =
    /// 1e-20, (exp(x) - 1) / x is computed as 0, and is really 1.
    /// </summary>
    public BestPoint Or(double[] point, BoxProblem problem)
    {
        double value = problem.Tape.Evaluate(point, new double[problem.Tape.Length]);
        if (!(value < Value && double.IsFinite(value) && problem.MeetsRows(point)))
        {
            return this;
        }

        double cutoff = problem.Cutoff(value);
        double width = new Enclosure(problem.Tape).Evaluate(Array.ConvertAll(point, x => (Interval)x)).Width;
        return width <= Math.Max(WidestValue * (value - cutoff), 1e-13 * Math.Abs(value))
            ? new BestPoint(point, value, Math.Min(Cutoff, cutoff))
            : this;
    }
}
