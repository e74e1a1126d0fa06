using DombiFre.Solver.Analysis;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Objectives.Expressions;

namespace DombiFre.Solver;

/// <summary>The points at which neither of two objectives can improve without the other losing.</summary>
/// <param name="Status">
/// <see cref="SolveStatus.Optimal"/> if the search ran to its end, and otherwise how the solve that ended it did.
/// </param>
/// <param name="IsComplete">
/// Whether these are all the points. Two count as one if they are within 1e-6 of the front's extent.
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
        double Second(Solution point) => second.Sign * point.Objectives![1];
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
        double step = Math.Max(
            Resolution * (Second(worst) - Second(best)), 1e-8 * Math.Max(Math.Abs(Second(worst)), Math.Abs(Second(best))));
        if (Second(worst) - Second(best) <= step || limit == 1)
        {
            return End(SolveStatus.Optimal, Second(worst) - Second(best) <= step);
        }

        // A point has the second value Low, and no other is known up to High. It is capped at the top if half way found nothing.
        points.Add(best);
        PriorityQueue<(double Low, double From, double High), double> stretches =
            new([((Second(best), Second(best), Second(worst) - step), 0)]);
        var function = new Inequality(Simplifier.Simplify(second.Minimized), 0);
        while (stretches.TryDequeue(out var stretch, out _))
        {
            (double low, double from, double high) = stretch;
            double cap = from > low || points.Count == limit ? high : 0.5 * (low + high);
            Region capped = Region.Of(all.Region.Clauses, [.. all.Region.Rows, function with { Limit = cap }], end, stop)!;
            Solution found = optimiser.Optimise(all with { Region = capped }, both, stop);
            if (found.Status != SolveStatus.Optimal)
            {
                return End(found.Status);
            }

            bool isNew = Second(found) > low + (0.5 * step);
            if (isNew && points.Count == limit)
            {
                return End(SolveStatus.Optimal);
            }

            void Explore(double bottom, double known, double top)
            {
                if (top > known)
                {
                    stretches.Enqueue((bottom, known, top), known - top);
                }
            }

            points.AddRange(isNew ? [found] : []);
            Explore(low, low, isNew ? Second(found) - step : low);
            Explore(isNew ? Second(found) : low, isNew ? Second(found) : cap, cap < high ? high : double.NegativeInfinity);
        }

        return End(SolveStatus.Optimal, isComplete: true);
    }
}
