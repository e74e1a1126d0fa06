using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;
using DombiFre.Tables.Encodings;

namespace DombiFre.Lang.Files;

/// <summary>Between model text and its bytes, however it was encoded.</summary>
public static class SourceFile
{
    public static bool IsModelName(string path) => path.EndsWith(".fre", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="ModelException">The file cannot be read, or is not text.</exception>
    public static SourceText Read(IFileSystem files, string path) => Open(files, path, file => Read(file, path));

    /// <exception cref="ModelException">The stream is too long, or is not text.</exception>
    public static SourceText Read(Stream stream, string name) =>
        LargeTextFile.TryRead(stream) is { } text ? Named(name, text) : Decode(name, ReadBytes(stream, name).Span);

    /// <exception cref="ModelException">The file cannot be read.</exception>
    public static ReadOnlyMemory<byte> ReadBytes(IFileSystem files, string path) =>
        Open(files, path, file => ReadBytes(file, path));

    private static SourceText Named(string path, string text) => new(path, text, Path.GetDirectoryName(path) ?? "");

    private static T Open<T>(IFileSystem files, string path, Func<Stream, T> read)
    {
        try
        {
            using Stream file = files.OpenRead(path);
            return read(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (files.Find(path) is { IsFolder: true })
            {
                throw Codes.UnreadableFile
                    .InFile(path, "this is a folder, not a model file", "`fre batch` runs every model in a folder").Exception();
            }

            throw Codes.UnreadableFile.InFile(path, WhyUnreadable(error)).Exception();
        }
    }

    /// <exception cref="ModelException">The stream is too long, or is not text.</exception>
    public static ReadOnlyMemory<byte> ReadBytes(Stream stream, string name)
    {
        // Devices and pipes report no length, so the limit is also checked while reading.
        long known = stream.CanSeek ? stream.Length : 0;
        if (known > Limits.ModelFileBytes)
        {
            throw TooLong(name);
        }

        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)known + 4096);
        int length = 0;
        for (int read; (read = stream.Read(buffer.AsSpan(length))) > 0;)
        {
            length += read;
            if (length == buffer.Length && length <= Limits.ModelFileBytes)
            {
                if (TextEncoding.Detect(buffer, out _) is null)
                {
                    throw NotText(name);
                }

                Array.Resize(ref buffer, (int)Math.Min(4L * length, Limits.ModelFileBytes + 1));
            }
        }

        return length > Limits.ModelFileBytes ? throw TooLong(name) : buffer.AsMemory(0, length);
    }

    /// <exception cref="ModelException">The bytes are not text.</exception>
    public static SourceText Decode(string path, ReadOnlySpan<byte> bytes) =>
        Named(path, TextEncoding.Decode(bytes) ?? throw NotText(path));

    /// <summary>The bytes of an edited text. What was not edited keeps those of <paramref name="original"/>.</summary>
    /// <exception cref="ModelException">Some of them would be lost.</exception>
    public static byte[] Encode(string path, string text, ReadOnlySpan<byte> original) =>
        OriginalBytes.Encode(text, original) ?? throw Codes.UnwritableFile.InFile(
            path,
            "the file holds an incomplete UTF-16 or UTF-32 character, which rewriting it would change",
            "save it as UTF-8 in an editor first").Exception();

    internal static string WhyUnreadable(Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
        UnauthorizedAccessException => "permission to read the file was denied",
        _ => $"the file cannot be read ({error.Message.TrimEnd('.')})",
    };

    public static ModelException NotText(string name) => Codes.NotText
        .InFile(name, "this is a binary file, not model text", "a workbook is read from inside a model: A = load(\"data.xlsx\")")
        .Exception();

    public static ModelException TooLong(string name) => Codes.PastLimit.InFile(
        name,
        $"the model is longer than the limit of {Limits.ModelFileBytes >> 20} MB",
        "keep large matrices in files, and `load` them").Exception();
}
