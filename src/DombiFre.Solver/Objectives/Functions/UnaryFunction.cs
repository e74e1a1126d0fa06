namespace DombiFre.Solver.Objectives.Functions;

/// <summary>
/// A function of one number, with enclosures of its values and its first two derivatives. The enclosures are asked only of
/// intervals that <see cref="Defined"/> returned. At a kink or a jump they are those of a smoothed function in the limit: the
/// curvature of |u| around 0 is [0, ∞].
/// </summary>
internal abstract record UnaryFunction
{
    /// <summary>What the function is called in an explanation.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it is defined at every number.</summary>
    public bool IsTotal => Defined(Interval.Entire) == Interval.Entire && !HasPoleIn(Interval.Entire);

    /// <summary>Whether it may be constant over an interval, so that it is not strictly monotone there.</summary>
    public virtual bool HasFlats => false;

    /// <summary>An argument at which it is not smooth, or its domain ends.</summary>
    public virtual double? Breakpoint => IsTotal ? null : 0;

    /// <summary>The value, or NaN where there is none.</summary>
    public abstract double At(double u);

    public abstract Interval Range(Interval u);

    public abstract Interval Slope(Interval u);

    public abstract Interval Curvature(Interval u);

    /// <summary>The least interval that holds every member of <paramref name="u"/> at which there is a value.</summary>
    public virtual Interval Defined(Interval u) => u;

    /// <summary>Whether it may be discontinuous on <paramref name="u"/>, leaving poles aside.</summary>
    public virtual bool JumpsIn(Interval u) => false;

    /// <summary>Whether the values grow without limit towards some member of <paramref name="u"/>.</summary>
    public virtual bool HasPoleIn(Interval u) => false;
}
