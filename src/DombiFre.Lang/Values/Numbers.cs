using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Values;

/// <summary>A number, a vector or a matrix. Every entry is finite.</summary>
public sealed record Numbers : MatrixValue
{
    public Numbers(Matrix entries, Origin origin) => (Store, Origin) = (new EditedMatrix(entries), origin);

    internal EditedMatrix Store { get; init; }

    public Matrix Entries
    {
        get => Store.ToMatrix();
        init => Store = new EditedMatrix(value);
    }

    public Origin Origin { get; init; }

    public override int Rows => Store.Rows;

    public override int Columns => Store.Columns;

    /// <summary>Whether it is a number such as <c>0.5</c>, which stands for every entry, and not <c>[0.5]</c>.</summary>
    public bool IsPlainNumber => IsScalar && Origin is Origin.Computed;

    /// <summary>An entry of a vector; a single number gives itself for any index.</summary>
    public double this[int index] => (Rows, Columns) switch
    {
        (1, 1) => Store[0, 0],
        (1, _) => Store[0, index],
        _ => Store[index, 0],
    };

    public static Numbers Of(SourceSpan span, params double[] row) => new(Matrix.Own(row), new Origin.Computed(span));

    public double[] ToVector() =>
        Rows == 1 ? Entries.Row(0).ToArray() : [.. Enumerable.Range(0, Rows).Select(row => Entries[row, 0])];

    public override Numbers Transpose() =>
        new(Entries.Transpose(), new Origin.Flipped(Origin)) { RowLabels = ColumnLabels, ColumnLabels = RowLabels };

    public override Numbers AsRow() => (Numbers)base.AsRow();

    public override Numbers AsColumn() => (Numbers)base.AsColumn();

    internal static Numbers Generate(int rows, int columns, SourceSpan span, Func<int, int, double> entry) =>
        new(Matrix.Generate(rows, columns, entry), new Origin.Computed(span));

    internal override FormulaEntry FormulaAt(int row, int column) => Expr.Constant(Store[row, column]);

    internal override MatrixValue Part(Selection rows, Selection columns, SourceSpan span) =>
        Generate(rows.Count, columns.Count, span, (row, column) => Store[rows[row], columns[column]]);
}
