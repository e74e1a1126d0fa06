using DombiFre.Solver.Clauses;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>
/// Confirms that a function is unbounded below by finding its fall, with the standard library's arithmetic alone.
/// </summary>
internal static class Descent
{
    private static readonly double[] Distances = [1e-4, 1e-6, 1e-8, 1e-10, 1e-12];

    /// <summary>
    /// Looks for a point towards which the function falls, over each hundredfold step, by at least as much as a logarithm would.
    /// A function with a finite limit, such as x^0.1 or 1 / log x, slows down instead.
    /// </summary>
    public static bool FallsWithoutLimit(ClauseSystem system, Formula formula, int sign)
    {
        double ValueAt(double[] x) => system.Contains(x) && sign * formula.At(x) is var value && !double.IsNaN(value)
            ? Math.Max(value, double.MinValue)
            : double.PositiveInfinity;
        bool FallsAlong(double[] end, double[] direction)
        {
            double[] values =
                Array.ConvertAll(Distances, distance => ValueAt([.. end.Zip(direction, (x, d) => x + (distance * d))]));
            double[] drops = [.. values.Zip(values.Skip(1), (far, near) => far - near)];
            return values[^1] < -1e100 || (double.IsFinite(values[0]) && drops[^1] > 1e-9 * Math.Abs(values[^1])
                && drops[^1] > 0.95 * drops[^2] && drops[^2] > 0.95 * drops[^3]);
        }

        var random = new Random(1);
        double[][] starts = [.. system.Grid().Concat(random.Samples(system, null, 2000)).Shuffled(random)];
        double[][] directions = [.. Enumerable.Range(0, (int)Math.Pow(3, system.VariableCount)).Select(number =>
            system.Low.Select((_, j) => ((number / (int)Math.Pow(3, j) % 3) - 1) * (1 + (0.37 * j))).ToArray())];
        return starts.Any(x => !double.IsFinite(ValueAt(x)) && directions.Any(direction => FallsAlong(x, direction)))
            || starts.Take(300).Any(x => Enumerable.Range(0, x.Length).Any(j =>
                Lowest(x, j, system, ValueAt) is var end && directions.Any(direction => FallsAlong(end, direction))));
    }

    private static T[] Shuffled<T>(this IEnumerable<T> items, Random random)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }

    /// <summary>The lowest point that ever finer scans of one variable find.</summary>
    private static double[] Lowest(double[] x, int variable, ClauseSystem system, Func<double[], double> valueAt)
    {
        double[] best = x;
        for (double reach = 1; reach > 1e-17; reach /= 10)
        {
            double centre = best[variable];
            best = Enumerable.Range(-40, 81)
                .Select(step => Math.Clamp(centre + (reach * step / 40), system.Low[variable], system.High[variable]))
                .Select(value => (double[])[.. x[..variable], value, .. x[(variable + 1)..]]).Prepend(best).MinBy(valueAt)!;
        }

        return best;
    }
}
