using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>
/// Entries in rows and columns, with their labels. They are <see cref="Numbers"/>, or <see cref="Formulas"/> if they depend on x.
/// The rules for shapes, subscripts and labels are written for this type, so they are the same for both.
/// </summary>
public abstract record MatrixValue : Value
{
    public Labels? RowLabels { get; init; }

    public Labels? ColumnLabels { get; init; }

    public override bool HasLabels => RowLabels is not null || ColumnLabels is not null;

    public abstract int Rows { get; }

    public abstract int Columns { get; }

    public int Count => Rows * Columns;

    public bool IsScalar => Count == 1;

    public bool IsVector => Rows == 1 || Columns == 1;

    /// <summary>The labels along a vector. A single number has none, as either of its labels could be a title.</summary>
    public Labels? VectorLabels => (Rows, Columns) switch
    {
        (1, 1) => null,
        (1, _) => ColumnLabels,
        (_, 1) => RowLabels,
        _ => null,
    };

    /// <summary>The labels along a vector, or those of a single number that is known to be a vector of one entry.</summary>
    internal Labels? EntryLabels => IsScalar ? RowLabels ?? ColumnLabels : VectorLabels;

    public override string Description => this switch
    {
        { IsScalar: true } => "a single number",
        { IsVector: true } => $"a vector of {Numeral.Count(Count, "entry")}",
        _ => $"a {Rows}×{Columns} matrix",
    };

    /// <exception cref="ModelException">A matrix of this size is past the limits.</exception>
    public static void CheckSize(double rows, double columns, SourceSpan span)
    {
        if (rows > Limits.MatrixSide || columns > Limits.MatrixSide || rows * columns > Limits.MatrixEntries)
        {
            string size = $"{Numeral.Exact(rows)}×{Numeral.Exact(columns)}";
            string limit = $"{Numeral.Grouped(Limits.MatrixEntries)} entries and {Numeral.Grouped(Limits.MatrixSide)} rows";
            throw Codes.PastLimit.At(span, $"a {size} matrix is past the limit of {limit} or columns").Exception();
        }
    }

    public abstract MatrixValue Transpose();

    public virtual MatrixValue AsRow() => Rows == 1 ? this : Transpose();

    public virtual MatrixValue AsColumn() => Columns == 1 ? this : Transpose();

    internal abstract FormulaEntry FormulaAt(int row, int column);

    /// <summary>The entries in some rows and columns, without labels.</summary>
    internal abstract MatrixValue Part(Selection rows, Selection columns, SourceSpan span);

    /// <summary>The entries of a row. The array may be shared, and must not be changed.</summary>
    internal virtual FormulaEntry[] FormulasIn(int row) =>
        [.. Enumerable.Range(0, Columns).Select(column => FormulaAt(row, column))];

    internal MatrixValue Labelled(Labels? rows, Labels? columns) =>
        ReferenceEquals(rows, RowLabels) && ReferenceEquals(columns, ColumnLabels)
            ? this
            : this with { RowLabels = rows, ColumnLabels = columns };
}
