using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>What evaluating one constraint's sides finds out: the size of x, and the matrices that x has met.</summary>
internal sealed class ConstraintScope(DeclaredConstraint declared, Variables variables)
{
    public DeclaredConstraint Declared => declared;

    public Variables Variables => variables;

    public List<ComposedRows> Compositions { get; } = [];

    /// <summary>Takes the matrix of <c>A o x</c> or <c>x o A</c> before x is evaluated. The first fixes the size of x.</summary>
    /// <exception cref="ModelException">It does not fit the size that x has already.</exception>
    public void Meet(Operand matrix, Expression unknown, bool isUnknownFirst)
    {
        (MatrixValue value, SourceSpan span) = (matrix.Value, matrix.Span);
        if (value is not Numbers)
        {
            return;
        }

        string Composed(string text, bool isFirst) =>
            isFirst ? $"{unknown.Span.Text} o {text}" : $"{text} o {unknown.Span.Text}";

        (int size, int other) = isUnknownFirst ? (value.Rows, value.Columns) : (value.Columns, value.Rows);
        if (variables.Count == 0)
        {
            variables.Resize(size, declared.Name, span);
        }

        if (size == variables.Count)
        {
            variables.Offer(isUnknownFirst ? value.RowLabels : value.ColumnLabels, span);
        }
        else
        {
            throw Codes.SizeMismatch.At(
                span,
                $"`{span.Excerpt}` has {Numeral.Count(size, isUnknownFirst ? "row" : "column")}, "
                + $"but {variables.SetBy ?? "the model"} has {Numeral.Count(variables.Count, "variable")}",
                other == variables.Count
                    ? $"`{Composed(span.Excerpt, !isUnknownFirst)}` would fit"
                    : "all constraints share one x").Exception();
        }
    }
}
