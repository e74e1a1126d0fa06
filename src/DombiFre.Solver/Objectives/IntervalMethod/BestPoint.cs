using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>The best solution so far, and the bound from which a box cannot improve on it enough to matter.</summary>
internal sealed record BestPoint(double[]? Point, double Value, double Cutoff)
{
    public static BestPoint None { get; } = new(null, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The better of this and the local minimum that a solution leads down to.</summary>
    public BestPoint ImprovedFrom(double[] solution, BoxProblem problem, LocalDescent search, Deadline stop)
    {
        double[] point = [.. solution];
        double value = double.PositiveInfinity;

        // A descent stays in one box of solutions, but may end where another offers more room.
        for (int boxes = 0; boxes < 4; boxes++)
        {
            double before = value;
            value = search.Descend(point, problem.BoxAround(point), boxes == 0 ? 20 : 60, stop);
            if (!(value < before && value < Value))
            {
                break;
            }
        }

        return value < Value ? Offered(point, problem) ?? Offered([.. solution], problem) ?? this : this;
    }

    /// <summary>
    /// Null unless a point is better, and its value is sure: at x = 1e-20, (exp(x) - 1) / x is computed as 0, and is really 1.
    /// </summary>
    private BestPoint? Offered(double[] point, BoxProblem problem) =>
        problem.Tape.Evaluate(point, new double[problem.Tape.Length]) is var value && value < Value && value > double.MinValue
        && problem.Cutoff(value) is var cutoff
        && new Enclosure(problem.Tape).Evaluate(Array.ConvertAll(point, x => (Interval)x)).Width is var width
        && width <= Math.Max(value - cutoff, 1e-13 * Math.Abs(value))
            ? new BestPoint(point, value, Math.Min(Cutoff, cutoff))
            : null;
}
