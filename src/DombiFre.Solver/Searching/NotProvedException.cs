namespace DombiFre.Solver;

/// <summary>Ends work that needed a proof which the arithmetic cannot give, however long it runs.</summary>
public sealed class NotProvedException : OperationCanceledException
{
    /// <summary>Creates one.</summary>
    public NotProvedException()
        : base("The answer could not be proved.")
    {
    }

    /// <summary>The reason why a search ended with no proof: this, or else the deadline.</summary>
    internal static OperationCanceledException Or(Deadline stop) =>
        stop.HasPassed ? new OperationCanceledException() : new NotProvedException();
}
