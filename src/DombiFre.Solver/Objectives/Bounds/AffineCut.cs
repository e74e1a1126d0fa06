using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>An affine function that is nowhere above the objective on the current box.</summary>
internal sealed class AffineCut(int variableCount)
{
    public double[] Slopes { get; } = new double[variableCount];

    public double Constant { get; set; }

    /// <summary>The least value on a box, rounded down. It is minus infinity if the cut is of no use.</summary>
    public double Least(ReadOnlySpan<Interval> box)
    {
        double sum = Constant, size = Math.Abs(Constant);
        for (int variable = 0; variable < Slopes.Length; variable++)
        {
            double term = Slopes[variable] * (Slopes[variable] > 0 ? box[variable].Low : box[variable].High);
            sum += term;
            size += Math.Abs(term) + Math.Abs(sum);
        }

        return double.IsFinite(size) ? sum - (size * Interval.Ulp) : double.NegativeInfinity;
    }

    /// <summary>The share of a box's volume that <see cref="Trim"/> would keep.</summary>
    public double KeptShare(ReadOnlySpan<Interval> box, double rise)
    {
        double kept = 1;
        for (int variable = 0; variable < Slopes.Length; variable++)
        {
            kept *= rise / Math.Abs(Slopes[variable]) is var reach && reach < box[variable].Width
                ? reach / box[variable].Width
                : 1;
        }

        return kept;
    }

    /// <summary>Drops the ends of ranges at which it is more than so much above its least value. True if any was.</summary>
    public bool Trim(Span<Interval> box, double rise)
    {
        bool changed = false;
        for (int variable = 0; variable < Slopes.Length; variable++)
        {
            Interval range = box[variable];
            double reach = rise * (1 + (8 * Interval.Ulp)) / Math.Abs(Slopes[variable]);
            box[variable] = !(reach < range.Width) ? range
                : Slopes[variable] > 0
                    ? range with { High = range.Clamp(rise == 0 ? range.Low : Math.BitIncrement(range.Low + reach)) }
                : range with { Low = range.Clamp(rise == 0 ? range.High : Math.BitDecrement(range.High - reach)) };
            changed |= box[variable] != range;
        }

        return changed;
    }

    public void CopyFrom(AffineCut other)
    {
        other.Slopes.CopyTo(Slopes, 0);
        Constant = other.Constant;
    }
}
