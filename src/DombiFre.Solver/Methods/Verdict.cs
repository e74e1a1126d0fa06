using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.IntervalMethod;
using DombiFre.Solver.Objectives.Separable;

namespace DombiFre.Solver.Methods;

/// <summary>
/// The checks behind "optimal" and "unbounded". They read the function as it was given, and none of its structure.
/// </summary>
internal static class Verdict
{
    /// <summary>
    /// Whether a point and a bound prove an optimum: the function is defined at the point, rounding leaves no doubt about its
    /// value, and the bound is below that value and within the gap of it.
    /// </summary>
    /// <param name="goal">The function.</param>
    /// <param name="x">The point.</param>
    /// <param name="bound">The bound.</param>
    /// <param name="gaps">How many times the gap is allowed.</param>
    public static bool IsOptimal(Goal goal, double[] x, double bound, double gaps = 1) =>
        IsExact(goal, x, bound)
        || (goal.ValueAt(x) is var value && double.IsFinite(value) && goal.EncloseAt(x) is { IsFinite: true } range
            && gaps * goal.Gap.At(value) is var gap && range.Width <= gap && value - bound <= gap
            && bound - range.High <= 1e-3 * gap);

    /// <summary>The same to the gap of the covering searches, at which the value itself is given as the bound.</summary>
    public static bool IsExact(Goal goal, double[] x, double bound)
    {
        // The bound of a linear function allows for rounding in all its costs, however they cancel.
        double value = goal.ValueAt(x), size = Math.Abs(value);
        for (int variable = 0; goal.Objective.IsLinear && variable < x.Length; variable++)
        {
            size += Math.Abs(goal.Objective.CostToMinimize(variable));
        }

        double gap = 2 * SumSearch.Gap * size;
        Interval range = goal.Objective.IsLinear ? value : goal.EncloseAt(x);
        return double.IsFinite(value) && range.Width <= gap && range.Low - gap <= bound && bound <= range.High + gap;
    }

    /// <summary>
    /// Whether the goal can be proved to fall without limit from a solution, leaving the held goals as they are.
    /// </summary>
    public static bool IsUnbounded(Problem problem, double[] x, Deadline stop)
    {
        Tape tape = problem.Goal.Whole;
        if (tape.Nodes[^1].IsTotal || problem.Held.Any(held => !(held.ValueAt(x) <= held.ValueAt(problem.Start))))
        {
            return false;
        }

        var space = new BoxProblem(problem.System, tape, value => value);
        double[] point = space.FromSystem(x), low = [.. x], high = [.. x];
        Interval[] box = space.BoxAround(point);
        bool IsConstant(Goal held) => new Enclosure(held.Whole) is var enclosure
            && !enclosure.Evaluate(Array.ConvertAll(held.Whole.Variables, j => new Interval(low[j], high[j]))).IsEmpty
            && enclosure.IsDefined && enclosure.Differentiate().ToArray().Zip(held.Whole.Variables)
                .All(each => each.First == Interval.Zero || low[each.Second] == high[each.Second]);

        // Variables are set free one at a time, for as long as the held goals stay constant.
        foreach ((int index, int variable) in tape.Variables.Index())
        {
            (low[variable], high[variable]) = box[index];
            if (problem.Held.Count > 0 && (stop.HasPassed || !problem.Held.All(IsConstant)))
            {
                (low[variable], high[variable], box[index]) = (x[variable], x[variable], x[variable]);
            }
        }

        return new Poles(tape).FallsWithoutLimit(point, box, stop);
    }
}
