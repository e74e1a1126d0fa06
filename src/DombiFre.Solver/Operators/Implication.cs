using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Operators;

/// <summary>
/// The residuum of a t-norm: I(a, x) &gt;= b exactly when x &gt;= T(a, b). Where T(a, z) reaches a before z = 1, as the minimum
/// does, I jumps to 1 at x = a, and I(a, x) &lt;= b may then mean x &lt; a.
/// </summary>
internal sealed class Implication(TNorm tNorm) : OperatorFormula
{
    /// <summary>
    /// x &lt; a is read as x &lt;= a - Clearance. That is more than the default tolerance, which would otherwise let Gödel's
    /// I(a, x) = a be met just short of a, although it has no solution.
    /// </summary>
    public const double Clearance = 2e-9;

    /// <summary>Twice the rounding that thresholds allow for.</summary>
    public const double Rounding = 2e-14;

    public override bool RisesWithEntry => false;

    public override bool CanJump => true;

    // An x that is short of the jump only by rounding, as 1 - 0.9 is of 0.1, has reached it.
    public override double Apply(double a, Degree x) =>
        x.Value >= a - Math.Min(1e-12 * a, Rounding) && JumpOf(a) is not null ? 1 : tNorm.CapDegree(a, x).Value;

    public override Degree Cap(double a, double b) =>
        JumpOf(a) is null ? Threshold(a, b) : Degree.Min(Threshold(a, b), Degree.Of(a - Math.Min(Clearance, a / 2)));

    public override Degree Threshold(double a, double b) => tNorm.ApplyToDegree(a, b);

    public override double? JumpOf(double a) => a > 0 && tNorm.ThresholdDegree(a, a) < Degree.One ? a : null;
}
