using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>The innermost loops over a row or a column. Indices are not checked: they must lie inside the target.</summary>
internal static class EntryLoops
{
    /// <summary>target += factor × line. Returns the line's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaled<TEntry>(Span<double> target, ReadOnlySpan<TEntry> line, double factor)
        where TEntry : unmanaged, IEntry<TEntry>
    {
        ref double first = ref MemoryMarshal.GetReference(target);
        foreach (TEntry entry in line)
        {
            Unsafe.Add(ref first, (uint)entry.Index) += factor * entry.Value;
        }

        return line.Length;
    }

    /// <inheritdoc cref="AddScaled{TEntry}(Span{double}, ReadOnlySpan{TEntry}, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaled<TEntry>(Vector128<double>[] target, ReadOnlySpan<TEntry> line, Vector128<double> factor)
        where TEntry : unmanaged, IEntry<TEntry>
    {
        foreach (TEntry entry in line)
        {
            target.At(entry.Index) += factor * entry.Pair;
        }

        return line.Length;
    }
}
