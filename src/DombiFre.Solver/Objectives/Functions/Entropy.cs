namespace DombiFre.Solver.Objectives.Functions;

/// <summary>u log u, the term of an entropy, which by the usual convention is 0 at 0.</summary>
internal sealed record Entropy : UnaryFunction
{
    private const double Lowest = 1 / Math.E;

    public override string Name => "u log u";

    public override double At(double u) => u == 0 ? 0 : u * Math.Log(u);

    public override Interval Range(Interval u) =>
        Interval.Around(At(u.Clamp(Lowest)), Math.Max(At(u.Low), At(u.High)));

    public override Interval Slope(Interval u) => Log.Of(u) + 1;

    public override Interval Curvature(Interval u) => u.Pow(-1);

    public override Interval Defined(Interval u) => u.Intersect(Interval.NonNegative);
}
