using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>
/// Minimises a function among the optima of earlier ones, by adding what each of those loses times a weight. The least value of
/// that sum is a bound, since nothing is lost at an optimum. If it is found at a point that keeps the earlier optima it is the
/// answer, and otherwise a weight goes up.
/// </summary>
internal abstract class PenaltyMethod : Method
{
    // A pole of the function would outweigh any penalty. So it is cut off, this many times deeper than its present size.
    private const double Depth = 1e6;

    // The most that a weight may grow.
    private const double Heaviest = 1e18;

    /// <summary>Whether the penalty is added to the total of the terms, and not to the inner function.</summary>
    protected abstract bool AddsTotals { get; }

    public sealed override SearchResult<double> Solve(Problem problem, SearchControl control) => AddsTotals
        ? problem.Goal.OverTotals(control, inner => Search(problem, inner))
        : problem.Goal.OverInner(control, inner => Search(problem, inner));

    /// <summary>The size of a function near a point, which the first weights are chosen by.</summary>
    protected abstract double SizeAt(Goal goal, double[] x);

    /// <summary>What an earlier function may lose from its value at a point, and still tie with it.</summary>
    protected abstract double Tolerance(Goal goal, double[] x);

    /// <summary>The next weight, given the one at which the last minimum would have tied with the start.</summary>
    protected abstract double Raised(double weight, double breakEven);

    /// <summary>Minimises the goal, cut off at a floor, plus the weighted losses of the held goals since the start.</summary>
    protected abstract SearchResult<double> Minimize(Problem problem, double[] weights, double floor, SearchControl control);

    protected double ValueAt(Goal goal, double[] x) => AddsTotals ? goal.Terms!.TotalAt(x) : goal.Inner.ValueAt(x);

    private SearchResult<double> Search(Problem problem, SearchControl control)
    {
        (Goal goal, IReadOnlyList<Goal> held, double[] first) = (problem.Goal, problem.Held, problem.Start);
        double[] tolerances = [.. held.Select(earlier => Tolerance(earlier, first))];
        double size = SizeAt(goal, first);
        double[] lightest =
            [.. held.Select((earlier, k) => Math.Pow(8, held.Count - k) * size / SizeAt(earlier, first))];
        double[] weights = [.. lightest];
        for (long nodes = 0; ;)
        {
            double[] x = problem.Start;
            double atStart = ValueAt(goal, x);
            double floor = -Depth * Math.Max(size, double.IsFinite(atStart) ? Math.Abs(atStart) : 0);
            SearchResult<double> result = Minimize(problem, weights, floor, control.After(nodes));
            nodes += result.Nodes;
            SearchResult<double> End(SearchStatus status, double[]? point) => new(
                status,
                point,
                result.Bound > 0.5 * floor
                    ? Math.Min(result.Bound, point is null ? result.Bound : ValueAt(goal, point))
                    : double.NegativeInfinity,
                nodes);

            if (result.Best is not { } y)
            {
                return result.IsProved && !double.IsFinite(atStart)
                    ? result
                    : new(SearchStatus.Unproved, x, double.NegativeInfinity, nodes);
            }

            int lost = FirstLost(problem, y, tolerances, isDefinedAtStart: double.IsFinite(atStart));
            double[] best = lost < 0 && !(ValueAt(goal, y) > atStart) ? y : x;
            if (result.Status == SearchStatus.Stopped || (lost < 0 && result.IsProved && ValueAt(goal, y) > 0.5 * floor))
            {
                return End(result.Status, result.IsProved ? y : best);
            }

            int raised = Math.Max(lost, 0);
            if (weights[raised] > Heaviest * lightest[raised] || ValueAt(goal, best) < -1e100 || (lost < 0 && !result.IsProved))
            {
                return End(SearchStatus.Unproved, best);
            }

            if (lost < 0 && ValueAt(goal, y) <= 0.5 * floor)
            {
                problem = problem with { Start = y };
                continue;
            }

            double loss = ValueAt(held[raised], y) - ValueAt(held[raised], x);
            weights[raised] = Raised(weights[raised], (atStart - Math.Max(floor, ValueAt(goal, y))) / loss);
        }
    }

    /// <summary>The first held goal whose optimum, at the start, is not kept at y. It is -1 if they all are.</summary>
    private int FirstLost(Problem problem, double[] y, double[] tolerances, bool isDefinedAtStart)
    {
        // If log x is undefined at an earlier optimum x = 0, then x = 1e-300 must not count as tying with it.
        double[] x = problem.Start;
        bool isEvasion = !isDefinedAtStart && x.Zip(y).All(pair => Math.Abs(pair.First - pair.Second) < Verdict.Drift);
        bool hasDrifted = false;
        foreach ((int k, Goal held) in problem.Held.Index())
        {
            // Say the start is 1e-6 from the optimum of (x - 0.5)², and so better by 1e-6 in the next goal. A point that goes
            // back towards 0.5 loses that again, and is not to be refused for it.
            double loss = ValueAt(held, y) - ValueAt(held, x);
            double allowed = isEvasion ? 0 : hasDrifted ? Verdict.Drift * SizeAt(held, x) : tolerances[k];
            if (!(loss <= allowed))
            {
                return k;
            }

            hasDrifted |= loss < -0.002 * tolerances[k];
        }

        return -1;
    }
}
