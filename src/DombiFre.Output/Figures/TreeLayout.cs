using DombiFre.Lang.Results;
using DombiFre.Solver.Analysis;

namespace DombiFre.Output.Figures;

/// <summary>A place in the drawn tree. One with no node is the root, or stands for siblings that are not drawn.</summary>
/// <param name="Node">The node.</param>
/// <param name="Children">What is drawn under it.</param>
/// <param name="Hidden">How many nodes under it, or that it stands for, are not drawn.</param>
internal sealed record Branch(TreeNode? Node, Branch[] Children, int Hidden = 0)
{
    /// <summary>How far it stands to the right of its parent, in columns.</summary>
    public double Offset { get; set; }

    public IEnumerable<Branch> All() => Children.SelectMany(child => child.All()).Prepend(this);
}

/// <summary>Chooses how much of a search tree to draw, and places it.</summary>
internal sealed class TreeLayout
{
    private const int MostNodes = 60;
    private const int MostLevels = 12;
    private const double MostColumns = 7;
    private const int ExcerptLevels = 8;

    private readonly ILookup<int, TreeNode> children;
    private readonly int[] descendants;

    public TreeLayout(IReadOnlyList<TreeNode> nodes)
    {
        children = nodes.ToLookup(node => node.Parent);
        descendants = new int[nodes.Count + 1];
        foreach (TreeNode node in nodes.Reverse())
        {
            descendants[node.Parent] += descendants[node.Number] + 1;
        }

        TreeNode end = nodes.FirstOrDefault(node => node.Outcome == NodeOutcome.Best) ?? nodes.MaxBy(node => node.Depth)!;
        for (int number = end.Number; number > 0; number = nodes[number - 1].Parent)
        {
            Spine.Add(number);
        }

        Branch? whole = nodes.Count <= MostNodes && nodes.Max(node => node.Depth) <= MostLevels ? Whole(null) : null;
        IsWhole = whole is not null && Place(whole) is var outline
            && outline.Max(level => level.Right) - outline.Min(level => level.Left) < MostColumns;
        Root = IsWhole ? whole! : Excerpt(null);
        Place(Root);
    }

    public Branch Root { get; }

    public bool IsWhole { get; }

    /// <summary>The numbers of the nodes on the best path, or on the deepest if none is complete.</summary>
    public HashSet<int> Spine { get; } = [];

    /// <summary>Packs subtrees as close as their outlines allow, and centres each parent over its children.</summary>
    /// <returns>How far each level reaches on either side of the branch.</returns>
    private static List<(double Left, double Right)> Place(Branch branch)
    {
        List<(double Left, double Right)> levels = [];
        foreach (Branch child in branch.Children)
        {
            List<(double Left, double Right)> own = Place(child);
            child.Offset = levels.Zip(own, (placed, next) => placed.Right + 1 - next.Left).DefaultIfEmpty().Max();
            IEnumerable<(double Left, double Right)> moved =
                own.Select(level => (level.Left + child.Offset, level.Right + child.Offset));
            IEnumerable<(double, double)> shared = levels.Zip(moved, (placed, next) => (placed.Left, next.Right));
            levels = [.. shared, .. levels.Skip(own.Count), .. moved.Skip(levels.Count)];
        }

        double middle = branch.Children.Length == 0 ? 0 : branch.Children[^1].Offset / 2;
        Array.ForEach(branch.Children, child => child.Offset -= middle);
        return [(0, 0), .. levels.Select(level => (level.Left - middle, level.Right - middle))];
    }

    private Branch Whole(TreeNode? node) => new(node, [.. children[node?.Number ?? 0].Select(Whole)]);

    /// <summary>The first levels of the best path. Each of its nodes is between its cheapest sibling and the others.</summary>
    private Branch Excerpt(TreeNode? node)
    {
        Branch Folded(TreeNode each) => new(each, [], descendants[each.Number]);

        IEnumerable<TreeNode> below = children[node?.Number ?? 0];
        if (node is not null && (node.Depth == ExcerptLevels || !below.Any()))
        {
            return Folded(node);
        }

        TreeNode[] others = [.. below.Where(child => !Spine.Contains(child.Number)).OrderBy(child => child.Bound)];
        IEnumerable<Branch> rest = others.Length > 2
            ? [new Branch(null, [], others.Skip(1).Sum(other => descendants[other.Number] + 1))]
            : others.Skip(1).Select(Folded);
        Branch onward = Excerpt(below.First(child => Spine.Contains(child.Number)));
        return new Branch(node, [.. others.Take(1).Select(Folded), onward, .. rest]);
    }
}
