using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Operators;

namespace DombiFre.Solver.Methods;

/// <summary>
/// A threshold is rounded: 0.49 / 0.7 is not quite 0.7. That matters where the objective jumps or ends, as nnz(x - 0.7) does, so
/// a threshold or an answer within rounding of such a point is moved onto it.
/// </summary>
internal sealed class Alignment(Objective objective)
{
    // A few roundings of a number below 1. Near 0, where thresholds are more exact, it is also limited by their size.
    private const double Reach = 5e-16;
    private const double RelativeReach = 1e-12;

    private readonly ILookup<int, double> breakpoints = objective.Priorities.Select(priority => priority.Tape).OfType<Tape>()
        .SelectMany(tape => tape.Variables.Zip(Breakpoints.Of(tape, edgesOnly: true)))
        .SelectMany(each => each.Second.Select(point => (Variable: each.First, Point: point)))
        .ToLookup(each => each.Variable, each => each.Point);

    /// <summary>The system itself if no threshold moves.</summary>
    public ClauseSystem Of(ClauseSystem system)
    {
        if (breakpoints.Count == 0)
        {
            return system;
        }

        double Aligned(double value, int variable) => Nearest(value, variable, Reach);
        Literal AlignedLiteral(Literal literal) => literal with { Level = Aligned(literal.Level, literal.Variable) };

        double[] low = [.. system.Low.Select(Aligned)], high = [.. system.High.Select(Aligned)];
        bool moves = !low.SequenceEqual(system.Low) || !high.SequenceEqual(system.High);
        foreach (Level level in system.Levels)
        {
            moves |= Aligned(level.Value, level.Variable) != level.Value;
        }

        return moves
            ? ClauseSystem.Of(low, high, system.Clauses.Select(clause => Array.ConvertAll(clause, AlignedLiteral)))
            : system;
    }

    /// <summary>
    /// An implication counts its jump as reached from within rounding of it, and a search ends at the edge of that. This is the
    /// solution on the jumps themselves, or null if there is no other.
    /// </summary>
    public double[]? OntoJumps(double[] x, ClauseSystem system) =>
        breakpoints.Count > 0
            && x.Select((value, variable) => Nearest(value, variable, 2 * Implication.Rounding)).ToArray() is var moved
        && !moved.SequenceEqual(x) && system.Contains(moved) ? moved : null;

    private double Nearest(double value, int variable, double reach) =>
        breakpoints[variable].FirstOrDefault(point => Math.Abs(point - value) <= Math.Min(reach, RelativeReach * point), value);
}
