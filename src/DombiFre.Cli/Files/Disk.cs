using DombiFre.Lang.Files;

namespace DombiFre.Cli.Files;

/// <summary>The files of the operating system.</summary>
internal sealed class Disk : IFileSystem
{
    public static IFileSystem Files { get; } = new Disk();

    public string FullPath(string path) => Path.GetFullPath(path);

    public FileEntry? Find(string path)
    {
        if (!File.Exists(path))
        {
            return Directory.Exists(path) ? new FileEntry(FullPath(path), IsFolder: true, 0, 0) : null;
        }

        try
        {
            return Target(new FileInfo(path)) is { Exists: true } file
                ? new FileEntry(file.FullName, IsFolder: false, file.Length, file.LastWriteTimeUtc.Ticks)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public IEnumerable<string> List(string folder)
    {
        try
        {
            return new DirectoryInfo(Path.Combine(folder, ".")).GetFileSystemInfos()
                .Select(entry => entry is DirectoryInfo ? entry.Name + '/' : entry.Name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    // An editor or a spreadsheet program may still have the file open for writing.
    public Stream OpenRead(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public void Write(string path, Action<Stream> write) => AtomicFile.Write(path, write);

    public Stream CreateTemporary()
    {
        // Deleted at once, so that nothing is left if the process is killed. Unbuffered, so that closing it cannot fail.
        string path = Path.GetTempFileName();
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return stream;
    }

    /// <summary>The full path with every link in it resolved.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string RealPath(string path)
    {
        // As many as Linux follows.
        const int MostLinks = 40;
        int followed = 0;
        string Resolve(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            // The parent comes first, as `..` after a link leaves the link's target.
            string folder = Resolve(parent);
            string plain = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Join(folder, Path.GetFileName(full))));
            return new FileInfo(plain).LinkTarget is not { } target ? plain
                : ++followed <= MostLinks ? Resolve(Path.Combine(folder, target))
                : throw new IOException("its symbolic links form a loop");
        }

        return Resolve(Path.GetFullPath(path));
    }

    // ResolveLinkTarget follows a link by its text, and so misses `../data` in a folder that is itself reached by a link.
    private static FileInfo Target(FileInfo file) => file.LinkTarget is null ? file : new FileInfo(RealPath(file.FullName));
}
