using System.Globalization;
using System.Text;
using System.Xml;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Batch;

/// <summary>A batch as a test suite with a case for each model, within junit-10.xsd of Jenkins's xUnit plugin.</summary>
internal static class BatchJUnit
{
    public static void Write(Stream output, IReadOnlyList<ModelReport> reports, bool stats)
    {
        var settings = new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };
        using var xml = XmlWriter.Create(output, settings);
        void Start(string element, params (string Name, string Value)[] attributes)
        {
            xml.WriteStartElement(element);
            foreach ((string name, string value) in attributes)
            {
                xml.WriteAttributeString(name, WellFormed(PlainText.Safe(value)));
            }
        }

        string Count(string element) => $"{reports.Count(report => ElementOf(report) == element)}";

        // Some readers show a missing time as NaN, and without --stats the bytes must be the same in every run.
        string Time(double? seconds) => (stats ? seconds ?? 0 : 0).ToString("F3", CultureInfo.InvariantCulture);

        (string, string)[] totals =
        [
            ("name", "fre batch"), ("tests", $"{reports.Count}"), ("failures", Count("failure")), ("errors", Count("error")),
            ("time", Time(reports.Sum(report => report.Seconds))),
        ];
        Start("testsuites", totals);
        Start("testsuite", [.. totals, ("skipped", Count("skipped"))]);
        foreach (ModelReport report in reports)
        {
            string folder = report.Path.LastIndexOf('/') is > 0 and int slash ? report.Path[..slash] : "models";
            Start("testcase", ("name", report.Path), ("classname", folder), ("time", Time(report.Seconds)));
            if (ElementOf(report) is { } element)
            {
                Start(element, ("type", report.Verdict), ("message", report.Message == "" ? report.Verdict : report.Message));
                xml.WriteString(WellFormed(report.Details));
                xml.WriteEndElement();
            }
            else if (report.Details != "")
            {
                xml.WriteElementString("system-err", WellFormed(report.Details));
            }

            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    private static string? ElementOf(ModelReport report) => report.ExitCode switch
    {
        ExitCode.Success => null,
        ExitCode.Error => "error",
        ExitCode.Interrupted or null => "skipped",
        _ => "failure",
    };

    /// <summary>Shortening a line for a message can cut a character in half, which XML cannot hold.</summary>
    private static string WellFormed(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
}
