using System.Text.Json;
using System.Text.RegularExpressions;

namespace DombiFre.Cli.Tests;

/// <summary>The files that travel with the program say what is true of it.</summary>
public partial class ReleaseTests
{
    [Fact]
    public void TheNoticesListExactlyThePackagesThatAreShipped()
    {
        var manifest = JsonElement.Parse(File.ReadAllText(Path.ChangeExtension(Repository.Program, "deps.json")));
        IEnumerable<string> shipped =
            from library in manifest.GetProperty("targets").EnumerateObject().Single().Value.EnumerateObject()
            where manifest.GetProperty("libraries").GetProperty(library.Name).Text("type") == "package"
            where library.Value.TryGetProperty("runtime", out _)
            select library.Name;
        IEnumerable<string> listed = PackageRow().Matches(File.ReadAllText("THIRD-PARTY-NOTICES.md"))
            .Select(row => $"{row.Groups[1]}/{row.Groups[2]}");
        Assert.Equal(shipped.Order(StringComparer.Ordinal), listed.Order(StringComparer.Ordinal));
    }

    /// <summary>The MIT licence asks for its copyright line, which NuGet's list of authors is not.</summary>
    [Fact]
    public void EveryMitPackageHasACopyrightLine() => Assert.All(
        File.ReadLines("THIRD-PARTY-NOTICES.md").Where(line => line.Contains("| MIT |", StringComparison.Ordinal)),
        row => Assert.Contains("| MIT | © ", row, StringComparison.Ordinal));

    /// <summary>GitHub has retired Node 20. Each number is the action's first major version on Node 24.</summary>
    [Fact]
    public void TheWorkflowsUseActionsThatStillRun()
    {
        Dictionary<string, int> least = new()
        {
            ["checkout"] = 5,
            ["setup-dotnet"] = 5,
            ["setup-java"] = 5,
            ["upload-artifact"] = 6,
            ["download-artifact"] = 7,
        };
        string workflows = string.Concat(Repository.Files(".github", "*.yml").Select(File.ReadAllText));
        MatchCollection uses = ActionVersion().Matches(workflows);
        Assert.NotEmpty(uses);
        Assert.All(uses, use => Assert.InRange(int.Parse(use.Groups[2].Value), least[use.Groups[1].Value], int.MaxValue));
    }

    [Fact]
    public void TheCitationHasTheProgramsVersion() => Assert.Contains(
        $"version: {typeof(AddressSpace).Assembly.GetName().Version!.ToString(3)}", File.ReadAllLines("CITATION.cff"));

    [GeneratedRegex(@"^\| \[([\w.]+)\]\(\S+\) \| (\S+) \|", RegexOptions.Multiline)]
    private static partial Regex PackageRow();

    [GeneratedRegex(@"actions/([\w-]+)@v(\d+)")]
    private static partial Regex ActionVersion();
}
