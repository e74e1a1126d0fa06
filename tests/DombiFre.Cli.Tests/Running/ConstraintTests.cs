using System.Text.Json;

namespace DombiFre.Cli.Tests.Running;

/// <summary>The forms of a constraint. Under the minimum, the answers can be read off the data.</summary>
public class ConstraintTests
{
    private const string Data = "tnorm min; A = [0.9 0.2; 0.8 0.6]; b = [0.75 0.5]; minimize [1 1] * x\n";

    [Theory]
    [InlineData("subject to A o x = b within 0.125", "[0.625,0] [0.625,1]")]
    [InlineData("subject to b - 0.125 <= A o x <= b + 0.125", "[0.625,0] [0.625,1]")]
    [InlineData("subject to b + 0.125 >= x o A' >= b - 0.125", "[0.625,0] [0.625,1]")]
    [InlineData("subject to A o x = b within least", "[0.625,0] [0.625,1]")]
    [InlineData("least = 0.25; subject to A o x = b within least", "[0.5,0] [0.75,1]")]
    [InlineData("subject to A o x = b within [0.25 0]", "[0.5,0] [0.5,0.5]")]
    [InlineData("subject to A o x = b within 2", "[0,0] [1,1]")]
    [InlineData("subject to A o x >= b within 0.25", "[0.5,0] [1,1]")]
    [InlineData("subject to A o x <= b within 0.0625", "[0,0] [0.5625,0.5625]")]
    [InlineData("subject to A o x = b within 0.125; drop s1[2:2]", "[0.625,0] [0.875,1]")]
    [InlineData("subject to A[1,:] o x = 0.75 within least; subject to A[2,:] o x = 0.5 within least", "[0.625,0] [0.625,1]")]
    [InlineData("subject to max(A o x, 0.5) = [0.5 0.5]", "[0,0] [0.5,0.5]")]
    [InlineData("subject to x[1] + x[2] <= 0.75; subject to A[1,:] o x >= 0.5", "[0.5,0] [0.75,0.25]")]
    [InlineData("subject to x[1] + x[2] = 2.5 within least", "[1,1] [1,1]")]
    [InlineData("subject to x[1] + x[2] = 2 within 0.25", "[0.75,0.75] [1,1]")]
    [InlineData("subject to 0.25 <= x[1] <= x[2] <= 0.5; drop s1[3]", "[0.25,0.25] [1,1]")]
    [InlineData("subject to A o x >= [1 1.25] using addition-min", "[0.8,0.45] [1,1]")]
    [InlineData("subject to A o (1 - x) >= b", "[0,0] [0.25,1]")]
    [InlineData("subject to (1 - x) o A' >= b", "[0,0] [0.25,1]")]
    [InlineData("subject to max([1 0] o x, [1 1] o (1 - x)) <= 0.75", "[0.25,0.25] [0.75,1]")]
    [InlineData("subject to [0.25 1] o x = 0.5 using min-max", "[0.5,0] [0.5,1]")]
    [InlineData("subject to A o x >= 0; subject to [0.5 0.25] <= x[[2 1]]", "[0.25,0.5] [1,1]")]
    public void TheRangesAre(string constraints, string expected)
    {
        JsonElement ranges = Fre.Model($"{Data}{constraints}; ranges", "--json").Result("ranges");
        double[][] sides = Array.ConvertAll(expected.Split(' '), side => JsonSerializer.Deserialize<double[]>(side)!);
        Approximately.Equal(sides[0], ranges.Numbers("least"), 1e-8);
        Approximately.Equal(sides[1], ranges.Numbers("greatest"), 1e-8);
    }

    [Theory]
    [InlineData("subject to A o x = b within -0.1", "FRE306")]
    [InlineData("subject to A o x = b within [1 2 3]", "FRE204")]
    [InlineData("subject to x[1] = 0.5 within 0.1", "FRE306")]
    [InlineData("subject to b <= A o x >= b", "FRE306")]
    [InlineData("subject to max(A o x, A[1,:] o (1 - x)) = b", "FRE204")]
    [InlineData("subject to A o x = b using sum-product", "FRE302")]
    [InlineData("subject to A o x = b using average", "FRE302")]
    [InlineData("subject to A o x = b using max-averge", "FRE302")]
    [InlineData("subject to A o x = b using min-implication", "FRE303")]
    [InlineData("subject to A o x = b using max-power_mean(1, 2)", "FRE303")]
    [InlineData("subject to A o x = b within 1; show misfit", "FRE308")]
    [InlineData("subject to max([1 0] o x, [0 1] o x) <= 1; subject to [1 1] o (1 - x) >= 0.5; show greatest", "FRE308")]
    public void AWrongFormIsRefused(string statements, string code) =>
        Assert.Equal([code], Fre.Model(Data + statements, "--json").Codes());

