using System.Text;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Output.Blocks;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;
using DombiFre.Repl;
using DombiFre.Solver;
using DombiFre.Tables;
using DombiFre.Tables.Reading;

namespace DombiFre.Cli.Tests.Repl;

/// <summary>The REPL as a web page runs it: with files held in memory, one thread and no terminal.</summary>
public sealed class InMemoryTests : IReplView, IDisposable
{
    private const string Model = """
        # Two symptoms.
        tnorm min
        A = load("data/A.csv")
        c = [1 2]   # costs
        minimize c * x
        subject to A o x >= 0.5

        """;

    private readonly MemoryFiles files = new();
    private readonly StringWriter screen = new();
    private readonly List<Diagnostic> reported = [];
    private readonly TextReport report;
    private readonly ReplSession session;

    public InMemoryTests()
    {
        var style = new NumberStyle(NumberStyle.DefaultDecimals);
        report = new TextReport(screen, style);
        session = new ReplSession(this, new RunOptions { Files = new(files), Solve = new SolveOptions { Threads = 1 } }, style);
        files.WriteText("work/m.fre", Model);
        files.WriteText("work/data/A.csv", ",flu,cold\nfever,0.9,0.8\ncough,0.7,0.9\n");
    }

    bool IReplView.IsTyped => true;

    [Fact]
    public void AWholeSessionNeedsNoDisk()
    {
        // Either variable meets both rows at 0.5, so the optimum is half the lesser cost.
        Assert.Contains("the minimum is 0.5", Type("open \"work/m.fre\"; solve"));
        Assert.Contains("the minimum is 1", Type("c[1] = 3; solve"));
        Assert.Contains("cough", Type("explain"));
        Assert.Contains("Saved work/m.fre", Type("save"));
        Assert.Equal(Model.Replace("[1 2]", "[3 2]", StringComparison.Ordinal), TextOf("work/m.fre"));

        Type("open \"work/m.fre\"\nfor k in 1:2; c[2] = 2 * k; record best = objective; end");
        Type("write \"work/out.xlsx\"; write \"work/out.csv\"");
        Assert.Contains("2,optimal,1.5", TextOf("work/out.csv"));
        Assert.Contains("the minimum is 0.5", Type("c = load(\"out.xlsx\", columns = [\"best\"]); solve"));
        Assert.Equal(
            [[1], [1.5]],
            TableFile.Read(files.OpenRead("work/out.xlsx"), new TableOptions { Columns = ["best"] }, default).Values);

        Type("save \"copy/m.fre\"; open \"copy/m.fre\"");
        Assert.Contains("c = load(\"../work/out.xlsx\", columns = [\"best\"])   # costs", TextOf("copy/m.fre"));
        Assert.Empty(reported);
        Assert.False(Path.Exists("work") || Path.Exists("/work/m.fre"));
    }

    [Fact]
    public void AFileThatIsDroppedAgainIsReadAgain()
    {
        Assert.Contains("3.3", Type("sum(load(\"work/data/A.csv\")[:,1]) + sum(load(\"work/data/A.csv\")[:,2])"));
        files.WriteText("work/data/A.csv", "0.125\n");
        Assert.Contains("0.125", Type("load(\"work/data/A.csv\")"));
    }

    [Theory]
    [InlineData("load(\"nothing.csv\")", "nothing.csv: there is no such file")]
    [InlineData("load(\"data\")", "data: this is a folder, not a file")]
    [InlineData("open \"work\"", "this is a folder, not a model file")]
    [InlineData("open \"README.md\"", "there is no such file")]
    [InlineData("save \"work\"", "the file cannot be written: that is not a usable name for a file")]
    [InlineData("solve; write \"work/data/../data/A.csv\"", "the output would replace A.csv, which is read as input")]
    public void AFaultIsReportedAsOnADisk(string typed, string message)
    {
        Type("open \"work/m.fre\"");
        Type(typed);
        Assert.Equal(message, Assert.Single(reported).Message);
    }

    [Theory]
    [InlineData("open \"", "work/")]
    [InlineData("open \"work/", "data/ m.fre\"")]
    [InlineData("A = load(\"work/data/", "A.csv\"")]
    public void PathsAreCompleted(string typed, string offered) =>
        Assert.Equal(offered, string.Join(' ', session.CompletionsAt(typed, typed.Length).Items.Select(item => item.Text)));

    public void Dispose()
    {
        session.Dispose();
        screen.Dispose();
    }

    bool IReplView.IsFatal(Exception fault) => false;

    void IReplView.StartInput() => screen.GetStringBuilder().Clear();

    void IReplView.ClearProgress()
    {
    }

    void IReplView.Show(Result result) => report.Add(result);

    void IReplView.Say(params IEnumerable<Block> blocks) => report.Write(blocks);

    void IReplView.Report(IReadOnlyList<Diagnostic> diagnostics) => reported.AddRange(diagnostics);

    private string Type(string text)
    {
        session.SubmitTyped(text, CancellationToken.None);
        return screen.ToString();
    }

    private string TextOf(string path) => Encoding.UTF8.GetString(files[path]);
}
