using DombiFre.Lang.Diagnostics;

namespace DombiFre.Lang.Files;

/// <summary>
/// The one way in which the engine and the REPL reach files. The host gives it: the command gives the disk, and a web page a
/// <see cref="MemoryFiles"/>. Passes of a loop may call it from several threads at once.
/// </summary>
public interface IFileSystem
{
    /// <summary>The rooted form of a path, without <c>.</c> or <c>..</c>. The file need not exist.</summary>
    string FullPath(string path);

    /// <summary>What a path leads to, through any links, or null if nothing is there. Nothing is opened.</summary>
    FileEntry? Find(string path);

    /// <summary>The names in a folder, in any order, with <c>/</c> after each folder's. None if it cannot be read.</summary>
    IEnumerable<string> List(string folder);

    /// <exception cref="IOException">The file is missing, or cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">Reading it is not permitted.</exception>
    Stream OpenRead(string path);

    /// <summary>Creates or replaces a file in one step, so that any failure leaves the old one whole.</summary>
    /// <exception cref="ModelException">The file cannot be written.</exception>
    void Write(string path, Action<Stream> write);

    /// <summary>Empty storage that can be written, read and sought. It has no name, and is gone once disposed.</summary>
    /// <exception cref="IOException">There is no room for it.</exception>
    Stream CreateTemporary();
}

/// <summary>A file or a folder.</summary>
/// <param name="FullPath">Where it is. For a link, where its target is.</param>
/// <param name="IsFolder">Whether it is a folder.</param>
/// <param name="Length">Its bytes. A folder, a device and a pipe have none.</param>
/// <param name="Version">A number that changes when the file is written, such as the time of the write.</param>
public sealed record FileEntry(string FullPath, bool IsFolder, long Length, long Version);
