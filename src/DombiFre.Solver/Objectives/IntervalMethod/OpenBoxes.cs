namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// The boxes that wait, lowest bound first and among equals the newest. Beyond a capacity, new boxes are searched depth first,
/// which keeps memory bounded.
/// </summary>
internal sealed class OpenBoxes(int capacity)
{
    private readonly PriorityQueue<BoxNode, (double Bound, long Age)> byBound = new();
    private readonly Stack<BoxNode> overflow = [];
    private long added;

    /// <summary>The least bound, or infinity if none waits.</summary>
    public double Bound => overflow.Aggregate(
        byBound.TryPeek(out BoxNode best, out _) ? best.Bound : double.PositiveInfinity,
        (least, node) => Math.Min(least, node.Bound));

    public void Add(BoxNode node)
    {
        if (byBound.Count < capacity)
        {
            byBound.Enqueue(node, (node.Bound, -added++));
        }
        else
        {
            overflow.Push(node);
        }
    }

    /// <summary>Takes up to so many boxes whose bounds are below a cutoff, and drops others on the way.</summary>
    public List<BoxNode> Take(int count, double cutoff)
    {
        List<BoxNode> taken = [];

        // Several dives from the stack at once would leave more behind them than they clear.
        int most = overflow.Count > capacity ? 1 : count;
        while (taken.Count < most && (overflow.TryPop(out BoxNode node) || byBound.TryDequeue(out node, out _)))
        {
            if (node.Bound < cutoff)
            {
                taken.Add(node);
            }
        }

        return taken;
    }
}
