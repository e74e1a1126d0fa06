using System.Text.Json;
using System.Text.RegularExpressions;
using DombiFre.Cli.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests.Files;

/// <summary><c>load</c>'s options, and its memory of the files that it has read.</summary>
public sealed class LoadTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Fault,u,v\nSeal,0.9,\nShaft,,0.2\n", "[0.9 0; 0 0.2]")]
    [InlineData("ID,Fault,\"5\"\" pipe\",\"two\nlines\"\nF1,Seal,0.1,0.2\nF2,Shaft,0.3,0.4\n", "[0.1 0.2; 0.3 0.4]")]
    [InlineData("0.1,0.2\n0.3,0.4\n\n0.5,0.6\n", "[0.1 0.2; 0.3 0.4]")]
    [InlineData("Day,u,v,Note\nMon,0.1,,ok\nTue,0.3,0.4,loud\n\nSource: the log\n", "[0.1 0; 0.3 0.4]")]
    public void FollowingTheHelpLoadsTheTable(string csv, string entries)
    {
        folder.Write("t.csv", csv);
        string call = "load(\"t.csv\")";
        FreRun Run() => Fre.Run("run", folder.Write("m.fre", $"expect {call} = {entries}"));

        int steps = 0;
        for (; steps < 4 && Regex.Match(Run().Error, @"write `(load\(.*?\))`") is { Success: true } help; steps++)
        {
            call = help.Groups[1].Value;
        }

        Assert.InRange(steps, 1, 3);
        Assert.Equal((0, ""), (Run().ExitCode, Run().Error));
    }

    [Theory]
    [InlineData("range = \"A1-B2\"", "\"A1-B2\" is not a range of cells")]
    [InlineData("range = \"C9:D12\"", "the range C9:D12 is empty")]
    [InlineData("columns = [1 2]", "a list of names is needed")]
    [InlineData("columns = [\"u\", \"u\"]", "the column \"u\" is named twice")]
    [InlineData("columns = \"w\"", "no column is named \"w\"")]
    [InlineData("empty = \"zero\"", "a single number is needed")]
    [InlineData("colums = [\"u\"]", "did you mean `columns`?")]
    [InlineData("sheet = \"Log\", empty = 0", "write `load(\"t.csv\", \"Log\", empty = 0)`")]
    public void AWrongOptionIsNamed(string options, string message)
    {
        folder.Write("t.csv", "u,v\n0.1,0.2\n");

        FreRun run = Fre.Run("run", folder.Write("m.fre", $"show load(\"t.csv\", {options})"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ChosenColumnsKeepTheirLabels()
    {
        folder.Write("t.csv", "Day,u,v\nMon,0.1,0.2\nTue,0.3,0.4\n");
        string model = folder.Write("m.fre", "A = load(\"t.csv\", columns = [\"v\", \"u\"]); show A[\"Tue\", \"u\"] - A[1,1]");

        JsonElement value = Fre.Run("run", model, "--json").Result("show");

        Assert.Equal(0.3 - 0.2, value.Number("value"));
    }

    [Fact]
    public void AConstraintSeesAFileThatChangedBetweenTwoSolves()
    {
        string data = folder.Write("b.csv", "0.4");
        DateTime written = File.GetLastWriteTimeUtc(data);
        List<double?> optima = [];
        void Take(Result result)
        {
            optima.Add(((SolveResult)result).Objective);

            // Neither its length nor its time gives the change away.
            File.WriteAllText(data, "0.2");
            File.SetLastWriteTimeUtc(data, written);
        }

        Run("tnorm product; minimize sum(x); subject to [0.8] o x = load(\"b.csv\"); solve; solve", new(Disk.Files), Take);

        Assert.Equal([0.5, 0.25], optima);
    }

    [Fact]
    public void AnUnchangedFileIsReadOnce()
    {
        string data = folder.Write("t.csv", "u,v\n0.1,0.2\n");
        var files = new LoadedFiles(Disk.Files);
        IReadOnlyList<string> LabelsLoaded() =>
            ((Lang.Values.Numbers)Run("A = load(\"t.csv\")", files, _ => { }).Workspace.Values["A"]!).ColumnLabels!.Names;

        IReadOnlyList<string> first = LabelsLoaded();
        Assert.Same(first, LabelsLoaded());
        Assert.Equal([data], files.Paths);
        File.WriteAllText(data, "w,v\n0.1,0.2\n");
        Assert.Equal(["w", "v"], LabelsLoaded());
    }

    private ModelRun Run(string model, LoadedFiles files, Action<Result> emit) => ModelRun.Of(
        new SourceText("m.fre", model, folder.PathOf("")), new RunOptions { Files = files }, emit, CancellationToken.None);
}
