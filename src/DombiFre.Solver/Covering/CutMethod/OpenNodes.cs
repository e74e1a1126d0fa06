using System.Collections.Immutable;
using DombiFre.Solver.Covering.CutMethod.Nodes;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>One side of a subproblem that has been split.</summary>
/// <param name="Parent">The subproblem, or null if it was given up to save memory.</param>
/// <param name="Path">The literals that lead here from the root, this side's first.</param>
/// <param name="Leverage">What the rise of its bound is measured against, for the pseudocosts.</param>
/// <param name="Bound">No solution on this side costs less.</param>
internal sealed record OpenSide(Subproblem? Parent, ImmutableStack<int> Path, double Leverage, double Bound);

/// <summary>
/// The nodes that a worker has yet to search. They are taken best bound first while they fit the memory, and depth first beyond.
/// Past twice the memory only their decisions are kept.
/// </summary>
internal sealed class OpenNodes(long mostBytes)
{
    private readonly PriorityQueue<OpenSide, (double Bound, long Order)> byBound = new();
    private readonly List<OpenSide> byDepth = [];
    private long bytes;
    private long added;

    public int Count => byBound.Count + byDepth.Count;

    public double Bound => Math.Min(
        byBound.TryPeek(out OpenSide? best, out _) ? best.Bound : double.PositiveInfinity,
        byDepth.Count > 0 ? byDepth[0].Bound : double.PositiveInfinity);

    public void Add(OpenSide side, bool isNext)
    {
        side = bytes > 2 * mostBytes ? side with { Parent = null } : side;
        bytes += BytesOf(side);
        if (isNext || bytes > mostBytes || byDepth.Count > 0)
        {
            byDepth.Add(side);
        }
        else
        {
            byBound.Enqueue(side, (side.Bound, -++added));
        }
    }

    public OpenSide TakeNext() => Take(byDepth.Count - 1);

    /// <summary>The node with the largest subtree to be expected.</summary>
    public OpenSide TakeBest() => Take(byBound.Count > 0 ? -1 : 0);

    // Two sides share a parent.
    private static long BytesOf(OpenSide side) => 100 + ((side.Parent?.Bytes ?? 0) * 3 / 4);

    private OpenSide Take(int depth)
    {
        OpenSide side = depth < 0 ? byBound.Dequeue() : byDepth[depth];
        byDepth.RemoveRange(Math.Max(depth, 0), depth < 0 ? 0 : 1);
        bytes -= BytesOf(side);
        return side;
    }
}
