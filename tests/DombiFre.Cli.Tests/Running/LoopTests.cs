using System.Text.Json;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Running;

public class LoopTests
{
    // x[1] alone meets the row up to 0.6, x[2] at twice the cost up to 0.8, and nothing above that.
    private const string Model = "tnorm min; minimize [1 2] * x; subject to [0.6 0.8] o x >= b\n";

    private const string Experiment = """
        A = random(n, n, seed)
        b = A o random(n, 1, seed + 100)
        minimize random(1, n, seed + 200) * x
        subject to A o x = b

        """;

    private const string Header = "for n in [4 7], tnorm in [minimum, dombi(2)], seed in 1:3\n";

    [Fact]
    public void RowsAndTheirAveragesEqualSeparateRuns()
    {
        var cases =
            from n in Enumerable.Range(0, 2).Select(index => 4 + (3 * index))
            from tNorm in "minimum dombi(2)".Split(' ')
            from seed in Enumerable.Range(1, 3)
            let alone = Run($"n = {n}; seed = {seed}; tnorm {tNorm}\n{Experiment}").Result("solve")
            select (n, tNorm, seed, Objective: alone.Number("objective"), Used: (double)alone.Numbers("x").Count(x => x > 0));
        var separate = cases.ToArray();

        JsonElement table = Table($"{Header}{Experiment}record objective, used = nnz(x)\nend");
        Assert.Equal(["n", "tnorm", "seed", "status", "objective", "used"], table.Headings());
        Assert.Equal(
            separate,
            table.Items("rows").Select(row =>
                (row[0].GetInt32(), row[1].GetString()!, row[2].GetInt32(), row[4].GetDouble(), row[5].GetDouble())));

        JsonElement averaged = Table($"{Header}{Experiment}record objective averaged over seed\nend");
        double[][] groups = [.. separate.Select(each => each.Objective).Chunk(3)];
        static double Deviation(double[] all) => Math.Sqrt(all.Sum(each => Math.Pow(each - all.Average(), 2)) / (all.Length - 1));
        Assert.Equal(["n", "tnorm", "passes", "solved", "objective mean", "objective sd"], averaged.Headings());
        Approximately.Equal([.. groups.Select(group => group.Average())], averaged.Column("objective mean"), 1e-14);
        Approximately.Equal([.. groups.Select(Deviation)], averaged.Column("objective sd"), 1e-14);
    }

    [Fact]
    public void ThreadsChangeNothing()
    {
        string model = $"{Header.Replace("1:3", "1:40", StringComparison.Ordinal)}{Experiment}show x[1]; record x, nodes\nend";
        FreRun one = Fre.Model(model, "--json", "--threads", "1");
        Assert.Equal(161, one.Results.Length);
        Assert.Equal(one, Fre.Model(model, "--json", "--threads", "5"));
    }

    /// <summary>The values are the independent checker's, from thresholds found by bisection.</summary>
    [Fact]
    public void TheComparisonOfTNormsHasEachOptimum() => Approximately.Equal(
        [2.7, 2.757143, 2.760281, 2.81957, 3.05, 2.954407, 3.31417, 3.446429, 3.610587, 3.653179, 3.619249, 3.647059, 3.8],
        Fre.Run("examples/tnorms/comparison.fre", "--json").Result("table").Column("objective"),
        1e-6);

