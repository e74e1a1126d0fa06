using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>A node of a <see cref="Tape"/>, whose operands are earlier positions on it.</summary>
internal readonly record struct Step(
    Operation Operation, int[] Operands, double[] Weights, double Offset, UnaryFunction? Function, Composition? Composition);

/// <summary>
/// An expression laid out for evaluation in one pass: first the variables that occur, in order, and last the result. Points and
/// boxes for a tape begin with an entry for each of those variables.
/// </summary>
internal sealed class Tape
{
    /// <param name="expression">The expression.</param>
    /// <param name="variables">The variables, if there are to be more than those that occur.</param>
    public Tape(Expr expression, int[]? variables = null)
    {
        // The result must come last, which a variable among others may not.
        expression = variables is not null && expression.Operation == Operation.Variable ? -(-expression) : expression;
        List<Expr> nodes = expression.Nodes(_ => true);
        Variables = variables
            ?? [.. nodes.Where(node => node.Operation == Operation.Variable).Select(node => node.OnlyVariable).Distinct()];
        Array.Sort(Variables);
        Nodes = [.. Variables.Select(Expr.Variable), .. nodes.Where(node => node.Operation != Operation.Variable)];
        Steps = new Step[Nodes.Length];
        Dictionary<Expr, int> positions = [];
        int PositionOf(Expr node) =>
            node.Operation == Operation.Variable ? Array.BinarySearch(Variables, node.OnlyVariable) : positions[node];

        for (int position = Variables.Length; position < Nodes.Length; position++)
        {
            Expr node = Nodes[position];
            int[] operands = Array.ConvertAll(node.Operands, PositionOf);
            Steps[position] = new Step(node.Operation, operands, node.Weights, node.Offset, node.Function, node.Composition);
            positions[node] = position;
            Size += node.Operands.Length;
        }
    }

    /// <summary>The variables that occur, rising.</summary>
    public int[] Variables { get; }

    /// <summary>What each step computes.</summary>
    public Expr[] Nodes { get; }

    public Step[] Steps { get; }

    public int Length => Steps.Length;

    /// <summary>The number of operands in all, which measures the work of a pass.</summary>
    public long Size { get; }

    /// <summary>
    /// The value at a point, or NaN. A step may overflow or underflow without harm to those after it. The value of every step is
    /// left in <paramref name="values"/>.
    /// </summary>
    public double Evaluate(ReadOnlySpan<double> x, Span<double> values)
    {
        if (!EvaluateInDoubles(x, values))
        {
            Rescale(values);
        }

        return values[Steps.Length - 1];
    }

    /// <summary>False if a step has left the range of doubles.</summary>
    public bool EvaluateInDoubles(ReadOnlySpan<double> x, Span<double> values)
    {
        bool isInRange = true;
        x[..Variables.Length].CopyTo(values);
        for (int position = Variables.Length; position < Steps.Length; position++)
        {
            ref readonly Step step = ref Steps[position];
            int[] operands = step.Operands;
            double value;
            switch (step.Operation)
            {
                case Operation.Sum:
                    value = 0;
                    for (int i = 0; i < operands.Length; i++)
                    {
                        value += step.Weights[i] * values[operands[i]];
                    }

                    value += step.Offset;
                    break;
                case Operation.Product:
                    value = values[operands[0]] * values[operands[1]];
                    break;
                case Operation.Max:
                    value = double.NegativeInfinity;
                    foreach (int operand in operands)
                    {
                        value = Math.Max(value, values[operand]);
                    }

                    break;
                case Operation.Compose:
                    value = ComposedRow.At(step, values);
                    break;
                default:
                    value = step.Function!.At(values[operands[0]]);
                    break;
            }

            values[position] = value;
            if (Math.Abs(value) is < Interval.LeastNormal or double.PositiveInfinity)
            {
                isInRange &= value == 0 && !MayUnderflow(step, values);
            }
        }

        return isInRange;
    }

    /// <summary>The value at a point of the whole system, or NaN.</summary>
    public double ValueAt(IReadOnlyList<double> x) =>
        Evaluate(Array.ConvertAll(Variables, variable => x[variable]), new double[Length]);

    /// <summary>What is known of each step before any is evaluated at a point.</summary>
    public Interval[] RangesAt(ReadOnlySpan<double> x)
    {
        var ranges = new Interval[Length];
        for (int position = 0; position < Length; position++)
        {
            ranges[position] = position < Variables.Length && !double.IsNaN(x[position]) ? x[position] : Interval.Entire;
        }

        return ranges;
    }

    public bool SameAs(Tape other) =>
        Length == other.Length && Enumerable.Range(0, Length).All(position =>
            Nodes[position].HasSameOperation(other.Nodes[position])
            && Steps[position].Operands.AsSpan().SequenceEqual(other.Steps[position].Operands));

    private static bool MayUnderflow(in Step step, ReadOnlySpan<double> values) => step switch
    {
        { Operation: Operation.Sum, Operands: [int only], Offset: 0 } => values[only] != 0 && step.Weights[0] != 0,
        { Operation: Operation.Product } or { Function: PowerFunction or Exp } =>
            values[step.Operands[0]] != 0 && values[step.Operands[^1]] != 0,
        _ => false,
    };

    /// <summary>Replaces the values that scaled arithmetic shows to be wrong.</summary>
    private void Rescale(Span<double> values)
    {
        Interval[] ranges = RangesAt(values);
        bool isDefined = new Asymptotics(this, ranges).Evaluate();
        for (int position = Variables.Length; position < Length; position++)
        {
            Interval range = ranges[position];
            values[position] = !isDefined ? double.NaN
                : range.Contains(values[position]) && (range.IsFinite || !range.Contains(0)) ? values[position]
                : range.IsFinite ? range.Magnitude < 3 * Interval.LeastNormal ? 0 : range.Middle
                : Math.Abs(range.Clamp(0)) > 1e308 ? range.Clamp(0) * double.PositiveInfinity
                : double.NaN;
        }
    }
}
