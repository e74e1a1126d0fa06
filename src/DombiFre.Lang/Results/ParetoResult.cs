using System.Text.Json.Serialization;
using DombiFre.Solver;

namespace DombiFre.Lang.Results;

/// <param name="Complete">Whether the front has no other point.</param>
/// <param name="Points">Each is proved. The best in the first objective comes first.</param>
/// <param name="Status">Optimal if the search ran to its end or to the limit, and otherwise what ended it.</param>
public sealed record ParetoResult(bool Complete, IReadOnlyList<ParetoPoint> Points, SolveStatus Status) : SeriesResult("pareto")
{
    /// <summary>The width that <c>within least</c> found.</summary>
    public double? Misfit { get; init; }

    /// <summary>The two objectives as they were written: <c>minimize c * x</c>.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Goals { get; init; } = [];

    private protected override IEnumerable<IReadOnlyList<double>?> Answers => Points.Select(point => point.X);
}

public sealed record ParetoPoint(IReadOnlyList<double> Objectives, IReadOnlyList<double> X);
