using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Exporting;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Commands;

internal static class ExportCommand
{
    private delegate ProgramWriter Format(TextWriter output, CancellationToken stop);

    public static Command Create(Terminal terminal)
    {
        var input = new ModelInput();
        var to = new Option<string>("--to") { Description = "CPLEX's LP, or free MPS", HelpName = "lp|mps", Required = true };
        var output = new Option<string>("--output", "-o") { Description = "The file to write", HelpName = "OUT" };
        var command = new Command("export", "Write a model as a 0-1 program for another solver") { to, output };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            Format format = FormatNamed(parsed.GetRequiredValue(to));
            (SourceText source, List<Statement> statements) = input.Read(parsed, terminal, Environment.ProcessorCount);
            string? path = parsed.GetValue(output) is { } given and not "-" ? given : null;
            if (path is not null)
            {
                new OutputFile("LP or MPS", ProgramWriter.Heading, ".lp", ".mps").RequireReplaceable(path, source);
                OutputFile.RequireUsable(path, source, statements);
            }

            try
            {
                return (int)terminal.Interruptibly(stop => Load(source, statements, path, terminal, stop) is { } program
                    ? Write(program, format, path, terminal, stop)
                    : ExitCode.Error);
            }
            catch (OperationCanceledException)
            {
                return (int)ExitCode.Interrupted;
            }
        });
        return command;
    }

    private static Format FormatNamed(string name) => name.ToLowerInvariant() switch
    {
        "lp" => (output, stop) => new LpWriter(output, PlainText.Safe, stop),
        "mps" => (output, stop) => new MpsWriter(output, PlainText.Safe, stop),
        _ => throw Codes.CommandLine.InFile("", $"--to takes `lp` or `mps`, not `{name}`", "see `fre export --help`").Exception(),
    };

    /// <summary>The program of the model as the last statement leaves it, or null after an error.</summary>
    private static ZeroOneProgram? Load(
        SourceText source, List<Statement> statements, string? outputPath, Terminal terminal, CancellationToken stop)
    {
        var options = new RunOptions { Mode = RunMode.Load, Files = new(Disk.Files, Environment.ProcessorCount) };
        ModelRun run = ModelRun.Of(source, statements, options, _ => { }, stop);
        Model? model;
        try
        {
            stop.ThrowIfCancellationRequested();
            model = run.ExitCode == ExitCode.Error ? null : run.Interpreter.ModelOf(run.Workspace, source.Span(0, 0), stop);
        }
        finally
        {
            // Building the model may add warnings.
            terminal.Write(run.Diagnostics);
        }

        // Only the run knows the data whose path is held in a name.
        if (outputPath is not null)
        {
            OutputFile.RequireApartFrom(outputPath, run.Interpreter.Files.Paths);
        }

        return model is null ? null : Formulation.Of(model, source.Name, run.Workspace.Objective?.Span, stop);
    }

    private static ExitCode Write(ZeroOneProgram program, Format format, string? path, Terminal terminal, CancellationToken stop)
    {
        IReadOnlyList<string> notes = [];
        if (path is null)
        {
            notes = format(terminal.Out, stop).Write(program);
            terminal.Out.Flush();
        }
        else
        {
            Disk.Files.Write(path, stream =>
            {
                using var file = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
                notes = format(file, stop).Write(program);
            });
        }

        foreach (string note in notes)
        {
            terminal.Error.WriteLine($"note: {note}");
        }

        return ExitCode.Success;
    }
}
