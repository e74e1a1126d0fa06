namespace DombiFre.Solver.Tests.Support;

/// <summary>A general row, with its formula written twice, and the planes on which it bends or meets a side.</summary>
internal sealed record PlainRow(
    Expr Row, Func<double[], double> At, double Low, double High, (double[] Normal, double Side)[] Planes)
{
    public GeneralConstraint Constraint => new([Low], [Row], [High]);

    public bool HoldsAt(double[] x) => At(x) is var value && value >= Low - 1e-9 && value <= High + 1e-9;
}

/// <summary>
/// Solves a piecewise linear system of up to three variables by trying every point at which as many planes meet. Every linear
/// objective has its optimum at one of them.
/// </summary>
internal static class Arrangement
{
    public static List<double[]> Solutions(FuzzySystem relations, PlainRow[] rows)
    {
        int n = relations.VariableCount;
        List<double[]> corners = new Exhaustive(relations).Solutions;
        double[][] planes =
        [
            .. Enumerable.Range(0, n).SelectMany(j => corners.Select(x => (Normal: Unit(n, j), Side: x[j])))
                .Concat(rows.SelectMany(row => row.Planes))
                .Select(plane => (double[])[.. plane.Normal, plane.Side])
                .Where(plane => double.IsFinite(plane[n]))
                .DistinctBy(plane => string.Join(' ', plane)),
        ];
        List<double[]> found = [];
        var chosen = new double[n][];
        void Choose(int count, int from)
        {
            if (count == n && Meet(chosen) is { } x && Array.TrueForAll(rows, row => row.HoldsAt(x)))
            {
                found.Add(x);
            }

            for (int next = from; count < n && next < planes.Length; next++)
            {
                // One step of Gaussian elimination for each plane before it. A plane that they imply is left with no normal.
                double[] plane = [.. planes[next]];
                foreach (double[] earlier in chosen.AsSpan(0, count))
                {
                    int pivot = Pivot(earlier);
                    double factor = plane[pivot] / earlier[pivot];
                    for (int j = 0; j <= n; j++)
                    {
                        plane[j] = j == pivot ? 0 : plane[j] - (factor * earlier[j]);
                    }
                }

                if (Pivot(chosen[count] = plane) >= 0)
                {
                    Choose(count + 1, next + 1);
                }
            }
        }

        Choose(0, 0);
        return [.. found.DistinctBy(x => (x[0], x[n / 2], x[^1])).Where(x => Textbook.Violation(relations, x) <= 1e-9)];
    }

    public static double[] Unit(int length, int index, double size = 1) =>
        [.. Enumerable.Range(0, length).Select(each => each == index ? size : 0)];

    private static int Pivot(double[] plane) => Array.FindIndex(plane, 0, plane.Length - 1, entry => Math.Abs(entry) > 1e-9);

    /// <summary>By back substitution. Null unless the point is in the unit cube.</summary>
    private static double[]? Meet(double[][] planes)
    {
        var x = new double[planes.Length];
        for (int row = x.Length - 1; row >= 0; row--)
        {
            (int pivot, double side) = (Pivot(planes[row]), planes[row][^1]);
            for (int j = 0; j < x.Length; j++)
            {
                side -= planes[row][j] * x[j];
            }

            if ((x[pivot] = Math.Round(side / planes[row][pivot], 13) + 0.0) is < 0 or > 1)
            {
                return null;
            }
        }

        return x;
    }
}
