using DombiFre.Solver.Inspection;
using DombiFre.Solver.Tests.Support;

namespace DombiFre.Solver.Tests;

public class BestFitTests
{
    private static readonly TNorm Minimum = TNorm.Named("min");

    [Theory]
    [InlineData(false, FuzzySystem.DefaultTolerance)]
    [InlineData(false, 0.013)]
    [InlineData(true, 0)]
    public void TheLeastWidthHasASolutionAndOneJustUnderItHasNone(bool isSigned, double tolerance)
    {
        double inconsistent = RandomModels.ShareOf(300, random =>
        {
            FuzzySystem given = isSigned ? random.Signed() : random.AnyKind(Textbook.Operators, noise: 0.1);
            FuzzySystem With(Func<Constraint, Constraint> change) => new(
                given.Constraints.Select((constraint, index) => index == 1 ? constraint : change(constraint)),
                given.Bounds,
                tolerance);
            FuzzySystem system = With(constraint => constraint.WithinLeast());
            Objective objective = Objective.Minimize(RandomModels.Vector(system.VariableCount, () => random.Uniform() - 0.3));
            Solution solution = system.Solve(objective);
            if (solution.Misfit is not { } misfit)
            {
                Assert.False(new Exhaustive(system, tolerance, misfit: 1).IsFeasible);
                Assert.DoesNotContain(solution.Infeasibility!.Rows, row => system.Constraints[row.Constraint].IsBestFit);
                return false;
            }

            // The oracle adds 1e-9 of its own, which moves x far where an operator is flat.
            Assert.False(misfit > 1e-7 && new Exhaustive(system, Math.Max(0, tolerance - 1e-9), misfit - 1e-7).IsFeasible);
            Assert.InRange(Textbook.Violation(system, solution.X!, misfit), 0, tolerance + 1e-12);
            if (tolerance <= FuzzySystem.DefaultTolerance)
            {
                Solution stated = With(constraint => constraint.Within(misfit)).Solve(objective);
                Assert.Equal(stated.Objective!.Value, solution.Objective!.Value, 1e-9);
            }

            return misfit > 0;
        });
        Assert.InRange(inconsistent, 0.2, 0.9);
    }

    [Theory]
    [InlineData(OuterOperator.Max, "min", null)]
    [InlineData(OuterOperator.Max, "dombi", 2.0)]
    [InlineData(OuterOperator.Min, "product", null)]
    public void SamplingFindsTheWidthThatBisectionDoes(OuterOperator outer, string family, double? parameter)
    {
        var composition = new Composition(outer, InnerOperator.Of(TNorm.Named(family, parameter)));
        Assert.Equal(1, RandomModels.ShareOf(3, random =>
        {
            Term term = new(RandomModels.MatrixOf(150, 40, () => 0.2 + (0.8 * random.Uniform())), composition);
            double[] exact = composition.Compose(term.A, RandomModels.Vector(40, () => 0.4 + (0.4 * random.Uniform())));
            var rows = new Constraint([term], Relation.Equal, [.. exact.Select(side => side + (0.1 * random.Uniform()) - 0.05)]);
            double misfit = new FuzzySystem([rows.WithinLeast()]).Solve().Misfit!.Value;
            bool HasSolution(double width) => new Reduction(new FuzzySystem([rows.Within(width)], tolerance: 0)).IsFeasible;
            return misfit is > 0.02 and <= 0.05 && HasSolution(misfit + 1e-13) && !HasSolution(misfit - 1.1e-12);
        }));
    }

    [Fact]
    public void AWiderBandNeverWorsensTheOptimum()
    {
        double improved = RandomModels.ShareOf(400, random =>
        {
            FuzzySystem given = random.AnyKind(Textbook.Operators, noise: 0.05);
            Objective objective = Objective.Minimize(RandomModels.Vector(given.VariableCount, () => random.Uniform() - 0.3));
            double[] optima = Array.ConvertAll([0, 0.01, 0.04, 0.05, 0.1, 0.3, 2], width =>
                new FuzzySystem(given.Constraints.Select(each => each.Within(width)), given.Bounds)
                    .Solve(objective).Objective ?? 99);
            Assert.All(optima.Zip(optima.Skip(1)), pair => Assert.True(pair.Second <= pair.First + 1e-12));
            return optima[^1] < optima[0];
        });
        Assert.InRange(improved, 0.5, 1);
    }

    [Fact]
    public void TheAnswerSaysWhichRowsItMissesAndByHowMuch()
    {
        var rows = new Constraint(Matrix.FromRows([0.9], [0.7], [0.8], [0.2]), Relation.Equal, [0.72, 0.65, 0.69, 0.2], Minimum);

        Solution solution = new FuzzySystem([rows.WithinLeast()]).Solve(Objective.Minimize([1]));

        Assert.Equal(0.035, solution.Misfit);
        Assert.Equal([0, 1, 2], solution.Misses.Select(miss => miss.Row.Row).Order());
        Close.Vectors([0.035, 0.035, 0.005], [.. solution.Misses.Select(miss => miss.Amount)], 1e-12);
        Assert.Equal((0.69, 0.685), (solution.Misses[2].Target, Math.Round(solution.Misses[2].Value, 12)));
    }

    [Fact]
    public void OneMoreBoundKeepsTheWidthOfTheModelThatIsBeingExplained()
    {
        var rows = new Constraint(Matrix.FromRows([1], [1]), Relation.Equal, [0.4, 0.6], Minimum);

        FuzzySystem without = new Reduction(new FuzzySystem([rows.WithinLeast()])).With(new Bound(0, Relation.AtMost, 0));

        Assert.Equal(SolveStatus.Infeasible, without.Solve().Status);
    }

    [Theory]
    [InlineData(-3, 4, SolveStatus.Feasible)]
    [InlineData(1.2, 1.5, SolveStatus.Infeasible)]
    [InlineData(-0.5, -0.1, SolveStatus.Infeasible)]
    [InlineData(0.6, 0.4, SolveStatus.Infeasible)]
    public void ASideBeyondTheUnitIntervalIsNoError(double low, double high, SolveStatus expected) =>
        Assert.All([OuterOperator.Max, OuterOperator.Min], outer =>
        {
            Term term = new(Matrix.FromRows([1, 0.7]), new Composition(outer, InnerOperator.Of(Minimum)));
            Assert.Equal(expected, new FuzzySystem([Constraint.Between([low], [term], [high])]).Solve().Status);
        });
}
