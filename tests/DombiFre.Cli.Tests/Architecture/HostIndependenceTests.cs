using System.Reflection;
using System.Text.RegularExpressions;

namespace DombiFre.Cli.Tests.Architecture;

/// <summary>The engine and the REPL's logic must run in a browser, with no console, disk, timer or second thread.</summary>
public partial class HostIndependenceTests
{
    private static readonly string[] Portable =
        ["DombiFre.Solver", "DombiFre.Tables", "DombiFre.Lang", "DombiFre.Output", "DombiFre.Repl"];

    [Fact]
    public void TheEngineUsesNoConsoleDiskOrTimer()
    {
        // ANTLR generates constructors that log to the console. The next test shows that they are not called.
        string[] uses = [.. Uses(Portable, ConsoleDiskOrTimer()).Where(use => !IsGenerated(use.User)).Select(Spell)];

        // That method stays for the library's users. The pattern would find any call of it.
        Assert.Equal(["SolveOptions uses System.Threading.CancellationTokenSource.CancelAfter(TimeSpan)"], uses);
    }

    [Fact]
    public void TheGeneratedParsersAreGivenTheirOwnWriters() => Assert.Empty(
        from type in Assembly.Load("DombiFre.Lang").GetTypes()
        where !IsGenerated(type)
        from constructor in CompiledCode.MembersUsedBy(type).OfType<ConstructorInfo>()
        where IsGenerated(constructor.DeclaringType!) && !constructor.DeclaringType!.IsNested
        where constructor.GetParameters().All(parameter => parameter.ParameterType != typeof(TextWriter))
        select $"{type.Name} makes a {constructor.DeclaringType!.Name}");

    [Fact]
    public void OnlyTypesThatAreToldHowManyThreadsToUseStartOrAwaitOne() =>
        Assert.Equal(
            ["BranchAndBound", "IntervalSearch", "OrderedWork", "RowSupply"],
            Uses(Portable, Threads()).Select(use => NameOf(use.User)).Distinct().Order());

    [Theory]
    [InlineData("ProcessTerminal uses System.Console.")]
    [InlineData("Disk uses System.IO.FileStream.")]
    [InlineData("Disk uses System.IO.Path.GetFullPath(String)")]
    [InlineData("uses System.Threading.Tasks.Task.Delay(")]
    public void TheSearchFindsThoseOfTheHosts(string use) => Assert.Contains(
        Uses(["fre", "DombiFre.LanguageServer"], ConsoleDiskOrTimer()).Select(Spell),
        found => found.Contains(use, StringComparison.Ordinal));

    private static IEnumerable<(Type User, string Member)> Uses(string[] assemblies, Regex pattern) =>
        from type in assemblies.Select(Assembly.Load).SelectMany(assembly => assembly.GetTypes())
        from member in CompiledCode.MembersUsedBy(type).OfType<MethodBase>()
        let parameters = string.Join(", ", member.GetParameters().Select(parameter => parameter.ParameterType.Name))
        let name = $"{member.DeclaringType!.Namespace}.{NameOf(member.DeclaringType)}.{member.Name}({parameters})"
        where pattern.IsMatch(name)
        select (type, name);

    private static string NameOf(Type type) => CompiledCode.Outermost(type).Name.Split('`')[0];

    private static string Spell((Type User, string Member) use) => $"{NameOf(use.User)} uses {use.Member}";

    private static bool IsGenerated(Type type) => type.Namespace?.EndsWith(".Generated", StringComparison.Ordinal) == true;

    // Path.GetFullPath of one argument asks for the current folder.
    [GeneratedRegex("""
        \.StartClock\( | ^System\.(
            Console\. | Environment\.(get_CurrentDirectory|GetFolderPath|GetEnvironmentVariable) | Diagnostics\.Process\.
          | IO\.(File|FileInfo|FileStream|FileSystemInfo|Directory|DirectoryInfo|RandomAccess|Compression\.ZipFile)\.
          | IO\.Path\.(Exists|GetTemp|GetFullPath\(String\)) | IO\.Stream(Reader|Writer)\.\.ctor\(String
          | Timers\. | TimeProvider\.CreateTimer | Threading\.(Timer|PeriodicTimer)\.
          | Threading\.(Thread\.Sleep|Tasks\.Task\.Delay|CancellationTokenSource\.(CancelAfter|\.ctor\(\w))
        )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ConsoleDiskOrTimer();

    [GeneratedRegex("""
        ^System\.(
            Threading\.(Thread\.(\.ctor|Start|Join)|ThreadPool\.|Tasks\.(Parallel\.|TaskFactory\.|Task\.(Run|Wait|ContinueWith)))
          | Linq\.ParallelEnumerable\. | Collections\.Concurrent\.BlockingCollection\.
        )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Threads();
}
