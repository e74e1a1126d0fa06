using System.Text;
using DombiFre.Cli.Files;
using DombiFre.Cli.Prompts;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;
using DombiFre.Repl;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Repl;

/// <summary>The real prompt, driven key by key.</summary>
public class PromptTests
{
    private const string CtrlC = "\u0003";
    private const string CtrlD = "\u0004";

    [Theory]
    [InlineData("length = 2\nlen\t + 1\n", "length + 1 = 3")]
    [InlineData("so = 2\nso\n", "so = 2")]
    [InlineData("tn\t ya\t(2)\nshow\n", "tnorm yager(2)")]
    [InlineData("v = [1 2\n3 4]\nv[2,1] +\n1\n", "= 4")]
    [InlineData("junk junk\u00031 + 1\n", "1 + 1 = 2")]
    [InlineData("open \"exa\tpap\texample-2\t\nsolve\n", "the minimum is -9.003858")]
    public async Task TypingRunsWhatIsOnTheLine(string keys, string shown)
    {
        string output = await Session(new ScriptedConsole([.. Typed(keys), CtrlD, CtrlD]));
        Assert.Contains(shown, output, StringComparison.Ordinal);
        Assert.DoesNotContain("error", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(10)]
    [InlineData(1)]
    [InlineData(0)]
    public async Task APastedModelRunsAtAnyWidth(int width)
    {
        string pasted = Repository.PaperModel.Replace("  ", "\t", StringComparison.Ordinal) + "solve\n";
        var console = new ScriptedConsole([.. Typed("so\t" + CtrlC), pasted, CtrlD, CtrlD]) { BufferWidth = width };
        string output = await Session(console);
        Assert.Contains("the minimum is -9.003858", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ALoopRunsAtItsLastEndWhetherTypedOrPasted()
    {
        Assert.Matches(LoopTests.Table, await Session(new ScriptedConsole([.. Typed(LoopTests.Squares), CtrlD])));
        Assert.Matches(LoopTests.Table, await Session(new ScriptedConsole([LoopTests.Squares, CtrlD])));
    }

    [Fact]
    public async Task ALargePastedMatrixArrivesWhole()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 100).Select(row => string.Join(' ', Enumerable.Range(100 * row, 100)));
        string pasted = $"A = [\n{string.Join('\n', rows)}\n]\nones(1, 100) * A * ones(100, 1)\n";
        string output = await Session(new ScriptedConsole([pasted, CtrlD, CtrlD]));
        Assert.Contains($"= {9999 * 10_000 / 2}\n", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CtrlDWarnsOnceAboutUnsavedEditsAndIsIgnoredWithinALine()
    {
        string output = await Session(new ScriptedConsole([.. Typed($"a = {CtrlD}1\n"), CtrlD, CtrlD]));
        Assert.Equal("The model has unsaved edits. `save` keeps them, and a second `quit` leaves without them.\n", output);
    }

    [Fact]
    public async Task HistoryLastsFromOneSessionToTheNext()
    {
        using var folder = new TempFolder();
        string history = folder.PathOf("history");
        await Session(new ScriptedConsole(["6 * 7\n", CtrlD]), history);
        Assert.Equal("6 * 7 = 42\n", await Session(new ScriptedConsole([ScriptedConsole.Up, "\n", CtrlD]), history));
    }

    [Fact]
    public async Task AHistoryThatCannotBeWrittenDoesNotCostTheModel()
    {
        using var folder = new TempFolder();
        string history = folder.PathOf("gone/history");
        string output = await Session(new ScriptedConsole(["a = 2\n", "a + 1\n", "a + 1\n", CtrlD, CtrlD]), history);
        Assert.Matches(@"^History is no longer saved[\s\S]*again.\na \+ 1 = 3\nThe model has unsaved edits", output);
        Assert.Equal("", await Session(new ScriptedConsole(["quit\n"]), history));
    }

    [Fact]
    public async Task ACorruptHistoryIsPassedOver()
    {
        using var folder = new TempFolder();
        string history = folder.Write("history", [.. "not an entry!\n====\n"u8, 0, 0xFF]);
        Assert.Equal("6 * 7 = 42\n", await Session(new ScriptedConsole(["6 * 7\n", CtrlD]), history));
    }

    [Fact]
    public async Task AFaultOfThePromptKeepsTheModelAndTheLine()
    {
        var console = new ScriptedConsole(["a = 2\n", .. Typed("a + 1"), ScriptedConsole.Fault, "0", "\n", CtrlD, CtrlD]);
        string output = await Session(console);
        Assert.StartsWith("A fault. The model and the line are kept.\na + 10 = 12\n", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task APromptThatOnlyFailsGivesWayToThePlainOne()
    {
        string output = await Session(new ScriptedConsole(["a = 2\n", .. Enumerable.Repeat(ScriptedConsole.Fault, 3)]));
        Assert.EndsWith("a plain one takes over. The model is kept. A fault.\n", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task AResizeErasesTheRowsThatTheLineHasBecomeAndDrawsItAgain()
    {
        // With its prompt the line has 46 characters, so at a width of 20 the cursor is two rows down.
        string sum = string.Join('+', Enumerable.Repeat('1', 21));
        var console = new ScriptedConsole([sum, ScriptedConsole.Narrow, "0", "\n", CtrlD]);
        Assert.EndsWith(" = 30\n", await Session(console), StringComparison.Ordinal);
        Assert.Contains(PromptLoop.PromptText, console.Drawn.ToString().Split("\r\e[2A\e[J")[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheMenuDescribesItsItems()
    {
        var console = new ScriptedConsole([.. Typed("explain tr"), CtrlC, CtrlD]);
        await Session(console);
        Assert.Contains("branch-and-bound", console.Drawn.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheLexerColoursTheLine()
    {
        const string Line = "step = 2\nSHOW A o x # note";
        IEnumerable<string> coloured = Highlighting.Of(Line).Select(span => Line.Substring(span.Start, span.Length));
        Assert.Equal(["2", "SHOW", "o", "x", "# note"], coloured);
    }

    [Fact]
    public async Task CtrlCStopsASolveAndKeepsTheModel()
    {
        var console = new ScriptedConsole([Repository.HardModel, "solve\n", "drop s1; solve\n", CtrlD, CtrlD]);
        string output = await Session(console, progress: _ => console.Interrupt());
        Assert.Matches(@"Interrupted: best [\d.]+, bound [\s\S]*Optimal: the minimum is 0\n", output);
    }

    private static IEnumerable<string> Typed(string keys) => keys.Select(key => key.ToString());

    private static async Task<string> Session(
        ScriptedConsole console, string? history = null, Action<SolveProgress>? progress = null)
    {
        using var screen = new MemoryStream();
        var terminal = new Terminal(Stream.Null, screen, screen) { IsInputTyped = true };
        var options = new RunOptions { Files = new(Disk.Files), Solve = new SolveOptions { Progress = progress } };
        var style = new NumberStyle(NumberStyle.DefaultDecimals);
        using var session = new ReplSession(new TerminalView(terminal, style, new ProgressLine(terminal, style)), options, style);
        await PromptLoop.RunAsync(session, console, history);
        return Encoding.UTF8.GetString(screen.ToArray());
    }
}
