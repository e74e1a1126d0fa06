using DombiFre.Solver.Clauses;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.IntervalMethod;
using DombiFre.Solver.Searching;
using static DombiFre.Solver.Expr;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>How solves end: at poles, outside domains, when stopped, and on several threads.</summary>
public sealed class OutcomeTests
{
    private static readonly Expr[] X = Variables(3);

    // x is anywhere in the unit cube with x1 >= 0.5 or x2 >= 0.5.
    private static readonly FuzzySystem Either =
        new([new Constraint(Matrix.FromRows([1, 1, 0]), Relation.AtLeast, [0.5], TNorm.Named("min"))]);

    // A search that would hang fails by this.
    private static readonly SolveOptions Guarded = new() { TimeLimit = TimeSpan.FromSeconds(20) };

    [Fact]
    public void AnObjectiveThatFallsIntoAPoleIsUnbounded() => AssertAll(
        SolveStatus.Unbounded,
        Objective.Minimize(Sum(X.Select(Log))),
        Objective.Maximize(1 / X[2]),
        Objective.Maximize(X[0] / X[1]),
        Objective.Minimize(1 / (X[0] - 0.3)),
        Objective.Minimize(Log(X[2] * X[2])),
        Objective.Minimize(Log(Abs(X[0] - X[1]))),
        Objective.Minimize(Log(X[0] - (0.7 * X[1])) + (X[1] * X[2])),
        Objective.Minimize(Log(Sum(X.Select(x => Pow(x - 0.6, 2))))),
        Objective.Maximize((1 + X[2]) / (Sum(X) - 1.3)),
        Objective.Minimize(Exp(X[1]) / (Log(X[0] - 0.7) + 2)),
        Objective.Maximize(Log(X[0]) * X[2] / (0.2 - (0.3 * X[0]))),
        Objective.Maximize(Exp(X[2] / (0.9 - (1.5 * X[0])))),
        Objective.Maximize((1 / X[2]) + Log(X[2])),
        Objective.Minimize(Max(Log(X[0]), Log(X[2]))),
        Objective.Minimize(X[0]).Then(Objective.Minimize(Log(X[2]))),
        Objective.Minimize(X[0] * (X[1] - 2)).Then(Objective.Maximize(X[0] / X[2])));

    [Fact]
    public void AnObjectiveWithNoValueAtAnySolutionIsUndefined() => AssertAll(
        SolveStatus.Undefined,
        Objective.Minimize(Sqrt(-1 - X[0])),
        Objective.Minimize(Log(X[0] - X[0])),
        Objective.Minimize(X[0] / 0),
        Objective.Minimize(Sqrt(0.4 - X[0]) + Sqrt(0.4 - X[1])),
        Objective.Minimize(Max(Sqrt(0.4 - X[0]), Sqrt(0.4 - X[1]))),
        Objective.Maximize(Log(0.4 - Sum(X))),
        Objective.Minimize(Log((0.3 * X[2]) - 0.3) * Sin(X[0] * X[1])),
        Objective.Minimize(Sqrt(X[0] - X[1] - 0.01) * Sqrt(X[1] - X[0])),
        Objective.Minimize(X[2]).Then(Objective.Minimize(Sqrt(X[2] - 0.5))),
        Objective.Maximize(X[0]).Then(Objective.Maximize(Log((1 - X[0]) * (X[0] + X[1])))));

    [Theory]
    [InlineData(1, 0.1, 1000, false, 0.05)]
    [InlineData(0.02, 0.04, 200, false, 0.01)]
    [InlineData(5000, 3000, 100, false, 1500)]
    [InlineData(5000, 3000, 100, true, 5000)]
    public void ANormOfHighOrderNeitherVanishesNorOverflows(double first, double second, double p, bool isMaximized, double value)
    {
        Expr norm = Norm([first * X[0], second * X[1]], p);
        Solution found = Either.Solve(isMaximized ? Objective.Maximize(norm) : Objective.Minimize(norm), Guarded);
        Assert.Equal(SolveStatus.Optimal, found.Status);
        Assert.Equal(value, found.Objective!.Value, 1e-6 * Math.Max(1, value));
    }

    [Fact]
    public void ARoundedThresholdDoesNotMissTheObjectivesJumpOrEdge()
    {
        var quotient = new FuzzySystem([new Constraint(Matrix.FromRows([0.7]), Relation.Equal, [0.49], TNorm.Named("product"))]);
        Assert.Equal(0, quotient.Solve(Objective.Minimize(CountNonzero(X[0] - 0.7))).Objective);

        var complement = ClauseSystem.Of([0], [1], [[new(0, true, 0.8), new(0, false, 1 - 0.8)]]);
        Assert.Equal([0.2], new ObjectiveSearch(complement, Objective.Minimize(Sqrt(X[0] - 0.2))).Solve(new()).Best!);
    }