    [Theory]
    [InlineData("minimize log(x[2])", "unbounded below")]
    [InlineData("maximize sqrt(-1 - x[1])", "undefined at all")]
    public void AnObjectiveWithNoOptimumSaysWhy(string objective, string reason)
    {
        FreRun run = Fre.Model($"tnorm min; subject to [1 0] o x >= 0.5; {objective}");
        Assert.Equal(2, run.ExitCode);
        Assert.Matches($"error FRE315: .*{reason}", run.Error);
    }

    [Fact]
    public void TheGreatestOfAMinTypeSystemIsNotItsLeast()
    {
        FreRun run = Fre.Model("composition min-max; subject to [0.2 0.3] o x >= 0.5; show x; show greatest", "--json");
        Assert.Equal([[0.5, 0.5], [1, 1]], run.Results[..2].Select(result => result.Numbers("value")));
    }

    /// <summary>Under the tolerance, 0.9 x may be 0.35 at most, and must be 0.75 at least.</summary>
    [Fact]
    public void TheConflictFigureAllowsForTheTolerance() => Assert.Contains(
        "0.388889 &lt; 0.833333",
        Fre.Pipe("tnorm product; tolerance 0.05; subject to [0.9; 0.9] o x = [0.3 0.8]", "report", "-", "-o", "-").Out,
        StringComparison.Ordinal);

    /// <summary>Gödel's implication is x below a and 1 from a, so the row allows x under 0.5 but not 0.5.</summary>
    [Fact]
    public void AnUnattainedOptimumIsSaidToBeSo()
    {
        FreRun run = Fre.Model("composition min-implication(min); maximize x[1]; subject to [0.5] o x <= 0.7", "--json");
        Assert.Equal(["FRE316"], run.Codes());
        Assert.Equal(0.5, run.Result("solve").Number("bound"), 1e-12);
        Assert.InRange(run.Result("solve").Numbers("x")[0], 0.5 - 1e-8, Math.BitDecrement(0.5));
    }

    /// <summary>Each day's misfit and cost are compared with the best of a grid that holds every breakpoint.</summary>
    [Fact]
    public void AWorkbookOfReadingsGivesARowForEachDate()
    {
        string model = $"""
            tnorm minimum
            R = load("{Tables.Inputs}/plant.xlsx", "Faults")
            log = load("{Tables.Inputs}/plant.xlsx", "Log")
            minimize load("{Tables.Inputs}/costs.csv")[rows(R)] * x
            show R; show log
            for date in rows(log)
              subject to x o R = log[date,:] within least
              record misfit, cost = objective, x
            end
            """;
        FreRun run = Fre.Model(model, "--json");
        JsonElement table = run.Result("table");
        Assert.Equal(
            ["date", "status", "misfit", "cost", "Worn bearing", "Misalignment", "Cavitation", "Blocked filter", "Seal leak"],
            table.Headings());
        Assert.Equal(
            Enumerable.Range(1, 4).Select(day => $"2026-03-0{day}"), table.Cells("date").Select(cell => cell.GetString()));

        // In units of 0.005, since the least width is a difference of the data or half of one.
        static int[][] Units(JsonElement shown) => [.. shown.Items("value")
            .Select(row => row.EnumerateArray().Select(entry => (int)Math.Round(200 * entry.GetDouble())).ToArray())];
        (int[][] faults, int[][] days) = (Units(run.Results[0]), Units(run.Results[1]));
        var best = days.Select(day => Enumerable.Range(0, 201)
            .Select(width => (Width: width, Cost: LeastCost(faults, day, width, [])))
            .First(each => each.Cost is not null)).ToArray();
        Approximately.Equal([.. best.Select(each => each.Width / 200.0)], table.Column("misfit"), 1e-9);
        Approximately.Equal([.. best.Select(each => each.Cost!.Value / 200.0)], table.Column("cost"), 1e-5);
    }

    private static int? LeastCost(int[][] faults, int[] day, int width, int[] x)
    {
        int[] costs = [1200, 450, 2000, 80, 300];
        int Symptom(int column) => x.Select((degree, fault) => Math.Min(degree, faults[fault][column])).Append(0).Max();
        IEnumerable<int> columns = Enumerable.Range(0, day.Length);
        return columns.Any(column => Symptom(column) > day[column] + width) ? null
            : x.Length < faults.Length
                ? day.Select(reading => Math.Max(0, reading - width)).Append(0).Distinct()
                    .Min(degree => LeastCost(faults, day, width, [.. x, degree]))
            : columns.All(column => Symptom(column) >= day[column] - width) ? x.Zip(costs, (degree, cost) => degree * cost).Sum()
            : null;
    }
}
