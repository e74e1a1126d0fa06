using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Analysis;

namespace DombiFre.Lang.Explaining;

/// <summary>Ghodousian and Zal's branch and bound.</summary>
internal static class SearchExplainer
{
    public static TreeExplanation Tree(ModelFacts facts, Objective objective, int budget)
    {
        if (!facts.SuitsPaperSearch)
        {
            return new TreeExplanation([], Complete: false, budget, null, null, null, null, objective.IsMaximized)
            {
                NotApplicable = !facts.Reduction.IsMaxT || facts.Model.General is not [] ? "this system has other rows"
                    : objective.Priorities.Count > 1 ? "this model has several objectives"
                    : "this objective is not linear",
            };
        }

        PaperTree tree = facts.Reduction.PaperSearch(objective, budget);
        var path = new Stack<int>();
        for (PaperNode? node = tree.Best; node is not null; node = node.Parent)
        {
            path.Push(node.Variable + 1);
        }

        TreeNode Describe(PaperNode node) => new(
            (int)node.Number,
            (int)(node.Parent?.Number ?? 0),
            node.Depth,
            facts.Model.Refer(node.Row),
            node.Variable + 1,
            node.Value,
            node.Bound,
            node.Outcome,
            (int?)node.PrunedBy?.Number);

        return new TreeExplanation(
            [.. tree.Nodes.Select(Describe)],
            tree.IsComplete,
            budget,
            tree.X is null ? null : [.. path],
            tree.Best?.Bound,
            tree.X,
            tree.X is null ? null : objective.ValueAt(tree.X),
            objective.IsMaximized)
        {
            WasStopped = !tree.IsComplete && facts.Stop.HasPassed,
        };
    }
}
