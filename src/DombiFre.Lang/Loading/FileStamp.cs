using DombiFre.Lang.Files;

namespace DombiFre.Lang.Loading;

/// <summary>Enough of a file to tell, without reading it all, that it has changed. The default is a missing file.</summary>
internal readonly record struct FileStamp(long Length, long Version, int HashOfStart)
{
    // A small file can be written twice, to one length, within a tick of its file system's clock.
    private const int BytesHashed = 1 << 16;

    public static FileStamp Of(IFileSystem files, string path)
    {
        if (files.Find(path) is not { Length: > 0 } entry)
        {
            return default;
        }

        try
        {
            using Stream file = files.OpenRead(path);
            byte[] start = new byte[Math.Min(entry.Length, BytesHashed)];
            file.ReadExactly(start);
            var hash = new HashCode();
            hash.AddBytes(start);
            return new FileStamp(entry.Length, entry.Version, hash.ToHashCode());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return default;
        }
    }
}
