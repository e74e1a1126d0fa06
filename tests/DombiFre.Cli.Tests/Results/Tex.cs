using System.Diagnostics;
using System.Reflection;
using Xunit.Sdk;

namespace DombiFre.Cli.Tests.Results;

internal static class Tex
{
    /// <summary>Fails on any error, and on a character that the fonts lack.</summary>
    /// <returns>The log.</returns>
    public static string Compile(string engine, string path)
    {
        string name = Path.GetFileName(path);
        (int code, _) = Run(engine, Path.GetDirectoryName(path), "-interaction=batchmode", "-halt-on-error", name);
        string log = File.ReadAllText(Path.ChangeExtension(path, "log"));
        Assert.True(code == 0, log[Math.Max(0, log.Length - 2000)..]);
        Assert.DoesNotContain("Missing character", log);
        return log;
    }

    /// <summary>The words of the PDF that <see cref="Compile"/> made, with one space between them.</summary>
    public static string Words(string path) => string.Join(' ', Run(
            "pdftotext", null, "-enc", "UTF-8", "-raw", Path.ChangeExtension(path, "pdf"), "-")
        .Output.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Whether a program is on the path, or TeX has a file.</summary>
    public static bool Has(string name) => Path.HasExtension(name)
        ? Has("kpsewhich") && Run("kpsewhich", null, name).Code == 0
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)));

    private static (int Code, string Output) Run(string program, string? folder, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        })!;

        // Wrong input can send TeX into an endless loop.
        using var watchdog = new Timer(_ => process.Kill(), null, TimeSpan.FromMinutes(10), Timeout.InfiniteTimeSpan);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}

/// <summary>A case of a theory for one TeX engine. It is skipped if that, a package or another need is not installed.</summary>
public sealed class EngineAttribute(string engine, params string[] needs) : DataAttribute
{
    private static readonly Lazy<string?> MissingPackage = new(() => Array.Find(
        ["geometry.sty", "booktabs.sty", "amsmath.sty", "tikz.sty", "float.sty"], package => !Tex.Has(package)));

    public override string? Skip
    {
        get => Environment.GetEnvironmentVariable("FRE_REQUIRE_PEERS") is null or "" && Missing() is { } missing
            ? $"{missing} is not installed. Set FRE_REQUIRE_PEERS to make that a failure."
            : null;
        set => throw new NotSupportedException();
    }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[engine]];

    private string? Missing()
    {
        string[] fonts = engine switch
        {
            "lualatex" => ["luaotfload.sty", "lmroman10-regular.otf"],
            "xelatex" => ["lmroman10-regular.otf"],
            _ => ["ecrm1000.tfm"],
        };
        return Array.Find([engine, .. fonts, .. needs], name => !Tex.Has(name)) ?? MissingPackage.Value;
    }
}
