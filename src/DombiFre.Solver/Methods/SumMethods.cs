using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>The covering and signed searches, with a cost in proportion to each variable.</summary>
internal sealed class LinearMethod : Method
{
    /// <summary>x[j] takes its maximum where c[j] &lt;= 0, and otherwise its minimum.</summary>
    public static CheapestPoint CostsOf(Objective objective) => (variable, low, high) =>
        objective.CostToMinimize(variable) is var cost && cost > 0 ? (low, cost * low) : (high, cost * high);

    public override bool Accepts(Problem problem) => problem is { IsPlain: true, Goal.IsLinear: true };

    public override SearchResult<double> Solve(Problem problem, SearchControl control) =>
        SeparableSearch.Solve(problem.System, CostsOf(problem.Goal.Objective), problem.Goal.Offset, control) is var result
            && result.Best is null ? result with { Best = problem.Start } : result;
}

/// <summary>The same searches, where a level costs the least that its variable's term can be once the level holds.</summary>
internal sealed class SeparableMethod : Method
{
    public override bool Accepts(Problem problem) => problem is { IsPlain: true, Goal.Terms.IsMinimax: false };

    public override SearchResult<double> Solve(Problem problem, SearchControl control) =>
        problem.Goal.OverTotals(control, inner => SolveTotals(problem, inner));

    private static SearchResult<double> SolveTotals(Problem problem, SearchControl control)
    {
        (Goal goal, Terms terms) = (problem.Goal, problem.Goal.Terms!);
        SearchResult<double> result = SumSearch.Solve(problem.System, terms, goal.Parts.IsPlainSum ? goal.Offset : 0, control);
        if (result is not { IsProved: true, Best: { } x } || goal.Parts.IsPlainSum)
        {
            return result;
        }

        // The search's gap is relative to the total, and an outer function such as exp magnifies it. If that matters, the total
        // is moved towards 0 for a second search.
        double total = terms.TotalAt(x), value = terms.ValueOf(total);
        double size = Math.Min(Math.Abs(value), Math.Abs(value + goal.Offset));
        double magnified = (value - terms.ValueOf(result.Bound)) / (SumSearch.Gap * size);
        if (!(magnified > 1.01))
        {
            return result;
        }

        SearchResult<double> closer =
            SumSearch.Solve(problem.System, terms, -total * (1 - (0.5 / magnified)), control.After(result.Nodes));
        double[] better = closer.Best is { } other && terms.TotalAt(other) < total ? other : x;
        return new(closer.Status, better, Math.Max(result.Bound, closer.Bound), result.Nodes + closer.Nodes);
    }
}
