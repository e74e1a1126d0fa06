using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DombiFre.Output.Figures;
using DombiFre.Output.Html;

namespace DombiFre.Cli.Tests.Report;

public sealed class FigureTests
{
    [Fact]
    public void TheManualShowsTheTreeThatTheProgramDraws() =>
        Assert.Equal(Page.Of(Repository.PaperModel).Files["tree.svg"], File.ReadAllText("docs/figures/tree.svg"));

    [Fact]
    public void TheTreeIsThePapersFigure1()
    {
        string[] texts = Page.Of(Repository.PaperModel, "--digits", "2").TextsIn("tree.svg");
        string Node(int number) => string.Join(", ", texts.SkipWhile(text => text != $"{number}").Skip(1).Take(2));

        Assert.Equal(
            [
                "e(1) = 1, Z ≥ 4.57", "e(1) = 3, Z ≥ 0", "e(1) = 6, Z ≥ 0", "e(2) = 5, Z ≥ 2.65", "e(3) = 2, Z ≥ 7.77",
                "e(3) = 5, Z ≥ 2.65", "e(4) = 4, Z = 10.91", "e(4) = 5, Z = 2.65", "e(2) = 5, Z ≥ 2.65",
            ],
            Enumerable.Range(1, 9).Select(Node));
    }

    [Fact]
    public void TheMatrixMarksWhatThePaperFinds()
    {
        XElement svg = XElement.Parse(Page.Of(Repository.PaperModel).Files["matrix.svg"]);
        XElement[] cells = [.. svg.Elements(Page.Svg + "rect").Skip(1).Take(24)];
        string Entries(Mark mark) => string.Join(' ', Centres(svg, mark)
            .Select(centre => Array.FindIndex(cells, cell => Holds(cell, centre)))
            .Select(cell => $"{(cell / 6) + 1}{(cell % 6) + 1}"));

        Assert.Equal("11 13 16 32", Entries(Mark.Triangle));
        Assert.Equal("13 16 25 35 45", Entries(Mark.Disc));
        Assert.Equal("11 32 44", Entries(Mark.Ring));
        Assert.Equal("21 41", Entries(Mark.Cross));
        Assert.Equal("12 14 15 22 23 24 26 31 33 34 36 42 43 46", Entries(Mark.Dash));
    }

    [Fact]
    public void BlocksCountEveryEntry()
    {
        // Rows 1 and 2 cap all 100 variables at 0.5 and 0.8. So row 1 sets each ceiling and is met by each, and row 2 by none.
        Page page = Page.Of("tnorm product; subject to ones(2, 100) o x = [0.5 0.8]", 3);
        HashSet<string> expected =
            ["Determine the maximum (100)", "Could meet a row (100)", "Removed: x[j] too small (100)", "2 in a cell"];
        Assert.Superset(expected, page.TextsIn("matrix.svg").ToHashSet());
    }

    [Fact]
    public void AVariableStandsAtItsValue() => Assert.Equal(
        [0, 0, 0.734, 0, 1, 0.768],
        Centres(XElement.Parse(Page.Of(Repository.PaperModel).Files["variables.svg"]), Mark.Disc).Take(6)
            .Select(centre => Math.Round(centre.X / BarRows.Width, 3)));

    [Fact]
    public void ABarIsTheRangeOverAllSolutions()
    {
        // Only x[5] can meet row 2 of the paper's example, and only at 1. The tops are the paper's maximum solution.
        IEnumerable<XElement> bars = XElement.Parse(Page.Of(Repository.PaperModel).Files["variables.svg"])
            .Elements(Page.Svg + "rect").Skip(1);
        static double Value(double x) => Math.Round(x / BarRows.Width, 2);

        Assert.Equal(
            [(0, 0.73), (0, 0.63), (0, 0.73), (0, 1), (1, 1), (0, 0.77)],
            bars.Select(bar => (Value(Number(bar, "x")), Value(Number(bar, "x") + Number(bar, "width")))));
    }

    [Fact]
    public void ALoopIsPlottedAgainstItsNumericName()
    {
        Page page = Page.Of("""
            for tnorm in [minimum, product], b in [0.2 0.4 0.9]
              minimize x[1]
              subject to [0.8] o x = b
              record objective
            end
            """);
        Assert.Equal(["tables"], page.Sections);
        Assert.Equal(6, page.Section("tables").Descendants("tbody").Single().Elements().Count());
        Assert.Equal(["minimum", "product", "infeasible"], page.TextsIn("table-1-1.svg")[^3..]);

        // The optima are b under the minimum and b / 0.8 under the product: 0.2, 0.4, 0.25 and 0.5.
        XElement svg = XElement.Parse(page.Files["table-1-1.svg"]);
        double[] heights = [.. new[] { Palette.Blue, Palette.Red }
            .SelectMany(colour => Centres(svg, new Mark(new Paint(colour, null), 3), inLegend: false)).Select(dot => dot.Y)];
        Assert.Equal([0, 4, 1, 6], heights.Select(y => Math.Round((heights[0] - y) / (heights[0] - heights[2]), 2)));
    }

