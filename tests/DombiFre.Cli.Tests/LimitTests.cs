using System.Diagnostics;

namespace DombiFre.Cli.Tests;

/// <summary>Input past a limit is refused by name, in a process that has at most 1 GB.</summary>
public class LimitTests
{
    private const string Model = "tnorm dombi(p); p = 2; subject to [0.5] o x <= 0.4\n";

    public static TheoryData<string, string> Excesses => new()
    {
        { "brackets", "limit of 100 deep" },
        { "parentheses", "limit of 100 deep" },
        { "minus signs", "limit of 100 deep" },
        { "transposes", "limit of 100 deep" },
        { "powers", "limit of 100 deep" },
        { "loops", "limit of 100 deep" },
        { "words", "limit of 2,000,000 words" },
        { "A = zeros(1e6, 1e6)", "limit of 100,000,000 entries" },
        { "A = random(1e300, 1, 0)", "limit of 100,000,000 entries" },
        { "v = 1:1e12", "limit of 1,000,000 entries" },
        { "for i in 1:1000, j in 1:1000, k in 1:1000; record i; end", "passes" },
        { "A = ones(1e4, 1e4); A = [A; A]", "limit of 100,000,000 entries" },
        { "A = ones(5000, 5000); B = A * A", "limit of 2,000,000,000 pairs" },
        { "A = random(1e4, 7e3, 1); B = A + 1", "more memory than is available" },
        { "show zeros(5000, 5000)", "limit of 10,000,000 entries" },
        { Model + "sweep p from 1 to 2 step 1e-15", "limit of 10,000 points" },
        { Model + "minimize x; explain tree limit 1e9", "from 1 to 100,000" },
        { "A = load(\".\")", "a folder" },
    };

    [Theory]
    [MemberData(nameof(Excesses))]
    public async Task TheRefusalNamesTheLimit(string excess, string limit)
    {
        using var folder = new TempFolder();
        string text = excess switch
        {
            "brackets" => "A = " + new string('[', 100_000),
            "parentheses" => $"A = {new string('(', 100_000)}1{new string(')', 100_000)}",
            "minus signs" => $"A = {new string('-', 100_000)}1",
            "transposes" => "A = 1" + new string('\'', 100_000),
            "powers" => $"A = {string.Concat(Enumerable.Repeat("2^abs(", 100_000))}1{new string(')', 100_000)}",
            "loops" => string.Concat(Enumerable.Range(0, 10_000).Select(depth => $"for i{depth} in 1\n"))
                + string.Concat(Enumerable.Repeat("end\n", 10_000)),
            "words" => "A = 1" + string.Concat(Enumerable.Repeat("+1", 1_100_000)),
            _ => excess,
        };
        (int exitCode, string error) = await RunCapped(folder.Write("m.fre", text));
        Assert.Equal(2, exitCode);
        Assert.Contains(limit, error, StringComparison.Ordinal);
        Assert.InRange(error.Length, 1, 1000);
    }

    [Fact]
    public async Task AModelFilePastTheLimitIsRefusedUnread()
    {
        using var folder = new TempFolder();
        await using (FileStream file = File.Create(folder.PathOf("m.fre")))
        {
            file.SetLength(300 << 20);
        }

        Assert.Contains("limit of 256 MB", (await RunCapped(folder.PathOf("m.fre"))).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void NestingUpToTheLimitWorks()
    {
        string nested = $"{new string('(', 99)}[3]{new string(')', 99)}";
        Assert.Equal(3, Fre.Model($"A = {nested}; show A", "--json").Result("show").Number("value"));
    }

    [Fact]
    public void AFileOfMistakesGivesABoundedReport()
    {
        FreRun run = Fre.Model(string.Concat(Enumerable.Repeat("? ?\n", 100_000)), "--json");
        Assert.Equal(50, run.Json.Items("diagnostics").Length);
        Assert.EndsWith("Only the first 50 diagnostics of a model are shown.\n", run.Error, StringComparison.Ordinal);
    }

    private static async Task<(int ExitCode, string Error)> RunCapped(string model)
    {
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [Repository.Program, model])
        {
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x30000000" },
        })!;
        string error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return (process.ExitCode, error);
    }
}
