namespace DombiFre.Solver;

/// <summary>
/// Why a system has no solution. <see cref="Rows"/> and <see cref="Bounds"/> are an irreducible conflict: they cannot all
/// hold, but can without any one of them. Both are empty if the solve was stopped before it found one.
/// </summary>
public sealed class Infeasibility
{
    internal Infeasibility(IReadOnlyList<RowIndex> rows, IReadOnlyList<int> bounds, double? leastTolerance)
    {
        Rows = rows;
        Bounds = bounds;
        LeastTolerance = leastTolerance;
    }

    /// <summary>The rows in the conflict.</summary>
    public IReadOnlyList<RowIndex> Rows { get; }

    /// <summary>The bounds in the conflict, as positions in <see cref="FuzzySystem.Bounds"/>.</summary>
    public IReadOnlyList<int> Bounds { get; }

    /// <summary>
    /// The least tolerance under which the whole system has a solution, rounded up at the twelfth decimal. It is infinite if
    /// none up to 1 would do, as when two bounds contradict each other, and null if the solve was stopped first. It is not
    /// looked for in a system that has both relations and general constraints.
    /// </summary>
    public double? LeastTolerance { get; }

    /// <summary>
    /// For a general row of the conflict that alone stands in the way, the nearest that it can come to its side while all the
    /// other constraints hold. For a budget, that is the least that would do.
    /// </summary>
    public IReadOnlyList<MissedRow> Nearest { get; internal init; } = [];
}
