using DombiFre.Solver.Clauses;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>Minimises the total of a separable function's terms, by the covering and signed searches.</summary>
internal static class SumSearch
{
    /// <summary>The gap of those searches, relative to the objective.</summary>
    public const double Gap = 2 * SearchControl.UsualGap;

    // How far below the costs of a solution another cost may lie before it swamps them.
    private const double Depth = 1e4;

    /// <summary>
    /// The searches count each cost from its variable's least. If that is next to a pole that the clauses exclude, the
    /// differences that matter are lost in rounding. So the search is then repeated with the costs cut off at a floor.
    /// </summary>
    /// <param name="system">The solutions.</param>
    /// <param name="terms">The function.</param>
    /// <param name="offset">The gap is relative to the total plus this.</param>
    /// <param name="control">The threads, progress and deadline.</param>
    public static SearchResult<double> Solve(ClauseSystem system, Terms terms, double offset, SearchControl control)
    {
        SearchResult<double> Run(CheapestPoint cheapest, SearchControl given) =>
            Postsolve.Adding<double, double>(terms.Constant, x => x)
                .Run(given, inner => SeparableSearch.Solve(system, cheapest, terms.Constant + offset, inner));

        SearchResult<double> result = Run(terms.Cheapest, control);
        double lowest = system.Low.Select((low, variable) => terms.Cheapest(variable, low, system.High[variable]).Cost).Min();
        double bound = result.Bound;
        while (result is { IsProved: true, Best: { } x }
            && -Depth * (terms.MagnitudeAt(x) + Math.Abs(terms.Constant) + Curve.Negligible) is var floor && lowest < floor)
        {
            (double, double) Cheapest(int variable, double low, double high) =>
                terms.Cheapest(variable, low, high) is var best && best.Cost < floor ? (best.Point, floor) : best;

            SearchResult<double> next = Run(Cheapest, control.After(result.Nodes).Reporting(now => now with { Bound = bound }));
            double[] y = next.Best is { } other && terms.TotalAt(other) < terms.TotalAt(x) ? other : x;
            bool isSettled = next.IsProved && terms.TotalAt(y) > 0.5 * floor;
            result = new(next.Status, y, isSettled ? next.Bound : bound, result.Nodes + next.Nodes);
            if (isSettled || y == x)
            {
                break;
            }
        }

        // A search's own bound allows for rounding in all the costs, and is loose where they cancel. Its proof is exact.
        return result is { IsProved: true, Best: { } best } && terms.TotalAt(best) is var total
            ? result with { Bound = Math.Max(result.Bound, total - (Gap * Math.Abs(total + offset))) }
            : result;
    }
}
