using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>What one row of a constraint asks of a single variable, or of one row of a relation.</summary>
internal readonly record struct Requirement(int Row, FormulaEntry Subject, Relation Relation, double Value)
{
    /// <summary>
    /// The value from 0 to 1: <c>x &lt;= 1.5</c> is <c>x &lt;= 1</c>, and rounding past an end is undone. It is null for
    /// <c>x &gt;= 1.5</c>.
    /// </summary>
    public double? InRange => Math.Clamp(Value, 0, 1) is var nearest
        && (Math.Abs(Value - nearest) <= 1e-15 || Relation == (Value > 1 ? Relation.AtMost : Relation.AtLeast)) ? nearest : null;
}

/// <summary>
/// Rewrites comparisons of formulas with numbers as requirements that allow exactly the same x. The tolerance applies to a
/// relation's row, so such a row may be shifted or negated but not scaled. It does not apply to bounds.
/// </summary>
/// <param name="variableCount">The size of x.</param>
internal sealed class Isolation(int variableCount)
{
    // A smaller coefficient may be all that rounding left of terms that cancel, as in 0.3 x - 0.1 x - 0.2 x.
    private const double LeastSlope = 1e-9;

    public List<Requirement> Requirements { get; } = [];

    /// <returns>False if the comparison is not equivalent to requirements.</returns>
    public bool TryAdd(Requirement asked, bool isScaled = false)
    {
        if (asked.Subject is not VariableEntry && !asked.Subject.IsRowOfRelation(variableCount))
        {
            return TryUndo(asked, isScaled);
        }

        Requirements.Add(asked);
        return asked.Subject is VariableEntry || !isScaled;
    }

    /// <summary>Moves the subject's outermost operation to the other side.</summary>
    private bool TryUndo(Requirement asked, bool isScaled)
    {
        (FormulaEntry entry, Relation relation, double value) = (asked.Subject, asked.Relation, asked.Value);

        // Adding 0 turns -0 into 0.
        bool Add(FormulaEntry part, bool isReversed, double limit, double scale = 1) => TryAdd(
            new Requirement(asked.Row, part, isReversed ? relation.Reversed() : relation, limit + 0),
            isScaled || Math.Abs(scale) != 1);

        return entry switch
        {
            ArithmeticEntry(var operand, var sign, var number, var isNumberFirst) => sign switch
            {
                Operator.Add => Add(operand, false, Exactly(value, Operator.Subtract, number)),
                Operator.Subtract when isNumberFirst => Add(operand, true, Exactly(number, Operator.Subtract, value)),
                Operator.Subtract => Add(operand, false, Exactly(value, Operator.Subtract, -number)),
                Operator.Multiply => Add(operand, number < 0, Exactly(value, Operator.Divide, number), number),
                _ => Add(operand, number < 0, Exactly(value, Operator.Multiply, number), number),
            },
            ExtremeEntry extreme => relation == (extreme.IsMax ? Relation.AtMost : Relation.AtLeast)
                && Array.TrueForAll(extreme.Parts, part => Add(part, false, value)),
            AbsoluteEntry(var operand) => relation == Relation.AtMost && Add(operand, true, -value) && Add(operand, false, value),
            GeneralEntry when entry.Simplified() is { IsLinear: true } linear =>
                linear.Costs.Index().Where(cost => cost.Item != 0).Take(2).ToArray() switch
                {
                    [] => linear.Constant == value || relation == (linear.Constant < value ? Relation.AtMost : Relation.AtLeast),
                    [var (index, slope)] when Math.Abs(slope) >= LeastSlope => Add(
                        new VariableEntry(index),
                        slope < 0,
                        Exactly(Exactly(value, Operator.Subtract, linear.Constant), Operator.Divide, slope)),
                    _ => false,
                },
            _ => false,
        };
    }

    /// <summary>In decimals if both numbers are short, so that <c>x + 0.1 = 0.4</c> gives the 0.3 that was meant.</summary>
    private static double Exactly(double left, Operator sign, double right)
    {
        static bool IsShort(double number) => Math.Abs(number) is > 1e-6 and < 1e6 && (double)(decimal)number == number;

        double rounded = sign switch { Operator.Subtract => left - right, Operator.Multiply => left * right, _ => left / right };
        if (!IsShort(left) || !IsShort(right))
        {
            return rounded;
        }

        (decimal a, decimal b) = ((decimal)left, (decimal)right);
        decimal exact = sign switch { Operator.Subtract => a - b, Operator.Multiply => a * b, _ => a / b };
        return (decimal)(double)exact == exact ? (double)exact : rounded;
    }
}
