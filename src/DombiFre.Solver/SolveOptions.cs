using System.Diagnostics.CodeAnalysis;

namespace DombiFre.Solver;

/// <summary>How much a solve may use. None of these changes the answer of a solve that finishes.</summary>
public sealed record SolveOptions
{
    /// <summary>When to stop with the best answer so far; null for no limit. It must not be negative.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most threads the search may use. The default is one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Called now and then during a long search, from any thread but never from two at once.</summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>A source that is cancelled with the token, or when the time limit has passed from now.</summary>
    /// <remarks>It runs a timer. A <see cref="Deadline"/> needs none.</remarks>
    [Experimental("FRE9001")]
    public CancellationTokenSource StartClock(CancellationToken cancellation)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // A timer would fire a moment late for a limit of 0. It reaches only 49 days, and longer is as good as none.
        if (TimeLimit == TimeSpan.Zero)
        {
            source.Cancel();
        }
        else if (TimeLimit is { TotalDays: < 49 } limit)
        {
            source.CancelAfter(limit);
        }

        return source;
    }
}
