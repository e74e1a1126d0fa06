using System.Runtime.CompilerServices;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Reducing;

/// <summary>
/// The box of a system: how high each column of <see cref="OrientedTerm"/> may go under the rows' limits and the bounds, and what
/// that leaves unmet. The ceiling of -x_j is the floor of x_j.
/// </summary>
internal sealed class Ceilings
{
    // An entry is dismissed by comparing doubles only when it fails by more than Degree.Reaches would forgive.
    private const double ScanMargin = 1e-13;

    // A need that is further below its ceiling than this, relatively, cannot be there by rounding.
    private const double ClearlyBelow = 1e-9;

    private readonly Conditions conditions;
    private readonly List<RowCondition> broken = [];

    // By column, the most that x or 1 - x can be, for scanning max-T terms.
    private readonly double[] operands;

    public Ceilings(Conditions conditions, Deadline stop)
    {
        this.conditions = conditions;
        int count = conditions.VariableCount;
        (Loose, operands, Limiters) = (new Degree[2 * count], new double[2 * count], new Condition?[2 * count]);
        Loose.AsSpan(..count).Fill(Degree.One);
        Loose.AsSpan(count..).Fill(Degree.Zero.Oriented(false));
        operands.AsSpan().Fill(1);
        Exact = (Degree[])Loose.Clone();
        foreach (BoundCondition bound in conditions.Bounds)
        {
            foreach (int column in bound.Columns)
            {
                Lower(column, bound.ExactCap(column), bound.ExactCap(column), bound);
            }
        }

        // Low limits first: a t-norm's cap is never below its b, so the ceilings they set dismiss most later entries unseen.
        RowCondition[] capping = Array.FindAll(conditions.Rows, row => row.Caps);
        Array.Sort(capping, InRisingLimit);
        var buffer = new int[count];
        foreach (RowCondition row in capping)
        {
            stop.ThrowIfPassed();
            if (row.Bottom() > row.Limit + row.Allowance)
            {
                broken.Add(row);
            }

            foreach (OrientedTerm term in row.Terms)
            {
                Apply(row, term, buffer);
            }
        }
    }

    /// <summary>The highest values that keep every row within the tolerance. These decide what can be met.</summary>
    public Degree[] Loose { get; }

    /// <summary>The highest values that keep every row at or below its limit. These are what answers use.</summary>
    public Degree[] Exact { get; }

    /// <summary>What sets each loose ceiling, or null where nothing does.</summary>
    public Condition?[] Limiters { get; }

    /// <summary>Whether one condition alone keeps an entry from meeting its row.</summary>
    public static bool Blocks(Condition limiter, RowCondition row, OrientedTerm term, int column) =>
        !limiter.LooseCap(column).Reaches(row.Need(term, row.Entry(term, column)))
        || (limiter is RowCondition other && other.Outranks(row, term, column));

    /// <summary>Whether a variable's floor is above its ceiling, even within the tolerance.</summary>
    public bool IsEmpty(int variable) => !Loose[variable].Reaches(Loose[conditions.VariableCount + variable].Oriented(false));

    /// <summary>
    /// The variables of a term that a comparison of doubles cannot dismiss, listed in a buffer as long as the row.
    /// </summary>
    public Span<int> Candidates(RowCondition row, OrientedTerm term, Span<int> buffer) =>
        Scan(row, term, LeastUseful(row), buffer);

    /// <summary>Whether a column's ceiling lets it rise to its need for a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(RowCondition row, OrientedTerm term, int column, Degree need) =>
        Loose[column].Reaches(need)
        && (Loose[column].Rank - need.Rank > ClearlyBelow * Math.Abs(need.Rank)
            || Limiters[column] is not RowCondition limiter || !limiter.Outranks(row, term, column));

