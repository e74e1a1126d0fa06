using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>An entry of a sparse vector.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct Element(int Index, double Value) : IEntry<Element>
{
    public readonly Vector128<double> Pair => Vector128.Create(Value);

    public readonly Element WithIndex(int index) => new(index, Value);
}

/// <summary>Sparse vectors that are written one after another, into memory that is reused.</summary>
internal sealed class SparseLines
{
    private int[] starts = new int[64];
    private Element[] elements = new Element[256];

    public int Count { get; private set; }

    public int EntryCount { get; private set; }

    /// <summary>A line, unchecked.</summary>
    public Span<Element> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref elements.At(starts.At(line)), starts.At(line + 1) - starts.At(line));
    }

    /// <summary>Keeps only the first lines.</summary>
    public void Truncate(int count) => (Count, EntryCount) = (count, starts[count]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (EntryCount == elements.Length)
        {
            Array.Resize(ref elements, 2 * EntryCount);
        }

        elements[EntryCount++] = new Element(index, value);
    }

    public void EndLine()
    {
        if (++Count == starts.Length)
        {
            Array.Resize(ref starts, 2 * Count);
        }

        starts[Count] = EntryCount;
    }

    public void Renumber(ReadOnlySpan<int> numbers)
    {
        foreach (ref Element element in elements.AsSpan(0, EntryCount))
        {
            element.Index = numbers[element.Index];
        }
    }

    /// <summary>Becomes the transpose of a square matrix.</summary>
    public void Transpose(SparseLines source)
    {
        (Count, EntryCount) = (source.Count, source.EntryCount);
        Span<int> ends = Buffers.Cleared(ref starts, Count + 1);
        Span<Element> target = Buffers.Reserve(ref elements, EntryCount);
        foreach (Element element in source.elements.AsSpan(0, EntryCount))
        {
            ends[element.Index]++;
        }

        for (int line = 0; line < Count; line++)
        {
            ends[line + 1] += ends[line];
        }

        for (int line = Count - 1; line >= 0; line--)
        {
            foreach (Element element in source[line])
            {
                target[--ends[element.Index]] = element with { Index = line };
            }
        }
    }
}
