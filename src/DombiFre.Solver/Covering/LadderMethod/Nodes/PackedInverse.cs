using System.Numerics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>An <see cref="Inverse"/> without its zeros, which are often most of it, for a node that waits its turn.</summary>
internal sealed class PackedInverse
{
    private const int Word = 64;

    // The most that stays off the large object heap, where allocating soon brings on a full collection.
    private const int SmallArray = 10_000;

    // A bit for each entry that is kept, line by line, and those entries in order.
    private ulong[] masks = [];
    private double[] values = [];

    public long Bytes { get; private set; }

    public void Pack(Inverse inverse, int size)
    {
        Span<ulong> words = Buffers.Reserve(ref masks, size * ((size + Word - 1) / Word));
        int count = 0;
        for (int line = 0, word = 0; line < size; line++)
        {
            for (int start = 0; start < size; start += Word)
            {
                ReadOnlySpan<double> entries = inverse.Line(line, size)[start..Math.Min(size, start + Word)];
                ulong mask = words[word++] = VectorLoops.LargerThan(entries, Inverse.Noise);
                count += BitOperations.PopCount(mask);
            }
        }

        Bytes = 8L * (words.Length + count);

        // Room that is never touched costs nothing, and saves starting a new array for each denser inverse.
        int room = count <= values.Length ? count : Math.Max(count, Math.Min(size * size, SmallArray));
        Span<double> kept = Buffers.Reserve(ref values, room);
        for (int line = 0, word = 0, next = 0; line < size; line++)
        {
            ReadOnlySpan<double> entries = inverse.Line(line, size);
            for (int start = 0; start < size; start += Word)
            {
                for (ulong mask = words[word++]; mask != 0; mask &= mask - 1)
                {
                    kept[next++] = entries[start + BitOperations.TrailingZeroCount(mask)];
                }
            }
        }
    }

    public void Unpack(Inverse inverse, int size)
    {
        ReadOnlySpan<double> kept = values;
        for (int line = 0, word = 0, next = 0; line < size; line++)
        {
            Span<double> entries = inverse.Line(line, size);
            entries.Clear();
            for (int start = 0; start < size; start += Word)
            {
                for (ulong mask = masks[word++]; mask != 0; mask &= mask - 1)
                {
                    entries[start + BitOperations.TrailingZeroCount(mask)] = kept[next++];
                }
            }
        }
    }
}
