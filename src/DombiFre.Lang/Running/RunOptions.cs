using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Loading;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

public enum RunMode
{
    /// <summary>Carry out every statement.</summary>
    Run,

    /// <summary>Build the workspace and skip the commands. It solves only if an assignment reads the answer.</summary>
    Load,

    /// <summary>Find every mistake that can be found without solving.</summary>
    Check,
}

public sealed record RunOptions
{
    public RunMode Mode { get; init; }

    /// <summary>The time limit applies afresh to each solve, listing and explanation.</summary>
    public SolveOptions Solve { get; init; } = new();

    /// <summary>Told, on the thread that runs the statement, as each pass of a loop starts and while it lasts.</summary>
    public Action<LoopProgress>? LoopProgress { get; init; }

    /// <summary>Where <c>load</c> reads, and the tables that it has read. By default there are no files.</summary>
    public LoadedFiles Files { get; init; } = new();

    /// <summary>The most diagnostics that a run reports. It stops once it has more errors than that.</summary>
    public int MostDiagnostics { get; init; } = Limits.Diagnostics;

    /// <summary>Whether results carry times and node counts.</summary>
    public bool Stats { get; init; }

    /// <summary>Takes the workspace after each statement of a file, in order.</summary>
    public Action<Workspace>? AfterStatement { get; init; }
}

/// <summary>
/// How far a loop has got. <paramref name="Pass"/> is the earliest that is still running: <c>n = 10, seed = 3</c>.
/// </summary>
public readonly record struct LoopProgress(int Finished, int Total, string Pass);
