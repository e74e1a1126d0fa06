using DombiFre.Solver.Clauses;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Reducing;

/// <summary>
/// A system reduced to a box and clauses, in doubles, with the way back from a point of those to exact degrees.
/// </summary>
internal sealed class Lowering
{
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Lowering(Conditions conditions, Ceilings ceilings, Deadline stop)
    {
        (Conditions, Ceilings) = (conditions, ceilings);
        var able = new AbleEntries(conditions, ceilings, stop);
        var ladders = new LadderBuilder(conditions, ceilings, able);
        int count = conditions.VariableCount;
        (Degree[] floors, Degree[] tops) = (new Degree[count], new Degree[count]);
        (double[] low, double[] high) = (new double[count], new double[count]);
        for (int variable = 0; variable < count; variable++)
        {
            stop.ThrowIfPassed();
            (floors[variable], tops[variable]) = ladders.Add(variable);
            (low[variable], high[variable]) = ToDoubles(floors[variable], tops[variable], ladders.LastLevels);

            // An empty range is a fault, and is kept apart so that the rest can still be shown.
            low[variable] = Math.Min(low[variable], high[variable]);
        }

        (Floor, Ceiling) = (new Point(floors), new Point(tops));
        bool[] hasClause = Array.ConvertAll(conditions.Rows, row => row.HasClause);
        Clauses = new ClauseSystem(low, high, [.. ladders.Levels], [.. ladders.LadderStart], hasClause);
        HasFault = able.HasUnmetRow || ceilings.BoxFaults().Any();
    }

    public Conditions Conditions { get; }

    public Ceilings Ceilings { get; }

    /// <summary>The least corner of the box.</summary>
    public Point Floor { get; }

    /// <summary>The greatest corner of the box.</summary>
    public Point Ceiling { get; }

    /// <summary>Its rows are the positions in <see cref="Conditions.Rows"/>.</summary>
    public ClauseSystem Clauses { get; }

    /// <summary>Whether the box alone shows that there is no solution.</summary>
    public bool HasFault { get; }

    /// <summary>Whether some level or end of a range is finer than a double.</summary>
    public bool HasFineDegrees { get; private set; }

    public static Lowering Of(Conditions conditions, Deadline stop) =>
        new(conditions, new Ceilings(conditions, stop), stop);

    /// <summary>Whether some x is within the tolerance of every row, found as cheaply as the signs allow.</summary>
    public static bool HasSolution(Conditions conditions, Deadline stop)
    {
        var ceilings = new Ceilings(conditions, stop);
        return !ceilings.Faults(stop).Any()
            && (!conditions.HasBothOrientations || new Lowering(conditions, ceilings, stop).IsFeasible(stop));
    }

    /// <exception cref="OperationCanceledException">Signs are mixed, and the search was stopped.</exception>
    public bool IsFeasible(Deadline stop) =>
        !HasFault && (!Clauses.HasMixedSigns || Clauses.FindPoint(stop) is not null);

    /// <summary>For each row, the weakest level of each ladder that meets it, by variable: the paper's reduced J.</summary>
    public List<Level>[] LevelsByRow()
    {
        List<Level>[] byRow = Array.ConvertAll(Conditions.Rows, _ => new List<Level>());
        foreach (Level level in Clauses.Levels)
        {
            foreach (int row in level.Rows)
            {
                byRow[row].Add(level);
            }
        }

        return byRow;
    }

    /// <summary>The degrees that a point of <see cref="Clauses"/> stands for, at which the same literals hold.</summary>
    public Point Lift(double[] x)
    {
        if (!HasFineDegrees)
        {
            return Point.Of(x);
        }

        var degrees = new Degree[x.Length];
        for (int variable = 0; variable < x.Length; variable++)
        {
            (Degree low, Degree high) = (Floor.Degrees[variable], Ceiling.Degrees[variable]);
            (low, high) = x[variable] == Clauses.High[variable] ? (high, high)
                : x[variable] == Clauses.Low[variable] ? (low, low)
                : (low, high);
            foreach (Level level in Clauses.Ladder(variable))
            {
                low = level.Value <= x[variable] ? Degree.Max(low, level.Unrounded) : low;
                high = level.Value >= x[variable] ? Degree.Min(high, level.Unrounded) : high;
            }

            degrees[variable] = Degree.Max(low, Degree.Min(high, Degree.Of(x[variable])));
        }

        return new Point(degrees);
    }

    /// <summary>Gives a variable's ends as doubles that are in the same order with its levels as the degrees are.</summary>
    private (double Low, double High) ToDoubles(Degree floor, Degree ceiling, ReadOnlySpan<Level> levels)
    {
        bool isFine = floor.IsFinerThanDouble || ceiling.IsFinerThanDouble;
        foreach (Level level in levels)
        {
            isFine |= level.Unrounded.IsFinerThanDouble;
        }

        HasFineDegrees |= isFine;
        return isFine ? Separate(floor, ceiling, levels) : (floor.Value, ceiling.Value);
    }

    /// <summary>Moves apart, by the least steps, the doubles of one variable's degrees that differ but round alike.</summary>
    private static (double Low, double High) Separate(Degree floor, Degree ceiling, ReadOnlySpan<Level> levels)
    {
        double[] ranks = [.. levels.ToArray().Select(level => level.Unrounded.Rank).Union([floor.Rank, ceiling.Rank]).Order()];
        double[] doubles = Array.ConvertAll(ranks, rank => new Degree(rank).Value);
        for (int index = 1; index < ranks.Length && doubles[index] < 0.5; index++)
        {
            doubles[index] = Math.Max(doubles[index], Math.BitIncrement(doubles[index - 1]));
        }

        for (int index = ranks.Length - 2; index >= 0; index--)
        {
            doubles[index] = Math.Min(doubles[index], Math.BitDecrement(doubles[index + 1]));
        }

        double DoubleOf(Degree degree) => doubles[Array.BinarySearch(ranks, degree.Rank)];
        foreach (Level level in levels)
        {
            level.Value = DoubleOf(level.Unrounded);
        }

        return (DoubleOf(floor), DoubleOf(ceiling));
    }
}
