using DombiFre.Solver.Covering;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Covering;

public class CoverSearchTests
{
    // Rounds of a node or so, spread over many workers.
    private static readonly SearchLimits ManyWorkers = new() { FirstRound = 20_000, WorkerEffort = 500 };

    internal static readonly SearchLimits[] EveryMethod =
    [
        new(),
        ManyWorkers with { WorkerBytes = 0 },
        new() { WorkerBytes = 8_000, LargeRoot = 0 },
        new() { LargestKernel = 0, LargeRoot = 0 },
        ManyWorkers with { LargestKernel = 4, WorkerBytes = 8_000 },
        new() { SparseRows = 0, LargeRoot = 0 },
        ManyWorkers with { SparseRows = 0, WorkerBytes = 8_000 },
    ];

    public static TheoryData<Costs> AllCosts => [.. Enum.GetValues<Costs>()];

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void SmallProblemsMatchExhaustiveSearch(Costs costs)
    {
        var random = new Random((int)costs);
        foreach (int trial in Trials.Of(200))
        {
            var problem = RandomCovers.Create(
                random, random.Next(1, 13), random.Next(1, 25), 0.5 * random.NextDouble(), random.Next(1, 5), costs);

            SearchResult<int> result = CoverSearch.Solve(problem, new() { Limits = new() { SparseRows = trial % 2 * 500 } });

            CoverOracle.AssertOptimal(problem, result, CoverOracle.Exhaustive(problem));
        }
    }

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void ProblemsThatNeedATreeMatchExhaustiveSearchByEveryMethod(Costs costs)
    {
        var random = new Random(200 + (int)costs);
        long nodes = 0;
        foreach (int trial in Trials.Of(15))
        {
            var problem = RandomCovers.Create(
                random, random.Next(20, 33), random.Next(15, 40), 0.12 + (0.2 * random.NextDouble()), 1 + (trial % 3), costs);
            double optimum = CoverOracle.RowByRow(problem);
            foreach (SearchLimits limits in EveryMethod)
            {
                var result = CoverSearch.Solve(problem, new(1 + (trial % 2)) { Limits = limits });
                CoverOracle.AssertOptimal(problem, result, optimum);
                nodes += result.Nodes;
            }
        }

        // Costs that differ by orders of magnitude are mostly settled by dominance.
        Assert.True(costs == Costs.WideRange || nodes > 15 * EveryMethod.Length, $"Only {nodes} nodes were visited.");
    }

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void LargerProblemsHaveOneOptimumByEveryMethodAndOneCoverOnAnyThreads(Costs costs)
    {
        var random = new Random(300 + (int)costs);
        foreach (int trial in Trials.Of(2))
        {
            int levels = 1 + (4 * ((trial + (int)costs) % 3));
            var problem = RandomCovers.Create(random, 60, 45, 0.12 + (0.02 * levels), levels, costs);
            var alone = Array.ConvertAll(EveryMethod, limits => CoverSearch.Solve(problem, new() { Limits = limits }));
            double optimum = alone.Min(result => CoverOracle.CheckedCost(problem, result.Best!));
            foreach (var (limits, expected) in EveryMethod.Zip(alone))
            {
                CoverOracle.AssertOptimal(problem, expected, optimum);
                var shared = CoverSearch.Solve(problem, new(3) { Limits = limits });
                Assert.Equal(expected.Best, shared.Best);
                Assert.Equal(expected.Nodes, shared.Nodes);
            }
        }
    }

    // What a cover leaves out is a cap set, and the largest have 4 and 9 points.
    [Theory]
    [InlineData(2, 9 - 4)]
    [InlineData(3, 27 - 9)]
    public void DegenerateProblemsReachTheirKnownOptima(int dimensions, int optimum)
    {
        var problem = RandomCovers.AffineLines(dimensions);

        foreach (SearchLimits limits in EveryMethod)
        {
            CoverOracle.AssertOptimal(problem, CoverSearch.Solve(problem, new(2) { Limits = limits }), optimum);
        }
    }

    // These have enough rows for several rounds of cuts, and for the heuristics to take their turns.
    [Theory]
    [InlineData(2, 1, Costs.Equal)]
    [InlineData(3, 1, Costs.SmallIntegers)]
    [InlineData(4, 1, Costs.Real)]
    [InlineData(3, 3, Costs.TwoIrrationals)]
    public void BothSearchesAgreeOnShortRows(int length, int maxLevels, Costs costs)
    {
        foreach (int seed in Trials.Of(2))
        {
            var problem = RandomCovers.WithShortRows(new Random(seed), 180, 70, length, maxLevels, costs);
            var byLadders = CoverSearch.Solve(problem, new() { Limits = new() { SparseRows = int.MaxValue } });
            var byCuts =
                CoverSearch.Solve(problem, new() { Limits = ManyWorkers with { SparseRows = 0, WorkerEffort = 50_000 } });

            Assert.True(byLadders.IsProved);
            double least = new[] { byLadders, byCuts }.Min(result => CoverOracle.CheckedCost(problem, result.Best!));
            Assert.All([byLadders, byCuts], result => CoverOracle.AssertOptimal(problem, result, least));
        }
    }

