using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>The greatest of functions of one variable each.</summary>
internal sealed class MinimaxMethod : Method
{
    public override bool Accepts(Problem problem) => problem is { IsPlain: true, Goal.Terms.IsMinimax: true };

    public override SearchResult<double> Solve(Problem problem, SearchControl control) =>
        problem.Goal.OverTotals(control, inner => MinimaxSearch.Solve(problem.System, problem.Goal.Terms!, problem.Start, inner));
}

/// <summary>
/// Bisects for the lowest limit on a minimax function within which the separable ones before it keep their optima.
/// </summary>
internal sealed class LaterMinimaxMethod : Method
{
    public override bool Accepts(Problem problem) =>
        problem is { Rows: [], Goal.Terms.IsMinimax: true } && problem.Held.All(held => held.Terms is not null);

    public override SearchResult<double> Solve(Problem problem, SearchControl control)
    {
        (Terms terms, double[] x) = (problem.Goal.Terms!, problem.Start);
        Terms[] earlier = [.. problem.Held.Select(held => held.Terms!)];
        long nodes = 0;
        bool isCertain = true;
        double[]? Find(ClauseSystem within)
        {
            double[]? y = within.FindPoint(control.Stop);
            for (int k = 0; k < earlier.Length && y is not null; k++)
            {
                var again = new Problem(within, problem.Held[k]) { Held = [.. problem.Held.Take(k)], Start = y };
                SearchResult<double> result = For(again).Solve(again, control with { Progress = null });
                control.Stop.ThrowIfPassed();
                (nodes, isCertain) = (nodes + result.Nodes, isCertain && result.IsProved);
                y = result.Best is { } best && earlier[k].TotalAt(best) <= earlier[k].TotalAt(x) + earlier[k].ToleranceAt(x)
                    ? best
                    : null;
            }

            return y;
        }

        double least = Math.Max(terms.Constant, double.MinValue);
        SearchResult<double> found = problem.Goal.OverTotals(
            control,
            inner => MinimaxSearch.Bisect(new Sublevels(problem.System, terms, earlier, x), terms, x, least, Find, inner));
        return isCertain
            ? found with { Nodes = nodes + found.Nodes }
            : new(SearchStatus.Unproved, found.Best, double.NegativeInfinity, nodes + found.Nodes);
    }
}
