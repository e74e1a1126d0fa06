namespace DombiFre.Tables;

/// <summary>
/// The arrays for a matrix's rows. First touching fresh memory can cost half as much as parsing into it, so for a large
/// matrix a second thread, if one is allowed, clears the next batch of rows while this one is filled.
/// </summary>
public sealed class RowSupply(int width, int threads = 1)
{
    // Rows this long go straight to the heap that is never compacted, so that the collector does not copy them as they age.
    private const int PinnedWidth = 256;
    private const int BatchEntries = 1 << 18;

    private Queue<double[]> ready = [];
    private Task<Queue<double[]>>? coming;
    private long entriesGiven;

    public int Width => width;

    public double[] Take()
    {
        entriesGiven += width;
        if (threads == 1 || width < PinnedWidth || entriesGiven - width < BatchEntries)
        {
            return Allocate();
        }

        if (ready.Count == 0)
        {
            ready = coming?.GetAwaiter().GetResult() ?? MakeBatch();
            coming = Task.Run(MakeBatch);
        }

        return ready.Dequeue();
    }

    private double[] Allocate() => GC.AllocateUninitializedArray<double>(width, pinned: width >= PinnedWidth);

    private Queue<double[]> MakeBatch()
    {
        var batch = new Queue<double[]>();
        for (int entries = 0; entries < BatchEntries; entries += width)
        {
            double[] row = Allocate();
            row.AsSpan().Clear();
            batch.Enqueue(row);
        }

        return batch;
    }
}
