using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>
/// For functions that are all separable. In some optimum each variable is at a level, an end or a turn of a term, so only those
/// values are offered, and a finite weight is exact.
/// </summary>
internal sealed class SeparablePenaltyMethod : PenaltyMethod
{
    protected override bool AddsTotals => true;

    public override bool Accepts(Problem problem) =>
        problem.Rows is [] && problem.Held.Append(problem.Goal).All(goal => goal.Terms is not null);

    protected override double SizeAt(Goal goal, double[] x) =>
        goal.Terms!.MagnitudeAt(x) is > 0 and < 1e100 and var size ? size : 1;

    protected override double Tolerance(Goal goal, double[] x) => goal.Terms!.ToleranceAt(x);

    protected override double Raised(double weight, double breakEven) =>
        double.IsFinite(breakEven) ? Math.Clamp(2 * breakEven, 8 * weight, 1e4 * weight) : 1e4 * weight;

    protected override SearchResult<double> Minimize(Problem problem, double[] weights, double floor, SearchControl control)
    {
        Terms[] held = [.. problem.Held.Select(goal => goal.Terms!)];
        (Terms terms, double[] x) = (problem.Goal.Terms!, problem.Start);
        CostTable TableOf(int variable)
        {
            // Losses, not values, so that the total stays the size of the goal and the search's gap is relative to that.
            double[] points = Terms.Candidates(problem.System, variable, [.. held, terms], x[variable]);
            double[] costs =
                Array.ConvertAll(points, point => Math.Max(floor - Math.Abs(terms.Constant), terms.CostAt(variable, point)));
            for (int k = 0; k < held.Length; k++)
            {
                double atStart = held[k].CostAt(variable, x[variable]);
                for (int i = 0; i < points.Length; i++)
                {
                    costs[i] += weights[k] * (held[k].CostAt(variable, points[i]) - atStart);
                }
            }

            return new CostTable(points, costs);
        }

        CostTable[] tables = [.. Enumerable.Range(0, problem.System.VariableCount).Select(TableOf)];
        SearchResult<double> result = Postsolve.Adding<double, double>(terms.Constant, y => y).Run(control, inner =>
            SeparableSearch.Solve(
                problem.System, (variable, low, high) => tables[variable].Cheapest(low, high), terms.Constant, inner));

        // The proof is exact, where the search's own bound allows for rounding in the heavy penalties.
        return result is { IsProved: true, Best: { } best }
            && terms.Constant + best.Select((value, variable) => tables[variable].Cheapest(value, value).Cost).Sum() is var total
                ? result with { Bound = Math.Max(result.Bound, total - (SumSearch.Gap * Math.Abs(total))) }
                : result;
    }
}
