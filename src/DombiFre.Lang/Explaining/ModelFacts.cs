using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>The solver's box and clauses in the model's own terms, as several explanations need them.</summary>
internal sealed class ModelFacts(Model model, Deadline stop)
{
    // Tables with a number for every entry are left out past this size, unless all is asked for.
    private const int DetailedEntries = 10_000;

    private Dictionary<RowIndex, ReducedRow>? byIndex;
    private bool? isMaxT;

    public Model Model => model;

    public Deadline Stop => stop;

    /// <summary>The box's greatest corner, which is the maximum solution if there is one.</summary>
    public double[] Greatest => [.. Variables.Select(variable => Reduction.Ceiling(variable).Value)];

    public double[] Least => [.. Variables.Select(variable => Reduction.Floor(variable).Value)];

    public Reduction Reduction { get; } = Reduction.Of(model.System, stop);

    public bool IsSmall => (long)Reduction.Rows.Count * Reduction.VariableCount <= DetailedEntries;

    public IEnumerable<int> Variables => Enumerable.Range(0, Reduction.VariableCount);

    public IEnumerable<int> Rows => Enumerable.Range(0, Reduction.Rows.Count);

    /// <summary>Whether the tolerance is wide enough to show in a threshold, which then allows for it.</summary>
    public bool HasWideTolerance => model.System.Tolerance > FuzzySystem.DefaultTolerance;

    /// <summary>Whether some row has a width or two sides, and so does not compare its left side with b itself.</summary>
    public bool HasBands => model.System.Constraints.Any(IsBand);

    /// <summary>Whether every row is one max-T term in x, as in Ghodousian and Zal's paper.</summary>
    public bool IsMaxT => isMaxT ??= Reduction.IsMaxT;

    /// <summary>Whether Ghodousian and Zal's branch and bound can solve the model.</summary>
    public bool SuitsPaperSearch => IsMaxT && model is { General: [], Objective.IsLinear: true };

    public RowReference Refer(int row) => model.Refer(Reduction.Rows[row].Index);

    public ReducedRow RowAt(RowIndex index) => (byIndex ??= Reduction.Rows.ToDictionary(row => row.Index))[index];

    public VariableLimit Ceiling(int variable) => Describe(variable, Reduction.Ceiling(variable));

    public VariableLimit Floor(int variable) => Describe(variable, Reduction.Floor(variable));

    public Blockage? BlockageOf(Candidate candidate) => candidate.Blocker is not { } blocker
        ? null
        : new Blockage(candidate.Threshold, blocker.Limit, model.Refer(blocker.By))
        {
            NeedsWithinTolerance = HasWideTolerance ? candidate.Need : null,
            CapWithinTolerance = HasWideTolerance ? blocker.LooseLimit : null,
            AtMost = AtMost(candidate.IsAtLeast),
            IsOpen = candidate.IsOpen,
        };

    /// <summary>Only in a max-T system is a candidate's level its threshold. Elsewhere it may be clamped to the box.</summary>
    public RowCandidate Describe(Candidate candidate, Solution? answer) => new(
        candidate.Variable + 1,
        candidate.Entry,
        IsMaxT && candidate.Level is { } level ? level.Value : candidate.Threshold,
        answer?.X?[candidate.Variable],
        answer?.X is not null && Meets(candidate, answer),
        BlockageOf(candidate))
    {
        NeedsWithinTolerance = HasWideTolerance ? candidate.Need : null,
        AtMost = AtMost(candidate.IsAtLeast),
        IsOpen = candidate.IsOpen,
    };

    /// <summary>Whether the answer meets the row by this candidate: at its level, or within a wide tolerance of it.</summary>
    public bool Meets(Candidate candidate, Solution answer) => candidate.Level is { } level && (level.HoldsIn(answer)
        || (HasWideTolerance && !answer.IsSensitiveToRounding && answer.X![candidate.Variable] is var value
            && (candidate.IsAtLeast ? value >= candidate.Need : value <= candidate.Need)));

    public static bool IsBand(Constraint constraint) =>
        constraint.IsTwoSided || constraint.IsBestFit || constraint.Width is not null;

    public static RowForm FormOf(Constraint constraint) => constraint.Terms switch
    {
        [{ Composition.TNorm: not null, IsComplemented: false }] => RowForm.MaxT,
        [{ Composition.Outer: OuterOperator.Max }, ..] => RowForm.Max,
        _ => RowForm.Min,
    };

    /// <summary>A result omits the usual direction, "at least".</summary>
    private static bool? AtMost(bool isAtLeast) => isAtLeast ? null : true;

    private VariableLimit Describe(int variable, BoxEnd end) =>
        new(variable + 1, end.Value, end.Exact, end.SetBy is { } source ? model.Refer(source) : null) { IsOpen = end.IsOpen };
}
