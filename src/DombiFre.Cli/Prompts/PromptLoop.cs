using DombiFre.Cli.Terminals;
using DombiFre.Lang.Running;
using DombiFre.Repl;
using PrettyPrompt;
using PrettyPrompt.Consoles;

namespace DombiFre.Cli.Prompts;

/// <summary>The REPL on a full terminal, with highlighting, completion and history. No fault of the prompt ends it.</summary>
internal sealed class PromptLoop
{
    public const string PromptText = "fre> ";

    private readonly ReplSession session;
    private readonly PromptConsole console;
    private readonly PromptEditing editing;
    private string? historyPath;
    private Prompt? prompt;

    // The faults since a key was last read. After one, the line is put back; after two, it is not; three end the prompt.
    private (long Keys, int Count) faults;

    private PromptLoop(ReplSession session, IConsole inner, string? historyPath)
    {
        (this.session, this.historyPath) = (session, historyPath);
        console = new PromptConsole(inner);
        editing = new PromptEditing(session, console);
    }

    public static ExitCode Run(ReplSession session, Terminal terminal)
    {
        RunAsync(session, new SystemConsole(), HistoryFile.Find()).GetAwaiter().GetResult();
        return session.HasQuit ? ExitCode.Success : PlainLoop.Run(session, terminal);
    }

    /// <summary>Runs until the user quits, or the prompt cannot go on.</summary>
    public static async Task RunAsync(ReplSession session, IConsole console, string? historyPath)
    {
        var loop = new PromptLoop(session, console, historyPath);
        while (!session.HasQuit && await loop.ReadAsync() is { } input)
        {
            if (input is KeyPressCallbackResult)
            {
                session.SubmitTyped(input.Text, CancellationToken.None);
            }
            else if (input.IsSuccess)
            {
                session.SubmitTyped(input.Text, input.CancellationToken);
            }
        }

        await loop.FinishHistoryAsync();
    }

    private async Task<PromptResult?> ReadAsync()
    {
        while (true)
        {
            try
            {
                prompt ??= NewPrompt();
                console.StartInput();
                return await prompt.ReadLineAsync();
            }
            catch (Exception error) when (historyPath is not null && HistoryFile.IsFault(error))
            {
                // The prompt learns that it could not save one input only as it takes the next, which it then drops.
                session.Say($"History is no longer saved, as {historyPath} cannot be written. Please enter that again.");
                (historyPath, prompt) = (null, null);
            }
            catch (Exception error)
            {
                if (!Recover(error))
                {
                    return null;
                }
            }
        }
    }

    /// <summary>The usual fault is a clipboard key with no clipboard program, which the exception's message names.</summary>
    private bool Recover(Exception error)
    {
        faults = (console.KeysRead, faults.Keys == console.KeysRead ? faults.Count + 1 : 1);
        if (faults.Count > 2)
        {
            session.Say($"The prompt has failed, so a plain one takes over. The model is kept. {error.Message}");
            return false;
        }

        if (faults.Count == 1)
        {
            console.Abandon();
            session.Say($"{error.Message.TrimEnd('.')}. The model and the line are kept.");
        }
        else
        {
            console.Line = default;
        }

        return true;
    }

    private Prompt NewPrompt()
    {
        // Only Tab takes a completion, so that Enter always runs exactly what is on the line.
        var keys = new KeyBindings(commitCompletion: new KeyPressPatterns(new KeyPressPattern(ConsoleKey.Tab)));
        return new Prompt(historyPath, editing, console, new PromptConfiguration(keys, PromptText));
    }

    private async Task FinishHistoryAsync()
    {
        try
        {
            await (prompt?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
        catch (Exception error) when (HistoryFile.IsFault(error))
        {
            // All that is lost is the history's record of `quit`.
        }
    }
}
