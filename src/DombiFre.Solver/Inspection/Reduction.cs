using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Analysis;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Inspection;

/// <summary>
/// The method's view of a system's relations and bounds, without its general constraints: a box, and for each row a clause of
/// literals. A row is named by its place in <see cref="Rows"/>. Any member may throw <see cref="OperationCanceledException"/>
/// once the token is cancelled.
/// </summary>
[Experimental("FRE9001")]
public sealed class Reduction
{
    private readonly FuzzySystem system;
    private readonly Lowering lowering;
    private readonly Deadline stop;
    private readonly Condition?[] exactLimiters;
    private List<Level>[]? levelsByRow;

    /// <summary>
    /// Reduces a system, at the least width if it has one to find. The work is shared with the system's solves.
    /// </summary>
    public Reduction(FuzzySystem system, CancellationToken cancellation = default)
        : this((Deadline)cancellation, system)
    {
    }

    private Reduction(Deadline stop, FuzzySystem system)
    {
        (this.system, this.stop, lowering) = (system, stop, system.Lowered(stop));
        exactLimiters = new Condition?[2 * VariableCount];
        Rows = Array.ConvertAll(lowering.Conditions.Rows, row => new ReducedRow(
            row.Index, row.Constraint, row.Target, row.Low, row.High, row.Tolerance, row.HasClause, row.Caps));
    }

    /// <summary>The same, with a deadline in place of a token.</summary>
    public static Reduction Of(FuzzySystem system, Deadline stop) => new(stop, system);

    /// <summary>The length of x.</summary>
    public int VariableCount => system.VariableCount;

    /// <summary>The rows that are not dropped.</summary>
    public IReadOnlyList<ReducedRow> Rows { get; }

    /// <summary>Whether there is a solution.</summary>
    public bool IsFeasible => lowering.IsFeasible(stop);

    /// <inheritdoc cref="Solution.Misfit"/>
    public double? Misfit => system.KnownFit!.Misfit;

    /// <summary>How the solutions are described.</summary>
    public SolutionShape Shape => new SolutionSet(lowering, stop).Shape;

    /// <summary>Whether every row is a single max-T term in x, so that the steps of Ghodousian and Zal's paper apply.</summary>
    public bool IsMaxT => Array.TrueForAll(lowering.Conditions.Rows, row => row.Terms is [{ IsMaxT: true, IsUpright: true }]);

    /// <summary>
    /// Whether a variable meets one row by being high and another by being low, so that feasibility takes a search.
    /// </summary>
    public bool HasMixedSigns => lowering.Clauses.HasMixedSigns;

    /// <summary>The most that a variable can be.</summary>
    public BoxEnd Ceiling(int variable) => EndOf(variable, isCeiling: true);

    /// <summary>The least that the limits let a variable be, whatever the clauses need.</summary>
    public BoxEnd Floor(int variable) => EndOf(variable, isCeiling: false);

    /// <summary>The ceiling or floor that one row alone gives a variable.</summary>
    public double LimitOf(int row, int variable, bool isCeiling) => LimitOf(RowAt(row), ColumnOf(variable, isCeiling));

    /// <summary>A variable's "at least" levels, rising, and then its "at most" levels, falling.</summary>
    public IReadOnlyList<LadderLevel> Ladder(int variable) =>
        Array.ConvertAll(lowering.Clauses.Ladder(variable).ToArray(), level => new LadderLevel(level));

    /// <summary>A row's clause: the weakest level of each ladder that meets it, by variable.</summary>
    public IReadOnlyList<LadderLevel> Literals(int row) =>
        (levelsByRow ??= lowering.LevelsByRow())[row].ConvertAll(level => new LadderLevel(level));

    /// <summary>Whether an entry could meet its row's clause, were its variable free.</summary>
    public bool CanReach(int row, int term, int variable) =>
        RowAt(row).Terms[term] is var oriented && RowAt(row).CanReach(oriented, RowAt(row).Entries(oriented)[variable]);

