using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>Gives a node its duals, bound, reduced costs and primal values, by whichever method suits its size.</summary>
internal sealed class Relaxation
{
    private const int NodeSteps = 40;
    private const int EstimateSteps = 80;
    private const int RootSteps = 300;

    private readonly int largestKernel;
    private readonly Effort effort;
    private readonly Inverse inverse = new();
    private readonly DualSimplex simplex;
    private readonly VolumeAlgorithm volume;

    public Relaxation(int largestKernel, Effort effort) =>
        (this.largestKernel, this.effort, simplex, volume) = (largestKernel, effort, new(inverse, effort), new(effort));

    /// <summary>Finds rough duals, at a small and known cost.</summary>
    public void EstimateDuals(Node root, double cutoff, Deadline stop)
    {
        VolumeAlgorithm.SetFairDuals(root);
        volume.Improve(root, cutoff, EstimateSteps, stop);
    }

    public void SolveRoot(Node root, double cutoff, Deadline stop)
    {
        if (!TrySimplex(root, cutoff, stop))
        {
            volume.Improve(root, cutoff, RootSteps, stop);
        }
    }

    public void Solve(Node node, double cutoff, Deadline stop)
    {
        if (!((node.HasBasis || node.Ladders.RowCount <= largestKernel) && TrySimplex(node, cutoff, stop)))
        {
            volume.Improve(node, cutoff, NodeSteps, stop);
        }
    }

    /// <summary>Lets children start from the node that was solved last.</summary>
    public void Keep(Node node)
    {
        if (node.HasBasis)
        {
            inverse.Save(node.Basis.Saved, node.Basis.Size);
            effort.Add(node.Basis.Size * node.Basis.Size);
        }
    }

    private static void ReadBasis(Node node)
    {
        Basis basis = node.Basis;
        Span<double> duals = Buffers.Cleared(ref node.Duals, node.Ladders.RowCount);
        for (int place = 0; place < basis.Size; place++)
        {
            int row = basis.TightRows[place];
            duals[row] = basis.Duals[place] > 0 && !node.IsMet[row] ? basis.Duals[place] : 0;
        }

        Lagrangian.Evaluate(node);
    }

    /// <summary>
    /// Whether the node is pruned or has a basis that can be trusted. An inherited basis that fails is tried again from
    /// nothing.
    /// </summary>
    private bool TrySimplex(Node node, double cutoff, Deadline stop)
    {
        bool inherited = node.HasBasis;
        if (!inherited)
        {
            node.Basis.Reset(node);
        }

        SimplexEnd end = simplex.Solve(node, cutoff, largestKernel, 100 + (20 * node.Ladders.RowCount), stop);
        ReadBasis(node);
        node.HasBasis = end is SimplexEnd.Optimal or SimplexEnd.Unfinished;
        if (node.HasBasis)
        {
            Span<double> primals = Buffers.Cleared(ref node.Primals, node.Ladders.LevelCount);
            for (int place = 0; place < node.Basis.Size; place++)
            {
                primals[node.Basis.Levels[place]] = node.Basis.Primals[place];
            }
        }

        return node.HasBasis || node.DualBound > cutoff
            || (inherited && end != SimplexEnd.TooLarge && TrySimplex(node, cutoff, stop));
    }
}
