using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Objectives.Structure;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>
/// Minimises a ratio N / D of two separable sums, where D is never negative (Dinkelbach, Management Science 13, 1967). The ratio
/// is at least q wherever N - qD is not negative, and that is separable. Each minimum below 0 gives a better point and a lower q.
/// It gives up where a point at which D is 0, or a term that turns too often, stands in the way.
/// </summary>
internal sealed class RatioMethod : Method
{
    public override bool Accepts(Problem problem) => problem is { IsPlain: true, Goal.Parts.Ratio: not null };

    public override SearchResult<double> Solve(Problem problem, SearchControl control) =>
        problem.Goal.OverInner(control, inner => Descend(problem, inner));

    private static SearchResult<double> Descend(Problem problem, SearchControl control)
    {
        (var system, Goal goal) = problem;
        Ratio ratio = goal.Parts.Ratio!;
        Interval RangeOf(Expr expression) => Enclosure.RangeOf(new Tape(expression), system.Low, system.High);
        double leastDenominator = RangeOf(ratio.Denominator).Low, bound = RangeOf(goal.Parts.Inner).Low;
        (double[] best, long nodes) = (problem.Start, 0);
        while (goal.Inner.ValueAt(best) is var value && goal.CutoffFor(value, share: 1e-3) is var q && double.IsFinite(q))
        {
            // Where D vanishes, the slightest dip in N - qD may be any fall in the ratio.
            Decomposition parts = Recogniser.AsSum(Decomposition.Whole(ratio.Numerator - (q * ratio.Denominator)))!;
            if (Terms.Of(parts, system, separatesFlats: false, control.Stop) is not { } terms
                || (terms.HasDip && leastDenominator < 1e-50))
            {
                break;
            }

            double BoundFrom(double least) =>
                least >= 0 ? q : leastDenominator > 0 ? Math.Max(bound, (q + (least / (Interval)leastDenominator)).Low) : bound;
            SearchResult<double> step = Postsolve.OfValues<double>(_ => value, BoundFrom)
                .Run(control.After(nodes), inner => SumSearch.Solve(system, terms, 0, inner));
            double[]? better = step.Best is { } x && goal.Inner.ValueAt(x) < value ? x : null;
            (best, bound, nodes) = (better ?? best, step.Bound, nodes + step.Nodes);
            if (!step.IsProved || bound >= q)
            {
                return new(step.Status, best, bound, nodes);
            }

            if (better is null)
            {
                break;
            }
        }

        return new(SearchStatus.Unproved, best, double.IsNaN(bound) ? double.NegativeInfinity : bound, nodes);
    }
}
