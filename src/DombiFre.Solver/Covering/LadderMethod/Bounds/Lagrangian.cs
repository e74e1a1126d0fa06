using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>
/// The only source of lower bounds. For any duals that are not negative, a cover costs at least the sum of the duals plus, for
/// each ladder, the least of 0 and its levels' reduced costs.
/// </summary>
internal static class Lagrangian
{
    // Taken off the bound for each unit that was summed, to allow for rounding.
    private const double Allowance = 1e-13;

    /// <summary>Sets the node's bound and reduced costs from its duals.</summary>
    /// <param name="node">The node.</param>
    /// <param name="negativeLevels">If given, receives the best level of each ladder that has a negative reduced cost.</param>
    public static void Evaluate(Node node, List<int>? negativeLevels = null)
    {
        Ladders ladders = node.Ladders;
        Span<double> reducedCosts = Buffers.Cleared(ref node.ReducedCosts, ladders.LevelCount);
        double income = node.Paid, loss = 0;
        for (int row = 0; row < ladders.RowCount; row++)
        {
            if (node.Duals[row] > 0)
            {
                income += node.Duals[row];
                VectorLoops.Scatter(reducedCosts, ladders.LevelsMeeting(row), node.Duals[row]);
            }
        }

        ladders.SumUpLadders(reducedCosts);
        for (int level = 0; level < reducedCosts.Length; level++)
        {
            reducedCosts[level] = node.IsClosed[level] ? double.PositiveInfinity : ladders.Cost[level] - reducedCosts[level];
        }

        for (int level = 0; level < reducedCosts.Length; level++)
        {
            if (reducedCosts[level] < 0)
            {
                int best = level;
                while (!ladders.IsTop(level))
                {
                    best = reducedCosts[++level] < reducedCosts[best] ? level : best;
                }

                double gain = -reducedCosts[best];
                loss += gain;
                negativeLevels?.Add(best);
                foreach (ref double reducedCost in reducedCosts[ladders.Bottom[level]..(level + 1)])
                {
                    reducedCost += gain;
                }
            }
        }

        node.DualBound = income - loss - (Allowance * (income + loss));
    }
}
