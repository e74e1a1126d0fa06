namespace DombiFre.Solver.Objectives.Functions;

internal sealed record Log : UnaryFunction
{
    public override string Name => "log";

    public static Interval Of(Interval u) => Interval.Around(Math.Log(u.Low), Math.Log(u.High));

    public override double At(double u) => u > 0 ? Math.Log(u) : double.NaN;

    public override Interval Range(Interval u) => Of(u);

    public override Interval Slope(Interval u) => u.Pow(-1);

    public override Interval Curvature(Interval u) => -u.Pow(-2);

    public override Interval Defined(Interval u) => u.High > 0 ? u.Intersect(Interval.NonNegative) : Interval.Empty;

    public override bool HasPoleIn(Interval u) => u.Contains(0);
}
