using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>Where a model writes something that has labels, so that an error about them can say what to write there.</summary>
/// <param name="Span">The expression.</param>
/// <param name="Side">The function that gives its labels, <c>rows</c> or <c>columns</c>. It is null for a list.</param>
internal sealed record LabelledExpression(SourceSpan Span, string? Side)
{
    /// <summary>An expression for the list of labels.</summary>
    public string List => Side is null ? Span.Text : $"{Side}({Span.Text})";

    private bool IsVector { get; init; }

    private bool NeedsParentheses { get; init; }

    /// <summary>The value, with labels that know that it is written here.</summary>
    /// <param name="value">Any value.</param>
    /// <param name="span">Its text.</param>
    /// <param name="expression">Its syntax, if that is not just the start of a chain of operators.</param>
    public static MatrixValue Mark(MatrixValue value, SourceSpan span, Expression? expression)
    {
        // The rows of A o x are reordered by a subscript on A.
        if (!value.HasLabels || expression is Transposed or Negated || (value as Formulas)?.FormulaAt(0, 0) is ComposedEntry)
        {
            return value;
        }

        Labels? Marked(Labels? labels, string side)
        {
            var here = new LabelledExpression(span, side)
            {
                IsVector = value.IsVector,
                NeedsParentheses = expression is not (NameReference or Unknown or FunctionCall or Indexed or Grouped),
            };
            return labels is null ? null
                : value is Formulas ? labels with { Holder = null }
                : labels with { Holder = here, Source = expression is NameReference ? here : labels.Source ?? here };
        }

        return value.Labelled(Marked(value.RowLabels, "rows"), Marked(value.ColumnLabels, "columns"));
    }

    /// <summary>The expression, written as <paramref name="text"/>, with a subscript that puts it in a list's order.</summary>
    public string Reordered(string text, string list)
    {
        string subscripts = IsVector ? list : Side == "rows" ? $"{list}, :" : $":, {list}";
        return NeedsParentheses ? $"({text})[{subscripts}]" : $"{text}[{subscripts}]";
    }
}
