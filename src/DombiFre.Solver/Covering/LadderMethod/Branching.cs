using DombiFre.Solver.Covering.LadderMethod.Nodes;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>Chooses the level to split a node on: its ladder either reaches that level or stays below it.</summary>
internal static class Branching
{
    private const double Whole = 1e-6;

    /// <summary>
    /// The level whose two sides promise to raise the bound most, or -1 if nothing is left to decide. Each side is smaller than
    /// the node, so the search ends even if the primal values are nonsense.
    /// </summary>
    public static int Choose(Node node)
    {
        Ladders ladders = node.Ladders;
        (int Level, double Score) best = (-1, 0);
        for (int level = ladders.LevelCount - 1; level >= 0; level--)
        {
            if (node.Primals[level] > Whole && !node.IsClosed[level])
            {
                var candidate = BestInLadder(node, level);
                best = candidate.Score > best.Score ? candidate : best;
                level = ladders.Bottom[level];
            }
        }

        return best.Level >= 0 ? best.Level : FullestUndecidedLevel(node);
    }

    /// <summary>
    /// For a fractional cover that is whole, when rough duals or rounding keep the bound from proving it best.
    /// </summary>
    private static int FullestUndecidedLevel(Node node)
    {
        int best = -1;
        for (int level = 0; level < node.Ladders.LevelCount; level++)
        {
            if (!node.IsClosed[level] && !IsFloor(node, level) && (best < 0 || node.Primals[level] > node.Primals[best]))
            {
                best = level;
            }
        }

        return best;
    }

    /// <summary>
    /// Scores every split of a ladder up to its highest level with a primal value, by the cost that each side would displace.
    /// </summary>
    private static (int Level, double Score) BestInLadder(Node node, int highest)
    {
        var (costs, primals, bottom) = (node.Ladders.Cost, node.Primals, node.Ladders.Bottom[highest]);
        double spentBelow = 0, spentAbove = 0, above = 0;
        for (int level = bottom; level <= highest; level++)
        {
            spentBelow += primals[level] * costs[level];
        }

        // A variable whose edge is short is held firmly by the rows, so moving it costs more. The edges say little about a
        // ladder.
        double firmness = node.HasBasis && !node.Ladders.HasSteps ? 1 / node.Basis.LevelWeights[node.Basis.PlaceOf(highest)] : 1;
        firmness *= RowWeight(node, highest) / costs[highest];
        (int Level, double Score) best = (-1, 0);
        for (int level = highest; level >= bottom && (above += primals[level]) < 1 - Whole; level--)
        {
            spentAbove += primals[level] * costs[level];
            spentBelow -= primals[level] * costs[level];
            double keptValue = level == bottom || node.IsClosed[level - 1] ? 0 : costs[level - 1] - node.ReducedCosts[level - 1];
            double down = spentAbove - (above * keptValue), up = ((1 - above) * costs[level]) - spentBelow;

            // Staying below gains least, so it is weighed most. Roots keep the product of two costs from underflowing.
            double score = Math.Sqrt(down * firmness) * Math.Sqrt(up) * above;
            if (score > best.Score && !node.IsClosed[level] && !IsFloor(node, level))
            {
                best = (level, score);
            }
        }

        return best;
    }

    /// <summary>How much the open rows depend on a level: short ones most, and tight ones more than the rest.</summary>
    private static double RowWeight(Node node, int level)
    {
        double weight = 0;
        foreach (int row in node.Ladders.RowsMetBy(level))
        {
            weight += (node.IsMet[row] ? 0 : node.Duals[row] > 0 ? 1 : 0.3) / node.Ladders.LevelsMeeting(row).Length;
        }

        return weight;
    }

    /// <summary>Whether the ladder has to reach this level anyway, as the only one to meet its last row.</summary>
    private static bool IsFloor(Node node, int level) =>
        node.Ladders.OwnRows(level) is [.., int row] && node.Ladders.LevelsMeeting(row).Length == 1 && !node.IsMet[row];
}