    [Fact]
    public void AThirdPriorityKeepsASmoothOptimumThatTheSecondPulledAt()
    {
        Objective objective = Objective.Minimize(Sum(X.Select(x => (x * x) - x)))
            .Then(Objective.Minimize(Sum(X))).Then(Objective.Maximize(Max(X)));
        Solution found = Free(3).Solve(objective, Guarded);
        Assert.Equal(SolveStatus.Optimal, found.Status);
        Assert.Equal([-0.75, 1.5, 0.5], found.Objectives!, (expected, value) => Math.Abs(expected - value) < 1e-5);
    }

    /// <summary>The values are worked out by hand.</summary>
    [Fact]
    public void PolesAndEdgesThatDoNotPayAreLeftAlone()
    {
        (Objective Objective, double Value)[] cases =
        [
            (Objective.Minimize(Sum(X.Select(x => x * Log(x)))), (0.5 * Math.Log(0.5)) - (2 / Math.E)),
            (Objective.Maximize(Sum(X.Select(x => x * Log(x)))), 0),
            (Objective.Minimize(Sum(X.Select(x => (1 / x) + (16 * x)))), 26),
            (Objective.Minimize((1 / X[2]) + (16 * X[2] * (1 + (X[0] * X[1])))), 8),
            (Objective.Minimize(Sqrt(Sum(X) - 2)), 0),
            (Objective.Minimize(X[2] + Sqrt(X[0] + X[2] - 1.5)), 0.5),
            (Objective.Maximize(X[2] / (X[0] + X[2])), 1),
            (Objective.Minimize(Sin(1 / X[2])), -1),
            (Objective.Maximize(Sin(X[2]) / X[2]), 1),
            (Objective.Minimize(Log(X[2] + 1e-40)), Math.Log(1e-40)),
            (Objective.Minimize(CountNonzero(X.Select(x => x - 0.3))), 1),
            (Objective.Minimize(CountNonzero(X.Select(x => x - 0.3)) + (X[0] * X[1])), 1.15),
            (Objective.Minimize(Pow(X[2], X[2])), Math.Exp(-1 / Math.E)),
            (Objective.Maximize(X[2]).Then(Objective.Maximize(1 / X[2])), 1),
        ];
        Assert.All(cases, each =>
        {
            Solution found = Either.Solve(each.Objective, Guarded);
            Assert.Equal(SolveStatus.Optimal, found.Status);
            Assert.Equal(each.Value, found.Objectives![^1], 2e-6 * Math.Max(1, Math.Abs(each.Value)));
        });
    }

    [Fact]
    public void APoleAtTheEndOfARangeIsNoObstacleIfItDoesNotPay()
    {
        // 3 x1 - 1.5 is 0 at x1 = 0.5, and within rounding of 0 at the next few doubles.
        var above = new FuzzySystem(Either.Constraints, [new Bound(0, Relation.AtLeast, 0.5)]);
        Solution found = above.Solve(Objective.Minimize(((2 + Sin(X[1] * X[2])) / ((3 * X[0]) - 1.5)) + X[1]), Guarded);
        Assert.Equal((SolveStatus.Optimal, 2 / 1.5), (found.Status, found.Objective));
    }

    [Fact]
    public void APoleThatTheClausesExcludeDoesNotSwampTheOtherCosts()
    {
        // x1 >= 0.2, x1 >= 0.4 or x2 >= 0.9, and x1 >= 0.5 or x3 >= 0.1. So x1 = 0.4 costs -2.5 + 0.1, and x1 = 0.2 costs -5 +
        // 2.8.
        var system = ClauseSystem.Of(
            [0, 0, 0],
            [1, 1, 0.5],
            [
                [new(0, true, 0.2), new(2, true, 0.9)],
                [new(0, true, 0.4), new(1, true, 0.9)],
                [new(0, true, 0.5), new(2, true, 0.1)],
            ]);
        Objective objective = Objective.Minimize((-1 / X[0]) + (3 * X[1]) + X[2]);
        Assert.Equal([0.4, 0, 0.1], new ObjectiveSearch(system, objective).Solve(new()).Best!);
    }

