using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.Files;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Repl;

namespace DombiFre.Cli.Prompts;

/// <summary>The REPL on a pipe: no prompts, and each statement run as soon as it is whole.</summary>
internal static class ScriptLoop
{
    public static ExitCode Run(ReplSession session, Terminal terminal)
    {
        foreach ((string text, int firstLine) in Inputs(new LineReader(terminal.Input)))
        {
            terminal.Interruptibly(stop => session.Submit(Terminal.InputName, text, firstLine, stop));
            if (session.HasQuit || session.ExitCode == ExitCode.Interrupted)
            {
                return session.ExitCode;
            }
        }

        terminal.Interruptibly(session.Finish);
        return session.ExitCode;
    }

    /// <summary>Each run of lines that ends a statement, and then whatever is left unfinished.</summary>
    private static IEnumerable<(string Text, int FirstLine)> Inputs(LineReader reader)
    {
        var pending = new PendingInput();
        int firstLine = 1;
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            pending.AddLine(line);
            if (pending.Length > Limits.ModelFileBytes)
            {
                throw SourceFile.TooLong(Terminal.InputName);
            }

            if (!pending.NeedsMore)
            {
                yield return (pending.ToString(), firstLine);
                pending = new PendingInput();
                firstLine = number + 1;
            }
        }

        if (!pending.IsEmpty)
        {
            yield return (pending.ToString(), firstLine);
        }
    }
}
