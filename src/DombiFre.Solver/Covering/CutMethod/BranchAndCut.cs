using DombiFre.Solver.Covering.CutMethod.Cuts;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>Padberg and Rinaldi's branch and cut, for a connected formula whose clauses are short or have both signs.</summary>
internal sealed class BranchAndCut(Restriction component, Incumbent incumbent, SearchControl control)
    : BranchAndBound<CutWorker>(incumbent, component.Origins, control.Limits)
{
    private const int MostCutRounds = 100;

    // Cutting is judged by what this many rounds have gained.
    private const int RoundsJudged = 3;

    private readonly PrimalHeuristics heuristics = new(component.Formula, incumbent, control);
    private readonly List<double> rootBounds = [];
    private ZeroHalfSeparator? separator;
    private List<Cut> cuts = [];
    private double reached = double.NegativeInfinity;
    private long rootBytes;

    protected override long WorkerBytes => 8 * rootBytes;

    protected override bool IsRefuted => heuristics.IsRefuted;

    protected override CutWorker NewWorker() => new(component.Formula, Incumbent.Copy(), Limits);

    protected override double? AdvanceRoot(CutWorker first, Deadline stop)
    {
        if (Incumbent.Cutoff < 0 || first.SolveRoot(cuts, stop) is not { } root)
        {
            return null;
        }

        (rootBytes, cuts) = (root.Bytes, []);
        Incumbent.Offer(first.Incumbent.Best);
        if (root.DualBound <= Incumbent.Cutoff)
        {
            heuristics.Follow(root, first.Relaxation.Values);
            heuristics.CatchUp(first.Effort.Spent, stop);
            first.Incumbent.Offer(Incumbent.Best);
        }

        if (root.DualBound > Incumbent.Cutoff)
        {
            return null;
        }

        // A long solve is done in parts, so that the heuristics have their turns. One that gets nowhere is cycling.
        if (first.Relaxation.IsUnfinished && root.DualBound > reached)
        {
            return reached = root.DualBound;
        }

        rootBounds.Add(reached = root.DualBound);
        if (IsCuttingWorthwhile(root))
        {
            separator ??= new ZeroHalfSeparator(first.Effort);
            cuts = separator.Separate(root, first.Relaxation.Values, first.Relaxation.Surpluses, stop);
        }

        if (cuts.Count > 0)
        {
            return root.DualBound;
        }

        first.SplitRoot(Bound);
        return null;
    }

    protected override void RunHeuristics(long treeEffort, Deadline stop) =>
        heuristics.CatchUp(Spent + treeEffort, stop);

    /// <summary>
    /// The larger a problem, the more nodes each share of its gap costs, and so the less that a round need gain.
    /// </summary>
    private bool IsCuttingWorthwhile(Subproblem root)
    {
        int rounds = Math.Min(rootBounds.Count - 1, RoundsJudged);
        double share = Math.Min(0.07, 10.0 / root.ColumnCount) * rounds / RoundsJudged;
        double gain = root.DualBound - rootBounds[^(rounds + 1)];
        return rootBounds.Count < MostCutRounds && gain >= rounds * share * (Incumbent.Cutoff - root.DualBound);
    }
}
