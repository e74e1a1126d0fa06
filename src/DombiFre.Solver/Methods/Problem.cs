using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;

namespace DombiFre.Solver.Methods;

/// <summary>What every method is given: a function to minimise over a box, clauses and rows.</summary>
internal sealed record Problem(ClauseSystem System, Goal Goal)
{
    public IReadOnlyList<Inequality> Rows { get; init; } = [];

    /// <summary>The goals of higher priority, which must keep the values that they have at <see cref="Start"/>.</summary>
    public IReadOnlyList<Goal> Held { get; init; } = [];

    /// <summary>
    /// A point that meets the clauses, which must have one. It meets the rows too, unless such a point is being sought.
    /// </summary>
    public double[] Start
    {
        get => field ??= System.FindPoint(Deadline.None)!;
        init;
    }

    /// <summary>Whether it is only a box and clauses.</summary>
    public bool IsPlain => Rows.Count == 0 && Held.Count == 0;

    /// <summary>The rows, and one more for each held goal.</summary>
    public IReadOnlyList<Inequality> AllRows => [.. Rows, .. Held.Select(held => held.NoWorseThan(Start))];
}
