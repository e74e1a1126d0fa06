using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>
/// Encloses a tape in <see cref="Scaled"/> numbers, where plain intervals overflow, underflow or meet 0 · ∞. Some steps may be
/// given as multiples of a small number t: with x = t, x² log x is bounded and 1 / x + log x is not.
/// </summary>
/// <param name="tape">The expression.</param>
/// <param name="ranges">What is already known of each step. It is narrowed.</param>
/// <param name="inLimit">Whether the results need hold only as t tends to 0, and not for all t up to 1.</param>
internal sealed class Asymptotics(Tape tape, Interval[] ranges, bool inLimit = false)
{
    private readonly Scaled[] values = new Scaled[tape.Length];
    private readonly bool[] isGiven = new bool[tape.Length];

    /// <summary>Whether the expression is certainly defined, for every t.</summary>
    public bool IsDefined { get; private set; } = true;

    public Scaled this[int position] => values[position];

    /// <summary>Says that a step is a factor times t.</summary>
    public void Give(int position, Interval factor) => Assume(position, Scaled.Of(factor, new Order(0, Power: 1)));

    /// <summary>Works out what the given steps imply for their operands: if x + y = t, each is between 0 and t.</summary>
    public void InferOperands()
    {
        for (int position = tape.Length - 1; position >= tape.Variables.Length; position--)
        {
            Step step = tape.Steps[position];
            bool areAlike = isGiven[position] && HasTermsOfOneSign(step);
            for (int i = 0; isGiven[position] && i < step.Operands.Length; i++)
            {
                if (!isGiven[step.Operands[i]] && Operand(step, i, values[position], areAlike) is { } value)
                {
                    Assume(step.Operands[i], value);
                }
            }
        }
    }

    /// <summary>False if the expression is defined nowhere.</summary>
    public bool Evaluate()
    {
        for (int position = 0; position < tape.Length; position++)
        {
            Step step = tape.Steps[position];
            Scaled? computed = isGiven[position] ? values[position] : step.Operation switch
            {
                Operation.Variable => ranges[position],
                Operation.Sum => Sum([.. step.Operands.Select((operand, i) => (Interval)step.Weights[i] * values[operand]),
                    (Interval)step.Offset]),
                Operation.Product => values[step.Operands[0]] * values[step.Operands[1]],
                Operation.Max => Max(Array.ConvertAll(step.Operands, operand => values[operand])),
                Operation.Compose => ComposedRow.Range(step, ranges),
                _ => Call(step.Function!, values[step.Operands[0]], ranges[step.Operands[0]]),
            };
            if (computed is not { } value
                || ranges[position].Intersect(value.In(default, inLimit)) is not { IsEmpty: false } range)
            {
                return IsDefined = false;
            }

            bool isPlainBetter = value.Order == default || (range.IsFinite && (value.Order.Grows || !value.Factor.IsFinite));
            (ranges[position], values[position]) = (range, isPlainBetter ? range : value);
        }

        return true;
    }

    private static Order Dominant(Scaled[] terms)
    {
        Order? most = null;
        foreach (Scaled term in terms)
        {
            most = term.Factor != Interval.Zero && (most is not { } order || term.Order.Exceeds(order)) ? term.Order : most;
        }

        return most ?? default;
    }

    private void Assume(int position, Scaled value) => (values[position], isGiven[position]) = (value, true);

    private Interval SignOf(int position) => new(ranges[position].Low < 0 ? -1 : 1, ranges[position].High > 0 ? 1 : -1);

    private bool HasTermsOfOneSign(Step step)
    {
        Interval[] terms =
            [.. step.Operands.Select((operand, i) => (step.Weights is [] ? 1 : step.Weights[i]) * ranges[operand])];
        return Array.TrueForAll(terms, term => term.Low >= 0)
            || (step.Operation == Operation.Sum && Array.TrueForAll(terms, term => term.High <= 0));
    }

