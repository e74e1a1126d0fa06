using System.Text.Json;
using DombiFre.Cli.Tests.Report;
using DombiFre.Cli.Tests.Results;

namespace DombiFre.Cli.Tests.Running;

public sealed class ParetoTests : IDisposable
{
    // Either the first two variables meet a row each at 0.5, for a cost of 2, or the third meets both at 0.9, for 3.6.
    private const string Rows = "tnorm product; label x = [\"north\", \"south\", \"hub\"]; b = 0.45\n"
        + "subject to [0.9 0 0.5; 0 0.9 0.5] o x >= b * [1 1]\n";

    private const string Two = Rows + "minimize [2 2 4] * x then minimize nnz(x)\n";

    // Every x[1] from 0 to 0.8 is on the front.
    private const string Curve = "tnorm product; subject to [0.5] o x <= 0.4; minimize x[1] then maximize x[1]^2\n";

    /// <summary>The expected fronts come from trying every box of the solution set.</summary>
    private static readonly Dictionary<string, JsonElement> Cases = File
        .ReadLines("tests/DombiFre.Cli.Tests/Running/fronts.jsonl")
        .Select(line => JsonElement.Parse(line)).ToDictionary(each => each.Text("name")!);

    private readonly TempFolder folder = new();

    public static TheoryData<string> Names => [.. Cases.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void TheFrontIsWholeAndAgrees(string name)
    {
        JsonElement found = Fre.Model(Cases[name].Text("model") + "pareto", "--json").Result("pareto");
        Assert.True(found.Flag("complete"));
        Assert.Equal(
            Cases[name].Items("front").SelectMany(pair => pair.EnumerateArray()).Select(value => value.GetDouble()),
            found.Items("points").SelectMany(point => point.Numbers("objectives")),
            (one, other) => Math.Abs(one - other) < 2e-5);
    }

    [Fact]
    public void JsonHasEachPointAndTheLabels() => Assert.Equal(
        """{"kind":"pareto","complete":true,"points":[{"objectives":[2,2],"x":[0.5,0.5,0]},"""
        + """{"objectives":[3.6,1],"x":[0,0,0.9]}],"status":"optimal","labels":["north","south","hub"]}""",
        Assert.Single(Fre.Model(Two + "pareto", "--json").Results).GetRawText());

    [Theory]
    [InlineData("pareto", 20)]
    [InlineData("pareto limit 5", 5)]
    public void ACurveIsSampledFromEndToEndAndSaysSo(string command, int count)
    {
        JsonElement front = Fre.Model(Curve + command, "--json").Result("pareto");
        double[][] points = [.. front.Items("points").Select(point => point.Numbers("objectives"))];
        Assert.Equal((false, count, 0, 0.8), (front.Flag("complete"), points.Length, points[0][0], points[^1][0]));
        Assert.All(points, point => Assert.Equal(point[0] * point[0], point[1], 1e-12));
        Assert.All(
            points.Zip(points.Skip(1)), pair => Assert.InRange(pair.Second[1] - pair.First[1], 1e-3, 2 * 0.64 / (count - 1)));
        Assert.StartsWith($"{count} points of a larger Pareto front\n", Fre.Model(Curve + command).Out);
    }

    [Theory]
    [InlineData(Rows + "pareto", 2, "needs two objectives, but the model has none")]
    [InlineData(Rows + "minimize x[1]; pareto", 2, "the model has 1")]
    [InlineData(Rows + "minimize x[1] then minimize x[2] then minimize x[3]; pareto", 2, "the model has 3")]
    [InlineData(Two + "pareto limit 0", 2, "the limit is 0")]
    [InlineData(Two + "pareto limit 1e9", 2, "10,000")]
    [InlineData(Two + "pareto limit 1", 0, "1 point of a larger Pareto front")]
    [InlineData(Two + "b = 1; pareto", 3, "Infeasible: there are no solutions")]
    [InlineData(Two + "b = 1; pareto; expect infeasible", 0, "Infeasible")]
    [InlineData(Rows + "minimize x[1] then minimize x[2]; pareto", 0, "one solution is best in both")]
    [InlineData(Rows + "minimize x[1] then minimize log(x[2]); pareto", 2, "FRE315")]
    [InlineData(Rows + "minimize x[1] then minimize log(x[2]); for k in [1]; pareto; end", 0, "an objective is unbounded")]
    [InlineData(Rows + "minimize 1 / (1 - log(x[1])) then minimize x[2]; pareto", 4, "Stopped with no proof after 0 points")]
    [InlineData(Curve + "subject to [1; 1] o x = [0.2 0.6] within least; pareto", 0, "The misfit is 0.2")]
    public void EachEndingSaysWhatItIs(string model, int exitCode, string text)
    {
        FreRun run = Fre.Model(model, "-o", folder.PathOf("out.md"));
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(text, run.Out + run.Error);
    }

    [Fact]
    public void ACheckFindsAMissingObjectiveWithoutSolving() =>
        Assert.Equal((2, 0), (Fre.Pipe(Rows + "pareto", "check", "-").ExitCode, Fre.Pipe(Two + "pareto", "check", "-").ExitCode));

    [Fact]
    public void TheTimeLimitLeavesAnIncompleteFront()
    {
        string model = Repository.HardModel.Replace(" * x\n", " * x then minimize max(x)\n", StringComparison.Ordinal);
        FreRun run = Fre.Model(model + "pareto", "--json", "--time-limit", "0.05");
        JsonElement front = run.Result("pareto");
        Assert.Equal((4, false, "time_limit"), (run.ExitCode, front.Flag("complete"), front.Text("status")));
    }

    [Fact]
    public void TheFrontsOfALoopAreOneTable()
    {
        Fre.Model(Two + "for b in [0.45 0.9 1]; pareto; end", "-o", folder.PathOf("out.csv"));
        Assert.Equal(
            [
                "b,objective 1,objective 2,north,south,hub,status",
                "0.45,2,2,0.5,0.5,0,", "0.45,3.6,1,0,0,0.9,", "0.9,4,2,1,1,0,", "1,,,,,,infeasible",
            ],
            File.ReadAllLines(folder.PathOf("out.csv")));
    }

    [Fact]
    public void AReportPlotsThePointsAndListsThem()
    {
        var page = Page.Of(Two + "pareto");
        Assert.Superset(new HashSet<string> { "objective 1", "objective 2" }, page.TextsIn("front-1.svg").ToHashSet());
        Assert.Equal(2, page.Section("fronts").Descendants("tbody").Single().Elements().Count());
    }

    [Theory, Engine("pdflatex")]
    public void AFrontCompilesInLatex(string engine)
    {
        foreach (string command in (string[])["run", "report"])
        {
            Fre.Pipe(Two + "pareto; pareto limit 1; b = 1; pareto", command, "-", "-o", folder.PathOf("out.tex"));
            Assert.DoesNotContain("Overfull", Tex.Compile(engine, folder.PathOf("out.tex")));
        }
    }
}
