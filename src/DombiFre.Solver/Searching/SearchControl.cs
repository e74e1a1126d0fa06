namespace DombiFre.Solver.Searching;

/// <summary>What every search is given beside its problem.</summary>
/// <param name="Threads">The most threads to use. It has no effect on the result of a search that finishes.</param>
/// <param name="Progress">Called now and then, always on the calling thread.</param>
/// <param name="Stop">Ends the search with the best solution so far.</param>
internal sealed record SearchControl(int Threads = 1, Action<SolveProgress>? Progress = null, Deadline Stop = default)
{
    /// <summary>Half the gap that is promised for a sum of costs. The other half is left for rounding.</summary>
    public const double UsualGap = 5e-10;

    private static readonly SearchLimits UsualLimits = new();

    /// <summary>A solution that saves less than this share of a sum of costs need not be found. It may be 0.</summary>
    public double Gap { get; init; } = UsualGap;

    /// <summary>When to give up, for a search that serves as a heuristic within another.</summary>
    public long MostEffort { get; init; } = long.MaxValue;

    public SearchLimits Limits { get; init; } = UsualLimits;

    /// <summary>The control of a search that follows others, and counts its nodes on from theirs.</summary>
    public SearchControl After(long nodes) => Reporting(progress => progress with { Nodes = nodes + progress.Nodes });

    public SearchControl Reporting(Func<SolveProgress, SolveProgress> convert) =>
        Progress is { } report ? this with { Progress = progress => report(convert(progress)) } : this;
}
