using System.Text.RegularExpressions;

namespace DombiFre.Cli.Tests.Architecture;

public partial class TypeNameTests
{
    /// <summary>The parts of a partial type count as one, and so do <c>Name</c> and <c>Name&lt;T&gt;</c> in one folder.</summary>
    [Fact]
    public void NoTypeNameIsDeclaredTwice()
    {
        var declarations =
            from file in Repository.Files("src", "*.cs")
            from match in Declaration().Matches(File.ReadAllText(file))
            let isPart = match.Groups["generic"].Success || match.Value.Contains("partial ", StringComparison.Ordinal)
            select (Name: match.Groups["name"].Value, Place: isPart ? Path.GetDirectoryName(file)! : file, IsPart: isPart);
        string[] repeated =
        [
            .. from declaration in declarations
               group declaration by declaration.Name into same
               where same.Count(each => !each.IsPart) > 1
                   || same.Select(each => each.IsPart ? each.Place : Path.GetDirectoryName(each.Place)).Distinct().Count() > 1
               select $"{same.Key}: {string.Join(", ", same.Select(each => each.Place))}",
        ];
        Assert.Contains(declarations, each => each.Name == "ModelParser");
        Assert.True(repeated is [], string.Join('\n', repeated));
    }

    [GeneratedRegex(
        @"^ *(?:[a-z]+ )+(?:class|record|struct|enum|interface) (?<name>[A-Z]\w*)(?<generic><)?", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
