using System.Diagnostics;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>An answer put back into the original rows and bounds, using nothing that lowering or the search worked out.</summary>
/// <param name="Residual">The largest violation.</param>
/// <param name="IsSensitiveToRounding">
/// Whether the nearest doubles, taken literally, miss a row that the answer itself meets.
/// </param>
/// <param name="Misses">The rows whose sides, without any width, it misses by more than the default tolerance.</param>
internal readonly record struct AnswerCheck(double Residual, bool IsSensitiveToRounding, List<MissedRow> Misses)
{
    // The error allowed in evaluating an operator itself.
    private const double Rounding = 1e-11;
    private const double Negligible = 1e-9 + Rounding;

    /// <exception cref="UnreachableException">The answer is wrong, which is a fault in the solver.</exception>
    public static AnswerCheck Of(Conditions conditions, Point x)
    {
        foreach (BoundCondition condition in conditions.Bounds)
        {
            (int variable, Relation relation, double value) = condition.Bound;
            double excess = x.Values[variable] - value;
            if ((relation != Relation.AtLeast && excess > Rounding) || (relation != Relation.AtMost && -excess > Rounding))
            {
                throw new UnreachableException($"The answer breaks bound {condition.Index + 1}.");
            }
        }

        var rounded = Point.Of(x.Values);
        (Point X, Point Complement)? below = null, above = null;
        double residual = 0;
        List<MissedRow> misses = [];
        foreach (RowCondition row in conditions.Rows)
        {
            double value = ValueNearSides(row, rounded);
            if (!Holds(row, value))
            {
                // The row takes every value between those at the two ends of x's rounding interval.
                below ??= (x.Map(Below), x.Complement.Map(Below));
                above ??= (x.Map(Above), x.Complement.Map(Above));
                double lowest = ValueNearSides(row, below.Value.X, below.Value.Complement);
                double highest = ValueNearSides(row, above.Value.X, above.Value.Complement);
                value = Math.Min(Math.Max(Math.Min(Math.Max(row.Target, row.Low), row.High), lowest), highest);
            }

            if (!Holds(row, value))
            {
                (int constraint, int number) = row.Index;
                throw new UnreachableException($"The answer misses row {number + 1} of constraint {constraint + 1}.");
            }

            residual = Math.Max(residual, row.Violation(value));
            (double low, double high) = row.Constraint.SidesOf(row.Index.Row);
            if (low - value > Negligible || value - high > Negligible)
            {
                misses.Add(new MissedRow(row.Index, value, low - value > value - high ? low : high));
            }
        }

        foreach (GeneralRow row in conditions.General)
        {
            double value = row.ValueAt(x.Values), low = -row.Lower.Limit, high = row.Upper.Limit;
            double miss = Math.Max(low - value, value - high);
            if (!(miss <= row.Width + row.Tolerance + Rounding + row.Sides.Select(side => side.Allowance).Append(0).Max()))
            {
                throw new UnreachableException(
                    $"The answer misses row {row.Index.Row + 1} of constraint {row.Index.Constraint + 1}.");
            }

            residual = Math.Max(residual, miss - row.Width);
            if (miss > Negligible + row.Sides.Select(side => side.Allowance).Append(0).Max())
            {
                misses.Add(new MissedRow(row.Index, value, (value < low ? low : high) + 0.0));
            }
        }

        misses = misses.Count > 1 ? [.. misses.OrderByDescending(miss => miss.Amount)] : misses;
        return new AnswerCheck(residual, below is not null, misses);
    }

    /// <summary>Whether doubles, taken literally, are within the tolerance of every row.</summary>
    public static bool Holds(Conditions conditions, IReadOnlyList<double> x)
    {
        var point = Point.Of([.. x]);
        return Array.TrueForAll(conditions.Rows, row => Holds(row, ValueNearSides(row, point)));
    }

    public static bool Holds(RowCondition row, double value) => row.Violation(value) <= row.Tolerance + Rounding;

    /// <summary>Whether rounding to doubles can make any corner of a box of solutions miss a row.</summary>
    public static bool IsAnyCornerSensitive(Lowering lowering)
    {
        (Point floor, Point ceiling) = (Point.Of(lowering.Floor.Values), Point.Of(lowering.Ceiling.Values));
        RowCondition[] rows = lowering.Conditions.Rows;
        bool IsOverLimit(RowCondition row) => row.Caps && row.Limit + row.Tolerance + Rounding < (row.Constraint.IsMax
            ? row.ValueAt(ceiling, floor.Complement, row.High)
            : -row.ValueAt(floor, ceiling.Complement));
        foreach (Level level in lowering.Clauses.Levels)
        {
            int column = level.Variable + (level.IsAtLeast ? 0 : floor.Values.Length);
            bool Meets(RowCondition row) => Array.Exists(row.Terms, term => term.Owns(column)
                && term.ValueAt(row.Entry(term, column), level.Unrounded.Value) >= row.Demand - row.Tolerance - Rounding);
            if (!Array.TrueForAll(level.Rows, position => Meets(rows[position])))
            {
                return true;
            }
        }

        return Array.Exists(rows, IsOverLimit);
    }

    /// <summary>The left side, or some other value under the row's sides where it is too low to matter.</summary>
    private static double ValueNearSides(RowCondition row, Point x, Point? complement = null)
    {
        double floor =
            double.IsFinite(row.Low) ? row.Low - (2 * (row.Tolerance + Rounding)) : row.Constraint.SidesOf(row.Index.Row).High;
        return row.ValueAt(x, complement, row.Constraint.IsMax ? Math.Clamp(Math.Min(floor, row.High), 0, 1) : null);
    }

    // A conorm reads 1 - x, whose rounding may be the coarser.
    private static Degree Below(Degree x) => Degree.Min(x.JustBelow.JustBelow, x.Complement.JustAbove.JustAbove.Complement);

    private static Degree Above(Degree x) => Degree.Max(x.JustAbove.JustAbove, x.Complement.JustBelow.JustBelow.Complement);
}
