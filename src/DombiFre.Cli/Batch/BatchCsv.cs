using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Output.Sheets;

namespace DombiFre.Cli.Batch;

/// <summary>A batch as a table for a spreadsheet or a data frame.</summary>
internal static class BatchCsv
{
    public static void Write(Stream output, IReadOnlyList<ModelReport> reports, bool stats)
    {
        (Column, Func<ModelReport, Cell>)[] columns =
        [
            ("file", report => report.Path),
            ("result", report => report.Verdict.Replace(' ', '_')),
            ("exit_code", report => (int?)report.ExitCode),
            ("status", report => report.Status?.JsonName()),
            ("objective", report => report.Objective),
            ("bound", report => report.Bound),
            ("expects_passed", report => report.ExpectsPassed),
            ("expects_failed", report => report.ExpectsFailed),
            ("reason", report => report.Message),
            ("seconds", report => report.Seconds),
        ];
        CsvWriter.Write(output, DataTable.Of(reports, stats ? columns : columns[..^1]), Numeral.Exact, "file", "reason");
    }
}
