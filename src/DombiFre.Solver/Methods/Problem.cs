using DombiFre.Solver.Clauses;

namespace DombiFre.Solver.Methods;

/// <summary>What every method is given: a function to minimise over a box and clauses that have a solution.</summary>
internal sealed record Problem(ClauseSystem System, Goal Goal)
{
    /// <summary>The goals of higher priority, which must keep the values that they have at <see cref="Start"/>.</summary>
    public IReadOnlyList<Goal> Held { get; init; } = [];

    /// <summary>A solution.</summary>
    public double[] Start
    {
        get => field ??= System.FindPoint(Deadline.None)!;
        init;
    }
}
