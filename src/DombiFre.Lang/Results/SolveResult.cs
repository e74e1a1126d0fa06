using System.Text.Json.Serialization;
using DombiFre.Solver;

namespace DombiFre.Lang.Results;

public sealed record SolveResult(SolveStatus Status) : Result("solve")
{
    public double? Objective { get; init; }

    /// <summary>The value of each objective, in order of priority, if there are several.</summary>
    public IReadOnlyList<double>? Objectives { get; init; }

    /// <summary>The width that <c>within least</c> found: the Chebyshev distance to a consistent right-hand side.</summary>
    public double? Misfit { get; init; }

    public double? Bound { get; init; }

    public IReadOnlyList<double>? X { get; init; }

    public IReadOnlyList<double>? Greatest { get; init; }

    /// <summary>The minimum solution, for a system that has one and no maximum solution.</summary>
    public IReadOnlyList<double>? Least { get; init; }

    public double? Residual { get; init; }

    /// <summary>
    /// The rows that the answer misses by more than rounding, under a tolerance or a width. The worst is first.
    /// </summary>
    public IReadOnlyList<RowMiss>? Misses { get; init; }

    /// <summary>Absent if no tolerance would do, or the solve was stopped before it was found.</summary>
    public double? LeastTolerance { get; init; }

    public IReadOnlyList<RowReference>? Conflict { get; init; }

    /// <summary>How near a general row of the conflict can come to its limit: for a budget, the least that would do.</summary>
    public IReadOnlyList<NearestLimit>? Nearest { get; init; }

    /// <summary>The least tolerance rounded up, if it is small enough to be the rounding of the data.</summary>
    public double? SuggestedTolerance { get; init; }

    /// <inheritdoc cref="Solution.SolvedAs"/>
    [JsonIgnore]
    public IReadOnlyList<ObjectiveKind> SolvedAs { get; init; } = [];

    [JsonIgnore]
    public bool IsMaximized { get; init; }

    /// <summary>Whether the conflict has a general row, about which <c>explain infeasible</c> knows no more.</summary>
    [JsonIgnore]
    public bool HasGeneralConflict { get; init; }

    internal RowMethod RowMethod { get; init; }

    /// <summary>The first objective's text without its spaces, which stays the same when only its data change.</summary>
    internal string? Goal { get; init; }

    /// <summary>How it differs from the solve before, if there was one.</summary>
    public SolveChanges? Changes { get; init; }

    public SolveStats? Stats { get; init; }
}

/// <summary>A row whose left side in the answer, <paramref name="Value"/>, is not what its right-hand side asks.</summary>
public sealed record RowMiss(RowReference Row, double Target, double Value);

/// <summary>How near a general row can come to its limit while the other constraints hold.</summary>
/// <param name="Row">The row.</param>
/// <param name="Target">Its limit.</param>
/// <param name="Value">The nearest value that it can have.</param>
/// <param name="Limit">The nearest limit that would do, allowing for the row's width and any declared tolerance.</param>
public sealed record NearestLimit(RowReference Row, double Target, double Value, double Limit)
{
    /// <summary>Whether x is on both sides, so that the numbers are of the left side less the right.</summary>
    [JsonIgnore]
    public bool IsDifference { get; init; }
}

public sealed record SolveChanges(
    SolveStatus PreviousStatus, double? PreviousObjective, IReadOnlyList<VariableChange> Variables)
{
    // Smaller moves are the rounding of the same value reached by another route.
    private const double LeastChange = 1e-12;

    /// <summary>Whether the two solves had different objectives, whose values say nothing when compared.</summary>
    [JsonIgnore]
    public bool IsObjectiveReplaced { get; private init; }

    public static SolveChanges Between(SolveResult before, SolveResult after)
    {
        List<VariableChange> changes = [];
        if (before.X is { } old && after.X is { } now)
        {
            changes.AddRange(Enumerable.Range(0, Math.Max(old.Count, now.Count))
                .Select(index => new VariableChange(index + 1, old.ElementAtOrDefault(index), now.ElementAtOrDefault(index)))
                .Where(change => Math.Abs(change.To - change.From) > LeastChange));
        }

        return new SolveChanges(before.Status, before.Objective, changes)
        {
            IsObjectiveReplaced = before.Goal is not null && after.Goal is not null
                && (before.Goal, before.IsMaximized) != (after.Goal, after.IsMaximized),
        };
    }
}

/// <summary>A variable that moved. One that did not exist before, or no longer does, counts as 0 there.</summary>
public sealed record VariableChange(int Variable, double From, double To);

public sealed record SolveStats(double Seconds, long Nodes);
