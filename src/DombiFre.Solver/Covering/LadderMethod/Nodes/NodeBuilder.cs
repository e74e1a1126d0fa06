using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>Gathers decisions about a node, which it leaves unchanged, and builds the smaller node that they leave.</summary>
internal sealed class NodeBuilder
{
    private readonly List<int> raisedLadders = [];
    private Node parent = null!;
    private Ladders source = null!;
    private bool[] isMet = [];
    private bool[] isClosed = [];

    // By ladder, the level that it must reach, or -1.
    private int[] floors = [];

    // The numbers in the child, or -1. Until they are given out, 0 marks what the basis needs.
    private int[] newRows = [];
    private int[] newLevels = [];

    public void Begin(Node node)
    {
        (parent, source) = (node, node.Ladders);
        node.IsMet.AsSpan(0, source.RowCount).CopyTo(Buffers.Reserve(ref isMet, source.RowCount));
        node.IsClosed.AsSpan(0, source.LevelCount).CopyTo(Buffers.Reserve(ref isClosed, source.LevelCount));
        Buffers.Reserve(ref floors, source.LevelCount).Fill(-1);
        raisedLadders.Clear();
    }

    /// <summary>The ladder does not end on this level, though it may end on a higher one.</summary>
    public void Close(int level) => isClosed[level] = true;

    /// <summary>Closes the levels whose reduced cost is over <paramref name="gap"/>.</summary>
    public void FixByReducedCost(double gap)
    {
        ReadOnlySpan<double> reducedCosts = parent.ReducedCosts.AsSpan(0, source.LevelCount);
        for (int level = 0; level < reducedCosts.Length; level++)
        {
            isClosed[level] |= reducedCosts[level] > gap;
        }
    }

    /// <summary>The ladder ends below this level.</summary>
    public void Forbid(int level)
    {
        do
        {
            isClosed[level] = true;
        }
        while (!source.IsTop(level++));
    }

    /// <summary>The ladder ends on this level or above it.</summary>
    public void Require(int level)
    {
        int ladder = source.Bottom[level];
        if (floors[ladder] < 0)
        {
            raisedLadders.Add(ladder);
        }

        floors[ladder] = Math.Max(floors[ladder], level);
    }

    /// <summary>Requires each level that is the last open one to meet some row.</summary>
    public void RequireForcedLevels()
    {
        for (int row = 0; row < source.RowCount; row++)
        {
            if (source.LevelsMeeting(row) is [int owner] && !isMet[row]
                && FirstOpen(owner) is >= 0 and int level && IsLastOpen(level))
            {
                Require(level);
            }
        }
    }

    /// <summary>False if the decisions plainly leave no cover, or if it is cancelled.</summary>
    public bool Build(Node child, Deadline stop)
    {
        (child.Taken, child.Paid, child.HasBasis) = (parent.Taken, parent.Paid, parent.HasBasis);
        foreach (int ladder in raisedLadders)
        {
            if (!Raise(ladder, child))
            {
                return false;
            }
        }

        Span<int> rows = Buffers.Reserve(ref newRows, source.RowCount);
        Span<int> levels = Buffers.Reserve(ref newLevels, source.LevelCount);
        rows.Fill(-1);
        levels.Fill(-1);
        for (int place = 0; parent.HasBasis && place < parent.Basis.Size; place++)
        {
            rows[parent.Basis.TightRows[place]] = levels[parent.Basis.Levels[place]] = 0;
        }

        CopyRows(child);
        if (!CopyLevels(child, stop))
        {
            return false;
        }

        child.Ladders.Index();
        if (child.Ladders.HasRowOfLength(0))
        {
            return false;
        }

        Span<double> duals = Buffers.Cleared(ref child.Duals, child.Ladders.RowCount);
        if (parent.HasBasis)
        {
            child.Basis.Inherit(parent.Basis, child.Ladders, rows, levels);
        }
        else
        {
            Buffers.Carry(parent.Duals, rows, duals);
        }

        return true;
    }

    /// <summary>The lowest open level from this one up its ladder, or -1.</summary>
    private int FirstOpen(int level)
    {
        while (isClosed[level])
        {
            if (source.IsTop(level++))
            {
                return -1;
            }
        }

        return level;
    }

