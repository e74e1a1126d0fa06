using DombiFre.Solver.Clauses;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>
/// Random trees of ratios, powers, logarithms and nested maxima, where x may be 0. However a function is scaled, shifted or
/// written, a verdict on it is the same.
/// </summary>
public sealed class InvarianceTests
{
    [Fact]
    public void ScalingShiftingAndRewritingKeepTheVerdict()
    {
        Dictionary<SearchStatus, int> counts = [];
        List<string> undecided = [];
        foreach (int seed in RandomProblems.Seeds(150))
        {
            var random = new Random(seed);
            ClauseSystem system = random.System(2);
            (Formula plain, Formula rewritten) = Tree(random, random.Next(1, 4));
            int sign = random.Next(2) == 0 ? 1 : -1;
            Expr f = sign * plain.Expr;
            (Expr Function, double Scale, double Shift)[] forms =
            [
                (f, 1, 0),
                (1e-9 * f, 1e-9, 0),
                (1e9 * f, 1e9, 0),
                (f + 1e7, 1, 1e7),
                (sign * rewritten.Expr, 1, 0),
            ];
            var results = forms.Select(form => system.Solve(Objective.Minimize(form.Function)) is var found
                ? found with { Bound = (found.Bound - form.Shift) / form.Scale }
                : null!).ToArray();
            string where =
                $"seed {seed}: {sign} * {plain} as {rewritten}: {string.Join(", ", results.Select(each => each.Status))}";
            SearchResult<double>[] decided =
                Array.FindAll(results, each => each.Status is SearchStatus.Proved or SearchStatus.Unbounded);
            undecided.AddRange(decided.Length < results.Length ? [where] : []);
            counts[results[0].Status] = counts.GetValueOrDefault(results[0].Status) + 1;
            Assert.True(decided.DistinctBy(each => (each.Status, each.Best is null)).Count() <= 1, where);
            if (decided is [{ Status: SearchStatus.Unbounded }, ..])
            {
                Assert.True(Descent.FallsWithoutLimit(system, plain, sign), where);
            }

            double least = system.Grid().Concat(random.Samples(system, results[0].Best, 300))
                .Concat(results.Select(each => each.Best).OfType<double[]>())
                .Select(x => Math.Max(sign * plain.At(x), f.ValueAt(x))).Where(double.IsFinite).Append(double.MaxValue).Min();
            double size = Math.Max(1, Math.Abs(least));
            foreach (SearchResult<double> result in results)
            {
                Assert.False(result.Bound > least + (1e-8 * size) && least < 1e300, $"{where}: {least} beats {result.Bound}");
                Assert.False(result is { IsProved: true, Best: { } x } && !(f.ValueAt(x) <= least + (2e-6 * size)), where);
            }
        }

        int total = counts.Values.Sum();
        Assert.InRange(counts[SearchStatus.Unbounded], total / 20, total / 2);
        Assert.True(undecided.Count <= total / 20, string.Join('\n', undecided));
    }

    /// <summary>A function written in two ways, which have the same domain.</summary>
    private static (Formula Plain, Formula Rewritten) Tree(Random random, int depth)
    {
        static Formula Number(double value) => Formula.Constant(value);
        static Formula Log(Formula u) => u.Call("log", Expr.Log, value => value > 0 ? Math.Log(value) : double.NaN);
        static Formula Abs(Formula u) => u.Call("abs", Expr.Abs, Math.Abs);
        if (depth == 0)
        {
            (Formula x, double k) = (Formula.Variable(random.Next(2)), random.Tenth(1));
            return random.Next(4) switch
            {
                0 => (x - Number(k), Number(-1) * (Number(k) - x)),
                1 => (x + Number(k), Number(k) + x),
                _ => (x, x),
            };
        }

        ((Formula a, Formula c), (Formula b, Formula d)) = (Tree(random, depth - 1), Tree(random, random.Next(depth)));
        return random.Next(12) switch
        {
            0 => (a + b, d + c),
            1 => (a - (Number(2) * b), c - d - d),
            2 => (a * b, d * c),
            3 or 4 => (a / b, Number(2) * c * (Number(2) * d).Pow(-1)),
            5 => (a.Pow(2), c * c),
            6 => (a.Pow(0.5), Number(0.5) * (Number(4) * c).Pow(0.5)),
            7 => (Log(a), Number(2) * Log(c.Pow(0.5))),
            8 => (Formula.Max(a, b), Number(-1) * Formula.Min(Number(-1) * d, Number(-1) * c)),
            9 => (Formula.Min(a, b), Number(-1) * Formula.Max(Number(-1) * c, Number(-1) * d)),
            10 => (Abs(Formula.Max(a, b) - Number(0.4)), Abs(Formula.Max(c - Number(0.4), d - Number(0.4)))),
            _ => (Abs(a), Formula.Max(c, Number(-1) * c)),
        };
    }
}
