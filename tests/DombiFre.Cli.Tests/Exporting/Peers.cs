using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace DombiFre.Cli.Tests.Exporting;

/// <summary>A proved optimum, and the names of the variables that are 1 in it.</summary>
internal sealed record PeerOptimum(double Objective, string[] Chosen, string Report)
{
    /// <summary>The columns x1, x2, ... of a mixed program. CBC leaves out those that are 0.</summary>
    public double[] ReadX(int count) =>
    [
        .. Enumerable.Range(1, count).Select(j => Regex.Match(Report, $@"\n +\d+ x{j} +(\S+)"))
            .Select(match => match.Success ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : 0),
    ];
}

/// <summary>Runs CBC and GLPK on a file, with no option that changes how they read or solve it.</summary>
internal static class Peers
{
    public static readonly string[] Tools = ["cbc", "glpsol"];

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Null if the tests are to run.</summary>
    public static string? ReasonToSkip =>
        Environment.GetEnvironmentVariable("FRE_REQUIRE_PEERS") is null or ""
        && Tools.FirstOrDefault(tool => !IsOnPath(tool)) is { } missing
            ? $"{missing} is not on PATH. Set FRE_REQUIRE_PEERS to make that a failure."
            : null;

    /// <returns>Null if the tool proves the program infeasible.</returns>
    public static PeerOptimum? Solve(string tool, string file)
    {
        string report = $"{file}.{tool}";
        File.Delete(report);
        string[] format = file.EndsWith(".lp", StringComparison.Ordinal) ? ["--lp"] : [];
        string log = Run(tool, tool == "cbc" ? [file, "solve", "solution", report] : [.. format, file, "-o", report]);
        bool complained = Regex.IsMatch(log, "###|[Ww]arning|Bad image|[1-9][0-9]* errors");
        Assert.True(File.Exists(report) && !complained, $"{tool} complained:\n{log}");

        (string infeasible, string optimal, string chosen) = tool == "cbc"
            ? (@"^(Integer i|I)nfeasible", @"^Optimal - objective value (\S+)", @"\n +\d+ (\S+) +1 ")
            : (@"Status: +INTEGER EMPTY", @"Status: +INTEGER OPTIMAL\s+Objective: +obj = (\S+)", @"\n +\d+ (\S+)\s+\* +1 ");
        string text = File.ReadAllText(report);
        if (Regex.IsMatch(text, infeasible))
        {
            return null;
        }

        Match optimum = Regex.Match(text, optimal);
        Assert.True(optimum.Success, $"{tool} proved nothing:\n{log}");
        return new PeerOptimum(
            double.Parse(optimum.Groups[1].Value, CultureInfo.InvariantCulture),
            [.. Regex.Matches(text, chosen).Select(match => match.Groups[1].Value)],
            text);
    }

    private static bool IsOnPath(string tool) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? tool + ".exe" : tool)));

    private static string Run(string tool, string[] arguments)
    {
        Assert.True(IsOnPath(tool), $"{tool} is not on PATH, and FRE_REQUIRE_PEERS is set.");
        using Process process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true })!;
        Task<string> log = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
        }

        return log.Result;
    }
}

public sealed class PeerFactAttribute : FactAttribute
{
    public PeerFactAttribute() => Skip = Peers.ReasonToSkip;
}

public sealed class PeerTheoryAttribute : TheoryAttribute
{
    public PeerTheoryAttribute() => Skip = Peers.ReasonToSkip;
}
