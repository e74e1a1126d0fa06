using System.CommandLine;
using System.CommandLine.Parsing;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Running;
using DombiFre.Output.Blocks;
using DombiFre.Output.Json;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;
using DombiFre.Repl;

namespace DombiFre.Cli.Commands;

/// <summary><c>fre</c>: chooses a subcommand, and turns whatever escapes it into a diagnostic and an exit code.</summary>
internal static class FreCommandLine
{
    private const string Purpose =
        "Optimisation under fuzzy relational equations. `fre` opens the REPL, and `fre FILE` runs a model.";

    // What a shell reports for a program whose reader has gone.
    private const int BrokenPipeExit = 141;

    // EPIPE on Unix, and ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED on Windows.
    private static readonly uint[] BrokenPipeErrors = [32, 0x8007006D, 0x800700E8, 0x800700E9];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int code = Invoke(args, terminal);
            terminal.Out.Flush();
            terminal.Error.Flush();
            return code;
        }
        catch (IOException error) when (BrokenPipeErrors.Contains((uint)error.HResult))
        {
            return BrokenPipeExit;
        }
        catch (Exception error)
        {
            ReportLastFault(terminal, error);
            return (int)ExitCode.Error;
        }
    }

    /// <summary>Standard output may be what failed, so it is not flushed first.</summary>
    private static void ReportLastFault(Terminal terminal, Exception fault)
    {
        try
        {
            DiagnosticText.Write(terminal.Error, [UnexpectedFault.Describe(fault)], terminal.ErrorHasColour);
        }
        catch (Exception error) when (UnexpectedFault.IsStreamFault(error))
        {
            // With standard error failing too, only the exit code can tell.
        }
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        try
        {
            RootCommand root = Commands(terminal);
            if (args is ["help", [not '-', ..] first, ..] && !File.Exists("help")
                && root.Subcommands.All(each => each.Name != first))
            {
                return Describe(string.Join(' ', args[1..]), terminal);
            }

            return Parse(root, args).Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (ModelException error)
        {
            if (args.Contains("--json"))
            {
                string file = error.Diagnostics is [var first, ..] ? first.File : "";
                new JsonReport(terminal.Out, file, oneLine: args[0] == "batch").Finish(error.Diagnostics);
            }

            terminal.Write(error.Diagnostics);
            return (int)ExitCode.Error;
        }
    }

    /// <summary><c>fre help sweep</c>.</summary>
    private static int Describe(string topic, Terminal terminal)
    {
        IEnumerable<Block> help = HelpWords.On(topic) ?? throw Codes.CommandLine.InFile(
            "",
            $"there is no help on `{topic}`",
            "`fre --help` lists the commands, and `help` in the REPL the statements").Exception();
        terminal.TextReport(new NumberStyle(NumberStyle.DefaultDecimals)).Write(help);
        return (int)ExitCode.Success;
    }

    private static RootCommand Commands(Terminal terminal)
    {
        var root = new RootCommand(Purpose)
        {
            RunCommand.Create(terminal),
            ReplCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ReportCommand.Create(terminal),
            ExportCommand.Create(terminal),
            FormatCommand.Create(terminal),
            BatchCommand.Create(terminal),
            LspCommand.Create(terminal),
        };
        HelpExamples.AddTo(root);
        return root;
    }

    /// <exception cref="ModelException">The command line is wrong.</exception>
    private static ParseResult Parse(RootCommand root, string[] args)
    {
        string[] commands = [.. root.Subcommands.Select(command => command.Name)];
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(WithSubcommand(args, commands), configuration);
        if (parsed.Errors.Count == 0 || parsed.Action?.ClearsParseErrors == true)
        {
            return parsed;
        }

        Command chosen = parsed.CommandResult.Command;
        string help = chosen == root ? "see `fre --help`" : $"see `fre {chosen.Name} --help`";

        // Having taken an unknown option for the file, the parser blames the file.
        IEnumerable<string> arguments =
            parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        UnknownOptions.RefuseAmong(arguments.Where(argument => argument is ['-', '-', ..]), help);
        string sentence = parsed.Errors[0].Message;
        throw Codes.CommandLine.InFile("", char.ToLowerInvariant(sentence[0]) + sentence[1..].TrimEnd('.'), help).Exception();
    }

    private static string[] WithSubcommand(string[] args, string[] commands) => args switch
    {
        [] => ["repl"],
        ["help", .. var rest] when !File.Exists("help") => [.. rest, "--help"],
        ["--version" or "--help" or "-h" or "-?", ..] => args,
        [var first, ..] when commands.Contains(first) => args,
        [var first, ..] when first.All(char.IsAsciiLetter) && !Path.Exists(first) => throw UnknownCommand(first, commands),
        _ => ["run", .. args],
    };

    private static ModelException UnknownCommand(string word, string[] commands)
    {
        string help = Spelling.Closest(word, commands) is { } meant
            ? $"did you mean `fre {meant}`?"
            : $"the commands are {string.Join(", ", commands)}";
        return Codes.CommandLine.InFile("", $"`{word}` is neither a command nor a file", help).Exception();
    }
}
