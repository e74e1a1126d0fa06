using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.IntervalMethod;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>The interval branch and bound, for any function.</summary>
internal sealed class GeneralMethod : Method
{
    public override bool Accepts(Problem problem) => problem.Held is [];

    public override SearchResult<double> Solve(Problem problem, SearchControl control)
    {
        Goal goal = problem.Goal;
        ClauseSystem system =
            problem.IsPlain && IsScaleFree(goal.Inner) ? ScaledUp(problem.System, goal.Inner.Variables) : problem.System;
        var space = new BoxProblem(system, goal.Inner, value => goal.CutoffFor(value), problem.Rows);
        return goal.OverInner(control, inner => new IntervalSearch(space, inner).Run(problem.Start));
    }

    /// <summary>Whether f(s x) = f(x) for every s &gt; 0, and f is undefined at 0, as c·x / norm(x) is.</summary>
    private static bool IsScaleFree(Tape tape)
    {
        // The d in f(s x) = s^d f(x), or NaN. The constant 0 has every degree, and is left out.
        var degrees = new double[tape.Length];
        static double Same(double a, double b) => Math.Abs(a - b) < 1e-14 ? a : double.NaN;
        for (int position = 0; position < tape.Length; position++)
        {
            Step step = tape.Steps[position];
            IEnumerable<double> Operands() =>
                step.Operands.Where(operand => tape.Nodes[operand].ConstantValue != 0).Select(operand => degrees[operand]);
            degrees[position] = step switch
            {
                { Operation: Operation.Variable } => 1,
                { Operation: Operation.Product } => Operands().Sum(),
                { Operation: Operation.Sum or Operation.Max, Offset: 0 } or { Function: Abs } =>
                    Operands().DefaultIfEmpty().Aggregate(Same),
                { Function: PowerFunction power } => power.Exponent * Operands().Sum(),
                { Function: Nonzero } => 0 * Operands().Sum(),
                _ => Operands().Aggregate(0.0, Same),
            };
        }

        return Same(0, degrees[^1]) == 0
            && double.IsNaN(tape.Evaluate(new double[tape.Variables.Length], new double[tape.Length]));
    }

    /// <summary>
    /// Any solution can be scaled up until a variable reaches its ceiling or a level that it must stay under. A clause that says
    /// so keeps the search away from 0, where intervals know nothing of such a function.
    /// </summary>
    private static ClauseSystem ScaledUp(ClauseSystem system, int[] variables)
    {
        double Limit(int variable) => system.Ladder(variable, isAtLeast: false).ToArray()
            .Select(level => level.Value).Where(value => value > 0).Append(system.High[variable]).Min();
        Literal[] clause =
            [.. variables.Where(variable => system.High[variable] > 0).Select(j => new Literal(j, true, Limit(j)))];
        return ClauseSystem.Of(system.Low, system.High, system.Clauses.Append(clause));
    }
}
