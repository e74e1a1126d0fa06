using DombiFre.Solver.Methods;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>The solutions of a whole system: its relations lowered, and the region that its general rows leave of that.</summary>
internal sealed record Feasible(Lowering Lowering, Region Region);

/// <summary>Feasibility, widths and conflicts for a system with general rows. Each question takes a search or several.</summary>
internal static class GeneralRows
{
    // Below this tolerance, the band's optimum is not worth telling from that of the least band that has a solution.
    private const double Negligible = 1e-8;

    // The least limit that would do is worked out for so many rows of a conflict.
    private const int MostNearest = 4;

    /// <summary>
    /// The exact solutions, or failing those, the solutions of the narrowest band within the tolerance that has some. So the
    /// tolerance decides whether there is an answer, and is not spent on a better one.
    /// </summary>
    public static Feasible? Solutions(Lowering lowering, Deadline stop)
    {
        Conditions all = lowering.Conditions;
        if (Exact(lowering, stop) is var exact && (exact is not null || all.General is []))
        {
            return exact;
        }

        double tolerance = all.General.Max(row => row.Tolerance);
        Feasible? band = tolerance > 0 ? Exact(Lowering.Of(Band(all), stop), stop) : null;
        if (band is null || tolerance <= Negligible)
        {
            return band;
        }

        static bool Gives(GeneralRow row) => !row.IsBestFit;
        (double width, Conditions widened) = LeastWidth(all, _ => false, Gives, stop);
        (width, widened) = width <= tolerance ? (width, widened) : LeastWidth(all, row => !row.Constraint.IsBestFit, Gives, stop);
        return width <= tolerance ? Exact(Lowering.Of(widened, stop), stop) ?? band : band;
    }

    /// <summary>
    /// The least width that some rows need, rounded up at the twelfth decimal, and the system with that width. It is infinite if
    /// none will do.
    /// </summary>
    public static (double Width, Conditions Widened) LeastWidth(
        Conditions all, Predicate<RowCondition> relations, Predicate<GeneralRow> general, Deadline stop, double? known = null)
    {
        Conditions Widened(double width, double[]? hint = null) => all with
        {
            Rows = Array.ConvertAll(all.Rows, row => relations(row) ? row.With(BestFit.LeastSlack, width) : row),
            General = Array.ConvertAll(all.General, row => general(row) ? row with { Width = row.Width + width } : row),
            Hint = hint,
        };

        if (known is { } held)
        {
            return (held, Widened(held));
        }

        // The general rows' worst miss is an objective. A relation's width changes the clauses, and so takes a bisection.
        bool hasRelations = Array.Exists(all.Rows, relations);
        double low = hasRelations ? LeastTolerance.Of(all, relations, BestFit.LeastSlack, stop) : 0;
        double high = double.PositiveInfinity;
        double[]? x = null;
        Expr worst = Expr.Max(
            [0, .. all.General.Where(general.Invoke).SelectMany(row => row.Sides).Select(side => side.Function - side.Limit)]);
        foreach (double width in double.IsInfinity(low) ? [] : hasRelations ? [low, 1] : new[] { low })
        {
            Conditions others = Widened(width) with { General = Array.FindAll(all.General, row => !general(row)) };
            if (x is null && (x = Exact(Lowering.Of(others, stop), stop)?.Region.Least(worst, stop)) is not null)
            {
                double steps = worst.ValueAt(x) <= BestFit.LeastSlack ? 0 : Math.Round(worst.ValueAt(x) * 1e12);
                bool isEnough = Widened(steps / 1e12).General.SelectMany(row => row.Sides).All(side => side.HoldsAt(x));
                high = Math.Max(width, (isEnough || steps == 0 ? steps : steps + 1) / 1e12);
            }
        }

        while (hasRelations && x is not null && Math.Round(0.5 * (low + high), 12) is var middle && middle > low && middle < high)
        {
            double[]? found = Exact(Lowering.Of(Widened(middle, x), stop), stop)?.Region.Start;
            (low, high, x) = found is null ? (middle, high, x) : (low, middle, found);
        }

        return (high, Widened(Math.Min(high, 1e100), x));
    }

    /// <summary>Why a system has no solution, although its relations and bounds alone have.</summary>
    public static Infeasibility Diagnose(Conditions all, Deadline stop)
    {
        (RowIndex[] rows, int[] bounds, List<MissedRow> nearest, double? leastTolerance) = ([], [], [], null);
        try
        {
            Conditions band = Band(all);
            bool Conflicts(Conditions some) => Exact(Lowering.Of(some, stop), stop) is null;
            HashSet<GeneralRow> general =
                DeletionFilter.Minimal([.. band.General],
                    (HashSet<GeneralRow> kept) => Conflicts(band with { General = [.. band.General.Where(kept.Contains)] }));
            band = band with { General = [.. band.General.Where(general.Contains)] };
            Conditions conflict =
                band.Only(Conflicts(band.Only(new HashSet<Condition>())) ? [] : DeletionFilter.Minimal<Condition>(
                [.. band.Bounds, .. band.Rows], kept => Conflicts(band.Only(kept))));
            rows = [.. conflict.Rows.Select(row => row.Index), .. conflict.General.Select(row => row.Index)];
            bounds = Array.ConvertAll(conflict.Bounds, bound => bound.Index);
            foreach (GeneralRow row in band.General.Length <= MostNearest ? band.General : [])
            {
                nearest.AddRange(Nearest(all, Array.Find(all.General, own => own.Index == row.Index)!, stop));
            }

            leastTolerance = all.Rows is [] && LeastWidth(all, _ => false, _ => true, stop).Width is var least
                ? least <= 1 ? least : double.PositiveInfinity
                : null;
        }
        catch (OperationCanceledException)
        {
            // Infeasibility is already proved, so it is reported with as much of the explanation as there was time for.
        }

        return new Infeasibility(rows, bounds, leastTolerance) { Nearest = nearest };
    }

    private static Feasible? Exact(Lowering lowering, Deadline stop) =>
        !lowering.IsFeasible(stop) ? null
        : lowering.Conditions.General is [] ? new Feasible(lowering, lowering.Clauses)
        : Region.Of(lowering.Clauses, [.. lowering.Conditions.General.SelectMany(row => row.Sides)], lowering.Conditions.Hint,
            stop) is { } region
            ? new Feasible(lowering, region)
        : null;

    /// <summary>The system whose exact solutions are the points within the tolerance of every row.</summary>
    private static Conditions Band(Conditions all) => all with
    {
        Rows = Array.ConvertAll(all.Rows, row => row.With(0, row.Tolerance)),
        General = Array.ConvertAll(all.General, row => row with { Width = row.Width + row.Tolerance }),
    };

    /// <summary>
    /// How near a row can come to a side that it cannot reach, with all the others met: the least budget that would do.
    /// </summary>
    private static IEnumerable<MissedRow> Nearest(Conditions all, GeneralRow row, Deadline stop)
    {
        Region? others = Solutions(Lowering.Of(
            all with { General = Array.FindAll(all.General, other => other.Index != row.Index) }, stop), stop)?.Region;
        return from side in new[] { row.Upper, row.Lower }
               where others is not null && double.IsFinite(side.Limit)
               let x = others!.Least(side.Function, stop)
               where x is not null && side.ValueAt(x) > side.Limit + row.Width
               select new MissedRow(
                   row.Index, row.ValueAt(x!), (ReferenceEquals(side, row.Upper) ? side.Limit : -side.Limit) + 0.0);
    }
}
