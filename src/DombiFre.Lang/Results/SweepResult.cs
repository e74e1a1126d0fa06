using System.Text.Json.Serialization;
using DombiFre.Solver;

namespace DombiFre.Lang.Results;

/// <param name="Target">What was varied, as it was written.</param>
/// <param name="Points">One for each value that was reached.</param>
/// <param name="Complete">False if the sweep was interrupted.</param>
public sealed record SweepResult(string Target, IReadOnlyList<SweepPoint> Points, bool Complete) : Result("sweep")
{
    [JsonIgnore]
    public int VariableCount => Points.Max(point => point.X?.Count) ?? 0;

    /// <summary>
    /// All the variables, counted from 0, if they are no more than <paramref name="count"/>. Otherwise those with the widest
    /// ranges, where a tie goes to the larger. One that is always 0 is chosen only if all are.
    /// </summary>
    public int[] MovingMost(int count)
    {
        double[] least = [.. Enumerable.Repeat(1.0, VariableCount)], greatest = new double[least.Length];
        foreach (IReadOnlyList<double> x in Points.Select(point => point.X ?? []))
        {
            for (int j = 0; j < x.Count; j++)
            {
                (least[j], greatest[j]) = (Math.Min(least[j], x[j]), Math.Max(greatest[j], x[j]));
            }
        }

        IEnumerable<int> ranked = Enumerable.Range(0, least.Length).OrderByDescending(j => (greatest[j] - least[j], greatest[j]));
        return [.. ranked.Where((j, rank) => least.Length <= count || greatest[j] > 0 || rank == 0).Take(count).Order()];
    }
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
