using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver;

// The representation: a graph without cycles, whose nodes may be shared.
public sealed partial class Expr
{
    private const int NoVariable = int.MaxValue;

    // The first variable that occurs, as VariableCount is one past the last.
    private readonly int firstVariable = NoVariable;

    private Expr(int variable)
    {
        Operation = Operation.Variable;
        (firstVariable, VariableCount) = (variable, variable + 1);
        IsAffine = IsTotal = IsNonNegative = true;
    }

    private Expr(
        Operation operation,
        Expr[] operands,
        double[] weights,
        double offset = 0,
        UnaryFunction? function = null,
        Composition? composition = null)
    {
        Composition = composition;
        (Operation, Operands, Weights, Offset, Function) = (operation, operands, weights, offset, function);
        IsAffine = operation == Operation.Sum;
        IsTotal = !double.IsNaN(offset) && function?.IsTotal != false && composition is null;
        IsNonNegative = operation switch
        {
            Operation.Function => function is Objectives.Functions.Abs or Objectives.Functions.Exp or Nonzero or InnerTerm
                || (function is PowerFunction power && (operands[0].IsNonNegative || !double.IsOddInteger(power.Exponent))),
            Operation.Compose => true,
            Operation.Max => Array.Exists(operands, operand => operand.IsNonNegative),
            _ => offset >= 0 && Array.TrueForAll(weights, weight => weight >= 0)
                && Array.TrueForAll(operands, operand => operand.IsNonNegative),
        };
        foreach (Expr operand in operands)
        {
            firstVariable = Math.Min(firstVariable, operand.firstVariable);
            VariableCount = Math.Max(VariableCount, operand.VariableCount);
            IsAffine &= operand.IsAffine;
            IsTotal &= operand.IsTotal;
        }
    }

    internal Operation Operation { get; }

    internal Expr[] Operands { get; } = [];

    /// <summary>Of a sum's operands, or the entries of a composition's row.</summary>
    internal double[] Weights { get; } = [];

    /// <summary>A sum's constant. It is NaN in an expression that is nowhere defined.</summary>
    internal double Offset { get; }

    internal UnaryFunction? Function { get; }

    internal Composition? Composition { get; }

    /// <summary>Whether it is made of sums and variables alone.</summary>
    internal bool IsAffine { get; }

    /// <summary>Whether it is made only of operations that are defined everywhere.</summary>
    internal bool IsTotal { get; }

    /// <summary>Whether its form alone shows that it is not negative at any solution.</summary>
    internal bool IsNonNegative { get; }

    /// <summary>Its function, if it is a term of a composition that is applied to a variable.</summary>
    internal InnerTerm? AsInnerTerm => Operands is [{ Operation: Operation.Variable }] ? Function as InnerTerm : null;

    internal bool IsConstant => VariableCount == 0;

    internal bool HasSeveralVariables => firstVariable < VariableCount - 1;

    /// <summary>The variable of an expression that has just one.</summary>
    internal int OnlyVariable => VariableCount - 1;

    /// <summary>Takes over the arrays. Constant operands go into the offset, so every constant is a sum of nothing.</summary>
    internal static Expr SumOf(Expr[] terms, double[] weights, double offset)
    {
        int count = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            if (terms[i].IsConstant || !double.IsFinite(weights[i]))
            {
                offset += terms[i].IsConstant ? weights[i] * terms[i].Offset : double.NaN;
            }
            else if (weights[i] != 0 || !terms[i].IsTotal)
            {
                (terms[count], weights[count]) = (terms[i], weights[i]);
                count++;
            }
        }

        count = double.IsFinite(offset) ? count : 0;
        Array.Resize(ref terms, count);
        Array.Resize(ref weights, count);
        return count == 1 && weights[0] == 1 && offset == 0
            ? terms[0]
            : new Expr(Operation.Sum, terms, weights, double.IsFinite(offset) ? offset : double.NaN);
    }

    internal static Expr Call(UnaryFunction function, Expr argument) =>
        NotNull(argument).IsConstant
            ? Constant(function.At(argument.Offset))
            : new Expr(Operation.Function, [argument], [], function: function);

    /// <summary>The same operation on other operands, in an array that it takes over.</summary>
    internal Expr With(Expr[] operands) => Operation switch
    {
        Operation.Sum => SumOf(operands, [.. Weights], Offset),
        Operation.Product => operands[0] * operands[1],
        Operation.Max => Max(operands),
        Operation.Function => Call(Function!, operands[0]),
        Operation.Compose => new Expr(Operation.Compose, operands, Weights, composition: Composition),
        _ => this,
    };

    /// <summary>The negative, which for a sum is again one sum.</summary>
    internal Expr Negated() =>
        Operation == Operation.Sum ? SumOf([.. Operands], Array.ConvertAll(Weights, weight => -weight), -Offset) : -this;

    /// <summary>The terms that a composition's row is the greatest or least of.</summary>
    internal IEnumerable<Expr> ComposedTerms() => Operands.Select((x, column) => Apply(Composition!.Inner, Weights[column], x));

    /// <summary>A composition's row, written out in its terms.</summary>
    internal Expr Expanded() => Composition!.Outer == OuterOperator.Max ? Max(ComposedTerms()) : Min(ComposedTerms());

    /// <summary>Whether the other is the same operation with the same numbers, whatever its operands are.</summary>
    internal bool HasSameOperation(Expr other) =>
        Operation == other.Operation && Operands.Length == other.Operands.Length && VariableCount == other.VariableCount
        && Offset.Equals(other.Offset) && Function == other.Function && Weights.AsSpan().SequenceEqual(other.Weights)
        && Equals(Composition, other.Composition);

    /// <summary>
    /// This node and, once each, those below it that can be reached through nodes that <paramref name="enters"/> accepts,
    /// operands first. It does not recurse, since a sum written term by term is as deep as it is long.
    /// </summary>
    internal List<Expr> Nodes(Func<Expr, bool> enters)
    {
        List<Expr> order = [];
        HashSet<Expr> seen = [];
        Stack<(Expr Node, int Next)> path = new([(this, 0)]);
        while (path.TryPop(out var top))
        {
            var (node, next) = top;
            while (next < node.Operands.Length && !(enters(node.Operands[next]) && seen.Add(node.Operands[next])))
            {
                next++;
            }

            if (next == node.Operands.Length)
            {
                order.Add(node);
            }
            else
            {
                path.Push((node, next + 1));
                path.Push((node.Operands[next], 0));
            }
        }

        return order;
    }

    private static Expr NotNull(Expr operand) => operand ?? throw new ArgumentNullException(nameof(operand));
}
