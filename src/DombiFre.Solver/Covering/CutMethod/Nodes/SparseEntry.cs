using System.Runtime.Intrinsics;
using DombiFre.Solver.Simplex;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>A row's or a column's number with a small whole coefficient, in four bytes.</summary>
internal readonly struct SparseEntry(int index, int coefficient) : IEntry<SparseEntry>
{
    public const int MostIndices = 1 << 24;
    public const int LargestCoefficient = sbyte.MaxValue;

    // Each coefficient twice, by its byte. Reading one is quicker than converting it.
    private static readonly Vector128<double>[] Pairs =
        [.. Enumerable.Range(0, 256).Select(bits => Vector128.Create<double>((sbyte)bits))];

    private readonly uint bits = ((uint)index << 8) | (byte)coefficient;

    public int Index => (int)(bits >> 8);

    public int Coefficient => (sbyte)bits;

    public double Value => Pair.ToScalar();

    public Vector128<double> Pair => Pairs.At((byte)bits);

    public SparseEntry WithIndex(int index) => new(index, Coefficient);
}
