using DombiFre.Solver;

namespace DombiFre.Lang.Results;

public static class SolveStatuses
{
    /// <summary>Whether the work ended with no verdict: by the time limit, by the user, or for want of a proof.</summary>
    public static bool IsStopped(this SolveStatus status) =>
        status is SolveStatus.TimeLimit or SolveStatus.Interrupted or SolveStatus.Unproved;

    /// <summary>Whether the gap that was proved is too wide, beside the objective, to go unmentioned.</summary>
    public static bool HasWideGap(double? objective, double? bound) =>
        (objective, bound) is ({ } value, { } limit) && Math.Abs(value - limit) > 1e-4 * Math.Abs(value);

    /// <summary>The status that a cell of a table holds, if any.</summary>
    public static SolveStatus? Named(string? jsonName) =>
        Enum.TryParse(jsonName?.Replace("_", ""), ignoreCase: true, out SolveStatus status) ? status : null;

    public static string JsonName(this SolveStatus status) =>
        status == SolveStatus.TimeLimit ? "time_limit" : status.ToString().ToLowerInvariant();
}
