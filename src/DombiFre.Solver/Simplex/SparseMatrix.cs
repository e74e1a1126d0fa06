using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>A sparse matrix, by rows or by columns. It is never changed.</summary>
/// <param name="starts">Where each line starts in <paramref name="entries"/>, and where the last one ends.</param>
/// <param name="entries">The entries of all lines.</param>
internal readonly struct SparseMatrix<TEntry>(int[] starts, TEntry[] entries)
    where TEntry : unmanaged, IEntry<TEntry>
{
    public int EntryCount => entries.Length;

    /// <summary>A line. The slice is unchecked, since lines are short and the check would cost as much as reading one.</summary>
    public ReadOnlySpan<TEntry> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateReadOnlySpan(ref entries.At(starts[line]), starts.At(line + 1) - starts.At(line));
    }

    public SparseMatrix<TEntry> Transposed(int width)
    {
        var (ends, crossed) = (new int[width + 1], GC.AllocateUninitializedArray<TEntry>(entries.Length));
        foreach (TEntry entry in entries)
        {
            ends[entry.Index]++;
        }

        for (int index = 0; index < width; index++)
        {
            ends[index + 1] += ends[index];
        }

        for (int line = starts.Length - 2; line >= 0; line--)
        {
            foreach (TEntry entry in this[line])
            {
                crossed.At(--ends.At(entry.Index)) = entry.WithIndex(line);
            }
        }

        return new(ends, crossed);
    }
}
