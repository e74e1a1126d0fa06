using DombiFre.Solver.Covering;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Covering;

public class SignedSearchTests
{
    // Rounds of a node or so over many workers, with the heuristics in play; and the same with no node kept.
    private static readonly SearchLimits ManyWorkers = new() { FirstRound = 2000, WorkerEffort = 5000 };
    private static readonly SearchLimits[] EveryMethod = [new(), ManyWorkers, ManyWorkers with { WorkerBytes = 0 }];

    [Fact]
    public void SmallProblemsMatchExhaustiveSearch()
    {
        var random = new Random(1);
        Func<double>[] costs = [() => 0, () => random.Next(3), () => random.Next(100), random.NextDouble];
        foreach (int trial in Trials.Of(600))
        {
            var problem = RandomSigned.Create(
                random, random.Next(1, 8), random.Next(2, 5), random.Next(30), random.Next(1, 4), 0.6 * random.NextDouble(),
                costs[trial % costs.Length]);

            RandomSigned.AssertOptimal(problem, SignedSearch.Solve(problem, new()), RandomSigned.Optimum(problem));
        }
    }

    [Theory]
    [InlineData(2, 15, 100)]
    [InlineData(4, 9, 50)]
    public void ProblemsThatNeedATreeMatchExhaustiveSearchByEveryMethod(int mostCells, int variables, int clauses)
    {
        long nodes = 0;
        foreach (int seed in Trials.Of(24))
        {
            var random = new Random(seed);
            Func<double>[] costs = [() => random.Next(2), () => random.Next(5), () => 1e-200 * random.NextDouble()];
            var problem = RandomSigned.Create(random, variables, mostCells, clauses, 3, 0.15 * (seed % 4), costs[seed % 3]);
            double optimum = RandomSigned.Optimum(problem);
            foreach (SearchLimits limits in EveryMethod)
            {
                SearchResult<int> result = SignedSearch.Solve(problem, new() { Limits = limits });
                RandomSigned.AssertOptimal(problem, result, optimum);
                nodes += result.Nodes;
            }
        }

        Assert.True(nodes > 24 * EveryMethod.Length, $"Only {nodes} nodes were visited.");
    }

    [Fact]
    public void LargerProblemsHaveOneOptimumByEveryMethodAndOneSolutionOnAnyThreads()
    {
        foreach (int seed in Trials.Of(4))
        {
            SignedProblem problem = Larger(seed);
            var alone = Array.ConvertAll(EveryMethod, limits => SignedSearch.Solve(problem, new() { Limits = limits }));
            double optimum = alone.Min(result => RandomSigned.CheckedCost(problem, result.Best!));
            foreach (var (limits, expected) in EveryMethod.Zip(alone))
            {
                RandomSigned.AssertOptimal(problem, expected, optimum);
                SearchResult<int> shared = SignedSearch.Solve(problem, new(3) { Limits = limits });
                Assert.Equal(expected.Best, shared.Best);
                Assert.Equal(expected.Nodes, shared.Nodes);
            }
        }
    }

    [Fact]
    public void AStopAtAnyMomentBracketsTheOptimum()
    {
        SignedProblem problem = Larger(1);
        double optimum = RandomSigned.CheckedCost(problem, SignedSearch.Solve(problem, new()).Best!);
        for (int reports = 0; reports < 20; reports++)
        {
            using var source = new CancellationTokenSource(reports == 0 ? 0 : Timeout.Infinite);
            int left = reports;
            void Report(SolveProgress progress)
            {
                (double best, double bound, long nodes) = progress;
                Assert.InRange(optimum, bound, best * (1 + 1e-9));
                if (--left == 0)
                {
                    source.Cancel();
                }
            }

            SearchResult<int> result = SignedSearch.Solve(problem, new(1, Report, source.Token) { Limits = ManyWorkers });

            double cost = result.Best is null ? double.PositiveInfinity : RandomSigned.CheckedCost(problem, result.Best!);
            Assert.InRange(result.Bound, result.IsProved ? cost * (1 - 1e-9) : 0, optimum);
        }
    }

    [Fact]
    public void PigeonsDoNotFitFewerHoles()
    {
        // Enough conflicts for restarts, and for learnt clauses to be forgotten.
        const int Holes = 7;
        int[] pigeons = [.. Enumerable.Range(0, Holes + 1)], holes = pigeons[..Holes];
        var placed = pigeons.Select(pigeon => Array.ConvertAll(holes, hole => CellLiteral.AtLeast((pigeon * Holes) + hole, 1)));
        var apart = from hole in holes
                    from one in pigeons
                    from other in pigeons[..one]
                    select new[] { CellLiteral.AtMost((one * Holes) + hole, 0), CellLiteral.AtMost((other * Holes) + hole, 0) };
        var problem = new SignedProblem([.. Enumerable.Repeat<double[]>([0, 0], pigeons.Length * Holes)], [.. placed, .. apart]);

        SearchResult<int> result = SignedSearch.Solve(problem, new());

        Assert.Equal((true, null), (result.IsProved, result.Best));
        Assert.NotNull(SignedSearch.Solve(problem with { Clauses = [.. problem.Clauses.Skip(1)] }, new()).Best);
    }

    [Fact]
    public void ACoreHasNoSolutionAndNoClauseToSpare()
    {
        var random = new Random(2);
        int cores = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            var problem = RandomSigned.Create(random, random.Next(1, 7), random.Next(2, 5), 40, random.Next(1, 4), 0.5, () => 0);
            bool IsSatisfiable(IEnumerable<int> positions) =>
                RandomSigned.Solutions(problem with { Clauses = [.. positions.Select(each => problem.Clauses[each])] }).Any();

            int[]? core = SignedSearch.Core(problem, default);

            Assert.Equal(core is null, IsSatisfiable(core ?? Enumerable.Range(0, problem.Clauses.Count)));
            Assert.All(core ?? [], spared => Assert.True(IsSatisfiable(core!.Except([spared]))));
            cores += core is null ? 0 : 1;
        }

        Assert.InRange(cores, 20, 180);
    }

    [Fact]
    public void LiteralsOutOfRangeAreTrueOrFalse()
    {
        CellLiteral[] always = [CellLiteral.AtLeast(0, 0)], never = [CellLiteral.AtLeast(0, 2), CellLiteral.AtMost(1, -1)];
        double[][] costs = [[3, 1], [5]];

        Assert.Equal([1, 0], SignedSearch.Solve(new(costs, [always, [CellLiteral.AtMost(1, 4)]]), new()).Best!);
        Assert.Equal(SearchResult<int>.None, SignedSearch.Solve(new(costs, [never]), new()));
    }

    private static SignedProblem Larger(int seed)
    {
        var random = new Random(seed);
        return RandomSigned.Create(random, 50, 2 + (seed % 2), 260, 4, 0.3, () => random.Next(100));
    }
}
