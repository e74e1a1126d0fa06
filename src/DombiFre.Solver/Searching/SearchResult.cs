namespace DombiFre.Solver.Searching;

internal enum SearchStatus
{
    /// <summary>The best solution is optimal, or there is none.</summary>
    Proved,

    /// <summary>The deadline passed, or the effort allowed was spent.</summary>
    Stopped,

    /// <summary>The objective has been proved to fall without limit.</summary>
    Unbounded,

    /// <summary>More time would not help: the arithmetic cannot close the gap between the best solution and the bound.</summary>
    Unproved,
}

/// <summary>What every search returns. All searches minimise.</summary>
/// <typeparam name="T">
/// An entry of a solution: a variable's value, or the number of a level, a cell or a true variable.
/// </typeparam>
/// <param name="Status">How it ended.</param>
/// <param name="Best">The best solution, or null if none was found.</param>
/// <param name="Bound">No solution is lower than this.</param>
/// <param name="Nodes">The number of search nodes visited.</param>
internal sealed record SearchResult<T>(SearchStatus Status, T[]? Best, double Bound, long Nodes)
{
    /// <summary>The result of a search that either ran to its end or was stopped.</summary>
    public SearchResult(bool isFinished, T[]? best, double bound, long nodes)
        : this(isFinished ? SearchStatus.Proved : SearchStatus.Stopped, best, bound, nodes)
    {
    }

    /// <summary>The proof that there is no solution.</summary>
    public static SearchResult<T> None { get; } = new(SearchStatus.Proved, null, double.PositiveInfinity, 0);

    public bool IsProved => Status == SearchStatus.Proved;
}
