using System.Reflection;
using System.Text.RegularExpressions;

namespace DombiFre.Cli.Tests.Architecture;

/// <summary>
/// Which folders of a project use which. It reads the compiled code, since a folder needs no <c>using</c> line to reach the types
/// of its parent, and the solver's public types share one namespace.
/// </summary>
internal sealed partial class FolderGraph
{
    private readonly Dictionary<string, string> folderOfType = [];

    // One example of each use, to say where it is.
    private readonly Dictionary<(string User, string Used), string> uses = [];

    public FolderGraph(string project, Assembly assembly)
    {
        foreach (string file in Repository.Files(project, "*.cs"))
        {
            string text = File.ReadAllText(file);
            string folder = Path.GetRelativePath(project, Path.GetDirectoryName(file)!).Replace('\\', '/');
            string prefix = Namespace().Match(text) is { Success: true } found ? found.Groups[1].Value + '.' : "";
            foreach (string name in TypeDeclaration().Matches(text).Select(type => prefix + type.Groups[1].Value))
            {
                folderOfType[name] = folder;
            }

            // Top-level statements declare their class without naming it.
            folderOfType.TryAdd(prefix + Path.GetFileNameWithoutExtension(file), folder);
        }

        foreach (Type type in assembly.GetTypes())
        {
            foreach (Type used in CompiledCode.TypesUsedBy(type))
            {
                if (FolderOf(type) is { } from && FolderOf(used) is { } to && from != to)
                {
                    uses.TryAdd((from, to), $"{CompiledCode.Outermost(type).Name} uses {used.Name}");
                }
            }
        }
    }

    public IEnumerable<string> UsedBy(string folder) => uses.Keys.Where(use => use.User == folder).Select(use => use.Used);

    /// <summary>Every use that lies on a circle.</summary>
    public IEnumerable<string> Circles() =>
        from use in uses
        where Reaches(use.Key.Used, use.Key.User, [])
        select $"{use.Key.User} -> {use.Key.Used}: {use.Value}";

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:[a-z]+ )+(?<=(?:class|record|struct|enum|interface) )(\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    private string? FolderOf(Type type)
    {
        Type outer = CompiledCode.Outermost(type);
        return folderOfType.GetValueOrDefault($"{outer.Namespace}.{outer.Name.Split('`')[0]}".TrimStart('.'));
    }

    private bool Reaches(string from, string to, HashSet<string> seen) =>
        from == to || (seen.Add(from) && UsedBy(from).Any(next => Reaches(next, to, seen)));
}
