using System.Collections.Immutable;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>
/// What is left of a problem after some decisions, as a compact problem of its own, and what its relaxation has shown. Rows that
/// are met and levels that are closed are left out, unless the inherited basis still needs them.
/// </summary>
internal sealed class Node(Ladders ladders)
{
    public bool[] IsMet = new bool[ladders.RowCount];
    public bool[] IsClosed = new bool[ladders.LevelCount];

    /// <summary>By row; never negative, and 0 for a row that is met.</summary>
    public double[] Duals = new double[ladders.RowCount];

    /// <summary>By level: a cover that stands on it costs at least this much more than <see cref="DualBound"/>.</summary>
    public double[] ReducedCosts = [];

    /// <summary>By level: its share in the fractional cover.</summary>
    public double[] Primals = [];

    public Ladders Ladders { get; } = ladders;

    public Basis Basis { get; } = new();

    /// <summary>Whether <see cref="Basis"/> belongs to this node, and its children can start from it.</summary>
    public bool HasBasis { get; set; }

    /// <summary>The levels that are settled and have left the matrix, by their original numbers.</summary>
    public ImmutableStack<int> Taken { get; set; } = [];

    /// <summary>The cost of <see cref="Taken"/>.</summary>
    public double Paid { get; set; }

    /// <summary>The lower bound that <see cref="Duals"/> prove.</summary>
    public double DualBound { get; set; }

    /// <summary>Roughly the memory that it needs.</summary>
    public long Bytes =>
        (8L * Ladders.EntryCount) + (48L * Ladders.LevelCount) + (24L * Ladders.RowCount) + (HasBasis ? Basis.Saved.Bytes : 0);
}
