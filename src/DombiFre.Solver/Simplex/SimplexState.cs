using System.Runtime.CompilerServices;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>A dual feasible basic solution. The arrays are by variable, and may be longer than needed.</summary>
internal sealed class SimplexState
{
    public Status[] Basis = [];

    /// <summary>Of the columns only.</summary>
    public double[] Values = [];

    /// <summary>How far a basic variable is inside its bounds, which for a surplus is its value; otherwise infinite.</summary>
    public double[] Slacks = [];

    /// <summary>The size of each reduced cost, which for a tight row is its dual; 0 for a basic variable.</summary>
    public double[] ReducedCosts = [];

    /// <summary>Of the columns only: 1 if it can rise into the basis, -1 if it can fall into it, and otherwise 0.</summary>
    public double[] Directions = [];

    /// <summary>The squared lengths of the inverse's rows.</summary>
    public double[] Weights = [];

    private double[] lower = [];
    private double[] upper = [];

    public double Objective { get; set; }

    /// <summary>Takes a program's bounds, with a basis and its edge weights. The rest has yet to be worked out.</summary>
    public void Load<TEntry>(LinearProgram<TEntry> program, Status[] basis, float[] edgeWeights)
        where TEntry : unmanaged, IEntry<TEntry>
    {
        (lower, upper) = (program.Lower, program.Upper);
        basis.CopyTo(Buffers.Reserve(ref Basis, basis.Length));
        Buffers.Reserve(ref Slacks, basis.Length);
        Buffers.Reserve(ref ReducedCosts, basis.Length);
        Buffers.Reserve(ref Weights, basis.Length);
        Buffers.Reserve(ref Values, program.ColumnCount);
        Buffers.Reserve(ref Directions, program.ColumnCount);
        for (int variable = 0; variable < basis.Length; variable++)
        {
            Weights[variable] = edgeWeights[variable];
        }
    }

    /// <summary>Copies out the basis and edge weights, for a node's children to start from.</summary>
    public void Store(Status[] basis, float[] edgeWeights)
    {
        for (int variable = 0; variable < basis.Length; variable++)
        {
            (basis[variable], edgeWeights[variable]) = (Basis[variable], (float)Weights[variable]);
        }
    }

    /// <summary>Gives a basic column its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBasic(int column, double value)
    {
        Values.At(column) = value;
        Slacks.At(column) = double.MinNative(value - lower.At(column), upper.At(column) - value);
    }

    /// <summary>Puts a column at one of its bounds, outside the basis.</summary>
    public void SetNonbasic(int column, bool atUpper, double reducedCost)
    {
        bool isFree = lower[column] < upper[column];
        (Basis[column], Values[column]) = atUpper ? (Status.AtUpper, upper[column]) : (Status.AtLower, lower[column]);
        (Slacks[column], ReducedCosts[column], Directions[column]) =
            (double.PositiveInfinity, reducedCost, !isFree ? 0 : atUpper ? -1 : 1);
    }
}
