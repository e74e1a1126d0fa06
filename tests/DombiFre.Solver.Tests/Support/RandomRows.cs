namespace DombiFre.Solver.Tests.Support;

/// <summary>Seeded piecewise linear rows, most of which hold at a given point.</summary>
internal sealed class RandomRows(RandomModels random, double[] planted)
{
    private static readonly TNorm[] Straight = [TNorm.Named("min"), TNorm.Named("product"), TNorm.Named("lukasiewicz")];

    private readonly int n = planted.Length;
    private readonly Expr[] x = Expr.Variables(planted.Length);

    public static int KindCount => 7;

    public PlainRow Next(int kind)
    {
        (double[] a, double[] b, TNorm tNorm) = (Tenths(), Tenths(), Straight[Below(3)]);
        double[] w = RandomModels.Vector(n, () => Below(6) - (kind == 1 ? 2 : 0));
        Expr Composed(OuterOperator outer, double[] row) =>
            Expr.Compose(new(outer, InnerOperator.Of(tNorm)), Matrix.FromRows([row]), x)[0];
        IEnumerable<double> Terms(double[] row, double[] at) =>
            row.Zip(at, (entry, value) => Textbook.Apply(tNorm, entry, value));

        // Every straight line that a term may follow, as a slope and a value at 0.
        (double Slope, double Start)[] Lines(double entry) => tNorm.Family.Name switch
        {
            "product" => [(entry, 0)],
            "minimum" => [(1, 0), (0, entry)],
            _ => [(0, 0), (1, entry - 1)],
        };

        return kind switch
        {
            0 or 1 => Sum(Expr.WeightedSum(w, x), at => w.Zip(at, (weight, value) => weight * value).Sum(), j => [(w[j], 0)]),
            2 => new(Expr.CountNonzero(x), at => at.Count(value => value != 0), double.NegativeInfinity, Below(n + 1), []),
            3 => Sum(Composed(OuterOperator.Sum, a), at => Terms(a, at).Sum(), j => Lines(a[j])),
            4 => Sum(
                Expr.Sum(x.Select((each, j) => Expr.Abs(each - a[j]))),
                at => at.Zip(a, (value, centre) => Math.Abs(value - centre)).Sum(),
                j => [(1, -a[j]), (-1, a[j])]),
            5 => Sides(
                Composed(OuterOperator.Max, a) - Composed(OuterOperator.Max, b),
                at => Terms(a, at).Max() - Terms(b, at).Max(),
                (j, side) => Lines((side ? a : b)[j])),
            _ => Sides(Composed(OuterOperator.Max, a) - x[0], at => Terms(a, at).Max() - at[0],
                (j, side) => side ? Lines(a[j]) : [(1, 0)]),
        };
    }

    private int Below(int count) => (int)(count * random.Uniform());

    private double[] Tenths() => RandomModels.Vector(n, random.Tenth);

    private (double Low, double High) Limits(double value) => Below(5) switch
    {
        0 => (value, value),
        1 or 2 => (double.NegativeInfinity, value),
        _ => (value, double.PositiveInfinity),
    };

    private IEnumerable<(double[] Normal, double Side)> Kinks(Func<int, (double Slope, double Start)[]> lines) =>
        from j in Enumerable.Range(0, n)
        where lines(j).Length == 2
        select (Arrangement.Unit(n, j), (lines(j)[1].Start - lines(j)[0].Start) / (lines(j)[0].Slope - lines(j)[1].Slope));

    private PlainRow Sum(Expr row, Func<double[], double> at, Func<int, (double Slope, double Start)[]> lines)
    {
        (double low, double high) = Limits(Math.Round(at(Below(6) == 0 ? Tenths() : planted), 14));
        IEnumerable<(double[] Normal, double Side)> pieces = [([], double.IsFinite(low) ? low : high)];
        foreach (int j in Enumerable.Range(0, n))
        {
            pieces = pieces.SelectMany(
                piece => lines(j).Select(line => ((double[])[.. piece.Normal, line.Slope], piece.Side - line.Start)));
        }

        return new PlainRow(row, at, low, high, [.. pieces, .. Kinks(lines)]);
    }

    private PlainRow Sides(Expr row, Func<double[], double> at, Func<int, bool, (double Slope, double Start)[]> lines)
    {
        (double low, double high) = Limits(0);
        var ties =
            from j in Enumerable.Range(0, n)
            from k in Enumerable.Range(0, n)
            from left in lines(j, true)
            from right in lines(k, false)
            let normal = Arrangement.Unit(n, j, left.Slope).Zip(Arrangement.Unit(n, k, right.Slope), (u, v) => u - v).ToArray()
            where normal.Any(entry => entry != 0)
            select (normal, Math.Round(right.Start - left.Start, 12));
        return new PlainRow(row, at, low, high, [.. ties, .. Kinks(j => lines(j, true)), .. Kinks(j => lines(j, false))]);
    }
}
