using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver.Analysis;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain tree</c>.</summary>
internal static class TreeBlocks
{
    // Deeper nodes are not indented further, so that a tree of many rows stays on the screen.
    private const int DeepestIndent = 12;

    public static IEnumerable<Block> Of(TreeExplanation tree, NumberStyle style)
    {
        if (tree.NotApplicable is { } reason)
        {
            return
            [
                new Headline("There is no tree to show"),
                new Paragraph("`explain tree` shows Ghodousian and Zal's branch and bound, which needs max-T rows in x and one "
                    + $"linear objective, but {reason}. `explain` describes the method that solves this model."),
            ];
        }

        Block[] nodes = tree.Nodes.Count == 0 ? [] : [Introduction(tree), Drawing(tree, style)];
        var title = new Headline("The branch and bound (step 4 of Ghodousian and Zal's method)");
        return [title, .. nodes, .. Conclusion(tree, style)];
    }

    public static Paragraph Introduction(TreeExplanation tree) => new("Each level picks a variable to meet one row. "
        + $"A node's bound is the sum of max({(tree.Maximized ? "-" : "")}c[j], 0) x[j] so far. "
        + "The search goes depth first into the cheapest child, and numbers nodes as it makes them.");

    public static IEnumerable<Block> Conclusion(TreeExplanation tree, NumberStyle style)
    {
        if (!tree.Complete)
        {
            long largerBudget = Math.Min(Limits.TreeNodes, 10L * tree.Budget);
            yield return new Headline($"Cut short after {Numeral.Count(tree.Nodes.Count, "node")}", Tone.Doubtful);
            string further = tree.WasStopped ? "The time limit or an interruption stopped it."
                : largerBudget > tree.Budget ? $"`explain tree limit {largerBudget}` goes further."
                : "That is the most that can be shown.";
            yield return new Paragraph($"{further} `solve` uses a faster search.");
        }

        if (tree is { Path: { } path, X: { } x })
        {
            string best = tree.Complete ? "The best path" : "The best path so far";
            yield return new Paragraph(path.Count == 0
                ? "No row needs a variable above 0, so there is nothing to search for."
                : $"{best} is e = {style.Vector([.. path])}, with Z1 = {style.Of(tree.Z1)}.");
            yield return new Paragraph($"Setting x[j] to its maximum where c[j] {(tree.Maximized ? ">=" : "<=")} 0 gives "
                + $"x = {style.Vector(x)}, with objective {style.Of(tree.Objective)}.");
        }
    }

    public static string Outcome(TreeNode node) => node.Outcome switch
    {
        NodeOutcome.Open => "still open",
        NodeOutcome.Branched => "branched",
        NodeOutcome.Pruned => $"pruned: no better than node {node.PrunedBy}",
        NodeOutcome.Candidate => "a complete path, the best at the time",
        _ => "the best complete path",
    };

    private static string ShortOutcome(TreeNode node) => node.Outcome switch
    {
        NodeOutcome.Open => "open",
        NodeOutcome.Branched => "",
        NodeOutcome.Pruned => "pruned",
        NodeOutcome.Candidate => "complete",
        _ => "best",
    };

    private static string WithoutLabel(RowReference row) => row.Text.Replace($" ({row.Label})", "", StringComparison.Ordinal);

    private static Alternatives Drawing(TreeExplanation tree, NumberStyle style)
    {
        (TreeNode Node, string Branches)[] lines = [.. DepthFirst(tree.Nodes)];
        Grid Table(Func<TreeNode, string> outcome, bool hasLabels, bool hasBranches)
        {
            Cell[] Cells(TreeNode node, string branches) =>
            [
                hasBranches ? $"{branches}{node.Number}" : $"{node.Number} (from {node.Parent})",
                hasLabels ? node.Row.Text : WithoutLabel(node.Row),
                $"{(hasLabels ? tree.NameOf(node.Variable) : $"x[{node.Variable}]")} = {style.Of(node.Value)}",
                node.Bound,
                outcome(node),
            ];

            Column[] columns = [new("node", ColumnRole.Tree), "meets", "with", "bound", "outcome"];
            return new Grid(new DataTable(columns, lines.Select(line => Cells(line.Node, line.Branches))), style);
        }

        return new Alternatives(
            Table(Outcome, hasLabels: true, hasBranches: true),
            Table(ShortOutcome, hasLabels: true, hasBranches: true),
            Table(ShortOutcome, hasLabels: false, hasBranches: true),
            Table(ShortOutcome, hasLabels: false, hasBranches: false));
    }

    /// <summary>Each node, with the branches drawn to its left. A tree may be too deep for recursion.</summary>
    private static IEnumerable<(TreeNode Node, string Branches)> DepthFirst(IEnumerable<TreeNode> nodes)
    {
        ILookup<int, TreeNode> children = nodes.ToLookup(node => node.Parent);
        var pending = new Stack<(TreeNode Node, string Indent, bool IsLast)>();
        void PushChildren(int parent, string indent)
        {
            foreach ((int index, TreeNode child) in children[parent].Reverse().Index())
            {
                pending.Push((child, indent, IsLast: index == 0));
            }
        }

        PushChildren(0, "");
        while (pending.TryPop(out var next))
        {
            (TreeNode node, string indent, bool isLast) = next;
            (string branch, string belowBranch) = node.Depth switch
            {
                > DeepestIndent => ($"(level {node.Depth}) ", ""),
                _ when isLast => ("└─ ", "   "),
                _ => ("├─ ", "│  "),
            };
            yield return (node, indent + branch);
            PushChildren(node.Number, indent + belowBranch);
        }
    }
}
