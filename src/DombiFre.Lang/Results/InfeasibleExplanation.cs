using System.Text.Json.Serialization;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Results;

/// <summary>Why there is no solution. For a model that has one, only <paramref name="Feasible"/> is set.</summary>
public sealed record InfeasibleExplanation(bool Feasible) : Explanation("infeasible")
{
    public IReadOnlyList<RowReference>? Conflict { get; init; }

    /// <summary>The member of the conflict that the others leave unmet; absent if only a search shows the conflict.</summary>
    public Demand? Demand { get; init; }

    /// <inheritdoc cref="SolveResult.Nearest"/>
    public IReadOnlyList<NearestLimit>? Nearest { get; init; }

    public double? LeastTolerance { get; init; }

    /// <summary>The least tolerance rounded up to a short number.</summary>
    public double? SuggestedTolerance { get; init; }

    public bool? LooksLikeRounding { get; init; }

    /// <summary>The changes that make the nearest right-hand side with a solution.</summary>
    public IReadOnlyList<RowRepair>? Repair { get; init; }

    /// <summary>The width that makes a feasible model so, if it says <c>within least</c>.</summary>
    public double? Misfit { get; init; }

    /// <summary>Whether a constraint has a width or two sides, so that the least tolerance is no distance from b.</summary>
    [JsonIgnore]
    public bool HasBands { get; init; }

    /// <summary>The constraints that would give a solution if they all said <c>within least</c>.</summary>
    [JsonIgnore]
    public IReadOnlyList<ConstraintToFit> ToFit { get; init; } = [];
}

public sealed record ConstraintToFit(string Name, bool HasWidth, bool IsTwoSided);

/// <summary>A row or lower bound that cannot be met.</summary>
/// <param name="Row">The row or bound.</param>
/// <param name="Target">The side of it that fails, counting any width.</param>
/// <param name="LargestEntry">The nearest that a row's left side can come to that: in a max-T row, its largest entry.</param>
/// <param name="Candidates">The variables that could meet it, each with what stops it.</param>
public sealed record Demand(RowReference Row, double Target, double? LargestEntry, IReadOnlyList<RowCandidate> Candidates)
{
    [JsonIgnore]
    public ConflictKind Kind { get; init; }

    /// <summary>Absent for a bound.</summary>
    [JsonIgnore]
    public RowForm? Form { get; init; }

    /// <summary>The tolerance, if the thresholds allow for it.</summary>
    [JsonIgnore]
    public double Tolerance { get; init; }
}

/// <summary>A new right-hand side for a row, and the assignment that makes the change if a single one can.</summary>
public sealed record RowRepair(RowReference Row, double From, double To, string? Statement);
