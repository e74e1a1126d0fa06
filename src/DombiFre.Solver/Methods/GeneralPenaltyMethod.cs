using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.IntervalMethod;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>
/// For any functions. Around a smooth optimum no weight is exact, but what the goal gains by leaving it shrinks as the weight
/// grows, until it is within the gap and the start stands.
/// </summary>
internal sealed class GeneralPenaltyMethod : PenaltyMethod
{
    // What an earlier function may lose, relative to its size, and still count as optimal.
    private const double Rounding = 1e-12;

    protected override bool AddsTotals => false;

    public override bool Accepts(Problem problem) => true;

    protected override double SizeAt(Goal goal, double[] x) =>
        goal.InnerGap.At(ValueAt(goal, x) is var value && double.IsFinite(value) ? value : 0) / ProofGap.Share;

    protected override double Tolerance(Goal goal, double[] x)
    {
        double value = ValueAt(goal, x), size = SizeAt(goal, x), whole = goal.Parts.Outer.At(value);
        double tolerance = Math.Max(Rounding * size, 8 * Interval.Ulp * Math.Abs(value));

        // An outer function, such as a root near 0, can make much of a small loss.
        return goal.Parts.Outer.At(value + tolerance) - whole <= goal.Gap.At(whole)
            ? tolerance
            : Rounding * Math.Max(Rounding * size, Math.Abs(value));
    }

    protected override double Raised(double weight, double breakEven) => 100 * weight;

    protected override SearchResult<double> Minimize(Problem problem, double[] weights, double floor, SearchControl control)
    {
        (var system, Goal goal) = problem;
        double[] x = problem.Start, values = [.. problem.Held.Select(held => ValueAt(held, x))];
        Expr inner = Enclosure.RangeOf(goal.Inner, system.Low, system.High).Low < floor
            ? Expr.Max(goal.Parts.Inner, floor)
            : goal.Parts.Inner;
        var tape = new Tape(
            Simplifier.Simplify(
                inner + Expr.WeightedSum(weights, problem.Held.Select((held, k) => held.Parts.Inner - values[k]))));

        // Half the gap is for the search and half for preferring the start. Neither can be less than the penalty's rounding.
        double noise = 64 * Interval.Ulp * weights.Zip(values, (weight, value) => weight * Math.Abs(value)).Sum();
        double Cutoff(double value) => Math.Min(goal.CutoffFor(value, share: 0.49), value - noise);
        SearchResult<double> result = new IntervalSearch(new BoxProblem(system, tape, Cutoff, problem.Rows), control).Run(x);
        bool startStands = result is { IsProved: true, Best: { } best } && tape.ValueAt(best) >= Cutoff(tape.ValueAt(x))
            && double.IsFinite(result.Bound);
        return startStands ? result with { Best = x } : result;
    }
}
