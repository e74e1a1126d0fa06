using System.Runtime.InteropServices;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Reducing;

/// <summary>
/// Gives each variable its range and its two ladders. The band of the tolerance decides which rows a value meets, and the exact
/// data decide the values, which move off them only as far as it takes to allow every choice of literals that the band allows.
/// </summary>
internal sealed class LadderBuilder(Conditions conditions, Ceilings ceilings, AbleEntries able)
{
    private readonly int count = conditions.VariableCount;

    // Whether two terms of one row can share a column, which may list a row once only.
    private readonly bool hasRepeats = Array.Exists(conditions.Rows, row =>
        row.Terms is [_, _, _, ..] || (row.Terms is [var a, var b] && a.IsUpright == b.IsUpright));

    // As ranks, for each row of the column in hand: the value that meets it exactly, and the least value within the tolerance.
    private readonly bool canJump = Array.Exists(conditions.Rows, row => row.Terms[0].CanJump);
    private double[] values = [];
    private double[] needs = [];

    public List<Level> Levels { get; } = new(Math.Max(able.Runs.Length, conditions.VariableCount));

    /// <summary>Where each ladder ends in <see cref="Levels"/>, after a first 0.</summary>
    public List<int> LadderStart { get; } = new((2 * conditions.VariableCount) + 1) { 0 };

    /// <summary>The levels of the variable that was added last.</summary>
    public ReadOnlySpan<Level> LastLevels => CollectionsMarshal.AsSpan(Levels)[LadderStart[^3]..];

    /// <summary>Adds the ladders of the next variable, and gives its range.</summary>
    public (Degree Floor, Degree Ceiling) Add(int variable)
    {
        (int[]? rising, int[]? falling) = (able.ByColumn[variable], able.ByColumn[count + variable]);
        bool isEmpty = ceilings.IsEmpty(variable);
        (Degree floor, Degree ceiling) = (ceilings.Exact[count + variable].Oriented(false), ceilings.Exact[variable]);
        if (floor > ceiling && !isEmpty)
        {
            floor = ceiling = Compromise(variable, floor, ceiling);
        }

        floor = Degree.Min(OntoJump(rising, floor), Degree.Max(floor, ceiling));
        ceiling = Degree.Max(OntoJump(falling, ceiling.Oriented(false)).Oriented(false), Degree.Min(floor, ceiling));
        ceiling = Raised(variable, rising, ceiling);
        floor = Raised(count + variable, falling, floor.Oriented(false)).Oriented(false);

        // An empty range has its ladders too, to be explained. Each ignores the other end.
        double[]? shared = rising is null || falling is null || isEmpty ? null : SharedValues(rising, falling, floor, ceiling);
        AddLadder(variable, true, rising, isEmpty ? Degree.Zero : floor, ceiling, shared);
        shared = shared is null ? null : [.. shared.Select(rank => -rank).Reverse()];
        AddLadder(variable, false, falling, (isEmpty ? Degree.One : ceiling).Oriented(false), floor.Oriented(false), shared);
        return (floor, ceiling);
    }

    /// <summary>The one value of a variable whose exact floor is above its exact ceiling. An end with no give decides.</summary>
    private Degree Compromise(int variable, Degree floor, Degree ceiling)
    {
        (Degree looseFloor, Degree looseCeiling) = (ceilings.Loose[count + variable].Oriented(false), ceilings.Loose[variable]);
        return looseFloor == floor ? floor
            : looseCeiling == ceiling ? ceiling
            : Degree.Between(Degree.Max(looseFloor, ceiling), Degree.Min(looseCeiling, floor));
    }

    /// <summary>
    /// A floor or level that is short of a jump only by rounding, as 1 - 0.8 is of 0.2, counts as meeting that row. So it is put
    /// on the jump, where the definition agrees.
    /// </summary>
    private Degree OntoJump(int[]? own, Degree floor)
    {
        foreach (int index in canJump ? own.AsSpan() : [])
        {
            Run run = able.Runs[index];
            floor = floor < run.Threshold && floor.Reaches(run.Threshold) && conditions.Rows[run.Position].Terms[0].CanJump
                ? run.Threshold
                : floor;
        }

        return floor;
    }

    /// <summary>A ceiling raised as far as the rows that only the tolerance admits require.</summary>
    private Degree Raised(int column, int[]? own, Degree ceiling)
    {
        ReadOnlySpan<Run> all = able.Runs;
        foreach (int index in own.AsSpan())
        {
            if (all[index].Threshold > ceiling)
            {
                RowCondition row = conditions.Rows[all[index].Position];
                Degree aimed = ceilings.Loose[column];
                foreach (OrientedTerm term in row.Terms)
                {
                    if (term.Owns(column) && row.Entry(term, column) is var entry && row.CanReach(term, entry))
                    {
                        aimed = Degree.Min(aimed, term.Threshold(entry, row.Demand - row.Aim));
                    }
                }

                ceiling = Degree.Max(ceiling, aimed);
            }
        }

        return ceiling;
    }

