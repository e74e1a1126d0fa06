using System.Text.Json.Serialization;

namespace DombiFre.Lang.Results;

/// <summary><c>explain</c> of a model with general constraints, or <c>explain row</c> of one of their rows.</summary>
/// <param name="Topic">"steps" or "row".</param>
/// <param name="GeneralRows">The rows in force, or the one asked about.</param>
/// <param name="Answer">The model's answer.</param>
public sealed record GeneralExplanation(string Topic, IReadOnlyList<RowStanding> GeneralRows, SolveResult Answer)
    : Explanation(Topic)
{
    /// <summary>"relations", "mixed_program" or "intervals", if an objective was optimised.</summary>
    public string? Method { get; init; }

    /// <summary>The answer of the model without the row.</summary>
    public SolveResult? Without { get; init; }
}

/// <summary>A general row's limits, counting any width, and its value in the answer.</summary>
/// <param name="Row">The row.</param>
/// <param name="Low">Its lower limit, if any.</param>
/// <param name="High">Its upper limit, if any.</param>
/// <param name="Value">Its value. With x on both sides, that is the left side less the right.</param>
public sealed record RowStanding(RowReference Row, double? Low, double? High, double? Value)
{
    /// <summary>Whether the value is at a limit, to the accuracy of the interval search.</summary>
    public bool? Tight => Value is { } value ? Math.Abs(Slack ?? 1) <= 1e-6 * Math.Max(1, Math.Abs(value)) : null;

    /// <summary>How far the value is inside the nearer limit. It is negative for a row met only by the tolerance.</summary>
    [JsonIgnore]
    public double? Slack => new[] { Value - Low, High - Value }.Min();
}