    /// <summary>The entries that can meet a row within the box, found one at a time.</summary>
    public IEnumerable<(OrientedTerm Term, int Column, Degree Need)> AbleEntries(RowCondition row)
    {
        foreach (OrientedTerm term in row.Terms)
        {
            for (int variable = -1; (variable = NextCandidate(row, term, variable + 1)) >= 0;)
            {
                (int column, double entry) = (term.FirstColumn + variable, row.Entries(term)[variable]);
                if (row.CanReach(term, entry) && row.Need(term, entry) is var need && Admits(row, term, column, need))
                {
                    yield return (term, column, need);
                }
            }
        }
    }

    /// <summary>The reasons why the box is empty, if it is.</summary>
    public IEnumerable<Fault> BoxFaults()
    {
        foreach (RowCondition row in broken)
        {
            yield return new BrokenRow(row);
        }

        int count = conditions.VariableCount;
        foreach (BoundCondition lower in conditions.Bounds)
        {
            if (lower.Bound is { Relation: not Relation.AtMost } bound && !Loose[bound.Variable].Reaches(bound.Degree))
            {
                yield return new EmptyRange(lower, bound.Variable);
            }
        }

        for (int variable = 0; variable < count; variable++)
        {
            if (Limiters[count + variable] is RowCondition row && IsEmpty(variable))
            {
                yield return new EmptyRange(row, variable);
            }
        }
    }

    /// <summary>
    /// All that no x in the box satisfies. If there is nothing, only mixed signs can still make the system infeasible.
    /// </summary>
    public IEnumerable<Fault> Faults(Deadline stop) => BoxFaults().Concat(UnmetClauses(conditions.Rows, stop));

    public IEnumerable<Fault> UnmetClauses(IEnumerable<RowCondition> rows, Deadline stop)
    {
        foreach (RowCondition row in rows)
        {
            stop.ThrowIfPassed();
            if (row.HasClause && !AbleEntries(row).Any())
            {
                yield return new UnmetClause(row);
            }
        }
    }

    private static int InRisingLimit(RowCondition left, RowCondition right) =>
        left.Limit != right.Limit ? left.Limit.CompareTo(right.Limit)
        : left.Index.Constraint != right.Index.Constraint ? left.Index.Constraint - right.Index.Constraint
        : left.Index.Row - right.Index.Row;

    private static double LeastUseful(RowCondition row) => row.Demand - row.Allowance - ScanMargin;

    private int NextCandidate(RowCondition row, OrientedTerm term, int start) =>
        term.IsMaxT ? RowScan.NextWithBothAtLeast(row.Entries(term), operands.AsSpan(term.FirstColumn), LeastUseful(row), start)
        : start < conditions.VariableCount ? start
        : -1;

    /// <summary>The variables whose entries may give <paramref name="least"/> within the box.</summary>
    private Span<int> Scan(RowCondition row, OrientedTerm term, double least, Span<int> buffer) => RowScan.AllWithBothAtLeast(
        row.Entries(term), operands.AsSpan(term.FirstColumn), term.IsMaxT ? least : double.NegativeInfinity, buffer);

    private void Apply(RowCondition row, OrientedTerm term, Span<int> buffer)
    {
        ReadOnlySpan<double> entries = row.Entries(term);
        int first = term.FirstColumn;

        // Graded data repeat a few values, so the caps are worked out once for each run of equal entries.
        double entry = double.NaN;
        Degree exact = default;
        Degree? loose = null;

        // The scan is strict, or a row with b = 0 would stop at every zero.
        foreach (int variable in Scan(row, term, Math.BitIncrement(row.Limit), buffer))
        {
            if (entries[variable] != entry)
            {
                (entry, loose) = (entries[variable], null);
                exact = row.CanCap(term, entry) ? term.Cap(entry, row.Limit) : Degree.One;
            }

            if (exact < Loose[first + variable])
            {
                Lower(first + variable, exact, loose ??= term.Cap(entry, row.Limit + row.Allowance), row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(int column, Degree exact, Degree loose, Condition limiter)
    {
        Exact[column] = Degree.Min(Exact[column], exact);
        if (loose < Loose[column])
        {
            Loose[column] = loose;
            operands[column] = column < conditions.VariableCount ? loose.Value : loose.Oriented(false).Gap;
            Limiters[column] = limiter;
        }
    }
}
