using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering;

/// <summary>
/// Makes a search's gap relative to the whole objective, which is its cost plus an offset, and its numbers independent of the
/// costs' scale. If the offset turns out to cancel most of the cost, the search is run again with a gap to match.
/// </summary>
internal static class ObjectiveGap
{
    /// <summary>Keeps a bound valid in whatever order the costs are summed.</summary>
    public const double Rounding = 1e-11;

    // Beside a negative offset, the first search allows for an objective as small as this share of the cost.
    private const double LeastShare = 0.05;

    // Leaves room to sum and to invert the scaled costs.
    private const int LargestExponent = 900;

    /// <param name="costs">The cost of each item, not negative.</param>
    /// <param name="offset">The objective's constant.</param>
    /// <param name="control">Its gap is replaced.</param>
    /// <param name="search">Solves the problem with the costs and the control that it is given.</param>
    public static SearchResult<int> Solve(
        double[] costs, double offset, SearchControl control, Func<double[], SearchControl, SearchResult<int>> search)
    {
        int shift = ScaleOf(costs);
        double[] scaled = shift == 0 ? costs
            : Array.ConvertAll(costs, cost => cost > 0 ? Math.Max(Math.ScaleB(cost, -shift), double.Epsilon) : 0);
        var unscale =
            Postsolve.OfValues<int>(cost => Math.ScaleB(cost, shift), bound => Math.ScaleB(bound * (1 - Rounding), shift));
        SearchResult<int> Run(double share, SearchControl given) =>
            unscale.Run(given with { Gap = share * SearchControl.UsualGap }, inner => search(scaled, inner));

        SearchResult<int> first = Run(offset < 0 ? LeastShare : 1, control);
        if (first is not { IsProved: true, Best: { } items } || CostedSet.Of(items, costs) is not { Cost: > 0 } found)
        {
            return first;
        }

        double leastShare = (Math.Abs(found.Cost + offset) / found.Cost) - SearchControl.UsualGap;
        if (!(leastShare < LeastShare))
        {
            return first;
        }

        SearchResult<int> second = Run(Math.Max(leastShare, 0), control.After(first.Nodes));
        bool isBetter = second.Best is not null && CostedSet.Of(second.Best, costs).IsCheaperThan(found, costs);
        return new(
            second.Status, isBetter ? second.Best : items, Math.Max(first.Bound, second.Bound), first.Nodes + second.Nodes);
    }

    /// <summary>The power of two that brings costs of an extreme size to about 1, which loses no bits; or 0.</summary>
    private static int ScaleOf(double[] costs)
    {
        double least = double.MaxValue, most = 0;
        foreach (double cost in costs)
        {
            (least, most) = (cost > 0 && cost < least ? cost : least, cost > most ? cost : most);
        }

        return most == 0 || (least > 1e-50 && most < 1e50)
            ? 0
            : Math.Max((Math.ILogB(least) + Math.ILogB(most)) / 2, Math.ILogB(most) - LargestExponent);
    }
}
