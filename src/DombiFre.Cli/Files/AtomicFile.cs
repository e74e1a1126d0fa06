using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;

namespace DombiFre.Cli.Files;

/// <summary>Replaces a file in one step, so that any failure leaves the old one whole.</summary>
internal static class AtomicFile
{
    // ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION on Windows, and EWOULDBLOCK from flock on Linux and on macOS.
    private static readonly int[] InUseErrors = OperatingSystem.IsWindows()
        ? [unchecked((int)0x80070020), unchecked((int)0x80070021)]
        : [OperatingSystem.IsLinux() ? 11 : 35];

    /// <summary>Writes edited model text, keeping the encoding and the untouched bytes of <paramref name="original"/>.</summary>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ModelException">The file cannot be written.</exception>
    public static byte[] WriteText(string path, string text, ReadOnlySpan<byte> original)
    {
        byte[] bytes = SourceFile.Encode(path, text, original);
        Write(path, stream => stream.Write(bytes));
        return bytes;
    }

    /// <exception cref="ModelException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => Attempt(path, () =>
    {
        if (ReplacedBy(path) is { } file)
        {
            Replace(file, write);
        }
        else
        {
            using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
        }
    });

    /// <summary>Finds before a long run what would stop <see cref="Write"/>, such as Excel having the file open.</summary>
    /// <exception cref="ModelException">The file cannot be written.</exception>
    public static void RequireWritable(string path) => Attempt(path, () =>
    {
        if (ReplacedBy(path) is not { } file)
        {
            return;
        }

        if (Path.Exists(file.FullName))
        {
            file.Open(FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
        }

        File.Create(TemporaryBeside(file), 1, FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>The file that a write would replace or create, or null where it must write to the path itself.</summary>
    private static FileInfo? ReplacedBy(string path)
    {
        var link = new FileInfo(path);
        if (link.FullName.StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            // NUL, CON or a named pipe.
            return null;
        }

        // A link stays a link, and what it points to is replaced.
        FileInfo file = link.LinkTarget is null ? link : (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!;
        if (file.Exists && file.IsReadOnly)
        {
            throw Refusal(path, "it is read-only");
        }

        // Renaming over a device, a pipe or the file behind /dev/stdout would destroy it. Devices and pipes look like empty
        // files, so those are written directly too: they have nothing to lose.
        bool mayBeDevice = !OperatingSystem.IsWindows()
            && (link.DirectoryName is "/dev" or "/dev/fd" || (file.Exists ? file.Length == 0 : link.LinkTarget is not null));
        return mayBeDevice ? null : file;
    }

    private static void Attempt(string path, Action action)
    {
        try
        {
            action();
        }
        catch (IOException error) when (InUseErrors.Contains(error.HResult))
        {
            throw Refusal(path, "another program has it open", "close it there, or give another name");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(path, error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission was denied",
                ArgumentException => "that is not a usable name or size for a file",
                _ => error.Message.Split(" : ")[0].TrimEnd('.').ToLowerInvariant(),
            });
        }
    }

    private static ModelException Refusal(string path, string reason, string help = "nothing was changed") =>
        Codes.UnwritableFile.InFile(path, $"the file cannot be written: {reason}", help).Exception();

    private static string TemporaryBeside(FileInfo file) =>
        Path.Combine(file.DirectoryName ?? "", $".fre-{Path.GetRandomFileName()}");

    private static void Replace(FileInfo file, Action<Stream> write)
    {
        string temporary = TemporaryBeside(file);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (file.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (file.Exists && OperatingSystem.IsWindows())
            {
                ReplaceKeepingPermissions(file, temporary);
            }
            else
            {
                File.Move(temporary, file.FullName, overwrite: true);
            }
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>
    /// Unlike a move, Windows's ReplaceFile keeps the access control list. It can fail once the old file is out of the way, so
    /// it is given a backup to put that file in.
    /// </summary>
    private static void ReplaceKeepingPermissions(FileInfo file, string replacement)
    {
        string backup = TemporaryBeside(file);
        try
        {
            File.Replace(replacement, file.FullName, backup, ignoreMetadataErrors: true);
        }
        catch (IOException) when (!File.Exists(file.FullName) && File.Exists(backup))
        {
            File.Move(backup, file.FullName);
            throw;
        }

        File.Delete(backup);
    }
}
