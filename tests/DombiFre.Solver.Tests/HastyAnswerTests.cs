using DombiFre.Solver.Analysis;
using DombiFre.Solver.Reducing;
using DombiFre.Solver.Tests.Support;

namespace DombiFre.Solver.Tests;

public class HastyAnswerTests
{
    [Fact]
    public void ItIsASolutionWithAValidBoundExactlyWhenThereIsOne()
    {
        TNorm[] tNorms = [.. TNormFamily.All.SelectMany(family => Textbook.Members(family.Name))];
        for (int seed = 0; seed < 1000; seed++)
        {
            var random = new RandomModels(seed);
            FuzzySystem system = random.Mixed(tNorms);
            Objective objective = random.ObjectiveFor(system);
            var oracle = new Exhaustive(system);
            var conditions = Conditions.Of(system.VariableCount, system.Constraints, system.Bounds, system.Tolerance);
            var hasty = GreedyAnswer.Of(conditions, new Ceilings(conditions, default), objective);
            Assert.Equal(oracle.IsFeasible, hasty is not null);
            if (hasty is not null)
            {
                Assert.InRange(Textbook.Violation(system, hasty.X.Values), 0, 1.001e-9);
                double slack = 1e-9 * objective.Costs.Sum(Math.Abs);
                Assert.InRange(objective.Sign * (oracle.Optimum(objective) - hasty.Bound), -slack, double.MaxValue);
            }
        }
    }

    [Fact]
    public void ASolveStoppedWhileLoweringStillAnswers()
    {
        var rows = new Constraint(Matrix.FromRows([0.5, 1]), Relation.AtLeast, [0.25], TNorm.Named("product"));
        Solution stopped =
            new FuzzySystem([rows]).Solve(Objective.Minimize([2, -1]), null, new CancellationToken(canceled: true));
        Assert.Equal((SolveStatus.Interrupted, -1.0, 0.0), (stopped.Status, stopped.Bound, stopped.Residual));
        Assert.InRange(stopped.Objective!.Value, -1, 2);
    }
}
