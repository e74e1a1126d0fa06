using System.Collections.Immutable;
using DombiFre.Solver.Covering.LadderMethod.Bounds;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>A depth-first search of some subtrees of a <see cref="LadderSearch"/>.</summary>
internal sealed class LadderWorker : IWorker<LadderWorker>
{
    private readonly Node root;
    private readonly SearchLimits limits;
    private readonly List<OpenNode> openNodes = [];
    private readonly Stack<Node> spareNodes = [];
    private readonly NodeBuilder builder = new();
    private readonly Relaxation relaxation;
    private readonly Rounding rounding;
    private long heldBytes;

    public LadderWorker(Node root, Incumbent incumbent, SearchLimits limits)
    {
        (this.root, Incumbent, this.limits) = (root, incumbent, limits);
        relaxation = new Relaxation(limits.LargestKernel, Effort);
        rounding = new Rounding(Effort);
    }

    public Incumbent Incumbent { get; }

    public Effort Effort { get; } = new();

    public long Nodes { get; private set; }

    public int OpenCount => openNodes.Count;

    // Bounds rise with depth, so the oldest open node has the least.
    public double Bound => openNodes.Count > 0 ? openNodes[0].Bound : double.PositiveInfinity;

    public void EstimateRoot(Deadline stop)
    {
        relaxation.EstimateDuals(root, Incumbent.Cutoff, stop);
        Round(root);
    }

    public void VisitRoot(double knownBound, Deadline stop)
    {
        relaxation.SolveRoot(root, Incumbent.Cutoff, stop);
        Conclude(root, [], knownBound);
    }

    public void Run(long effort, Deadline stop)
    {
        for (long end = Effort.Spent + effort; openNodes.Count > 0 && Effort.Spent < end && !stop.HasPassed;)
        {
            OpenNode open = openNodes[^1];
            bool isPruned = open.Bound > Incumbent.Cutoff;
            Node child = spareNodes.Count > 0 ? spareNodes.Pop() : new Node(new Ladders());
            bool exists = !isPruned && BuildChild(open, child, stop);
            if (stop.HasPassed)
            {
                return;
            }

            if (open.Next.Reaches && !isPruned)
            {
                openNodes[^1] = open with { Next = open.Next with { Reaches = false } };
            }
            else
            {
                Release(RemoveAt(openNodes.Count - 1).Node);
            }

            if (exists)
            {
                relaxation.Solve(child, Incumbent.Cutoff, stop);
                Conclude(child, open.Path.Push(open.Next), open.Bound);
            }
            else
            {
                Release(child);
            }
        }
    }

    public void Share(LadderWorker idle) => idle.Add(RemoveAt(0));

    private bool BuildChild(OpenNode open, Node child, Deadline stop)
    {
        Node parent = open.Node ?? root;
        builder.Begin(parent);
        builder.FixByReducedCost(Incumbent.Cutoff - parent.DualBound);
        Apply(open.Node is null ? open.Next : open.Next with { Level = open.Level });
        foreach (Decision earlier in open.Node is null ? open.Path : [])
        {
            Apply(earlier);
        }

        builder.RequireForcedLevels();
        Effort.Add(1000 + (8L * parent.Ladders.EntryCount) + (30L * parent.Ladders.LevelCount) + (20L * parent.Ladders.RowCount));
        return builder.Build(child, stop);
    }

    private void Apply(Decision decision)
    {
        if (decision.Reaches)
        {
            builder.Require(decision.Level);
        }
        else
        {
            builder.Forbid(decision.Level);
        }
    }

    /// <summary>Looks for a cover in a node that has its bound, and splits it unless that settles it.</summary>
    private void Conclude(Node node, ImmutableStack<Decision> path, double parentBound)
    {
        Nodes++;
        double bound = Math.Max(parentBound, node.DualBound);
        if (bound <= Incumbent.Cutoff)
        {
            Round(node);
        }

        if (bound > Incumbent.Cutoff || Branching.Choose(node) is not (>= 0 and int level))
        {
            Release(node);
            return;
        }

        relaxation.Keep(node);
        bool isKept = heldBytes + node.Bytes <= limits.WorkerBytes;
        Add(new OpenNode(isKept ? node : null, path, level, new(node.Ladders.Origin[level], true), bound));
        Release(isKept ? null : node);
    }

    private void Round(Node node)
    {
        if (rounding.Round(node, Incumbent.LooseCutoff) is { } levels)
        {
            Incumbent.Offer(levels);
        }
    }

    private void Add(OpenNode open)
    {
        openNodes.Add(open);
        heldBytes += open.Node?.Bytes ?? 0;
    }

    private OpenNode RemoveAt(int index)
    {
        OpenNode open = openNodes[index];
        openNodes.RemoveAt(index);
        heldBytes -= open.Node?.Bytes ?? 0;
        return open;
    }

    private void Release(Node? node)
    {
        if (node is not null && node != root)
        {
            spareNodes.Push(node);
        }
    }
}