    [Theory]
    [InlineData("for a in 1:2, b in [5 6]; record a * b; end", "a,b,a * b", "[1,5,5] [1,6,6] [2,5,10] [2,6,12]")]
    [InlineData("for a in 1:2, b in 1:a; record a, s = a + b; end", "a,b,s", "[1,1,2] [2,1,3] [2,2,4]")]
    [InlineData("for a in 1:2; c = 10 * a; for b in [5]; record c + b; end; end", "a,b,c + b", "[1,5,15] [2,5,25]")]
    [InlineData("for w in [\"p\", \"q\"]; record same = w; end", "w,same", "[\"p\",\"p\"] [\"q\",\"q\"]")]
    [InlineData("for n in 1:2; record v = 1:n, k = 7; end", "n,v[1],v[2],k", "[1,1,null,7] [2,1,2,7]")]
    [InlineData("for k in [1 3]; record k2 = k averaged over k; end", "passes,k2 mean,k2 sd", "[2,2,1.4142135623730951]")]
    [InlineData("for k in [1e300]; record v = k averaged over k; end", "passes,v mean,v sd", "[1,1E+300,null]")]
    [InlineData(
        Model + "for b in [0.5 0.7 0.9]; z = objective; record z, x[1], solutions; end",
        "b,status,z,x[1],solutions",
        "[0.5,\"optimal\",0.5,0.5,2] [0.7,\"optimal\",1.4,0,1] [0.9,\"infeasible\",null,null,0]")]
    [InlineData(Model + "for b in [0.9]; record x; end", "b,status,x", "[0.9,\"infeasible\",null]")]
    [InlineData(
        Model + "label x = [\"p\", \"b\"]; for b in [0.5]; record x; end", "b,status,p,x (b)", "[0.5,\"optimal\",0.5,0]")]
    [InlineData(
        Model + "label x = [\"p\", \"q\"]; for b in [0.5]; record x, top = greatest; end",
        "b,status,x (p),x (q),top (p),top (q)",
        "[0.5,\"optimal\",0.5,0,1,1]")]
    [InlineData(
        Model + "for b in [0.25 0.25 0.9]; record objective averaged over b; end",
        "passes,solved,objective mean,objective sd",
        "[3,2,0.25,0]")]
    [InlineData(
        "for composition in [max-product, min-max]; record v = [0.5 0.25] o [0.5; 1]; end",
        "composition,v",
        "[\"max-product\",0.25] [\"min-max\",0.5]")]
    public void TheTableIs(string model, string headings, string rows)
    {
        JsonElement table = Table(model);
        Assert.Equal((headings, rows), (string.Join(',', table.Headings()), string.Join(' ', table.Rows())));
    }

    [Fact]
    public void TheLoopLeavesTheModelAsItWas()
    {
        FreRun run = Run(
            $"b = 0.5; {Model}for b in [0.7], tnorm in [product]; subject to x[1] <= 0; record objective; end; solve");
        Assert.Equal(2 * 0.7 / 0.8, run.Result("table").Column("objective")[0], 1e-12);
        Assert.Equal([0.5, 0], run.Result("solve").Numbers("x"));
    }

    [Theory]
    [InlineData("for k in 1:2; record 2 * k; end; show k", "FRE314")]
    [InlineData("s = 0; for k in 1:2; s = k; record s; end; t = s", "FRE314")]
    [InlineData("s = [1 2]; for k in 1:2; s[k] = 0; record s; end; expect s = [1 2]", "FRE314")]
    [InlineData("for k in 1:2; b = 0.5; record b; end\n" + Model + "solve", "FRE314")]
    [InlineData("b = 0.1; for k in 1:2; b = 0.5; record b; end\n" + Model + "solve", "FRE314")]
    [InlineData("for a in 1:1000, b in 1:1000, c in 1:1000; record a; end", "FRE006")]
    [InlineData("for a in 1:10000; for b in 1:100000; record a; end; end", "FRE006")]
    [InlineData("for a in 1:1e5, b in 1:a; record a; end", "FRE006")]
    [InlineData("for k in 1:2; q = k; record q; end; q[1] = 3", "FRE314")]
    [InlineData("for a in 1:1e9; record a; end", "FRE006")]
    [InlineData("for a in eye(2); record a; end", "FRE212")]
    [InlineData("for a in 1:2; record eye(2); end", "FRE206")]
    [InlineData("for a in 1:2; record \"t\" averaged over a; end", "FRE206")]
    [InlineData("for a in 1:2; record a averaged over b; end", "FRE309")]
    [InlineData("for a in 1:2; record 1 averaged over a; record 2; end", "FRE309")]
    [InlineData("for a in 1:2; record v = 1, v = 2; end", "FRE309")]
    [InlineData("for a in 1:2; undo; end", "FRE109")]
    [InlineData("for tnorm in [product, dombi(0)]; record 1; end", "FRE303")]
    public void RunAndCheckBothRefuse(string model, string code)
    {
        Assert.Equal([code], Run(model).Codes());
        Assert.Equal([code], Fre.Pipe(model, "check", "-", "--json").Codes());
    }

    [Theory]
    [InlineData("for k in 1:2; record 2 * k; end; k = 3; show k")]
    [InlineData("for k in 1:2; b = 0.5; record b; end\n" + Model + "b = 0.7; solve")]
    public void ANameThatIsAssignedAgainCanBeRead(string model) => Assert.Empty(Run(model).Codes());

