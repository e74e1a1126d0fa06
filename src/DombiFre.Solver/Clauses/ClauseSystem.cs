using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Clauses;

/// <summary>
/// The one shape of every system: x lies in a box, and each row that is open has a literal that holds. The solutions are a union
/// of boxes. Nothing changes it, and its arrays are not to be changed.
/// </summary>
internal sealed class ClauseSystem
{
    private readonly Level[] levels;

    // Variable j's "at least" ladder starts at entry 2j, and its "at most" ladder at 2j + 1.
    private readonly int[] ladderStart;
    private readonly bool[] isOpen;
    private double[]? point;
    private volatile bool isPointKnown;

    /// <param name="low">The box's least corner.</param>
    /// <param name="high">Its greatest.</param>
    /// <param name="levels">All ladders, in the order of <paramref name="ladderStart"/>.</param>
    /// <param name="ladderStart">Where each of the two ladders of each variable starts, and where the last one ends.</param>
    /// <param name="hasClause">By row, whether it needs a literal. It is overwritten.</param>
    public ClauseSystem(double[] low, double[] high, Level[] levels, int[] ladderStart, bool[] hasClause)
    {
        (Low, High, this.levels, this.ladderStart, isOpen) = (low, high, levels, ladderStart, hasClause);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            Close(WholeLadder(variable, true), low[variable], isOpen);
            Close(WholeLadder(variable, false), high[variable], isOpen);
        }

