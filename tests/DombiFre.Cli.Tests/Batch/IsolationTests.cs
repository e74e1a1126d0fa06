using System.Text;
using System.Text.Json;
using DombiFre.Cli.Batch;
using DombiFre.Cli.Commands;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Batch;

/// <summary>Models that are slow, huge or crash, and batches that are watched or stopped.</summary>
public sealed class IsolationTests : IDisposable
{
    private static readonly string Endless = Library.Listing(60);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    private static FreRun Run(Func<Stream, Stream, Terminal> terminal, MemoryStream output, params string[] args)
    {
        using var error = new MemoryStream();
        int code = FreCommandLine.Run(args, terminal(output, error));
        return new FreRun(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private FreRun RunWith(ModelRunner runner)
    {
        using var output = new MemoryStream();
        BatchRun.Of(
            ModelFiles.Find([folder.Root]), runner, 1, new Terminal(Stream.Null, output, Stream.Null), CancellationToken.None);
        return new FreRun(0, Encoding.UTF8.GetString(output.ToArray()), "");
    }

    [Fact]
    public void TheTimeLimitStopsOnlyTheSlowModel()
    {
        folder.Write("a.fre", Endless);
        folder.Write("b.fre", Library.Good);
        FreRun run = Fre.Run("batch", folder.Root, "--jobs=1", "--time-limit=1");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(
            @"a\.fre +time limit .*\n.*b\.fre +passed +optimal +1\n\n2 models: 1 passed, 1 stopped by the time limit", run.Out);
    }

    [Fact]
    public void AListingTooLongForMemoryArrivesWhole()
    {
        folder.Write("a.fre", Library.Listing(14));
        JsonElement listing = Fre.Run("batch", folder.Root, "--json").Result("solutions");
        Assert.Equal(1 << 14, listing.Items("minimal").Select(solution => solution.GetRawText()).Distinct().Count());
    }

    [Fact]
    public void AnEndlessListingEndsAtTheLimitOnOutput()
    {
        folder.Write("a.fre", Endless);
        folder.Write("b.fre", Library.Good);
        FreRun run = RunWith(new ModelRunner(new RunOptions(), new NumberStyle(6), writesJson: true) { MostJsonBytes = 2 << 20 });
        Assert.Equal(["a.fre 2", "b.fre 0"], run.Outcomes(folder));
        Assert.Contains("limit of 2 MB", run.Lines()[0].Items("diagnostics")[0].Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    public void ACrashIsOneModelsError()
    {
        // No deadline takes a negative time, so every solve throws.
        var options = new RunOptions { Solve = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-5) } };
        folder.Write("a.fre", "show 1\n" + Library.Good);
        folder.Write("b.fre", "show 1\n");
        FreRun run = RunWith(new ModelRunner(options, new NumberStyle(6), writesJson: true));
        Assert.Equal(["a.fre 2", "b.fre 0"], run.Outcomes(folder));
        Assert.Equal("FRE007", run.Lines()[0].Items("diagnostics")[0].Text("code"));
    }

    [Fact]
    public void ALineArrivesWhileALaterModelRunsAndCtrlCKeepsIt()
    {
        folder.Write("a.fre", Library.Good);
        folder.Write("b.fre", Endless);
        folder.Write("c.fre", Library.Good);
        CancellationTokenSource? interrupt = null;
        FreRun run = Run(
            (output, error) => new Terminal(Stream.Null, output, error)
            {
                CatchInterrupt = source =>
                {
                    interrupt = source;
                    return null;
                },
            },
            new WatchedStream(() => interrupt!.Cancel()),
            ["batch", folder.Root, "--json", "--jobs=1", "--csv", folder.PathOf("r.csv"), "--junit", folder.PathOf("r.xml")]);

        // The second model may or may not have begun.
        Assert.Equal(130, run.ExitCode);
        Assert.Matches("^a.fre 0(,b.fre 130)?$", string.Join(',', run.Outcomes(folder)));
        Assert.Matches("^3 models: 1 passed, (1 interrupted, 1|2) not run.\n$", run.Error);
        Assert.Equal("\"c.fre\",not_run,,,,,0,0,", folder.Scrub(File.ReadLines(folder.PathOf("r.csv")).Last()));
        Assert.Contains("skipped=\"2\"", File.ReadAllText(folder.PathOf("r.xml")), StringComparison.Ordinal);
    }

    [Fact]
    public void AReaderThatHasGoneEndsTheBatch()
    {
        folder.Write("a.fre", Library.Good);
        folder.Write("b.fre", Endless);
        var closed = new WatchedStream(() => throw new IOException("Broken pipe", 32));
        Assert.Equal(
            141,
            Run((output, error) => new Terminal(Stream.Null, output, error), closed, "batch", folder.Root, "--json").ExitCode);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void TheBarFitsTheTerminalAndIsErased(int width)
    {
        folder.Write("模型.fre", Library.Good);
        FreRun run = Run(
            (output, error) => new Terminal(Stream.Null, output, error) { ShowsProgress = true, Width = () => width },
            new MemoryStream(),
            ["batch", folder.Root]);
        Assert.Matches("^(\r\\[[#-]+[^\r\n]*\e\\[K)+\r\e\\[K$", run.Error);
        Assert.All(run.Error.Split("\e[K"), frame => Assert.InRange(PlainText.Width(frame.TrimStart('\r')), 0, width - 1));
        Assert.Equal(run with { Error = "" }, Fre.Run("batch", folder.Root));
    }

    private sealed class WatchedStream(Action onWrite) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            onWrite();
        }
    }
}
