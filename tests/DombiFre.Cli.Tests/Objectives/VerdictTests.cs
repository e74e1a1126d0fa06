using System.Text.Json;

namespace DombiFre.Cli.Tests.Objectives;

/// <summary>
/// Objectives on which sampling, underflow or a fixed gap would give a false verdict. The values are worked by hand.
/// </summary>
public sealed class VerdictTests
{
    private const string Free = "tnorm product; subject to [1 1] o x >= 0; ";
    private const string Either = "tnorm product; subject to [1 1] o x >= 0.5; ";
    private const string Three =
        "tnorm product; A = [0.9 0.6 0.2; 0.5 0.8 0.7; 0.3 0.4 0.9]; subject to A o x >= [0.45 0.4 0.36]; ";
    private const string Capped = "tnorm product; subject to [0.5 0.6] o x <= 0.4; ";

    [Theory]
    [InlineData("composition max-average; subject to [1 1] o x >= 0; minimize max(abs([0.9 0; 0 0.8] o x - 0.4))", 0.05)]
    [InlineData("tnorm product; subject to [1 1 1] o x >= 0; subject to x[1] <= 0.1; "
        + "minimize max(sqrt(max(x[1], x[2], 0.5) - 0.5), x[3])", 0)]
    [InlineData(Capped + "minimize norm(x) / sum(x)", 0.70710678118)]
    [InlineData(Capped + "maximize [3 4] * x / norm(x)", 5)]
    [InlineData("tnorm product; subject to ones(1, 400) o x <= 0.1; maximize prod(x)^(1/400)", 0.1)]
    [InlineData("tnorm product; subject to ones(1, 400) o x <= 0.5; maximize prod(0.01 * x)^(1/400)", 0.005)]
    [InlineData("tnorm product; subject to ones(1, 400) o x <= 0.1; maximize log(prod(x))", -921.0340372)]
    [InlineData(Either + "minimize norm(1e-200 * [3 4] .* x)", 1.5e-200)]
    [InlineData(Either + "minimize log(sum(exp(2000 * x)))", 1000)]
    [InlineData(Free + "minimize 1e-8 * (x[1] * x[2] + cos(11 * x[1]))", -1e-8)]
    [InlineData(Free + "minimize max(1e-12 * (x[1] * x[2] + cos(11 * x[1])), -1e-12 * (1 + x[2]))", -1e-12)]
    [InlineData("tnorm product; subject to [0.9 0.6 0.3; 0.4 0.8 0.7] o x >= [0.45 0.4]; subject to x[3] = 0; "
        + "maximize -sum(x .* log(x))", 0.69314718056)]
    [InlineData(Free + "subject to x[1] = 0; minimize sum(x .* log(x ./ [0.5 0.5]))", -0.18393972058)]
    [InlineData(Free + "minimize x[1]^2 * log(x[1]) * (1 + x[2])", -0.36787944117)]
    [InlineData(Free + "maximize x[1] * x[2] / (x[1] + x[2])", 0.5)]
    [InlineData(Free + "subject to x[1] = 1; minimize sum(x .* log(x ./ 0.3) + (1 - x) .* log((1 - x) ./ 0.7))", 1.20397280433)]
    [InlineData(Free + "subject to x[1] = 0; minimize x[1] * log(x[1] / x[2]) + (x[2] - 0.5)^2 + 1", 1)]
    public void TheOptimumIsRight(string model, double optimum)
    {
        JsonElement found = Solve(model);

        Assert.Equal("optimal", found.Text("status"));
        Assert.Equal(optimum, found.Number("objective"), 1e-6 * Math.Abs(optimum));
    }

    [Theory]
    [InlineData("tnorm product; subject to [0.5 0.6 0.7] o x = 0.4; minimize 3 / sum(1 ./ x)")]
    [InlineData("tnorm product; subject to [0 1] o x <= 0.03; minimize x[1]^x[2]")]
    [InlineData(Free + "minimize abs(log(x[1] / x[2])) + x[1]")]
    public void AnInfimumOfZeroIsNoPole(string model)
    {
        JsonElement found = Solve(model);

        Assert.Equal(("optimal", 0), (found.Text("status"), found.Number("bound")));
        Assert.InRange(found.Number("objective"), 0, 1e-6);
        Assert.Contains("no solution is below 0.", Fre.Model(model).Out);
    }

    [Theory]
    [InlineData("minimize log(x[1])")]
    [InlineData("minimize 0.001 * log(x[1]) + 5 * (1 - x[1])")]
    [InlineData("minimize log(1 - x[1] * x[2])")]
    [InlineData("minimize x[1] * log(x[1] * x[2])")]
    [InlineData("minimize sum(x .* log(x)) / sum(x)")]
    public void APoleIsUnboundedHoweverWeak(string objective) =>
        Assert.Contains("unbounded below", Fre.Model(Free + objective).Error);

    [Theory]
    [InlineData("minimize 1 / (1 - log(x[1]))", 0.0)]
    [InlineData("minimize x[2] / 2 + x[1]^x[2] * (1 + x[2]) / (1 - log(x[1]))", 0.0)]
    [InlineData("minimize -log(1 - log(x[1]))", null)]
    [InlineData("minimize x[1]^0.001 - nnz(x[1])", -1.0)]
    public void WhatCannotBeProvedIsSaidToBeUnproved(string objective, double? infimum)
    {
        FreRun run = Fre.Model(Free + objective, "--json");
        JsonElement found = run.Result("solve");

        Assert.Equal(("unproved", 4, 2), (found.Text("status"), run.ExitCode, found.Numbers("x").Length));
        Assert.Equal(infimum, found.TryGetProperty("bound", out JsonElement bound) ? Math.Round(bound.GetDouble(), 9) : null);
        Assert.StartsWith("Stopped with no proof: best ", Fre.Model(Free + objective).Out);
    }