        for (int variable = 0; variable < VariableCount; variable++)
        {
            (bool rises, bool falls) = (MeetsAny(variable, true, isOpen), MeetsAny(variable, false, isOpen));
            (HasAtLeast, HasAtMost, HasMixedSigns) = (HasAtLeast || rises, HasAtMost || falls, HasMixedSigns || (rises && falls));
        }
    }

    public double[] Low { get; }

    public double[] High { get; }

    public int VariableCount => Low.Length;

    public int RowCount => isOpen.Length;

    /// <summary>Whether an open row can be met by raising a variable. If not, <see cref="Low"/> is the least solution.</summary>
    public bool HasAtLeast { get; }

    /// <summary>Whether one can be met by lowering a variable. If not, <see cref="High"/> is the greatest solution.</summary>
    public bool HasAtMost { get; }

    /// <summary>Whether one variable does both, which makes it NP-complete to find a solution.</summary>
    public bool HasMixedSigns { get; }

    /// <summary>Every level, whether or not the box allows it, by variable.</summary>
    public ReadOnlySpan<Level> Levels => levels;

    /// <summary>The open rows, each as the literals that the box allows, by variable.</summary>
    public Literal[][] Clauses => field ??= ListClauses();

    public static ClauseSystem Of(double[] low, double[] high, IEnumerable<Literal[]> clauses)
    {
        Literal[][] all = [.. clauses];
        static double Strength(Literal literal) => literal.IsAtLeast ? literal.Level : -literal.Level;
        static int LadderOf(Literal literal) => (2 * literal.Variable) + (literal.IsAtLeast ? 0 : 1);
        var groups = all
            .SelectMany((clause, row) => clause.GroupBy(LadderOf, (_, same) => (Literal: same.MinBy(Strength), Row: row)))
            .GroupBy(each => each.Literal, each => each.Row)
            .OrderBy(group => (LadderOf(group.Key), Strength(group.Key)));
        var start = new int[(2 * low.Length) + 1];
        List<Level> levels = [];
        foreach (var group in groups)
        {
            (int variable, bool isAtLeast, double value) = group.Key;
            levels.Add(new Level(variable, isAtLeast, Degree.Of(value), [.. group]) { Value = value });
            start[LadderOf(group.Key) + 1] = levels.Count;
        }

        for (int ladder = 1; ladder < start.Length; ladder++)
        {
            start[ladder] = Math.Max(start[ladder], start[ladder - 1]);
        }

        return new ClauseSystem(low, high, [.. levels], start, Array.ConvertAll(all, _ => true));
    }

    /// <summary>Marks as met the rows of the levels of one ladder that hold at a value.</summary>
    public static void Close(ReadOnlySpan<Level> ladder, double value, bool[] open)
    {
        for (int index = 0; index < ladder.Length && ladder[index].HoldsAt(value); index++)
        {
            foreach (int row in ladder[index].Rows)
            {
                open[row] = false;
            }
        }
    }

    /// <summary>Whether a row needs a literal that the box alone does not give it.</summary>
    public bool IsOpen(int row) => isOpen[row];

    /// <summary>A fresh copy of <see cref="IsOpen"/> for every row.</summary>
    public bool[] OpenRows() => (bool[])isOpen.Clone();

    /// <summary>Both of a variable's ladders in full, the "at least" one first.</summary>
    public ReadOnlySpan<Level> Ladder(int variable) => levels.AsSpan(ladderStart[2 * variable]..ladderStart[(2 * variable) + 2]);

    /// <summary>The levels of one ladder that the box allows.</summary>
    public ReadOnlySpan<Level> Ladder(int variable, bool isAtLeast)
    {
        ReadOnlySpan<Level> ladder = WholeLadder(variable, isAtLeast);
        while (ladder is [.., var last] && !last.HoldsAt((isAtLeast ? High : Low)[variable]))
        {
            ladder = ladder[..^1];
        }

        return ladder;
    }

    /// <summary>Whether a ladder can meet one of the given rows.</summary>
    public bool MeetsAny(int variable, bool isAtLeast, bool[] open)
    {
        foreach (Level level in Ladder(variable, isAtLeast))
        {
            foreach (int row in level.Rows)
            {
                if (open[row])
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>By row, how many of its literals pass a test.</summary>
    public int[] CountLiterals(Predicate<Level> holds)
    {
        var counts = new int[RowCount];
        foreach (Level level in levels)
        {
            foreach (int row in holds(level) ? level.Rows : [])
            {
                counts[row]++;
            }
        }

        return counts;
    }

    public bool Contains(double[] x)
    {
        bool[] open = OpenRows();
        for (int variable = 0; variable < x.Length; variable++)
        {
            if (!(x[variable] >= Low[variable] && x[variable] <= High[variable]))
            {
                return false;
            }

            Close(WholeLadder(variable, true), x[variable], open);
            Close(WholeLadder(variable, false), x[variable], open);
        }

        return !open.Contains(true);
    }

    /// <summary>The same clauses in the part of the box that lies in another, which may be empty.</summary>
    public ClauseSystem Within(double[] low, double[] high) =>
        new([.. Low.Zip(low, Math.Max)], [.. High.Zip(high, Math.Min)], levels, ladderStart, OpenRows());

    /// <summary>Some solution, or null if there is none. It needs a search only if signs are mixed.</summary>
    /// <exception cref="OperationCanceledException">The search was stopped.</exception>
    public double[]? FindPoint(Deadline stop)
    {
        if (!isPointKnown)
        {
            point = HasMixedSigns ? SeparableSearch.FindAny(this, stop) : BestCorner() is var x && Contains(x) ? x : null;
            isPointKnown = true;
        }

        return (double[]?)point?.Clone();
    }

    private double[] BestCorner() =>
        [.. High.Select((high, variable) => HasAtMost && MeetsAny(variable, false, isOpen) ? Low[variable] : high)];

    private ReadOnlySpan<Level> WholeLadder(int variable, bool isAtLeast)
    {
        int ladder = (2 * variable) + (isAtLeast ? 0 : 1);
        return levels.AsSpan(ladderStart[ladder]..ladderStart[ladder + 1]);
    }

    private Literal[][] ListClauses()
    {
        List<Literal>?[] byRow = Array.ConvertAll(isOpen, open => open ? new List<Literal>() : null);
        foreach (Level level in levels)
        {
            if (level.HoldsAt((level.IsAtLeast ? High : Low)[level.Variable]))
            {
                foreach (int row in level.Rows)
                {
                    byRow[row]?.Add(new Literal(level.Variable, level.IsAtLeast, level.Value));
                }
            }
        }

        return [.. byRow.OfType<List<Literal>>().Select(clause => clause.ToArray())];
    }
}
