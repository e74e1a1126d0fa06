using DombiFre.Solver;

namespace DombiFre.Lang.Results;

/// <param name="Target">What was varied, as it was written.</param>
/// <param name="Points">One for each value that was reached.</param>
/// <param name="Complete">False if the sweep was interrupted.</param>
public sealed record SweepResult(string Target, IReadOnlyList<SweepPoint> Points, bool Complete) : SeriesResult("sweep")
{
    private protected override IEnumerable<IReadOnlyList<double>?> Answers => Points.Select(point => point.X);
}

public sealed record SweepPoint(
    double Value, SolveStatus Status, double? Objective, double? Bound, IReadOnlyList<double>? X, double? LeastTolerance)
{
    /// <summary>The value of each objective, if there are several.</summary>
    public IReadOnlyList<double>? Objectives { get; init; }

    /// <summary>The width that <c>within least</c> found.</summary>
    public double? Misfit { get; init; }

    /// <summary>Whether the point before was feasible and this is not, or the other way round.</summary>
    public bool FeasibilityChanged { get; init; }

    /// <summary>The variables above 0 here that were 0 at the point before.</summary>
    public IReadOnlyList<int> Entered { get; init; } = [];

    /// <summary>The variables at 0 here that were above it at the point before.</summary>
    public IReadOnlyList<int> Left { get; init; } = [];
}
