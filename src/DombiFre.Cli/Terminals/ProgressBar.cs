using System.Diagnostics;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Terminals;

/// <summary>How far a batch has got, redrawn on standard error. It appears only on a terminal.</summary>
internal sealed class ProgressBar(Terminal terminal, int total)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.05);

    private const int Cells = 20;

    private readonly StatusLine line = new(terminal);
    private long? drawnAt;

    public static string Text(int finished, int total) =>
        $"[{new string('#', (int)((long)Cells * finished / Math.Max(1, total))).PadRight(Cells, '-')}] {finished}/{total}";

    public void Show(int finished, int failed, string waitingFor)
    {
        if (!terminal.ShowsProgress || (drawnAt is { } last && Stopwatch.GetElapsedTime(last) < Interval))
        {
            return;
        }

        drawnAt = Stopwatch.GetTimestamp();
        line.Draw($"{Text(finished, total)}{(failed > 0 ? $", {failed} not passed" : "")}  {PlainText.Safe(waitingFor)}");
    }

    public void Clear() => line.Clear();
}