    [Fact]
    public void OnlyABoundedSumHasCostsForAZeroOneProgram()
    {
        var cube = ClauseSystem.Of([0, 0, 0], [1, 1, 1], []);
        CheapestPoint costs = ObjectiveSearch.AsSum(cube, Objective.Maximize(2 + Sum(X.Select(Log))), out double constant)!;
        Assert.Equal((-2, (0.5, Math.Log(2))), (constant, costs(1, 0, 0.5)));
        Assert.Null(ObjectiveSearch.AsSum(cube, Objective.Minimize(Sum(X.Select(Log))), out _));
        Assert.Null(ObjectiveSearch.AsSum(cube, Objective.Minimize(Norm(X)), out _));
    }

    [Fact]
    public void ALaterPriorityChoosesAmongTheOptimaOfAGeneralOne()
    {
        Objective onPlane = Objective.Minimize(Pow(Sum(X) - 1.5, 2)), onCurve = Objective.Minimize(Abs((X[0] * X[1]) - 0.16));
        Assert.Equal(2, Either.Solve(onPlane.Then(Objective.Minimize([1, 2, 3])), Guarded).Objectives![1], 1e-5);
        Assert.Equal(0.5, Either.Solve(onPlane.Then(Objective.Minimize(Max(X))), Guarded).Objectives![1], 1e-5);
        Assert.Equal(0.82, Either.Solve(onCurve.Then(Objective.Minimize(Sum(X))), Guarded).Objectives![1], 1e-5);

        // The only optimum stays where it is.
        Expr bowl = Pow(X[0] + X[1] - 1, 2) + Pow(X[0] - 0.7, 2) + Pow(X[2] - X[1], 2);
        IReadOnlyList<double> x = Either.Solve(Objective.Minimize(bowl).Then(Objective.Maximize(Sum(X))), Guarded).X!;
        Assert.Equal([0.7, 0.3, 0.3], x, (expected, found) => Math.Abs(expected - found) < 1e-9);
    }

    [Fact]
    public void ASolveThatIsStoppedHasATrueBound()
    {
        Objective objective = Objective.Minimize(Waves(4));
        double optimum = Free(4).Solve(objective).Objective!.Value;
        Solution atOnce = Free(4).Solve(objective, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(SolveStatus.TimeLimit, atOnce.Status);
        Assert.False(atOnce.Bound > optimum);

        // Far too large to prove, so that it is sure to report progress.
        using var stop = new CancellationTokenSource();
        List<SolveProgress> reports = [];
        void Watch(SolveProgress progress)
        {
            reports.Add(progress);
            stop.Cancel();
        }

        Solution stopped = Free(30).Solve(Objective.Maximize(Waves(30)), new SolveOptions { Progress = Watch }, stop.Token);
        Assert.Equal(SolveStatus.Interrupted, stopped.Status);
        Assert.Equal((stopped.Objective, stopped.Bound), (reports[^1].Best, reports[^1].Bound));
        Assert.InRange(stopped.Bound!.Value, stopped.Objective!.Value + 1e-3, 31);
    }

    [Fact]
    public void TheAnswerDependsNeitherOnThreadsNorOnMemory()
    {
        var system = ClauseSystem.Of(new double[4], [1, 1, 1, 1], [[new(0, true, 0.8), new(1, true, 0.7), new(2, false, 0.1)]]);
        var tape = new Tape(Waves(4));
        SearchResult<double> Run(int threads, int capacity) =>
            new IntervalSearch(
                new BoxProblem(system, tape, value => value - 1e-6), new SearchControl(threads), capacity)
                .Run([1, 1, 1, 1]);

        SearchResult<double> alone = Run(1, 100_000), together = Run(4, 100_000), cramped = Run(1, 5);
        Assert.True(alone.Nodes > 700, $"{alone.Nodes} nodes are too few for dives to run side by side.");
        Assert.Equal(alone.Best, together.Best);
        Assert.Equal(alone.Nodes, together.Nodes);
        Assert.Equal(tape.ValueAt(alone.Best!), tape.ValueAt(cramped.Best!), 1e-6);
    }

    private static Expr Waves(int count) =>
        Sum(Enumerable.Range(0, count)
            .Select(j => Sin((9 * Variable(j) * Variable((j + 1) % count)) + (7 * Variable((j + 2) % count)))))
        + Pow(Sum(Variables(count)) / count, 2);

    private static FuzzySystem Free(int count) =>
        new([new Constraint(Matrix.FromRows(new double[count]), Relation.AtMost, [1], TNorm.Named("min"))]);

    private static void AssertAll(SolveStatus status, params Objective[] objectives) => Assert.All(objectives, objective =>
    {
        Solution found = Either.Solve(objective, Guarded);
        Assert.Equal((status, null, null), (found.Status, found.X, found.Bound));
    });
}
