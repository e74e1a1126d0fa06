using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>The arithmetic of a step that is a whole row of <c>A o x</c>. Its weights are the row's entries.</summary>
internal static class ComposedRow
{
    // Beyond this many terms that may decide the row, their slopes are known only not to be negative.
    private const int MostSlopes = 16;

    /// <summary>The value, or NaN if an operand is outside [0, 1].</summary>
    public static double At(in Step step, ReadOnlySpan<double> values)
    {
        double result = IsMax(step) ? 0 : 1;
        for (int i = 0; i < step.Operands.Length && !double.IsNaN(result); i++)
        {
            result = values[step.Operands[i]] is >= 0 and <= 1 and var x ? Include(step, result, step.Weights[i], x) : double.NaN;
        }

        return result;
    }

    /// <summary>The row never falls as an operand rises, so its ends are its values at the operands' ends.</summary>
    public static Interval Range(in Step step, Interval[] ranges)
    {
        double low = IsMax(step) ? 0 : 1, high = low;
        for (int i = 0; i < step.Operands.Length; i++)
        {
            Interval x = ranges[step.Operands[i]];
            low = Include(step, low, step.Weights[i], Interval.Unit.Clamp(x.Low));
            high = Include(step, high, step.Weights[i], Interval.Unit.Clamp(x.High));
        }

        double error = InnerTerm.ErrorOf(step.Composition!.Inner, high);
        return new Interval(low - error, high + error).Intersect(Interval.Unit);
    }

    /// <summary>Adds the row's derivatives, times its own adjoint, to the adjoints of its operands.</summary>
    public static void Differentiate(in Step step, Interval range, Interval adjoint, Interval[] ranges, Interval[] adjoints)
    {
        Interval rising = adjoint * Interval.NonNegative;
        for (int i = 0, contenders = 0; i < step.Operands.Length; i++)
        {
            Interval x = ranges[step.Operands[i]];
            if (contenders >= MostSlopes)
            {
                adjoints[step.Operands[i]] += rising;
            }
            else if (IsMax(step)
                ? Include(step, range.Low, step.Weights[i], Interval.Unit.Clamp(x.High)) > range.Low
                : Include(step, range.High, step.Weights[i], Interval.Unit.Clamp(x.Low)) < range.High)
            {
                adjoints[step.Operands[i]] += adjoint * new InnerTerm(step.Composition!.Inner, step.Weights[i]).Slope(x).Hull(0);
                contenders++;
            }
        }
    }

    private static bool IsMax(in Step step) => step.Composition!.Outer == OuterOperator.Max;

    private static double Include(in Step step, double soFar, double a, double x) =>
        !IsMax(step) ? Math.Min(soFar, step.Composition!.Inner.Apply(a, x))
        : step.Composition!.Inner.IsTNorm && (a <= soFar || x <= soFar) ? soFar
        : Math.Max(soFar, step.Composition.Inner.Apply(a, x));
}