    /// <summary>The entries that could meet a row's clause, by term and then by variable; none if it has no clause.</summary>
    public IReadOnlyList<Candidate> Candidates(int row) =>
        RowAt(row).HasClause ? CandidatesOf(RowAt(row), lowering.Ceilings, Literals(row)) : [];

    /// <summary>The most that the left side of a max row can be, or the least that of a min row can.</summary>
    public double Extreme(int row) => Upright(RowAt(row), RowAt(row).Top());

    /// <summary>A row's left side at a point.</summary>
    public double ValueAt(int row, IReadOnlyList<double> x) => RowAt(row).ValueAt(Point.Of([.. x]));

    /// <summary>What no x in the box satisfies. With mixed signs a system can be infeasible although this is empty.</summary>
    public IReadOnlyList<Source> Unmet() =>
        [.. lowering.Ceilings.Faults(stop).Select(fault => Source.Of(fault.Condition)).Distinct()];

    /// <summary>The system with one more bound, which is its last, and with the same <see cref="Misfit"/>.</summary>
    public FuzzySystem With(Bound bound) => system.With(bound, Misfit);

    /// <summary>An irreducible conflict.</summary>
    /// <exception cref="InvalidOperationException">The system is feasible.</exception>
    public Conflict Conflict()
    {
        Conditions members = Conflicts.Find(Infeasible(), stop);
        var ceilings = new Ceilings(members, stop);
        Fault? fault = ceilings.Faults(stop).FirstOrDefault();
        Conflict Of(ConflictKind kind, double target, double? extreme, IReadOnlyList<Candidate> candidates) => new(
            Array.ConvertAll(members.Rows, row => row.Index),
            Array.ConvertAll(members.Bounds, bound => bound.Index),
            kind,
            fault is null ? null : Source.Of(fault.Condition),
            target,
            extreme,
            candidates);
        switch (fault)
        {
            case UnmetClause { Row: var row }:
                List<Candidate> blocked = CandidatesOf(row, ceilings, []);
                return Of(ConflictKind.UnmetClause, Upright(row, row.Demand), Upright(row, row.Top()), blocked);
            case BrokenRow { Row: var row }:
                return Of(ConflictKind.BrokenRow, Upright(row, row.Limit), Upright(row, row.Bottom()), []);
            case EmptyRange(var demand, var variable):
                int column = ColumnOf(variable, isUpright: false);
                (double floor, double need) = (LimitOf(demand, column), demand.LooseCap(column).Oriented(false).Value);
                var only = new Candidate(0, variable, null, true, floor, need, null, BlockerOf(ceilings, variable));
                return Of(ConflictKind.EmptyRange, demand is RowCondition own ? Upright(own, own.Limit) : floor, null, [only]);
            default:
                return Of(ConflictKind.Contradiction, 0, null, []);
        }
    }

    /// <inheritdoc cref="Infeasibility.LeastTolerance"/>
    /// <exception cref="InvalidOperationException">The system is feasible.</exception>
    public double LeastTolerance() => Analysis.LeastTolerance.Of(Infeasible().Conditions, stop);

    /// <summary>
    /// The changes that give the nearest right-hand side with a solution, none larger than the least tolerance.
    /// </summary>
    /// <exception cref="InvalidOperationException">The system is feasible.</exception>
    public IReadOnlyList<Repair> Repairs(double leastTolerance) =>
        [.. NearestRightHandSide.Changes(Infeasible(), leastTolerance, stop)
            .Select(each => new Repair(each.Row.Index, each.From, each.To))];

    /// <summary>Ghodousian and Zal's branch and bound. Its nodes are recorded if there is a budget for their number.</summary>
    /// <exception cref="InvalidOperationException">
    /// The system is not feasible and max-T, or the objective is not linear.
    /// </exception>
    public PaperTree PaperSearch(Objective objective, int? budget) => IsMaxT && IsFeasible && objective.IsLinear
        ? Analysis.PaperSearch.Run(lowering, objective.Over(VariableCount), budget, stop)
        : throw new InvalidOperationException("The paper's search needs a feasible max-T system and a linear objective.");

