using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>
/// Raises a node's duals by Barahona and Anbil's volume algorithm: subgradient steps along a running average. It is less exact
/// than the simplex method, but each step takes linear time and memory, so it serves where a dense inverse would be too large.
/// </summary>
internal sealed class VolumeAlgorithm(Effort effort)
{
    // The newest solution's share in the running averages.
    private const double Blend = 0.08;
    private const int Patience = 12;

    private readonly List<int> negativeLevels = [];
    private double[] centre = [];
    private double[] direction = [];

    /// <summary>Sets each dual to the least cost per row of a level that meets it.</summary>
    public static void SetFairDuals(Node node)
    {
        Ladders ladders = node.Ladders;
        Span<double> duals = Buffers.Reserve(ref node.Duals, ladders.RowCount);
        duals.Fill(double.MaxValue);
        double least = double.MaxValue;
        for (int level = ladders.LevelCount - 1; level >= 0; level--)
        {
            double perRow = ladders.Cost[level] / ladders.RowsMetBy(level).Length;
            least = ladders.IsTop(level) ? perRow : Math.Min(least, perRow);
            foreach (int row in ladders.OwnRows(level))
            {
                duals[row] = double.MinNative(duals[row], least);
            }
        }
    }

    /// <summary>Leaves the node evaluated at the best duals found, with the average solution as its primal values.</summary>
    public void Improve(Node node, double cutoff, int steps, Deadline stop)
    {
        Ladders ladders = node.Ladders;
        Span<double> duals = node.Duals.AsSpan(0, ladders.RowCount);
        Buffers.Cleared(ref node.Primals, ladders.LevelCount);
        Buffers.Cleared(ref direction, duals.Length);
        duals.CopyTo(Buffers.Reserve(ref centre, duals.Length));
        double best = double.NegativeInfinity, pace = 0.1;
        for (int step = 0, failures = 0; step < steps && best <= cutoff && !stop.HasPassed; step++)
        {
            negativeLevels.Clear();
            Lagrangian.Evaluate(node, negativeLevels);
            effort.Add((2L * ladders.EntryCount) + (10L * (ladders.LevelCount + ladders.RowCount)));
            if (node.DualBound > best)
            {
                (best, pace, failures) = (node.DualBound, Math.Min(2, pace * 1.1), 0);
                duals.CopyTo(centre);
            }
            else if (++failures == Patience)
            {
                (pace, failures) = (pace * 0.66, 0);
            }

            double length = Average(node, Math.Max(Blend, 1.0 / (step + 1)));
            double stride = pace * ((1.01 * cutoff) - best) / Math.Max(length, 1e-3);
            for (int row = 0; row < duals.Length; row++)
            {
                duals[row] = Math.Clamp(centre[row] + (stride * direction[row]), 0, node.IsMet[row] ? 0 : cutoff);
            }
        }

        centre.AsSpan(0, duals.Length).CopyTo(duals);
        Lagrangian.Evaluate(node);
    }

    /// <summary>
    /// Blends in the newest solution, and returns the squared length of the part of the direction that can be followed.
    /// </summary>
    private double Average(Node node, double share)
    {
        Span<double> primals = node.Primals.AsSpan(0, node.Ladders.LevelCount);
        Span<double> lacks = direction.AsSpan(0, node.Ladders.RowCount);
        VectorLoops.AddScaled(primals, -share, primals);
        foreach (ref double lack in lacks)
        {
            lack += share * (1 - lack);
        }

        foreach (int level in negativeLevels)
        {
            primals[level] += share;
            VectorLoops.Scatter(lacks, node.Ladders.RowsMetBy(level), -share);
        }

        double length = 0;
        for (int row = 0; row < lacks.Length; row++)
        {
            length += lacks[row] > 0 || centre[row] > 0 ? lacks[row] * lacks[row] : 0;
        }

        return length;
    }
}
