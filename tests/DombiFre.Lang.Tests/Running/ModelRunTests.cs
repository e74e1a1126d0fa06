using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Files;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Tests.Running;

public sealed class ModelRunTests
{
    private const string Small = "tnorm min\nminimize [1 2] * x\nsubject to [0.9 0.8] o x >= 0.5\n";

    private static readonly RunOptions OutOfTime = new() { Solve = new SolveOptions { TimeLimit = TimeSpan.Zero } };

    private readonly List<Result> results = [];

    [Fact]
    public void ManyWarningsDoNotEndARun()
    {
        ModelRun run = RunAfterManyWarnings("expect 1 = 2");

        Assert.False(Assert.IsType<ExpectResult>(Assert.Single(results)).Passed);
        Assert.Equal(ExitCode.Failed, run.ExitCode);
    }

    [Fact]
    public void ManyWarningsDoNotHideAnError()
    {
        ModelRun run = RunAfterManyWarnings("c = missing");

        Assert.Equal(50, run.Diagnostics.Count);
        Assert.Equal(Codes.UnknownName, run.Diagnostics[^1].Code);
    }

    [Fact]
    public void AnEditThatRanOutOfTimeLeavesNoOldValueToShow()
    {
        ModelRun run = Run(Small + "v = [7 8]\nv[1] = greatest[1]\nshow v", OutOfTime);

        Assert.IsType<SolveResult>(Assert.Single(results));
        Assert.Equal(ExitCode.TimeLimit, run.ExitCode);
    }

    [Theory]
    [InlineData("objective")]
    [InlineData("-objective")]
    [InlineData("2 * objective + greatest[1]")]
    public void AnExpectationOfAStoppedSolveIsUndecided(string subject)
    {
        ModelRun run = Run($"{Small}expect {subject} = 100", OutOfTime);

        Assert.Null(Assert.Single(results.OfType<ExpectResult>()).Passed);
        Assert.Equal(ExitCode.TimeLimit, run.ExitCode);
    }

    [Theory]
    [InlineData("-objective = 100")]
    [InlineData("100 = objective")]
    public void TheBestAnswerSoFarDecidesNoExpectation(string expectation)
    {
        // The system is lowered in good time, and the user stops the search as it starts, which leaves an unproved answer.
        const string Hard = "tnorm product\nminimize (1 + random(1, 300, 2)) * x\nsubject to random(300, 300, 1) o x >= 0.8\n";
        using var stop = new CancellationTokenSource();
        var interpreter = new Interpreter(new RunOptions(), results.Add, _ => { });
        SourceText source = new("m.fre", $"{Hard}expect feasible\nexpect {expectation}");
        List<Statement> statements = ModelParser.Parse(source);
        Workspace workspace = statements.SkipLast(1).Aggregate(
            Workspace.Empty, (before, statement) => interpreter.Execute(statement, before, default));
        Model model = interpreter.ModelOf(workspace, source.Span(0, 0), default);
        stop.Cancel();
        Assert.NotNull(interpreter.AnswerOf(model, workspace, stop.Token).X);

        interpreter.Execute(statements[^1], workspace, default);

        Assert.Null(Assert.IsType<ExpectResult>(results[^1]).Passed);
    }

    [Theory]
    [InlineData("round")]
    [InlineData("ROUND")]
    public void AnObjectiveMustBeOneNumberInAnyLetterCase(string function) => Assert.Equal(
        Codes.NotOneNumber, Assert.Single(Run($"tnorm min; subject to [1 1] o x >= 0; minimize {function}(x)").Diagnostics).Code);

    [Fact]
    public void AListThatKeepsDoublingIsRefused()
    {
        ModelRun run = Run("names = [\"a\"]\n" + Lines(40, _ => "names = [names, names]"));

        // 2^20 is the first power of two over a million.
        Diagnostic error = Assert.Single(run.Diagnostics);
        Assert.Equal((Codes.PastLimit, 21), (error.Code, error.Span?.Line));
    }

