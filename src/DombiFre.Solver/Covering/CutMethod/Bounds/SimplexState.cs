using System.Runtime.CompilerServices;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Support;

namespace DombiFre.Solver.Covering.CutMethod.Bounds;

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

    private Domain[] domains = [];

    public double Objective { get; set; }

    /// <summary>Takes a subproblem's basis and edge weights. The rest has yet to be worked out.</summary>
    public void Load(Subproblem node)
    {
        domains = node.Domains;
        node.Basis.CopyTo(Buffers.Reserve(ref Basis, node.Basis.Length));
        Buffers.Reserve(ref Slacks, node.Basis.Length);
        Buffers.Reserve(ref ReducedCosts, node.Basis.Length);
        Buffers.Reserve(ref Weights, node.Basis.Length);
        Buffers.Reserve(ref Values, node.ColumnCount);
        Buffers.Reserve(ref Directions, node.ColumnCount);
        for (int variable = 0; variable < node.Basis.Length; variable++)
        {
            Weights[variable] = node.EdgeWeights[variable];
        }
    }

    /// <summary>Leaves the basis and edge weights in the subproblem, for its children.</summary>
    public void Store(Subproblem node)
    {
        for (int variable = 0; variable < node.Basis.Length; variable++)
        {
            (node.Basis[variable], node.EdgeWeights[variable]) = (Basis[variable], (float)Weights[variable]);
        }
    }

    /// <summary>Gives a basic column its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBasic(int column, double value)
    {
        // The bounds come from the domain's number, since a branch here would often be mispredicted.
        int domain = (int)domains.At(column);
        Values.At(column) = value;
        Slacks.At(column) = double.MinNative(value - (domain & 1), ((domain + 1) >> 1) - value);
    }

    /// <summary>Puts a column at one of its bounds, outside the basis.</summary>
    public void SetNonbasic(int column, bool atUpper, double reducedCost)
    {
        bool isFree = domains[column] == Domain.Free;
        atUpper = isFree ? atUpper : domains[column] == Domain.One;
        (Basis[column], Values[column]) = atUpper ? (Status.AtUpper, 1) : (Status.AtLower, 0);
        (Slacks[column], ReducedCosts[column], Directions[column]) =
            (double.PositiveInfinity, reducedCost, !isFree ? 0 : atUpper ? -1 : 1);
    }
}
