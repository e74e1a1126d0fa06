using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using DombiFre.Solver.Analysis;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Programs;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver;

/// <summary>
/// Constraints and bounds on x in [0, 1]^n. It is immutable and safe to share between threads, and it keeps the work
/// done on its constraints, so solving again with another objective costs only the search.
/// </summary>
public sealed class FuzzySystem
{
    /// <summary>The tolerance used when none is given.</summary>
    public const double DefaultTolerance = 1e-9;

    private readonly Conditions conditions;
    private BestFit? fit;
    private Lowering? lowering;
    private StrongBox<Feasible?>? feasible;
    private bool? isAnyCornerSensitive;

    /// <summary>Creates a system from at least one constraint.</summary>
    /// <param name="constraints">Constraints whose matrices all have the same number of columns.</param>
    /// <param name="bounds">Limits on single variables.</param>
    /// <param name="tolerance">How far a row may miss and still count as met, from 0 to 1.</param>
    /// <exception cref="ArgumentException">The sizes differ, or a bound or the tolerance is out of range.</exception>
    public FuzzySystem(
        IEnumerable<Constraint> constraints, IEnumerable<Bound>? bounds = null, double tolerance = DefaultTolerance)
        : this(null, [.. constraints], [], bounds, tolerance)
    {
    }

    private FuzzySystem(
        int? variableCount, Constraint[] constraints, GeneralConstraint[] general, IEnumerable<Bound>? bounds, double tolerance)
    {
        (Constraints, GeneralConstraints) = (constraints.AsReadOnly(), general.AsReadOnly());
        VariableCount = variableCount ?? constraints.FirstOrDefault()?.A.ColumnCount ?? 0;
        Bounds = [.. bounds ?? []];
        Tolerance = tolerance;
        if (tolerance is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "Must be between 0 and 1.");
        }

        if (VariableCount < 1 || Constraints.Any(constraint => constraint.A.ColumnCount != VariableCount))
        {
            throw new ArgumentException(
                "There must be a constraint, and all must have the same number of columns.", nameof(constraints));
        }

        bool IsOutOfRange(Bound bound) => (uint)bound.Variable >= VariableCount || bound.Value is not (>= 0 and <= 1);
        if (Bounds.FirstOrDefault(IsOutOfRange) is { } bad)
        {
            throw new ArgumentException(
                $"{bad} needs a variable below {VariableCount} and a value between 0 and 1.", nameof(bounds));
        }

        if (general.SelectMany(constraint => constraint.Rows).Any(row => row.VariableCount > VariableCount))
        {
            throw new ArgumentException(
                $"A general constraint uses a variable beyond the {VariableCount} that there are.", nameof(general));
        }

