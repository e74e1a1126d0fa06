using System.Text.Json;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Running;

public sealed class SweepTests
{
    private const string Model = "tnorm product; b = [0.4 0.2]; minimize [1 3] * x; subject to [0.8 0.5; 0 1] o x >= b\n";

    [Fact]
    public void GivesWhatItsLoopGivesOnAnyNumberOfThreads()
    {
        const string Both = "sweep b[1] from 0 to 1 step 0.01; for v in 0:0.01:1; b[1] = v; record objective; end";
        FreRun run = Fre.Model(Model + Both, "--json", "--threads", "4");
        Assert.Equal(Fre.Model(Model + Both, "--json", "--threads", "1"), run);
        Assert.Equal(
            run.Result("table").Items("rows").Select(row => (row[0].GetDouble(), row[1].GetString(), row[2].ToString())),
            run.Result("sweep").Items("points").Select(point => (
                point.Number("value"),
                point.Text("status"),
                point.TryGetProperty("objective", out JsonElement objective) ? objective.ToString() : "")));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void CtrlCKeepsThePointsSoFarAndAtMostOneThatWasStopped(int threads)
    {
        using var interrupt = new CancellationTokenSource();
        var options = new RunOptions
        {
            Solve = new SolveOptions { Threads = threads },
            LoopProgress = progress =>
            {
                if (progress.Finished == 5)
                {
                    interrupt.Cancel();
                }
            },
        };
        List<Result> results = [];
        var source = new SourceText("m", Model + "sweep b[1] from 0 to 0.5 step 0.0001; show 1");
        ExitCode code = ModelRun.Of(source, options, results.Add, interrupt.Token).ExitCode;

        var sweep = Assert.IsType<SweepResult>(Assert.Single(results));
        Assert.Equal((ExitCode.Interrupted, false), (code, sweep.Complete));
        Assert.InRange(sweep.Points.Count, 5, 1000);
        Assert.All(sweep.Points.SkipLast(1), point => Assert.Equal(SolveStatus.Optimal, point.Status));
    }

    /// <summary>x[2] is b[2], at a cost of 3, and x[1] is b[1] / 0.8.</summary>
    [Fact]
    public void InALoopItIsOneResultOfEachPass()
    {
        FreRun run = Fre.Model(Model + "for k in [0 0.25]; b[2] = k; sweep b[1] over [0.4 0.8]; end", "--json");
        Assert.Equal(["""{"k":0}""", """{"k":0.25}"""], run.Results.Select(sweep => sweep.GetProperty("pass").GetRawText()));
        Assert.Equal(
            [0.5, 1, 1.25, 1.75],
            run.Results.SelectMany(sweep => sweep.Items("points")).Select(point => point.Number("objective")));
    }
}
