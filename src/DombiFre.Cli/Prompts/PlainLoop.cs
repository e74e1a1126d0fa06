using System.Text;
using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Repl;

namespace DombiFre.Cli.Prompts;

/// <summary>The REPL on a dumb terminal, which edits each line itself. Ctrl-C and Ctrl-D act as on a full one.</summary>
internal sealed class PlainLoop
{
    private const string MorePrompt = "...> ";

    // Linux drops the rest of a longer line without a word.
    private const int CutLineBytes = 4095;

    private readonly ReplSession session;
    private readonly Terminal terminal;
    private readonly TextReader keyboard;

    // A read cannot be cancelled, so one that Ctrl-C cut short is waited for again at the next prompt.
    private Task<string?>? reading;

    private PlainLoop(ReplSession session, Terminal terminal, TextReader keyboard)
    {
        this.session = session;
        this.terminal = terminal;
        this.keyboard = keyboard;
    }

    public static ExitCode Run(ReplSession session, Terminal terminal)
    {
        using var keyboard = new StreamReader(terminal.Keyboard, Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        var loop = new PlainLoop(session, terminal, keyboard);
        while (!session.HasQuit)
        {
            if (terminal.Interruptibly(loop.ReadInput) is { } text)
            {
                terminal.Interruptibly(stop => session.SubmitTyped(text, stop));
            }
        }

        return session.HasFailed ? ExitCode.Error : ExitCode.Success;
    }

    private static Diagnostic LineWasCut() => Codes.PastLimit.InFile(
        "",
        $"the terminal cut this line at its limit of {Numeral.Grouped(CutLineBytes)} bytes, so the statement was not run",
        "keep large matrices in files, and `load` them");

    /// <summary>Lines up to the end of a statement, or null if they are abandoned.</summary>
    private string? ReadInput(CancellationToken stop)
    {
        var pending = new PendingInput();
        try
        {
            while (ReadLine(pending.IsEmpty ? PromptLoop.PromptText : MorePrompt, stop) is { } line)
            {
                if (Encoding.UTF8.GetByteCount(line) == CutLineBytes)
                {
                    session.Fail([LineWasCut()]);
                    return null;
                }

                pending.AddLine(line);
                if (!pending.NeedsMore)
                {
                    return pending.ToString();
                }
            }

            // Ctrl-D.
            terminal.Out.WriteLine();
            return pending.IsEmpty ? "quit" : pending.ToString();
        }
        catch (OperationCanceledException)
        {
            terminal.Out.WriteLine();
            return null;
        }
    }

    private string? ReadLine(string prompt, CancellationToken stop)
    {
        terminal.Out.Write(prompt);
        terminal.Out.Flush();
        reading ??= Task.Factory.StartNew(
            keyboard.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        string? line = reading.WaitAsync(stop).GetAwaiter().GetResult();
        reading = null;
        return line;
    }
}