    /// <summary>The problem as a 0-1 program, or null if the objective is not a sum of functions of one variable each.</summary>
    public ChoiceProgram? ZeroOneProgram(Objective? objective)
    {
        objective = objective?.Over(VariableCount) ?? Objective.Minimize(new double[VariableCount]);
        return ObjectiveSearch.AsSum(lowering.Clauses, objective, out double constant) is { } cheapest
            && new SeparableProblem(lowering.Clauses, cheapest) is var problem
            && Array.TrueForAll(problem.StartCosts, double.IsFinite)
                ? new ChoiceProgram(lowering, problem, constant, objective.Sign)
                : null;
    }

    private static double Upright(RowCondition row, double oriented) => row.Constraint.IsMax ? oriented : -oriented;

    private RowCondition RowAt(int row) => lowering.Conditions.Rows[row];

    private int ColumnOf(int variable, bool isUpright) => isUpright ? variable : VariableCount + variable;

    private Lowering Infeasible() => IsFeasible ? throw new InvalidOperationException("The system has a solution.") : lowering;

    private double LimitOf(Condition limiter, int column) => column < VariableCount
        ? limiter.ExactCap(column).Value
        : Degree.Max(Degree.Zero, limiter.ExactCap(column).Oriented(false)).Value;

    private Blocker BlockerOf(Ceilings ceilings, int column) =>
        new(
            Source.Of(ceilings.Limiters[column]!),
            LimitOf(ceilings.Limiters[column]!, column),
            ceilings.Loose[column].Oriented(column < VariableCount).Value);

    /// <summary>Whether a limit is just before a jump, on the side from which it keeps x away from the jump.</summary>
    private static bool StopsShort(OrientedTerm term, double entry, double limit, bool isCeiling) =>
        term.JumpNear(entry, limit) is { } jump && (jump > limit) == isCeiling;

    private BoxEnd EndOf(int variable, bool isCeiling)
    {
        int column = ColumnOf(variable, isCeiling);
        Degree exact = lowering.Ceilings.Exact[column];
        double value = (isCeiling ? lowering.Ceiling : lowering.Floor).Values[variable];
        if (exact == (isCeiling ? Degree.One : Degree.Zero))
        {
            return new BoxEnd(value, value, null, IsOpen: false);
        }

        // What sets the exact end differs from what sets the loose one only among near ties.
        Condition limiter = exactLimiters[column] ??= lowering.Conditions.Rows.Concat<Condition?>(lowering.Conditions.Bounds)
            .Prepend(lowering.Ceilings.Limiters[column])
            .First(each => each?.ExactCap(column) == exact)!;
        bool isOpen = limiter is RowCondition row
            && Array.Exists(row.Terms, term => term.Owns(column) && StopsShort(term, row.Entry(term, column), value, isCeiling));
        return new BoxEnd(value, exact.Oriented(isCeiling).Value, Source.Of(limiter), isOpen);
    }

    private List<Candidate> CandidatesOf(RowCondition row, Ceilings ceilings, IReadOnlyList<LadderLevel> literals)
    {
        stop.ThrowIfPassed();
        var levels = literals.ToDictionary(level => ColumnOf(level.Variable, level.IsAtLeast));
        List<Candidate> candidates = [];
        foreach ((OrientedTerm term, int column) in row.Candidates())
        {
            double entry = row.Entry(term, column);
            Degree need = row.Need(term, entry);
            double threshold = term.Threshold(entry, row.Demand).Oriented(term.IsUpright).Value;
            bool isAble = ceilings.Admits(row, term, column, need);
            candidates.Add(new Candidate(
                Array.IndexOf(row.Terms, term),
                column - term.FirstColumn,
                entry,
                term.IsUpright,
                threshold,
                need.Oriented(term.IsUpright).Value,
                isAble ? levels[column] : null,
                isAble ? null : BlockerOf(ceilings, column))
            {
                IsOpen = StopsShort(term, entry, threshold, isCeiling: !term.IsUpright),
            });
        }

        return candidates;
    }
}
