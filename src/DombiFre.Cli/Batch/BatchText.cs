using System.Globalization;
using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Output.Blocks;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Batch;

/// <summary>A batch's table, then what went wrong, then the totals, so that a log's last lines tell the most.</summary>
internal sealed class BatchText(Terminal terminal, NumberStyle style, bool stats)
{
    /// <param name="reports">One for each model.</param>
    /// <param name="withTable">False if standard output is for JSON alone.</param>
    public void Write(List<ModelReport> reports, bool withTable)
    {
        List<ModelReport> started = reports.FindAll(report => report.ExitCode is not null);
        if (withTable && started.Count > 0)
        {
            terminal.TextReport(style).Write(new Grid(Table(started).WithoutEmptyColumns(), style));
            terminal.Out.WriteLine();
            terminal.Out.Flush();
        }

        foreach (ModelReport report in started.Where(report => report.Details != ""))
        {
            terminal.Error.WriteLine(report.Details);
        }

        terminal.Error.Flush();
        Tone tone = reports.TrueForAll(report => report.ExitCode == ExitCode.Success) ? Tone.Good : Tone.Bad;
        (StreamWriter output, bool colour) =
            withTable ? (terminal.Out, terminal.OutHasColour) : (terminal.Error, terminal.ErrorHasColour);
        output.WriteLine(TextReport.Paint(Totals(reports), tone, colour));
    }

    private static string Totals(List<ModelReport> reports)
    {
        IEnumerable<string> counts = reports
            .OrderBy(report => (int?)report.ExitCode ?? int.MaxValue)
            .CountBy(report => report.Verdict)
            .Select(count => Numeral.Grouped(count.Value) + count.Key switch
            {
                "error" => " with errors",
                "time limit" => " stopped by the time limit",
                var verdict => $" {verdict}",
            });
        return reports.Count == 0
            ? "This shard has no models."
            : $"{Numeral.Count(reports.Count, "model")}: {string.Join(", ", counts)}.";
    }

    private DataTable Table(List<ModelReport> reports) => DataTable.Of(
        reports,
        ("model", report => report.Path),
        ("result", report => report.Verdict),
        ("status", report => report.Status?.Word()),
        ("objective", report => report.Objective),
        (new("expects", ColumnRole.Count), report =>
            report.ExpectsPassed + report.ExpectsFailed is > 0 and int all ? $"{report.ExpectsPassed}/{all}" : null),
        (new("seconds", ColumnRole.Count), report => stats ? report.Seconds?.ToString("F3", CultureInfo.InvariantCulture) : null),
        ("reason", report => report.Message));
}
