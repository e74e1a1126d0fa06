using DombiFre.Solver.Clauses;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>Minimises the greatest of functions of one variable each. Values and bounds are totals of the terms.</summary>
internal static class MinimaxSearch
{
    /// <summary>
    /// Each row takes its cheapest term, and the dearest row sets the value. With mixed signs those choices may conflict, so that
    /// value is only a bound, and the optimum is found by bisection.
    /// </summary>
    public static SearchResult<double> Solve(ClauseSystem system, Terms terms, double[] start, SearchControl control)
    {
        var costs = new double[system.RowCount];
        var chosen = new Level[system.RowCount];
        Array.Fill(costs, double.PositiveInfinity);
        double[] low = [.. system.Low], high = [.. system.High];
        double bound =
            low.Select((from, variable) => terms.Cheapest(variable, from, high[variable]).Cost).Append(terms.Constant).Max();
        foreach (Level level in system.Levels)
        {
            (double from, double to) = Narrowed(level, low, high);
            double cost = from <= to ? terms.Cheapest(level.Variable, from, to).Cost : double.PositiveInfinity;
            foreach (int row in level.Rows)
            {
                if (cost < costs[row])
                {
                    (costs[row], chosen[row]) = (cost, level);
                }
            }
        }

        int[] rowsByCost = [.. Enumerable.Range(0, costs.Length).Where(system.IsOpen).OrderByDescending(row => costs[row])];
        bound = rowsByCost.Length == 0 ? bound : Math.Max(bound, costs[rowsByCost[0]]);
        if (double.IsPositiveInfinity(bound))
        {
            return SearchResult<double>.None;
        }

        if (system.HasMixedSigns)
        {
            var sublevels = new Sublevels(system, terms, [], start);
            return Bisect(sublevels, terms, start, bound, within => within.FindPoint(control.Stop), control);
        }

        // A row that a dearer one's level already meets needs no level of its own.
        bool[] open = system.OpenRows();
        foreach (Level level in rowsByCost.Where(row => open[row]).Select(row => chosen[row]))
        {
            (low[level.Variable], high[level.Variable]) = Narrowed(level, low, high);
            ClauseSystem.Close(system.Ladder(level.Variable, level.IsAtLeast), level.Value, open);
        }

        double[] x = [.. low.Select((from, variable) => terms.Cheapest(variable, from, high[variable]).Point)];
        return new(SearchStatus.Proved, x, bound, 0);
    }

    /// <summary>Finds the lowest limit within which there is an acceptable solution.</summary>
    /// <param name="sublevels">The solutions within each limit.</param>
    /// <param name="terms">The objective.</param>
    /// <param name="start">An acceptable solution.</param>
    /// <param name="bound">A bound on the optimum.</param>
    /// <param name="find">Gives an acceptable solution of a system, or null. It throws when it is stopped.</param>
    /// <param name="control">Progress and cancellation.</param>
    public static SearchResult<double> Bisect(
        Sublevels sublevels, Terms terms, double[] start, double bound, Func<ClauseSystem, double[]?> find, SearchControl control)
    {
        double[]? best = double.IsFinite(terms.TotalAt(start)) ? start : null;
        double[] limits = sublevels.Limits(bound, terms.TotalAt(start));
        int first = 0, end = limits.Length, tries = 0;
        try
        {
            for (; first < end; tries++)
            {
                control.Stop.ThrowIfPassed();
                int middle = (first + end) / 2;
                double[]? x = sublevels.AtMost(limits[middle]) is { } within ? find(within) : null;
                (best, first, end) = x is null ? (best, middle + 1, end) : (x, first, middle);
                if (best is not null && first < end)
                {
                    control.Progress?.Invoke(new(terms.TotalAt(best), limits[first], tries + 1));
                }
            }
        }
        catch (OperationCanceledException)
        {
            return new(SearchStatus.Stopped, best, limits[first], tries);
        }

        return new(isFinished: true, best, best is null ? double.PositiveInfinity : terms.TotalAt(best), tries);
    }

    /// <summary>The part of a variable's range in which a level holds.</summary>
    private static (double Low, double High) Narrowed(Level level, double[] low, double[] high) => level.IsAtLeast
        ? (double.MaxNative(level.Value, low[level.Variable]), high[level.Variable])
        : (low[level.Variable], double.MinNative(level.Value, high[level.Variable]));
}