    [Fact]
    public void AnExpectIsCheckedInEveryPass()
    {
        FreRun run = Run(Model + "for b in [0.2 0.7 0.3 0.9]; z = objective; expect z <= 1; end");
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            [(false, 0.7), (false, 0.9), (true, 0.3)],
            run.Results.Select(result => (result.Flag("passed"), result.GetProperty("pass").Number("b"))));
        Assert.Equal(2, run.Results[^1].Number("passes"));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("3")]
    public void AnErrorNamesItsPassAndKeepsTheRowsBeforeIt(string threads)
    {
        FreRun run = Fre.Model("for k in [2 1 0 4 5]; record 1 / k; end", "--json", "--threads", threads);
        Assert.Equal(["[2,0.5]", "[1,1]"], run.Result("table").Rows());
        Assert.False(run.Result("table").Flag("complete"));
        Assert.Equal((2, "in the pass k = 0"), (run.ExitCode, Assert.Single(run.Json.Items("diagnostics")).Text("note")));
    }

    [Fact]
    public void AStoppedPassIsARowButIsNotAveraged()
    {
        const string Loop = Repository.HardModel + "\nfor k in [1]; record objective";
        FreRun run = Fre.Model(Loop + "; end", "--json", "--time-limit", "0.05");
        Assert.Equal((4, "time_limit"), (run.ExitCode, run.Result("table").Cells("status")[0].GetString()));
        Assert.Equal(["[1,0,null,null]"],
            Fre.Model(Loop + " averaged over k; end", "--json", "--time-limit", "0.05").Result("table").Rows());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void CtrlCKeepsTheFinishedRows(int threads)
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
        var run = ModelRun.Of(
            new SourceText("m", "for k in 1:100000; record 2 * k; end; show 1"), options, results.Add, interrupt.Token);

        var table = Assert.IsType<TableResult>(Assert.Single(results));
        Assert.Equal((ExitCode.Interrupted, false), (run.ExitCode, table.Complete));
        Assert.InRange(table.Rows.Count(), 5, 1000);
        Assert.All(table.Rows, row => Assert.Equal(2 * row[0].Number, row[1].Number));
    }

    [Theory]
    [InlineData("k=[7 8]", "[7,70] [8,80]")]
    [InlineData("f=3", "[1,3] [2,6]")]
    public void SetReachesIntoALoop(string assignment, string rows) => Assert.Equal(
        rows, string.Join(' ', Fre.Model("for k in 1:2; f = 10; record f * k; end", "--json", "--set", assignment)
            .Result("table").Rows()));

    [Fact]
    public void AMatrixOnTheRightPointsToALoop()
    {
        const string Data = "tnorm min; A = eye(2); B = [0.1 0.2; 0.3 0.4]\n";
        string help = Assert.Single(Run(Data + "subject to A o x = B").Json.Items("diagnostics")).Text("help")!;
        string[] code = help.Split('`');
        Assert.Equal([0.3, 0.4], Table($"{Data}{code[3]}; subject to A o x = {code[1]}; {code[5]}").Column("x[2]"));
    }

    [Fact]
    public void AColumnOfSmallNumbersHasOneFormat() => Assert.EndsWith(
        "  1  0.00005\n  2  0.00091\n  3  0.00149\n",
        Fre.Model("t = [4.9e-5 0.000912 0.00149]; for k in 1:3; record s = t[k]; end", "--digits", "3").Out,
        StringComparison.Ordinal);

    [Fact]
    public void WriteAsksBeforeReplacingAFileThatItDidNotWrite()
    {
        using var folder = new TempFolder();
        string path = folder.Write("mine.csv", "my data\n");
        const string Loop = "for k in [1]; record 2 * k; end";
        Assert.Contains("FRE502", Transcript.Of($"{Loop}\nwrite \"{path}\""), StringComparison.Ordinal);
        Assert.Equal("my data\n", File.ReadAllText(path));
        string shown = Transcript.Of($"{Loop}\nwrite \"{path}\"\nwrite \"{path}\"\nwrite \"{path}\"");
        Assert.Equal((2, 3), (shown.Split("FRE502").Length, shown.Split("Wrote ").Length));
        Assert.Equal(["k,2 * k", "1,2"], File.ReadAllLines(path));
    }

    private static FreRun Run(string model) => Fre.Model(model, "--json");

    private static JsonElement Table(string model)
    {
        FreRun run = Run(model);
        Assert.True(run is { ExitCode: 0, Error: "" }, run.ToString());
        return run.Result("table");
    }
}
