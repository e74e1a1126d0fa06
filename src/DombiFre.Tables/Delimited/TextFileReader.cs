using System.Text;
using DombiFre.Tables.Encodings;
using DombiFre.Tables.Layouts;

namespace DombiFre.Tables.Delimited;

/// <summary>Reads CSV, TSV and aligned text as a stream.</summary>
internal static class TextFileReader
{
    public static Table Read(Stream file, ReadOnlySpan<byte> start, TableOptions options, CancellationToken stop)
    {
        Encoding encoding = TextEncoding.Detect(start, out int markLength) ?? throw TableException.NotATable();

        // A range that leaves out the first line says where the table is, whatever the rest of the file may be.
        string head = options.Range.FirstRow == 1 ? encoding.GetString(start[markLength..]) : "";
        if (ForeignFormats.OfLookalike(head) is { } refusal)
        {
            throw refusal;
        }

        try
        {
            var fallback = new Windows1252Fallback();
            Table table = Read(file, encoding is UTF8Encoding ? fallback.BehindUtf8() : encoding, markLength, options, stop);
            return fallback.WasUsed ? WithEncodingWarning(table) : table;
        }
        catch (TableException) when (ForeignFormats.OfUnreadText(head) is { } named)
        {
            throw named;
        }
    }

    private static Table Read(Stream file, Encoding encoding, int markLength, TableOptions options, CancellationToken stop)
    {
        StreamReader From(int line)
        {
            file.Position = markLength;
            int buffer = (int)Math.Min(file.Length, 1 << 16);
            var text = new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, buffer, leaveOpen: true);
            while (line > 1 && text.ReadLine() is not null)
            {
                line--;
            }

            return text;
        }

        (int first, int last) = (options.Range.FirstRow, options.Range.LastRow);
        var sample = TextSample.Take(From(first), file.Length, last - first + 1);
        char? declared = sample.DeclaredSeparator
            ?? (first > 1 ? TextSample.Take(From(1), file.Length, lineCount: 1).DeclaredSeparator : null);
        Dialect dialect = declared is { } separator ? new Dialect(separator) : Dialect.Of(sample.Lines);

        // Counting first is cheaper than filling the memory with a table that will be refused.
        if (sample.NumbersPerCharacter(dialect.Separator) * file.Length > TableLimits.MatrixEntries)
        {
            using var counted = new TextRows(From(first), dialect, sample, options, stop);
            TableBuilder.CheckSize(counted);
        }

        using var rows = new TextRows(From(first), dialect, sample, options, stop);
        return TableBuilder.Build(rows);
    }

    private static Table WithEncodingWarning(Table table)
    {
        string? label = (table.ColumnLabels ?? []).Concat(table.RowLabels ?? []).FirstOrDefault(text => !Ascii.IsValid(text));
        if (label is null)
        {
            return table;
        }

        var warning = new TableWarning(
            $"bytes that are not UTF-8 were read as Windows-1252, giving labels such as {CellText.Quote(label)}",
            "if that is misspelt, save the file as UTF-8");
        return table with { Warnings = [.. table.Warnings, warning] };
    }
}
