using DombiFre.Lang.Files;

namespace DombiFre.Output.Formats;

/// <summary>
/// Holds output until it is wanted: the last page in memory, and earlier pages in the host's temporary storage, which short
/// output never needs. One write is never split between pages.
/// </summary>
public sealed class SpoolStream(IFileSystem files) : Stream
{
    private const int PageBytes = 1 << 18;

    // Where each stored page starts, and last where the one in memory does.
    private readonly List<long> starts = [0];
    private MemoryStream page = new();
    private Stream? storage;

    /// <summary>The most bytes that it takes, so that an endless listing cannot fill the disk.</summary>
    public long Limit { get; set; } = long.MaxValue;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => starts[^1] + page.Length;

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    /// <summary>The bytes between two positions, a page at a time. Several readers may take turns.</summary>
    public IEnumerable<byte[]> Pages(long from, long to)
    {
        for (int next = starts.FindLastIndex(start => start <= from) + 1; from < to; next++)
        {
            bool isStored = next < starts.Count;
            var bytes = new byte[(isStored ? Math.Min(to, starts[next]) : to) - from];
            Stream source = isStored ? storage! : page;
            source.Position = isStored ? from : from - starts[^1];
            source.ReadExactly(bytes);
            from += bytes.Length;
            yield return bytes;
        }
    }

    /// <exception cref="FullException">The limit would be passed.</exception>
    /// <exception cref="IOException">The storage has no room.</exception>
    public override void Write(byte[] buffer, int offset, int count)
    {
        if (Length + count > Limit)
        {
            throw new FullException();
        }

        if (page.Length >= PageBytes)
        {
            storage ??= files.CreateTemporary();
            storage.Position = starts[^1];
            page.WriteTo(storage);
            starts.Add(Length);
            page.SetLength(0);
        }

        page.Position = page.Length;
        page.Write(buffer, offset, count);
    }

    /// <summary>Discards what was written after a position, and gives back the room that it took.</summary>
    public override void SetLength(long value)
    {
        if (value < starts[^1])
        {
            starts.RemoveAll(start => start >= value);
            starts.Add(value);
        }

        page.SetLength(value - starts[^1]);
        storage?.SetLength(starts[^1]);
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // Closing a MemoryStream would not free its bytes.
        page = new MemoryStream();
        storage?.Dispose();
        base.Dispose(disposing);
    }

    public sealed class FullException : Exception;
}
