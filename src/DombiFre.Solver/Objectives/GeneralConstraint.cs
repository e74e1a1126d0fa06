using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Objectives.Expressions;

namespace DombiFre.Solver;

/// <summary>
/// Rows that each keep an expression between two numbers, such as a budget or the difference of two compositions. A point where a
/// row is undefined does not satisfy it.
/// </summary>
public sealed class GeneralConstraint
{
    /// <summary>Creates <c>low &lt;= rows &lt;= high</c>, entry by entry. A side that is not wanted is infinite.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a side is NaN or infinite in the wrong direction.</exception>
    public GeneralConstraint(IEnumerable<double> low, IEnumerable<Expr> rows, IEnumerable<double> high)
    {
        (Low, Rows, High) = ([.. low],
            [.. rows.Select(row => Simplifier.Simplify(row ?? throw new ArgumentNullException(nameof(rows))))], [.. high]);
        if (Low.Count != Rows.Count || High.Count != Rows.Count
            || !Low.All(side => side < double.PositiveInfinity) || !High.All(side => side > double.NegativeInfinity))
        {
            throw new ArgumentException($"Each of the {Rows.Count} rows needs a number for each of its sides.", nameof(rows));
        }
    }

    private GeneralConstraint(GeneralConstraint other) => (Low, Rows, High, Width, IsBestFit, DroppedRows) =
        (other.Low, other.Rows, other.High, other.Width, other.IsBestFit, other.DroppedRows);

    /// <summary>The expressions, simplified.</summary>
    public IReadOnlyList<Expr> Rows { get; }

    /// <summary>The least that each row may be, before any width is allowed.</summary>
    public IReadOnlyList<double> Low { get; }

    /// <summary>The most that each row may be, before any width is allowed.</summary>
    public IReadOnlyList<double> High { get; }

    /// <inheritdoc cref="Constraint.Width"/>
    public IReadOnlyList<double>? Width { get; private init; }

    /// <summary>Whether it was made by <see cref="WithinLeast"/>.</summary>
    public bool IsBestFit { get; private init; }

    /// <inheritdoc cref="Constraint.DroppedRows"/>
    [Experimental("FRE9001")]
    public IReadOnlyList<int> DroppedRows { get; private init; } = [];

    /// <summary>Creates one row that compares two expressions, such as a cost and a budget.</summary>
    public static GeneralConstraint Of(Expr left, Relation relation, Expr right)
    {
        ArgumentNullException.ThrowIfNull(right);
        (Expr row, double side) = right.ConstantValue is { } number && !double.IsNaN(number) ? (left, number) : (left - right, 0);
        return new(
            [relation == Relation.AtMost ? double.NegativeInfinity : side],
            [row],
            [relation == Relation.AtLeast ? double.PositiveInfinity : side]);
    }

    /// <inheritdoc cref="Constraint.Within(IReadOnlyList{double})"/>
    public GeneralConstraint Within(IReadOnlyList<double> width) =>
        width?.Count == Rows.Count && width.All(each => each is >= 0 and < double.PositiveInfinity)
            ? new(this) { Width = [.. width], IsBestFit = false }
            : throw new ArgumentException($"There must be {Rows.Count} finite widths, and none negative.", nameof(width));

    /// <inheritdoc cref="Constraint.WithinLeast"/>
    public GeneralConstraint WithinLeast() => new(this) { Width = null, IsBestFit = true };

    /// <inheritdoc cref="Constraint.Without"/>
    [Experimental("FRE9001")]
    public GeneralConstraint Without(IReadOnlyList<int> rows) => new(this) { DroppedRows = rows };

    internal bool SameAs(GeneralConstraint other) =>
        IsBestFit == other.IsBestFit && Low.SequenceEqual(other.Low) && High.SequenceEqual(other.High)
        && (Width ?? []).SequenceEqual(other.Width ?? []) && DroppedRows.SequenceEqual(other.DroppedRows)
        && Rows.Zip(other.Rows).All(pair => pair.First == pair.Second || new Tape(pair.First).SameAs(new Tape(pair.Second)));
}
