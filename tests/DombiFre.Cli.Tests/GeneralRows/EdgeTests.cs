using System.Text.Json;

namespace DombiFre.Cli.Tests.GeneralRows;

/// <summary>Models on the edge of rounding, whose answers were worked out by hand.</summary>
public class EdgeTests
{
    private const string Changes = "subject to 0.1 <= x <= 0.8; minimize [1 1] * x; subject to nnz(x - [0.29 0.57]) <= 1\n";
    private const string Steep = "maximize [1 1] * x; subject to x[1] >= 0.5\n";
    private const string Capped = "maximize [1 0] * x; subject to x[2] <= 0.7\n";

    [Theory]
    [InlineData(Changes + "expect x = [0.29 0.1]")]
    [InlineData(Changes + "subject to x[1] + x[2] <= 0.5; expect x = [0.29 0.1]")]
    [InlineData(Capped + "tnorm lukasiewicz; subject to [0.6 0] o x + 0.3 <= [0 0.6] o x; expect objective = 0.4")]
    [InlineData(Capped + "composition max-max; subject to [0.8 0] o x <= x[2] + 0.1; expect objective = 0.8")]
    [InlineData(Capped + "subject to round(x[1], 1) <= x[2] + 0.1; expect objective = 0.85")]
    [InlineData("tolerance 0.01; minimize [1 1] * x; subject to [1 1] * x <= -1/101; expect x = [0 0]")]
    [InlineData("maximize [1 1] * x; subject to x >= 1; subject to x[2] <= 0.995 + 1e6 * (1 - x[1]); expect infeasible")]
    [InlineData("maximize [1 1] * x; subject to x >= 1; subject to x[2] <= 0.995 + 1e9 * (1 - x[1]); expect infeasible")]
    [InlineData(Steep + "subject to x[2] <= 0.995 + 1e9 * (0.5 - x[1]); expect x = [0.5 0.995]")]
    [InlineData("tnorm product; subject to [0.5 1 0; 1 0.5 0; 0.9 0 0.9] o x = x; expect x = [1 1 0.9]")]
    [InlineData("tnorm product; subject to [0.5 0.9; 0.9 0.5] o x = x; expect x = [0 0]")]
    [InlineData("tnorm einstein; subject to [0.5 0.9; 0.9 0.5] o x = x; expect x = [0 0]")]
    public void TheExpectationHolds(string model) => Assert.StartsWith("ok: ", Fre.Model(model).Out);

    [Fact]
    public void AVariableThatMayNotChangeKeepsItsValueWhateverItsDigits() => Assert.All(Enumerable.Range(11, 69), hundredths =>
        TheExpectationHolds($"p = {hundredths} / 100; subject to [0.1 0.5] <= x <= 0.8; minimize [1 1] * x\n"
            + "subject to nnz(x - [p 0.1]) <= 1; expect x = [p 0.5]"));

    [Theory]
    [InlineData("[1 50 100] * x", "[1e7 2 1] * x", 3)]
    [InlineData("[1 50 100] * x", "exp([30 10 1] * x)", 3)]
    [InlineData("[1 2 3] * x", "1e9 + [3 2 1] * x", 3)]
    [InlineData("[1 2 3] * x", "[3 2 0] * x", 3)]
    [InlineData("[1 2 3] * x", "[1 2 3] * x", 1)]
    public void AFrontHasEveryPointHoweverItsValuesAreSpread(string first, string second, int count)
    {
        JsonElement front = Fre.Model($"tnorm min; subject to [1 1 1] o x >= 1; minimize {first} then minimize {second}; pareto",
            "--json").Result("pareto");
        Assert.Equal((true, count), (front.GetProperty("complete").GetBoolean(), front.GetProperty("points").GetArrayLength()));
    }

    [Fact]
    public void CeilingsThatNeverSettleGiveASolutionThatIsNotCalledTheGreatest()
    {
        JsonElement solve = Fre.Model("tnorm dombi(2); subject to [0.5 0.9; 0.9 0.5] o x = x", "--json").Result("solve");
        Assert.Equal([0, 0], solve.GetProperty("x").EnumerateArray().Select(entry => entry.GetDouble()));
        Assert.False(solve.TryGetProperty("greatest", out JsonElement greatest) && greatest.ValueKind == JsonValueKind.Array);
    }
}
