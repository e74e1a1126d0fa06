using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>A system whose <see cref="Constraint.IsBestFit"/> rows have been given their width.</summary>
/// <param name="Conditions">The rows with that width. If no width gives a solution, those rows demand nothing.</param>
/// <param name="Misfit">The width; null if no row has one to find, or none gives a solution.</param>
internal sealed record BestFit(Conditions Conditions, double? Misfit)
{
    // The width is the whole miss of these rows, so their tolerance is kept to the size of rounding errors.
    public const double LeastSlack = 1e-13;
    private const double MostSlack = 1e-9;

    /// <param name="conditions">The system as it was given.</param>
    /// <param name="known">The width, if it is not to be searched for.</param>
    /// <param name="stop">Throws when cancelled.</param>
    public static BestFit Of(Conditions conditions, double? known, Deadline stop)
    {
        static bool Fits(RowCondition row) => row.Constraint.IsBestFit;

        if (Array.Exists(conditions.General, row => row.IsBestFit)
            || (conditions.General is not [] && Array.Exists(conditions.Rows, Fits)))
        {
            (double needed, Conditions wider) = GeneralRows.LeastWidth(conditions, Fits, row => row.IsBestFit, stop, known);
            static GeneralRow Fitted(GeneralRow row) =>
                row.IsBestFit ? row with { Tolerance = Math.Min(row.Tolerance, MostSlack) } : row;
            wider = wider with { General = Array.ConvertAll(wider.General, Fitted) };
            return new BestFit(wider, double.IsFinite(needed) ? needed : null);
        }

        if (Array.Find(conditions.Rows, Fits) is not { } first)
        {
            return new BestFit(conditions, null);
        }

        double slack = Math.Clamp(first.Tolerance, LeastSlack, MostSlack);
        double least = known ?? LeastTolerance.Of(conditions, Fits, slack, stop);
        double width = least <= slack ? 0 : Math.Min(least, 1);
        Conditions widened = conditions.WithRows(row => Fits(row) ? row.With(slack, width) : row);
        return new BestFit(widened, double.IsFinite(least) ? width : null);
    }
}
