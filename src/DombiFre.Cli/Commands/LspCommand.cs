using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.LanguageServer;

namespace DombiFre.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("lsp", "Run the language server, for an editor")
        {
            new Option<bool>("--stdio") { Description = "Talk over standard input and output, as it always does" },
        };
        command.SetAction(_ => Server.Run(terminal.Input, terminal.Out.BaseStream, terminal.Error, Disk.Files));
        return command;
    }
}
