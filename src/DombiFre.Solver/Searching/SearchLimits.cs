namespace DombiFre.Solver.Searching;

/// <summary>
/// The sizes at which the search changes method. Tests lower them, to reach every method on problems small enough to check.
/// </summary>
internal sealed record SearchLimits
{
    /// <summary>The rows from which a cover is searched by branch and cut, unless they are long; fewer if very short.</summary>
    public int SparseRows { get; init; } = 500;

    /// <summary>The most tight rows for the dense simplex method, when its pivots touch them all.</summary>
    public int LargestKernel { get; init; } = 768;

    /// <summary>
    /// The memory that a worker's waiting nodes may hold. Beyond it they are rebuilt from the root when their turn comes.
    /// </summary>
    public long WorkerBytes { get; init; } = 64 << 20;

    /// <summary>The entries from which a root is given rough duals before it is solved.</summary>
    public int LargeRoot { get; init; } = 150_000;

    /// <summary>The effort of the first round.</summary>
    public long FirstRound { get; init; } = 200_000;

    /// <summary>The least effort worth giving a worker of its own in a round.</summary>
    public long WorkerEffort { get; init; } = 4_000_000;
}
