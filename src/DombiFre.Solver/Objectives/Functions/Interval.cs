using System.Runtime.CompilerServices;

namespace DombiFre.Solver.Objectives.Functions;

/// <summary>
/// A closed interval whose operations round outward (R. E. Moore, Interval Analysis, 1966). An end may be infinite. An end that
/// is exactly 0 stays so, which keeps signs, and with them domains and monotonicity, decidable at the edge of a box. A result
/// that underflows or overflows is widened to 0 or to infinity.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>The spacing of doubles, relative to their size.</summary>
    public const double Ulp = 1.0 / (1L << 52);

    /// <summary>A search does not split a variable's values between 0 and this, but it does bound them.</summary>
    public const double Tiny = 1e-300;

    /// <summary>A larger value of an objective counts as having overflowed.</summary>
    public const double Huge = 1e300;

    /// <summary>A smaller result may have lost digits to underflow.</summary>
    public const double LeastNormal = 1e-307;

    public static Interval Zero => default;

    public static Interval One => new(1, 1);

    public static Interval Unit => new(0, 1);

    public static Interval NonNegative => new(0, double.PositiveInfinity);

    public static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>No number. Arithmetic is not defined on it.</summary>
    public static Interval Empty => new(double.NaN, double.NaN);

    public bool IsEmpty => !(Low <= High);

    public bool IsPoint => Low == High;

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public double Width => High - Low;

    public double Middle => Low + (0.5 * (High - Low));

    /// <summary>The greatest absolute value.</summary>
    public double Magnitude => double.MaxNative(-Low, High);

    /// <summary>The absolute values.</summary>
    public Interval Abs => Low >= 0 ? this : High <= 0 ? -this : new(0, Magnitude);

    /// <summary>Whether a variable has values between the ends.</summary>
    public bool HasInside => High > Tiny && Math.BitIncrement(Low) < High;

    /// <summary>Where to halve a variable's range. Next to 0 the exponent is halved, or it would take a thousand steps.</summary>
    public double SplitPoint => High > 1e-6 || High <= 4 * Low ? Middle : Low == 0 ? Tiny : Math.Sqrt(Low) * Math.Sqrt(High);

    /// <summary>A variable's range less its least value.</summary>
    public Interval WithoutLow => new(Math.Min(High, Low == 0 ? Tiny : Math.BitIncrement(Low)), High);

    /// <summary>A variable's range less its greatest value.</summary>
    public Interval WithoutHigh => new(Low, Math.Max(Low, Math.BitDecrement(High)));

    public static implicit operator Interval(double point) => new(point, point);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b) => Outward(a.Low + b.Low, a.High + b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval a, Interval b) => Outward(a.Low - b.High, a.High - b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator *(double factor, Interval a) =>
        factor == 1 ? a
        : factor == -1 ? -a
        : factor == 0 ? Zero
        : factor > 0 ? Product(factor * a.Low, factor * a.High, factor, a)
        : Product(factor * a.High, factor * a.Low, factor, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator *(Interval a, Interval b)
    {
        double p = a.Low * b.Low, q = a.Low * b.High, r = a.High * b.Low, s = a.High * b.High;
        if (double.IsNaN(p + q + r + s))
        {
            // An infinite end is a limit, not a member, so 0 times it is 0.
            (p, q, r, s) = (ZeroIfNaN(p), ZeroIfNaN(q), ZeroIfNaN(r), ZeroIfNaN(s));
        }

        return Product(
            double.MinNative(double.MinNative(p, q), double.MinNative(r, s)),
            double.MaxNative(double.MaxNative(p, q), double.MaxNative(r, s)),
            a,
            b);
    }

    public static Interval operator /(Interval a, Interval b) => a * b.Pow(-1);

    /// <summary>The interval between two results of the math library, which may each be a few ulps out.</summary>
    public static Interval Around(double first, double second) =>
        Outward(Math.Min(first, second), Math.Max(first, second), 4 * Ulp);

    /// <summary>The same for results that are positive, or tend to 0, and may have underflowed.</summary>
    public static Interval AroundPositive(double first, double second) =>
        Around(first, second) is var (low, high) && low < LeastNormal ? new(0, Math.Max(high, 2 * LeastNormal)) : new(low, high);

    /// <summary>
    /// Keeps an enclosure on the sides of 1 where the function is known to be, so that 1 - u^p has an exact end.
    /// </summary>
    public Interval BesideOne(bool isAtMost, bool isAtLeast) =>
        new(isAtLeast ? Math.Max(Low, 1) : Low, isAtMost ? Math.Min(High, 1) : High);

    public bool Contains(double value) => Low <= value && value <= High;

    public double Clamp(double value) => double.MinNative(double.MaxNative(value, Low), High);

    /// <summary>The members next to a point. Derivatives over them are one-sided if the point is an end.</summary>
    public Interval Near(double point) => new(Clamp(Math.BitDecrement(point)), Clamp(Math.BitIncrement(point)));

    public Interval Intersect(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    public Interval Hull(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The powers of the members, which must not be negative unless the exponent is whole.</summary>
    public Interval Pow(double exponent)
    {
        if (exponent is 0 or 1)
        {
            return exponent == 0 ? One : this;
        }

        if (Low >= 0 || double.IsEvenInteger(exponent))
        {
            Interval size = Abs;
            return size.High == 0 && exponent > 0 ? Zero
                : AroundPositive(Raise(Math.Abs(size.Low), exponent), Raise(Math.Abs(size.High), exponent))
                    .BesideOne(exponent > 0 ? size.High <= 1 : size.Low >= 1, exponent > 0 ? size.Low >= 1 : size.High <= 1);
        }

        return High <= 0 ? -(-this).Pow(exponent)
            : exponent > 0 ? new(-((Interval)(-Low)).Pow(exponent).High, ((Interval)High).Pow(exponent).High)
            : Entire;
    }

    /// <summary><see cref="Math.Pow"/>, but several times faster for the common exponents.</summary>
    public static double Raise(double value, double exponent) => exponent switch
    {
        1 => value,
        2 => value * value,
        3 => value * value * value,
        4 => value * value * (value * value),
        0.5 => Math.Sqrt(value),
        -1 => 1 / value,
        _ => Math.Pow(value, exponent),
    };

    public override string ToString() => FormattableString.Invariant($"[{Low}, {High}]");

    private static double ZeroIfNaN(double value) => double.IsNaN(value) ? 0 : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Product(double low, double high, Interval a, Interval b)
    {
        // An end that may have underflowed is 0 only if the factors' signs say that the product cannot pass 0.
        if (Math.Abs(low) < LeastNormal)
        {
            low = (a.Low < 0 && b.High > 0) || (a.High > 0 && b.Low < 0) ? -2 * LeastNormal : 0;
        }

        if (Math.Abs(high) < LeastNormal)
        {
            high = (a.High > 0 && b.High > 0) || (a.Low < 0 && b.Low < 0) ? 2 * LeastNormal : 0;
        }

        return Outward(low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Outward(double low, double high, double error = Ulp)
    {
        // After an overflow the near end is the largest double, so that no later sum is ∞ - ∞.
        low = double.MinNative(low, double.MaxValue);
        high = double.MaxNative(high, double.MinValue);
        return new(low - (Math.Abs(low) * error), high + (Math.Abs(high) * error));
    }
}
