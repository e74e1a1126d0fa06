using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>
/// The natural interval extension of a tape over a box, and of its gradient by reverse differentiation. It holds the results of
/// the last box, so each thread needs its own.
/// </summary>
internal sealed class Enclosure(Tape tape)
{
    // Steps times poles, beyond which the forms 0 · ∞ are left unsettled.
    private const long MostPoleWork = 2_000_000;

    private double[]? fixedValues;
    private bool isOutOfRange;
    private bool isIndeterminate;

    public Tape Tape => tape;

    /// <summary>The range of each step, over the points of the box where the whole expression is defined.</summary>
    public Interval[] Ranges { get; } = new Interval[tape.Length];

    /// <summary>The derivative of the result by each step, once <see cref="Differentiate"/> has run.</summary>
    public Interval[] Adjoints { get; } = new Interval[tape.Length];

    /// <summary>The slope of each step that is a function, once <see cref="Differentiate"/> has run.</summary>
    public Interval[] Slopes { get; } = new Interval[tape.Length];

    /// <summary>Whether each step may decide where the expression is defined, once <see cref="Differentiate"/> has run.</summary>
    public bool[] AffectsDomain { get; } = new bool[tape.Length];

    /// <summary>Whether the expression is certainly defined on the whole box.</summary>
    public bool IsDefined { get; private set; }

    /// <summary>Whether some step may have a pole in the box.</summary>
    public bool HasPole { get; private set; }

    /// <summary>The range of a tape over a box of the whole system.</summary>
    public static Interval RangeOf(Tape tape, double[] low, double[] high) => new Enclosure(tape).Over(low, high);

    /// <summary>Evaluates it on a box that has an entry for every variable of the system.</summary>
    public Interval Over(double[] low, double[] high) =>
        Evaluate(Array.ConvertAll(tape.Variables, variable => new Interval(low[variable], high[variable])));

    /// <summary>The range of the expression, which is empty if it is certainly undefined on the whole box.</summary>
    public Interval Evaluate(ReadOnlySpan<Interval> box)
    {
        bool isSomewhereDefined = EvaluatePlainly(box)
            && (!isOutOfRange || new Asymptotics(tape, Ranges).Evaluate())
            && (!(isIndeterminate && HasPole) || NarrowAtPoles());
        IsDefined &= isSomewhereDefined;
        return isSomewhereDefined ? Ranges[^1] : Interval.Empty;
    }

    /// <summary>
    /// Gives each step its range wherever it is defined itself, in plain intervals. False if one is defined nowhere, and then its
    /// range is the whole line.
    /// </summary>
    public bool EvaluatePlainly(ReadOnlySpan<Interval> box)
    {
        Interval[] ranges = Ranges;
        box[..tape.Variables.Length].CopyTo(ranges);
        (IsDefined, HasPole, fixedValues, isOutOfRange, isIndeterminate) = (true, false, null, false, false);
        bool isSomewhereDefined = true;
        for (int position = tape.Variables.Length; position < ranges.Length; position++)
        {
            ref readonly Step step = ref tape.Steps[position];
            Interval range = step.Operation switch
            {
                Operation.Sum => Sum(step),
                Operation.Product => Product(ranges[step.Operands[0]], ranges[step.Operands[1]]),
                Operation.Max => Max(step),
                Operation.Compose => ComposedRow.Range(step, ranges),
                _ => Call(step),
            };
            if (range.Magnitude is not (0 or (> 1e-200 and < double.PositiveInfinity)))
            {
                isSomewhereDefined &= !range.IsEmpty;
                range = range.IsEmpty ? Interval.Entire : range;
                isOutOfRange |= range.IsFinite || !HasPole || range.Abs.Low > 1e200;
                isIndeterminate |= step.Operation == Operation.Product ? !range.IsFinite && range.Contains(0)
                    : step.Operation == Operation.Sum && range == Interval.Entire;
            }

            ranges[position] = range;
        }

        return isSomewhereDefined;
    }

    /// <summary>The range over the part of a box that is next to a point in it.</summary>
    public Interval EvaluateNear(ReadOnlySpan<double> point, ReadOnlySpan<Interval> box)
    {
        for (int variable = 0; variable < tape.Variables.Length; variable++)
        {
            // Not the very next double after 0, since arithmetic on subnormal numbers is slow.
            Ranges[variable] = point[variable] == 0 ? new(0, box[variable].Clamp(1e-100)) : box[variable].Near(point[variable]);
        }

        return Evaluate(Ranges);
    }

