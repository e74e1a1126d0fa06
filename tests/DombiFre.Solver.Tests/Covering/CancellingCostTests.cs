using System.Numerics;
using DombiFre.Solver.Covering;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>
/// The gap is relative to the objective, however much of the cost its offset cancels. Optima are found exactly.
/// </summary>
public class CancellingCostTests
{
    [Theory]
    [InlineData(1e10)]
    [InlineData(1e17)]
    [InlineData(1e100)]
    public void ASmallCostCountsBesideALargeOneThatCancels(double large)
    {
        var problem = RandomCovers.FromColumns(2, [[(large, [0])], [(large, [0, 1])], [(4, [1])]]) with { Offset = -large };

        Assert.Equal([1], CoverSearch.Solve(problem, new()).Best!);
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e12)]
    [InlineData(1e15)]
    [InlineData(1e100)]
    public void CoversAreOptimalRelativeToTheObjective(double large)
    {
        var random = new Random(1);
        foreach (int trial in Trials.Of(30))
        {
            // The first rows can be met only at a large cost, which the offset then cancels.
            CoverProblem small = RandomCovers.Create(random, 9, 12, 0.25, 1 + (trial % 2), Costs.SmallIntegers);
            double[] costs = [.. small.LevelCost];
            foreach (var (start, end) in small.LevelStart.Zip(small.LevelStart[1..]))
            {
                for (int level = start; level < end; level++)
                {
                    bool isLarge = small.Rows[small.RowStart[start]..small.RowStart[level + 1]].Any(row => row < 2);
                    double cost = isLarge ? large + costs[level] : costs[level];
                    costs[level] = level > start ? Math.Max(cost, Math.BitIncrement(costs[level - 1])) : cost;
                }
            }

            CoverProblem problem = small with { LevelCost = costs };
            BigInteger optimum = CoverOracle.Exhaustive(problem, Exact, Exact(1e200));
            double offset = -large * Math.Round(Math.ScaleB((double)optimum, -80) / large);
            foreach (SearchLimits limits in CoverSearchTests.EveryMethod)
            {
                SearchResult<int> result = CoverSearch.Solve(problem with { Offset = offset }, new() { Limits = limits });

                CoverOracle.CheckedCost(problem, result.Best!);
                BigInteger found = result.Best!.Aggregate(BigInteger.Zero, (sum, level) => sum + Exact(costs[level]));
                Assert.True(result.IsProved);
                Assert.InRange(found - optimum, 0, BigInteger.Abs(found + Exact(offset)) / 1_000_000_000);
            }
        }
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e15)]
    [InlineData(1e100)]
    public void CellsAreOptimalRelativeToTheObjective(double large)
    {
        foreach (int seed in Trials.Of(150))
        {
            var random = new Random(seed);
            double Cost() => (random.Next(3) == 0 ? large : 0) + (9 * random.NextDouble());
            var problem = RandomSigned.Create(random, 5, 4, 14, 2, 0.3, Cost);
            BigInteger CostOf(int[] cells) =>
                cells.Index().Aggregate(BigInteger.Zero, (sum, each) => sum + Exact(problem.CellCosts[each.Index][each.Item]));
            BigInteger? optimum = RandomSigned.Solutions(problem).Min(cells => (BigInteger?)CostOf(cells));
            double offset = -large * Math.Round((double)(optimum ?? 0) / (double)Exact(large));

            SearchResult<int> result = SignedSearch.Solve(problem with { Offset = offset }, new());

            Assert.Equal((true, optimum is null), (result.IsProved, result.Best is null));
            if (optimum is { } least)
            {
                Assert.InRange(CostOf(result.Best!) - least, 0, BigInteger.Abs(least + Exact(offset)) / 1_000_000_000);
            }
        }
    }

    private static BigInteger Exact(double cost) => new(Math.ScaleB(cost, 80));
}
