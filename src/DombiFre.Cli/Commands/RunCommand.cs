using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Output.Formats;
using DombiFre.Output.Json;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Commands;

/// <summary><c>fre run</c>.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new ModelInput();
        var common = new CommonOptions();
        var output = new Option<string>("--output", "-o")
        {
            Description = $"Also write the results to a {ResultFile.Extensions} file",
            HelpName = "OUT",
        };
        var command = new Command("run", "Run a model")
        {
            output, common.TimeLimit, common.Threads, common.Digits, common.Stats, common.Json,
        };
        input.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed, input, common, parsed.GetValue(output), terminal));
        return command;
    }

    private static ExitCode Run(ParseResult parsed, ModelInput input, CommonOptions common, string? path, Terminal terminal)
    {
        (SourceText source, List<Statement> statements) = input.Read(parsed, terminal, common.ThreadCount(parsed));
        ResultFile? file = path is null ? null : new ResultFile(Disk.Files, path);
        if (path is not null)
        {
            OutputFile.RequireUsable(path, source, statements);
        }

        NumberStyle style = common.Style(parsed);
        var progress = new ProgressLine(terminal, style);
        RunOptions options = common.RunOptions(parsed, progress);
        JsonReport? json = parsed.GetValue(common.Json) ? new JsonReport(terminal.Out, source.Name) : null;
        Action<Result> show = json is null ? terminal.TextReport(style).Add : json.Add;
        using var log = new ResultLog(Disk.Files);
        Action<Result> emit = progress.Before(file is null ? show : result => log.Add(result, show));

        ModelRun run = terminal.Interruptibly(stop => ModelRun.Of(source, statements, options, emit, stop));
        progress.Clear();
        IReadOnlyList<Diagnostic> failure = file is null ? [] : Write(file, log, style, run);
        Diagnostic[] diagnostics = [.. run.Diagnostics, .. failure];
        json?.Finish(diagnostics);
        terminal.Write(diagnostics);
        return failure is [] ? run.ExitCode : ExitCode.Error;
    }

    /// <summary>An error leaves the old file as it is, and so does Ctrl-C before any result.</summary>
    /// <returns>Why it could not be written, if so.</returns>
    private static IReadOnlyList<Diagnostic> Write(ResultFile file, ResultLog log, NumberStyle style, ModelRun run)
    {
        try
        {
            if (!run.Interpreter.Outcome.HasError && (log.Results.Count > 0 || run.ExitCode != ExitCode.Interrupted))
            {
                OutputFile.RequireApartFrom(file.Path, run.Interpreter.Files.Paths);
                file.Write(log, style);
            }

            return [];
        }
        catch (ModelException error)
        {
            return error.Diagnostics;
        }
    }
}
