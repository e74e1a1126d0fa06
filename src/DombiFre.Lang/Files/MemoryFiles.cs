using System.Collections.Concurrent;
using System.Text;
using DombiFre.Lang.Diagnostics;

namespace DombiFre.Lang.Files;

/// <summary>Files held in memory, for a host with no disk. A folder exists if a file's path leads through it.</summary>
public sealed class MemoryFiles : IFileSystem
{
    private static readonly string Root = OperatingSystem.IsWindows() ? @"C:\" : "/";

    private readonly ConcurrentDictionary<string, (byte[] Bytes, long Version)> files = [];
    private long writes;

    /// <summary>A file's contents. The array is shared, and must not be changed.</summary>
    public byte[] this[string path]
    {
        get => files.TryGetValue(FullPath(path), out var file) ? file.Bytes : throw new FileNotFoundException(null, path);
        set => files[FullPath(path)] = (value, Interlocked.Increment(ref writes));
    }

    /// <summary>Creates or replaces a file of UTF-8 text.</summary>
    public void WriteText(string path, string text) => this[path] = Encoding.UTF8.GetBytes(text);

    public string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Root));

    public FileEntry? Find(string path)
    {
        if (path is "" || path.Contains('\0'))
        {
            return null;
        }

        string full = FullPath(path);
        return files.TryGetValue(full, out var file) ? new FileEntry(full, IsFolder: false, file.Bytes.Length, file.Version)
            : full == Root || List(full).Any() ? new FileEntry(full, IsFolder: true, 0, 0)
            : null;
    }

    public IEnumerable<string> List(string folder)
    {
        char separator = Path.DirectorySeparatorChar;
        string prefix = folder.Contains('\0') ? folder : FullPath(folder).TrimEnd(separator) + separator;
        return files.Keys.Where(path => path.StartsWith(prefix, StringComparison.Ordinal))
            .Select(path => path[prefix.Length..].Split(separator))
            .Select(parts => parts is [var name] ? name : parts[0] + '/')
            .Distinct();
    }

    public Stream OpenRead(string path) => new MemoryStream(this[path], writable: false);

    public void Write(string path, Action<Stream> write)
    {
        if (path is "" || path.Contains('\0') || Find(path) is { IsFolder: true })
        {
            throw Codes.UnwritableFile
                .InFile(path, "the file cannot be written: that is not a usable name for a file", "nothing was changed")
                .Exception();
        }

        using var stream = new MemoryStream();
        write(stream);
        this[path] = stream.ToArray();
    }

    public Stream CreateTemporary() => new MemoryStream();
}
