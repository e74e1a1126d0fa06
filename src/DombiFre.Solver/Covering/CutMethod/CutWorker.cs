using System.Collections.Immutable;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Searches some subtrees of a <see cref="BranchAndCut"/>: best bound first, with a plunge from each node it takes.
/// </summary>
internal sealed class CutWorker : IWorker<CutWorker>
{
    // How many relaxations in a row may leave a cut slack before it goes.
    private const int OldestCut = 3;

    // A plunge goes on while it is within this share of the way from the least bound to the cutoff.
    private const double PlungeShare = 0.5;

    // Rounding gets at most one part in this many of the effort.
    private const int RoundingShare = 40;

    private readonly Cnf formula;
    private readonly SearchLimits limits;
    private readonly OpenNodes open;
    private readonly Propagator fixings;
    private readonly SubproblemBuilder builder;
    private readonly PseudocostBranching branching;
    private readonly PropagationRounding rounding;
    private Subproblem root = null!;
    private long roundingEffort;

    public CutWorker(Cnf formula, Incumbent incumbent, SearchLimits limits)
    {
        (this.formula, Incumbent, this.limits, open) = (formula, incumbent, limits, new OpenNodes(limits.WorkerBytes));
        (fixings, builder) = (new Propagator(Effort), new SubproblemBuilder(formula.Costs, Effort));
        Relaxation = new LinearRelaxation(formula.Costs, incumbent, Effort);
        branching = new PseudocostBranching(formula.VariableCount, Relaxation, Effort);
        rounding = new PropagationRounding(formula.Costs, Effort);
    }

    public Incumbent Incumbent { get; }

    public Effort Effort { get; } = new();

    public long Nodes { get; private set; }

    public int OpenCount => open.Count;

    public double Bound => open.Bound;

    public LinearRelaxation Relaxation { get; }

    /// <summary>Solves the root, or solves it further, with more cuts. Null if that settles the search.</summary>
    public Subproblem? SolveRoot(List<Cut> cuts, Deadline stop)
    {
        Nodes = 1;
        fixings.Begin(root ??= Subproblem.Of(formula));
        for (int column = 0; column < root.ColumnCount; column++)
        {
            if (root.Paid + formula.Costs[root.Origins[column]] > Incumbent.LooseCutoff)
            {
                fixings.Fix(column, false);
            }
        }

        if (Solve(cuts, stop) is not { } solved)
        {
            return null;
        }

        Round(root = solved);
        return root;
    }

    public void SplitRoot(double bound) => Split(root, [], bound);

    public void Run(long effort, Deadline stop)
    {
        for (long end = Effort.Spent + effort; open.Count > 0 && Effort.Spent < end && !stop.HasPassed;)
        {
            if (open.TakeNext() is var side && side.Bound <= Incumbent.Cutoff)
            {
                Visit(side, stop);
            }
        }
    }

    public void Share(CutWorker idle)
    {
        idle.root = root;
        idle.branching.CopyFrom(branching);
        idle.open.Add(open.TakeBest(), isNext: false);
    }

    private void Visit(OpenSide side, Deadline stop)
    {
        Nodes++;
        Subproblem parent = side.Parent ?? root;
        fixings.Begin(parent);
        foreach (int literal in side.Parent is null ? side.Path : [side.Path.Peek()])
        {
            fixings.Fix(Array.BinarySearch(parent.Origins, BinaryLiteral.Variable(literal)), BinaryLiteral.IsPositive(literal));
        }

        Subproblem? node = Solve([], stop);
        if (side is { Parent: not null, Leverage: > 1e-6 })
        {
            double gain = Math.Max(0, (node?.DualBound ?? Incumbent.Cutoff) - parent.DualBound);
            branching.Record(side.Path.Peek(), gain / Incumbent.Best.Cost / side.Leverage);
        }

        if (node is null)
        {
            return;
        }

        bool isLeaf = PropagationRounding.IsWhole(Relaxation.Values) || !node.Domains.Contains(Domain.Free);
        if (isLeaf || roundingEffort < Effort.Spent / RoundingShare)
        {
            Round(node);
        }

        Split(node, side.Path, side.Bound);
    }

    /// <summary>Builds and solves what the fixings leave. Null if it holds nothing within the cutoff.</summary>
    private Subproblem? Solve(List<Cut> cuts, Deadline stop)
    {
        fixings.FixByReducedCost(Incumbent.Cutoff);
        fixings.FixUnwantedColumns();
        if (fixings.HasFailed || fixings.Node.DualBound > Incumbent.Cutoff)
        {
            return null;
        }

        Subproblem node = builder.Build(fixings, cuts, OldestCut);
        return Relaxation.Solve(node, (100 * limits.WorkerEffort) + (Effort.Spent / 2), stop) ? node : null;
    }

    private void Round(Subproblem node)
    {
        long start = Effort.Spent;
        if (rounding.Round(node, Relaxation.Values, Incumbent.LooseCutoff) is { } solution)
        {
            Incumbent.Offer(solution);
        }

        roundingEffort += Effort.Spent - start;
    }

    private void Split(Subproblem node, ImmutableStack<int> path, double parentBound)
    {
        double bound = Math.Max(parentBound, node.DualBound), least = Math.Min(open.Bound, bound);
        if (bound > Incumbent.Cutoff || branching.Choose(node) is not var (column, first))
        {
            return;
        }

        var (down, up) = branching.Leverage(node, column);
        bool plunges = bound - least <= PlungeShare * (Incumbent.Cutoff - least);
        foreach (bool value in (ReadOnlySpan<bool>)[!first, first])
        {
            var side = new OpenSide(node, path.Push(BinaryLiteral.Of(node.Origins[column], value)), value ? up : down, bound);
            open.Add(side, isNext: plunges && value == first);
        }
    }
}
