using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Objectives.Structure;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>
/// One priority of an objective as a function to minimise, less its constant, with the structure that is being used to solve it.
/// </summary>
internal sealed class Goal
{
    private readonly ClauseSystem system;
    private readonly Deadline stop;
    private readonly Lazy<Terms?> terms;
    private Decomposition? parts;

    /// <param name="objective">It has one priority.</param>
    /// <param name="system">The solutions.</param>
    /// <param name="isFollowed">Whether all its optima will be needed, for a later priority.</param>
    /// <param name="stop">Ends the study of its terms.</param>
    public Goal(Objective objective, ClauseSystem system, bool isFollowed, Deadline stop)
    {
        (Objective, Offset, this.system, this.stop) = (objective.WithoutOffset, objective.Sign * objective.Offset, system, stop);
        (terms, HasAllStructure) = (new(() => Terms.Of(Parts, system, separatesFlats: isFollowed, stop)), true);
    }

    private Goal(Goal same, Decomposition parts) =>
        (Objective, Offset, system, stop, this.parts, terms) =
            (same.Objective, same.Offset, same.system, same.stop, parts, new(() => null));

    public Objective Objective { get; }

    /// <summary>The constant that was left out.</summary>
    public double Offset { get; }

    public bool IsLinear => Objective.IsLinear && (parts is null || Terms is not null);

    /// <summary>False once a method has failed on it.</summary>
    public bool HasAllStructure { get; }

    public Decomposition Parts => parts ??= Objective.Decomposition;

    /// <summary>Null unless it is being solved as separable or minimax.</summary>
    public Terms? Terms => terms.Value;

    public Tape Whole => field ??= Objective is { Sign: > 0, Tape: { } own } ? own : new Tape(Objective.Minimized);

    /// <summary>The inner function of <see cref="Parts"/>.</summary>
    public Tape Inner => field ??= Parts.Inner == Objective.Tape?.Nodes[^1] ? Objective.Tape : new Tape(Parts.Inner);

    public ProofGap Gap => field ??= new ProofGap(Whole, Offset, system, stop);

    public ProofGap InnerGap => field ??= new ProofGap(Inner, 0, system, stop);

    /// <summary>The structure that is being used, which may be less than was recognised.</summary>
    public ObjectiveKind Kind =>
        IsLinear ? ObjectiveKind.Linear
        : Terms is not null ? Parts.Kind
        : Parts.Ratio is not null ? ObjectiveKind.Fractional
        : ObjectiveKind.General;

    /// <summary>The same function with less of its structure relied on, or null if none is.</summary>
    public Goal? WithLessStructure() =>
        Terms is not null ? new Goal(this, Parts)
        : Parts.Ratio is not null ? new Goal(this, Parts with { Ratio = null })
        : !Parts.Outer.IsAffine ? new Goal(this, Decomposition.Whole(Objective.Minimized))
        : null;

    public double ValueAt(double[] x) => Objective.Sign * Objective.ValueAt(x);

    /// <summary>
    /// The row that keeps it at its value at a point. The inner function relaxes better, if it has not underflowed.
    /// </summary>
    public Inequality NoWorseThan(double[] x) =>
        Parts.ProductSign == 0 && Inner.ValueAt(x) is var value ? new(Parts.Inner, value) : new(Whole.Nodes[^1], ValueAt(x));

    /// <summary>Encloses the value, which for a linear function is summed exactly.</summary>
    public Interval EncloseAt(double[] x) =>
        Objective.Tape is { } tape ? Objective.Sign * Enclosure.RangeOf(tape, x, x) : ValueAt(x);

    /// <summary>
    /// For a value of the inner function, the bound on it that proves the whole to within a share of the gap. It is minus
    /// infinity, which ends a search, if the whole has no value there or is about to overflow.
    /// </summary>
    public double CutoffFor(double value, double share = 0.99)
    {
        double whole = Parts.Outer.At(value);
        if (!(whole is > -Interval.Huge and < double.PositiveInfinity && value > -Interval.Huge))
        {
            return whole == double.PositiveInfinity ? value : double.NegativeInfinity;
        }

        double target = whole - (share * Gap.At(whole));
        if (Parts.Outer == OuterFunction.Identity)
        {
            return target;
        }

        // Bisection on the logarithm of the distance, which may be of any size.
        double near = -700, far = 700;
        for (int step = 0; step < 16; step++)
        {
            double middle = 0.5 * (near + far);
            (near, far) = Parts.Outer.Bound(value - Math.Exp(middle)) >= target ? (middle, far) : (near, middle);
        }

        return value - Math.Exp(near);
    }

    /// <summary>
    /// Runs a search of the inner function. Its being unbounded proves nothing of the whole, which may be exp of it.
    /// </summary>
    public SearchResult<double> OverInner(SearchControl control, Func<SearchControl, SearchResult<double>> search) =>
        Postsolve.OfValues<double>(Parts.Outer.At, Parts.Outer.Bound).Run(control, search) is var result
            && result.Status == SearchStatus.Unbounded && !Parts.Outer.IsAffine
                ? result with { Status = SearchStatus.Unproved }
                : result;

    /// <summary>Runs a search of the total of the terms.</summary>
    public SearchResult<double> OverTotals(SearchControl control, Func<SearchControl, SearchResult<double>> search) =>
        Postsolve.OfValues<double>(Terms!.ValueOf, Terms!.BoundOf).Run(control, search);
}
