using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>
/// Each function's enclosures against its sampled values. By the mean value theorem, a divided difference is a derivative
/// somewhere between its points, so no formula for a derivative is repeated here.
/// </summary>
public sealed class FunctionTests
{
    private static readonly TNorm[] TNorms =
    [
        .. TNormFamily.All.SelectMany(family => family.ParameterRange is null
            ? [family.Create()]
            : new[] { -2, -0.5, 0, 0.6, 1, 3 }.Where(family.Accepts).Select(p => family.Create(p))),
    ];

    internal static InnerOperator[] Operators { get; } =
    [
        .. TNorms.Select(InnerOperator.Of),
        .. OperatorFamily.All.SelectMany(family => family.TakesTNorm ? TNorms.Select(tNorm => family.Create(tNorm))
            : family.ParameterNames.Count == 0 ? [family.Create()]
            : [family.Create(null, 0.75, 3), family.Create(null, 0.2, 0.5)]),
    ];

    private static IEnumerable<UnaryFunction> Elementary =>
    [
        .. ElementaryFunction.All.Select(function => function.Formula),
        .. new[] { -3, -2, -1, -0.5, 0.1, 1.5, 2, 3, 4, 7 }.Select(exponent => new PowerFunction(exponent)),
        new Entropy(),
        new Nonzero(),
        new Round(0),
        new Round(1),
    ];

    [Fact]
    public void EveryElementaryFunctionIsEnclosed()
    {
        foreach (int seed in RandomProblems.Seeds(300))
        {
            var random = new Random(seed);
            foreach (UnaryFunction function in Elementary)
            {
                Check(function, RandomInterval(random, -8, 8), random);
            }
        }
    }

    [Fact]
    public void EveryInnerOperatorIsEnclosed()
    {
        foreach (int seed in RandomProblems.Seeds(20))
        {
            var random = new Random(seed);
            foreach (InnerOperator inner in Operators)
            {
                Check(new InnerTerm(inner, random.Tenth()), RandomInterval(random, 0, 1), random);
            }
        }
    }

    /// <summary>An operator with no formula for its slope would pass the test above, and make every search crawl.</summary>
    [Fact]
    public void EveryInnerOperatorHasASharpSlope()
    {
        foreach (InnerOperator inner in Operators)
        {
            foreach (double x in new[] { 0.13, 0.47, 0.83 })
            {
                Interval slope = new InnerTerm(inner, 0.65).Slope(new Interval(x, x + 1e-7));
                Assert.True(slope.Width < 1e-3, $"{inner} at {x}: {slope}");
            }
        }
    }

    [Fact]
    public void ArithmeticRoundsOutward()
    {
        // 0.1 + 0.2 and 0.1 * 3 both round up, to 0.30000000000000004; the exact results are 0.3000000000000000166.
        Assert.True(
            ((Interval)0.1 + 0.2).Low <= 0.3 && (3 * (Interval)0.1).Low <= 0.3 && ((Interval)3 * (Interval)0.1).Low <= 0.3);
        Assert.True(((Interval)1 + 1e-20).High > 1 && ((Interval)1 - 1e-20).Low < 1);
        Assert.Equal(0, (Interval.One - Interval.Unit).Low);
        Assert.Equal(Interval.NonNegative, Interval.Unit * Interval.NonNegative);
    }

    private static Interval RandomInterval(Random random, int least, int most)
    {
        double End() => random.Next(4) switch
        {
            0 => 0,
            1 => random.Tenth(10 * least, 10 * most),
            _ => least + ((most - least) * random.NextDouble()),
        };

        double one = End();
        double other = random.Next(2) == 0 ? End() : Math.Clamp(one + (0.1 * random.NextDouble()) - 0.05, least, most);
        return new Interval(Math.Min(one, other), Math.Max(one, other));
    }

    private static void Check(UnaryFunction function, Interval whole, Random random)
    {
        double[] inside =
            [.. Enumerable.Range(1, 7).Select(i => whole.Low + (whole.Width * (i + (0.5 * random.NextDouble())) / 9))];
        double[] points = [.. inside.Prepend(whole.Low).Append(whole.High).Where(u => !double.IsNaN(function.At(u)))];
        Interval domain = function.Defined(whole);
        string where = $"{function.Name} on {whole}";
        Assert.All(
            points, u => Assert.True(domain.Contains(u) && function.Range(domain).Contains(function.At(u)), $"{where} at {u}"));
        if (points.Length < 3 || whole.Width < 1e-3)
        {
            return;
        }

        double noise = 1e-10 * points.Max(u => Math.Abs(function.At(u)) + 1) / whole.Width;
        Interval slope = function.Slope(domain), curvature = function.Curvature(domain);
        double[] first = [.. points.Zip(points.Skip(1), (u, v) => (function.At(v) - function.At(u)) / (v - u))];
        double[] second = [.. first.Skip(1).Select((next, i) => 2 * (next - first[i]) / (points[i + 2] - points[i]))];
        Assert.All(
            first, d => Assert.True((slope + new Interval(-noise, noise)).Contains(d), $"{where}: slope {d} outside {slope}"));
        noise /= whole.Width;
        Assert.All(
            second, d => Assert.True((curvature + new Interval(-noise, noise)).Contains(d), $"{where}: {d} outside {curvature}"));

        foreach (int sign in new[] { 1, -1 })
        {
            Plane line = new Envelope(function, sign, domain, slope, curvature).Below(points[random.Next(points.Length)]);
            double slack = 1e-13 * (1 + Math.Abs(line.Constant));
            Assert.All(points, u => Assert.True(line.Least(u) <= (sign * function.At(u)) + slack, $"{where}: {line} at {u}"));
        }
    }
}