    private bool IsLastOpen(int level) => source.IsTop(level) || FirstOpen(level + 1) < 0;

    /// <summary>
    /// Meets the rows up to a ladder's floor. If the ladder can go no higher it is paid for. Otherwise it keeps its floor, for
    /// which <see cref="CopyLevels"/> adds a row that only it can meet: unlike a change of costs, that leaves the basis dual
    /// feasible.
    /// </summary>
    private bool Raise(int ladder, Node child)
    {
        int floor = floors[ladder] = FirstOpen(floors[ladder]);
        if (floor < 0)
        {
            return false;
        }

        isClosed.AsSpan(ladder, floor - ladder).Fill(true);
        foreach (int row in source.RowsMetBy(floor))
        {
            isMet[row] = true;
        }

        if (IsLastOpen(floor))
        {
            (child.Taken, child.Paid) = (child.Taken.Push(source.Origin[floor]), child.Paid + source.Cost[floor]);
            (isClosed[floor], floors[ladder]) = (true, -1);
        }

        return true;
    }

    private void CopyRows(Node child)
    {
        Span<bool> met = Buffers.Cleared(ref child.IsMet, source.RowCount + raisedLadders.Count);
        int count = 0;
        for (int row = 0; row < source.RowCount; row++)
        {
            if (!isMet[row] || newRows[row] == 0)
            {
                met[count] = isMet[row];
                newRows[row] = count++;
            }
        }

        child.Ladders.RowCount = count;
    }

    /// <summary>
    /// Keeps the open levels that have a row to offer. The rows of a level that goes pass to the next one that stays.
    /// </summary>
    private bool CopyLevels(Node child, Deadline stop)
    {
        Ladders target = child.Ladders;
        var (levels, entries) = MeasureLevels();
        Span<double> costs = Buffers.Reserve(ref target.Cost, levels);
        Span<int> bottoms = Buffers.Reserve(ref target.Bottom, levels), origins = Buffers.Reserve(ref target.Origin, levels);
        Span<int> starts = Buffers.Reserve(ref target.RowStart, levels + 1);
        Span<int> rows = Buffers.Reserve(ref target.Rows, entries + raisedLadders.Count + 1);
        Span<bool> closed = Buffers.Reserve(ref child.IsClosed, levels);
        ReadOnlySpan<int> sourceRows = source.Rows, numbers = newRows;
        int count = 0, end = starts[0] = 0, ladder = -1, bottom = 0, next = 0;
        for (int level = 0; level < source.LevelCount && (level % 1024 != 0 || !stop.HasPassed); level++)
        {
            bool isBasic = newLevels[level] == 0;
            if (isClosed[level] && !isBasic)
            {
                continue;
            }

            if (source.Bottom[level] != ladder)
            {
                (ladder, bottom) = (source.Bottom[level], count);
                next = source.RowStart[ladder];
            }

            foreach (int row in sourceRows[next..source.RowStart[level + 1]])
            {
                // A row that is left out is overwritten by the next, which spares a branch.
                int number = rows[end] = numbers[row];
                end += 1 + (number >> 31);
            }

            next = source.RowStart[level + 1];
            if (floors[ladder] == level)
            {
                rows[end++] = target.RowCount++;
            }

            // An open level above a closed one stays even with no row of its own, since it stands in for that one.
            if (end > starts[count] || isBasic || (count > bottom && closed[count - 1]))
            {
                (costs[count], bottoms[count], origins[count]) = (source.Cost[level], bottom, source.Origin[level]);
                (closed[count], newLevels[level]) = (isClosed[level], count);
                starts[++count] = end;
            }
        }

        target.LevelCount = count;
        return !stop.HasPassed;
    }

    /// <summary>
    /// The most levels and entries that the child can have, so that a much smaller child takes much less memory.
    /// </summary>
    private (int Levels, int Entries) MeasureLevels()
    {
        int levels = 0, entries = 0, counted = 0;
        for (int level = 0; level < source.LevelCount; level++)
        {
            if (!isClosed[level] || newLevels[level] == 0)
            {
                levels++;
                entries += source.RowStart[level + 1] - Math.Max(counted, source.RowStart[source.Bottom[level]]);
                counted = source.RowStart[level + 1];
            }
        }

        return (levels, entries);
    }
}
