using DombiFre.Solver.Covering.LadderMethod.Nodes;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>
/// Splits a problem into parts that share no ladder. Searched together, their trees would multiply instead of adding.
/// </summary>
internal static class LadderComponents
{
    /// <summary>The parts of an indexed problem, each indexed too. Origins are kept.</summary>
    public static List<Ladders> Of(Ladders whole)
    {
        List<Ladders> parts = [];
        var newRows = new int[whole.RowCount];
        newRows.AsSpan().Fill(-1);
        var isReached = new bool[whole.LevelCount];
        List<int> rows = [], levels = [];
        for (int first = 0; first < whole.RowCount; first++)
        {
            if (newRows[first] >= 0)
            {
                continue;
            }

            rows.Clear();
            levels.Clear();
            newRows[first] = 0;
            rows.Add(first);
            for (int next = 0; next < rows.Count; next++)
            {
                if (rows.Count == whole.RowCount)
                {
                    return [whole];
                }

                foreach (int owner in whole.LevelsMeeting(rows[next]))
                {
                    for (int level = whole.Bottom[owner]; !isReached[level]; level += whole.IsTop(level) ? 0 : 1)
                    {
                        isReached[level] = true;
                        levels.Add(level);
                        Reach(whole.OwnRows(level), newRows, rows);
                    }
                }
            }

            parts.Add(Extract(whole, levels, newRows, rows.Count));
        }

        return parts;
    }

    private static void Reach(ReadOnlySpan<int> found, int[] newRows, List<int> rows)
    {
        foreach (int row in found)
        {
            if (newRows[row] < 0)
            {
                newRows[row] = rows.Count;
                rows.Add(row);
            }
        }
    }

    /// <summary>Copies whole ladders, each listed from its bottom up.</summary>
    private static Ladders Extract(Ladders whole, List<int> levels, int[] newRows, int rowCount)
    {
        int count = levels.Count;
        var part = new Ladders { RowCount = rowCount, LevelCount = count };
        (part.Cost, part.RowStart) = (new double[count], new int[count + 1]);
        (part.Bottom, part.Origin) = (new int[count], new int[count]);
        List<int> rows = [];
        for (int level = 0; level < count; level++)
        {
            int old = levels[level];
            foreach (int row in whole.OwnRows(old))
            {
                rows.Add(newRows[row]);
            }

            (part.Cost[level], part.Origin[level]) = (whole.Cost[old], whole.Origin[old]);
            (part.Bottom[level], part.RowStart[level + 1]) = (level - (old - whole.Bottom[old]), rows.Count);
        }

        part.Rows = [.. rows];
        part.Index();
        return part;
    }
}
