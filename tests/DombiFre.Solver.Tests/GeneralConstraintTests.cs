using DombiFre.Solver.Tests.Support;

namespace DombiFre.Solver.Tests;

public class GeneralConstraintTests
{
    private static readonly InnerOperator[] Continuous =
        [.. Textbook.Operators.Where(inner => inner.Family?.Name != "implication")];
    private static readonly TNorm Minimum = TNorm.Named("min");

    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, RandomRows.KindCount)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void OptimaPrioritiesAndRangesMatchTheVerticesOfTheArrangement(int kind) => Assert.InRange(
        RandomModels.ShareOf(100, random =>
        {
            (FuzzySystem relations, PlainRow[] rows) = Draw(random, kind);
            (FuzzySystem system, List<double[]> solutions) = (Joined(relations, rows), Arrangement.Solutions(relations, rows));
            (double[] first, double[] second) = (Costs(random, system), Costs(random, system));
            Solution solution = system.Solve(Objective.Minimize(first).Then(Objective.Maximize(second)));
            Assert.Equal(solutions is [] ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
            if (solutions is [])
            {
                CheckConflict(relations, rows, solution.Infeasibility!);
                return false;
            }

            double least = solutions.Min(x => Dot(first, x));
            Close.Vectors(
                [least, solutions.Where(x => Dot(first, x) <= least + 1e-9).Max(x => Dot(second, x))], solution.Objectives);
            Assert.InRange(solution.Bound!.Value, least - 1e-6, least + 1e-9);
            Solution any = system.Solve();
            Assert.All([solution.X!, any.X!],
                x => Assert.True(Textbook.Violation(relations, x) <= 1e-9 && rows.All(row => row.HoldsAt([.. x]))));
            double[] Ends(Func<double, double, double> pick) => solutions.Aggregate((a, b) => [.. a.Zip(b, pick)]);
            Close.Vectors([.. Ends(Math.Min), .. Ends(Math.Max)], system.Ranges() is { } box ? [.. box.Low, .. box.High] : null);
            Close.Vectors(Ends(Math.Max), any.Greatest ?? Ends(Math.Max));
            return true;
        }),
        0.3,
        0.95);

    [Fact]
    public void CurvedRowsGiveAnOptimumThatNoPointOfAGridBeats() => Assert.InRange(
        RandomModels.ShareOf(300, random =>
        {
            FuzzySystem relations = random.AnyKind(Continuous, plantedShare: 1);
            (int n, List<double[]> corners) = (relations.VariableCount, new Exhaustive(relations).Solutions);
            (double[] centre, double[] costs, double radius) =
                (RandomModels.Vector(n, random.Tenth), Costs(random, relations), 0.05 + (0.7 * random.Tenth()));
            (double low, double high) =
                random.Uniform() < 0.5 ? (double.NegativeInfinity, radius) : (radius, double.PositiveInfinity);
            var ball = new PlainRow(
                Expr.Norm(Expr.Variables(n).Select((x, j) => x - centre[j])),
                x => Math.Sqrt(x.Zip(centre, (a, b) => (a - b) * (a - b)).Sum()),
                low,
                high,
                [.. Enumerable.Range(0, 11 * n).Select(each => (Arrangement.Unit(n, each % n), each / n / 10.0))]);
            List<double[]> grid = Arrangement.Solutions(relations, [ball]);
            Solution solution = Joined(relations, [ball]).Solve(Objective.Minimize(costs));
            if (grid is [] && solution.Status == SolveStatus.Infeasible)
            {
                return false;
            }

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.True(ball.HoldsAt([.. solution.X!]) && Textbook.Violation(relations, solution.X!) <= 1e-9);
            Assert.InRange(solution.Objective!.Value, corners.Min(x => Dot(costs, x)) - 1e-6,
                grid.Select(x => Dot(costs, x)).Append(99).Min() + 1e-6);
            return true;
        }),
        0.4,
        0.95);

    [Fact]
    public void ABudgetJoinsPartsThatShareNoRowAndItsFrontIsComplete() => Assert.InRange(
        RandomModels.ShareOf(150, random =>
        {
            Matrix a = Matrix.Generate(6, 6, (i, j) => i / 2 == j / 2 ? 0.6 + (0.4 * random.Tenth()) : 0);
            var relations = new FuzzySystem(
                [new(a, Relation.AtLeast, RandomModels.Vector(6, () => 0.6 * random.Tenth()), TNorm.Named("product"))]);
            double[] Whole() => RandomModels.Vector(6, () => Math.Floor(5 * random.Uniform()));
            (double[] costs, double[] weights) = (Whole(), Whole());
            List<double[]> front = [];
            foreach (double[] pair in new Exhaustive(relations).Minimal()
                .Select(x => new[] { Math.Round(Dot(costs, x), 9), Dot(weights, x) })
                .OrderBy(pair => pair[0]).ThenBy(pair => pair[1]))
            {
                front.AddRange(front is [] || pair[1] < front[^1][1] - 1e-9 ? [pair] : []);
            }

            Objective both = Objective.Minimize(costs).Then(Objective.Minimize(weights));
            ParetoFront found = relations.Pareto(both, front.Count);
            Assert.Equal((SolveStatus.Optimal, true), (found.Status, found.IsComplete));
            Close.Vectors([.. front.SelectMany(pair => pair)], [.. found.Points.SelectMany(point => point.Objectives!)]);
            Assert.True(front.Count == 1 || relations.Pareto(both, front.Count - 1) is { IsComplete: false, Points: var some }
                && some.Count == front.Count - 1);

            Solution Within(double budget) => FuzzySystem
                .Of(6, relations.Constraints,
                    [GeneralConstraint.Of(Expr.WeightedSum(weights, Expr.Variables(6)), Relation.AtMost, budget)])
                .Solve(Objective.Minimize(costs));
            Assert.All(front, pair => Assert.Equal(pair[0], Within(pair[1]).Objective!.Value, 1e-7));
            Assert.Equal(front[^1][1], Assert.Single(Within(front[^1][1] - 1e-4).Infeasibility!.Nearest).Value, 1e-7);
            return front.Count > 2;
        }),
        0.2,
        0.95);

    [Fact]
    public void AFrontThatIsALineIsSpreadEvenly()
    {
        Expr[] x = Expr.Variables(2);
        ParetoFront front = FuzzySystem.Of(2, [], [GeneralConstraint.Of(x[0] + x[1], Relation.AtLeast, 1)])
            .Pareto(Objective.Minimize(x[0]).Then(Objective.Maximize(-x[1])), limit: 5);

        Assert.False(front.IsComplete);
        Close.Vectors(
            [0, -1, 0.25, -0.75, 0.5, -0.5, 0.75, -0.25, 1, 0], [.. front.Points.SelectMany(point => point.Objectives!)], 1e-12);
    }

    [Theory]
    [InlineData(1e-9, SolveStatus.Infeasible)]
    [InlineData(0.004, SolveStatus.Infeasible)]
    [InlineData(0.006, SolveStatus.Optimal)]
    [InlineData(0.011, SolveStatus.Optimal)]
    [InlineData(0.3, SolveStatus.Optimal)]
    public void TheToleranceDecidesWhetherThereIsAnAnswerAndIsNotSpentOnABetterOne(double tolerance, SolveStatus status)
    {
        Expr[] x = Expr.Variables(2);
        Solution solution = FuzzySystem
            .Of(2, [new(Matrix.FromRows([[1, 1]]), Relation.AtLeast, [0.5], Minimum)],
                [GeneralConstraint.Of(x[0] + x[1], Relation.AtMost, 0.49)], tolerance: tolerance)
            .Solve(Objective.Minimize([1, 2]));

        Assert.Equal(status, solution.Status);
        Assert.InRange(solution.Objective ?? 0.5, 0.495 - 1e-9, 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7e-15)]
    public void ARowThatIsMetOnlyToRoundingIsMetWhateverTheObjective(double over)
    {
        // The ceiling of x1 meets the sum with nothing to spare, and x2 is then free to be as low as 0.2.
        Expr[] x = Expr.Variables(3);
        Expr Past(int j, double kink) => Expr.Max(0, x[j] - kink);
        FuzzySystem system = FuzzySystem.Of(
            3,
            [new(Matrix.FromRows([[0, 1, 0]]), Relation.AtLeast, [0.2], Minimum)],
            [GeneralConstraint.Of(Past(0, 0.8) + Past(2, 0.7), Relation.AtLeast, 0.108 + over)],
            [new(0, Relation.AtMost, 0.804), new(2, Relation.AtMost, 0.804)]);

        Box ranges = system.Ranges()!;
        Close.Vectors([0.804, 0.2, 0.804, 0.804, 1, 0.804], [.. ranges.Low, .. ranges.High], 1e-10);
    }

    [Fact]
    public void AStoppedSolveStillGivesASolutionThatItKnows()
    {
        Expr[] x = Expr.Variables(2);
        FuzzySystem system = FuzzySystem.Of(2, [], [GeneralConstraint.Of(x[0] + x[1], Relation.AtLeast, 1)]);
        Assert.Equal(SolveStatus.Feasible, system.Solve().Status);

        Solution stopped = system.Solve(Objective.Minimize([1, 2]), cancellation: new CancellationToken(canceled: true));
        Assert.Equal(SolveStatus.Interrupted, stopped.Status);
        Assert.InRange(stopped.X!.Sum(), 1, 2);
        Assert.InRange(stopped.Bound ?? 0, 0, 1);
    }

    private static double Dot(double[] costs, double[] x) => costs.Zip(x, (cost, value) => cost * value).Sum();

    private static double[] Costs(RandomModels random, FuzzySystem system) =>
        RandomModels.Vector(system.VariableCount, () => Math.Floor(6 * random.Uniform()) - 2);

    private static FuzzySystem Joined(FuzzySystem relations, PlainRow[] rows) =>
        FuzzySystem.Of(relations.VariableCount, relations.Constraints, rows.Select(row => row.Constraint), relations.Bounds);

    private static (FuzzySystem Relations, PlainRow[] Rows) Draw(RandomModels random, int kind)
    {
        FuzzySystem relations = random.AnyKind(Continuous, plantedShare: 1);
        relations = random.Uniform() < 0.3 ? FuzzySystem.Of(3, [], []) : relations;
        List<double[]> corners = new Exhaustive(relations).Solutions;
        double[] planted = relations.Constraints is [] || corners is []
            ? RandomModels.Vector(relations.VariableCount, random.Tenth)
            : corners[(int)(corners.Count * random.Uniform())];
        var rows = new RandomRows(random, planted);
        return (relations, [rows.Next(kind), .. Enumerable.Range(0, (int)(3 * random.Uniform()))
            .Select(_ => rows.Next((int)(RandomRows.KindCount * random.Uniform())))]);
    }

    /// <summary>It has no solution, and has one without any one of its general rows.</summary>
    private static void CheckConflict(FuzzySystem relations, PlainRow[] rows, Infeasibility conflict)
    {
        FuzzySystem named = FuzzySystem.Of(
            relations.VariableCount,
            relations.Constraints.Select((own, index) => own.Without(
                [.. Enumerable.Range(0, own.B.Count).Where(row => !conflict.Rows.Contains(new RowIndex(index, row)))])),
            [],
            conflict.Bounds.Select(index => relations.Bounds[index]));
        PlainRow[] general =
            [.. rows.Where((_, index) => conflict.Rows.Contains(new RowIndex(relations.Constraints.Count + index, 0)))];
        Assert.Empty(Arrangement.Solutions(named, general));
        Assert.All(general, row => Assert.NotEmpty(Arrangement.Solutions(named, [.. general.Where(other => other != row)])));
    }
}
