using System.Diagnostics.CodeAnalysis;

namespace DombiFre.Solver.Covering.Tree;

/// <summary>The best solution known, and what another would have to cost to be worth finding.</summary>
internal sealed class Incumbent
{
    // Covers the rounding of the cost and of the cutoff itself.
    private const double LastBits = 1e-15;

    private readonly ReadOnlyMemory<double> costs;
    private readonly Func<List<int>, CostedSet> trim;
    private readonly double gap;
    private readonly double noise;

    /// <param name="costs">The costs that a solution's is a sum of.</param>
    /// <param name="gap">The share of the cost that is not worth saving.</param>
    /// <param name="trim">Drops what a feasible solution can do without.</param>
    /// <param name="first">Any solution.</param>
    public Incumbent(ReadOnlyMemory<double> costs, double gap, Func<List<int>, CostedSet> trim, CostedSet first)
    {
        (this.costs, this.gap, this.trim, noise) = (costs, gap, trim, Math.Min(CostStep.Noise, gap / 2));
        Step = CostStep.Of(costs.Span, noise);
        Accept(first);
    }

    /// <summary>What all costs are multiples of, or 0.</summary>
    public double Step { get; }

    public CostedSet Best { get; private set; }

    /// <summary>A node whose bound is above this holds no solution that is cheaper than the best by more than the gap.</summary>
    public double Cutoff { get; private set; }

    /// <summary>A cost that was summed plainly is worth offering up to this.</summary>
    public double LooseCutoff => Cutoff * (1 + 1e-12);

    public Incumbent Copy() => (Incumbent)MemberwiseClone();

    /// <summary>Offers a feasible solution, which may have something to spare.</summary>
    public void Offer(List<int> items) => Offer(trim(items));

    public void Offer(CostedSet solution)
    {
        if (solution.IsCheaperThan(Best, costs.Span))
        {
            Accept(solution);
        }
    }

    /// <summary>What no solution costs less than, given the least bound of the nodes that are still open.</summary>
    public double GlobalBound(double openBound)
    {
        double allowance = 1 - (4 * noise) - LastBits;
        double rounded = Step > 0 ? Math.Ceiling(openBound * allowance / Step) * Step : 0;
        return Math.Max(0, Math.Min(Math.Max(openBound, rounded), Best.Cost * (1 - gap)) * allowance);
    }

    [MemberNotNull(nameof(Best))]
    private void Accept(CostedSet solution)
    {
        double cost = solution.Cost, saving = Math.Max(gap * cost, Step - (4 * noise * cost));
        (Best, Cutoff) = (solution, cost > 0 ? cost - saving + (LastBits * cost) : double.MinValue);
    }
}
