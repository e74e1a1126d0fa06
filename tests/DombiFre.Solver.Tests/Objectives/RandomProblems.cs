using System.Globalization;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>Seeded expressions and systems. Their numbers are tenths, so that ties, kinks and poles fall on levels.</summary>
internal static class RandomProblems
{
    /// <summary>The seeds of a property test. FRE_FUZZ_ROUNDS sets how many there are.</summary>
    public static IEnumerable<int> Seeds(int usual) => Enumerable.Range(
        0, int.Parse(Environment.GetEnvironmentVariable("FRE_FUZZ_ROUNDS") ?? $"{usual}", CultureInfo.InvariantCulture));

    public static double Tenth(this Random random, int least = 0, int most = 10) => random.Next(least, most + 1) / 10.0;

    public static Formula Expression(this Random random, int[] variables, int depth, bool isTotal = false)
    {
        Formula Next() => random.Expression(variables, depth - 1, isTotal);
        Formula Number() => Formula.Constant(random.Tenth(-20, 20));
        if (depth == 0)
        {
            Formula variable = Formula.Variable(variables[random.Next(variables.Length)]);
            return random.Next(3) switch
            {
                0 => variable,
                1 => variable - Formula.Constant(random.Tenth()),
                _ => Number() * variable,
            };
        }

        return random.Next(isTotal ? 15 : 20) switch
        {
            < 3 => Next() + Next(),
            3 => (Number() * Next()) - Next() + Number(),
            < 7 => Next() * Next(),
            7 => Formula.Max(Next(), Next()),
            8 => Formula.Min(Next(), random.Next(2) == 0 ? Next() : Number()),
            9 => Next().Call("abs", Expr.Abs, Math.Abs),
            10 => Next().Call("exp", Expr.Exp, Math.Exp),
            11 => (Formula.Constant(4) * Next()).Call("sin", Expr.Sin, Math.Sin),
            12 => (Formula.Constant(3) * Next()).Call("cos", Expr.Cos, Math.Cos),
            13 => (Next().Pow(2) + (Formula.Constant(2) * Next().Pow(2)) + Formula.Constant(random.Next(2))).Pow(0.5),
            14 => Next().Pow(random.Next(2, 5)),
            15 => Next().Call("log", Expr.Log, u => u > 0 ? Math.Log(u) : double.NaN),
            16 => Next() / (Next() + Formula.Constant(random.Tenth(1, 30))),
            17 => Next().Pow(random.GetItems([0.5, 0.5, 1.5, -0.5, -2], 1)[0]),
            _ => random.InnerTerm(Formula.Variable(variables[random.Next(variables.Length)])) + Next(),
        };
    }

    /// <summary>A box and clauses that have a solution.</summary>
    public static ClauseSystem System(this Random random, int variableCount)
    {
        while (true)
        {
            double[] low = [.. Enumerable.Range(0, variableCount).Select(_ => random.Next(3) == 0 ? random.Tenth(0, 3) : 0)];
            double[] high = [.. low.Select(least => random.Next(3) == 0 ? Math.Max(least, random.Tenth(3)) : 1)];
            double shareOfAtMost = random.GetItems([0, 0, 0.5, 1], 1)[0];
            Literal Literal() => new(random.Next(variableCount), random.NextDouble() >= shareOfAtMost, random.Tenth(1, 9));
            var clauses = Enumerable.Range(0, random.Next(7))
                .Select(_ => Enumerable.Range(0, random.Next(2, 4)).Select(_ => Literal()).ToArray());
            if (ClauseSystem.Of(low, high, clauses) is var system && system.FindPoint(default) is not null)
            {
                return system;
            }
        }
    }

    /// <summary>The time limit is there so that a search that would not end fails its test.</summary>
    public static SearchResult<double> Solve(this ClauseSystem system, Objective objective) =>
        new ObjectiveSearch(system, objective.Over(system.VariableCount))
            .Solve(new SearchControl(Stop: new Deadline(TimeSpan.FromSeconds(10), default)));

    /// <summary>Every solution whose entries are tenths.</summary>
    public static IEnumerable<double[]> Grid(this ClauseSystem system) =>
        Enumerable.Range(0, system.VariableCount)
            .Aggregate<int, IEnumerable<double[]>>([[]], (points, variable) =>
                from point in points
                from step in Enumerable.Range(0, 11)
                where step / 10.0 >= system.Low[variable] && step / 10.0 <= system.High[variable]
                select (double[])[.. point, step / 10.0])
            .Where(x => Array.TrueForAll(
                system.Clauses, clause => Array.Exists(clause, literal => literal.HoldsAt(x[literal.Variable]))));

    /// <summary>Solutions from all over the box, and at every scale around a point.</summary>
    public static IEnumerable<double[]> Samples(this Random random, ClauseSystem system, double[]? centre, int count)
    {
        double[] Sample(int index)
        {
            double radius = Math.Pow(10, -5 * random.NextDouble());
            double Entry(int j) => centre is null || index % 2 == 0
                ? (1.2 * random.NextDouble()) - 0.1
                : centre[j] + (random.Next(-1, 2) * radius * random.NextDouble());
            return [.. system.Low.Select((low, j) => Math.Clamp(Entry(j), low, system.High[j]))];
        }

        return Enumerable.Range(0, count).Select(Sample).Where(system.Contains);
    }

    private static Formula InnerTerm(this Random random, Formula x)
    {
        InnerOperator inner = FunctionTests.Operators[random.Next(FunctionTests.Operators.Length)];
        double a = random.Tenth();
        return x.Call($"{inner}[{a}]", u => Expr.Apply(inner, a, u), u => inner.Apply(a, u));
    }
}
