using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>
/// McCormick's convex relaxation of a tape over a box, and its subgradients (Mitsos, Chachuat and Barton, SIAM J. Optim. 20,
/// 2009). A forward pass picks a plane below and one above each step, and a backward pass substitutes them. The error shrinks
/// with the square of the box's width, and is 0 for an expression built as convex functions are.
/// </summary>
internal sealed class McCormickRelaxation(Enclosure enclosure)
{
    private readonly Tape tape = enclosure.Tape;
    private readonly (Envelope Below, Envelope Above)[] envelopes = new (Envelope, Envelope)[enclosure.Tape.Length];
    private readonly (Plane Below, Plane Above)[] planes = new (Plane, Plane)[enclosure.Tape.Length];

    private readonly EuclideanNorm?[] norms =
        [.. Enumerable.Range(0, enclosure.Tape.Length).Select(position => EuclideanNorm.At(enclosure.Tape, position))];

    private readonly MaxEnvelope maxEnvelope = new();

    // What the relaxation knows of each step's value at the point.
    private readonly Interval[] reach = new Interval[enclosure.Tape.Length];
    private readonly double[] weights = new double[enclosure.Tape.Length];
    private double roundingError;

    /// <summary>Starts on the box that the enclosure has just differentiated.</summary>
    public void Prepare()
    {
        for (int position = tape.Variables.Length; position < tape.Length; position++)
        {
            if (tape.Steps[position] is { Function: { } function } step)
            {
                Interval domain = enclosure.Argument(step), slope = enclosure.Slopes[position], bend = function.Curvature(domain);
                envelopes[position] = (new(function, 1, domain, slope, bend), new(function, -1, domain, slope, bend));
            }
        }
    }

