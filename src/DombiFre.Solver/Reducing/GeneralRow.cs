using DombiFre.Solver.Objectives.Expressions;

namespace DombiFre.Solver.Reducing;

/// <summary>
/// A row of a <see cref="GeneralConstraint"/>. Lowering passes it by, and the methods take its sides as they are.
/// </summary>
/// <param name="Index">Its place in the system.</param>
/// <param name="Upper">Its expression and upper side, which may be infinite.</param>
/// <param name="Lower">The negatives of its expression and its lower side.</param>
/// <param name="Width">How far it may miss, besides the tolerance.</param>
/// <param name="Tolerance">The tolerance.</param>
/// <param name="IsBestFit">Whether its width is to be the least that gives a solution.</param>
internal sealed record GeneralRow(
    RowIndex Index, Inequality Upper, Inequality Lower, double Width, double Tolerance, bool IsBestFit)
{
    public IEnumerable<Inequality> Sides => new[] { Upper, Lower }.Where(side => double.IsFinite(side.Limit))
        .Select(side => Width == 0 ? side : side with { Limit = side.Limit + Width });

    public static IEnumerable<GeneralRow> Of(GeneralConstraint constraint, int number, double tolerance) =>
        from row in Enumerable.Range(0, constraint.Rows.Count).Except(constraint.DroppedRows)
        let index = new RowIndex(number, row)
        select new GeneralRow(
            index,
            new Inequality(constraint.Rows[row], constraint.High[row]) { Source = index },
            new Inequality(constraint.Rows[row].Negated(), -constraint.Low[row]) { Source = index },
            constraint.Width?[row] ?? 0,
            tolerance,
            constraint.IsBestFit);

    /// <summary>The value of its expression.</summary>
    public double ValueAt(double[] x) => double.IsFinite(Upper.Limit) ? Upper.ValueAt(x) : -Lower.ValueAt(x);
}
