using DombiFre.Cli.Tests.Report;

namespace DombiFre.Cli.Tests.Results;

/// <summary>Reports, tables and experiments of models that are not only relations and bounds.</summary>
public sealed class GeneralRowTests : IDisposable
{
    // x[1] = 0.5 meets the row at a cost of 0.5 and a weight of 2, and x[2] = 0.8 at a cost of 2.4 and a weight of 0.8.
    private const string Budget = "tnorm product; W = 1; minimize [1 3] * x; subject to [0.8 0.5] o x >= 0.4\n"
        + "subject to budget: [4 1] * x <= W\n";

    private readonly TempFolder folder = new();

    public static TheoryData<string, string> Models => new()
    {
        { Budget, "2 variables, 1 row under max-product and 1 general row" },
        { Budget + "W = 0.5", "2 variables, 1 row under max-product and 1 general row" },
        { "composition addition-min; minimize sum(x); subject to [0.8 0.5] o x >= 1.1", "2 variables and 1 general row" },
        { "maximize [1 2] * x; subject to norm(x) <= 0.5", "2 variables and 1 general row" },
        { "maximize [1 2] * x; subject to x <= 0.5", "2 variables" },
        { "tnorm minimum; subject to [0.8 0.5; 0.3 0.9] o x = x", "2 variables and 2 general rows" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Models))]
    public void AReportDescribesTheModelAndDrawsNothingThatIgnoresARow(string model, string description)
    {
        string page = Fre.Pipe(model, "report", "-", "-o", "-").Out;
        Assert.Contains($"· {description}</p>", page);
        Assert.DoesNotContain("id='matrix'", page);
        Assert.DoesNotContain("id='tree'", page);
    }

    [Theory, Engine("pdflatex")]
    public void EachReportCompiles(string engine)
    {
        foreach (object[] model in Models)
        {
            Assert.NotEqual(2, Fre.Pipe((string)model[0], "report", "-", "-o", folder.PathOf("out.tex")).ExitCode);
            Assert.DoesNotContain("Overfull", Tex.Compile(engine, folder.PathOf("out.tex")));
        }
    }

    [Fact]
    public void AReportDoesNotSolveTwiceForEachOfManyVariables() => Assert.Contains(
        "ranges gives them",
        Page.Of("maximize (1:50) * x; subject to sum(x) <= 3").Section("variables").Value);

    [Theory]
    [InlineData("sweep W over [0.5 1 2]",
        "W,status,objective,x[1],x[2]|0.5,infeasible,,,|1,optimal,2.4,0,0.8|2,optimal,0.5,0.5,0")]
    [InlineData("for W in [0.5 2]; record objective; end", "W,status,objective|0.5,infeasible,|2,optimal,0.5")]
    [InlineData("W = 0.5; solve", "status,conflict,nearest budget|infeasible,s1[1] and budget,0.8")]
    [InlineData("W = 2; minimize [1 3] * x then minimize x[1]; pareto",
        "objective 1,objective 2,x[1],x[2]|0.5,0.5,0.5,0|2.4,0,0,0.8")]
    public void TablesHaveTheAnswers(string commands, string lines)
    {
        static string Rounded(string cell) => double.TryParse(cell, out double number) ? $"{Math.Round(number, 6)}" : cell;

        Fre.Model(Budget + commands, "-o", folder.PathOf("out.csv"));
        Assert.Equal(
            lines.Split('|'),
            File.ReadLines(folder.PathOf("out.csv")).Select(line => string.Join(',', line.Split(',').Select(Rounded))));
    }

    [Theory]
    [InlineData("solutions")]
    [InlineData("solutions count")]
    [InlineData("show solutions")]
    [InlineData("expect solutions = 1")]
    public void SolutionsSaysWhyItCannotApplyAndWhatCan(string command)
    {
        FreRun run = Fre.Model(Budget + command);
        Assert.Equal(2, run.ExitCode);
        Assert.Matches("(?s)FRE309.*`budget`.*`ranges`", run.Error);
    }
}
