using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>
/// The least tolerance on some of a system's rows under which it has a solution, in steps of 1e-12. A wider tolerance never loses
/// a solution, so bisection would do, at forty passes over the matrix. But each fault has a least tolerance of its own, which is
/// a lower bound and needs only one row and a few columns. The greatest of these over a random sample mends all but a small share
/// of the faults, as in Clarkson's sampling algorithm for linear programs, so a few passes are enough.
/// </summary>
internal sealed class LeastTolerance
{
    private const long Whole = 1_000_000_000_000;
    private const long Never = Whole + 1;
    private const int SampleSize = 32;
    private const int MostSamples = 10;

    private readonly Conditions conditions;
    private readonly Predicate<RowCondition> widens;
    private readonly Deadline stop;

    // Chooses the samples, which have no effect on the result.
    private readonly Random random = new(1);
    private readonly RowCondition[] widening;

    // The ceilings under the bounds and the other rows.
    private readonly Degree[] fixedCeilings;

    private LeastTolerance(Conditions conditions, Predicate<RowCondition> widens, Deadline stop)
    {
        (this.conditions, this.widens, this.stop) = (conditions, widens, stop);
        widening = Array.FindAll(conditions.Rows, row => row.Caps && widens(row));
        fixedCeilings = new Ceilings(conditions with { Rows = Array.FindAll(conditions.Rows, row => !widens(row)) }, stop).Loose;
    }

    /// <summary>The least tolerance from <paramref name="from"/> on, or infinity if even 1 is not enough.</summary>
    public static double Of(Conditions conditions, Predicate<RowCondition> widens, double from, Deadline stop) =>
        new LeastTolerance(conditions, widens, stop).Search((long)(from * Whole)) is < Never and var steps
            ? ToleranceAt(steps)
            : double.PositiveInfinity;

    /// <summary>The least tolerance on all rows of a system that is infeasible as it stands.</summary>
    public static double Of(Conditions infeasible, Deadline stop) =>
        Of(infeasible, _ => true, infeasible.Rows.Select(row => row.Tolerance).DefaultIfEmpty().Min(), stop);

    private static double ToleranceAt(long steps) => (double)steps / Whole;

