using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DombiFre.Solver.Covering.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>A sparse matrix, by rows or by columns. It is never changed.</summary>
/// <param name="starts">Where each line starts in <paramref name="entries"/>, and where the last one ends.</param>
/// <param name="entries">The entries of all lines.</param>
internal readonly struct SparseMatrix(int[] starts, SparseEntry[] entries)
{
    public int EntryCount => entries.Length;

    /// <summary>A line. The slice is unchecked, since lines are short and the check would cost as much as reading one.</summary>
    public ReadOnlySpan<SparseEntry> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateReadOnlySpan(ref entries.At(starts[line]), starts.At(line + 1) - starts.At(line));
    }

    public SparseMatrix Transposed(int width)
    {
        var (ends, crossed) = (new int[width + 1], GC.AllocateUninitializedArray<SparseEntry>(entries.Length));
        foreach (SparseEntry entry in entries)
        {
            ends[entry.Index]++;
        }

        for (int index = 0; index < width; index++)
        {
            ends[index + 1] += ends[index];
        }

        for (int line = starts.Length - 2; line >= 0; line--)
        {
            foreach (SparseEntry entry in this[line])
            {
                crossed.At(--ends.At(entry.Index)) = new SparseEntry(line, entry.Coefficient);
            }
        }

        return new SparseMatrix(ends, crossed);
    }
}
