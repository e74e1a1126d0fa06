using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>
/// The cost of one variable, whose least value on any interval is known. Where the function dips between two doubles, as log x
/// does next to 0, the nearest double is given the bound of the dip, so that a least cost is always a true bound. It is for one
/// thread at a time.
/// </summary>
internal sealed class Curve
{
    /// <summary>A dip that is shallower than this is left out.</summary>
    public const double Negligible = 1e-100;

    // An affine function has no tape.
    private readonly Tape? tape;
    private readonly double[] values = [];
    private readonly double slope;
    private readonly double offset;
    private readonly int productSign;
    private readonly Dictionary<double, double>? dips;
    private readonly CostTable turns;

    private Curve(Expr term, Tape? tape, int productSign, double[] turningPoints, List<(Interval Piece, double Least)>? slivers)
    {
        this.productSign = productSign;
        if (tape is null)
        {
            double weights = 0;
            offset = Summands.Of(term, _ => true, (weight, _) => weights += weight);
            slope = weights;
        }
        else
        {
            (this.tape, values) = (tape, new double[tape.Length]);
        }

        foreach ((Interval piece, double least) in slivers ?? [])
        {
            double cost = CostOf(productSign > 0 ? Math.Max(least, 0) : least), atEnds = Math.Min(At(piece.Low), At(piece.High));
            HasDip |= cost < atEnds;
            if (cost < atEnds - (Terms.Rounding * Math.Abs(atEnds)) - Negligible)
            {
                (dips ??= [])[double.IsFinite(At(piece.High)) ? piece.High : piece.Low] = cost;
            }
        }

        turns = new CostTable(turningPoints, Array.ConvertAll(turningPoints, At));
    }

    /// <summary>The ends of the range, and points between such that the function is monotone from each to the next.</summary>
    public double[] Turns => turns.Points;

    /// <summary>Whether it may be lower between two doubles than at them, by however little.</summary>
    public bool HasDip { get; }

    /// <summary>Null if the function turns too often, or the work was stopped.</summary>
    /// <param name="term">The function.</param>
    /// <param name="range">The variable's range.</param>
    /// <param name="productSign">
    /// If it is not 0, the term is this sign times a factor, and costs the sign times its logarithm.
    /// </param>
    /// <param name="separatesFlats">Whether the turns must include where a monotone function becomes constant.</param>
    /// <param name="stop">Ends the work.</param>
    public static Curve? Of(Expr term, Interval range, int productSign, bool separatesFlats, Deadline stop)
    {
        if (term.IsAffine)
        {
            return new Curve(term, null, productSign, [range.Low, range.High], null);
        }

        var tape = new Tape(term);
        return TurningPoints.Find(tape, range, separatesFlats, stop, out var slivers) is { } points
            ? new Curve(term, tape, productSign, points, slivers)
            : null;
    }

    /// <summary>The cost, which is infinite only where there is none. One that overflows is the largest double.</summary>
    public double At(double x)
    {
        if (dips is not null && dips.TryGetValue(x, out double dip))
        {
            return dip;
        }

        double value = tape is null ? (slope * x) + offset : tape.Evaluate([x], values);
        if (productSign == 0 || tape is null || Math.Abs(value) is not (< Interval.Tiny or double.PositiveInfinity))
        {
            return CostOf(value);
        }

        // A factor such as x^400 may have underflowed, and still have a logarithm.
        var scaled = new Asymptotics(tape, tape.RangesAt([x]));
        Scaled whole = scaled.Evaluate() ? scaled[tape.Length - 1] : Interval.Zero;
        return whole.Factor.IsFinite && !whole.Factor.Contains(0)
            ? productSign * (whole with { Factor = whole.Factor.Abs }).LogOfConstant().Middle
            : CostOf(value);
    }

    /// <summary>The least cost between two points of the range, and where. Of equal costs the highest point wins.</summary>
    public (double Point, double Value) Least(double low, double high)
    {
        if (tape is null)
        {
            return slope > 0 ? (low, At(low)) : (high, At(high));
        }

        (double Point, double Value) best = turns.Cheapest(low, high);
        if (high < Turns[^1] && At(high) is var atHigh && atHigh <= best.Value)
        {
            best = (high, atHigh);
        }

        return At(low) is var atLow && atLow < best.Value ? (low, atLow) : best;
    }

    private double CostOf(double value) => double.IsNaN(value)
        ? double.PositiveInfinity
        : double.ClampNative(
            productSign == 0 ? value : productSign * Math.Log(Math.Abs(value)), double.MinValue, double.MaxValue);
}
