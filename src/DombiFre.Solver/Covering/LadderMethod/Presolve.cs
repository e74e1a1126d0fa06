using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>Decisions that need no bound, and that keep a cheapest cover. Each pass takes linear time.</summary>
internal static class Presolve
{
    /// <summary>
    /// Reduces until a pass gains little, or gives null if it is cancelled. The result is indexed, and nothing in it is met or
    /// closed.
    /// </summary>
    public static Node? Reduce(Ladders problem, Deadline stop)
    {
        var builder = new NodeBuilder();
        var node = new Node(problem);
        for (bool isIndexed = false, goOn = true; goOn; isIndexed = true)
        {
            if (stop.HasPassed)
            {
                return null;
            }

            Ladders before = node.Ladders;
            builder.Begin(node);
            CloseDominatedLevels(before, builder);
            for (int row = 0; isIndexed && row < before.RowCount; row++)
            {
                if (before.LevelsMeeting(row) is [int only])
                {
                    builder.Require(only);
                }
            }

            // Each row's cheapest level stays open, so only cancelling can make this fail.
            node = new Node(new Ladders());
            if (!builder.Build(node, stop))
            {
                return null;
            }

            goOn = (!isIndexed || node.Ladders.LevelCount < 0.9 * before.LevelCount) && node.Ladders.HasRowOfLength(1);
        }

        return node;
    }

    /// <summary>
    /// Closes a level if it costs no more to stop lower down and meet each remaining row by its cheapest level.
    /// </summary>
    private static void CloseDominatedLevels(Ladders ladders, NodeBuilder builder)
    {
        var (cheapest, least) = ladders.CheapestByRow();
        var isCheapest = new bool[ladders.LevelCount];
        foreach (int level in cheapest)
        {
            isCheapest[level] = true;
        }

        CompensatedSum alternative = default;
        for (int level = 0; level < ladders.LevelCount; level++)
        {
            alternative = ladders.Bottom[level] == level ? default : alternative;
            foreach (int row in ladders.OwnRows(level))
            {
                alternative += least[row];
            }

            if (!new CompensatedSum(ladders.Cost[level]).IsLessThan(alternative) && !isCheapest[level])
            {
                builder.Close(level);
            }
            else
            {
                alternative = new(ladders.Cost[level]);
            }
        }
    }
}
