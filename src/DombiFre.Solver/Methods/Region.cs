using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>The solutions of a box, clauses and rows, which are known to have one.</summary>
/// <param name="Clauses">The box and clauses.</param>
/// <param name="Rows">The rows that the box does not already meet.</param>
/// <param name="Start">A solution, which may be left out if there are no rows.</param>
internal sealed record Region(ClauseSystem Clauses, Inequality[] Rows, double[]? Start)
{
    private const long ShortSearch = 100_000_000;

    public static implicit operator Region(ClauseSystem clauses) => new(clauses, [], null);

    /// <summary>Null if there is no solution.</summary>
    /// <param name="clauses">The box and clauses.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="hint">A point that may be a solution.</param>
    /// <param name="stop">Ends the search.</param>
    /// <exception cref="OperationCanceledException">It was stopped, or could prove nothing.</exception>
    public static Region? Of(ClauseSystem clauses, IReadOnlyList<Inequality> rows, double[]? hint, Deadline stop)
    {
        clauses = OrderedRow.LowerCeilings(clauses, rows, stop);
        if (clauses.FindPoint(stop) is not { } point)
        {
            return null;
        }

        Inequality[] open = [.. rows.Where(row => !HoldsThroughout(row, clauses))];
        if (new[] { hint, clauses.High, point, clauses.Low }.FirstOrDefault(
            x => x is not null && clauses.Contains(x) && Array.TrueForAll(open, row => row.HoldsAt(x))) is { } easy)
        {
            return new Region(clauses, open, [.. easy]);
        }

        // One budget can be met exactly when its least value meets it, which the covering searches find far sooner. A short
        // search is often enough to meet it.
        var control = new SearchControl(Stop: stop);
        if (open is [var budget] && Objective.Minimize(budget.Function).Over(clauses.VariableCount) is var spent
            && spent.Structure.Kind < ObjectiveKind.Fractional)
        {
            foreach (long effort in (ReadOnlySpan<long>)[ShortSearch, long.MaxValue])
            {
                SearchResult<double> lowest = new ObjectiveSearch(clauses, spent).Solve(control with { MostEffort = effort });
                if (lowest.Best is { } least && budget.HoldsAt(least))
                {
                    return new Region(clauses, open, least);
                }

                if (lowest.Best is not null && lowest.Bound > budget.Limit + budget.Allowance)
                {
                    return null;
                }
            }
        }

        var flat = new Goal(Objective.Minimize(new double[point.Length]), clauses, isFollowed: false, stop);
        var any = new Problem(clauses, flat) { Rows = open };
        SearchResult<double> found = Method.For(any).Solve(any, control);
        if (found is { Status: SearchStatus.Unproved, Best: null }
            && (any with { Goal = any.Goal.WithLessStructure()! }) is var plainer)
        {
            found = Method.For(plainer).Solve(plainer, control);
        }

        return found.Best is { } x ? new Region(clauses, open, x) : found.IsProved ? null : throw NotProvedException.Or(stop);
    }

    /// <summary>Where a function is proved to be least, or null if it has no least value.</summary>
    /// <exception cref="OperationCanceledException">It was stopped, or could prove nothing.</exception>
    public double[]? Least(Expr function, Deadline stop)
    {
        // A row that only caps it at a known value lets the methods for rows apply, which are exact if it is piecewise linear.
        Region region = Rows is [] && (Start ?? Clauses.FindPoint(stop)) is { } x
            && function.ValueAt(x) is var value && double.IsFinite(value)
                ? new(Clauses, [new(Simplifier.Simplify(function), value)], x)
                : this;
        SearchResult<double> result =
            new ObjectiveSearch(region, Objective.Minimize(function).Over(Clauses.VariableCount)).Solve(new(Stop: stop));
        return result.Status is SearchStatus.Proved or SearchStatus.Unbounded ? result.Best : throw NotProvedException.Or(stop);
    }

    /// <summary>
    /// The greatest solution, or null if none is known. There is one if the greater of two solutions, entry by entry, is always a
    /// solution. Where the ceilings only tend to it, it is the one with the greatest sum.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was stopped, or could prove nothing.</exception>
    public double[]? Greatest(Deadline stop) =>
        Clauses.HasAtMost || !Array.TrueForAll(Rows, row => OrderedRow.Of(row, Clauses) is not null) ? null
        : MeetsRows(Clauses.High) ? Clauses.High
        : OrderedRow.AreLinear(Clauses, Rows) ? Least(-Expr.Sum(Expr.Variables(Clauses.VariableCount)), stop)
        : null;

    public bool MeetsRows(double[] x) => Array.TrueForAll(Rows, row => row.HoldsAt(x));

    /// <summary>The corners are a quick way to see that most do not.</summary>
    private static bool HoldsThroughout(Inequality row, ClauseSystem clauses) =>
        row.HoldsAt(clauses.Low) && row.HoldsAt(clauses.High) && new Enclosure(row.Tape) is var enclosure
        && enclosure.Over(clauses.Low, clauses.High).High <= row.LooseLimit + (1e-15 * row.Size) && enclosure.IsDefined;
}
