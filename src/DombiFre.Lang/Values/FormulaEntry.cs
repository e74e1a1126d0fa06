using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Values;

/// <summary>
/// One entry of a value that depends on x. It remembers the few operations from which bounds and relations are recognised, and
/// becomes the solver's <see cref="Solver.Expr"/> only when that is asked for.
/// </summary>
internal abstract record FormulaEntry
{
    // Deeper entries become general at once, so that nothing recurses far along a sum of thousands of terms.
    private const int Deepest = 50;

    public Expr Expr => field ??= this switch
    {
        GeneralEntry general => general.Value,
        VariableEntry variable => Expr.Variable(variable.Index),
        ComposedEntry composed => composed.Rows.Formulas[composed.Row],
        ArithmeticEntry { IsNumberFirst: true } step => Apply(step.Number, step.Operator, step.Operand.Expr),
        ArithmeticEntry step => Apply(step.Operand.Expr, step.Operator, step.Number),
        ExtremeEntry { IsMax: true } extreme => Expr.Max(Exprs(extreme.Parts)),
        ExtremeEntry extreme => Expr.Min(Exprs(extreme.Parts)),
        _ => Expr.Abs(((AbsoluteEntry)this).Operand.Expr),
    };

    /// <summary>The number, if it does not depend on x after all.</summary>
    public double? Constant => (this as GeneralEntry)?.Value.ConstantValue;

    private int Depth { get; init; }

    public static implicit operator FormulaEntry(Expr general) => new GeneralEntry(general);

    public static Expr[] Exprs(FormulaEntry[] entries) => Array.ConvertAll(entries, entry => entry.Expr);

    /// <summary>A sum, difference, product or quotient.</summary>
    public static FormulaEntry Of(FormulaEntry left, Operator sign, FormulaEntry right)
    {
        (FormulaEntry operand, double? given) = left.Constant is null ? (left, right.Constant) : (right, left.Constant);
        bool isNumberFirst = left.Constant is not null;
        bool CanUndo(double number) =>
            sign is Operator.Add or Operator.Subtract || (double.IsNormal(number) && !(sign == Operator.Divide && isNumberFirst));

        return given is { } number && operand is not GeneralEntry && CanUndo(number)
            ? Above(operand.Depth, new ArithmeticEntry(operand, sign, number, isNumberFirst))
            : Apply(left.Expr, sign, right.Expr);
    }

    public static FormulaEntry Extreme(bool isMax, FormulaEntry[] parts)
    {
        // The terms of a bipolar row stay in one list, however they were bracketed.
        FormulaEntry[] Flat(FormulaEntry part) =>
            part is ExtremeEntry { Parts: [ComposedEntry, ..] } inner && inner.IsMax == isMax ? inner.Parts : [part];

        var extreme = new ExtremeEntry(isMax, [.. parts.SelectMany(Flat)]);
        return parts is [var only] ? only
            : parts.All(part => part is GeneralEntry { Constant: not null }) ? extreme.Expr
            : Above(extreme.Parts.Max(part => part.Depth), extreme);
    }

    public static FormulaEntry Absolute(FormulaEntry operand) => Above(operand.Depth, new AbsoluteEntry(operand));

    /// <summary>
    /// Whether it is one row of a max-type or min-type <c>A o x</c> or <c>A o (1 - x)</c>, or such rows joined by their own outer
    /// operator.
    /// </summary>
    public bool IsRowOfRelation(int variableCount) => this switch
    {
        ComposedEntry { Rows: var rows } => rows.IsComplemented is not null && rows.Matrix.ColumnCount == variableCount
            && rows.Outer != OuterOperator.Sum,
        ExtremeEntry extreme => AreTerms(extreme.Parts, extreme.IsMax ? OuterOperator.Max : OuterOperator.Min, variableCount),
        _ => false,
    };

    /// <summary>The formula as the solver reads it, or null if it is linear with a coefficient over 1e100.</summary>
    public Objective? Simplified()
    {
        try
        {
            return Objective.Minimize(Expr);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static bool AreTerms(FormulaEntry[] parts, OuterOperator outer, int variableCount) => Array.TrueForAll(
        parts, part => (part as ComposedEntry)?.Rows.Outer == outer && part.IsRowOfRelation(variableCount));

    private static FormulaEntry Above(int depth, FormulaEntry entry) =>
        depth < Deepest ? entry with { Depth = depth + 1 } : entry.Expr;

    private static Expr Apply(Expr left, Operator sign, Expr right) => sign switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        _ => left / right,
    };
}

/// <summary>A constant, or a formula of which nothing more is remembered.</summary>
internal sealed record GeneralEntry(Expr Value) : FormulaEntry;

/// <summary>One variable, counted from 0.</summary>
internal sealed record VariableEntry(int Index) : FormulaEntry;

/// <summary>One row of a composition, counted from 0.</summary>
internal sealed record ComposedEntry(ComposedRows Rows, int Row) : FormulaEntry;

/// <summary>Arithmetic with a number that can be undone: not a product with 0, nor a division by the operand.</summary>
internal sealed record ArithmeticEntry(FormulaEntry Operand, Operator Operator, double Number, bool IsNumberFirst) : FormulaEntry;

internal sealed record ExtremeEntry(bool IsMax, FormulaEntry[] Parts) : FormulaEntry;

internal sealed record AbsoluteEntry(FormulaEntry Operand) : FormulaEntry;
