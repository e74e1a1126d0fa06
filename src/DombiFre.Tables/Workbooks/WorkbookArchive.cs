using System.IO.Compression;

namespace DombiFre.Tables.Workbooks;

/// <summary>Checks the zip archive of a workbook for what ExcelDataReader would not notice.</summary>
internal static class WorkbookArchive
{
    // An XML reader holds a whole name, attribute or text in memory.
    private const int MostBytesBetweenTags = 1 << 20;

    private static readonly uint[] ChecksumTable = [.. Enumerable.Range(0, 256).Select(ChecksumOfByte)];

    /// <summary>Refuses an archive that is too large, damaged or of another format.</summary>
    public static WorkbookMarkup Inspect(Stream file, CancellationToken stop)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (ForeignFormats.OfZip(archive.Entries) is { } refusal)
        {
            throw refusal;
        }

        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > TableLimits.UnpackedWorkbookBytes)
        {
            throw TableException.PastLimit(
                "the workbook unpacks to", TableLimits.UnpackedWorkbookBytes >> 20, "MB", "save the sheet as CSV");
        }

        byte[] buffer = new byte[1 << 16];
        var markup = new WorkbookMarkup(stop);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            bool isXml = Path.GetExtension(entry.Name).ToLowerInvariant() is ".xml" or ".rels";
            Verify(entry, isXml, buffer, stop);
            if (isXml)
            {
                using Stream part = entry.Open();
                markup.Inspect(entry.Name, part);
            }
        }

        return markup;
    }

    public static TableException Damaged(string detail = "") =>
        new(TableFault.Unreadable, $"the workbook is damaged{detail}", "open it in a spreadsheet program and save it again");

    // Unpacking verifies nothing, and would pass on a changed digit or a part cut short.
    private static void Verify(ZipArchiveEntry entry, bool isXml, byte[] buffer, CancellationToken stop)
    {
        using Stream part = entry.Open();
        uint checksum = uint.MaxValue;
        long length = 0, lastTag = 0;
        while (length <= entry.Length && part.Read(buffer) is > 0 and var count)
        {
            stop.ThrowIfCancellationRequested();
            checksum = Accumulate(checksum, buffer.AsSpan(0, count));
            lastTag = buffer.AsSpan(0, count).LastIndexOf((byte)'<') is >= 0 and var tag ? length + tag : lastTag;
            length += count;
            if (isXml && length - lastTag > MostBytesBetweenTags)
            {
                throw TableException.PastLimit("a text in the workbook has", MostBytesBetweenTags >> 20, "MB");
            }
        }

        if (length != entry.Length || ~checksum != entry.Crc32)
        {
            throw Damaged($": its part {CellText.Quote(entry.FullName)} does not have the stated size and checksum");
        }
    }

    // The CRC-32 of the zip format.
    private static uint Accumulate(uint checksum, ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            checksum = ChecksumTable[(byte)(checksum ^ next)] ^ (checksum >> 8);
        }

        return checksum;
    }

    private static uint ChecksumOfByte(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (bits, _) => (bits >> 1) ^ ((bits & 1) * 0xEDB88320));
}
