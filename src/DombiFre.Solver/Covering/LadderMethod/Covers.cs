using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Covering.Tree;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>Makes minimal covers: levels that meet every row, at most one of each ladder and none higher than needed.</summary>
internal static class Covers
{
    /// <summary>Lowers or drops what it can of levels that meet every row, the dearest first. They may repeat a ladder.</summary>
    public static CostedSet Trimmed(Ladders ladders, List<int> levels)
    {
        int[] kept = [.. levels];
        var timesMet = new int[ladders.RowCount];
        var costs = new double[kept.Length];
        for (int i = 0; i < kept.Length; i++)
        {
            costs[i] = -ladders.Cost[kept[i]];
            foreach (int row in ladders.RowsMetBy(kept[i]))
            {
                timesMet[row]++;
            }
        }

        Array.Sort(costs, kept);
        int count = 0;
        foreach (int level in kept)
        {
            if (Lower(ladders, level, timesMet) is >= 0 and int lowered)
            {
                kept[count++] = lowered;
            }
        }

        return CostedSet.Of(kept[..count], ladders.Cost);
    }

    /// <summary>
    /// Steps down a ladder while other levels meet the rows given up. Returns where it stops, or -1 if it steps off.
    /// </summary>
    public static int Lower(Ladders ladders, int level, Span<int> timesMet)
    {
        for (int bottom = ladders.Bottom[level]; level >= bottom; level--)
        {
            foreach (int row in ladders.OwnRows(level))
            {
                if (timesMet[row] == 1)
                {
                    return level;
                }
            }

            foreach (int row in ladders.OwnRows(level))
            {
                timesMet[row]--;
            }
        }

        return -1;
    }

    /// <summary>A first cover in linear time: each row that is still unmet takes its cheapest level.</summary>
    public static CostedSet Quick(Ladders ladders)
    {
        int[] cheapest = ladders.CheapestByRow().Levels;
        var isMet = new bool[ladders.RowCount];
        List<int> levels = [];
        for (int row = 0; row < isMet.Length; row++)
        {
            if (!isMet[row])
            {
                levels.Add(cheapest[row]);
                foreach (int met in ladders.RowsMetBy(cheapest[row]))
                {
                    isMet[met] = true;
                }
            }
        }

        return Trimmed(ladders, levels);
    }
}