    [Fact]
    public void EachOfManyLabelsWorksAsAnIndex()
    {
        const int Count = 20_000;
        string labels = string.Join(", ", Enumerable.Range(0, Count).Select(index => $"\"v{index}\""));
        string bounds = Lines(Count - 1, index => $"subject to x[\"v{index}\"] <= 0.25 * c[\"v{index}\"]");

        ModelRun run = Run($"tnorm min\nc = ones(1, {Count})\nlabel x = [{labels}]\nsubject to c o x >= 0.5\n{bounds}");

        Assert.Empty(run.Diagnostics);
        Assert.Equal([.. Enumerable.Repeat(0.25, Count - 1), 1], Assert.IsType<SolveResult>(Assert.Single(results)).X);
    }

    [Fact]
    public void AValueLendsItsLabelsOnlyWhileItHasThem()
    {
        var files = new MemoryFiles();
        files.WriteText("a.csv", "p,q\n0.1,0.2\n");

        const string Text = "a = load(\"a.csv\")\nc = [7 8]\nexpect c[\"q\"] = 8\na = 0\nshow c[\"q\"]";
        ModelRun run = Run(Text, new RunOptions { Files = new(files) });

        Assert.True(Assert.IsType<ExpectResult>(Assert.Single(results)).Passed);
        Assert.Equal(Codes.UnknownLabel, Assert.Single(run.Diagnostics).Code);
    }

    [Fact]
    public void TheGreatestSolutionFollowsEdits()
    {
        Run("tnorm min\nb = 0.5\nsubject to [0.9] o x <= b\nexpect greatest = 0.5\nb = 0.25\nexpect greatest = 0.25");

        Assert.Equal([true, true], results.OfType<ExpectResult>().Select(result => result.Passed));
    }

    [Fact]
    public void ABoundThatCannotHoldRaisesNoCeiling()
    {
        // min(0.9, x) = 0.5 holds only at x = 0.5.
        Run("tnorm min\nsubject to [0.9] o x = 0.5\nsubject to x >= 0.6\nexplain greatest\nexplain row 1");

        Assert.Equal(0.5, Assert.Single(Assert.IsType<GreatestExplanation>(results[0]).Variables).Value);
        Assert.Equal(0.5, Assert.Single(Assert.IsType<RowExplanation>(results[1]).Candidates).Needs);
    }

    [Theory]
    [InlineData("0.4 = 0.3 within 0.1", true)]
    [InlineData("1000.4 <= 1000.3 within 0.1", true)]
    [InlineData("0.400000000001 = 0.3 within 0.1", false)]
    [InlineData("0.1 + 0.2 = 0.3 within 0", false)]
    public void ADifferenceOfExactlyTheAllowancePasses(string expectation, bool passes)
    {
        Run($"expect {expectation}");

        Assert.Equal(passes, Assert.IsType<ExpectResult>(Assert.Single(results)).Passed);
    }

    [Fact]
    public void OneVariableAppliesToEachEntryOfAVector()
    {
        // The cost of x[1] is 1 * 3 + 2 * 4 = 11, and it is the cheaper way to reach 0.5.
        Run(Small + "minimize x[1] * [1 2] * [3 4] + 20 * x[2]");

        Assert.Equal(5.5, Assert.IsType<SolveResult>(Assert.Single(results)).Objective);
    }

    [Fact]
    public void ARowOfADroppedRelationIsRestoredWithIt() => Assert.Equal(
        "`restore s1` brings it back", Assert.Single(Run(Small + "drop s1\nexplain row 1").Diagnostics).Help);

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(index => line(index) + '\n'));

    private ModelRun RunAfterManyWarnings(string statement)
    {
        var files = new MemoryFiles();
        files.WriteText("a.csv", "p,q\n0.1,0.2\n");
        files.WriteText("b.csv", "r,s\n0.1,0.2\n");
        string text = "a = load(\"a.csv\")\nb = load(\"b.csv\")\n" + Lines(60, _ => "c = a + b") + statement;
        return Run(text, new RunOptions { Files = new(files) });
    }

    private ModelRun Run(string text, RunOptions? options = null) =>
        ModelRun.Of(new SourceText("m.fre", text, ""), options ?? new RunOptions(), results.Add, default);
}
