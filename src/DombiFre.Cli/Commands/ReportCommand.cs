using System.CommandLine;
using System.Text;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Output.Blocks;
using DombiFre.Output.Formats;
using DombiFre.Output.Report;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;
using DombiFre.Solver;

namespace DombiFre.Cli.Commands;

internal static class ReportCommand
{
    private const string StandardOutput = "-";

    // Any other name gets HTML, since scripts write pages under names such as page.tmp.
    private static readonly string[] OtherFormats =
    [
        ".doc", ".docx", ".odt", ".rtf", ".pdf", ".ps", ".eps", ".ppt", ".pptx", ".odp", ".xls", ".xlsx", ".xlsm", ".ods", ".csv",
        ".tsv", ".md", ".json", ".svg", ".png", ".jpg", ".jpeg", ".zip", ".lp", ".mps", ".fre",
    ];

    public static Command Create(Terminal terminal)
    {
        var input = new ModelInput();
        var common = new CommonOptions();
        var output = new Option<string>("--output", "-o")
        {
            Description = "The .html or .tex file to write, or - for HTML on standard output",
            HelpName = "OUT",
            Required = true,
        };
        var command = new Command("report", "Write a model's answer, notation and figures as a web page or a LaTeX document")
        {
            output, common.TimeLimit, common.Threads, common.Digits,
        };
        input.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed, input, common, parsed.GetRequiredValue(output), terminal));
        return command;
    }

    private static ExitCode Run(ParseResult parsed, ModelInput input, CommonOptions common, string path, Terminal terminal)
    {
        (SourceText source, List<Statement> statements) = input.Read(parsed, terminal, common.ThreadCount(parsed));
        ReportFormat format = FormatOf(path);
        if (path != StandardOutput)
        {
            OutputFile.RequireUsable(path, source, statements);
            new OutputFile(format.Name, format.FirstLine, [.. format.Extensions]).RequireReplaceable(path, source);
        }

        NumberStyle style = common.Style(parsed);
        var progress = new ProgressLine(terminal, style);
        RunOptions options = common.RunOptions(parsed, progress);
        var log = new CommandLog(style);
        return terminal.Interruptibly(stop =>
        {
            ModelRun run = ModelRun.Of(source, statements, options, progress.Before<Result>(log.Add), stop);
            (ExitCode code, bool hasError) = (run.ExitCode, run.Interpreter.Outcome.HasError);
            SolvedModel? solved = hasError ? null : Solve(run, source, statements.OfType<ForCommand>().Any(), stop);
            progress.Clear();
            terminal.Write(run.Diagnostics);
            if (stop.IsCancellationRequested && (hasError || (solved?.Answer.X is null && !log.HasExperiment)))
            {
                Tell(terminal, [new Headline("Interrupted with no answer, so no report was written", Tone.Doubtful)]);
                return ExitCode.Interrupted;
            }

            if (hasError)
            {
                return code;
            }

            var deadline = new Deadline(options.Solve.TimeLimit, UnlessCancelled(stop));
            var report = new RunReport(Path.GetFileName(source.Name), statements, run, log, style);
            Write(path, report.Write(format, solved, deadline), run, terminal);
            code = stop.IsCancellationRequested ? ExitCode.Interrupted
                : code == ExitCode.Success && report.IsCutShort ? ExitCode.TimeLimit
                : code;
            if (code != ExitCode.Success)
            {
                Tell(terminal, [report.Verdict(solved), .. log.Failures]);
            }

            return code;
        });
    }

    /// <exception cref="ModelException">The name promises some other kind of file.</exception>
    private static ReportFormat FormatOf(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        string help = $"end the name with .html or .tex. `fre run -o` writes the results alone, to {ResultFile.Extensions}";
        return ReportFormat.All.FirstOrDefault(format => format.Extensions.Contains(extension))
            ?? (OtherFormats.Contains(extension)
                ? throw Codes.CommandLine.InFile(path, $"a report cannot be a {extension} file", help).Exception()
                : ReportFormat.All[0]);
    }

    /// <summary>Null if the model is whole only inside a loop, or Ctrl-C came before there was one.</summary>
    private static SolvedModel? Solve(ModelRun run, SourceText source, bool hasLoop, CancellationToken stop)
    {
        try
        {
            SourceSpan user = run.Workspace.Constraints.Items.FirstOrDefault()?.Syntax.Span ?? source.Span(0, 0);
            Model model = run.Interpreter.ModelOf(run.Workspace, user, UnlessCancelled(stop));
            return new SolvedModel(model, run.Interpreter.AnswerOf(model, run.Workspace, stop));
        }
        catch (Exception error) when (error is OperationCanceledException or ModelException
            && (hasLoop || stop.IsCancellationRequested))
        {
            return null;
        }
    }

    /// <summary>After a Ctrl-C, what has been found is still drawn. A second one ends the process.</summary>
    private static CancellationToken UnlessCancelled(CancellationToken stop) => stop.IsCancellationRequested ? default : stop;

    private static void Write(string path, string text, ModelRun run, Terminal terminal)
    {
        if (path == StandardOutput)
        {
            terminal.Out.Write(text);
        }
        else
        {
            OutputFile.RequireApartFrom(path, run.Interpreter.Files.Paths);
            Disk.Files.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        }
    }

    /// <summary>Says why the exit code is not 0.</summary>
    private static void Tell(Terminal terminal, Headline[] headlines)
    {
        foreach (Headline headline in headlines)
        {
            terminal.Error.WriteLine(TextReport.Paint(PlainText.Safe(headline.Text), headline.Tone, terminal.ErrorHasColour));
        }
    }
}
