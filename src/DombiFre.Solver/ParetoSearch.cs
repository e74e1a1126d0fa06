using DombiFre.Solver.Analysis;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver;

/// <summary>The points at which neither of two objectives can improve without the other losing.</summary>
/// <param name="Status">
/// <see cref="SolveStatus.Optimal"/> if the search ran to its end, and otherwise how the solve that ended it did.
/// </param>
/// <param name="IsComplete">
/// Whether these are all the points. Two count as one if their second values agree to about six digits.
/// </param>
/// <param name="Points">One solution for each pair of values, the best in the first objective first. Each is proved.</param>
public sealed record ParetoFront(SolveStatus Status, bool IsComplete, IReadOnlyList<Solution> Points);

/// <summary>
/// The ε-constraint method. Each point is an optimum of the first objective and then the second, under a cap on the second. The
/// widest stretch of the second that is still unexplored is capped half way, so a front that is cut short is spread evenly.
/// </summary>
internal static class ParetoSearch
{
    private const double Resolution = 1e-6;

    public static ParetoFront Run(Optimiser optimiser, Feasible all, Objective both, int limit, Deadline stop)
    {
        (Objective first, Objective second) = (both.Priorities[0], both.Priorities[1]);
        var function = new Inequality(Simplifier.Simplify(second.WithoutOffset.Minimized), 0);
        double Second(Solution point) => function.ValueAt([.. point.X!]);
        List<Solution> points = [];
        ParetoFront End(SolveStatus status, bool isComplete = false) =>
            new(status, isComplete, [.. points.OrderByDescending(Second)]);

        Solution worst = optimiser.Optimise(all, both, stop);
        if (worst.Status != SolveStatus.Optimal)
        {
            return End(worst.Status);
        }

        points.Add(worst);
        Solution other = optimiser.Optimise(all, second.Then(first), stop);
        if (other.Status != SolveStatus.Optimal)
        {
            return End(other.Status);
        }

        double[] end = [.. other.X!];
        Solution best = optimiser.Checked(SolveStatus.Optimal, all, both, other.Unrounded!, bound: null, other.Nodes);
        double extent = Second(worst) - Second(best);
        double Step(Solution point) => StepAt(function.Tape, [.. point.X!], extent);
        if (extent <= Step(worst) || limit == 1)
        {
            return End(SolveStatus.Optimal, extent <= Step(worst));
        }

        // Above a point, no other is known up to High, and there is none up to From. The cap is High if half way found nothing.
        points.Add(best);
        PriorityQueue<(Solution Below, double From, double High), double> stretches =
            new([((best, Second(best), Second(worst) - Step(worst)), 0)]);
        while (stretches.TryDequeue(out var stretch, out _))
        {
            (Solution below, double from, double high) = stretch;
            double low = Second(below), cap = from > low || points.Count == limit ? high : Halfway(low, high);
            Region capped = Region.Of(all.Region.Clauses, [.. all.Region.Rows, function with { Limit = cap }], end, stop)!;
            Solution found = optimiser.Optimise(all with { Region = capped }, both, stop);
            if (found.Status != SolveStatus.Optimal)
            {
                return End(found.Status);
            }

            bool isNew = Second(found) > low + (0.5 * Step(below));
            if (isNew && points.Count == limit)
            {
                return End(SolveStatus.Optimal);
            }

            void Explore(Solution bottom, double known, double top)
            {
                if (top > known)
                {
                    stretches.Enqueue((bottom, known, top), known - top);
                }
            }

            points.AddRange(isNew ? [found] : []);
            Explore(below, low, isNew ? Second(found) - Step(found) : low);
            Explore(isNew ? found : below, isNew ? Second(found) : cap, cap < high ? high : double.NegativeInfinity);
        }

        return End(SolveStatus.Optimal, isComplete: true);
    }

    /// <summary>A round number, as it is the second objective's value wherever the front is a curve.</summary>
    private static double Halfway(double low, double high) =>
        Math.Round(0.5 * (low + high), Math.Clamp(3 - (int)Math.Floor(Math.Log10(high - low)), 0, 15)) is var round
            && round > low && round < high ? round : 0.5 * (low + high);

    /// <summary>
    /// How far below its value at a point a function must be to count as better: a share of its size there, or of the front's
    /// extent if that is less. Where terms cancel, the size is theirs. No step is finer than the searches can prove.
    /// </summary>
    private static double StepAt(Tape function, double[] x, double extent)
    {
        double value = Math.Abs(function.ValueAt(x));
        Interval near = Enclosure.RangeOf(function, Array.ConvertAll(x, each => each * (1 - Resolution)), x);
        double step = Math.Max(Resolution * value, near.Width) is > 1e-100 and var own ? own : double.PositiveInfinity;
        return Math.Max(Math.Min(step, Resolution * extent), 1e-8 * value);
    }
}