    /// <summary>Makes the cut that is highest at a point of the box, and returns about its value there.</summary>
    public double CutAt(ReadOnlySpan<double> point, AffineCut cut)
    {
        for (int position = 0; position < tape.Length; position++)
        {
            reach[position] = position < tape.Variables.Length ? point[position] : Relax(position, tape.Steps[position]);
        }

        Array.Clear(weights);
        (weights[^1], roundingError) = (1, 0);
        Interval constant = 0;
        for (int position = tape.Length - 1; position >= tape.Variables.Length; position--)
        {
            constant += weights[position] == 0 ? 0 : Substitute(position, tape.Steps[position], weights[position]);
        }

        cut.Constant = (constant - roundingError).Low;
        double value = cut.Constant;
        for (int variable = 0; variable < tape.Variables.Length; variable++)
        {
            cut.Slopes[variable] = weights[variable];
            value += weights[variable] * point[variable];
        }

        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    /// <summary>How much the last cut loses at a step, given the true values of all steps at its point.</summary>
    public double LossAt(int position, ReadOnlySpan<double> values)
    {
        ref readonly Step step = ref tape.Steps[position];
        double weight = weights[position];
        if (weight == 0 || step.Operation == Operation.Sum)
        {
            return 0;
        }

        Plane plane = weight > 0 ? planes[position].Below : planes[position].Above;
        double estimate = weight > 0 && norms[position] is not null ? values[position]
            : step.Operation != Operation.Max ? plane.Least(values[step.Operands[0]], values[step.Operands[^1]])
            : weight > 0 ? values[Highest(step)]
            : reach[position].High;
        return Math.Abs(weight * (values[position] - estimate));
    }

    /// <summary>The plane (u - a)(v - b) = 0 solved for uv, lowered or raised by its rounding.</summary>
    private static Plane Corner(double a, double b, int side) =>
        double.IsFinite(a * b)
            ? new(-(a * b) + (side * Interval.Ulp * Math.Abs(a * b)), b, a)
            : new(side * double.PositiveInfinity);

    private Interval Relax(int position, in Step step)
    {
        int[] operands = step.Operands;
        Interval range = enclosure.Ranges[position];
        if (step.Operation == Operation.Sum)
        {
            double low = step.Offset, high = step.Offset;
            for (int i = 0; i < operands.Length; i++)
            {
                double one = step.Weights[i] * reach[operands[i]].Low, other = step.Weights[i] * reach[operands[i]].High;
                (low, high) = (low + double.MinNative(one, other), high + double.MaxNative(one, other));
            }

            return new Interval(low, high);
        }

        if (step.Operation == Operation.Max)
        {
            (double level, double high) = maxEnvelope.Lowest(operands, range, enclosure.Ranges, reach);
            planes[position].Above = new Plane(level);
            return new Interval(reach[Highest(step)].Low, high);
        }

        Interval first = reach[operands[0]], second = reach[operands[^1]];
        Plane Higher(Plane a, Plane b) => b.Least(first, second) > a.Least(first, second) ? b : a;

        // The planes above are found as planes below the negative.
        Plane below = new(range.Low), above = new(-range.High);
        if (norms[position] is { } norm)
        {
            (double constant, double value) = norm.Touch(reach);
            above = Higher(above, envelopes[position].Above.Below(first));
            planes[position] = (new Plane(constant), -above);
            return new Interval(value, -above.Least(first));
        }

        if (step.Operation == Operation.Function)
        {
            below = Higher(below, envelopes[position].Below.Below(first));
            above = Higher(above, envelopes[position].Above.Below(first));
        }
        else if (step.Operation == Operation.Product)
        {
            Interval u = enclosure.Ranges[operands[0]], v = enclosure.Ranges[operands[1]];
            below = Higher(below, Higher(Corner(u.Low, v.Low, -1), Corner(u.High, v.High, -1)));
            above = Higher(above, Higher(-Corner(u.Low, v.High, 1), -Corner(u.High, v.Low, 1)));
        }

        planes[position] = (below, -above);
        return new Interval(below.Least(first, second), -above.Least(first, second));
    }

    /// <summary>The operand of a maximum that is known to be highest at the point.</summary>
    private int Highest(in Step step)
    {
        int best = step.Operands[0];
        foreach (int operand in step.Operands)
        {
            best = reach[operand].Low > reach[best].Low ? operand : best;
        }

        return best;
    }

    /// <summary>Hands a step's weight on to its operands, and returns the constant that is left.</summary>
    private Interval Substitute(int position, in Step step, double weight)
    {
        int[] operands = step.Operands;
        switch (step.Operation)
        {
            case Operation.Sum:
                for (int i = 0; i < operands.Length; i++)
                {
                    Add(operands[i], weight * step.Weights[i]);
                }

                return weight * (Interval)step.Offset;
            case Operation.Max when weight > 0:
                Add(Highest(step), weight);
                return 0;
            case Operation.Max:
                double level = planes[position].Above.Constant;
                Interval constant = level;
                foreach (int operand in operands)
                {
                    double slope = MaxEnvelope.Slope(enclosure.Ranges[operand], level);
                    Add(operand, weight * slope);
                    constant -= slope * (Interval)enclosure.Ranges[operand].Low;
                }

                return weight * constant;
            case Operation.Function when weight > 0 && norms[position] is { } norm:
                for (int i = 0; i < norm.Terms.Length; i++)
                {
                    Add(norm.Terms[i], weight * norm.Slopes[i]);
                }

                return weight * (Interval)planes[position].Below.Constant;
            default:
                Plane plane = weight > 0 ? planes[position].Below : planes[position].Above;
                Add(operands[0], weight * plane.First);
                Add(operands[^1], weight * plane.Second);
                return weight * (Interval)plane.Constant;
        }
    }

    /// <summary>
    /// Where the operand's sign is known its weight is rounded the safe way, which costs nothing however large it is.
    /// </summary>
    private void Add(int operand, double weight)
    {
        if (weight == 0)
        {
            return;
        }

        double sum = weights[operand] + weight, error = Interval.Ulp * (Math.Abs(weight) + Math.Abs(sum));
        Interval range = enclosure.Ranges[operand];
        weights[operand] = range.Low >= 0 ? sum - error : range.High <= 0 ? sum + error : sum;
        roundingError += range is { Low: < 0, High: > 0 } ? error * range.Magnitude : 0;
    }
}
