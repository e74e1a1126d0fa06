using DombiFre.Solver.Clauses;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>
/// The solutions at which a minimax objective is at most some limit. They are again a box and clauses: the limit shortens each
/// variable's range, and a gap (a, b) inside it is the clause x &lt;= a or x &gt;= b.
/// </summary>
internal sealed class Sublevels
{
    private readonly ClauseSystem system;
    private readonly Terms terms;
    private readonly (int Variable, double[] Points, double[] Costs)[] tables;

    /// <param name="system">The solutions.</param>
    /// <param name="terms">The minimax objective.</param>
    /// <param name="earlier">Separable objectives of higher priority, whose optima must be among the candidates.</param>
    /// <param name="x">A solution that must be among them too.</param>
    public Sublevels(ClauseSystem system, Terms terms, IEnumerable<Terms> earlier, double[] x)
    {
        (this.system, this.terms) = (system, terms);
        tables =
        [
            .. from variable in Enumerable.Range(0, system.VariableCount).Where(terms.Has)
               let points = Terms.Candidates(system, variable, earlier.Append(terms), x[variable])
               select (variable, points, Array.ConvertAll(points, point => terms.CostAt(variable, point))),
        ];
    }

    /// <summary>The values that the optimum may have, from one up to but not including another, rising.</summary>
    public double[] Limits(double least, double reached) =>
        [.. tables.SelectMany(table => table.Costs.Where(cost => cost > least)).Append(least)
            .Where(cost => cost < reached).Distinct().Order()];

    /// <summary>Null if some variable has no value left.</summary>
    public ClauseSystem? AtMost(double limit) => Within(_ => limit, reachesLimit: true);

    /// <summary>The solutions at which no variable costs more than it does at a point where each is at its cheapest.</summary>
    public ClauseSystem AsCheapAs(double[] x) => Within(variable => terms.CostAt(variable, x[variable]), reachesLimit: false)!;

    /// <summary>
    /// The solutions at which a product is 0: one more clause, that some factor is at its zero. Null if one has a zero between
    /// values that are not.
    /// </summary>
    public ClauseSystem? Vanishing()
    {
        List<Literal> clause = [];
        foreach ((int variable, double[] points, double[] costs) in tables)
        {
            int first = costs.TakeWhile(terms.IsZeroFactor).Count(), last = costs.Reverse().TakeWhile(terms.IsZeroFactor).Count();
            if (costs.Count(terms.IsZeroFactor) > first + last)
            {
                return null;
            }

            clause.AddRange(first > 0 ? [new Literal(variable, false, points[first - 1])] : []);
            clause.AddRange(last > 0 ? [new Literal(variable, true, points[^last])] : []);
        }

        return ClauseSystem.Of(system.Low, system.High, system.Clauses.Append([.. clause]));
    }

    /// <summary>
    /// The solutions with no variable on a slope of its cost between two candidates. Those hold every optimum of a sum, since
    /// such a variable could move downhill and meet the same clauses.
    /// </summary>
    public ClauseSystem OffSlopes() => ClauseSystem.Of(system.Low, system.High, system.Clauses.Concat(
        from table in tables
        from i in Enumerable.Range(1, table.Points.Length - 1)
        where table.Costs[i - 1] != table.Costs[i]
        select new Literal[] { new(table.Variable, false, table.Points[i - 1]), new(table.Variable, true, table.Points[i]) }));

    /// <param name="limitOf">Each variable's limit.</param>
    /// <param name="reachesLimit">Whether a range goes on past its last candidate, to where the cost meets the limit.</param>
    private ClauseSystem? Within(Func<int, double> limitOf, bool reachesLimit)
    {
        double[] low = [.. system.Low], high = [.. system.High];
        List<Literal[]> gaps = [];
        foreach ((int variable, double[] points, double[] costs) in tables)
        {
            double limit = limitOf(variable);
            bool IsInside(int i) => i >= 0 && i < points.Length && costs[i] <= limit + (Terms.Rounding * Math.Abs(limit));
            double Edge(int inside, int outside) =>
                outside < 0 || outside == points.Length || !reachesLimit
                    ? points[inside]
                    : LastWithin(variable, points[inside], points[outside], limit);

            double? end = null;
            for (int i = 0; i < points.Length; i++)
            {
                if (IsInside(i) && !IsInside(i - 1) && end is { } before)
                {
                    gaps.Add([new Literal(variable, false, before), new Literal(variable, true, Edge(i, i - 1))]);
                }
                else if (IsInside(i) && !IsInside(i - 1))
                {
                    low[variable] = Edge(i, i - 1);
                }

                end = IsInside(i) && !IsInside(i + 1) ? Edge(i, i + 1) : end;
            }

            if (end is null)
            {
                return null;
            }

            high[variable] = end.Value;
        }

        return gaps.Count == 0 ? system.Within(low, high) : ClauseSystem.Of(low, high, system.Clauses.Concat(gaps));
    }

    /// <summary>
    /// Between two points where a term is monotone, the furthest from the first at which it is within the limit.
    /// </summary>
    private double LastWithin(int variable, double start, double outside, double limit)
    {
        double inside = start;
        for (int step = 0; step < 70 && 0.5 * (inside + outside) is var middle && middle != inside && middle != outside; step++)
        {
            (inside, outside) = terms.CostAt(variable, middle) <= limit ? (middle, outside) : (inside, middle);
        }

        return Math.Abs(inside - start) < 1e-14 ? start : inside;
    }
}