    /// <summary>Fills <see cref="values"/> and <see cref="needs"/> for a column's runs.</summary>
    private void Load(int[] own, Degree floor, Degree ceiling)
    {
        if (values.Length < own.Length)
        {
            (values, needs) = (new double[2 * own.Length], new double[2 * own.Length]);
        }

        ReadOnlySpan<Run> all = able.Runs;
        for (int i = 0; i < own.Length; i++)
        {
            ref readonly Run run = ref all[own[i]];
            Degree threshold =
                canJump && !conditions.Rows[run.Position].Terms[0].CanJump ? OntoJump(own, run.Threshold) : run.Threshold;
            double value = values[i] = double.MinNative(double.MaxNative(threshold.Rank, floor.Rank), ceiling.Rank);

            // Rounding must never make a level miss its own row.
            needs[i] = double.MinNative(run.Need.Rank, value);
        }
    }

    /// <summary>
    /// The ranks, rising, from which both ladders of a variable take their levels: the exact values of both, and one more
    /// wherever two opposite literals overlap within the tolerance and none of those lies in the overlap.
    /// </summary>
    private double[] SharedValues(int[] rising, int[] falling, Degree floor, Degree ceiling)
    {
        Load(rising, floor, ceiling);
        List<double> shared = [floor.Rank, ceiling.Rank, .. values.AsSpan(..rising.Length)];
        double[] lows = needs[..rising.Length];
        Load(falling, ceiling.Oriented(false), floor.Oriented(false));
        shared.AddRange(values.Take(falling.Length).Select(rank => -rank));
        double[] highs = [.. needs.Take(falling.Length).Select(rank => -rank).Order()];
        shared.Sort();
        Array.Sort(lows);

        // From the top down, each need is paired with the tightest opposite one that it overlaps, and the least value above it.
        List<double> added = [];
        for (int i = lows.Length - 1, high = highs.Length, next = shared.Count - 1; i >= 0; i--)
        {
            var low = new Degree(lows[i]);
            while (high > 0 && new Degree(highs[high - 1]).Reaches(low))
            {
                high--;
            }

            while (next > 0 && new Degree(shared[next - 1]).Reaches(low))
            {
                next--;
            }

            double nearest = Math.Min(shared[next], added is [.., var last] ? last : double.PositiveInfinity);
            if (high < highs.Length && new Degree(highs[high]) is var limit && !limit.Reaches(new Degree(nearest)))
            {
                added.Add(Degree.Between(Degree.Min(low, limit), limit).Rank);
            }
        }

        return [.. shared.Concat(added).Order()];
    }

    /// <summary>
    /// Adds one ladder, in its column's orientation. Its runs, <paramref name="own"/>, are overwritten with their rows.
    /// </summary>
    private void AddLadder(int variable, bool isAtLeast, int[]? own, Degree floor, Degree ceiling, double[]? shared)
    {
        if (own is not null)
        {
            Load(own, floor, ceiling);
            ReadOnlySpan<Run> all = able.Runs;
            double lowestValue = double.PositiveInfinity, lowestNeed = double.PositiveInfinity;
            double highestNeed = double.NegativeInfinity;
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = all[own[i]].Position;
                lowestValue = double.MinNative(lowestValue, values[i]);
                (lowestNeed, highestNeed) = (double.MinNative(lowestNeed, needs[i]), double.MaxNative(highestNeed, needs[i]));
            }

            // Equations under a strict t-norm give one level, which needs no sorting.
            if (shared is null && !hasRepeats && !floor.Reaches(new Degree(lowestNeed))
                && new Degree(lowestValue).Reaches(new Degree(highestNeed)))
            {
                Levels.Add(new Level(variable, isAtLeast, new Degree(lowestValue).Oriented(isAtLeast), own));
            }
            else
            {
                AddSorted(variable, isAtLeast, own, floor, shared ?? values.AsSpan(..own.Length));
            }
        }

        LadderStart.Add(Levels.Count);
    }

    /// <summary>Puts each row on the least of the given values that reaches its need.</summary>
    private void AddSorted(int variable, bool isAtLeast, int[] rows, Degree floor, Span<double> ranks)
    {
        Span<double> sortedNeeds = needs.AsSpan(..rows.Length);
        ranks.Sort();
        sortedNeeds.Sort(rows.AsSpan());
        HashSet<int>? seen = hasRepeats ? [] : null;

        // The floor comes first, since it may meet rows within the tolerance although it is below their levels.
        for (int index = -1, taken = 0; taken < rows.Length; index++)
        {
            Degree value = index < 0 ? floor : new Degree(ranks[index]);
            int start = taken;
            while (taken < rows.Length && value.Reaches(new Degree(sortedNeeds[taken])))
            {
                taken++;
            }

            if (taken > start && (seen is null ? rows[start..taken] : Array.FindAll(rows[start..taken], seen.Add)) is [_, ..] met)
            {
                Levels.Add(new Level(variable, isAtLeast, value.Oriented(isAtLeast), met));
            }
        }
    }
}