    /// <summary>
    /// Encloses the gradient over the last box, whose range must not be empty. At a kink it holds every one-sided derivative, so
    /// the mean value theorem applies wherever <see cref="IsDefined"/>.
    /// </summary>
    public ReadOnlySpan<Interval> Differentiate()
    {
        Interval[] adjoints = Adjoints, ranges = Ranges;
        Array.Clear(adjoints);
        adjoints[^1] = Interval.One;
        TraceDomain();
        for (int position = adjoints.Length - 1; position >= tape.Variables.Length; position--)
        {
            ref readonly Step step = ref tape.Steps[position];
            int[] operands = step.Operands;
            Interval adjoint = adjoints[position];
            switch (step.Operation)
            {
                case Operation.Sum:
                    for (int i = 0; i < operands.Length; i++)
                    {
                        adjoints[operands[i]] += step.Weights[i] * adjoint;
                    }

                    break;
                case Operation.Product:
                    adjoints[operands[0]] += adjoint * ranges[operands[1]];
                    adjoints[operands[1]] += adjoint * ranges[operands[0]];
                    break;
                case Operation.Max when Dominant(step) is >= 0 and int only:
                    adjoints[only] += adjoint;
                    break;
                case Operation.Max:
                    foreach (int operand in operands)
                    {
                        adjoints[operand] += ranges[operand].High > ranges[position].Low ? adjoint.Hull(0) : 0;
                    }

                    break;
                case Operation.Compose:
                    ComposedRow.Differentiate(step, ranges[position], adjoint, ranges, adjoints);
                    break;
                default:
                    Slopes[position] = step.Function!.Slope(Argument(step));
                    adjoints[operands[0]] += adjoint * Slopes[position];
                    break;
            }
        }

        return adjoints.AsSpan(0, tape.Variables.Length);
    }

    /// <summary>The range of a function's argument, within the function's domain.</summary>
    public Interval Argument(in Step step) => step.Function!.Defined(Ranges[step.Operands[0]]);

    /// <summary>The operand of a maximum that is greatest on the whole box, or -1.</summary>
    public int Dominant(in Step step)
    {
        int best = step.Operands[0];
        foreach (int operand in step.Operands)
        {
            Interval range = Ranges[operand];
            best = range.Low > Ranges[best].Low || (range.Low == Ranges[best].Low && range.High > Ranges[best].High)
                ? operand
                : best;
        }

        foreach (int operand in step.Operands)
        {
            if (operand != best && Ranges[operand].High > Ranges[best].Low)
            {
                return -1;
            }
        }

        return best;
    }

    /// <summary>Whether a step is a function that may be undefined somewhere in the box.</summary>
    public bool IsPartial(in Step step) =>
        step.Function is { } function && Ranges[step.Operands[0]] is var whole
        && (function.HasPoleIn(whole) || function.Defined(whole) != whole);

    /// <summary>Sets <see cref="AffectsDomain"/> for the last box.</summary>
    public void TraceDomain()
    {
        Array.Clear(AffectsDomain);
        for (int position = tape.Length - 1; position >= tape.Variables.Length && !IsDefined; position--)
        {
            ref readonly Step step = ref tape.Steps[position];
            foreach (int operand in AffectsDomain[position] || IsPartial(step) ? step.Operands : [])
            {
                AffectsDomain[operand] = true;
            }
        }
    }

    private Interval Sum(in Step step)
    {
        int[] operands = step.Operands;
        if (operands.Length == 0)
        {
            return step.Offset;
        }

        // In the order of Tape.Evaluate, so that the rounded values are enclosed as well as the exact ones.
        Interval sum = step.Weights[0] * Ranges[operands[0]];
        for (int i = 1; i < operands.Length; i++)
        {
            sum += step.Weights[i] * Ranges[operands[i]];
        }

        // Rounding outward would leave in doubt whether 3x - 1.5 reaches 0 from x = 0.5, or 1 - x passes 1.
        sum = step.Offset == 0 ? sum : sum + step.Offset;
        double rounding = 1e-13 * (1 + Math.Abs(step.Offset));
        bool IsNearZero(double end) => end != 0 && Math.Abs(end) < rounding;
        return new Interval(
            IsNearZero(sum.Low) ? Math.Max(sum.Low, TightEnd(step, -1)) : sum.Low,
            IsNearZero(sum.High) || IsNearZero(sum.High - 1) ? Math.Min(sum.High, TightEnd(step, 1)) : sum.High);
    }