    private Scaled? Operand(Step step, int index, Scaled whole, bool areAlike)
    {
        int operand = step.Operands[index];
        Scaled size = whole with { Factor = whole.Factor.Abs };
        return ranges[operand] == Interval.Zero ? null : step switch
        {
            { Operation: Operation.Sum, Offset: 0 } when step.Weights[index] != 0 && (areAlike || step.Operands.Length == 1) =>
                whole * ((step.Operands.Length == 1 ? Interval.One : Interval.Unit) / step.Weights[index]),
            { Operation: Operation.Max } when areAlike => whole * Interval.Unit,
            { Operation: Operation.Product } when ranges[step.Operands[1 - index]] is var other && !other.Contains(0) =>
                whole * other.Pow(-1),
            { Function: Abs } => size * SignOf(operand),

            // Where the reciprocal is rounded, the operand would seem to be of a slightly different order.
            { Function: PowerFunction { Exponent: > 0 and var power } } when 1 / power * power == 1 =>
                size.Pow(1 / power) * SignOf(operand),
            _ => null,
        };
    }

    private Scaled Sum(Scaled[] terms)
    {
        Order unit = Dominant(terms);
        return Scaled.Of(
            terms.Where(term => term.Factor != Interval.Zero).Select(term => term.In(unit, inLimit))
                .DefaultIfEmpty(Interval.Zero).Aggregate((a, b) => a + b),
            unit);
    }

    private Scaled Max(Scaled[] terms)
    {
        Order unit = Dominant(terms);
        Interval[] factors = Array.ConvertAll(terms, term => term.In(unit, inLimit));
        return Scaled.Of(new Interval(factors.Max(factor => factor.Low), factors.Max(factor => factor.High)), unit);
    }

    private Scaled? Call(UnaryFunction function, Scaled u, Interval range)
    {
        // Where these are defined depends only on the sign, which the factor keeps even if the range has underflowed.
        bool isBySign = function is PowerFunction or Log or Entropy or Nonzero or Abs;
        Interval known = isBySign ? u.Factor : range, defined = function.Defined(known);
        IsDefined &= defined == known && !function.HasPoleIn(known);
        if (defined.IsEmpty)
        {
            return null;
        }

        u = isBySign ? u with { Factor = defined } : u;
        return function switch
        {
            PowerFunction power => u.Pow(power.Exponent),
            Abs => u with { Factor = defined.Abs },
            Log => LogOf(u),
            Entropy when defined.Low > 0 => u * LogOf(u),
            Entropy => function.Defined(range) is { IsEmpty: false } part ? (Scaled?)function.Range(part) : null,
            Exp => ExpOf(u, range),

            // The mean value theorem: sin u is u times a cosine.
            _ when !isBySign && (u.Order.Vanishes || u.Order.Twos < 0) && function.At(0) == 0
                && function.Slope(defined.Hull(0)) is { IsFinite: true } slope => u * slope,
            _ => (Scaled)function.Range(defined),
        };
    }

    /// <summary>log t is 1 - L, and log L is between 0 and 0.74 √L.</summary>
    private Scaled LogOf(Scaled u) => Sum(
    [
        u.Order.Power == 0 ? u.LogOfConstant() : u.LogOfConstant() + u.Order.Power,
        new(-u.Order.Power, new Order(0, Logs: 1)),
        new(u.Order.Logs * new Interval(0, 0.74), new Order(0, Logs: 0.5)),
    ]);

    /// <summary>If u is beyond c · L for a constant c, then exp u is beyond e^c · t^-c.</summary>
    private Scaled ExpOf(Scaled u, Interval range)
    {
        Interval perLog = u.Order.Grows ? u.In(new Order(0, Logs: 1), inLimit) : Interval.Zero;
        double c = Math.Clamp(perLog.Clamp(0), -16, 16);
        return c == 0 ? Scaled.Exp(range)
            : new(Exp.Of(c < 0 ? new Interval(double.NegativeInfinity, c) : new(c, double.PositiveInfinity)), new Order(0, -c));
    }
}
