using System.Security.AccessControl;
using System.Text;
using System.Xml.Linq;
using DombiFre.Cli.Batch;

namespace DombiFre.Cli.Tests.Batch;

public sealed class ReportFileTests : IDisposable
{
    private readonly TempFolder folder = Library.Mixed();

    public void Dispose() => folder.Dispose();

    private string Report(string option, params string[] more)
    {
        Fre.Run(["batch", folder.Root, option, folder.PathOf("report"), .. more]);
        return folder.Scrub(File.ReadAllText(folder.PathOf("report")))
            .Replace(folder.Root.Replace('\\', '/'), "ROOT", StringComparison.Ordinal);
    }

    [Fact]
    public Task Csv() => Verify(Report("--csv"));

    [Fact]
    public Task JUnit() => Verify(Report("--junit"));

    [Fact]
    public void StatsAddTimesEverywhere()
    {
        Assert.Matches(@"^file,.*,seconds\n(.*,\d[\d.e-]*\n){8}$", Report("--csv", "--stats"));
        Assert.Equal(
            10, XDocument.Parse(Report("--junit", "--stats")).Descendants().Count(each => (double?)each.Attribute("time") >= 0));
        Assert.Matches(@"seconds\n.* \d+\.\d{3}\n", Fre.Run("batch", folder.PathOf("good.fre"), "--stats").Out);
    }

    [Fact]
    public void AnUnprovedOptimumIsNotCalledATimeLimit()
    {
        const string Unproved = "tnorm product; subject to [0.5] o x <= 0.4; minimize 1 / (1 - log(x[1]))\n";
        string model = folder.Write("slow/u.fre", Unproved + "for k in 1:2; record objective; end");
        FreRun run = Fre.Run("batch", model, "--time-limit", "600", "--csv", folder.PathOf("r.csv"));
        Assert.EndsWith("1 model: 1 unproved.\n", run.Out);
        Assert.Contains("\",unproved,4,", File.ReadAllText(folder.PathOf("r.csv")));
    }

    [LinuxFact]
    public void NamesAndLabelsStayText()
    {
        folder.Write("odd/=1+1.fre", Library.Good);
        folder.Write("odd/-2,\"q\".fre", Library.Good);
        folder.Write("odd/<b>&\e[31m\n\u0001.fre", Library.Good + "label x = [\"]]>\e\"]\nshow x[\"\u0007\uFFFF\"]\n");

        // Its excerpt is cut in the middle of a character.
        folder.Write("odd/cut.fre", $"a = ?   # {string.Concat(Enumerable.Repeat("😀", 80))}\n");
        Assert.Equal(1, folder.Shell("cd odd && fre batch . --csv ../r.csv --junit ../r.xml > ../r.txt 2>&1"));

        string[] rows = File.ReadAllLines(folder.PathOf("r.csv"));
        Assert.Equal(
            ["\"'-2,\"\"q\"\".fre\"", "\"<b>&\\u001B[31m\\u000A\\u0001.fre\"", "\"'=1+1.fre\"", "\"cut.fre\""],
            rows.Skip(1).Select(row => row[..(row.IndexOf(".fre", StringComparison.Ordinal) + 5)]));
        Assert.Equal(
            ["-2,\"q\".fre", "<b>&\\u001B[31m\\u000A\\u0001.fre", "=1+1.fre", "cut.fre"],
            XDocument.Load(folder.PathOf("r.xml")).Descendants("testcase").Select(test => test.Attribute("name")!.Value));
        Assert.DoesNotContain(
            File.ReadAllText(folder.PathOf("r.txt")) + string.Concat(rows), each => char.IsControl(each) && each != '\n');
    }

    [Theory]
    [InlineData("good.fre", "the name of a model")]
    [InlineData("missing/r.xml", "its folder does not exist")]
    [InlineData("data", "it is a folder")]
    [InlineData("r.csv", "the other report")]
    public void AWrongPathIsRefusedBeforeAnythingRuns(string name, string message)
    {
        FreRun run = Fre.Run("batch", folder.Root, "--csv", folder.PathOf("r.csv"), "--junit", folder.PathOf(name));
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AReportThatIsReadOnlyOrOpenElsewhereIsFoundBeforeAnythingRuns()
    {
        var csv = new FileInfo(folder.Write("r.csv", "old"));
        void AssertRefused(string reason)
        {
            FreRun run = Fre.Run("batch", folder.Root, "--csv", csv.FullName);
            Assert.Equal((2, ""), (run.ExitCode, run.Out));
            Assert.Contains(reason, run.Error, StringComparison.Ordinal);
        }

        // As Excel holds it.
        using (csv.Open(FileMode.Open, FileAccess.Read, FileShare.Read))
        {
            AssertRefused("another program has it open");
        }

        csv.IsReadOnly = true;
        AssertRefused("read-only");
        csv.IsReadOnly = false;
        Assert.Equal("old", File.ReadAllText(csv.FullName));
    }

    [Theory]
    [InlineData("--csv", "A = load(\"a.csv\")")]
    [InlineData("--junit", "f = \"a.csv\"; A = load(f)")]
    [InlineData("--csv", "A = load(\"a.csv\", missing)")]
    public void AModelsDataIsNeverReplaced(string option, string statements)
    {
        string data = folder.PathOf("data/a.csv");
        FreRun run = Fre.Run("batch", folder.Write("data/m.fre", Library.Good + statements), option, data);
        Assert.Equal((2, "0.8,0.2\n"), (run.ExitCode, File.ReadAllText(data)));
        Assert.Contains("would replace a.csv", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AReportThatFailsAfterTheRunLosesNoOtherOutput()
    {
        var files = new ReportFiles(folder.PathOf("r.csv"), folder.PathOf("r.xml"));
        Directory.CreateDirectory(folder.PathOf("r.csv"));
        string message = Assert.Single(files.Write([new ModelReport("m.fre")], stats: false)).Message;
        Assert.Contains("it is a folder", message, StringComparison.Ordinal);
        Assert.Single(XDocument.Load(folder.PathOf("r.xml")).Descendants("testcase"));
    }

    [Fact]
    public void ReplacingAReportKeepsItsPermissions()
    {
        var csv = new FileInfo(folder.Write("r.csv", "old"));
        if (OperatingSystem.IsWindows())
        {
            FileSecurity rules = csv.GetAccessControl();
            rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: true);
            csv.SetAccessControl(rules);
        }
        else
        {
            csv.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Assert.Equal(0, Fre.Run("batch", folder.PathOf("good.fre"), "--csv", csv.FullName).ExitCode);
        csv.Refresh();
        Assert.True(OperatingSystem.IsWindows()
            ? csv.GetAccessControl().AreAccessRulesProtected
            : csv.UnixFileMode == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public void AccentsGiveTheCsvAByteOrderMarkAndTheJsonEscapes()
    {
        FreRun run = Fre.Run("batch", folder.Write("fièvre.fre", Library.Good), "--json", "--csv", folder.PathOf("r.csv"));
        Assert.Equal([0xEF, 0xBB, 0xBF, (byte)'f'], File.ReadAllBytes(folder.PathOf("r.csv"))[..4]);
        Assert.True(Ascii.IsValid(run.Out));
        Assert.EndsWith("fièvre.fre", run.Json.Text("file"), StringComparison.Ordinal);

        Fre.Run("batch", folder.PathOf("good.fre"), "--csv", folder.PathOf("r.csv"));
        Assert.Equal(Ascii.IsValid(folder.Root), File.ReadAllBytes(folder.PathOf("r.csv"))[0] == 'f');
    }
}
