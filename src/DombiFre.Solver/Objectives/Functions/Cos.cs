namespace DombiFre.Solver.Objectives.Functions;

internal sealed record Cos : UnaryFunction
{
    public override string Name => "cos";

    public override double At(double u) => Math.Cos(u);

    public override Interval Range(Interval u) => u == Interval.Zero ? 1 : Waves.Cos(u);

    public override Interval Slope(Interval u) => -Waves.Sin(u);

    public override Interval Curvature(Interval u) => -Waves.Cos(u);
}
