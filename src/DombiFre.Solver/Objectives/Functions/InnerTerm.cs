namespace DombiFre.Solver.Objectives.Functions;

/// <summary>One term of a composition, as a function of the degree that it is applied to. It never falls.</summary>
internal sealed record InnerTerm : UnaryFunction
{
    // The error allowed in evaluating the operator itself.
    private const double Rounding = 1e-12;

    private readonly InnerOperator inner;
    private readonly double entry;
    private readonly Interval values;

    // It is constant outside this.
    private readonly Interval rising;

    public InnerTerm(InnerOperator inner, double entry)
    {
        (this.inner, this.entry, values) = (inner, entry, new Interval(inner.AtZero(entry), inner.AtOne(entry)));
        rising = new Interval(inner.Cap(entry, 0).Value, inner.Threshold(entry, 1).Value);
    }

    public override string Name => inner.ToString();

    public override bool HasFlats => true;

    public override double? Breakpoint => inner.JumpOf(entry) ?? (rising.High < 1 ? rising.High : rising.Low);

    /// <summary>Whether it is continuous and made of straight pieces.</summary>
    public bool IsPiecewiseLinear => OperatorSlopes.BendOf(inner, entry) == Interval.Zero && inner.JumpOf(entry) is null;

    /// <summary>Where it starts and stops rising.</summary>
    public Interval Rising => rising;

    /// <summary>The error allowed in a value. The minimum and the product round only once or twice.</summary>
    public static double ErrorOf(InnerOperator inner, double value) =>
        (inner is { IsTNorm: true, TNorm.Family.Name: "minimum" or "product" or "lukasiewicz" } ? 0 : Rounding * value)
            + (4 * Interval.Ulp);

    public override double At(double u) => u is >= 0 and <= 1 ? values.Clamp(inner.Apply(entry, u)) : double.NaN;

    public override Interval Range(Interval u)
    {
        if (entry == 1 && inner.IsTNorm && u.High < 0.999)
        {
            // T(1, x) is x, and is computed exactly below the degrees that are held by their distance from 1.
            return u;
        }

        double low = At(u.Low), high = u.IsPoint ? low : At(u.High);
        high = Math.Min(high + ErrorOf(inner, high), inner.IsTNorm ? u.High * (1 + Rounding) : 1);
        return IsFlatOn(u) ? low : new Interval(values.Clamp(low - ErrorOf(inner, low)), values.Clamp(high));
    }

    public override Interval Slope(Interval u)
    {
        if (IsFlatOn(u))
        {
            return 0;
        }

        Interval slope = JumpsIn(u) ? Interval.NonNegative : OperatorSlopes.Of(inner, entry, u, Range(u));
        return u.Low < rising.Low || u.High > rising.High ? slope.Hull(0) : slope;
    }

    public override Interval Curvature(Interval u)
    {
        if (IsFlatOn(u) || JumpsIn(u))
        {
            return IsFlatOn(u) ? 0 : Interval.Entire;
        }

        // It bends up where it starts to rise, and down where it stops.
        return OperatorSlopes.BendOf(inner, entry)
            .Hull(u.Low < rising.Low ? Interval.NonNegative : 0)
            .Hull(u.High > rising.High ? -Interval.NonNegative : 0);
    }

    public override Interval Defined(Interval u) => u.Intersect(Interval.Unit);

    public override bool JumpsIn(Interval u) =>
        inner.JumpOf(entry) is { } jump && u.Low < jump && u.High > jump * (1 - Rounding);

    /// <summary>The values are compared too, since a steep operator may do all its rising between two doubles.</summary>
    private bool IsFlatOn(Interval u) =>
        values.IsPoint || (u.High <= rising.Low && At(u.High) == values.Low)
            || (u.Low >= rising.High && At(u.Low) == values.High);
}
