using DombiFre.Solver.Covering.Heuristics;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>Branch and bound on ladders, for covers whose rows are long and few of them tight.</summary>
internal sealed class LadderSearch : BranchAndBound<LadderWorker>
{
    private readonly Node root;
    private readonly CoreSearch coreSearch;
    private bool needsEstimate;

    private LadderSearch(Ladders component, Incumbent incumbent, SearchLimits limits)
        : base(incumbent, component.Origin, limits)
    {
        component.Origin = Ladders.Numbers(component.LevelCount);
        root = new Node(component);
        coreSearch = new CoreSearch(breadth => Core.Of(root, incumbent, breadth), incumbent);
        needsEstimate = component.EntryCount >= limits.LargeRoot;
    }

    protected override long WorkerBytes => root.Bytes + (8L * root.Basis.Size * root.Basis.Size);

    /// <summary>The search of an indexed problem, which it takes over.</summary>
    public static LadderSearch Of(Ladders component, SearchControl control)
    {
        ReadOnlyMemory<double> costs = component.Cost.AsMemory(0, component.LevelCount);
        var incumbent = new Incumbent(costs, control.Gap, levels => Covers.Trimmed(component, levels), Covers.Quick(component));
        return new LadderSearch(component, incumbent, control.Limits);
    }

    protected override LadderWorker NewWorker() => new(root, Incumbent.Copy(), Limits);

    protected override double? AdvanceRoot(LadderWorker first, Deadline stop)
    {
        if (!needsEstimate)
        {
            first.VisitRoot(Bound, stop);
            return null;
        }

        // A large root is slow to solve, so rough duals give a bound and a good cover first.
        needsEstimate = false;
        first.EstimateRoot(stop);
        Incumbent.Offer(first.Incumbent.Best);
        coreSearch.Run(first.Effort.Spent / 2, stop);
        coreSearch.Restart();
        return root.DualBound;
    }

    protected override void RunHeuristics(long treeEffort, Deadline stop) =>
        coreSearch.Run(Spent < Limits.WorkerEffort ? 0 : treeEffort / (coreSearch.IsGaining ? 4 : 16), stop);
}
