using DombiFre.Solver.Clauses;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>Random objectives on random clauses of one sign and of both, against a grid and samples of the solutions.</summary>
public sealed class RandomSearchTests
{
    private static readonly int[] Variables = [0, 1, 2];

    [Fact]
    public void NoSampledSolutionBeatsTheBoundOfAnyExpression() =>
        Check(250, null, random => random.Expression(Variables, random.Next(2, 4)));

    [Fact]
    public void NoSampledSolutionBeatsASeparableOptimum() => Check(100, ObjectiveKind.Separable, random => random.Next(3) switch
    {
        0 => Terms(random).Aggregate((a, b) => a + b),
        1 => Terms(random).Select(term => term.Pow(2)).Aggregate((a, b) => a + b).Pow(0.5),
        _ => Terms(random).Select(term => term.Call("abs", Expr.Abs, Math.Abs)).Aggregate((a, b) => a * b),
    });

    [Fact]
    public void NoSampledSolutionBeatsAMinimaxOptimum() =>
        Check(100, ObjectiveKind.Minimax, random => Terms(random).Aggregate(Formula.Max));

    [Fact]
    public void NoSampledSolutionBeatsTheBoundOfARatio() => Check(60, ObjectiveKind.Fractional, random =>
        Terms(random).Aggregate((a, b) => a + b)
        / Terms(random).Aggregate(Formula.Constant(random.Tenth(1)), (sum, term) => sum + term.Pow(2)));

    /// <summary>
    /// Each function is linear between tenths or has its minima at them, so the grid holds a lexicographic optimum.
    /// </summary>
    [Fact]
    public void PrioritiesAgreeWithTheGrid()
    {
        foreach (int seed in RandomProblems.Seeds(200))
        {
            var random = new Random(seed);
            ClauseSystem system = random.System(Variables.Length);
            Formula[] goals = [.. Enumerable.Range(0, random.Next(2, 4)).Select(_ => GridObjective(random))];
            SearchResult<double> found =
                system.Solve(goals.Select(goal => Objective.Minimize(goal.Expr)).Aggregate((a, b) => a.Then(b)));
            string where = $"seed {seed}: {string.Join(" then ", goals.Select(goal => goal.Text))}";
            Assert.True(found.Status == SearchStatus.Proved && system.Contains(found.Best!), $"{where}: {found.Status}");
            List<double[]> optima = [.. system.Grid()];
            foreach (Formula goal in goals)
            {
                double least = optima.Min(goal.At);
                Assert.True(
                    Math.Abs(least - goal.At(found.Best!)) < 1e-5, $"{where}: {goal} is {goal.At(found.Best!)}, not {least}");
                optima.RemoveAll(x => goal.At(x) > least + 1e-9);
            }
        }
    }

    private static IEnumerable<Formula> Terms(Random random) =>
        [.. Variables.Select(j => random.Expression([j], random.Next(3)))];

    private static Formula GridObjective(Random random)
    {
        Formula[] x = Array.ConvertAll(Variables, Formula.Variable);
        Formula Weight() => Formula.Constant(random.Next(-1, 3));
        Formula Off(Formula variable) => variable - Formula.Constant(random.Tenth());
        static Formula Sum(IEnumerable<Formula> terms) => terms.Aggregate((a, b) => a + b);
        static Formula Count(Formula term) => term.Call("nnz", u => Expr.CountNonzero(u), u => u == 0 ? 0 : 1);
        return random.Next(9) switch
        {
            0 or 1 => Sum(x.Select(variable => Weight() * variable)),
            2 => Sum(x.Select(Count)),
            3 => x.Aggregate(Formula.Max),
            4 => x.Select(variable => Off(variable).Call("abs", Expr.Abs, Math.Abs)).Take(2).Aggregate(Formula.Max),
            5 => Sum(x.Select(variable => Formula.Max(Off(variable), Formula.Constant(0)))),
            6 => Off(x[0]).Pow(2) + Off(x[1]).Pow(2),
            7 => x[0] * x[1] * x[2],
            _ => (Weight() * x[0] * x[1]) + (Weight() * x[1] * x[2]) + (Weight() * x[0]),
        };
    }

    /// <summary>
    /// Whether the best point is as near as doubles come to one with no value, where a limit may be out of reach.
    /// </summary>
    private static bool IsBesidePole(SearchResult<double> found, Formula formula) => found.Best is { } x
        && double.IsNaN(formula.At(Array.ConvertAll(x, entry => Math.Round(entry, 12))));

    private static void Check(int rounds, ObjectiveKind? kind, Func<Random, Formula> make)
    {
        List<string> unfinished = [];
        int count = 0, ofKind = 0;
        foreach (int seed in RandomProblems.Seeds(rounds))
        {
            var random = new Random(seed);
            ClauseSystem system = random.System(Variables.Length);
            Formula formula = make(random);
            int sign = kind == ObjectiveKind.Minimax || random.Next(2) == 0 ? 1 : -1;
            Objective objective = sign > 0 ? Objective.Minimize(formula.Expr) : Objective.Maximize(formula.Expr);
            SearchResult<double> found = system.Solve(objective);
            string where = $"seed {seed}: {sign} * {formula}, {found.Status}";
            (count, ofKind) = (count + 1, ofKind + (objective.Structure.Kind == (kind ?? ObjectiveKind.General) ? 1 : 0));
            unfinished.AddRange(
                found.Status == SearchStatus.Stopped || (found.Status == SearchStatus.Unproved && !IsBesidePole(found, formula))
                ? [where] : []);

            double bound = sign * found.Bound;
            double size = double.IsFinite(bound) ? Math.Max(1, Math.Abs(bound)) : 0;
            foreach (double[] x in system.Grid().Concat(random.Samples(system, found.Best, 200)))
            {
                // The two ways of rounding may fall on either side of a pole, or of the edge of a domain.
                double value = Math.Max(sign * formula.At(x), sign * objective.ValueAt(x));
                Assert.False(
                    value < bound - (2e-9 * size) && value < 1e300, $"{where}: {value} at {string.Join(' ', x)} beats {bound}");
            }

            if (found is { IsProved: true, Best: not null })
            {
                Assert.True(system.Contains(found.Best!), where);
                Assert.True((sign * objective.ValueAt(found.Best!)) - bound <= 1.00001e-6 * size, where);
            }

            Assert.True(found.Status != SearchStatus.Unbounded || Descent.FallsWithoutLimit(system, formula, sign), where);
        }

        Assert.True(ofKind > count / 2, $"Only {ofKind} of {count} had the structure that is tested.");

        // A long run meets a few such as x / x, which no interval bounds next to 0.
        Assert.True(unfinished.Count <= count / 200, string.Join('\n', unfinished));
    }
}
