using DombiFre.Lang.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Output.Formats;
using DombiFre.Output.Wording;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Results;

/// <summary>What loops and result files ask of a host that has one thread and no disk.</summary>
public sealed class HostTests
{
    // Each of 13 rows is met by either of two variables of its own, which makes 8,192 solutions and several pages.
    private const string Listing = "tnorm product; subject to eye(13)[:, round((1:26) / 2 + 0.25)] o x = 0.5; solutions all\n";

    [Theory]
    [InlineData("for b in 0.1:0.1:0.4; record objective; end")]
    [InlineData("sweep b from 0.1 to 0.4 step 0.1")]
    public void PassesStayOnTheCallingThreadWhenThereIsOne(string loop)
    {
        var host = new Host();
        Run($"tnorm product; b = 0.1; minimize x[1]; subject to load(\"a.csv\") o x = b; {loop}", host).Dispose();
        Assert.Equal([Environment.CurrentManagedThreadId], host.Threads);
    }

    [Fact]
    public void AWorkbookIsWrittenOnTheCallingThread()
    {
        using ResultLog log = Run(Listing, new Host());
        using var output = new WatchedStream();
        ResultFormat.All.Single(format => format.Extension == ".xlsx").Write(output, log.Results, new NumberStyle(6));
        Assert.Equal([Environment.CurrentManagedThreadId], output.Threads);
    }

    [Fact]
    public void ListingsShareOnePieceOfTheHostsStorageAndShortOnesNeedNone()
    {
        var host = new Host();
        Run(Listing.Replace(" all", ""), host).Dispose();
        Assert.Equal(0, host.Temporaries);
        using ResultLog log = Run($"{Listing}solutions limit 3; solutions all", host);
        Assert.Equal(1, host.Temporaries);
        Assert.Equal([8192, 3, 8192], log.Results.Select(DistinctSolutions));
    }

    [Fact]
    public void AListingWithNoRoomSaysSoAndSparesTheOthers()
    {
        string model = $"{Listing.Replace("all", "limit 2")}solutions all; solutions limit 3";
        using ResultLog log = Run(model, new Host { IsFull = true });
        Assert.Throws<IOException>(() => DistinctSolutions(log.Results[1]));
        Assert.Equal((2, 3), (DistinctSolutions(log.Results[0]), DistinctSolutions(log.Results[2])));
    }

    private static int DistinctSolutions(Result result) => ((SolutionsResult)result).Minimal!
        .Where(x => x.Length == 26 && x.Chunk(2).All(pair => pair is [0, 0.5] or [0.5, 0]))
        .Select(x => string.Join(' ', x)).Distinct().Count();

    private static ResultLog Run(string model, Host host)
    {
        var log = new ResultLog(host);
        var source = new SourceText("model.fre", model);
        var options = new RunOptions { Solve = new SolveOptions { Threads = 1 }, Files = new LoadedFiles(host, 1) };
        void Add(Result result) => log.Add(result, shown => _ = (shown as SolutionsResult)?.Minimal!.Count());

        Assert.Empty(ModelRun.Of(source, ModelParser.Parse(source), options, Add, default).Diagnostics);
        return log;
    }

    /// <summary>Every file holds 0.8.</summary>
    private sealed class Host : IFileSystem
    {
        public HashSet<int> Threads { get; } = [];

        public int Temporaries { get; private set; }

        public bool IsFull { get; init; }

        public string FullPath(string path) => $"/{Path.GetFileName(path)}";

        public FileEntry? Find(string path)
        {
            Threads.Add(Environment.CurrentManagedThreadId);
            return new FileEntry(FullPath(path), IsFolder: false, Length: 3, Version: 0);
        }

        public IEnumerable<string> List(string folder) => [];

        public Stream OpenRead(string path) => new MemoryStream("0.8"u8.ToArray());

        public void Write(string path, Action<Stream> write) => throw new NotSupportedException();

        public Stream CreateTemporary()
        {
            Temporaries++;
            return IsFull ? throw new IOException("No room.") : new MemoryStream();
        }
    }

    /// <summary>Like a file, it would hand an asynchronous write to another thread.</summary>
    private sealed class WatchedStream : MemoryStream
    {
        public HashSet<int> Threads { get; } = [];

        public override void Write(byte[] buffer, int offset, int count)
        {
            Threads.Add(Environment.CurrentManagedThreadId);
            base.Write(buffer, offset, count);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Task.Run(() => Write(buffer.Span), cancellationToken));
    }
}
