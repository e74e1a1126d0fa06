using System.Text;
using DombiFre.Tables.Delimited;
using DombiFre.Tables.Reading;
using DombiFre.Tables.Workbooks;

namespace DombiFre.Tables.Tests;

public sealed class TableFileTests
{
    [Fact]
    public void AnEmptyFileIsRefused() => Assert.StartsWith("the file is empty", Scratch.Refusal("").Message);

    [Theory]
    [InlineData("", "1\n", 1_000_001, "the table has more than the limit of 1,000,000 rows")]
    [InlineData("", "1,", 1_000_001, "the table has more than the limit of 1,000,000 columns")]
    [InlineData("", "1 ", 2_000_000, "row 1 has more than the limit of 1,000,000 columns")]
    [InlineData("1\n", "\n", 4_000_001, "the file has more than the limit of 4,000,000 lines")]
    [InlineData("1\n", "1111", 5_000_000, "row 2 has more than the limit of 16,777,216 characters, or too many columns")]
    [InlineData("0.1,0.2\n0.3,0.4\n0.5,", "a", 40_000, "row 3, column 2 has more than the limit of 32,767 characters")]
    [InlineData("# ", "note ", 100_000, "above the table have more than the limit of 262,144 characters")]
    public void ALimitIsNamed(string start, string piece, int count, string message)
    {
        TableException error = Scratch.Refusal(start + string.Concat(Enumerable.Repeat(piece, count)));

        Assert.EndsWith(message, error.Message);
        Assert.Equal(TableFault.TooLarge, error.Fault);
    }

    // Wide and long enough that a second thread supplies several batches of rows.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ALargeTableIsTheSameWithAnyThreads(int threads)
    {
        int[][] rows = [.. Enumerable.Range(0, 2000).Select(row => Enumerable.Range(1000 + (7 * row), 400).ToArray())];
        string text = string.Concat(rows.Select(row => string.Join(',', row) + '\n'));
        Table table = Scratch.Read(Encoding.UTF8.GetBytes(text), new TableOptions { Threads = threads });

        Assert.True(rows.SelectMany(row => row, (_, entry) => (double)entry).SequenceEqual(table.Values.SelectMany(row => row)));
    }

    [Fact]
    public void ACancelledReadStops()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => Scratch.Read("1,2,3"u8.ToArray(), new(), cancelled));
        Assert.Throws<OperationCanceledException>(() => Scratch.Read(Xlsx.Of(Xlsx.Rows(["1"])), new(), cancelled));
    }

    [Fact]
    public void CancellationReachesAReadThatHasBegun()
    {
        foreach (byte[] bytes in new[] { "1,2,3"u8.ToArray(), Xlsx.Of(Xlsx.Rows(["1"])) })
        {
            using var source = new CancellationTokenSource();
            using var file = new CancellableStream(new MemoryStream(bytes), source.Token);
            file.ReadExactly(new byte[2]);
            source.Cancel();

            Assert.Throws<OperationCanceledException>(
                () => bytes[0] == 'P' ? Workbook.Read(file, new(), default) : TextFileReader.Read(file, bytes, new(), default));
        }
    }
}
