using System.IO.Compression;
using System.Text;

namespace DombiFre.Tables.Tests;

public sealed class ForeignFormatTests
{
    private const string MatrixMarket = "%%MatrixMarket matrix coordinate real general\n%\n2 2 3\n1 1 0.9\n1 2 0.2\n2 2 0.7\n";

    // Each character stands for one byte.
    [Theory]
    [InlineData(MatrixMarket, "a Matrix Market file", "mmread")]
    [InlineData("%%matrixmarket matrix array real general\r\n%\r\n2 1\r\n0.9\r\n0.4\r\n", "a Matrix Market file", "mmread")]
    [InlineData("\u00EF\u00BB\u00BF" + MatrixMarket, "a Matrix Market file", "mmread")]
    [InlineData("MATLAB 5.0 MAT-file, Platform: GLNXA64\0\u0001IM", "a MATLAB .mat file", "dlmwrite")]
    [InlineData("MATLAB 7.3 MAT-file, Platform: GLNXA64\0\u0002IM", "a MATLAB .mat file", "dlmwrite")]
    [InlineData("\0\0\0\0\u0001\0\0\0\u0001\0\0\0\0\0\0\0\u0002\0\0\0A\0\0\0\0\0\0\0\u00E0?", "a MATLAB .mat file", "dlmwrite")]
    [InlineData("\0\0\u0003\u00E8\0\0\0\u0001\0\0\0\u0001\0\0\0\0\0\0\0\u0002A\0?\u00E0\0\0", "a MATLAB .mat file", "dlmwrite")]
    [InlineData("\u0093NUMPY\u0001\0v\0{'descr': '<f8'", "a NumPy .npy file", "numpy.load")]
    [InlineData("\u0089HDF\r\n\u001A\n\0", "an HDF5 file", "h5py")]
    [InlineData("PAR1\u0015\u0004\u0015", "a Parquet file", "read_parquet")]
    [InlineData("ARROW1\0\0", "an Arrow or Feather file", "read_feather")]
    [InlineData("\u0080\u0004\u0095", "a Python pickle", "read_pickle")]
    [InlineData("X\n\0\0\0\u0003\0\u0004", "an R .rds file", "readRDS")]
    [InlineData("A\n2\n262658\n131840\n14\n2\n0.9\n0.4\n", "an R .rds file", "readRDS")]
    [InlineData("SQLite format 3\0", "an SQLite database", "sqlite3")]
    [InlineData("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1", "an old xls workbook, or one with a password", "xlsx")]
    [InlineData("%PDF-1.7\n1 0 obj\n", "a PDF document", "copy the table")]
    [InlineData("\u0089PNG\r\n", "a picture", "spreadsheet")]
    [InlineData("BZh91AY&SY", "a compressed file or an archive", "unpack")]
    [InlineData("<?xml version=\"1.0\"?>\n<Workbook>", "an XML or HTML file", "spreadsheet")]
    [InlineData("[{\"a\": 0.9},\n {\"a\": 0.4}]", "a JSON file", "read_json")]
    [InlineData("{\n \"A\": [0.9]}", "a JSON file", "read_json")]
    public void AFormatIsNamedWithAWayToConvertIt(string bytes, string format, string way) =>
        AssertRefused(Encoding.Latin1.GetBytes(bytes), format, way);

    [Theory]
    [InlineData("mimetype content.xml", "an OpenDocument file, such as .ods", "save it as xlsx")]
    [InlineData("A.npy workbook.npy", "a NumPy .npz archive", "numpy.load")]
    [InlineData("word/document.xml", "a Word or PowerPoint document", "copy the table")]
    [InlineData("Index/Document.iwa", "an Apple Numbers document", "export")]
    [InlineData("workbook.csv", "a zip archive, but not an xlsx workbook", "unpack")]
    public void AZipArchiveIsKnownByItsParts(string parts, string format, string way)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Array.ForEach(parts.Split(' '), part => archive.CreateEntry(part));
        }

        AssertRefused(bytes.ToArray(), format, way);
    }

    [Theory]
    [InlineData("X\n\0\0\0\u0003\0\u0004", "an R .rds file", "readRDS")]
    [InlineData("RDX3\nX\n\0\0\0\u0003", "an R .RData file", "write.csv")]
    [InlineData("0.9,0.2\n", "a gzip file", "unpack")]
    public void AGzipFileIsKnownByWhatIsInside(string inside, string format, string way)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
        {
            gzip.Write(Encoding.Latin1.GetBytes(inside));
        }

        AssertRefused(bytes.ToArray(), format, way);
    }

    [Theory]
    [InlineData("PAR1,PAR2\n0.9,0.2\n", "0.9 0.2")]
    [InlineData("CDF,PDF\n0.9,0.2\n", "0.9 0.2")]
    [InlineData("MATLAB,R\n0.9,0.2\n", "0.9 0.2")]
    [InlineData("A\n3\n5\n7\n", "3; 5; 7")]
    [InlineData("X\n0.9\n0.2\n", "0.9; 0.2")]
    [InlineData("<table 1>,a,b\nr,0.1,0.2\ns,0.3,0.4\n", "0.1 0.2; 0.3 0.4")]
    [InlineData("<html>,a,b\nr,0.1,0.2\n", "0.1 0.2")]
    [InlineData("{a},{b}\n0.9,0.2\n", "0.9 0.2")]
    public void ATableThatOnlyStartsLikeAFormatIsRead(string text, string entries) =>
        Assert.Equal(entries, Scratch.Entries(Scratch.Read(text)));

    [Fact]
    public void AListOfNumbersNeedsOnlyItsBracketsRemoved() =>
        Assert.Contains("brackets", Scratch.Refusal("[[0.9, 0.2], [0.4, 0.7]]").Help);

    [Fact]
    public void ARangeBelowTheFirstLineIsReadWhateverTheFileIs()
    {
        var options = new TableOptions { Range = CellRange.Parse("C4:C6")!.Value };
        Assert.Equal("0.9; 0.2; 0.7", Scratch.Entries(Scratch.Read(Encoding.UTF8.GetBytes(MatrixMarket), options)));
    }

    private static void AssertRefused(byte[] bytes, string format, string way)
    {
        TableException error = Scratch.Refusal(bytes);
        Assert.Equal($"this is {format}", error.Message);
        Assert.Contains(way, error.Help);
    }
}
