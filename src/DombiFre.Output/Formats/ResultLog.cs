using System.Runtime.InteropServices;
using DombiFre.Lang.Files;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Formats;

/// <summary>Keeps results as they are shown, so that they can be written to a file afterwards, and more than once.</summary>
/// <param name="files">Gives the storage for listings that are too long for memory.</param>
public sealed class ResultLog(IFileSystem files) : IDisposable
{
    private readonly List<Result> results = [];
    private readonly SpoolStream spool = new(files);

    /// <summary>Reading a listing throws an <see cref="IOException"/> if there was no room to keep it.</summary>
    public IReadOnlyList<Result> Results => results;

    /// <summary>Keeps a result and hands it on. A listing is kept as far as <paramref name="show"/> reads it.</summary>
    public void Add(Result result, Action<Result> show)
    {
        if (result is not SolutionsResult solutions)
        {
            results.Add(result);
            show(result);
            return;
        }

        long start = spool.Length;
        bool isLost = false;
        double[] Keep(double[] point)
        {
            try
            {
                if (!isLost)
                {
                    spool.Write(MemoryMarshal.AsBytes(Sparse(point).AsSpan()));
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // A full disk must not stop the listing on the screen, since it may never be written.
                spool.SetLength(start);
                isLost = true;
            }

            return point;
        }

        solutions.Points = solutions.Points?.Select(Keep);
        show(solutions);
        results.Add(solutions with { Points = solutions.Points is null ? null : Points(start, isLost ? null : spool.Length) });
    }

    public void Dispose() => spool.Dispose();

    /// <summary>A point's length, its count of entries other than 0, and the index and value of each.</summary>
    private static double[] Sparse(double[] point)
    {
        List<double> numbers = [point.Length, point.Length - point.AsSpan().Count(0)];
        for (int index = 0; index < point.Length; index++)
        {
            if (point[index] != 0)
            {
                numbers.AddRange(index, point[index]);
            }
        }

        return [.. numbers];
    }

    private IEnumerable<double[]> Points(long start, long? end)
    {
        const string NoRoom = "The temporary folder had no room for a listing of solutions.";
        foreach (byte[] page in spool.Pages(start, end ?? throw new IOException(NoRoom)))
        {
            double[] numbers = [.. MemoryMarshal.Cast<byte, double>(page)];
            for (int next = 0; next < numbers.Length;)
            {
                var point = new double[(int)numbers[next++]];
                for (int left = (int)numbers[next++]; left > 0; left--, next += 2)
                {
                    point[(int)numbers[next]] = numbers[next + 1];
                }

                yield return point;
            }
        }
    }
}
