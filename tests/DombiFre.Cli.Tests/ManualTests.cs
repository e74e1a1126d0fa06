using System.Text.Json;
using System.Text.RegularExpressions;
using DombiFre.Cli.Prompts;
using DombiFre.Lang;
using DombiFre.Lang.Diagnostics;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests;

/// <summary>The README and the manual say what the program does.</summary>
public partial class ManualTests
{
    private static readonly string[] AllPages = ["README.md", "examples/README.md", .. Repository.Files("docs", "*.md")];

    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> PagesWithModels => PagesWith("fre");

    public static TheoryData<string> PagesWithSessions => PagesWith("repl");

    [Theory]
    [MemberData(nameof(PagesWithModels))]
    public void ModelsGiveTheOutputShown(string page)
    {
        (string Language, string Text)[] blocks = Blocks(page);
        foreach (int index in Enumerable.Range(0, blocks.Length).Where(index => blocks[index].Language == "fre"))
        {
            FreRun run = Fre.Model(blocks[index].Text);
            if (blocks.ElementAtOrDefault(index + 1) is ("output", var shown))
            {
                Assert.Equal(shown, run.Out + run.Error.Replace("<stdin>", "plant.fre", StringComparison.Ordinal));
            }
            else
            {
                Assert.Equal((0, ""), (run.ExitCode, run.Error));
            }
        }
    }

    [Theory]
    [MemberData(nameof(PagesWithSessions))]
    public void TranscriptsAreTrue(string page)
    {
        using var folder = new TempFolder();
        string saveInFolder = $"save \"{folder.Root}{Path.DirectorySeparatorChar}";
        string session = string.Concat(Blocks(page).Where(block => block.Language == "repl").Select(block => block.Text));
        string[] lines = session.Split('\n');

        // The first line is `$ fre repl` and its arguments.
        string[] arguments = lines[0].Split(' ')[3..];
        IEnumerable<string> typed = lines
            .Where(line => line.StartsWith(PromptLoop.PromptText, StringComparison.Ordinal))
            .Select(line => line[PromptLoop.PromptText.Length..].Replace("save \"", saveInFolder, StringComparison.Ordinal));
        Assert.Equal(string.Join('\n', lines[1..]), folder.Scrub(Transcript.Of(string.Join('\n', typed), arguments)));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page) => Assert.DoesNotContain(
        Link().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
        target => !Path.Exists(target));

    [Fact]
    public void TheReadmeListsEveryPage() =>
        AssertPageHas("README.md", Repository.Files("docs", "*.md").Select(page => $"]({page})"));

    [Fact]
    public void EveryCodeIsDescribedAsHelpDescribesIt()
    {
        static string Title(DiagnosticCode code) => code.Severity == Severity.Warning ? $"{code.Title} (a warning)" : code.Title;

        AssertPageHas("docs/diagnostics.md", Codes.All.Select(code => $"| {code.Id} | {Title(code)} | {code.Explanation} |"));
    }

    [Fact]
    public void EveryTNormIsListed()
    {
        static string Call(TNormFamily family) => family.ParameterRange is null ? family.Name : $"{family.Name}(p)";

        AssertPageHas("docs/language.md", TNormFamily.All.Select(family => $"| `{Call(family)}` | `{family.Formula}` |"));
    }

    [Theory]
    [InlineData("A model file", Limits.ModelFileBytes >> 20, Limits.Tokens)]
    [InlineData("Nested brackets", Limits.Nesting)]
    [InlineData("A matrix |", Limits.MatrixEntries, sizeof(double), Limits.MatrixSide)]
    [InlineData("A range", Limits.MatrixSide)]
    [InlineData("A product", Limits.ProductPairs)]
    [InlineData("A sweep", Limits.SweepPoints)]
    [InlineData("A loop", Limits.LoopPasses)]
    [InlineData("One operation", Limits.ResultEntries)]
    [InlineData("The numbers in one", Limits.ResultEntries)]
    [InlineData("`explain tree limit`", Limits.TreeNodes)]
    [InlineData("Diagnostics", Limits.Diagnostics)]
    public void TheLimitsAreThoseInForce(string row, params object[] limits)
    {
        string line =
            Assert.Single(File.ReadLines("docs/limits.md"), each => each.StartsWith($"| {row}", StringComparison.Ordinal));
        Assert.Equal(
            limits.Select(limit => Numeral.Grouped(limit as long? ?? (int)limit)),
            line.Split('|')[2].Split(' ').Where(word => word is [>= '0' and <= '9', ..]));
    }

    [Fact]
    public void EveryFieldOfTheFrozenJsonIsDescribed()
    {
        static IEnumerable<string> Fields(JsonElement element) => element.ValueKind switch
        {
            JsonValueKind.Object => element.EnumerateObject().SelectMany(field => Fields(field.Value).Append(field.Name)),
            JsonValueKind.Array => element.EnumerateArray().SelectMany(Fields),
            _ => [],
        };

        IEnumerable<JsonElement> results = Repository.Files(CompatibilityTests.Folder, "*.json")
            .SelectMany(path => JsonElement.Parse(File.ReadAllText(path)).Items("results"));
        AssertPageHas("docs/commands.md", results.SelectMany(Fields).Distinct().Select(field => $"`{field}`"));
    }

    [Fact]
    public void TheLibraryExampleCompilesAndIsTrue()
    {
        var a = Matrix.FromRows(
            [0.9452, 0.4012, 0.8976, 0.6221, 0.4368, 0.8126],
            [0.5271, 0.1113, 0.2456, 0.3419, 0.5271, 0.2192],
            [0.2073, 0.8172, 0.4386, 0.4599, 0.6152, 0.2188],
            [0.9111, 0.7243, 0.3274, 0.8327, 0.8327, 0.5845]);
        var rows = new Constraint(a, Relation.Equal, [0.7243, 0.5271, 0.6152, 0.8327], TNorm.Dombi(2));
        var system = new FuzzySystem([rows]);
        var cost = Objective.Minimize([6.2944, 8.1158, -7.4602, 8.2675, 2.6471, -8.0491]);
        Solution best = system.Solve(cost, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(10) });
        string summary = $"{best.Status}: {best.Objective:F6}"; // Optimal: -9.003858

        Assert.Equal("Optimal: -9.003858", summary);
        string thisFile = File.ReadAllText("tests/DombiFre.Cli.Tests/ManualTests.cs");
        string unindented = thisFile.Replace("\n        ", "\n", StringComparison.Ordinal);
        Assert.Contains(Blocks("docs/library.md")[0].Text, unindented, StringComparison.Ordinal);
    }

    private static TheoryData<string> PagesWith(string language) =>
        [.. AllPages.Where(page => Blocks(page).Any(block => block.Language == language))];

    private static void AssertPageHas(string page, IEnumerable<string> texts)
    {
        string whole = File.ReadAllText(page);
        Assert.All(texts, text => Assert.Contains(text, whole, StringComparison.Ordinal));
    }

    private static (string Language, string Text)[] Blocks(string page) =>
        [.. Fence().Matches(File.ReadAllText(page)).Select(block => (block.Groups[1].Value, block.Groups[2].Value))];

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
