using System.Numerics;
using System.Text.Json.Serialization;
using DombiFre.Solver;

namespace DombiFre.Lang.Results;

/// <summary>
/// The solutions of a system. They are found as <see cref="Points"/> is read, which can be done once, while the result is being
/// handed over. <see cref="Count"/>, <see cref="Complete"/> and <see cref="Status"/> are final only after that.
/// </summary>
public sealed record SolutionsResult() : Result("solutions")
{
    /// <summary>The maximum solution, or beside maximal solutions the minimum. Absent for boxes, or if none was found.</summary>
    [JsonIgnore]
    public IReadOnlyList<double>? Extreme { get; init; }

    /// <summary>Absent if only the count was asked for. A box is its low corner followed by its high one.</summary>
    [JsonIgnore]
    public IEnumerable<double[]>? Points { get; set; }

    public IReadOnlyList<double>? Greatest => Listed == Listed.MinimalSolutions ? Extreme : null;

    public IEnumerable<double[]>? Minimal => Listed == Listed.MinimalSolutions ? Points : null;

    public IReadOnlyList<double>? Least => Listed == Listed.MaximalSolutions ? Extreme : null;

    public IEnumerable<double[]>? Maximal => Listed == Listed.MaximalSolutions ? Points : null;

    public IEnumerable<SolutionBox>? Boxes => Listed == Listed.Boxes
        ? Points?.Select(ends => new SolutionBox(ends[..(ends.Length / 2)], ends[(ends.Length / 2)..]))
        : null;

    /// <summary>The width that <c>within least</c> found.</summary>
    public double? Misfit { get; init; }

    /// <summary>What is listed or counted.</summary>
    [JsonIgnore]
    public Listed Listed { get; init; }

    /// <summary>How many were listed or counted, which is all of them if the result is complete.</summary>
    public BigInteger Count { get; set; }

    [JsonIgnore]
    public double CountAsNumber => Math.Min((double)Count, double.MaxValue);

    public bool Complete { get; set; }

    public SolveStatus Status { get; set; }
}

public enum Listed
{
    MinimalSolutions,
    MaximalSolutions,
    Boxes,
}

public sealed record SolutionBox(IReadOnlyList<double> Low, IReadOnlyList<double> High);
