using System.Runtime.CompilerServices;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Nodes;

/// <summary>
/// The dense inverse of the kernel that is being pivoted. It has a line for each tight row, which says how the basic levels'
/// primal values change with that row's demand. Lines and their entries are in the order of the <see cref="Basis"/>.
/// </summary>
internal sealed class Inverse
{
    /// <summary>Below this, an entry is taken for the remains of a zero.</summary>
    public const double Noise = 1e-13;

    // Memory costs time only once it is touched, so this much is set aside at once and a kernel seldom has to move.
    private const int FirstCapacity = 240;

    private double[] entries = [];

    // The copy that equals these entries, if they have not changed since it was made.
    private PackedInverse? sameAs;

    public Span<double> Entries => entries;

    /// <summary>The distance between lines, which exceeds the kernel's size.</summary>
    public int Stride { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Line(int place, int size) => new(entries, place * Stride, size);

    public void Save(PackedInverse copy, int size)
    {
        copy.Pack(this, size);
        sameAs = copy;
    }

    /// <summary>Starts from a copy, or from an empty kernel, for a problem with so many rows.</summary>
    public void Load(PackedInverse? copy, int size, int rows)
    {
        if (copy is null || copy != sameAs)
        {
            Stride = StrideFor(size);
            int capacity = Math.Max(Stride, StrideFor(Math.Min(rows, FirstCapacity)));
            Buffers.Reserve(ref entries, capacity * capacity);
            copy?.Unpack(this, size);
        }

        sameAs = null;
    }

    /// <summary>Makes room for one more line, and one more entry in each.</summary>
    public void MakeRoom(int size)
    {
        if (size < Stride)
        {
            return;
        }

        var (old, oldStride) = (entries, Stride);
        Stride = StrideFor(size + (size / 8));
        Buffers.Reserve(ref entries, entries.Length < Stride * Stride ? 2 * Stride * Stride : 0);
        for (int place = size - 1; place >= 0; place--)
        {
            old.AsSpan(place * oldStride, size).CopyTo(Line(place, size));
        }
    }

    /// <summary>Adds a basic level's entry in each line, times a factor, to a sum by line.</summary>
    public void AddLevel(int place, Span<double> sum, double factor)
    {
        var (matrix, stride) = (entries, Stride);
        for (int line = 0; line < sum.Length; line++, place += stride)
        {
            sum[line] += factor * matrix[place];
        }
    }

    public void SetLevel(int place, ReadOnlySpan<double> values, double factor)
    {
        var (matrix, stride) = (entries, Stride);
        for (int line = 0; line < values.Length; line++, place += stride)
        {
            matrix[place] = factor * values[line];
        }
    }

    public void MoveLevel(int from, int to, int lines)
    {
        var (matrix, stride) = (entries, Stride);
        for (int start = 0; start < lines * stride; start += stride)
        {
            matrix[start + to] = matrix[start + from];
        }
    }

    /// <summary>
    /// Four times an odd number: lines start alike within a vector, yet do not crowd into a few sets of the cache.
    /// </summary>
    private static int StrideFor(int size) => ((size + 4) & ~3) | 4;
}
