using DombiFre.Solver.Clauses;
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
    /// Values tie within 1e-12, and around a smooth optimum that lets x drift by a little more than its square root.
    /// </summary>
    public const double Drift = 1e-5;

    /// <summary>The gaps that a later priority is allowed: its own, and ten more for what the drift can change it by.</summary>
    public const double LaterGaps = 1 + (Drift / ProofGap.Share);

    /// <summary>
    /// Whether a point and a bound prove an optimum: the function is defined at the point, rounding leaves no doubt about its
    /// value, and the bound is below that value and within the gap of it.
    /// </summary>
    /// <param name="goal">The function.</param>
    /// <param name="x">The point.</param>
    /// <param name="bound">The bound.</param>
    /// <param name="gaps">How many times the gap is allowed.</param>
    public static bool IsOptimal(Goal goal, double[] x, double bound, double gaps = 1)
    {
        if (IsExact(goal, x, bound))
        {
            return true;
        }

        (double value, Interval range) = (goal.ValueAt(x), goal.EncloseAt(x));
        double gap = double.IsFinite(value) ? goal.Gap.At(value) : double.NaN;
        return range.Width <= BestPoint.WidestValue * gap && value - bound <= gaps * gap && bound - range.High <= 1e-3 * gap;
    }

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

        var space = new BoxProblem(problem.System, tape, value => value, problem.AllRows);
        double[] point = space.FromSystem(x);
        return space.MeetsRows(point) && new Poles(space.Tape).FallsWithoutLimit(point, space.SolutionsAround(point, stop), stop);
    }

    /// <summary>
    /// Whether a point owes its value to a tie that is none: nnz(x) is 1 at x = 1e-300, which adds nothing that shows to an
    /// earlier sum(x). Each variable that is just uphill of a level, an end or the start, for an earlier goal, is put back there.
    /// </summary>
    public static bool OwesToDrift(Problem problem, IEnumerable<Goal> earlier, double[] x)
    {
        (ClauseSystem system, Goal goal) = problem;
        double[] settled = [.. x];
        foreach (Tape tape in earlier.Select(each => each.Whole))
        {
            var enclosure = new Enclosure(tape);
            bool isDefined = !enclosure.Evaluate(Array.ConvertAll(tape.Variables, variable => (Interval)x[variable])).IsEmpty;
            foreach ((Interval slope, int j) in isDefined ? enclosure.Differentiate().ToArray().Zip(tape.Variables) : [])
            {
                settled[j] = system.Ladder(j).ToArray().Select(level => level.Value)
                    .Concat([system.Low[j], system.High[j], problem.Start[j]])
                    .Where(to => to != x[j] && Math.Abs(to - x[j]) < Drift && slope != Interval.Zero
                        && (Math.Sign(to - x[j]) * slope).High <= 0)
                    .DefaultIfEmpty(settled[j]).MinBy(to => Math.Abs(to - x[j]));
            }
        }

        double value = goal.ValueAt(x);
        return !settled.SequenceEqual(x) && system.Contains(settled)
            && !(goal.ValueAt(settled) <= value + Math.Max(LaterGaps * goal.Gap.At(value), Drift * Math.Abs(value)));
    }
}
