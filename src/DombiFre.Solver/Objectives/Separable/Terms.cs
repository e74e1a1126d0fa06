using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.Structure;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>
/// The functions of one variable that make up a separable or minimax objective, as costs over a system's box. The cost of a
/// factor is its logarithm, so that costs always add up, or else the greatest counts.
/// </summary>
internal sealed class Terms
{
    /// <summary>Costs that differ by less than this, relative to their size, are equal but for rounding.</summary>
    public const double Rounding = 1e-12;

    // Costs are cut off at this size, so that their sums stay finite.
    private const double Largest = 1e120;

    private readonly Decomposition parts;
    private readonly Curve?[] curves;

    // The whole function, of a total.
    private readonly OuterFunction outer;

    // The size at which costs are cut off. For a product it stands for the logarithm of 0, and outweighs the rest together.
    private readonly double largest = Largest;

    private Terms(Decomposition parts, Curve?[] curves)
    {
        (this.parts, this.curves, outer) = (parts, curves, parts.Outer);
        if (parts.ProductSign != 0)
        {
            double deepest = curves.OfType<Curve>()
                .SelectMany(curve => curve.Turns.Append(Math.Max(curve.Turns[0], Interval.Tiny)).Select(curve.At))
                .Select(Math.Abs).Where(size => size < Largest).Append(750).Max();
            (outer, largest) =
                (outer.OfLogarithm(parts.ProductSign), (4 * deepest * (curves.Length + 1)) + (4 * Math.Abs(Constant)));
        }
    }

    public bool IsMinimax => parts.Kind == ObjectiveKind.Minimax;

    /// <summary>What the costs are added to, or the least that their maximum can be.</summary>
    public double Constant => parts.ProductSign == 0 ? parts.Constant : parts.ProductSign * parts.Constant;

    /// <inheritdoc cref="Curve.HasDip"/>
    public bool HasDip => Array.Exists(curves, curve => curve is { HasDip: true });

    /// <summary>Null if the objective has no terms, or a term turns too often, or the work was stopped.</summary>
    public static Terms? Of(Decomposition parts, ClauseSystem system, bool separatesFlats, Deadline stop)
    {
        var curves = new Curve?[system.VariableCount];
        foreach ((int variable, Expr term) in parts.Terms)
        {
            var range = new Interval(system.Low[variable], system.High[variable]);
            if ((curves[variable] = Curve.Of(term, range, parts.ProductSign, separatesFlats, stop)) is null)
            {
                return null;
            }
        }

        return parts.Kind is ObjectiveKind.General or ObjectiveKind.Fractional ? null : new Terms(parts, curves);
    }

    /// <summary>
    /// The values that a variable may need to take, rising: the ends of its range, its levels, and where any of these terms turn.
    /// </summary>
    public static double[] Candidates(ClauseSystem system, int variable, IEnumerable<Terms> objectives, double current)
    {
        var range = new Interval(system.Low[variable], system.High[variable]);
        List<double> points =
            [range.Low, range.High, current, .. objectives.SelectMany(terms => terms.curves[variable]?.Turns ?? [])];
        foreach (Level level in system.Ladder(variable))
        {
            points.Add(level.Value);
        }

        points.Sort();
        return [.. points.Where((point, i) => range.Contains(point) && (i == 0 || point != points[i - 1]))];
    }

    public bool Has(int variable) => curves[variable] is not null;

    /// <summary>The cost, which is infinite where it is undefined.</summary>
    public double CostAt(int variable, double x) => curves[variable] is { } curve ? CostOf(curve.At(x)) : NoCost;

    /// <inheritdoc cref="CheapestPoint"/>
    public (double Point, double Cost) Cheapest(int variable, double low, double high) =>
        curves[variable]?.Least(low, high) is (double point, double value) ? (point, CostOf(value)) : (high, NoCost);

    /// <summary>The point of the box at which each variable is at its cheapest, whatever the clauses are.</summary>
    public double[] CheapestIn(ClauseSystem system) =>
        [.. system.Low.Select((low, variable) => Cheapest(variable, low, system.High[variable]).Point)];

    /// <summary>The constant and the costs together.</summary>
    public double TotalAt(double[] x) => IsMinimax ? CostsAt(x).Append(Constant).Max() : CostsAt(x).Sum() + Constant;

    /// <summary>By how much another total may exceed that at a point, and be equal to it but for rounding.</summary>
    public double ToleranceAt(double[] x) => (Rounding * MagnitudeAt(x)) + 1e-100;

    /// <summary>The sum of the costs' sizes.</summary>
    public double MagnitudeAt(double[] x) => CostsAt(x).Sum(Math.Abs);

    /// <summary>Whether this is a product that is 0 at a point, which its other factors then do not change.</summary>
    public bool VanishesAt(double[] x) => parts.ProductSign != 0 && CostsAt(x).Any(IsZeroFactor);

    public bool IsZeroFactor(double cost) => cost == -parts.ProductSign * largest;

    /// <summary>The whole function's value, from a total.</summary>
    public double ValueOf(double total) => IsZeroProduct(total) ? parts.Outer.At(0) : outer.At(total);

    /// <summary>A bound on the whole function, from one on the total.</summary>
    public double BoundOf(double total) =>
        IsZeroProduct(total) ? parts.Outer.Bound(0)
        : total <= -0.5 * largest ? parts.Outer.Bound(double.NegativeInfinity)
        : parts.ProductSign != 0 ? outer.Bound(total - (Rounding * (1 + Math.Abs(total))))
        : outer.Bound(outer.IsAffine ? total : total - (curves.Length * Curve.Negligible));

    private double NoCost => IsMinimax ? double.MinValue : 0;

    private IEnumerable<double> CostsAt(double[] x) => parts.Terms.Keys.Select(variable => CostAt(variable, x[variable]));

    private bool IsZeroProduct(double total) => -parts.ProductSign * total > 0.5 * largest;

    private double CostOf(double cost) => double.IsInfinity(cost) ? cost : double.ClampNative(cost, -largest, largest);
}
