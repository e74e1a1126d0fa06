using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>The function g·s + s'As/2 on a box, which can be made convex and then minimised.</summary>
internal sealed class QuadraticModel(int capacity)
{
    private readonly double[] matrix = new double[capacity * capacity];
    private readonly double[] factor = new double[capacity * capacity];
    private readonly double[] step = new double[capacity];
    private readonly int[] chosen = new int[capacity];

    public int Size { get; set; }

    /// <summary>g.</summary>
    public double[] Linear { get; } = new double[capacity];

    /// <summary>The range of s, which holds 0.</summary>
    public Interval[] Box { get; } = new Interval[capacity];

    /// <summary>Where <see cref="Minimize"/> ended.</summary>
    public double[] Point { get; } = new double[capacity];

    /// <summary>g + As at <see cref="Point"/>.</summary>
    public double[] Gradient { get; } = new double[capacity];

    /// <summary>The sum of the absolute values in A and g, which bounds the effect of rounding.</summary>
    public double Magnitude { get; private set; }

    /// <summary>An entry of A, which must be symmetric.</summary>
    public ref double this[int row, int column] => ref matrix[(row * Size) + column];

    /// <summary>
    /// Adds to the diagonal about the least that makes A positive definite. A Cholesky factorisation that succeeds in floating
    /// point proves that, given a small margin (Rump, BIT 46, 2006).
    /// </summary>
    /// <returns>What was added, which is NaN if A is not finite, and whether that is just the margin.</returns>
    public (double Shift, bool WasConvex) MakeConvex()
    {
        double enough = 0, largestRow = 0;
        Magnitude = 0;
        for (int i = 0; i < Size; i++)
        {
            double sum = 0;
            for (int k = 0; k < Size; k++)
            {
                sum += Math.Abs(this[i, k]);
            }

            (chosen[i], Magnitude) = (i, Magnitude + sum + Math.Abs(Linear[i]));
            (enough, largestRow) = (Math.Max(enough, sum - Math.Abs(this[i, i]) - this[i, i]), Math.Max(largestRow, sum));
        }

        if (!(Magnitude < 1e150))
        {
            return (double.NaN, false);
        }

        // Gershgorin's shift is enough, and halving finds a smaller one.
        double margin = (2 * (Size + 2) * Size * Interval.Ulp * largestRow) + 1e-150, tooLittle = 0;
        bool wasConvex = enough == 0 || Factor(Size, margin);
        for (int tries = 0, refinements = 0; !wasConvex && tries < 30 && refinements < 3; tries++)
        {
            double middle = 0.5 * (tooLittle + enough);
            (tooLittle, enough) = Factor(Size, middle) ? (tooLittle, middle) : (middle, enough);
            refinements += tooLittle > 0 ? 1 : 0;
        }

        double shift = (wasConvex ? 0 : enough) + (2 * margin);
        for (int i = 0; i < Size; i++)
        {
            this[i, i] += shift;
        }

        Magnitude += Size * shift;
        return (shift, wasConvex);
    }

    /// <summary>Sweeps of coordinate descent find the active bounds, and Newton steps solve for the other variables.</summary>
    public void Minimize(int rounds, Deadline stop)
    {
        Array.Clear(Point);
        Linear.CopyTo(Gradient, 0);
        for (int round = 0; round < rounds && !stop.HasPassed; round++)
        {
            double gain = 0;
            for (int sweep = 0; sweep < 3; sweep++)
            {
                for (int i = 0; i < Size; i++)
                {
                    gain -= Gradient[i] * Move(i, Point[i] - (Gradient[i] / this[i, i]));
                }
            }

            if (gain <= Interval.Ulp * Interval.Ulp * Magnitude)
            {
                break;
            }

            for (int faces = 0; faces < rounds && !StepOnFace() && !stop.HasPassed;)
            {
                faces++;
            }
        }

        // Afresh, so that its error does not depend on the number of moves.
        for (int i = 0; i < Size; i++)
        {
            Gradient[i] = Linear[i] + Dot(matrix.AsSpan(i * Size, Size), Point);
        }
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private double Move(int i, double target)
    {
        target = double.IsNaN(target) ? Point[i] : Box[i].Clamp(target);
        double change = target - Point[i];
        Point[i] = target;
        ReadOnlySpan<double> row = matrix.AsSpan(i * Size, change == 0 ? 0 : Size);
        for (int k = 0; k < row.Length; k++)
        {
            Gradient[k] += change * row[k];
        }

        return change;
    }

    /// <summary>A Newton step in the variables that are not at a bound. False if a bound cut it short.</summary>
    private bool StepOnFace()
    {
        int count = 0;
        for (int i = 0; i < Size; i++)
        {
            chosen[count] = i;
            count += Point[i] > Box[i].Low && Point[i] < Box[i].High ? 1 : 0;
        }

        if (!Factor(count, 0))
        {
            return true;
        }

        for (int i = 0; i < count; i++)
        {
            step[i] = (-Gradient[chosen[i]] - Dot(factor.AsSpan(i * count, i), step)) / factor[(i * count) + i];
        }

        (double Length, int Blocked) limit = (1, -1);
        for (int i = count - 1; i >= 0; i--)
        {
            step[i] /= factor[(i * count) + i];
            for (int k = 0; k < i; k++)
            {
                step[k] -= factor[(i * count) + k] * step[i];
            }

            double room = ((step[i] > 0 ? Box[chosen[i]].High : Box[chosen[i]].Low) - Point[chosen[i]]) / step[i];
            limit = step[i] != 0 && room < limit.Length ? (room, i) : limit;
        }

        for (int i = 0; i < count; i++)
        {
            Move(chosen[i], i == limit.Blocked ? step[i] * double.PositiveInfinity : Point[chosen[i]] + (limit.Length * step[i]));
        }

        return limit.Blocked < 0;
    }

    /// <summary>Cholesky's factor of the chosen rows and columns, with a shifted diagonal. False if there is none.</summary>
    private bool Factor(int count, double shift)
    {
        for (int i = 0; i < count; i++)
        {
            Span<double> row = factor.AsSpan(i * count, i + 1);
            for (int k = 0; k < i; k++)
            {
                row[k] = (this[chosen[i], chosen[k]] - Dot(factor.AsSpan(k * count, k), row)) / factor[(k * count) + k];
            }

            row[i] = Math.Sqrt(this[chosen[i], chosen[i]] + shift - Dot(row[..i], row));
            if (!(row[i] > 0))
            {
                return false;
            }
        }

        return true;
    }
}
