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

    /// <summary>The error to give if the constraint is refused, since it has <c>A * x</c> and may mean <c>A o x</c>.</summary>
    public Diagnostic? OrdinaryProduct { get; private set; }

    /// <summary>
    /// Takes the matrix of <c>A o x</c>, <c>x o A</c> or <c>A * x</c> before x is evaluated. The first one fixes the size of x.
    /// </summary>
    /// <exception cref="ModelException">It does not fit the size that x has already.</exception>
    public void Meet(Operand matrix, Link link, Expression unknown, bool isUnknownFirst)
    {
        (MatrixValue value, SourceSpan span) = (matrix.Value, matrix.Span);
        bool isProduct = link.Operator == Operator.Multiply;
        if (value is not Numbers || (isProduct && value.IsScalar))
        {
            return;
        }

        string Composed(string text, bool isFirst) =>
            isFirst ? $"{unknown.Span.Text} o {text}" : $"{text} o {unknown.Span.Text}";

        (int size, int other) = isUnknownFirst ? (value.Rows, value.Columns) : (value.Columns, value.Rows);
        if (variables.Count == 0)
        {
            variables.Resize(isProduct && value.IsVector ? value.Count : size, declared.Name, span);
        }

        if (isProduct)
        {
            SourceSpan product = isUnknownFirst ? unknown.Span.Through(span) : span.Through(unknown.Span);
            OrdinaryProduct ??= Codes.ForeignSpelling.At(
                link.OperatorSpan,
                "`*` is the ordinary product, and a linear constraint on several variables cannot be solved",
                $"if the composition is meant, write `{Composed(span.Excerpt, isUnknownFirst)}`")
                .WithGuess(product, Composed(span.Text, isUnknownFirst));
        }
        else if (size == variables.Count)
        {
            variables.Offer(isUnknownFirst ? value.RowLabels : value.ColumnLabels, span);
        }
        else
        {
            throw Codes.SizeMismatch.At(
                span,
                $"`{span.Excerpt}` has {Numeral.Count(size, isUnknownFirst ? "row" : "column")}, "
                + $"but {variables.SetBy} has {Numeral.Count(variables.Count, "variable")}",
                other == variables.Count
                    ? $"`{Composed(span.Excerpt, !isUnknownFirst)}` would fit"
                    : "all constraints share one x").Exception();
        }
    }
}
