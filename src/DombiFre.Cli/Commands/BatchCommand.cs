using System.CommandLine;
using DombiFre.Cli.Batch;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Commands;

internal sealed class BatchCommand
{
    private readonly CommonOptions common = new();

    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Models, folders to search for *.fre, and wildcards",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int?> jobs = CommonOptions.WholeNumber(
        "--jobs", 1, 1024, "How many models run at once; the default is one for each processor");

    private readonly Option<string[]> overrides = CommonOptions.Overrides();
    private readonly Option<string?> csv = new("--csv") { Description = "Write a row for each model", HelpName = "FILE" };
    private readonly Option<string?> junit = new("--junit") { Description = "Write a JUnit XML report", HelpName = "FILE" };

    private readonly Option<Shard?> shard = new("--shard")
    {
        Description = "Run only the K-th of N shares of the models",
        HelpName = "K/N",
        CustomParser = result =>
        {
            var parsed = Shard.Parse(result.Tokens[0].Value);
            if (parsed is null)
            {
                result.AddError($"--shard takes K/N with K from 1 to N, such as 2/8, not '{result.Tokens[0].Value}'");
            }

            return parsed;
        },
    };

    public static Command Create(Terminal terminal)
    {
        var batch = new BatchCommand();
        CommonOptions common = batch.common;
        common.Json.Description = "Print a line of JSON for each model, in place of the table";
        common.Threads.Description = "The most threads a solve may use; by default the jobs share the processors";
        var command = new Command("batch", "Run every model under some paths")
        {
            batch.paths, batch.overrides, batch.jobs, common.TimeLimit, common.Threads, common.Digits, common.Stats,
            common.Json, batch.csv, batch.junit, batch.shard,
        };
        command.SetAction(parsed => (int)batch.Run(parsed, terminal));
        return command;
    }

    private ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string[] assignments = parsed.GetValue(overrides) ?? [];
        foreach (SourceText text in assignments.Select(assignment => new SourceText("--set", assignment)))
        {
            // Applied to itself, it can fail only by being no assignment, which is best said once.
            Overrides.Apply(ModelParser.Parse(text), text);
        }

        var reportFiles = new ReportFiles(parsed.GetValue(csv), parsed.GetValue(junit));
        List<ModelFile> library = ModelFiles.Find(parsed.GetRequiredValue(paths));
        List<ModelFile> files = parsed.GetValue(shard)?.Of(library) ?? library;
        int workers = Math.Max(1, Math.Min(files.Count, parsed.GetValue(jobs) ?? Environment.ProcessorCount));
        int threads = parsed.GetValue(common.Threads) ?? Math.Max(1, Environment.ProcessorCount / workers);
        RunOptions options = common.RunOptions(parsed);
        options = options with { Solve = options.Solve with { Threads = threads } };
        bool json = parsed.GetValue(common.Json);
        var runner = new ModelRunner(options, common.Style(parsed), json) { Assignments = assignments };

        return terminal.Interruptibly(stop =>
        {
            List<ModelReport> reports = BatchRun.Of(files, runner, workers, terminal, stop);
            List<Diagnostic> unwritten = reportFiles.Write(reports, options.Stats);
            new BatchText(terminal, common.Style(parsed), options.Stats).Write(reports, withTable: !json);
            terminal.Write(unwritten);
            return stop.IsCancellationRequested ? ExitCode.Interrupted
                : unwritten.Count > 0 ? ExitCode.Error
                : reports.TrueForAll(report => report.ExitCode == ExitCode.Success) ? ExitCode.Success
                : ExitCode.Failed;
        });
    }
}
