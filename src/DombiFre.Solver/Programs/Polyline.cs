using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Programs;

/// <summary>A continuous function of one variable that is straight between its points.</summary>
/// <param name="Points">The ends of the range, and the kinks between, rising.</param>
/// <param name="Values">The value at each.</param>
internal sealed record Polyline(double[] Points, double[] Values)
{
    /// <summary>Kinks that are closer than this are one.</summary>
    public const double Rounding = 1e-14;

    /// <summary>
    /// Null unless the function is made only of sums, maxima, absolute values and straight terms of compositions.
    /// </summary>
    public static Polyline? Of(Expr function, Interval range)
    {
        double[] ends = range.IsPoint ? [range.Low] : [range.Low, range.High];
        var identity = new Polyline(ends, ends);
        if (function.Operation == Operation.Variable)
        {
            return identity;
        }

        // A term of a composition is by far the commonest, and a large system has a million.
        if (function.AsInnerTerm is { } term)
        {
            bool IsInside(double kink) => kink > range.Low + Rounding && kink < range.High - Rounding;
            (double from, double to) = term.Rising;
            double[] points = (IsInside(from), IsInside(to) && to > from + Rounding) switch
            {
                (true, true) => [range.Low, from, to, range.High],
                (true, false) => [range.Low, from, range.High],
                (false, true) => [range.Low, to, range.High],
                _ => ends,
            };
            return term.IsPiecewiseLinear ? new Polyline(points, Array.ConvertAll(points, term.At)) : null;
        }

        Dictionary<Expr, Polyline> lines = [];
        foreach (Expr node in function.Nodes(node => node.Operation != Operation.Variable))
        {
            if (Apply(node, Array.ConvertAll(node.Operands, operand => lines.GetValueOrDefault(operand, identity)), ends)
                is not { } line)
            {
                return null;
            }

            lines[node] = line;
        }

        return lines[function];
    }

    /// <summary>The points of several, rising, with near ones merged.</summary>
    public static double[] Merged(IEnumerable<double> points)
    {
        double[] all = [.. points];
        Array.Sort(all);
        (int count, double last) = (1, all[^1]);
        foreach (double point in all)
        {
            if (point - all[count - 1] > Rounding)
            {
                all[count++] = point;
            }
        }

        all[count - 1] = count > 1 ? last : all[0];
        return all[..count];
    }

    public double SlopeOf(int piece) => (Values[piece + 1] - Values[piece]) / (Points[piece + 1] - Points[piece]);

    public double At(double x)
    {
        int found = Array.BinarySearch(Points, x), piece = Math.Clamp(~found - 1, 0, Math.Max(0, Points.Length - 2));
        return found >= 0 || Points.Length == 1
            ? Values[Math.Max(found, 0)]
            : Values[piece] + (SlopeOf(piece) * (x - Points[piece]));
    }

    private static Polyline? Apply(Expr node, Polyline[] operands, double[] ends)
    {
        Polyline Through(IEnumerable<double> kinks, Converter<double, double> at)
        {
            double[] points = Merged(kinks.Concat(ends));
            return new Polyline(points, Array.ConvertAll(points, at));
        }

        Polyline Greater(Polyline a, Polyline b)
        {
            Polyline difference = Through(a.Points.Concat(b.Points), x => a.At(x) - b.At(x));
            return Through(difference.Points.Concat(difference.Crossings(0)), x => Math.Max(a.At(x), b.At(x)));
        }

        return (node, operands) switch
        {
            ({ Operation: Operation.Sum, IsTotal: true } or { Operation: Operation.Sum, Operands: [_, ..] }, _) => Through(
                operands.SelectMany(operand => operand.Points),
                x => node.Offset + operands.Select((operand, i) => node.Weights[i] * operand.At(x)).Sum()),
            ({ Operation: Operation.Max }, _) => operands.Aggregate(Greater),
            ({ Function: Abs }, [var u]) => Through(u.Points.Concat(u.Zeros(node.Operands[0])), x => Math.Abs(u.At(x))),
            ({ Function: InnerTerm { IsPiecewiseLinear: true } term }, [var u]) when Array.TrueForAll(
                u.Values, Interval.Unit.Contains) =>
                Through(
                    [.. u.Points, .. u.Crossings(term.Rising.Low), .. u.Crossings(term.Rising.High)],
                    x => term.At(Interval.Unit.Clamp(u.At(x)))),
            _ => null,
        };
    }

    /// <summary>A Newton step on the function itself puts the zero of x - p at p exactly, which a count of it needs.</summary>
    private IEnumerable<double> Zeros(Expr function) => Crossings(0).Select(x =>
    {
        var tape = new Tape(function);
        int piece = Math.Max(0, Array.FindIndex(Points, point => point >= x) - 1);
        double step = tape.Evaluate([x], new double[tape.Length]) / SlopeOf(piece);
        return Math.Abs(step) < Rounding ? Math.Clamp(x - step, Points[0], Points[^1]) : x;
    });

    private IEnumerable<double> Crossings(double value)
    {
        for (int piece = 0; piece + 1 < Points.Length; piece++)
        {
            if (Math.Sign(Values[piece] - value) * Math.Sign(Values[piece + 1] - value) < 0)
            {
                // Measured from 0, so that min(a, x) has its kink at a exactly.
                double slope = SlopeOf(piece);
                yield return Math.Clamp(
                    (value - (Values[piece] - (slope * Points[piece]))) / slope, Points[piece], Points[piece + 1]);
            }
        }
    }
}
