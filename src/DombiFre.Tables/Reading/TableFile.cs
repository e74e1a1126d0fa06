using DombiFre.Tables.Delimited;
using DombiFre.Tables.Encodings;
using DombiFre.Tables.Workbooks;

namespace DombiFre.Tables.Reading;

/// <summary>Reads a table of numbers from a text file or a workbook, going by the content and not the extension.</summary>
public static class TableFile
{
    /// <param name="stream">The file, from its start. It is left open.</param>
    /// <param name="options">Which part to read.</param>
    /// <param name="stop">The user's interruption.</param>
    /// <exception cref="TableException">The file is not a table of numbers.</exception>
    /// <exception cref="IOException">The stream failed.</exception>
    public static Table Read(Stream stream, TableOptions options, CancellationToken stop)
    {
        TableLimits.CheckFileLength(stream.CanSeek ? stream.Length : 0);
        try
        {
            using var file = new CancellableStream(stream, stop);
            byte[] start = new byte[Math.Min(file.Length, TextEncoding.SampleBytes)];
            file.ReadExactly(start);
            if (start is [(byte)'P', (byte)'K', 3, 4, ..])
            {
                return Workbook.Read(file, options, stop);
            }

            return ForeignFormats.OfBinary(start) is { } refusal ? throw refusal
                : options.Sheet is null ? TextFileReader.Read(file, start, options, stop)
                : throw new TableException(
                    TableFault.Unreadable, "this is not a workbook, so it has no sheets", "leave out the sheet's name");
        }
        catch (OutOfMemoryException)
        {
            throw new TableException(TableFault.TooLarge, "the table does not fit in the memory available");
        }
    }
}