    /// <summary>The low or the high end of a sum, from the exact errors of its products and additions.</summary>
    private double TightEnd(in Step step, int side)
    {
        double sum = 0, error = 0, errorSizes = 0;
        for (int i = 0; i <= step.Operands.Length; i++)
        {
            (double weight, Interval range) =
                i < step.Operands.Length ? (step.Weights[i], Ranges[step.Operands[i]]) : (step.Offset, 1);
            double end = side * weight > 0 ? range.High : range.Low, term = weight * end, next = sum + term;
            if (!double.IsFinite(next) || (weight != 0 && end != 0 && Math.Abs(term) < 1e-290 && Math.Abs(weight) != 1))
            {
                return side * double.PositiveInfinity;
            }

            double ofProduct = Math.FusedMultiplyAdd(weight, end, -term);
            double ofSum = Math.Abs(sum) >= Math.Abs(term) ? term - (next - sum) : sum - (next - term);
            (sum, error, errorSizes) = (next, error + ofProduct + ofSum, errorSizes + Math.Abs(ofProduct) + Math.Abs(ofSum));
        }

        double beyond = (side * error) + (2 * (step.Operands.Length + 1) * Interval.Ulp * errorSizes);
        return beyond <= 0 ? sum : side * Math.BitIncrement((side * sum) + beyond);
    }

    private static Interval Product(Interval a, Interval b) =>
        (a * b).BesideOne(a.Magnitude <= 1 && b.Magnitude <= 1, a.Low >= 1 && b.Low >= 1);

    private Interval Max(in Step step)
    {
        double low = double.NegativeInfinity, high = double.NegativeInfinity;
        foreach (int operand in step.Operands)
        {
            (low, high) = (double.MaxNative(low, Ranges[operand].Low), double.MaxNative(high, Ranges[operand].High));
        }

        return new Interval(low, high);
    }

    private Interval Call(in Step step)
    {
        ref Interval argument = ref Ranges[step.Operands[0]];
        if (IsPartial(step))
        {
            (IsDefined, HasPole) = (false, HasPole || step.Function!.HasPoleIn(argument));
        }

        // No split would ever settle on which side of a jump a rounded number lies, so the objective's own arithmetic decides.
        if (argument.Width is > Interval.Tiny and < 1e-9 && step.Function!.JumpsIn(argument)
            && FixedValue(step.Operands[0]) is var value && argument.Contains(value))
        {
            return step.Function.At(value);
        }

        return Argument(step) is { IsEmpty: false } defined ? step.Function!.Range(defined) : Interval.Empty;
    }

    /// <summary>Encloses the expression again with each pole's argument as the small number t, from either side.</summary>
    private bool NarrowAtPoles()
    {
        int[] arguments =
        [
            .. tape.Steps.Where(step => step.Function?.HasPoleIn(Ranges[step.Operands[0]]) == true)
                .Select(step => step.Operands[0]).Distinct(),
        ];
        foreach (int argument in arguments.Length * tape.Size <= MostPoleWork ? arguments : [])
        {
            Interval[]? hull = null;
            (double low, double high) = Ranges[argument];
            foreach (double end in double.IsFinite(low + high) && low <= 0 && high >= 0 ? [low, high] : Array.Empty<double>())
            {
                Interval[] ranges = [.. Ranges];
                var side = new Asymptotics(tape, ranges);
                side.Give(argument, end);
                side.InferOperands();
                hull = end == 0 || !side.Evaluate() ? hull : hull is null ? ranges : [.. hull.Zip(ranges, (a, b) => a.Hull(b))];
                if (end == high && hull is null)
                {
                    return false;
                }
            }

            // The argument keeps its 0, so that the step above it is still seen to have a pole.
            for (int position = argument + 1; hull is not null && position < tape.Length; position++)
            {
                Ranges[position] = arguments.Contains(position) ? Ranges[position] : hull[position];
            }
        }

        return true;
    }

    /// <summary>The value of a step whose variables are all fixed, or else NaN.</summary>
    private double FixedValue(int position)
    {
        if (fixedValues is null)
        {
            double[] point = Array.ConvertAll(Ranges[..tape.Variables.Length], range => range.IsPoint ? range.Low : double.NaN);
            tape.EvaluateInDoubles(point, fixedValues = new double[tape.Length]);
        }

        return fixedValues[position];
    }
}
