using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Results;
using DombiFre.Output.Blocks;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;
using DombiFre.Repl;

namespace DombiFre.Cli.Prompts;

/// <summary>Shows the REPL's output as text.</summary>
internal sealed class TerminalView(Terminal terminal, NumberStyle style, ProgressLine progress) : IReplView
{
    private readonly TextReport report = terminal.TextReport(style);

    public bool IsTyped => terminal.IsInputTyped;

    public bool IsFatal(Exception fault) => fault is IOException && !terminal.IsInteractive;

    public void StartInput() => report.StartAfresh();

    public void ClearProgress() => progress.Clear();

    public void Show(Result result)
    {
        progress.Clear();
        report.Add(result);
    }

    public void Say(params IEnumerable<Block> blocks)
    {
        progress.Clear();
        report.Write(blocks);
    }

    public void Report(IReadOnlyList<Diagnostic> diagnostics)
    {
        progress.Clear();
        terminal.Write(diagnostics);
    }
}
