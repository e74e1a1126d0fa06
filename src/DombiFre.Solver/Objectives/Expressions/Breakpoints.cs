using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>
/// The values of single variables at which an expression plainly has a kink, a jump or a pole, as |x - 0.3| has. Halving would
/// take fifty steps to find each.
/// </summary>
internal static class Breakpoints
{
    /// <summary>For each variable of the tape, in rising order.</summary>
    /// <param name="tape">The expression.</param>
    /// <param name="edgesOnly">Leaves out the kinks, where a tiny move of x is a tiny move of the value.</param>
    public static double[][] Of(Tape tape, bool edgesOnly = false)
    {
        var found = new SortedSet<double>?[tape.Variables.Length];
        void AddWhere(int position, double value)
        {
            if (tape.Steps[position] is { Operation: Operation.Sum, Operands: [int only] } line)
            {
                (position, value) = (only, (value - line.Offset) / line.Weights[0]);
            }

            if (position < found.Length && value is >= 0 and <= 1)
            {
                (found[position] ??= []).Add(Math.Abs(value));
            }
        }

        foreach (Step step in tape.Steps.AsSpan(found.Length))
        {
            if (edgesOnly && (step.Function is null or Abs || (step.Function is InnerTerm term && !term.JumpsIn(Interval.Unit))))
            {
                continue;
            }

            if (step.Function?.Breakpoint is { } argument)
            {
                AddWhere(step.Operands[0], argument);
            }
            else if (step is { Operation: Operation.Max, Operands: [int varying, int last] } && tape.Nodes[last].IsConstant)
            {
                AddWhere(varying, tape.Nodes[last].Offset);
            }
        }

        return Array.ConvertAll(found, points => points?.ToArray() ?? []);
    }
}
