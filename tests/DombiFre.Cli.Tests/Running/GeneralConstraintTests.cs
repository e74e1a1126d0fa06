using System.Text.Json;

namespace DombiFre.Cli.Tests.Running;

public class GeneralConstraintTests
{
    // The rows need x[1] >= 4/9 or x[3] >= 0.8, and x[1] >= 0.75, x[2] >= 3/7 or x[3] = 1.
    private const string Budget = """
        tnorm product; A = [0.9 0.2 0.5; 0.4 0.7 0.3]; W = 3.2
        subject to A o x >= [0.4 0.3]
        subject to budget: [5 2 3] * x <= W
        minimize [1 4 3] * x

        """;

    // Each was answered by trying every box, cell or grid point, to 2e-5.
    private static readonly JsonElement[] Cases =
        [.. File.ReadLines("tests/DombiFre.Cli.Tests/Running/general.jsonl").Select(line => JsonElement.Parse(line))];

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void TheAnswerIsThatOfAnExhaustiveSearch(int number)
    {
        JsonElement expected = Cases[number].GetProperty("expected");
        JsonElement solve = Fre.Model(Cases[number].Text("model")!, "--json").Result("solve");
        bool hasObjective = expected.TryGetProperty("objective", out _);
        Assert.Equal(!expected.Flag("feasible") ? "infeasible" : hasObjective ? "optimal" : "feasible", solve.Text("status"));
        if (hasObjective)
        {
            Assert.Equal(expected.Number("objective"), solve.Number("objective"), 2e-5);
        }

        if (expected.TryGetProperty("x", out _))
        {
            Approximately.Equal(expected.Numbers("x"), solve.Numbers("x"), 2e-5);
        }
    }

    /// <summary>The three ways to meet the rows weigh 3.75, 194/63 and 3, so the least budget is 3.</summary>
    [Theory]
    [InlineData("solve", "solve")]
    [InlineData("explain infeasible", "explain")]
    public void AnImpossibleBudgetIsNamedWithTheLeastThatWouldDo(string command, string kind)
    {
        JsonElement result = Fre.Model($"{Budget}W = 2; {command}", "--json").Result(kind);
        Assert.Contains("budget", result.Items("conflict").Select(row => row.Text("constraint")));
        Assert.Equal(3, Assert.Single(result.Items("nearest")).Number("value"), 1e-9);
        Assert.Contains("budget is at least 3, so its limit of 2", Fre.Model($"{Budget}W = 2; {command}").Out);
    }

    [Fact]
    public void ARowIsExplainedByItsValueAndByTheOptimumWithoutIt()
    {
        JsonElement why = Fre.Model(Budget + "explain budget[1]", "--json").Result("explain");
        JsonElement row = Assert.Single(why.Items("general_rows"));
        Assert.Equal(194 / 63.0, row.Number("value"), 1e-9);
        Assert.Equal((3.2, false), (row.Number("high"), row.Flag("tight")));
        Assert.Equal(0.75, why.GetProperty("without").Number("objective"), 1e-9);
    }

    [Theory]
    [InlineData("explain", "mixed 0-1 linear program")]
    [InlineData("subject to norm(x - 0.5) <= 0.5; explain", "interval branch and bound")]
    [InlineData("explain x[1]", "That counts only relations and bounds")]
    [InlineData("explain tree", "There is no tree to show")]
    [InlineData("explain infeasible", "The model is feasible")]
    [InlineData("drop budget; explain", "Theorem 2")]
    public void AnExplanationAllowsForThem(string command, string phrase) =>
        Assert.Contains(phrase, Fre.Model(Budget + command).Out);

    [Theory]
    [InlineData("explain greatest")]
    [InlineData("explain reduction")]
    public void WhatCannotApplyNamesACommandThatCan(string command) =>
        Assert.Matches("(?s)FRE309.*`ranges`", Fre.Model(Budget + command).Error);

    [Fact]
    public void ANonlinearConstraintIsNotExported() => Assert.Contains(
        "cannot be exported", Fre.Pipe(Budget + "subject to norm(x - 0.5) <= 0.3", "export", "-", "--to", "lp").Error);

    [Fact]
    public void RowsHaveLabelsWidthsAndMisses()
    {
        const string Model = """
            subject to q: [1 1; 1 -1] * x = [1.5 0] within [0.25 0]; label q = ["total", "gap"]; minimize [1 2] * x; solve
            drop q["gap"]; solve
            """;
        JsonElement[] solves = Fre.Model(Model, "--json").Results;
        Approximately.Equal([0.625, 0.625], solves[0].Numbers("x"), 1e-9);
        Assert.Equal("total", Assert.Single(solves[0].Items("misses")).GetProperty("row").Text("label"));
        Approximately.Equal([1, 0.25], solves[1].Numbers("x"), 1e-9);
    }
}
