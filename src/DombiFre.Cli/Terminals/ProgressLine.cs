using System.Diagnostics;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;
using DombiFre.Solver;

namespace DombiFre.Cli.Terminals;

/// <summary>One line on standard error, redrawn while a long solve or loop runs. It appears only on a terminal.</summary>
internal sealed class ProgressLine(Terminal terminal, NumberStyle style)
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);

    private readonly StatusLine line = new(terminal);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan? drawnAt;

    public void Show(SolveProgress progress) => DrawIfDue(() =>
        $"Solving for {(int)clock.Elapsed.TotalSeconds} s: "
        + $"{Phrases.Standing(progress.Best, progress.Bound, style)}. Ctrl-C stops.");

    public void ShowLoop(LoopProgress progress) => DrawIfDue(() =>
        $"{ProgressBar.Text(progress.Finished, progress.Total)} passes. Ctrl-C stops.  {PlainText.Safe(progress.Pass)}");

    /// <summary>Removes the line, and starts the wait for the next one.</summary>
    public void Clear()
    {
        line.Clear();
        drawnAt = null;
        clock.Restart();
    }

    /// <summary>Has the line give way to other output.</summary>
    public Action<T> Before<T>(Action<T> write) => item =>
    {
        Clear();
        write(item);
    };

    private void DrawIfDue(Func<string> text)
    {
        if (terminal.ShowsProgress && clock.Elapsed >= (drawnAt + Interval ?? Delay))
        {
            drawnAt = clock.Elapsed;
            line.Draw(text());
        }
    }
}
