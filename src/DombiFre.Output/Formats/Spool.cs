namespace DombiFre.Cli.Batch;

/// <summary>Holds a model's output until its turn: in memory while it is short, and then in a temporary file.</summary>
/// <param name="limit">The most bytes it takes, so that an endless listing cannot fill the disk.</param>
internal sealed class Spool(long limit) : Stream
{
    private const int MostInMemory = 1 << 18;

    private Stream store = new MemoryStream();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => store.Length;

    public override long Position { get => store.Position; set => throw new NotSupportedException(); }

    public void WriteTo(Stream output)
    {
        store.Position = 0;
        store.CopyTo(output);
    }

    /// <summary>Empties it, and lifts the limit for the report of what went wrong.</summary>
    public void Reset()
    {
        store.Dispose();
        (store, limit) = (new MemoryStream(), long.MaxValue);
    }

    /// <exception cref="FullException">The limit is passed.</exception>
    public override void Write(byte[] buffer, int offset, int count)
    {
        if (store.Position + count > limit)
        {
            throw new FullException();
        }

        if (store is MemoryStream memory && memory.Length + count > MostInMemory)
        {
            // Deleted at once, so that nothing is left if the process is killed. Unbuffered, so that closing it cannot fail.
            string path = Path.GetTempFileName();
            store = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
            File.Delete(path);
            memory.WriteTo(store);
        }

        store.Write(buffer, offset, count);
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // A closed MemoryStream would keep its bytes.
        store.Dispose();
        store = Null;
        base.Dispose(disposing);
    }

    internal sealed class FullException : Exception;
}
