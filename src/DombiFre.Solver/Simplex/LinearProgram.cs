using System.Runtime.Intrinsics;

namespace DombiFre.Solver.Simplex;

/// <summary>An entry of a row or a column. Clauses pack theirs into four bytes, and other rows have real coefficients.</summary>
internal interface IEntry<out TSelf>
{
    int Index { get; }

    double Value { get; }

    /// <summary>The value twice.</summary>
    Vector128<double> Pair { get; }

    TSelf WithIndex(int index);
}

/// <summary>Where a variable stands in a basis. A row whose surplus is at its lower bound is tight.</summary>
internal enum Status : byte
{
    AtLower,
    AtUpper,
    Basic,
}

/// <summary>
/// Rows that are each at least their demand, over columns that each have two finite bounds. Its variables are the columns, and
/// then each row's surplus. The arrays may be longer than the counts.
/// </summary>
internal sealed class LinearProgram<TEntry>
    where TEntry : unmanaged, IEntry<TEntry>
{
    public SparseMatrix<TEntry> Rows;
    public SparseMatrix<TEntry> Columns;
    public int RowCount;
    public int ColumnCount;
    public double[] Demands = [];
    public double[] Lower = [];
    public double[] Upper = [];

    public int VariableCount => ColumnCount + RowCount;
}
