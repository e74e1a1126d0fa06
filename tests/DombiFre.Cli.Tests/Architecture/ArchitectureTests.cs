using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace DombiFre.Cli.Tests.Architecture;

/// <summary>The boundaries that the manual's page on architecture describes.</summary>
public class ArchitectureTests
{
    public static TheoryData<string> Projects => [.. Directory.GetDirectories("src").Select(path => Path.GetFileName(path))];

    [Fact]
    public void ProjectsReferOnlyToThoseBelowThem()
    {
        static string Short(string path) => Path.GetFileNameWithoutExtension(path)["DombiFre.".Length..];
        static IEnumerable<string> References(string project) => XDocument.Load(project).Descendants("ProjectReference")
            .Select(reference => $"{Short(project)} -> {Short(reference.Attribute("Include")!.Value)}");

        Assert.Equal(
            [
                "Cli -> LanguageServer", "Cli -> Repl", "Lang -> Solver", "Lang -> Tables", "LanguageServer -> Output",
                "Output -> Lang", "Repl -> Output",
            ],
            Repository.Files("src", "*.csproj").SelectMany(References).Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void OnlyTestsSeeAProjectsInternals(string project) => Assert.All(
        AssemblyOf(project).GetCustomAttributes<InternalsVisibleToAttribute>(),
        friend => Assert.True(Directory.Exists($"tests/{friend.AssemblyName}"), $"{friend.AssemblyName} sees into {project}"));

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoTwoFoldersUseEachOther(string project)
    {
        string[] circles = [.. new FolderGraph($"src/{project}", AssemblyOf(project)).Circles()];
        Assert.True(circles.Length == 0, string.Join('\n', circles));
    }

    [Theory]
    [InlineData("DombiFre.Lang", "Running", "Modelling")]
    [InlineData("DombiFre.Lang", "Parsing", ".")]
    [InlineData("DombiFre.Cli", ".", "Commands")]
    public void TheGraphSeesAUse(string project, string user, string used) =>
        Assert.Contains(used, new FolderGraph($"src/{project}", AssemblyOf(project)).UsedBy(user));

    private static Assembly AssemblyOf(string project) => Assembly.Load(project == "DombiFre.Cli" ? "fre" : project);
}
