using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;

namespace DombiFre.Output.Formats;

/// <summary>The file that <c>fre run -o</c> or the REPL's <c>write</c> puts results in.</summary>
public sealed class ResultFile
{
    private readonly IFileSystem files;
    private readonly ResultFormat format;

    /// <exception cref="ModelException">The name does not end as any format's does.</exception>
    public ResultFile(IFileSystem files, string path)
    {
        (this.files, Path) = (files, path);
        format = ResultFormat.All.FirstOrDefault(each => path.EndsWith(each.Extension, StringComparison.OrdinalIgnoreCase))
            ?? throw Codes.UnwritableFile
                .InFile(path, "the name does not say which format to write", $"end it with {Extensions}").Exception();
    }

    public string Path { get; }

    /// <summary>".csv, .xlsx, .tex or .md".</summary>
    public static string Extensions =>
        $"{string.Join(", ", ResultFormat.All.SkipLast(1).Select(each => each.Extension))} or {ResultFormat.All[^1].Extension}";

    /// <exception cref="ModelException">There is no result, or the file cannot be written.</exception>
    public void Write(ResultLog log, NumberStyle style)
    {
        if (log.Results.Count == 0)
        {
            throw Codes.UnwritableFile
                .InFile(Path, "there is no result to write", "give a command first, such as `solve`").Exception();
        }

        files.Write(Path, stream => format.Write(stream, log.Results, style));
    }
}
