using System.Diagnostics;
using DombiFre.Tables;

namespace DombiFre.Cli.Tests.Files;

/// <summary><c>load</c> of the things on a disk that are not ordinary files.</summary>
public sealed class DiskTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Table => folder.PathOf("table");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void APathThatIsNotAFilledFileIsRefused()
    {
        Assert.EndsWith(": there is no such file", Refusal(Table));
        Assert.EndsWith(": there is no such file", Refusal(Path.Combine(Table, "below")));
        Assert.EndsWith(": this is a folder, not a file", Refusal(folder.Root));
        Assert.EndsWith(": this is not a file name", Refusal(""));
        Assert.Contains(": the file is empty", Refusal(folder.Write("empty", "")));
    }

    [UnixFact]
    public void AnEndlessDeviceIsRefused() => Assert.Contains("a device", Refusal("/dev/zero"));

    [UnixFact]
    public async Task APipeIsRefusedWithoutWaitingForAWriter()
    {
        using var mkfifo = Process.Start("mkfifo", [Table]);
        await mkfifo.WaitForExitAsync();
        string link = File.CreateSymbolicLink(Table + ".link", Table).FullName;

        Assert.Contains("a pipe", await Task.Run(() => Refusal(Table)).WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Contains("a pipe", await Task.Run(() => Refusal(link)).WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [UnixFact]
    public void LinksAreFollowedButNotInALoop()
    {
        folder.Write("a/data", "0.5");
        Directory.CreateDirectory(folder.PathOf("a/b"));
        File.CreateSymbolicLink(folder.PathOf("a/b/link"), "../data");
        Directory.CreateSymbolicLink(folder.PathOf("short"), "a/b");
        File.CreateSymbolicLink(folder.PathOf("loop"), "loop");

        Assert.Equal(0, Fre.Model($"expect load(\"{folder.PathOf("short/link")}\") = 0.5").ExitCode);
        Assert.Contains(": the file cannot be read", Refusal(folder.PathOf("loop")));
    }

    [UnixFact]
    public void AHugeFileIsRefusedUnread()
    {
        using (FileStream sparse = File.Create(Table))
        {
            sparse.SetLength(TableLimits.DataFileBytes + 1);
        }

        Assert.EndsWith(": the file has more than the limit of 2,048 MB", Refusal(Table));
    }

    private static string Refusal(string path) =>
        Fre.Model($"A = load(\"{path}\")", "--json").Json.Items("diagnostics").Single().Text("message")!;

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a Unix file system." : null;
    }
}
