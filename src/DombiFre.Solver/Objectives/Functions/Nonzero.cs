namespace DombiFre.Solver.Objectives.Functions;

/// <summary>0 at 0 and 1 elsewhere: a term of <c>nnz</c>.</summary>
internal sealed record Nonzero : UnaryFunction
{
    public override string Name => "nnz";

    public override bool HasFlats => true;

    public override double? Breakpoint => 0;

    public override double At(double u) => double.IsNaN(u) ? u : u == 0 ? 0 : 1;

    public override Interval Range(Interval u) => !u.Contains(0) ? 1 : u.IsPoint ? 0 : Interval.Unit;

    public override bool JumpsIn(Interval u) => !Range(u).IsPoint;

    public override Interval Slope(Interval u) =>
        !u.Contains(0) ? 0 : new Interval(u.Low < 0 ? double.NegativeInfinity : 0, u.High > 0 ? double.PositiveInfinity : 0);

    public override Interval Curvature(Interval u) =>
        !u.Contains(0) || u.IsPoint ? 0 : u.Low == 0 || u.High == 0 ? -Interval.NonNegative : Interval.Entire;
}
