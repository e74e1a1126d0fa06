using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DombiFre.Solver.Support;

/// <summary>Arrays that are reused from node to node, so that a long search allocates next to nothing.</summary>
internal static class Buffers
{
    /// <summary>Makes room for <paramref name="length"/> items, whose values are then unspecified.</summary>
    public static Span<T> Reserve<T>(ref T[] buffer, int length)
        where T : unmanaged
    {
        if (buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<T>(Math.Max(length, buffer.Length + (buffer.Length / 4)));
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>Makes room for <paramref name="length"/> items and clears them.</summary>
    public static Span<T> Cleared<T>(ref T[] buffer, int length)
        where T : unmanaged
    {
        Span<T> items = Reserve(ref buffer, length);
        items.Clear();
        return items;
    }

    /// <summary>An item without the range check, for the innermost loops. The index must lie inside the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
        where T : unmanaged => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    /// <summary>Copies the values that have a new place.</summary>
    public static void Carry<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> newPlaces, Span<T> target)
    {
        for (int place = 0; place < newPlaces.Length; place++)
        {
            if (newPlaces[place] >= 0)
            {
                target[newPlaces[place]] = values[place];
            }
        }
    }
}
