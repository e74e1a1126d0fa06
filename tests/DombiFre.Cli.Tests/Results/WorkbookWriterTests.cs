using System.Text;
using DombiFre.Lang.Results;
using DombiFre.Output.Sheets;
using ExcelDataReader;

namespace DombiFre.Cli.Tests.Results;

public sealed class WorkbookWriterTests
{
    [Fact]
    public void ATableTooWideForExcelGoesOnWithItsFirstColumn()
    {
        Cell[] row = ["name", .. Enumerable.Range(1, 16_385)];
        using IExcelDataReader reader = Written("wide", new DataTable([.. row.Select((_, column) => $"c{column}")], [row]));
        Assert.Equal(("wide", 16_384), (reader.Name, reader.FieldCount));
        Assert.True(reader.NextResult() && reader.Read() && reader.Read());
        Assert.Equal(["wide 2", "name", 16_384.0, 16_385.0], [reader.Name, reader[0], reader[1], reader[2]]);
    }

    [Fact]
    public void ATableTooLongForExcelGoesOnWithItsHeadings()
    {
        // Empty rows keep this quick.
        IEnumerable<Cell[]> rows = Enumerable.Repeat(new Cell[1], 1_048_575).Append([7]);
        using IExcelDataReader reader = Written("long", new DataTable(["n"], rows));
        Assert.True(reader.NextResult() && reader.Read());
        Assert.Equal(("long 2", "n"), (reader.Name, reader[0]));
        Assert.True(reader.Read());
        Assert.Equal((7.0, false), (reader[0], reader.Read()));
    }

    private static IExcelDataReader Written(string name, DataTable table)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = new MemoryStream();
        WorkbookWriter.Write(stream, [(name, table)]);
        return ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(stream.ToArray()));
    }
}
