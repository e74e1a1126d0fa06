using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Separable;

/// <summary>
/// Cuts a function of one variable into pieces, on each of which it is monotone, undefined, or constant but for rounding. So its
/// least value on any interval is at an end or at one of the cuts.
/// </summary>
internal sealed class TurningPoints
{
    // Beyond this the function turns too often, as sin(1/x) does, or its enclosures are too loose.
    private const int MostPieces = 20_000;
    private const double Negligible = 1e-12;

    private readonly Tape tape;
    private readonly Enclosure enclosure;
    private readonly Enclosure atPoint;
    private readonly bool separatesFlats;
    private readonly List<(Interval Piece, double Least)> slivers = [];
    private TaylorBound? taylor;

    private TurningPoints(Tape tape, bool separatesFlats)
    {
        (this.tape, enclosure, atPoint) = (tape, new Enclosure(tape), new Enclosure(tape));

        // A function without a kink or a jump is flat everywhere or nowhere.
        this.separatesFlats = separatesFlats && Array.Exists(
            tape.Steps, step => step.Operation == Operation.Max || step.Function is Abs or { HasFlats: true });
    }

    private enum Trend
    {
        Unknown,
        Rising,
        Falling,
        Constant,
        Negligible,
        Undefined,
    }

    /// <summary>The cuts in rising order, with the ends of the range, or null if there are too many or it was stopped.</summary>
    /// <param name="tape">The function.</param>
    /// <param name="range">The variable's range.</param>
    /// <param name="separatesFlats">Whether also to cut where a monotone function becomes constant.</param>
    /// <param name="stop">Ends the work.</param>
    /// <param name="slivers">
    /// The pieces next to 0 or at a pole that are too thin to cut, each with a bound. The function may be lower there than at any
    /// double.
    /// </param>
    public static double[]? Find(
        Tape tape, Interval range, bool separatesFlats, Deadline stop, out List<(Interval Piece, double Least)> slivers)
    {
        var search = new TurningPoints(tape, separatesFlats);
        slivers = search.slivers;
        return range.IsPoint ? [range.Low] : search.Find(range, stop);
    }

    private double[]? Find(Interval range, Deadline stop)
    {
        Stack<(Interval Piece, int Depth)> pending = [];
        double end = range.High;
        foreach (double point in Breakpoints.Of(tape)[0].Where(point => point > range.Low && point < range.High).Reverse())
        {
            pending.Push((new Interval(point, end), 0));
            end = point;
        }

        pending.Push((new Interval(range.Low, end), 0));
        List<double> cuts = [];
        Trend last = Trend.Unknown;
        for (int pieces = 0; pending.TryPop(out var next); pieces++)
        {
            if (pieces > MostPieces || stop.HasPassed)
            {
                return null;
            }

            (Interval piece, int depth) = next;
            Trend trend = TrendOn(piece, out double turn);
            if (trend == Trend.Negligible && !piece.HasInside && (enclosure.HasPole || piece.Low == 0))
            {
                slivers.Add((piece, enclosure.Ranges[^1].Low));
            }

            if (trend == Trend.Unknown)
            {
                // The secant method finds a smooth turn at once, and halving between its steps guards against the rest.
                double cut = depth % 2 == 0 && turn > piece.Low && turn < piece.High && turn > Interval.Tiny
                    ? turn
                    : piece.SplitPoint;
                pending.Push((piece with { Low = cut }, depth + 1));
                pending.Push((piece with { High = cut }, depth + 1));
            }
            else if (trend != last || trend == Trend.Negligible)
            {
                cuts.Add(piece.Low);
                last = trend;
            }
        }

        return [.. cuts, range.High];
    }

    /// <summary>A piece in which the slope changes sign is unknown, however little the function varies on it.</summary>
    private Trend TrendOn(Interval piece, out double turn)
    {
        turn = double.NaN;
        Interval values = enclosure.Evaluate([piece]);
        if (values.IsEmpty || !enclosure.IsDefined)
        {
            return values.IsEmpty ? Trend.Undefined : piece.HasInside ? Trend.Unknown : Trend.Negligible;
        }

        if (TrendOf(enclosure.Differentiate()[0]) is not Trend.Unknown and var trend)
        {
            return trend;
        }

        if (!piece.HasInside || !double.IsNaN(turn = TurnIn(piece)))
        {
            return piece.HasInside ? Trend.Unknown : Trend.Negligible;
        }

        taylor ??= new TaylorBound(tape);
        taylor.Expand(enclosure, [piece]);
        Interval slope = taylor.Gradient[0], middle = atPoint.Evaluate([piece.Middle]);
        double variation = Math.Min(values.Width, slope.Magnitude * piece.Width);

        // At a jump the rounding error is the size of the jump.
        double noise = (Negligible * middle.Magnitude) + (slope.IsFinite ? 4 * middle.Width : 0);
        return TrendOf(slope) is not Trend.Unknown and var refined ? refined
            : variation <= noise ? Trend.Negligible
            : Trend.Unknown;
    }

    private Trend TrendOf(Interval slope) => slope switch
    {
        { Low: 0, High: 0 } => Trend.Constant,
        { Low: 0 } or { High: 0 } when separatesFlats => Trend.Unknown,
        { Low: >= 0 } => Trend.Rising,
        { High: <= 0 } => Trend.Falling,
        _ => Trend.Unknown,
    };

    /// <summary>
    /// Where the secant of the slope crosses 0, or NaN unless the function falls at one end and rises at the other.
    /// </summary>
    private double TurnIn(Interval piece)
    {
        Interval SlopeAt(double point) => atPoint.Evaluate([point]).IsEmpty ? Interval.Empty : atPoint.Differentiate()[0];
        Interval left = SlopeAt(piece.Low), right = SlopeAt(piece.High);
        return (left.High < 0 && right.Low > 0) || (left.Low > 0 && right.High < 0)
            ? piece.Low + (piece.Width * (left.Middle / (left.Middle - right.Middle)))
            : double.NaN;
    }
}
