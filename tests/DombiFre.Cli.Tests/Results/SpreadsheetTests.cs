using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;

namespace DombiFre.Cli.Tests.Results;

public sealed class SpreadsheetTests : IDisposable
{
    private const string Small = "tnorm product; b = 0.4; minimize [1 3] * x; subject to [0.8 0.5] o x = b\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve; show b; expect feasible", "variable,value,status,objective|x[1],0.5,optimal,0.5|x[2],0,optimal,0.5")]
    [InlineData("b = 1; subject to x <= 1; solutions", "status,minimal solutions|infeasible,0")]
    [InlineData("solve; solutions", "solution,x[1],x[2]|maximum,0.5,0.8|minimal 1,0.5,0|minimal 2,0,0.8")]
    [InlineData("subject to x[2] <= 0.5; ranges", "variable,least,greatest,verdict|x[1],0.5,0.5,certain|x[2],0,0.5,possible")]
    [InlineData("drop s1; subject to [0.8 0.5] o (1 - x) >= b; solutions",
        "solution,x[1],x[2]|minimum,0,0|maximal 1,0.5,1|maximal 2,1,0.19999999999999996")]
    [InlineData("solve; for k in 1:3; record k + 1; end; show b", "k,k + 1|1,2|2,3|3,4")]
    [InlineData("solutions count", "status,minimal solutions|feasible,2")]
    [InlineData("sweep b over [0.2 0.4]", "b,status,objective,x[1],x[2]|0.2,optimal,0.25,0.25,0|0.4,optimal,0.5,0.5,0")]
    [InlineData("explain; show [1 -2; 3 0.1 + 0.2]",
        "[1 -2; 3 0.1 + 0.2],column 1,column 2|row 1,1,-2|row 2,3,0.30000000000000004")]
    [InlineData("for k in 1:2; b = k / 5; solve; end",
        "k,variable,value,status,objective|1,x[1],0.25,optimal,0.25|1,x[2],0,optimal,0.25|"
            + "2,x[1],0.5,optimal,0.5|2,x[2],0,optimal,0.5")]
    public void ACsvFileHoldsTheLastTableWithEveryDigit(string commands, string lines) =>
        Assert.Equal(
            lines, Encoding.UTF8.GetString(Write(Small + commands, "csv")).Replace("\"", "").TrimEnd().Replace('\n', '|'));

    [Fact]
    public void ALoopsTableHasEmptyCellsForWhatAPassLacks() => Assert.Equal(
        "tnorm,b,status,objective\nminimum,0.2,optimal,0.2\nminimum,0.9,infeasible,\n"
            + "product,0.2,optimal,0.25\nproduct,0.9,infeasible,\n",
        Encoding.UTF8.GetString(Write(Samples.Loop, "csv")));

    [Fact]
    public void AnExpectThatHeldInSeveralPassesNamesNoneOfThem() => Assert.Equal(
        "k,line,statement,result,passes\n,1,expect k >= 1,ok,3\n",
        Encoding.UTF8.GetString(Write("for k in 1:3; expect k >= 1; end", "csv")));

    [Fact]
    public void LabelsStayTextInCsvAndExcelIsToldTheEncoding()
    {
        byte[] bytes = Write(Samples.Labelled, "csv");
        Assert.Equal([0xEF, 0xBB, 0xBF], bytes[..3]);
        Assert.Equal(
            Samples.Labels.Select(label => label[0] is '=' or '@' ? $"'{label}" : label),
            Read(ExcelReaderFactory.CreateCsvReader(new MemoryStream(bytes)))[0].Rows.Skip(1).Select(row => row[0]));
    }

    [Fact]
    public void AWorkbookHasASheetForEachResultWithNumbersAsNumbers()
    {
        List<(string Name, object?[][] Rows)> sheets =
            Read(ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(Write(Samples.EveryKind, "xlsx"))));
        Assert.Equal(
            "answer|ranges|solutions|solutions 2|sweep|show|show 2|show 3|show 4|show 5|explain steps|explain greatest|"
                + "explain reduction|explain tree|explain variable|explain row|table|"
                + "answer 2|answer 3|solutions 3|explain infeasible|expect",
            string.Join('|', sheets.Select(sheet => sheet.Name)));
        Assert.Equal(Samples.Labels, sheets[0].Rows.Skip(1).Select(row => row[0]));
        Assert.Equal(["=1+1", 0.5, "optimal", 0.5], sheets[0].Rows[1]);
        Assert.Equal(["solution", .. Samples.Labels], sheets[2].Rows[0]);
        Assert.Equal([120.0, "a_b", "optimal", 60.0, 0.0], sheets.Single(sheet => sheet.Name == "table").Rows[^1][..5]);
        Assert.Equal(["result", "ok", "failed"], sheets[^1].Rows.Select(row => row[2]));
    }

    [Fact]
    public void EveryCellOfAWorkbookHasItsAddressAndKeepsItsSpaces()
    {
        using var archive = new ZipArchive(new MemoryStream(Write("for name in [\"  a \"]; record v = 0.375; end", "xlsx")));
        using Stream sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        XElement[] cells = [.. XDocument.Load(sheet).Descendants().Where(element => element.Name.LocalName == "c")];
        Assert.Equal(
            ["A1=name", "B1=v", "A2=  a ", "B2=0.375"], cells.Select(cell => $"{cell.Attribute("r")?.Value}={cell.Value}"));
        Assert.Equal("preserve", cells[2].Descendants().Last().Attribute(XNamespace.Xml + "space")?.Value);

        // A cell with no type is a number, whatever the reader's decimal mark.
        Assert.Null(cells[3].Attribute("t"));
    }

    [Fact]
    public void AListingLongerThanAPageOfTheSpoolIsWhole()
    {
        // Each of 13 rows is met by either of two variables of its own.
        const string Model = "tnorm product; subject to eye(13)[:, round((1:26) / 2 + 0.25)] o x = 0.5; solutions all";
        FreRun run = Fre.Model(Model, "--json", "-o", folder.PathOf("out.csv"));
        IEnumerable<string> printed = run.Result("solutions").Items("minimal")
            .Select((x, index) => $"minimal {index + 1},{x.GetRawText()[1..^1]}");
        string[] written = File.ReadAllLines(folder.PathOf("out.csv"))[2..];
        Assert.Equal(8192, written.Length);
        Assert.Equal(printed, written);
    }

    private static List<(string Name, object?[][] Rows)> Read(IExcelDataReader reader)
    {
        List<(string, object?[][])> sheets = [];
        using (reader)
        {
            do
            {
                List<object?[]> rows = [];
                while (reader.Read())
                {
                    rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
                }

                sheets.Add((reader.Name, [.. rows]));
            }
            while (reader.NextResult());
        }

        return sheets;
    }

    private byte[] Write(string model, string extension)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        FreRun run = Fre.Model(model, "-o", folder.PathOf($"out.{extension}"));
        Assert.True(run.ExitCode != 2, run.Error);
        return File.ReadAllBytes(folder.PathOf($"out.{extension}"));
    }
}
