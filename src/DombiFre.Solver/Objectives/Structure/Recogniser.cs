using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Structure;

/// <summary>Finds the structure of a simplified function. Signs and monotonicity are judged on the whole unit box.</summary>
internal sealed class Recogniser
{
    private readonly Dictionary<Expr, Interval> ranges = [];

    // Shared parts can be reached by exponentially many paths. An expression that takes more visits than this is general.
    private readonly long mostVisits;

    private Recogniser(Tape tape, Enclosure enclosure)
    {
        for (int position = tape.Variables.Length; position < tape.Length; position++)
        {
            ranges[tape.Nodes[position]] = enclosure.Ranges[position];
        }

        mostVisits = 1000 + (16 * tape.Size);
    }

    /// <summary>Decomposes the tape's function times a sign.</summary>
    public static Decomposition Decompose(Tape tape, int sign)
    {
        var enclosure = new Enclosure(tape);
        return enclosure.Evaluate(Array.ConvertAll(tape.Variables, _ => Interval.Unit)).IsEmpty
            ? Decomposition.Whole(sign * tape.Nodes[^1])
            : new Recogniser(tape, enclosure).Decompose(tape.Nodes[^1], sign);
    }

    /// <summary>Null unless the inner function is a sum of functions of one variable each.</summary>
    public static Decomposition? AsSum(Decomposition general)
    {
        List<Expr> terms = [];
        double constant = Summands.Of(general.Inner, sum => sum.HasSeveralVariables, (weight, term) => terms.Add(weight * term));
        return terms.Exists(term => term.HasSeveralVariables) ? null : general with
        {
            Kind = ObjectiveKind.Separable,
            Terms = ByVariable(terms.Where(term => !term.IsConstant), Expr.Sum),
            Constant = constant,
        };
    }

    private static Dictionary<int, Expr> ByVariable(IEnumerable<Expr> terms, Func<IEnumerable<Expr>, Expr> combine) =>
        terms.GroupBy(term => term.OnlyVariable).ToDictionary(group => group.Key, group => combine(group));

    private Decomposition Decompose(Expr node, int sign)
    {
        // A constant or a factor around a sum is a part of it, not an outer function.
        if (AsSum(Decomposition.Whole(sign * node)) is { } plain)
        {
            // A quotient such as sin(x) / x defeats the search for turning points, and is then solved as a ratio.
            return plain with { Ratio = AsRatio(plain, node, sign)?.Ratio };
        }

        List<Expr> steps = sign < 0 ? [-Expr.Variable(0)] : [];
        while (node is { HasSeveralVariables: true, Function: null or { HasFlats: false } }
            && Direction(node) is not 0 and int turn)
        {
            steps.Add(node);
            (node, sign) = (node.Operands[0], sign * turn);
        }

        OuterFunction outer =
            steps.Count == 0 ? OuterFunction.Identity : new OuterFunction(steps, sign * Expr.Variable(0), sign * RangeOf(node));
        var general = new Decomposition(ObjectiveKind.General, outer, sign * node);
        return AsSum(general) ?? AsProduct(general, node, sign) ?? AsMaximum(general, node, sign)
            ?? AsRatio(general, node, sign) ?? Normalised(general, steps, node, sign);
    }

    /// <summary>
    /// Takes a common factor out of a sum whose weights are far from 1, since the bounds' tolerances expect about 1.
    /// </summary>
    private Decomposition Normalised(Decomposition general, List<Expr> steps, Expr node, int sign)
    {
        if (node.Operation != Operation.Sum || node.Weights.Max(Math.Abs) is not (> 0 and (< 1e-3 or > 1e6) and var largest))
        {
            return general;
        }

        double factor = Math.ScaleB(1, Math.ILogB(largest));
        var inner = Expr.SumOf(
            [.. node.Operands], Array.ConvertAll(node.Weights, weight => weight / factor), node.Offset / factor);
        var outer = new OuterFunction(
            [.. steps, factor * Expr.Variable(0)], sign * Expr.Variable(0), sign / factor * RangeOf(node));
        return new Decomposition(ObjectiveKind.General, outer, sign * inner);
    }

    private Interval RangeOf(Expr node) =>
        node.Operation == Operation.Variable ? Interval.Unit
        : ranges.TryGetValue(node, out Interval known) ? known
        : node.Function!.Range(RangeOf(node.Operands[0])); // A term of a composition, which was not on the tape.

    /// <summary>1 for a node that rises with its only operand, -1 for one that falls, and 0 for any other.</summary>
    private int Direction(Expr node)
    {
        if (node is { Operation: Operation.Sum, Weights: [double weight] })
        {
            return Math.Sign(weight);
        }

        Interval slope = node.Function?.Slope(node.Function.Defined(RangeOf(node.Operands[0]))) ?? Interval.Entire;
        return slope.Low >= 0 ? 1 : slope.High <= 0 ? -1 : 0;
    }

