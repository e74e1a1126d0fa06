namespace DombiFre.Solver.Objectives.Functions;

internal sealed record Exp : UnaryFunction
{
    public override string Name => "exp";

    public static Interval Of(Interval u) =>
        Interval.AroundPositive(Math.Exp(u.Low), Math.Exp(u.High)).BesideOne(u.High <= 0, u.Low >= 0);

    public override double At(double u) => Math.Exp(u);

    public override Interval Range(Interval u) => Of(u);

    public override Interval Slope(Interval u) => Range(u);

    public override Interval Curvature(Interval u) => Range(u);
}
