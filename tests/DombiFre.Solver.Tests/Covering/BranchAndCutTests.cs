using DombiFre.Solver.Covering;
using DombiFre.Solver.Covering.CutMethod;
using DombiFre.Solver.Covering.CutMethod.Cuts;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>
/// The parts of branch and cut, each against the list of all solutions. The heuristics could hide a fault in them.
/// </summary>
public class BranchAndCutTests
{
    // Leaves reduced costs nothing to fix.
    private const double NoCutoff = 1e4;

    [Fact]
    public void NoReductionRemovesTheOptimum()
    {
        int removed = 0;
        foreach (int seed in Trials.Of(500))
        {
            var random = new Random(seed);
            Cnf formula = new OrderEncoding(RandomSigned.Create(
                random, random.Next(2, 7), 3, random.Next(16), 1 + (seed % 3), 0.1 * (seed % 5), () => random.Next(3))).Formula;

            Restriction? left = Dominance.Reduce(formula, default);

            double? found = left is null ? null : left.Settled.Sum(variable => formula.Costs[variable]) + Optimum(left.Formula);
            Assert.Equal(Optimum(formula), found);
            removed += formula.VariableCount - (left?.Formula.VariableCount ?? 0);
        }

        Assert.True(removed > 1000, $"Only {removed} variables were removed.");
    }

    [Theory]
    [InlineData(2, 2, 0)]
    [InlineData(2, 3, 0.3)]
    [InlineData(3, 2, 0.1)]
    public void NoCutRemovesASolutionAndEachBoundIsTheBestPossible(int mostCells, int width, double negated)
    {
        int cutCount = 0;
        foreach (int seed in Trials.Of(60))
        {
            var random = new Random(seed);
            var problem = RandomSigned.Create(random, 12 / (mostCells - 1), mostCells, 18 * width, width, negated, () => 0);
            Cnf clauses = new OrderEncoding(problem).Formula;
            Cnf formula = clauses.WithCosts([.. clauses.Costs.Select(_ => 1.0 + random.Next(1 + (seed % 3)))]);
            List<int> solutions = [.. Solutions(formula)];
            var (effort, dear) = (new Effort(), new CostedSet([], NoCutoff));
            var incumbent = new Incumbent(new[] { 1, Math.PI }, 0, _ => dear, dear);
            var relaxation = new LinearRelaxation(formula.Costs, incumbent, effort);
            var (fixings, builder) = (new Propagator(effort), new SubproblemBuilder(formula.Costs, effort));
            var (node, cuts) = (Subproblem.Of(formula), new List<Cut>());
            for (int round = 0; round < 5 && solutions.Count > 0; round++)
            {
                fixings.Begin(node);
                if (round % 2 == 1 && Array.IndexOf(node.Domains, Domain.Free) is >= 0 and int column)
                {
                    // A fixed column that is still basic must be handled too.
                    int variable = node.Origins[column], value = (solutions[0] >> variable) & 1;
                    fixings.Fix(column, value == 1);
                    solutions.RemoveAll(bits => ((bits >> variable) & 1) != value);
                }

                Assert.False(fixings.HasFailed);
                node = builder.Build(fixings, cuts, oldestCut: 1);
                Assert.True(relaxation.Solve(node, 1_000_000_000, default));
                AssertSolved(formula, node, relaxation.Values.ToArray());
                cuts = new ZeroHalfSeparator(effort).Separate(node, relaxation.Values, relaxation.Surpluses, default);
                int Activity(Cut cut, int bits) =>
                    cut.Entries.Sum(entry => entry.Coefficient * ((bits >> node.Origins[entry.Index]) & 1));
                Assert.DoesNotContain(cuts, cut => solutions.Exists(bits => Activity(cut, bits) < cut.Demand));
                cutCount += cuts.Count;
            }
        }

        Assert.True(cutCount > 20, $"Only {cutCount} cuts were found.");
    }

    /// <summary>The values are feasible, and cost what the duals prove.</summary>
    private static void AssertSolved(Cnf formula, Subproblem node, double[] values)
    {
        Assert.All(values, value => Assert.InRange(value, -1e-6, 1 + 1e-6));
        for (int row = 0; row < node.RowCount; row++)
        {
            double sum = node.Rows[row].ToArray().Sum(entry => entry.Coefficient * values[entry.Index]);
            Assert.InRange(sum, node.RowStates[row].Demand - 1e-6, double.MaxValue);
        }

        double cost = node.Paid + values.Select((value, column) => value * formula.Costs[node.Origins[column]]).Sum();
        Assert.InRange(node.DualBound, cost - 1e-6, cost);
    }

    private static double? Optimum(Cnf formula) =>
        Solutions(formula).Min(bits => (double?)formula.Costs.Where((_, variable) => ((bits >> variable) & 1) == 1).Sum());

    /// <summary>Every solution, with a bit for each variable.</summary>
    private static IEnumerable<int> Solutions(Cnf formula)
    {
        int Mask(int clause, bool sign) => formula.Clause(clause).ToArray()
            .Sum(literal => BinaryLiteral.IsPositive(literal) == sign ? 1 << BinaryLiteral.Variable(literal) : 0);

        (int Ones, int Zeros)[] masks =
            [.. Enumerable.Range(0, formula.ClauseCount).Select(clause => (Mask(clause, true), Mask(clause, false)))];
        return Enumerable.Range(0, 1 << formula.VariableCount)
            .Where(bits => Array.TrueForAll(masks, mask => ((bits & mask.Ones) | (~bits & mask.Zeros)) != 0));
    }
}
