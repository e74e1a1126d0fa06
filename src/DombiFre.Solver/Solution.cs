using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver;

/// <summary>How a solve ended.</summary>
public enum SolveStatus
{
    /// <summary>
    /// No answer is better: to a relative gap of 1e-9 for a linear, separable or minimax objective, and otherwise to the gap
    /// that <see cref="Solution.Bound"/> shows, which is at most 1e-6 times the greater of 1 and the objective's size.
    /// </summary>
    Optimal,

    /// <summary>There was no objective. The answer is the greatest solution, or the least, or failing both any.</summary>
    Feasible,

    /// <summary>No x is within the tolerance of every row.</summary>
    Infeasible,

    /// <summary>The time limit passed first.</summary>
    TimeLimit,

    /// <summary>The solve was cancelled.</summary>
    Interrupted,

    /// <summary>There are solutions, and the objective has no bound on them.</summary>
    Unbounded,

    /// <summary>There are solutions, but the objective is defined at none of them.</summary>
    Undefined,

    /// <summary>
    /// Neither an optimum nor that there is none could be proved, and more time would not help. The best point found is given,
    /// with a true bound.
    /// </summary>
    Unproved,
}

/// <summary>The outcome of a solve. An x that it holds has been checked against the original data.</summary>
public sealed class Solution
{
    internal Solution(SolveStatus status) => Status = status;

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best x found, or null if the system is infeasible or the solve was stopped too early.</summary>
    public IReadOnlyList<double>? X { get; internal init; }

    /// <summary>The objective's value at <see cref="X"/>, if there are both.</summary>
    public double? Objective { get; internal init; }

    /// <summary>The value of each of the objective's priorities, of which <see cref="Objective"/> is the first.</summary>
    public IReadOnlyList<double>? Objectives { get; internal init; }

    /// <summary>
    /// No answer is better than this. It equals an optimal <see cref="Objective"/> that is attained, except that the interval
    /// search gives the bound that it proved. It is null if a stopped search has no finite one.
    /// </summary>
    public double? Bound { get; internal init; }

    /// <summary>
    /// The greatest solution, if no row needs a variable to be low and the solve was not stopped too early. With general
    /// constraints it is given only by a solve with no objective.
    /// </summary>
    public IReadOnlyList<double>? Greatest { get; internal init; }

    /// <summary>The least solution, if no row needs a variable to be high and the solve was not stopped too early.</summary>
    public IReadOnlyList<double>? Least { get; internal init; }

    /// <summary>
    /// The width found for the <see cref="Constraint.WithinLeast"/> constraints, rounded up at the twelfth decimal. It is 0 if
    /// they are consistent, and null if there are none or no width gives a solution.
    /// </summary>
    public double? Misfit { get; internal init; }

    /// <summary>The most by which <see cref="X"/> misses a row, beyond the row's width.</summary>
    public double? Residual { get; internal init; }

    /// <summary>The rows whose right-hand sides <see cref="X"/> misses by more than 1e-9, the largest miss first.</summary>
    public IReadOnlyList<MissedRow> Misses { get; internal init; } = [];

    /// <summary>The values that variables of <see cref="X"/> have stopped just short of, since a row would break there.</summary>
    public IReadOnlyList<Jump> Jumps { get; internal init; } = [];

    /// <summary>
    /// Whether the optimum is only approached, as variables tend to their <see cref="Jumps"/>. <see cref="Bound"/> is its limit.
    /// </summary>
    public bool IsUnattained { get; internal init; }

    /// <summary>
    /// Whether an operator is so steep at the answer that rounding it to the doubles of <see cref="X"/> takes a row outside the
    /// tolerance. <see cref="Residual"/> is then that of the answer before rounding.
    /// </summary>
    public bool IsSensitiveToRounding { get; internal init; }

    /// <summary>Why there is no solution, when the status is <see cref="SolveStatus.Infeasible"/>.</summary>
    public Infeasibility? Infeasibility { get; internal init; }

    /// <summary>The number of search nodes visited.</summary>
    public long Nodes { get; internal init; }

    /// <summary>
    /// For each priority that was proved, the kind of objective that it was solved as. That is general where the method for its
    /// <see cref="DombiFre.Solver.Objective.Structure"/> could prove nothing.
    /// </summary>
    [Experimental("FRE9001")]
    public IReadOnlyList<ObjectiveKind> SolvedAs { get; internal set; } = [];

    /// <summary>How the first priority was solved beside the general constraints.</summary>
    [Experimental("FRE9001")]
    public RowMethod RowMethod { get; internal set; }

    internal Point? Unrounded { get; init; }
}
