using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DombiFre.Solver.Covering.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>The innermost loops over a row or a column. Indices are not checked: they must lie inside the target.</summary>
internal static class EntryLoops
{
    // Each coefficient twice, by its byte. Reading one is quicker than converting it.
    private static readonly Vector128<double>[] Pairs =
        [.. Enumerable.Range(0, 256).Select(bits => Vector128.Create<double>((sbyte)bits))];

    /// <summary>target += factor × line. Returns the line's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaled(Span<double> target, ReadOnlySpan<SparseEntry> line, double factor)
    {
        ref double first = ref MemoryMarshal.GetReference(target);
        Vector128<double>[] pairs = Pairs;
        foreach (SparseEntry entry in line)
        {
            Unsafe.Add(ref first, (uint)entry.Index) += factor * pairs.At((byte)entry.Coefficient).ToScalar();
        }

        return line.Length;
    }

    /// <inheritdoc cref="AddScaled(Span{double}, ReadOnlySpan{SparseEntry}, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaled(Vector128<double>[] target, ReadOnlySpan<SparseEntry> line, Vector128<double> factor)
    {
        Vector128<double>[] pairs = Pairs;
        foreach (SparseEntry entry in line)
        {
            target.At(entry.Index) += factor * pairs.At((byte)entry.Coefficient);
        }

        return line.Length;
    }
}
