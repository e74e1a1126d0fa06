using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>
/// A dual feasible basis of a node's linear relaxation. Most rows of a cover are met with room to spare, so it keeps only the
/// kernel: the square matrix of the tight rows and the basic levels. Both are listed by their place in it.
/// </summary>
internal sealed class Basis
{
    public int Size;
    public int[] TightRows = [];
    public int[] Levels = [];

    /// <summary>The dual value of each tight row.</summary>
    public double[] Duals = [];

    /// <summary>The primal value of each basic level.</summary>
    public double[] Primals = [];

    // The squared lengths of the full inverse's rows, for steepest-edge pricing: by place for levels, and by row for the rest.
    public double[] LevelWeights = [];
    public double[] RowWeights = [];

    /// <summary>The reduced cost of every level; infinite for a closed one that has left.</summary>
    public double[] ReducedCosts = [];

    /// <summary>The kernel's inverse, once the node has been solved and kept for its children.</summary>
    public PackedInverse Saved { get; } = new();

    /// <summary>The inverse to start from, which is the parent's; null for an empty kernel.</summary>
    public PackedInverse? Start { get; private set; }

    /// <summary>A level's place, or -1 if it is not basic.</summary>
    public int PlaceOf(int level) => Levels.AsSpan(0, Size).IndexOf(level);

    /// <summary>Starts again with no tight row.</summary>
    public void Reset(Node node)
    {
        Reserve(0, null, node.Ladders);
        for (int level = 0; level < node.Ladders.LevelCount; level++)
        {
            ReducedCosts[level] = node.IsClosed[level] ? double.PositiveInfinity : node.Ladders.Cost[level];
        }
    }

    /// <summary>Takes over a parent's basis.</summary>
    /// <param name="parent">The basis, all of whose tight rows and levels the child has kept.</param>
    /// <param name="child">The child's matrix.</param>
    /// <param name="newRows">Each of the parent's rows in the child, or -1.</param>
    /// <param name="newLevels">Each of the parent's levels in the child, or -1.</param>
    public void Inherit(Basis parent, Ladders child, ReadOnlySpan<int> newRows, ReadOnlySpan<int> newLevels)
    {
        Reserve(parent.Size, parent.Saved, child);
        for (int place = 0; place < Size; place++)
        {
            TightRows[place] = newRows[parent.TightRows[place]];
            Levels[place] = newLevels[parent.Levels[place]];
            Duals[place] = parent.Duals[place];
            LevelWeights[place] = parent.LevelWeights[place];
        }

        Buffers.Carry<double>(parent.RowWeights, newRows, RowWeights);
        Buffers.Carry<double>(parent.ReducedCosts, newLevels, ReducedCosts);
    }

    /// <summary>Makes room for one more tight row and one more level.</summary>
    public void MakeRoom()
    {
        if (Size >= Levels.Length)
        {
            int length = Math.Max(Size + 16, 2 * Levels.Length);
            Array.Resize(ref TightRows, length);
            Array.Resize(ref Levels, length);
            Array.Resize(ref Duals, length);
            Array.Resize(ref Primals, length);
            Array.Resize(ref LevelWeights, length);
        }
    }

    private void Reserve(int size, PackedInverse? start, Ladders ladders)
    {
        (Size, Start) = (size, start);
        MakeRoom();
        Buffers.Reserve(ref RowWeights, ladders.RowCount).Fill(1);
        Buffers.Reserve(ref ReducedCosts, ladders.LevelCount);
    }
}