    [Theory]
    [InlineData("minimize exp(1000 + x[1] * x[2])")]
    [InlineData("maximize exp(1000 * x[1] * x[2])")]
    public void AnOverflowIsNeitherUndefinedNorUnbounded(string objective) =>
        Assert.Equal("unproved", Solve(Free + objective).Text("status"));

    [Fact]
    public void AConstantDoesNotMoveTheAnswer() => Assert.Equal(
        [Math.PI / 11, 0], Solve(Free + "minimize 1e7 + x[1] * x[2] + cos(11 * x[1]) + x[1]^40").Numbers("x"), (a, b) =>
            Math.Abs(a - b) < 1e-6);

    [Theory]
    [InlineData(
        "tnorm product; subject to ones(1, 50) o x <= 0.3; maximize prod(x)^(1/50) then minimize x[1] * x[2] + x[3]", 0.3, 0.39)]
    [InlineData(Free + "minimize norm(x - 0.5, 20) then minimize x[1] * x[2] + x[1]", 0, 0.75)]
    [InlineData("tnorm product; subject to ones(1, 30) o x <= 0.1; maximize log(prod(x)) then minimize x[1] * x[2] + x[3]",
        -69.0775528, 0.11)]
    [InlineData("tnorm product; subject to [1 1 0] o x >= 0.5; "
        + "minimize 1e7 + x[1] * x[2] + (x[3] - 0.3)^2 then minimize [1.001 1 1] * x", 1e7, 0.8)]
    [InlineData(Either + "minimize x[1] * x[2] then minimize log(x[2])", 0, -0.693147)]
    [InlineData(Free + "subject to x >= [0.9 0]; maximize x[1] * x[2] / 10 + x[1] then minimize sum(log(x))", 1.1, 0)]
    [InlineData(
        "tnorm product; subject to [1 1 1] o x <= 1; minimize prod(1 - x) then minimize sum(x .* log(x ./ [0.3 0.4 0.5]))", 0,
            0.435632)]
    [InlineData(Three + "minimize sum(x) then maximize nnz(x) + x[1] * x[3]", 0.9, 1)]
    [InlineData(Three + "minimize norm(x) then maximize sqrt(x[1] * x[2]) + sqrt(x[2] * x[3])", 0.759296, 0)]
    public void ALaterPriorityKeepsTheEarlierOptimum(string model, double first, double second)
    {
        JsonElement found = Solve(model);

        Assert.Equal("optimal", found.Text("status"));
        Assert.Equal([first, second], found.Numbers("objectives"), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Theory]
    [InlineData(Three + "minimize sum(x) then maximize sum(log(x))", "is undefined")]
    [InlineData(Free + "minimize x[1] * x[2] then maximize log(x[1]) + log(x[2])", "is undefined")]
    [InlineData(Free + "subject to x[1] >= 0.6; minimize (max(x) - 0.5)^2 then minimize sum(log(x))", "is unbounded")]
    public void ALaterPriorityMayHaveNoOptimum(string model, string verdict) => Assert.Contains(verdict, Fre.Model(model).Error);

    [Theory]
    [InlineData(Three + "minimize 1e6 * sum(A o x) - 1210000", 1e-6)]
    [InlineData(Three + "minimize 1e6 * norm(A o x - [0.6 0.6 0.61])", 1e-6)]
    [InlineData(Three + "minimize 1e6 * norm(A o x - [0.6 0.6 0.61], 1)", 1e-6)]
    [InlineData(Three + "minimize sum(sqrt(abs(A o x - [0.45 0.4 0.36])))", 1e-6)]
    [InlineData(Free + "minimize sum(abs(3 * x - 0.7) .^ (1/3))", 1e-6)]
    [InlineData(Free + "minimize 1e9 * norm(sqrt(x) - sqrt([0.93 0.36]))", 1e-4)]
    public void AnOptimumOfZeroIsProvedAtAnyScale(string model, double within)
    {
        JsonElement found = Solve(model);

        Assert.Equal("optimal", found.Text("status"));
        Assert.Equal(0, found.Number("objective"), within);
    }

    [Theory]
    [InlineData("composition min-implication(min); subject to [1] o x <= 0.2999999999999; maximize [0.3] o x", 0.2999999999999,
        0.2999999999999)]
    [InlineData(
        "subject to [1] o (1 - x) <= 0.8 using min-min; subject to [0.2] o x >= 1 using max-implication(min); minimize x[1]", 0.2,
            0.2)]
    [InlineData("composition min-implication(min); subject to [1] o x >= 0; minimize 2 * x[1] - [0.25] o x", 0.25, -0.5)]
    public void AnAnswerIsNotInTheRoundingBesideAJump(string model, double x, double objective)
    {
        JsonElement found = Solve(model);

        Assert.Equal((x, objective), (found.Numbers("x")[0], found.Number("objective")));
    }

    private static JsonElement Solve(string model) => Fre.Model(model, "--json", "--time-limit", "60").Result("solve");
}
