using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>
/// The matrix of a covering problem. A ladder is a column with levels, each of which costs more and meets more rows than the one
/// below; it is known by its bottom level. The arrays may be longer than the counts, since they are reused.
/// </summary>
internal sealed class Ladders
{
    public int RowCount;
    public int LevelCount;
    public double[] Cost = [];

    /// <summary>The lowest level of each level's ladder.</summary>
    public int[] Bottom = [];

    /// <summary>Each level's number in the problem that this one was cut from.</summary>
    public int[] Origin = [];

    public int[] RowStart = [];
    public int[] Rows = [];

    // The transpose of the rows, once Index has run.
    public int[] RowLevelStart = [];
    public int[] RowLevels = [];

    public int EntryCount => RowStart[LevelCount];

    /// <summary>Whether any ladder has more than one level, once <see cref="Index"/> has run.</summary>
    public bool HasSteps { get; private set; }

    /// <summary>The origins of a problem that was not cut from another.</summary>
    public static int[] Numbers(int count)
    {
        var numbers = new int[count];
        for (int level = 0; level < count; level++)
        {
            numbers[level] = level;
        }

        return numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTop(int level) => level + 1 == LevelCount || Bottom[level + 1] != Bottom[level];

    /// <summary>The rows that a level meets and the one below it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> OwnRows(int level) => Between(Rows, RowStart[level], RowStart[level + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RowsMetBy(int level) => Between(Rows, RowStart[Bottom[level]], RowStart[level + 1]);

    /// <summary>The lowest level that meets a row in each ladder that can, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LevelsMeeting(int row) => Between(RowLevels, RowLevelStart[row], RowLevelStart[row + 1]);

    public bool HasRowOfLength(int count)
    {
        for (int row = 0; row < RowCount; row++)
        {
            if (LevelsMeeting(row).Length == count)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For each row, the first of the cheapest levels that meet it. It needs no index.</summary>
    public (int[] Levels, double[] Costs) CheapestByRow()
    {
        var (levels, costs) = (new int[RowCount], new double[RowCount]);
        costs.AsSpan().Fill(double.PositiveInfinity);
        for (int level = 0; level < LevelCount; level++)
        {
            double cost = Cost[level];
            foreach (int row in OwnRows(level))
            {
                if (cost < costs[row])
                {
                    (levels[row], costs[row]) = (level, cost);
                }
            }
        }

        return (levels, costs);
    }

    /// <summary>Builds the look-up from rows to levels.</summary>
    public void Index()
    {
        Span<int> start = Buffers.Cleared(ref RowLevelStart, RowCount + 1);
        Span<int> owners = Buffers.Reserve(ref RowLevels, EntryCount);
        foreach (int row in Rows.AsSpan(0, EntryCount))
        {
            start[row]++;
        }

        for (int row = 0; row < RowCount; row++)
        {
            start[row + 1] += start[row];
        }

        // Each row is filled from its end, which leaves its start behind.
        bool hasSteps = false;
        for (int level = LevelCount - 1; level >= 0; level--)
        {
            hasSteps |= Bottom[level] != level;
            foreach (int row in OwnRows(level))
            {
                owners[--start[row]] = level;
            }
        }

        HasSteps = hasSteps;
    }

    /// <summary>Turns a sum over each level's own rows into the sum over all the rows that it meets.</summary>
    public void SumUpLadders(Span<double> sums)
    {
        if (HasSteps)
        {
            VectorLoops.RunningSums(sums, Bottom.AsSpan(0, sums.Length));
        }
    }

    /// <summary>Unchecked, since these lists are short and the check would cost as much as reading one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> Between(int[] items, int start, int end) =>
        MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (uint)start), end - start);
}
