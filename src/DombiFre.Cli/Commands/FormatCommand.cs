using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Commands;

internal static class FormatCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Models, folders and wildcards, or - alone for standard input",
            Arity = ArgumentArity.OneOrMore,
        };
        var check = new Option<bool>("--check") { Description = "Change nothing, and exit with 1 if a model would change" };
        var command = new Command("fmt", "Give models the canonical layout") { paths, check };
        command.SetAction(parsed => (int)(parsed.GetRequiredValue(paths) is var given && given is ["-"]
            ? FormatInput(terminal, parsed.GetValue(check))
            : terminal.Interruptibly(stop => FormatFiles(ModelFiles.Find(given), terminal, parsed.GetValue(check), stop))));
        return command;
    }

    private static ExitCode FormatInput(Terminal terminal, bool check)
    {
        ReadOnlyMemory<byte> bytes = SourceFile.ReadBytes(terminal.Input, Terminal.InputName);
        SourceText source = SourceFile.Decode(Terminal.InputName, bytes.Span);
        string formatted = ModelFormatter.Format(source);
        if (check && formatted != source.Text)
        {
            terminal.Out.WriteLine(FirstDifference(source, formatted));
            return ExitCode.Failed;
        }

        terminal.Out.BaseStream.Write(check ? [] : SourceFile.Encode(source.Name, formatted, bytes.Span));
        return ExitCode.Success;
    }

    private static ExitCode FormatFiles(List<ModelFile> files, Terminal terminal, bool check, CancellationToken stop)
    {
        int done = 0, changed = 0, wrong = 0;
        List<Diagnostic> errors = [];
        foreach (ModelFile file in files.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            done++;
            try
            {
                if (FormatFile(file, check) is { } change)
                {
                    terminal.Out.WriteLine(change);
                    changed++;
                }
            }
            catch (ModelException error)
            {
                errors.AddRange(error.Diagnostics);
                wrong++;
            }
        }

        terminal.Write(errors);
        terminal.Out.WriteLine(
            $"{Numeral.Count(done, "model")}: {Numeral.Grouped(changed)} {(check ? "to format" : "formatted")}, "
            + $"{Numeral.Grouped(done - changed - wrong)} already formatted"
            + (wrong > 0 ? $", {Numeral.Grouped(wrong)} with errors." : "."));
        return stop.IsCancellationRequested ? ExitCode.Interrupted
            : wrong > 0 ? ExitCode.Error
            : check && changed > 0 ? ExitCode.Failed
            : ExitCode.Success;
    }

    /// <returns>A line about the change, or null if none is needed.</returns>
    private static string? FormatFile(ModelFile file, bool check)
    {
        ReadOnlyMemory<byte> bytes =
            file.Fault is null ? SourceFile.ReadBytes(Disk.Files, file.Path) : throw file.Fault.Exception();
        SourceText source = SourceFile.Decode(file.Path, bytes.Span);
        string formatted = ModelFormatter.Format(source);
        if (formatted == source.Text)
        {
            return null;
        }

        if (check)
        {
            return FirstDifference(source, formatted);
        }

        // Layout changes no model's meaning, but would break `1 -2` in a table, or `A=1` in a shell script.
        if (!SourceFile.IsModelName(file.Path))
        {
            RewrittenFiles.RequireModel(file.Path, source, source);
        }

        AtomicFile.WriteText(file.Path, formatted, bytes.Span);
        return $"{PlainText.Safe(file.Path)}: formatted";
    }

    private static string FirstDifference(SourceText source, string formatted)
    {
        int line = source.PositionOf(source.Text.AsSpan().CommonPrefixLength(formatted)).Line;
        return $"{PlainText.Safe(source.Name)}:{line}: not formatted";
    }
}
