using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver.Analysis;

namespace DombiFre.Output.Figures;

/// <summary>The branch and bound, drawn as in the paper's Figure 1.</summary>
internal sealed class TreeFigure
{
    private const double LineHeight = 16;
    private const double LabelRoom = 130;

    private static readonly TextStyle Notes = new();

    private static readonly Dictionary<NodeOutcome, (Paint Paint, string Meaning)> Keys = new()
    {
        [NodeOutcome.Branched] = (new Paint(Palette.Paper, Palette.Dark), "branched"),
        [NodeOutcome.Pruned] = (new Paint(Palette.Grid, Palette.Soft, 1.2) { Dashes = [3, 3] }, "pruned by its bound"),
        [NodeOutcome.Open] = (new Paint(Palette.Paper, Palette.Soft) { Dashes = [0.5, 3.5] }, "still open"),
        [NodeOutcome.Candidate] = (new Paint(Palette.Pale, Palette.Blue, 2.6), "an earlier incumbent"),
        [NodeOutcome.Best] = (new Paint(Palette.Blue, Palette.Blue, 2.6), "best"),
    };

    private readonly Canvas canvas = new();
    private readonly Dictionary<int, double> leftmost = [];
    private readonly TreeExplanation tree;
    private readonly NumberStyle style;
    private readonly TreeLayout layout;
    private readonly double radius;
    private readonly double columnWidth;
    private readonly double levelHeight;

    private TreeFigure(TreeExplanation tree, NumberStyle style)
    {
        (this.tree, this.style, layout) = (tree, style, new TreeLayout(tree.Nodes));
        string[][] notes = [.. layout.Root.All().Select(NotesOn)];
        radius = Math.Max(14, Math.Ceiling(Notes.Width($"{Drawn.Max(node => node.Number)}") / 2) + 5);
        columnWidth = Math.Ceiling((2 * radius) + 24 + notes.SelectMany(lines => lines).Max(Notes.Width));
        levelHeight = Math.Max(2 * radius, LineHeight * notes.Max(lines => lines.Length)) + 30;
    }

    private IEnumerable<TreeNode> Drawn => layout.Root.All().Select(branch => branch.Node).OfType<TreeNode>();

    public static Figure Draw(TreeExplanation tree, NumberStyle style) => new TreeFigure(tree, style).Draw();

    private Figure Draw()
    {
        DrawBranch(layout.Root, 0, 0);
        double left = canvas.Left - 26;
        foreach (TreeNode node in Drawn.DistinctBy(node => node.Depth))
        {
            double y = node.Depth * levelHeight;
            canvas.Text(left, y, node.Row.Text, new TextStyle(Anchor.End, Palette.Soft) { Room = LabelRoom });
            canvas.Line(Palette.Grid, 1, (left + 8, y), (leftmost[node.Depth] - radius - 6, y));
        }

        string spine = tree.Path is null ? "the deepest path" : tree.Complete ? "the best path" : "the best path so far";
        if (!layout.IsWhole)
        {
            string excerpt = $"{Drawn.Count()} of the {Numeral.Count(tree.Nodes.Count, "node")} are drawn, along {spine}.";
            canvas.Text(canvas.Left, canvas.Bottom + 22, excerpt, new TextStyle(Colour: Palette.Soft));
        }

        canvas.Legend(Drawn.Select(node => node.Outcome).Distinct().Order()
            .Select(outcome => (new Mark(Keys[outcome].Paint, 6.5), Keys[outcome].Meaning)));
        return canvas.Finish("tree", "The search tree of Ghodousian and Zal's method",
            "At level i, e(i) = j says that variable j meets the row named on the left. "
            + $"Z is the cost of the path so far, a lower bound.{(tree.Path is null ? "" : $" The heavy line is {spine}.")}");
    }

    /// <summary>The lines beside a node.</summary>
    private string[] NotesOn(Branch branch)
    {
        if (branch.Node is not { } node)
        {
            return branch.Hidden == 0 ? [] : [Numeral.Count(branch.Hidden, "more node")];
        }

        bool isComplete = node.Outcome is NodeOutcome.Candidate or NodeOutcome.Best;
        string?[] lines =
        [
            $"e({node.Depth}) = {node.Variable}",
            tree.Labels?[node.Variable - 1] is { Length: > 0 } label
                ? canvas.Shorten(label, Notes with { Room = LabelRoom })
                : null,
            $"Z {(isComplete ? "=" : "≥")} {style.Of(node.Bound).Replace('-', '−')}",
            branch.Hidden > 0 ? $"{Numeral.Count(branch.Hidden, "node")} below" : null,
        ];
        return [.. lines.OfType<string>()];
    }

    private void DrawBranch(Branch branch, double x, double y)
    {
        bool IsBest(Branch child) => tree.Path is not null && layout.Spine.Contains(child.Node?.Number ?? 0);

        // Edges bend between levels, to avoid the notes. The best path is drawn last, so that no sibling edge covers it.
        foreach (Branch child in branch.Children.OrderBy(IsBest))
        {
            (double childX, double turn) = (x + (child.Offset * columnWidth), y + (levelHeight / 2));
            (string colour, double weight) = IsBest(child) ? (Palette.Blue, 3.2) : (Palette.Soft, 1.1);
            canvas.Line(colour, weight, (x, y), (x, turn), (childX, turn), (childX, y + levelHeight));
            DrawBranch(child, childX, y + levelHeight);
        }

        int depth = (int)Math.Round(y / levelHeight);
        leftmost[depth] = Math.Min(x, leftmost.GetValueOrDefault(depth, x));
        bool isBest = branch.Node?.Outcome == NodeOutcome.Best;
        Paint paint = Keys[branch.Node?.Outcome ?? NodeOutcome.Branched].Paint;
        bool isStandIn = branch is { Node: null, Hidden: > 0 };
        var number = new TextStyle(Anchor.Middle, isBest ? Palette.Paper : Palette.Dark) { IsBold = true };
        canvas.Marks(new Mark(isStandIn ? paint with { Stroke = null } : paint, radius), (x, y));
        canvas.Text(x, y, isStandIn ? "…" : $"{branch.Node?.Number ?? 0}", number);
        string[] notes = NotesOn(branch);
        foreach ((int index, string note) in notes.Index())
        {
            double drop = LineHeight * (index - ((notes.Length - 1) / 2.0));
            canvas.Text(x + radius + 7, y + drop, note, Notes with { IsBold = isBest });
        }
    }
}
