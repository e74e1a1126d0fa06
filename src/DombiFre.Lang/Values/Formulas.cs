using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>The value of an expression that depends on x, in an objective or a constraint.</summary>
internal sealed record Formulas : MatrixValue
{
    // Row by row, so that a vector is the same array whichever way it lies.
    private readonly FormulaEntry[] entries;

    public Formulas(int rows, FormulaEntry[] entries) => (Rows, this.entries) = (rows, entries);

    public override int Rows { get; }

    public override int Columns => entries.Length / Rows;

    /// <exception cref="ModelException">There are too many entries, or one has no value whatever x is.</exception>
    public static Formulas Generate(int rows, int columns, SourceSpan span, Func<int, int, FormulaEntry> entry)
    {
        CheckTerms((long)rows * columns, span);
        var entries = new FormulaEntry[rows * columns];
        for (int index = 0; index < entries.Length; index++)
        {
            entries[index] = entry(index / columns, index % columns);
            if (entries[index].Constant is double.NaN)
            {
                throw Codes.BadArithmetic.At(span, "this is undefined, or too large for a number, at every `x`").Exception();
            }
        }

        return new Formulas(rows, entries);
    }

    /// <summary>A formula takes many times the memory of a number, so one operation may make fewer of them.</summary>
    public static void CheckTerms(long count, SourceSpan span)
    {
        if (count > Limits.ResultEntries)
        {
            string limit = Numeral.Grouped(Limits.ResultEntries);
            throw Codes.PastLimit.At(span, $"this has more than the limit of {limit} terms in `x`").Exception();
        }
    }

    public override Formulas Transpose()
    {
        FormulaEntry[] turned = IsVector
            ? entries
            : [.. Enumerable.Range(0, Count).Select(index => FormulaAt(index % Rows, index / Rows))];
        return new Formulas(Columns, turned) { RowLabels = ColumnLabels, ColumnLabels = RowLabels };
    }

    internal override FormulaEntry FormulaAt(int row, int column) => entries[(row * Columns) + column];

    internal override FormulaEntry[] FormulasIn(int row) => Rows == 1 ? entries : entries[(row * Columns)..((row + 1) * Columns)];

    internal override MatrixValue Part(Selection rows, Selection columns, SourceSpan span) =>
        Generate(rows.Count, columns.Count, span, (row, column) => FormulaAt(rows[row], columns[column]));
}
