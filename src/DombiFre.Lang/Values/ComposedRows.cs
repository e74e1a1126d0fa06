using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Values;

/// <summary>The composition of a matrix with a vector that depends on x. The matrix is shared, and never expanded.</summary>
/// <param name="written">The matrix as it was written.</param>
/// <param name="matrix">The same, with a column for each entry of the vector.</param>
/// <param name="vector">The vector.</param>
/// <param name="check">Checks the matrix's entries and gives the composition, when that is first needed.</param>
internal sealed class ComposedRows(Operand written, Matrix matrix, FormulaEntry[] vector, Func<Composition> check)
{
    public Operand Written => written;

    public Matrix Matrix => matrix;

    public double[][] SharedRows => field ??= matrix.ShareRows();

    /// <summary>The labels of the rows.</summary>
    public Labels? Labels { get; init; }

    /// <summary>The outer operator, which is known even if the composition has an error.</summary>
    public OuterOperator Outer { get; init; }

    /// <summary>Whether the vector was written first, as in <c>x o A</c>.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>Whether the vector is <c>1 - x</c> and not <c>x</c>, or null if it is neither.</summary>
    public bool? IsComplemented { get; } = Is(vector, 1, 0) ? false : Is(vector, -1, 1) ? true : null;

    /// <exception cref="Diagnostics.ModelException">None is declared, or an entry of the matrix is out of range.</exception>
    public Composition Composition => field ??= check();

    public Expr[] Formulas => field ??= Expr.Compose(Composition, matrix, FormulaEntry.Exprs(vector));

    private static bool Is(FormulaEntry[] vector, double slope, double offset)
    {
        int index = 0;
        return Array.TrueForAll(vector, entry => LineOf(entry) == (index++, slope, offset));
    }

    private static (int Variable, double Slope, double Offset)? LineOf(FormulaEntry entry) => entry switch
    {
        VariableEntry variable => (variable.Index, 1, 0),
        ArithmeticEntry(var operand, var sign, var number, var isNumberFirst)
            when LineOf(operand) is var (index, slope, offset) => sign switch
            {
                Operator.Add => (index, slope, offset + number),
                Operator.Subtract => isNumberFirst ? (index, -slope, number - offset) : (index, slope, offset - number),
                Operator.Multiply => (index, slope * number, offset * number),
                _ => (index, slope / number, offset / number),
            },
        _ => null,
    };
}
