using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// Proves that a function is unbounded below, by its limit along a segment of solutions. Either the segment ends where some
/// affine steps are exactly 0, or a continuous step changes sign on it. Those steps are then multiples of a t that tends to 0,
/// and <see cref="Asymptotics"/> gives the function's order in t. Which segments are tried is a guess; what is concluded is not.
/// </summary>
internal sealed class Poles(Tape tape)
{
    private const long MostWork = 20_000_000;
    private const double Close = 1e-6;

    private readonly Enclosure enclosure = new(tape);
    private readonly int count = tape.Variables.Length;
    private long work;

    /// <summary>False means only that no proof was found.</summary>
    /// <param name="point">Where the segments start.</param>
    /// <param name="box">A box that holds the point, and only solutions.</param>
    /// <param name="stop">Ends the work.</param>
    public bool FallsWithoutLimit(double[] point, Interval[] box, Deadline stop)
    {
        if (enclosure.Evaluate(box).Low != double.NegativeInfinity || !enclosure.HasPole)
        {
            return false;
        }

        enclosure.TraceDomain();
        bool[] mayMatter = [.. enclosure.AffectsDomain];
        double[] start = point[..count], zeros = NearestZeros(start, box, mayMatter);
        int[] movers = [.. Enumerable.Range(0, count).Where(j => mayMatter[j]).OrderBy(j => Math.Abs(zeros[j] - start[j]))];
        double[] Moved(int variable, double to) => [.. start[..variable], to, .. start[(variable + 1)..]];

        work = 0;
        return FallsTowards(start, zeros)
            || FallsTowards(start, [.. start.Zip(zeros, (from, to) => Math.Abs(to - from) < Close ? to : from)])
            || movers.TakeWhile(_ => work < MostWork && !stop.HasPassed).Any(j =>
                new[] { zeros[j], box[j].Low, box[j].High }.Distinct()
                    .Any(to => FallsTowards(start, Moved(j, to)) || FallsBetween(start, Moved(j, to), mayMatter)));
    }

    private static int SignOf(Interval range) => range.Low > 0 ? 1 : range.High < 0 ? -1 : 0;

    /// <summary>For each variable that may matter, the nearest end of its range or zero of an affine step in it alone.</summary>
    private double[] NearestZeros(double[] point, Interval[] box, bool[] mayMatter)
    {
        double[] zeros = [.. point.Select((x, j) => !mayMatter[j] ? x : x < box[j].Middle ? box[j].Low : box[j].High)];
        for (int position = count; position < tape.Length; position++)
        {
            if (mayMatter[position] && tape.Steps[position] is { Operation: Operation.Sum, Operands: [int j] } line && j < count
                && -line.Offset / line.Weights[0] is var zero && box[j].Contains(zero)
                && Math.Abs(zero - point[j]) < Math.Abs(zeros[j] - point[j]))
            {
                zeros[j] = Math.Abs(zero);
            }
        }

        return zeros;
    }

    private Interval[] RangesOn(double[] one, double[] other)
    {
        work += tape.Size;
        enclosure.EvaluatePlainly([.. one.Zip(other, (a, b) => ((Interval)a).Hull(b))]);
        return [.. enclosure.Ranges];
    }

    /// <summary>Along end + t · (start - end), an affine step that is 0 at the end is t times its value at the start.</summary>
    private bool FallsTowards(double[] start, double[] end)
    {
        double[] beside = [.. end.Zip(start, (to, from) => ((Interval)to).Hull(from).Clamp(
            to == 0 ? 1e-100 : from > to ? Math.BitIncrement(to) : Math.BitDecrement(to)))];
        Interval[] atStart = RangesOn(start, start), atEnd = RangesOn(end, end);
        var limit = new Asymptotics(tape, RangesOn(end, beside), inLimit: true);
        for (int position = 0; position < tape.Length; position++)
        {
            if (tape.Nodes[position].IsAffine && atEnd[position] == Interval.Zero && SignOf(atStart[position]) != 0)
            {
                limit.Give(position, atStart[position]);
            }
        }

        return Falls(limit);
    }

    /// <summary>A continuous step that changes sign, or reaches 0, takes every small value on the way.</summary>
    private bool FallsBetween(double[] start, double[] end, bool[] mayMatter)
    {
        Interval[] atStart = RangesOn(start, start), atEnd = RangesOn(end, end);
        for (int position = count; position < tape.Length && work < MostWork; position++)
        {
            int sign = SignOf(atStart[position]);
            bool crosses = SignOf(atEnd[position]) == -sign;
            if (!mayMatter[position] || sign == 0 || !(crosses || atEnd[position] == Interval.Zero))
            {
                continue;
            }

            double[] near = LastWithSign(position, sign, start, end);
            double[] far = crosses ? LastWithSign(position, -sign, end, near) : end;
            foreach (int side in crosses ? [sign, -sign] : new[] { sign })
            {
                var limit = new Asymptotics(tape, RangesOn(near, far), inLimit: true);
                limit.Give(position, side);
                if (IsContinuous(position) && Falls(limit))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Bisects for a point as far from the start as can be found, at which a step certainly has its sign.</summary>
    private double[] LastWithSign(int position, int sign, double[] start, double[] end)
    {
        for (int halvings = 0; halvings < 55 && work < MostWork; halvings++)
        {
            double[] middle = [.. start.Zip(end, (a, b) => a + (0.5 * (b - a)))];
            (start, end) = SignOf(RangesOn(middle, middle)[position]) == sign ? (middle, end) : (start, middle);
        }

        return start;
    }

    /// <summary>Whether a step is defined and continuous on the box that was last enclosed.</summary>
    private bool IsContinuous(int last)
    {
        var isBroken = new bool[last + 1];
        for (int position = count; position <= last; position++)
        {
            Step step = tape.Steps[position];
            isBroken[position] = Array.Exists(step.Operands, operand => isBroken[operand]) || enclosure.IsPartial(step)
                || step.Function?.JumpsIn(enclosure.Ranges[step.Operands[0]]) == true || step.Composition?.Inner.CanJump == true;
        }

        return !isBroken[last];
    }

    private bool Falls(Asymptotics limit)
    {
        work += 4 * tape.Size;
        return limit.Evaluate() && limit.IsDefined && limit[tape.Length - 1] is { Order.Grows: true, Factor.High: < 0 };
    }
}
