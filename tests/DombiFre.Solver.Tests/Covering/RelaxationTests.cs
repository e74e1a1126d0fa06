using DombiFre.Solver.Covering;
using DombiFre.Solver.Covering.LadderMethod.Bounds;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>A weak bound would only slow the search, so the tests of its answers cannot see one.</summary>
public class RelaxationTests
{
    private const double NoCutoff = 1000;

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void TheBoundIsTheCostOfAFractionalCoverAndSoTheBestPossible(int maxLevels)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var relaxation = new Relaxation(100, new Effort());
            Node node = SolvedRoot(relaxation, seed, maxLevels);
            for (int depth = 0; depth < 6; depth++)
            {
                AssertSolved(node);
                relaxation.Keep(node);
                node = Child(node, reaches: depth % 2 == 0);
                relaxation.Solve(node, NoCutoff, default);
            }
        }
    }

    [Fact]
    public void ASpoiltInverseIsNoticedAndBuiltAgain()
    {
        var relaxation = new Relaxation(100, new Effort());
        Node root = SolvedRoot(relaxation, 1, 3);
        var spoilt = new Inverse();
        spoilt.Load(null, root.Basis.Size, root.Ladders.RowCount);
        spoilt.Entries.Fill(0.01);
        spoilt.Save(root.Basis.Saved, root.Basis.Size);
        Node child = Child(root, reaches: false);

        relaxation.Solve(child, NoCutoff, default);

        AssertSolved(child);
    }

    private static Node SolvedRoot(Relaxation relaxation, int seed, int maxLevels)
    {
        CoverProblem problem = RandomCovers.Create(new Random(seed), 80, 120, 0.12, maxLevels, Costs.Real);
        Ladders ladders = problem.ToLadders(problem.LevelCost);
        ladders.Index();
        var root = new Node(ladders);
        relaxation.SolveRoot(root, NoCutoff, default);
        return root;
    }

    private static Node Child(Node parent, bool reaches)
    {
        int level = Enumerable.Range(0, parent.Ladders.LevelCount).MinBy(level => Math.Abs(parent.Primals[level] - 0.5));
        var builder = new NodeBuilder();
        builder.Begin(parent);
        (reaches ? builder.Require : (Action<int>)builder.Forbid)(level);
        var child = new Node(new Ladders());
        Assert.True(builder.Build(child, default));
        return child;
    }

    private static void AssertSolved(Node node)
    {
        double cost = node.Paid;
        double[] met = [.. node.IsMet.Take(node.Ladders.RowCount).Select(isMet => isMet ? 1.0 : 0)];
        for (int level = 0; level < node.Ladders.LevelCount; level++)
        {
            Assert.InRange(node.Primals[level], -1e-7, node.IsClosed[level] ? 1e-7 : 1 + 1e-7);
            cost += node.Primals[level] * node.Ladders.Cost[level];
            foreach (int row in node.Ladders.RowsMetBy(level))
            {
                met[row] += node.Primals[level];
            }
        }

        Assert.InRange(met.Min(), 1 - 1e-7, double.MaxValue);
        Assert.InRange(node.DualBound, cost * (1 - 1e-10), cost);
    }
}
