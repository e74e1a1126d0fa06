using System.Diagnostics;
using DombiFre.Cli.Files;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Output.Formats;
using DombiFre.Output.Json;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Batch;

/// <summary>Runs one model of a batch. Whatever goes wrong ends in that model's report.</summary>
internal sealed class ModelRunner(RunOptions options, NumberStyle style, bool writesJson)
{
    /// <summary>Those of <c>--set</c>.</summary>
    public IReadOnlyList<string> Assignments { get; init; } = [];

    public long MostJsonBytes { get; init; } = 1L << 30;

    /// <returns>The report, and the model's line of JSON if one is wanted, which the caller disposes.</returns>
    public (ModelReport Report, SpoolStream? Json) Run(ModelFile file, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        SpoolStream? spool = writesJson ? new SpoolStream(Disk.Files) { Limit = MostJsonBytes } : null;
        ModelReport report;
        var data = new LoadedFiles(Disk.Files, options.Solve.Threads);
        List<string> named = [];
        try
        {
            report = Run(file, spool, data, named, stop);
        }
        catch (Exception error)
        {
            // The line may have stopped in the middle of a result, so it is begun again.
            IReadOnlyList<Diagnostic> diagnostics = Describe(error, file.Path);
            spool?.SetLength(0);
            spool?.Limit = long.MaxValue;
            Finish(StartJson(spool, file), diagnostics, ExitCode.Error);
            report = new ModelReportBuilder(file.Path, style).ToReport(ExitCode.Error, diagnostics);
        }

        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return (report with { Seconds = seconds, DataFiles = [.. named.Union(data.Paths)] }, spool);
    }

    private static JsonReport? StartJson(SpoolStream? spool, ModelFile file) =>
        spool is null ? null : new JsonReport(new StreamWriter(spool) { NewLine = "\n" }, file.Path, oneLine: true);

    private static void Finish(JsonReport? json, IReadOnlyList<Diagnostic> diagnostics, ExitCode code) =>
        json?.Finish(diagnostics, $",\"exit_code\":{(int)code}");

    private ModelReport Run(ModelFile file, SpoolStream? spool, LoadedFiles data, List<string> named, CancellationToken stop)
    {
        SourceText source = file.Fault is null ? SourceFile.Read(Disk.Files, file.Path) : throw file.Fault.Exception();
        var builder = new ModelReportBuilder(file.Path, style);
        JsonReport? json = StartJson(spool, file);
        void Take(Result result)
        {
            if (json is not null)
            {
                json.Add(result);
            }
            else if (result is SolutionsResult listing)
            {
                // Solutions are found as they are read, and whether that ends in time decides the exit code.
                _ = listing.Points?.LongCount();
            }

            builder.Add(result);
        }

        List<Statement> statements = ModelParser.Parse(source);
        named.AddRange(LoadedFiles.NamedIn(statements));
        statements = Assignments.Aggregate(
            statements, (model, text) => Overrides.Apply(model, new SourceText("--set", text, source.Folder)));
        var run = ModelRun.Of(source, statements, options with { Files = data }, Take, stop);
        Finish(json, run.Diagnostics, run.ExitCode);
        return builder.ToReport(run.ExitCode, run.Diagnostics, run.Interpreter.Outcome.HasTimedOut);
    }

    private IReadOnlyList<Diagnostic> Describe(Exception error, string path) => error switch
    {
        ModelException known => known.Diagnostics,
        SpoolStream.FullException =>
        [
            Codes.PastLimit.InFile(
                path,
                $"its JSON is longer than the limit of {MostJsonBytes >> 20} MB for one model of a batch",
                "use `solutions limit 1000` or `solutions count`, or `fre run --json`, which has no limit"),
        ],
        _ => [UnexpectedFault.Describe(error, path)],
    };
}
