using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Prompts;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;
using DombiFre.Repl;

namespace DombiFre.Cli.Commands;

/// <summary><c>fre repl</c>.</summary>
internal static class ReplCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "A model to open", Arity = ArgumentArity.ZeroOrOne };
        var common = new CommonOptions();
        var command = new Command("repl", "Edit, solve and explain a model interactively")
        {
            file, common.TimeLimit, common.Threads, common.Digits, common.Stats,
        };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file);
            UnknownOptions.RefuseAmong([path]);
            NumberStyle style = common.Style(parsed);
            var progress = new ProgressLine(terminal, style);
            var view = new TerminalView(terminal, style, progress);
            using var session = new ReplSession(view, common.RunOptions(parsed, progress), style);
            session.Start(path);
            return (int)Loop(session, terminal);
        });
        return command;
    }

    private static ExitCode Loop(ReplSession session, Terminal terminal) => terminal switch
    {
        { IsInteractive: true } => PromptLoop.Run(session, terminal),
        { IsInputTyped: true } => PlainLoop.Run(session, terminal),
        _ => ScriptLoop.Run(session, terminal),
    };
}