        conditions = Conditions.Of(VariableCount, Constraints, Bounds, tolerance) with
        {
            General = [.. general.SelectMany(
                (constraint, index) => GeneralRow.Of(constraint, constraints.Length + index, tolerance))],
        };
    }

    /// <summary>The constraints that are relations.</summary>
    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>The others.</summary>
    public IReadOnlyList<GeneralConstraint> GeneralConstraints { get; }

    /// <summary>The bounds.</summary>
    public IReadOnlyList<Bound> Bounds { get; }

    /// <summary>How far a row may miss and still count as met.</summary>
    public double Tolerance { get; }

    /// <summary>The length of x.</summary>
    public int VariableCount { get; }

    /// <summary>The rows of the relations that are not dropped, in order.</summary>
    [Experimental("FRE9001")]
    public IReadOnlyList<RowIndex> Rows => field ??= [.. conditions.Rows.Select(row => row.Index)];

    /// <summary>The width of the best-fit rows, if it is taken from another system and not searched for.</summary>
    internal double? HeldMisfit { get; init; }

    /// <summary>The first part of lowering, once that is done.</summary>
    internal BestFit? KnownFit => fit;

    /// <summary>The second part of lowering, once that is done.</summary>
    internal Ceilings? KnownCeilings { get; private set; }

    /// <summary>Creates a system with constraints of any kind, or with none.</summary>
    /// <param name="variableCount">The length of x.</param>
    /// <param name="relations">Constraints whose matrices have that many columns.</param>
    /// <param name="general">Any others.</param>
    /// <param name="bounds">Limits on single variables.</param>
    /// <param name="tolerance">How far a row may miss and still count as met, from 0 to 1.</param>
    /// <exception cref="ArgumentException">The sizes differ, or a bound or the tolerance is out of range.</exception>
    public static FuzzySystem Of(
        int variableCount,
        IEnumerable<Constraint> relations,
        IEnumerable<GeneralConstraint> general,
        IEnumerable<Bound>? bounds = null,
        double tolerance = DefaultTolerance) => new(variableCount, [.. relations], [.. general], bounds, tolerance);

    /// <summary>
    /// Finds the optimum. With no objective it finds the greatest solution, or the least, or any, as <see cref="GetShape"/> says.
    /// Cancelling does not throw: it gives the best answer so far.
    /// </summary>
    /// <exception cref="ArgumentException">The objective does not have one cost for each variable.</exception>
    public Solution Solve(Objective? objective = null, SolveOptions? options = null, CancellationToken cancellation = default) =>
        new Optimiser(this, options ?? new SolveOptions(), cancellation).Solve(objective?.Over(VariableCount));

    /// <summary>
    /// Takes an objective's two priorities as rivals, and finds the points at which neither can improve without the other losing.
    /// If there are more than the limit, those given are spread along the front. The time limit is for them all.
    /// </summary>
    /// <exception cref="ArgumentException">The objective does not have two priorities, or the limit is below 1.</exception>
    public ParetoFront Pareto(
        Objective objective, int limit = 20, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        return objective?.Priorities.Count == 2
            ? new Optimiser(this, options ?? new SolveOptions(), cancellation).Pareto(objective.Over(VariableCount), limit)
            : throw new ArgumentException("It needs two priorities.", nameof(objective));
    }

    /// <summary>
    /// The problem as a mixed 0-1 linear program, or null unless the objective is one function and it and the general constraints
    /// are piecewise linear, or are monotone in variables that sit on levels. The general constraints are taken exactly.
    /// </summary>
    /// <exception cref="OperationCanceledException">The deadline passed.</exception>
    [Experimental("FRE9001")]
    public MixedProgram? ToProgram(Objective? objective, Deadline stop)
    {
        Lowering lowered = Lowered(stop);
        Expr function = objective is null ? 0 : Simplifier.Simplify(objective.Over(VariableCount).Minimized);
        var survey = new TermSurvey(lowered.Clauses, function, lowered.Conditions.General.SelectMany(row => row.Sides));
        MixedProgram? program = survey.IsLinear && objective?.Priorities.Count is null or 1
            ? ProgramBuilder.Of(survey, survey.Rows, stop, row => lowered.Conditions.Rows[row].Index)
            : null;

        // A box that is empty is a row that nothing meets.
        return program is not null && lowered.HasFault
            ? program with { Rows = [.. program.Rows, new ProgramRow(new(default, -1))] } : program;
    }

    /// <summary>The solutions, to be listed or counted before a deadline.</summary>
    /// <exception cref="OperationCanceledException">The deadline passed.</exception>
    [Experimental("FRE9001")]
    public SolutionSet Solutions(Deadline stop) => new(Lowered(stop), stop) { FindFeasible = () => Feasible(stop) };

    /// <summary>Whether the solutions are described by a greatest one, a least one, or only by boxes.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolutionShape GetShape(CancellationToken cancellation = default) => Solutions(cancellation).Shape;

    /// <summary>
    /// Streams the minimal solutions in a stable order, in memory that does not grow with their number. If there is a greatest
    /// solution, the solutions of the system are the x that lie between one of these and that.
    /// </summary>
    /// <exception cref="InvalidOperationException">The shape is <see cref="SolutionShape.Boxes"/> or <see
    /// cref="SolutionShape.General"/>.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IEnumerable<double[]> MinimalSolutions(CancellationToken cancellation = default) =>
        Solutions(cancellation).ListExtremes(areMinimal: true);

    /// <summary>
    /// Streams the maximal solutions likewise. If there is a least solution, the solutions lie between that and one of these.
    /// </summary>
    /// <exception cref="InvalidOperationException">The shape is <see cref="SolutionShape.Boxes"/> or <see
    /// cref="SolutionShape.General"/>.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IEnumerable<double[]> MaximalSolutions(CancellationToken cancellation = default) =>
        Solutions(cancellation).ListExtremes(areMinimal: false);

    /// <summary>Streams boxes, none inside another, whose union is the set of solutions, in a stable order.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IEnumerable<Box> Boxes(CancellationToken cancellation = default) => Solutions(cancellation).ListBoxes();

    /// <summary>Counts the minimal solutions, multiplying across parts of the system that share no variable.</summary>
    /// <exception cref="InvalidOperationException">The shape is <see cref="SolutionShape.Boxes"/> or <see
    /// cref="SolutionShape.General"/>.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public BigInteger CountMinimalSolutions(CancellationToken cancellation = default) => Solutions(cancellation).CountMinimal();

    /// <summary>Counts the <see cref="Boxes"/>: one for each minimal solution, or each maximal one, in those shapes.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public BigInteger CountBoxes(CancellationToken cancellation = default) => Solutions(cancellation).CountBoxes();

    /// <summary>
    /// Each variable's least and greatest value over all solutions, or null if there are none. It takes polynomial time unless
    /// there are general constraints, or some variable meets one row by being high and another by being low.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Box? Ranges(CancellationToken cancellation = default) => Solutions(cancellation).FindRanges();

    /// <summary>Whether a solution that this system has listed misses a row, for having been rounded to doubles.</summary>
    public bool IsSensitiveToRounding(IReadOnlyList<double> x)
    {
        Lowering lowered = Lowered(Deadline.None);
        return (isAnyCornerSensitive ??= AnswerCheck.IsAnyCornerSensitive(lowered)) && !AnswerCheck.Holds(lowered.Conditions, x);
    }

    /// <summary>Whether the other has the same constraints, bounds and tolerance.</summary>
    [Experimental("FRE9001")]
    public bool SameAs(FuzzySystem other) =>
        Tolerance == other.Tolerance && HeldMisfit == other.HeldMisfit && Bounds.SequenceEqual(other.Bounds)
        && Constraints.Count == other.Constraints.Count
        && Constraints.Zip(other.Constraints, (mine, theirs) => mine.SameAs(theirs)).All(same => same)
        && VariableCount == other.VariableCount && GeneralConstraints.Count == other.GeneralConstraints.Count
        && GeneralConstraints.Zip(other.GeneralConstraints, (mine, theirs) => mine.SameAs(theirs)).All(same => same);

    /// <summary>Null if there is no solution.</summary>
    internal Feasible? Feasible(Deadline stop) => (feasible ??= new(GeneralRows.Solutions(Lowered(stop), stop))).Value;

    /// <summary>The same system with one more bound, which is its last, and with a width that has been found for it.</summary>
    internal FuzzySystem With(Bound bound, double? misfit) =>
        new(VariableCount, [.. Constraints], [.. GeneralConstraints], [.. Bounds, bound], Tolerance) { HeldMisfit = misfit };

    internal Lowering Lowered(Deadline stop)
    {
        // Threads must agree on one set of rows, since the ceilings refer to them.
        Conditions fitted = LazyInitializer.EnsureInitialized(ref fit, () => BestFit.Of(conditions, HeldMisfit, stop)).Conditions;
        return lowering ??= new Lowering(fitted, KnownCeilings ??= new Ceilings(fitted, stop), stop);
    }
}
