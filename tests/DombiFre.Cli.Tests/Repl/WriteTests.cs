using DombiFre.Cli.Tests.Batch;

namespace DombiFre.Cli.Tests.Repl;

public sealed class WriteTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve", "csv")]
    [InlineData("solve; solutions all", "csv")]
    [InlineData("solve; solutions all; explain", "md")]
    [InlineData("sweep lambda over [2 3]", "tex")]
    public void ItWritesWhatRunWouldAndCanDoSoAgain(string commands, string extension)
    {
        string[] paths = [.. Enumerable.Range(0, 3).Select(number => folder.PathOf($"{number}.{extension}"))];
        Fre.Model(Repository.PaperModel + commands, "-o", paths[0]);
        FreRun run = Fre.Pipe($"{Repository.PaperModel}{commands}\nwrite \"{paths[1]}\"\nwrite \"{paths[2]}\"");
        Assert.EndsWith($"2.{extension}.\n", run.Out, StringComparison.Ordinal);
        Assert.All(paths[1..], path => Assert.Equal(File.ReadAllText(paths[0]), File.ReadAllText(path)));
    }

    [Theory]
    [InlineData("A = load(\"a.csv\")", "")]
    [InlineData("f = \"a.csv\"; A = load(f)", "")]
    [InlineData("subject to s1: load(\"a.csv\") o x = 0.4", "")]
    [InlineData("", "A = load(\"a.csv\"); A = 1")]
    public void TheModelsDataIsNeverReplaced(string opened, string typed)
    {
        string data = folder.Write("a.csv", "0.8\n");
        FreRun run = Fre.Pipe($"{typed}\nsolve\nwrite \"{data}\"", "repl", folder.Write("m.fre", Library.Good + opened));
        Assert.Contains("would replace a.csv", run.Error, StringComparison.Ordinal);
        Assert.Equal("0.8\n", File.ReadAllText(data));
    }

    // Nothing has read the file yet, and its name is not in the call.
    [Theory]
    [InlineData("f = \"a.csv\"; subject to load(f) o x >= 0.5", "")]
    [InlineData("", "f = \"a.csv\"; subject to load(f) o x >= 0.5")]
    [InlineData("f = [\"b.csv\", \"a.csv\"]; minimize load(f[2]) * x", "")]
    [InlineData("for f in [\"b.csv\", \"a.csv\"]; record sum(load(f)); end", "")]
    [InlineData("T = load(\"list.csv\"); for f in rows(T); record sum(load(f)); end", "")]
    [InlineData("for f in rows(load(\"list.csv\")); record sum(load(f)); end", "")]
    [InlineData("f = \"a.csv\"; show load(f); f = \"b.csv\"", "")]
    public void DataThatIsLoadedThroughANameIsNeverReplaced(string opened, string typed)
    {
        string data = folder.Write("a.csv", "0.8\n");
        folder.Write("list.csv", "file,weight\nb.csv,0.5\na.csv,0.25\nd.csv,1\n");
        string model = folder.Write("m.fre", "tnorm min\n" + opened);
        FreRun run = Fre.Pipe($"{typed}\nshow 1\nwrite \"{data}\"\nwrite \"{folder.Write("c.csv", "old")}\"", "repl", model);
        Assert.Contains("would replace a.csv", run.Error, StringComparison.Ordinal);
        Assert.Equal("0.8\n", File.ReadAllText(data));
        Assert.EndsWith("c.csv.\n", run.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "out.csv", "there is no result to write")]
    [InlineData("solve; reset", "out.csv", "there is no result to write")]
    [InlineData("solve", "out.docx", "which format")]
    public void WhatCannotBeWrittenIsRefused(string commands, string name, string message)
    {
        FreRun run = Fre.Pipe($"{Library.Good}{commands}\nwrite \"{folder.PathOf(name)}\"");
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}
