using DombiFre.Solver.Numerics;

namespace DombiFre.Solver;

/// <summary>How a composition gathers the values along a row.</summary>
public enum OuterOperator
{
    /// <summary>The greatest of them.</summary>
    Max,

    /// <summary>The least of them.</summary>
    Min,

    /// <summary>Their sum, as in the addition-min composition. Such rows go in a <see cref="GeneralConstraint"/>.</summary>
    Sum,
}

/// <summary>A meaning of <c>A o x</c>: for each row i, the greatest, least or sum over j of <c>Inner(a_ij, x_j)</c>.</summary>
/// <param name="Outer">Which of those it is.</param>
/// <param name="Inner">The operator on one entry and one variable.</param>
public sealed record Composition(OuterOperator Outer, InnerOperator Inner)
{
    /// <summary>The t-norm T if this is the max-T composition, and otherwise null.</summary>
    public TNorm? TNorm => Outer == OuterOperator.Max && Inner.IsTNorm ? Inner.TNorm : null;

    /// <summary>The max-T composition.</summary>
    public static Composition Max(TNorm tNorm) => new(OuterOperator.Max, InnerOperator.Of(tNorm));

    /// <summary><c>A o x</c>.</summary>
    /// <exception cref="ArgumentException">The sizes differ, or a number is not between 0 and 1.</exception>
    public double[] Compose(Matrix a, IReadOnlyList<double> x)
    {
        Point point = TNorm.CheckedOperands(a, x);
        double start = Outer == OuterOperator.Min ? 1 : 0;
        return [.. Enumerable.Range(0, a.RowCount).Select(row => ComposeRow(a.Row(row), point, start))];
    }

    /// <summary>As in <c>max-dombi(2)</c> or <c>min-implication(product)</c>.</summary>
    public override string ToString() =>
        $"{Outer switch { OuterOperator.Max => "max", OuterOperator.Min => "min", _ => "addition" }}-{Inner}";

    /// <summary>
    /// The outer operator over <paramref name="start"/> and one row. Max-T skips the entries that cannot pass it.
    /// </summary>
    internal double ComposeRow(ReadOnlySpan<double> a, Point x, double start)
    {
        if (TNorm is { } tNorm)
        {
            return tNorm.ComposeRow(a, x, Math.Max(0, start));
        }

        for (int column = 0; column < a.Length; column++)
        {
            double value = Inner.Apply(a[column], x.Degrees[column]);
            start = Outer == OuterOperator.Max ? Math.Max(start, value) : Outer == OuterOperator.Min ? Math.Min(start, value)
                : start + value;
        }

        return start;
    }
}
