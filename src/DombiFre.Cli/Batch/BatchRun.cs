using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Running;
using DombiFre.Output.Formats;

namespace DombiFre.Cli.Batch;

/// <summary>Runs models on several threads, and takes their output in path order however they finish.</summary>
internal static class BatchRun
{
    /// <summary>Prints each model's JSON, if there is any, as soon as those before it are printed.</summary>
    /// <returns>A report for every file.</returns>
    public static List<ModelReport> Of(
        IReadOnlyList<ModelFile> files, ModelRunner runner, int workers, Terminal terminal, CancellationToken stop)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(stop);
        int finished = 0, failed = 0;
        (ModelReport Report, SpoolStream? Json) Run(ModelFile file)
        {
            (ModelReport Report, SpoolStream? Json) outcome =
                abandon.IsCancellationRequested ? (new ModelReport(file.Path), null) : runner.Run(file, abandon.Token);
            Interlocked.Increment(ref finished);
            Interlocked.Add(ref failed, outcome.Report.ExitCode is null or ExitCode.Success ? 0 : 1);
            return outcome;
        }

        var bar = new ProgressBar(terminal, files.Count);
        void ShowProgress(ModelFile next) => bar.Show(Volatile.Read(ref finished), Volatile.Read(ref failed), next.Path);

        List<ModelReport> reports = [];
        using var work = new OrderedWork<ModelFile, (ModelReport, SpoolStream?)>(Run, workers, Math.Max(1, files.Count));
        try
        {
            foreach ((_, (ModelReport report, SpoolStream? output)) in work.Of(files, ShowProgress))
            {
                reports.Add(report);
                using SpoolStream? json = output;
                if (json is not null)
                {
                    bar.Clear();
                    foreach (byte[] page in json.Pages(0, json.Length))
                    {
                        terminal.Out.BaseStream.Write(page);
                    }

                    terminal.Out.Flush();
                }
            }
        }
        finally
        {
            // If the output has failed, as when its reader has gone, the rest is not wanted.
            abandon.Cancel();
        }

        bar.Clear();
        return reports;
    }
}
