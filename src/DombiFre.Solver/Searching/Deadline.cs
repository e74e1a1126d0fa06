using System.Diagnostics.CodeAnalysis;

namespace DombiFre.Solver;

/// <summary>
/// When to stop: at a time, or once a token is cancelled. The work polls it, so it needs no timer and no other thread.
/// </summary>
[Experimental("FRE9001")]
public readonly struct Deadline
{
    private readonly CancellationToken cancellation;

    // In the milliseconds of the system's coarse clock, which is cheap to read. 0 stands for never.
    private readonly long end;

    /// <summary>A deadline that passes when a limit has run from now, if there is one, or when the token is cancelled.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        if (limit is { } span && span != Timeout.InfiniteTimeSpan)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(span, TimeSpan.Zero, nameof(limit));
            end = Environment.TickCount64 + (long)Math.Ceiling(span.TotalMilliseconds);
        }
    }

    private Deadline(long end, CancellationToken cancellation) => (this.end, this.cancellation) = (end, cancellation);

    /// <summary>One that never passes.</summary>
    public static Deadline None => default;

    /// <summary>Whether it is time to stop.</summary>
    public bool HasPassed => cancellation.IsCancellationRequested || (end != 0 && Environment.TickCount64 >= end);

    /// <summary>One that passes when half of the time that is left has run.</summary>
    internal Deadline Halfway => end == 0 ? this : new(end - ((end - Environment.TickCount64) / 2), cancellation);

    /// <summary>A deadline with no time limit.</summary>
    public static implicit operator Deadline(CancellationToken cancellation) => new(null, cancellation);

    /// <summary>Ends work that has nothing to show until it is complete.</summary>
    /// <exception cref="OperationCanceledException">It is time to stop.</exception>
    public void ThrowIfPassed()
    {
        if (HasPassed)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
