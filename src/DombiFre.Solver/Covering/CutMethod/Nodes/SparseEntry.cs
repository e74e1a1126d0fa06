namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>A row's or a column's number with a small whole coefficient, in four bytes.</summary>
internal readonly struct SparseEntry(int index, int coefficient)
{
    public const int MostIndices = 1 << 24;
    public const int LargestCoefficient = sbyte.MaxValue;

    private readonly uint bits = ((uint)index << 8) | (byte)coefficient;

    public int Index => (int)(bits >> 8);

    public int Coefficient => (sbyte)bits;
}