    /// <summary>The least multiple of a unit in (low, high) at which a monotone test holds, or else high.</summary>
    private static long Bisect(ref long low, long high, Func<long, bool> holds, long unit = 1)
    {
        while ((low / unit) + 1 <= (high - 1) / unit)
        {
            long middle = ((low / unit) + 1 + ((high - 1) / unit)) / 2 * unit;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    private long Search(long steps)
    {
        HashSet<RowIndex>? suspects = null;
        for (int samples = 0; samples < MostSamples && steps < Never; samples++)
        {
            Conditions widened = At(steps);
            var ceilings = new Ceilings(widened, stop);
            IEnumerable<RowCondition> unmetBefore = widened.Rows.Where(row => suspects?.Contains(row.Index) ?? true);
            Fault[] faults = [.. ceilings.BoxFaults(), .. ceilings.UnmetClauses(unmetBefore, stop)];
            if (faults.Length == 0)
            {
                bool isFeasible = !conditions.HasBothOrientations || new Lowering(widened, ceilings, stop).IsFeasible(stop);
                return isFeasible ? steps : SearchAbove(steps);
            }

            suspects = [.. faults.OfType<UnmetClause>().Select(fault => fault.Row.Index)];
            random.Shuffle(faults);
            steps = faults.Take(SampleSize)
                .Aggregate(steps + 1, (from, fault) => from < Never ? Mend(fault, ceilings, from) : from);
        }

        return steps < Never ? SearchAbove(steps - 1) : Never;
    }

    /// <summary>
    /// Bisection with a whole test at each step. Short decimals are tried first, since the answer is often one.
    /// </summary>
    private long SearchAbove(long low)
    {
        bool IsFeasible(long steps) => Lowering.HasSolution(At(steps), stop);

        long high = IsFeasible(Whole) ? Whole : Never;
        foreach (long unit in high < Never ? [Whole / 100, Whole / 1_000_000, 1] : Array.Empty<long>())
        {
            high = Bisect(ref low, high, IsFeasible, unit);
            if (high - low == 1 || !IsFeasible(high - 1))
            {
                break;
            }

            high--;
        }

        return high;
    }

    private Conditions At(long steps) => conditions.WithRows(row => At(row, steps));

    private RowCondition At(RowCondition row, long steps) => widens(row) ? row.With(ToleranceAt(steps)) : row;

    /// <summary>The least tolerance, from a given one on, that mends one fault of a narrower box.</summary>
    private long Mend(Fault fault, Ceilings narrower, long from)
    {
        stop.ThrowIfPassed();
        long low = from;
        long Least(Func<long, bool> holds) => holds(from) ? from : Bisect(ref low, Never, holds);
        switch (fault)
        {
            case BrokenRow { Row: var row }:
                double bottom = row.Bottom();
                return Least(steps => bottom <= row.Limit + At(row, steps).Allowance);
            case EmptyRange { Variable: var variable }:
                int reflected = conditions.VariableCount + variable;
                return Least(steps => CeilingAt(variable, steps).Reaches(CeilingAt(reflected, steps).Oriented(false)));
            default:
                return MendClause((RowCondition)fault.Condition, narrower, from);
        }
    }

    /// <summary>
    /// The least over a row's entries. Those that give most in the narrower box go first, so that few others improve on them.
    /// </summary>
    private long MendClause(RowCondition row, Ceilings narrower, long from)
    {
        RowCondition belowBest = At(row, from);
        if (!belowBest.HasClause || narrower.AbleEntries(belowBest).Any())
        {
            return from;
        }

        long best = Never;
        belowBest = At(row, best - 1);
        foreach (OrientedTerm term in row.Terms)
        {
            int[] columns = [.. Enumerable.Range(term.FirstColumn, conditions.VariableCount)];
            double Shortfall(int column) =>
                -term.ValueAt(row.Entry(term, column), narrower.Loose[column].Oriented(term.IsUpright).Value);
            Array.Sort(Array.ConvertAll(columns, Shortfall), columns);
            for (int index = 0; index < columns.Length && best > from; index++)
            {
                int column = columns[index];
                RowCondition? limiter = narrower.Limiters[column] as RowCondition;
                if (NeedOf(belowBest, term, column) is { } need
                    && !(limiter is not null && widens(limiter) && Blocks(limiter, column, need, best - 1)))
                {
                    stop.ThrowIfPassed();
                    best = MendEntry(row, term, column, from, best);
                    belowBest = At(row, best - 1);
                }
            }
        }

        return best;
    }

    /// <summary>
    /// The least tolerance below <paramref name="best"/> under which one entry can meet its row, if there is one.
    /// </summary>
    private long MendEntry(RowCondition row, OrientedTerm term, int column, long from, long best)
    {
        // A row that does not block at one tolerance blocks at no wider one, so the column is read only once.
        Degree most = At(row, from).Need(term, row.Entry(term, column));
        RowCondition[] blockers = Array.FindAll(widening, limiter => Blocks(limiter, column, most, from));
        bool IsAble(long steps)
        {
            if (NeedOf(At(row, steps), term, column) is not { } need)
            {
                return false;
            }

            RowCondition[] blocking = Array.FindAll(blockers, limiter => Blocks(limiter, column, need, steps));
            blockers = blocking.Length > 0 ? blocking : blockers;
            return blocking.Length == 0;
        }

        long low = from;
        return !IsAble(best - 1) ? best : IsAble(from) ? from : Bisect(ref low, best - 1, IsAble);
    }

    /// <summary>
    /// What an entry needs of its column, unless the entry is too small or something that never widens forbids it.
    /// </summary>
    private Degree? NeedOf(RowCondition row, OrientedTerm term, int column) =>
        row.Entry(term, column) is var entry && row.CanReach(term, entry) && row.Need(term, entry) is var need
        && fixedCeilings[column].Reaches(need) ? need : null;

    private static bool Blocks(RowCondition limiter, int column, Degree need, long steps)
    {
        // A t-norm's cap is never below its limit, which saves reading most entries.
        double limit = limiter.Limit + (ToleranceAt(steps) + RowCondition.Rounding);
        return !(limiter.Terms is [{ IsMaxT: true, IsUpright: true }] && limit >= need.Rank)
            && !limiter.CapAt(column, limit, limit).Reaches(need);
    }

    private Degree CeilingAt(int column, long steps) => widening.Aggregate(fixedCeilings[column], (ceiling, row) =>
    {
        double limit = row.Limit + (ToleranceAt(steps) + RowCondition.Rounding);
        return Degree.Min(ceiling, row.CapAt(column, limit, limit));
    });
}
