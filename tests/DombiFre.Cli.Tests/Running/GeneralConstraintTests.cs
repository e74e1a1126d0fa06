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
    [InlineData("explain x[1]", "with the general constraints counted")]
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

    [Theory]
    [InlineData("subject to ball: norm(x - 0.5) <= 0.3", "ball is not piecewise linear")]
    [InlineData("solve; minimize x[1] then minimize x[2]", "this model has several")]
    [InlineData("solve; minimize x[1] * x[2] - x[3] * x[1]", "this objective and the constraints")]
    public void WhatCannotBeExportedIsNamed(string statements, string cause) =>
        Assert.Contains(cause, Fre.Pipe(Budget + statements, "export", "-", "--to", "lp").Error);

    [Theory]
    [InlineData("b = A o [0.5 0.5]; subject to A * x = b", "FRE318")]
    [InlineData("subject to A o x <= 0.8; subject to x * A - 0.1 >= 0", "FRE318")]
    [InlineData("subject to A o x <= 0.8; subject to (A * x) >= 0.1", "")]
    [InlineData("subject to A o x <= 0.8; subject to [1 2] * x >= 0.1", "")]
    [InlineData("b = A o [0.5 0.5]; k = 2; subject to k * x <= b", "")]
    [InlineData("subject to A o x <= 1; subject to x[1] + x[2] = 0.9 using yager(3)", "FRE306")]
    [InlineData("subject to A o x <= 1; subject to 2 * x[1] <= 1 using min", "FRE306")]
    [InlineData("subject to A o x <= 1; subject to 0.2 <= sum(x) >= 0.4", "FRE306")]
    [InlineData("subject to A o x <= 1; subject to g: x.^2 <= x[1]; drop g[3]; restore g", "FRE203")]
    [InlineData("subject to A o x <= 1; subject to g: 0.1 <= x[1] <= x[2]; drop g[3]; restore g", "FRE203")]
    [InlineData("subject to A o x <= 1; subject to g: 0.1 <= x[1] <= x[2]; label g = [\"a\"]", "FRE204")]
    [InlineData("subject to A o x <= 1; subject to g: sum(x) <= 1; drop g[1]; solutions", "")]
    [InlineData("subject to A o x >= 1 using addition-min; drop s1; solutions", "")]
    public void ItIsReportedAs(string statements, string codes) => Assert.Equal(
        codes, string.Join(' ', Fre.Model($"tnorm product; A = [0.9 0.6; 0.5 0.8]; {statements}", "--json").Codes()));

    [Fact]
    public void AChainHasALabelForEachOfItsRows() => Assert.Equal(
        [1, 1, 0],
        Fre.Model("subject to g: x[1] <= x[2] <= x[3]; label g = [\"a\" \"b\"]; drop g[\"b\"]; maximize [3 -2 -9] * x", "--json")
            .Result("solve").Numbers("x"));

    [Theory]
    [InlineData("subject to g: [1 1 1] * x >= 5 within 0.5", "g is at most 3, so its limit of 5 would have to fall to 3.5.")]
    [InlineData("tolerance 0.1; subject to g: [1 1 1] * x >= 3.5", "would have to fall to 3.1.")]
    [InlineData("subject to g: x[1] >= x[3] + 0.6; subject to x <= [0.5 1 1]", "g is below the right by at least 0.1.")]
    [InlineData("tolerance 0.1; subject to [1 1 1] * x >= 3.05; explain", "met by the tolerance")]
    [InlineData("tnorm min; subject to [0.9 0.2] o x = 0.99; subject to sum(x) <= 2; explain infeasible", "largest entry is 0.9")]
    [InlineData("subject to [1 1] * x = 0.5 within least; subject to g: sum(x) >= 1; explain g[1]", "the misfit is 0, and")]
    public void TheAdviceIsInTheModelsOwnTerms(string model, string phrase) =>
        Assert.Contains(phrase, Fre.Model(model).Out.ReplaceLineEndings(" "));

    [Fact]
    public void AVariableThatAGeneralRowNeedsIsNotSaidToBeFree() => Assert.DoesNotMatch(
        "No row|cannot meet", Fre.Model("composition addition-min; subject to [0.9 0.6] o x >= 1.2; explain x[1]").Out);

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
