using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>
/// The nearest right-hand side, by its largest change, that has a solution: what some x within the least tolerance achieves, in
/// the rows that it misses.
/// </summary>
internal static class NearestRightHandSide
{
    // Changing fewer rows is a nicety, which a large system gets only so much of.
    private const long MostEntriesRead = 50_000_000;

    /// <summary>The sides that change. None moves by more than the least tolerance, or has more digits than it needs.</summary>
    public static IEnumerable<(RowCondition Row, double From, double To)> Changes(
        Lowering infeasible, double leastTolerance, Deadline stop)
    {
        Point x = infeasible.Conditions.HasBothOrientations
            ? RelaxSparingly(infeasible.Conditions, leastTolerance, stop)
            : MoveSparingly(infeasible, infeasible.Conditions.WithRows(row => row.With(leastTolerance)), stop);
        foreach (RowCondition row in infeasible.Conditions.Rows)
        {
            stop.ThrowIfPassed();
            double achieved = row.ValueAt(x);
            (double low, double high) = row.Constraint.SidesOf(row.Index.Row);
            if (row.Low - achieved > row.Allowance)
            {
                yield return (row, low, Shorten(low, achieved + (low - row.Low), row.Tolerance / 2, leastTolerance));
            }

            if (achieved - row.High > row.Allowance)
            {
                yield return (row, high, Shorten(high, achieved - (row.High - high), row.Tolerance / 2, leastTolerance));
            }
        }
    }

    /// <summary>A solution of the system in which only a few rows have the wider tolerance.</summary>
    private static Point RelaxSparingly(Conditions infeasible, double tolerance, Deadline stop)
    {
        Conditions Relaxed(HashSet<RowCondition> rows) =>
            infeasible.WithRows(row => rows.Contains(row) ? row.With(tolerance) : row);

        long trials = MostEntriesRead / ((long)infeasible.Rows.Length * infeasible.VariableCount);
        HashSet<RowCondition> few = DeletionFilter.Minimal<RowCondition>(
            [.. infeasible.Rows], rows => trials-- > 0 && Lowering.HasSolution(Relaxed(rows), stop));
        var lowering = Lowering.Of(Relaxed(few), stop);
        return lowering.Lift(lowering.Clauses.FindPoint(stop)!);
    }

    /// <summary>
    /// Takes a variable past its old end only where a row needs that, so that the rows that were fine stay as they are.
    /// </summary>
    private static Point MoveSparingly(Lowering infeasible, Conditions relaxed, Deadline stop)
    {
        var ceilings = new Ceilings(relaxed, stop);
        bool isUpright = !relaxed.HasReflectedTerm;
        Degree[] x = [.. infeasible.Floor.Degrees.Zip(
            infeasible.Ceiling.Degrees, (floor, ceiling) => Degree.Max(floor.Oriented(isUpright), ceiling.Oriented(isUpright)))];
        foreach (RowCondition row in relaxed.Rows.Where(row => row.HasClause))
        {
            stop.ThrowIfPassed();

            // A variable that is far enough already comes before any that must move.
            double Distance(Degree from, Degree to) =>
                from >= to ? -1 : Math.Abs(to.Oriented(isUpright).Value - from.Oriented(isUpright).Value);
            (int chosen, Degree value) = ceilings.AbleEntries(row)
                .Select(able => (able.Column - able.Term.FirstColumn, Degree.Min(able.Need, ceilings.Loose[able.Column])))
                .MinBy(((int Variable, Degree Value) each) => Distance(x[each.Variable], each.Value));
            x[chosen] = Degree.Max(x[chosen], value);
        }

        return new Point(Array.ConvertAll(x, degree => degree.Oriented(isUpright)));
    }

    /// <summary>
    /// The shortest decimal within <paramref name="slack"/> of a new side that keeps the change within its limit.
    /// </summary>
    private static double Shorten(double from, double to, double slack, double limit)
    {
        MidpointRounding back = to < from ? MidpointRounding.ToPositiveInfinity : MidpointRounding.ToNegativeInfinity;
        bool Fits(double rounded) => Math.Abs(rounded - to) <= slack && Math.Abs(rounded - from) <= limit + RowCondition.Rounding;
        return Enumerable.Range(0, 16)
            .SelectMany(digits => new[] { Math.Round(to, digits), Math.Round(to, digits, back) })
            .FirstOrDefault(Fits, to);
    }
}
