using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Applies an operation entry by entry, given what it does to numbers and to formulas. A single number applies to each entry,
/// and two vectors pair whichever way they lie.
/// </summary>
internal static class Entrywise
{
    public static MatrixValue Map(
        MatrixValue value, SourceSpan span, Func<double, double> number, Func<FormulaEntry, FormulaEntry> formula)
    {
        MatrixValue result = value is Numbers { Entries: var entries }
            ? Numbers.Generate(value.Rows, value.Columns, span, (row, column) => Finite(number(entries[row, column]), span))
            : Formulas.Generate(value.Rows, value.Columns, span, (row, column) => formula(value.FormulaAt(row, column)));
        return result.Labelled(value.RowLabels, value.ColumnLabels);
    }

    public static MatrixValue Combine(
        Operand left,
        Operand right,
        Func<double, double, double> numbers,
        Func<FormulaEntry, FormulaEntry, FormulaEntry> formulas,
        Evaluator evaluator)
    {
        SourceSpan span = left.Span.Through(right.Span);
        (MatrixValue a, MatrixValue b) = (left.Value, right.Value);
        if (a.IsVector && b.IsVector && !a.IsScalar)
        {
            b = a.Rows == 1 ? b.AsRow() : b.AsColumn();
        }

        if (!a.IsScalar && !b.IsScalar && (a.Rows != b.Rows || a.Columns != b.Columns))
        {
            throw Mismatch(left, right, Repetition(left, right.Value) ?? Repetition(right, left.Value));
        }

        MatrixValue shape = a.IsScalar && !b.IsScalar ? b : a;
        (Labels? rowLabels, Labels? columnLabels) = LabelPairing.OfEntries(a, b, span, evaluator.Warn);

        // A stride of 0 reads a single number at every position.
        (int i, int j) = (a.IsScalar ? 0 : 1, b.IsScalar ? 0 : 1);
        MatrixValue result = (a, b) is (Numbers { Entries: var one }, Numbers { Entries: var other })
            ? Numbers.Generate(shape.Rows, shape.Columns, span, (row, column) =>
                Finite(numbers(one[i * row, i * column], other[j * row, j * column]), span))
            : Formulas.Generate(shape.Rows, shape.Columns, span, (row, column) =>
                formulas(a.FormulaAt(i * row, i * column), b.FormulaAt(j * row, j * column)));
        return result.Labelled(rowLabels, columnLabels);
    }

    /// <summary>The result of an operation, if it is finite, and never -0.</summary>
    public static double Finite(double result, SourceSpan span) =>
        double.IsFinite(result)
            ? result + 0
            : throw Codes.BadArithmetic.At(span, "the result is too large for a number").Exception();

    public static ModelException Mismatch(Operand left, Operand right, string? help = null)
    {
        (Operand unknown, Operand other) = IsAlongUnknown(left.Value) ? (left, right) : (right, left);
        Variables? variables = other.Value is Numbers ? VariablesAlong(unknown.Value) : null;
        variables?.SizeNeeded ??= other.Value.IsVector ? other.Value.Count
            : IsAlongUnknown(left.Value) ? other.Value.Rows
            : other.Value.Columns;
        Diagnostic error = variables is not null
            ? Codes.SizeMismatch.At(
                other.Span,
                $"the sizes do not fit: {other}, but `{unknown.Span.Excerpt}` has {Numeral.Count(unknown.Value.Count, "entry")}",
                other.Value.IsVector && variables.SetBy is not null
                    ? "x has an entry for each column of the constraint's matrix"
                    : help)
            : Codes.SizeMismatch.At(left.Span.Through(right.Span), $"the sizes do not fit: {left}, but {right}", help);
        return error.Exception();
    }

    /// <summary>Whether it is a vector with an entry for each variable, even if there is only one.</summary>
    public static bool IsAlongUnknown(MatrixValue value) => VariablesAlong(value) is not null;

    private static Variables? VariablesAlong(MatrixValue value) =>
        value.IsVector ? value.ColumnLabels?.Variables ?? value.RowLabels?.Variables : null;

    /// <summary>The help for a vector that MATLAB and NumPy would broadcast: the subscript that repeats it.</summary>
    private static string? Repetition(Operand vector, MatrixValue matrix)
    {
        (MatrixValue value, string text) = (vector.Value, vector.Span.Excerpt);
        text = vector.Syntax is NameReference or Unknown or Grouped or FunctionCall or Indexed ? text : $"({text})";
        bool fillsRows = value.Count == matrix.Columns && (value.Rows == 1 || value.Count != matrix.Rows);
        return !value.IsVector || matrix.IsVector ? null
            : fillsRows ? $"`{(value.Rows == 1 ? text : $"({text}')")}[ones(1, {matrix.Rows}), :]` has the vector in each row"
            : value.Count != matrix.Rows ? null
            : $"`{(value.Rows > 1 ? text : $"({text}')")}[:, ones(1, {matrix.Columns})]` has the vector in each column";
    }
}
