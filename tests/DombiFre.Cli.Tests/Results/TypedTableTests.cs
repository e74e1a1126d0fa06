using System.Text;
using DombiFre.Cli.Tests.Report;
using ExcelDataReader;

namespace DombiFre.Cli.Tests.Results;

/// <summary>Every format lays out the same table, and none reads a meaning into printed text.</summary>
public sealed class TypedTableTests : IDisposable
{
    private const string Small = "tnorm product; b = 0.4; minimize [1 3] * x; subject to [0.6 0.8] o x = b\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>x[1] is the cheaper until b passes 0.6, and nothing reaches more than 0.8.</summary>
    [Fact]
    public void ASweepHasTheSameColumnsInEveryFormatAndNoProseInASpreadsheet()
    {
        const string Model = Small + "label x = [\"pump\", \"fan\"]; sweep b over [0.3 0.7 0.9]";
        string[] headings = ["b", "status", "objective", "least_tolerance", "pump", "fan"];
        string[] printed = ["b", "status", "objective", "least", "tolerance", "pump", "fan", "change"];
        string[] Split(string extension, Func<string, bool> isHeadings, params char[] marks) => File
            .ReadLines(Write(Model, extension)).First(isHeadings)
            .Replace(@"\begin{tabular}[b]{@{}r@{}}", "").Replace(@"\end{tabular}", "")
            .Split([' ', .. marks], StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(printed, Fre.Model(Model).Out.Split('\n')[2].Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(headings, Split("csv", _ => true, ','));
        Assert.Equal(printed, Split("md", line => line.StartsWith('|'), '|'));
        Assert.Equal(printed, Split("tex", line => line.Contains('&'), '&', '\\'));
        Assert.Equal(headings, FirstSheet(Model)[0]);
        Assert.Equal(printed, Page.Of(Model).Section("sweeps").Descendants("th").SelectMany(cell => cell.Value.Split(' ')));
        Assert.Equal([0.7, "optimal"], FirstSheet(Model)[2][..2]);
        Assert.Contains("x[2] (fan) enters; x[1] (pump) leaves", Fre.Model(Model).Out);
    }

    [Fact]
    public void TextSaysWhichVariablesOfAWideSweepItLeavesOutAndAFileHasThemAll()
    {
        // x[j] is b * j / 20.
        const string Model =
            "tnorm product; b = 1; minimize sum(x); subject to eye(20) o x >= b * (1:20) / 20; sweep b over [0.5 1]";
        string printed = Fre.Model(Model).Out;
        Assert.Matches(@"objective +x\[13\] +(x\[1\d\] +){6}x\[20\]\n", printed);
        Assert.Contains("Of the 20 variables, these 8 move most.", printed);
        Assert.Equal(3 + 20, FirstSheet(Model)[0].Length);
    }

    [Fact]
    public void AWideSweepIsNotPaddedWithVariablesThatStayAtZero()
    {
        const string Model = "tnorm min; b = 1; minimize (1:30) * x; subject to ones(1, 30) o x = b; sweep b over [0.5 1]";
        string printed = Fre.Model(Model).Out;
        Assert.Matches(@"objective +x\[1\]\n", printed);
        Assert.Contains("Of the 30 variables, those not shown are 0 in every row.", printed);
    }

    [Theory]
    [InlineData("6", "1e-9 -2e-9 3e-6 0.0005 0.005 0", "1e-9 -2e-9 0.000003 0.000500 0.005000 0.000000")]
    [InlineData("2", "5e-6 0.005", "5e-6 0.00500")]
    public void NoSmallNumberOfAColumnIsRoundedAway(string digits, string values, string printed) => Assert.Equal(
        printed.Split(' '),
        Fre.Model($"v = [{values}]; for k in 1:{values.Split(' ').Length}; record v[k]; end", "--digits", digits).Out
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(2).Select(line => line.Split(' ')[^1]));

    [Fact]
    public void CsvSpellsAnExponentAsItAlwaysHas() => Assert.Equal("1e-9\n1E-09\n", File.ReadAllText(Write("show 1e-9", "csv")));

    /// <summary>The first two have the infimum 0, which no double attains. The last has an ordinary optimum.</summary>
    [Theory]
    [InlineData("k / (1 - log(x[1]))", true)]
    [InlineData("k / sum(1 ./ x)", true)]
    [InlineData("k + x[1]", false)]
    public void ATableHasTheBoundUnlessThatOnlyRepeatsTheObjective(string objective, bool hasBound)
    {
        foreach (string command in (string[])["solve", "sweep k over [1 2]"])
        {
            string path = folder.PathOf("out.csv");
            Fre.Model($"tnorm product; k = 1; subject to [0.5 0.5] o x <= 0.4; minimize {objective}; {command}", "-o", path);
            Assert.Equal(hasBound, File.ReadLines(path).First().Split(',').Contains("bound"));
        }
    }

    [Fact]
    public void AnExplanationsTableHasEveryDigitInAWorkbook()
    {
        object?[] row = FirstSheet(Small + "explain greatest").Single(row => row[0] is "x[1]");
        Assert.Equal(0.4 / 0.6, Assert.IsType<double>(row[1]), 1e-15);
    }

    [Fact]
    public void ALabelThatLooksLikeABranchIsNotDrawnAsATree()
    {
        const string Model = "for name in [\"└─ a b\"]; record v = 1; end";
        Assert.Contains("| └─ a b |", File.ReadAllText(Write(Model, "md")));
        Assert.DoesNotContain("texttt", File.ReadAllText(Write(Model, "tex")));
    }

    private object?[][] FirstSheet(string model)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(Write(model, "xlsx")));
        List<object?[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return [.. rows];
    }

    private string Write(string model, string extension)
    {
        Assert.Equal(0, Fre.Model(model, "-o", folder.PathOf($"out.{extension}")).ExitCode);
        return folder.PathOf($"out.{extension}");
    }
}