    private Decomposition? AsProduct(Decomposition general, Expr product, int sign)
    {
        List<Expr> factors = [];
        double constant = 0;
        Stack<(Expr Node, double Exponent)> pending = new([(product, 1)]);
        for (long visits = 0; pending.TryPop(out var next); visits++)
        {
            var (node, exponent) = next;
            switch (node)
            {
                case { HasSeveralVariables: false } when RangeOf(node).Low >= 0:
                    factors.Add(Expr.Pow(node, exponent));
                    break;
                case { Operation: Operation.Product } when visits < mostVisits:
                    Array.ForEach(node.Operands, factor => pending.Push((factor, exponent)));
                    break;
                case { Operation: Operation.Sum, Offset: 0, Weights: [> 0 and double weight] }:
                    constant += exponent * Math.Log(weight);
                    pending.Push((node.Operands[0], exponent));
                    break;

                // Two negative powers would cancel, and leave the points where the inner one is undefined.
                case { Function: PowerFunction power } when power.Exponent > 0 || exponent > 0:
                    pending.Push((node.Operands[0], exponent * power.Exponent));
                    break;
                default:
                    return null;
            }
        }

        return general with
        {
            Kind = ObjectiveKind.Separable,
            Terms = ByVariable(factors, group => sign * Expr.Product(group)),
            Constant = constant,
            ProductSign = sign,
        };
    }

    private Decomposition? AsRatio(Decomposition general, Expr product, int sign)
    {
        static bool IsSum(Expr part) => AsSum(Decomposition.Whole(part)) is not null;
        Ratio? ratio = product is not { Operation: Operation.Product, Operands: [var left, var right] } ? null
            : right.Function is PowerFunction { Exponent: -1 } ? new Ratio(sign * left, right.Operands[0])
            : left.Function is PowerFunction { Exponent: -1 } ? new Ratio(sign * right, left.Operands[0])
            : null;
        return ratio is not null && RangeOf(ratio.Denominator).Low >= 0 && IsSum(ratio.Numerator) && IsSum(ratio.Denominator)
            ? general with { Kind = ObjectiveKind.Fractional, Ratio = ratio }
            : null;
    }

    /// <summary>A rising function of a maximum is the maximum of that function of its terms, so maxima may be nested.</summary>
    private Decomposition? AsMaximum(Decomposition general, Expr maximum, int sign)
    {
        List<Expr> terms = [];
        Stack<(Expr Node, int Sign, Wrapping? Around)> pending = new([(maximum, sign, null)]);
        for (long visits = 0; pending.TryPop(out var next); visits++)
        {
            var (node, direction, around) = next;
            if (!node.HasSeveralVariables)
            {
                Interval reach = around is null ? default : RangeOf(node);
                for (; around is not null; around = around.Outer, visits++)
                {
                    if ((reach = Wrapped(around.Step, reach)).IsEmpty)
                    {
                        return null;
                    }

                    node = around.Step.With([node]);
                }

                terms.Add(sign * node);
            }
            else if (node.Operation == Operation.Max && direction > 0 && visits < mostVisits)
            {
                Array.ForEach(node.Operands, term => pending.Push((term, direction, around)));
            }
            else if (node.Composition is { } row && row.Outer == OuterOperator.Max == direction > 0 && visits < mostVisits)
            {
                foreach (Expr term in node.ComposedTerms())
                {
                    pending.Push((term, direction, around));
                }
            }
            else if (Direction(node) is not 0 and int turn)
            {
                pending.Push((node.Operands[0], direction * turn, new Wrapping(node, around)));
            }
            else
            {
                return null;
            }
        }

        return general with
        {
            Kind = ObjectiveKind.Minimax,
            Terms = ByVariable(terms.Where(term => !term.IsConstant), Expr.Max),
            Constant = terms.Where(term => term.IsConstant).Select(term => term.Offset).Append(double.NegativeInfinity).Max(),
        };
    }

    /// <summary>
    /// The range of a step when it is applied to one term of a maximum, which may be lower than the maximum ever is. Empty unless
    /// the step is defined there too, and turns the same way.
    /// </summary>
    private Interval Wrapped(Expr step, Interval term)
    {
        if (step.Function is not { } function)
        {
            return step.Offset == 0 ? step.Weights[0] * term : (step.Weights[0] * term) + step.Offset;
        }

        Interval reach = term.Hull(RangeOf(step.Operands[0]));
        return function.Defined(reach) == reach && !function.HasPoleIn(reach)
            && (Direction(step) * function.Slope(reach)).Low >= 0
            ? function.Range(term)
            : Interval.Empty;
    }

    /// <summary>The steps between a term and the outermost maximum, innermost first.</summary>
    private sealed record Wrapping(Expr Step, Wrapping? Outer);
}