    [Theory]
    [InlineData("for name in [\"a\", \"b\"]; record 1; end", 0)]
    [InlineData("for k in [3]; record k + 1; end", 0)]
    [InlineData("for k in 1:3; record k * (1:9); end", 6)]
    [InlineData("for k in 1:3, seed in 1:20; record v = k * random(1, 1, seed); end", 1)]
    [InlineData("for k in 1:3, seed in 1:20; record v = k * random(1, 1, seed) averaged over seed; end", 1)]
    [InlineData("for k in [-1e308 1e308], s in [-1 1]; record v = s * k * 1e-9 averaged over s; end", 1)]
    public void ALoopHasAPlotForEachRecordedNumber(string loop, int plots) => Assert.Equal(plots, Page.Of(loop).Files.Count);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(40)]
    public void NodesKeepApartAndNoneGoesUncounted(int size)
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            string model = $"tnorm product; A = 0.4 + 0.6 * random({size}, 5, {seed}); b = 0.3 + 0.1 * random({size}, 1, 9)\n"
                + $"minimize random(1, 5, {seed}) * x; subject to A o x >= b; explain tree limit 10000";
            int made = Fre.Model(model, "--json").Result("explain").Items("nodes").Length;
            XElement[] texts = [.. XElement.Parse(Page.Of(model).Files["tree.svg"]).Elements(Page.Svg + "text")];
            XElement[] nodes = [.. texts.Where(text => Regex.IsMatch(text.Value, @"^(\d+|…)$"))];
            int hidden = texts.Select(text => Regex.Match(text.Value, @"^([\d,]+) (more nodes?|nodes? below)$"))
                .Where(match => match.Success)
                .Sum(match => int.Parse(match.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture));
            Assert.Equal(made, nodes.Count(node => node.Value is not ("0" or "…")) + hidden);
            foreach (IGrouping<double, double> level in nodes.GroupBy(node => Number(node, "y"), node => Number(node, "x")))
            {
                Assert.All(level.Order().Zip(level.Order().Skip(1)), pair => Assert.True(pair.Second - pair.First > 100));
            }
        }
    }

    [Theory]
    [InlineData("minimize k * x[1]; sweep k over [0.01 0.1 1 10 100]", "k (logarithmic)")]
    [InlineData("minimize k * x[1]; sweep k over [3]", "objective")]
    [InlineData("minimize k * x[1]; sweep k over [1e-320 2e-320]", "objective")]
    [InlineData("minimize k * 1e-300 * x[1]; sweep k over [-1.7e308 1.7e308]", "objective")]
    [InlineData("minimize k * x[1]; sweep k from 1 to 1.000000001 step 1e-10", "objective")]
    [InlineData("sweep b from 0.0001 to 1 step 0.0001", "solution")]
    [InlineData("sweep b over [0.9 1]", "least tolerance")]
    [InlineData("minimize x[1]; sweep b over [0.9 0.2 0.4]", "infeasible")]
    public void EverySweepHasAPlot(string statements, string text)
    {
        Page page = Page.Of($"tnorm product; k = 1; b = 0.4; subject to [0.8 0.5] o x = b; {statements}");
        Assert.Contains(text, page.TextsIn("sweep-1.svg"));
        Assert.InRange(page.Files["sweep-1.svg"].Length, 0, 50_000);
    }

    [Theory]
    [InlineData(0, 1, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(-0.35, 0.35, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3")]
    [InlineData(1e12, 3e12, "1000000000000 2000000000000 3000000000000")]
    public void TicksAreRoundAndKeepApart(double low, double high, string expected) =>
        Assert.Equal(expected, string.Join(' ', new Scale(low, high, 360).Ticks(label => 8 * label.Length).Select(Scale.Label)));

    private static double Number(XElement element, string attribute) => (double)element.Attribute(attribute)!;

    private static bool Holds(XElement box, (double X, double Y) point) =>
        point.X - Number(box, "x") is > 0 and var across && across < Number(box, "width")
        && point.Y - Number(box, "y") is > 0 and var down && down < Number(box, "height");

    /// <summary>Where a mark is drawn, apart from the legend, which comes last.</summary>
    private static IEnumerable<(double X, double Y)> Centres(XElement svg, Mark mark, bool inLegend = true) => svg
        .Elements(Page.Svg + "path")
        .Where(path => path.Attribute("fill")!.Value == (mark.Paint.Fill ?? "none")
            && path.Attribute("d")!.Value.EndsWith(SvgFigure.Outline(mark).ToString(), StringComparison.Ordinal))
        .SkipLast(inLegend ? 1 : 0)
        .SelectMany(path => path.Attribute("d")!.Value.Split(
            SvgFigure.Outline(mark).ToString(), StringSplitOptions.RemoveEmptyEntries))
        .Select(move => Array.ConvertAll(move[1..].Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
        .Select(point => (point[0], point[1]));
}
