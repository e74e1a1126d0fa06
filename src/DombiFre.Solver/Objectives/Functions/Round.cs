namespace DombiFre.Solver.Objectives.Functions;

/// <summary>Rounds to so many decimals, with halves away from 0. It goes by the decimal digits, so 1.005 gives 1.01.</summary>
internal sealed record Round(int Digits) : UnaryFunction
{
    public override string Name => "round";

    public override bool HasFlats => true;

    public override double At(double u) =>
        Math.Abs(u) * Math.Pow(10, Digits) < 1e15 ? (double)Math.Round((decimal)u, Digits, MidpointRounding.AwayFromZero) : u;

    public override Interval Range(Interval u) => new(At(u.Low), At(u.High));

    public override bool JumpsIn(Interval u) => !Range(u).IsPoint;

    public override Interval Slope(Interval u) => JumpsIn(u) ? Interval.NonNegative : 0;

    public override Interval Curvature(Interval u) => JumpsIn(u) ? Interval.Entire : 0;
}