    // Every row of an odd ring is tight, so these kernels outgrow the inverse's first array.
    [Theory]
    [InlineData(401)]
    [InlineData(1001)]
    public void AnOddRingNeedsJustOverHalfOfItsColumns(int length)
    {
        var ring = RandomCovers.FromColumns(
            length, Enumerable.Range(0, length).Select(column => new[] { (1.0, new[] { column, (column + 1) % length }) }));

        foreach (SearchLimits limits in new SearchLimits[] { new(), new() { SparseRows = int.MaxValue } })
        {
            CoverOracle.AssertOptimal(ring, CoverSearch.Solve(ring, new() { Limits = limits }), (length + 1) / 2);
        }
    }

    [Fact]
    public void AStopAtAnyMomentGivesACoverAndAValidBound()
    {
        var problem = RandomCovers.Create(new Random(1), 150, 150, 0.2, 10, Costs.Real);
        double optimum = CoverOracle.CheckedCost(problem, CoverSearch.Solve(problem, new()).Best!);
        for (int trial = 0; trial < 60; trial++)
        {
            using var source = new CancellationTokenSource();
            int spins = trial * trial * 40;
            var stopper = new Thread(() =>
            {
                Thread.SpinWait(spins);
                source.Cancel();
            });
            stopper.Start();

            var result =
                CoverSearch.Solve(problem, new(2, null, source.Token) { Limits = EveryMethod[trial % EveryMethod.Length] });

            stopper.Join();
            double cost = CoverOracle.CheckedCost(problem, result.Best!);
            Assert.InRange(result.Bound, result.IsProved ? cost * (1 - 1e-9) : 0, optimum);
        }
    }

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void IndependentPartsAddUp(Costs costs)
    {
        var random = new Random(400 + (int)costs);
        CoverProblem[] parts = [.. Enumerable.Range(0, 60).Select(_ => RandomCovers.Create(random, 12, 14, 0.25, 2, costs))];
        var whole = RandomCovers.Join(parts);

        CoverOracle.AssertOptimal(whole, CoverSearch.Solve(whole, new(2)), parts.Sum(CoverOracle.Exhaustive));
    }

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void ProgressAndAStopPartWayBothBracketTheOptimum(Costs costs)
    {
        var random = new Random(500 + (int)costs);
        var problem = RandomCovers.Join([RandomCovers.AffineLines(3), RandomCovers.Create(random, 30, 30, 0.2, 2, costs)]);
        double optimum = CoverOracle.CheckedCost(problem, CoverSearch.Solve(problem, new()).Best!);
        using var source = new CancellationTokenSource();
        List<(double Best, double Bound)> reports = [];
        void Report(SolveProgress progress)
        {
            (double best, double bound, long nodes) = progress;
            reports.Add((best, bound));
            if (nodes > 100)
            {
                source.Cancel();
            }
        }

        var result = CoverSearch.Solve(problem, new(2, Report, source.Token) { Limits = ManyWorkers });

        Assert.False(result.IsProved);
        Assert.InRange(optimum, result.Bound, CoverOracle.CheckedCost(problem, result.Best!) * (1 + 1e-9));
        Assert.All(reports, report => Assert.InRange(optimum, report.Bound, report.Best * (1 + 1e-9)));
        Assert.Equal(reports.Select(report => report.Bound).Order(), reports.Select(report => report.Bound));
    }

    [Fact]
    public void NoRowsNeedNoLevels()
    {
        var result = CoverSearch.Solve(new(0, [0], [], [0], []), new(2));

        Assert.Equal((0, 0.0, true), (result.Best!.Length, result.Bound, result.IsProved));
    }

    [Theory]
    [MemberData(nameof(AllCosts))]
    public void ASearchStoppedBeforeItBeginsGivesACoverAndAValidBound(Costs costs)
    {
        var random = new Random(100 + (int)costs);
        for (int trial = 0; trial < 30; trial++)
        {
            var problem = RandomCovers.Create(random, 12, 20, 0.3 * random.NextDouble(), 3, costs);

            var result = CoverSearch.Solve(problem, new(Stop: new CancellationToken(canceled: true)));

            double cost = CoverOracle.CheckedCost(problem, result.Best!);
            Assert.InRange(result.Bound, result.IsProved ? cost * (1 - 1e-9) : 0, CoverOracle.Exhaustive(problem));
        }
    }
}
