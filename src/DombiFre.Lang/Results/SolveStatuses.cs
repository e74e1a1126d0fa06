using DombiFre.Solver;

namespace DombiFre.Lang.Results;

public static class SolveStatuses
{
    /// <summary>Whether the work ended with no verdict: by the time limit, by the user, or for want of a proof.</summary>
    public static bool IsStopped(this SolveStatus status) =>
        status is SolveStatus.TimeLimit or SolveStatus.Interrupted or SolveStatus.Unproved;

    public static string JsonName(this SolveStatus status) =>
        status == SolveStatus.TimeLimit ? "time_limit" : status.ToString().ToLowerInvariant();
}
