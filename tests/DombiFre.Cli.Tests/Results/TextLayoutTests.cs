using System.Text;
using DombiFre.Cli.Commands;
using DombiFre.Cli.Terminals;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Tests.Results;

public sealed class TextLayoutTests
{
    [Theory]
    [InlineData("explain tree")]
    [InlineData("sweep lambda from 1 to 5")]
    [InlineData("sweep b[2] from 0.4 to 0.6 step 0.05")]
    [InlineData("show A; explain greatest; explain reduction; explain row 1")]
    [InlineData("for k in 1:3, seed in 1:2; record v = k * x, objective averaged over seed; end")]
    [InlineData("label x = [\"急性上気道炎\", \"慢性閉塞性肺疾患\", \"c\", \"d\", \"e\", \"f\"]; explain x[1]; explain x[2]")]
    public void TextFitsATerminalOfSixtyColumns(string commands) =>
        Assert.All(
            OnTerminal(Repository.PaperModel + commands, 60).Split('\n'), line => Assert.InRange(PlainText.Width(line), 0, 60));

    [Fact]
    public void AWideTableGoesOnBelowWithItsNames() => Assert.Equal(
        """
        Table of 2 rows, by k

          k  first  second
          1  100    1000
          2  200    2000

          k  third
          1  10000
          2  20000

        """,
        OnTerminal("for k in 1:2; record first = 100 * k, second = 1000 * k, third = 10000 * k; end", 22));

    [Fact]
    public void ALongTableIsWholeAndRepeatsItsHeadings()
    {
        string[] lines = Fre.Model("for k in 1:120; record twice = 2 * k; end").Out.Split('\n', StringSplitOptions.TrimEntries);
        Assert.Equal(
            (3, 120), (lines.Count(line => line.EndsWith("twice")), lines.Count(line => line is [>= '1' and <= '9', ..])));
    }

    [Fact]
    public void AResultInALoopSaysWhichPassGaveIt()
    {
        const string Model = "for k in [2], name in [\"é\"]; show k; expect k = 2; end";
        Assert.Equal("For k = 2, name = é:\nk = 2\nok: expect k = 2 (for k = 2, name = é)\n", Fre.Model(Model).Out);
        Assert.Equal("""{"k":2,"name":"\u00E9"}""", Fre.Model(Model, "--json").Result("show").GetProperty("pass").GetRawText());
    }

    [Theory]
    [InlineData("subject to [0.8 0.5 1; 0 0 1] o x = [0.4 0]; subject to x[2] <= 0.5; ranges", """
        Ranges over all solutions: 1 certain, 1 possible, 1 excluded
        Certain (above 0 in every solution): variable least greatest x[1] 0.5 0.5
        Possible (above 0 in some solutions and 0 in others): variable least greatest x[2] 0 0.5
        Excluded (0 in every solution): x[3].
        """)]
    [InlineData("subject to [1; 1] o x = [0.2 0.6] within least",
        "misfit is 0.2|misses 2 rows, by at most 0.2|row 2 0.6 0.4 -0.2")]
    [InlineData("subject to [0.8] o x = 0.9 within 0.2", "This x misses row 1 by 0.1: it gives 0.8 for 0.9.")]
    [InlineData("subject to [1; 1] o x = [0.2 0.6]", "add `within least`")]
    [InlineData("subject to [0.8] o x >= 0.4; minimize x[1] then maximize 2 * x[1]", "in order of priority, are 0.5 and 1.")]
    [InlineData("subject to [0.8 0.8] o x = 0.4", "x is the maximum solution")]
    [InlineData("subject to [0.8 0.8] o (1 - x) = 0.4; solve; solutions", "x is the minimum solution|2 maximal solutions in all")]
    [InlineData("subject to max([1] o x, [1] o (1 - x)) >= 0.75; solve; solutions",
        "x is one of the solutions|[0] <= x <= [0.25]|[0.75] <= x <= [1]|2 boxes in all")]
    [InlineData("b = 0.6; subject to [1; 1] o x = [0.2 b] within least; solutions; minimize x[1] then maximize 2 * x[1]; "
        + "sweep b over [0.4]", "misfit is 0.2|b status objective objective 2 misfit x[1] 0.4 optimal 0.3 0.6 0.1 0.3")]
    [InlineData("composition min-implication(min); maximize x[1]; subject to [0.3] o x <= 0.5; solve; solutions; ranges",
        "x = [0.299999998]|Maximal solutions 1 [0.299999998]|x[1] 0 0.299999998")]
    public void AnAnswerSaysWhatItIs(string model, string phrases)
    {
        static string Words(string text) => string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

        string printed = Words(Fre.Model($"tnorm product; {model}").Out);
        Assert.All(phrases.Split('|'), phrase => Assert.Contains(Words(phrase), printed));
    }

    [Fact]
    public void JsonIsAsciiAndLosesNothing()
    {
        FreRun run = Fre.Model(Samples.Labelled, "--json");
        Assert.True(Ascii.IsValid(run.Out));
        Assert.Equal(Samples.Labels, run.Result("solve").Items("labels").Select(label => label.GetString()));
    }

    private static string OnTerminal(string model, int width)
    {
        using var output = new MemoryStream();
        var input = new MemoryStream(Encoding.UTF8.GetBytes(model));
        var terminal = new Terminal(input, output, Stream.Null) { IsOutShown = true, Width = () => width };
        Assert.Equal(0, FreCommandLine.Run(["run", "-"], terminal));
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
