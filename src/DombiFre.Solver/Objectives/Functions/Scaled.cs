namespace DombiFre.Solver.Objectives.Functions;

/// <summary>The size 2^Twos · t^Power · L^Logs, where t is a number in (0, 1] that may tend to 0, and L = 1 - log t.</summary>
internal readonly record struct Order(double Twos, double Power = 0, double Logs = 0)
{
    public bool Vanishes => Power > 0 || (Power == 0 && Logs < 0);

    public bool Grows => Power < 0 || (Power == 0 && Logs > 0);

    /// <summary>The greatest value over t of one that vanishes, leaving out the power of two.</summary>
    public double Peak => Power > 0 && Logs > Power ? Math.Exp((Logs * Math.Log(Logs / Power)) + Power - Logs) * (1 + 1e-9) : 1;

    public static Order operator +(Order a, Order b) => new(a.Twos + b.Twos, Sum(a.Power, b.Power), Sum(a.Logs, b.Logs));

    public static Order operator -(Order a) => new(-a.Twos, -a.Power, -a.Logs);

    public static Order operator -(Order a, Order b) => a + -b;

    /// <summary>Whether it is the greater once t is small enough.</summary>
    public bool Exceeds(Order other) => this - other is var ratio && (ratio.Grows || (!ratio.Vanishes && ratio.Twos > 0));

    // x^0.1 * x^0.2 and x^0.3 are of one order, although the exponents round apart.
    private static double Sum(double a, double b) => Math.Abs(a + b) <= 8 * Interval.Ulp * Math.Abs(a) ? 0 : a + b;
}

/// <summary>
/// An interval times an <see cref="Functions.Order"/>. The power of two keeps long products and high powers in range, and the
/// powers of t settle forms such as 0 · ∞ next to a pole.
/// </summary>
internal readonly record struct Scaled(Interval Factor, Order Order)
{
    private const double Plain = 1e100;

    private static readonly Interval LogOfTwo = Log.Of(2);

    public static implicit operator Scaled(Interval range) => Of(range, default);

    public static Scaled operator *(Scaled a, Scaled b) => Of(a.Factor * b.Factor, a.Order + b.Order);

    /// <summary>Moves the size of a very large or very small factor into the power of two.</summary>
    public static Scaled Of(Interval factor, Order order)
    {
        double size = SizeOf(factor);
        int twos = size is > Plain or < 1 / Plain ? Math.ILogB(size) : 0;
        return new(TimesTwoToThe(-twos, factor), order with { Twos = order.Twos + twos });
    }

    public static Scaled Exp(Interval u)
    {
        double centre = u.IsFinite ? u.Middle : double.IsFinite(u.Low) ? u.Low : u.High;
        double twos = Math.Abs(centre) is > 200 and < 1e12 ? Math.Round(centre / LogOfTwo.Low) : 0;
        return Of(Functions.Exp.Of(twos == 0 ? u : u - (twos * LogOfTwo)), new Order(twos));
    }

    /// <summary>The factor must not be negative unless the exponent is whole.</summary>
    public Scaled Pow(double exponent)
    {
        var order = new Order(0, exponent * Order.Power, exponent * Order.Logs);
        double size = SizeOf(Factor);
        return Order.Twos == 0 && Math.Abs(exponent * Math.Log(size)) < 400
            ? Of(Factor.Pow(exponent), order)
            : Of((Factor / size).Pow(exponent), order) * Exp(exponent * (Log.Of(size) + (Order.Twos * LogOfTwo)));
    }

    /// <summary>The logarithm of all but the powers of t and L.</summary>
    public Interval LogOfConstant() => Order.Twos == 0 ? Log.Of(Factor) : Log.Of(Factor) + (Order.Twos * LogOfTwo);

    /// <summary>The factor that it has when written with another order, which with the default order is its range.</summary>
    /// <param name="unit">The other order.</param>
    /// <param name="inLimit">Whether the result need hold only for all t that are small enough.</param>
    public Interval In(Order unit, bool inLimit)
    {
        Order ratio = Order - unit;
        Interval factor = inLimit && (ratio.Vanishes || ratio.Grows) ? Factor : TimesTwoToThe(ratio.Twos, Factor);
        return ratio.Vanishes ? factor * new Interval(0, inLimit ? 1 / Plain / Plain : ratio.Peak)
            : ratio.Grows ? factor * new Interval(inLimit ? Plain * Plain : 1 / (-ratio).Peak, double.PositiveInfinity)
            : factor;
    }

    /// <summary>A finite, positive number of about the size of the members.</summary>
    private static double SizeOf(Interval range)
    {
        (double least, double most) = range.Abs;
        return least > 0 ? double.IsFinite(most) ? Math.Sqrt(least) * Math.Sqrt(most) : least
            : most is > 0 and < double.PositiveInfinity ? most
            : 1;
    }

    private static Interval TimesTwoToThe(double twos, Interval range)
    {
        // Beyond 3000 every double has overflowed or underflowed.
        for (int left = (int)Math.Clamp(twos, -3000, 3000), step; left != 0; left -= step)
        {
            step = Math.Clamp(left, -1000, 1000);
            range = Math.ScaleB(1, step) * range;
        }

        return range;
    }
}
