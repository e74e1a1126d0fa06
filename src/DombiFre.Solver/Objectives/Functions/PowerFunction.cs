using System.Globalization;

namespace DombiFre.Solver.Objectives.Functions;

/// <summary>A constant power other than 1. A negative number has only whole powers, and 0 no negative ones.</summary>
internal sealed record PowerFunction(double Exponent) : UnaryFunction
{
    public override string Name => Exponent == 0.5 ? "sqrt" : string.Create(CultureInfo.InvariantCulture, $"^{Exponent:G6}");

    public override double At(double u) => double.IsNaN(u) || (u == 0 && Exponent < 0) ? double.NaN : Interval.Raise(u, Exponent);

    public override Interval Range(Interval u) => u.Pow(Exponent);

    public override Interval Slope(Interval u) => IsBrokenIn(u) ? Interval.Entire : Exponent * Lowered(u, 1);

    public override Interval Curvature(Interval u) =>
        IsBrokenIn(u) ? Interval.Entire : Exponent * ((Interval)Exponent - 1) * Lowered(u, 2);

    public override Interval Defined(Interval u)
    {
        Interval defined = double.IsInteger(Exponent) ? u : u.Intersect(Interval.NonNegative);
        return Exponent < 0 && defined == Interval.Zero ? Interval.Empty : defined;
    }

    public override bool HasPoleIn(Interval u) => Exponent < 0 && u.Contains(0);

    private bool IsBrokenIn(Interval u) => Exponent < 0 && u.Low < 0 && u.High > 0;

    /// <summary>The power whose exponent is lower by a whole number. That difference may itself be rounded.</summary>
    private Interval Lowered(Interval u, int by)
    {
        double lowered = Exponent - by;
        return lowered + by == Exponent || u.Low < 0
            ? u.Pow(lowered)
            : u.Pow(Math.BitDecrement(lowered)).Hull(u.Pow(Math.BitIncrement(lowered)));
    }
}
