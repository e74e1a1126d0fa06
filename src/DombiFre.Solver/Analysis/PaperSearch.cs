using DombiFre.Solver.Clauses;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>
/// Ghodousian and Zal's branch and bound. It branches on the rows in order, bounds a node by the positive costs so far, and goes
/// depth first into the cheapest child, the lowest column winning ties.
/// </summary>
internal sealed class PaperSearch
{
    private readonly Lowering lowering;
    private readonly Objective objective;
    private readonly (RowCondition Row, List<Level> Options)[] rows;
    private readonly Degree[] x;

    // The nodes from the root to the one being branched, each with the value that its column had before it.
    private readonly Stack<(PaperNode Node, Degree Before)> path = new();
    private readonly Stack<PaperNode> open = new();
    private readonly List<PaperNode>? recorded;
    private PaperNode? best;
    private long nodeCount;

    private PaperSearch(Lowering lowering, Objective objective, bool record)
    {
        this.lowering = lowering;
        this.objective = objective;
        rows = [.. lowering.Conditions.Rows.Zip(lowering.LevelsByRow()).Where(row => row.First.HasClause)];
        x = (Degree[])lowering.Floor.Degrees.Clone();
        recorded = record ? [] : null;
    }

    /// <summary>Searches a feasible max-T system, and records the tree if there is a <paramref name="nodeBudget"/>.</summary>
    public static PaperTree Run(Lowering lowering, Objective objective, int? nodeBudget, Deadline stop) =>
        new PaperSearch(lowering, objective, nodeBudget is not null).Search(nodeBudget ?? long.MaxValue, stop);

    private PaperTree Search(long budget, Deadline stop)
    {
        bool complete = rows.Length == 0 || Branch(null, budget);
        while (complete && open.TryPop(out PaperNode? node))
        {
            if (!TryPrune(node))
            {
                MoveTo(node);
                complete = !stop.HasPassed && Branch(node, budget);
            }
        }

        if (complete)
        {
            best?.Outcome = NodeOutcome.Best;
        }

        return new PaperTree(recorded ?? [], nodeCount, best, best is not null || complete ? Answer() : null, complete);
    }

    private bool Branch(PaperNode? parent, long budget)
    {
        int depth = parent?.Depth ?? 0;
        (RowCondition row, List<Level> options) = rows[depth];
        double bound = parent?.Bound ?? Enumerable.Range(0, x.Length).Sum(column => Cost(column, x[column]));
        var children = new List<PaperNode>();
        foreach (Level choice in options.TakeWhile(_ => nodeCount < budget))
        {
            double rise = Math.Max(0, Cost(choice.Variable, choice.Unrounded) - Cost(choice.Variable, x[choice.Variable]));
            var child = new PaperNode(++nodeCount, parent, row.Index, choice, bound + rise);
            recorded?.Add(child);
            if (child.Depth < rows.Length)
            {
                children.Add(child);
            }
            else if (!TryPrune(child))
            {
                child.Outcome = NodeOutcome.Candidate;
                best = child;
            }

            parent?.Outcome = NodeOutcome.Branched;
            if (ReferenceEquals(choice, options[^1]))
            {
                children.Sort((left, right) => (right.Bound, right.Number).CompareTo((left.Bound, left.Number)));
                children.ForEach(open.Push);
                return true;
            }
        }

        return false;
    }

    private bool TryPrune(PaperNode node)
    {
        if (best is null || node.Bound < best.Bound)
        {
            return false;
        }

        node.Outcome = NodeOutcome.Pruned;
        node.PrunedBy = best;
        return true;
    }

    private void MoveTo(PaperNode node)
    {
        while (path.Count >= node.Depth)
        {
            (PaperNode left, Degree before) = path.Pop();
            x[left.Variable] = before;
        }

        path.Push((node, x[node.Variable]));
        x[node.Variable] = Degree.Max(x[node.Variable], node.Choice.Unrounded);
    }

    private double Cost(int column, Degree value) => Math.Max(0, objective.CostToMinimize(column)) * value.Value;

    /// <summary>
    /// The paper's equation (10): the path's values where the cost is positive, and the greatest solution elsewhere.
    /// </summary>
    private double[] Answer()
    {
        double[] answer =
            [.. lowering.Floor.Values.Select((floor, j) => objective.CostToMinimize(j) > 0 ? floor : lowering.Ceiling.Values[j])];
        for (PaperNode? node = best; node is not null; node = node.Parent)
        {
            answer[node.Variable] = Math.Max(answer[node.Variable], node.Value);
        }

        return answer;
    }
}
