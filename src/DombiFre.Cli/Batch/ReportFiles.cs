using DombiFre.Cli.Files;
using DombiFre.Lang.Diagnostics;

namespace DombiFre.Cli.Batch;

/// <summary>The files that <c>--csv</c> and <c>--junit</c> name.</summary>
internal sealed class ReportFiles
{
    private readonly List<(string Path, ReportWriter Write)> files = [];

    /// <exception cref="ModelException">A file cannot be written, which is best learnt before a long run.</exception>
    public ReportFiles(string? csv, string? junit)
    {
        Add("--csv", csv, BatchCsv.Write);
        Add("--junit", junit, BatchJUnit.Write);
    }

    private delegate void ReportWriter(Stream output, IReadOnlyList<ModelReport> reports, bool stats);

    /// <returns>An error for each file that could not be written.</returns>
    public List<Diagnostic> Write(IReadOnlyList<ModelReport> reports, bool stats)
    {
        List<Diagnostic> errors = [];
        foreach ((string path, ReportWriter write) in files)
        {
            try
            {
                OutputFile.RequireApartFrom(path, reports.SelectMany(report => report.DataFiles.Append(report.Path)).Distinct());
                Disk.Files.Write(path, stream => write(stream, reports, stats));
            }
            catch (ModelException error)
            {
                errors.AddRange(error.Diagnostics);
            }
        }

        return errors;
    }

    private void Add(string option, string? path, ReportWriter write)
    {
        if (path is null)
        {
            return;
        }

        string? fault = path switch
        {
            "" or ['-', ..] => "that is not a file name",

            // As in `fre batch --csv *.fre`.
            _ when ModelFiles.IsModelName(path) => "that is the name of a model",
            _ when Directory.Exists(path) => "it is a folder",
            _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => "its folder does not exist",
            _ when files.Exists(other => Path.GetFullPath(other.Path) == Path.GetFullPath(path)) => "the other report goes there",
            _ => null,
        };
        if (fault is not null)
        {
            throw Codes.CommandLine.InFile("", $"{option} cannot write `{path}`: {fault}").Exception();
        }

        AtomicFile.RequireWritable(path);
        files.Add((path, write));
    }
}
