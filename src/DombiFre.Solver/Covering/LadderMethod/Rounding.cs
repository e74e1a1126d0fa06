using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>Turns a node's fractional cover into a whole one. If that is whole already, it comes back no dearer.</summary>
internal sealed class Rounding(Effort effort)
{
    private const double Negligible = 1e-6;

    private int[] timesMet = [];
    private int[] levels = [];
    private double[] keys = [];

    /// <summary>The original numbers of levels that meet every row, if they are within the cutoff.</summary>
    public List<int>? Round(Node node, double cutoff)
    {
        Ladders ladders = node.Ladders;
        Span<int> times = Buffers.Reserve(ref timesMet, ladders.RowCount);
        for (int row = 0; row < times.Length; row++)
        {
            times[row] = node.IsMet[row] ? 1 : 0;
        }

        int count = Choose(node);
        Span<int> chosen = levels.AsSpan(0, count);
        keys.AsSpan(0, count).Sort(chosen);
        double cost = node.Paid;
        foreach (ref int level in chosen)
        {
            level = Covers.Lower(ladders, level, times);
            cost += level < 0 ? 0 : ladders.Cost[level];
        }

        effort.Add((100L * count) + ladders.LevelCount + ladders.EntryCount);
        if (cost > cutoff)
        {
            return null;
        }

        List<int> cover = [.. node.Taken];
        foreach (int level in chosen)
        {
            if (level >= 0)
            {
                cover.Add(ladders.Origin[level]);
            }
        }

        return cover;
    }

    /// <summary>Chooses every level that has a primal value, then one with a low reduced cost for each row left over.</summary>
    private int Choose(Node node)
    {
        Ladders ladders = node.Ladders;
        Buffers.Reserve(ref levels, ladders.LevelCount);
        Buffers.Reserve(ref keys, ladders.LevelCount);
        int count = 0;
        double above = 0;
        for (int level = ladders.LevelCount - 1; level >= 0; level--)
        {
            if (node.Primals[level] > Negligible)
            {
                bool isSameLadder = count > 0 && ladders.Bottom[levels[count - 1]] == ladders.Bottom[level];
                above = node.Primals[level] + (isSameLadder ? above : 0);
                Add(ladders, level, above, count++);
            }
        }

        for (int row = 0; row < ladders.RowCount; row++)
        {
            if (timesMet[row] == 0)
            {
                int best = ladders.LevelsMeeting(row)[0];
                foreach (int owner in ladders.LevelsMeeting(row))
                {
                    best = node.ReducedCosts[owner] < node.ReducedCosts[best] ? owner : best;
                }

                Add(ladders, best, 0, count++);
            }
        }

        return count;
    }

    /// <summary>Levels are lowered in the order of their keys: first those whose rounding up costs most.</summary>
    private void Add(Ladders ladders, int level, double primal, int place)
    {
        (levels[place], keys[place]) = (level, (primal - 1) * ladders.Cost[level]);
        foreach (int row in ladders.RowsMetBy(level))
        {
            timesMet[row]++;
        }
    }
}
