namespace DombiFre.Tables;

/// <summary>The sizes past which a data file is refused. The manual states the same figures.</summary>
public static class TableLimits
{
    public const long DataFileBytes = 2L << 30;
    public const long UnpackedWorkbookBytes = 512L << 20;
    public const int MatrixSide = 1_000_000;
    public const int MatrixEntries = 100_000_000;

    /// <summary>How deep a workbook's XML may go.</summary>
    public const int Nesting = 100;

    /// <exception cref="TableException">No table has that many bytes.</exception>
    public static void CheckFileLength(long length)
    {
        if (length == 0)
        {
            throw new TableException(TableFault.Unreadable, "the file is empty, or is a device or a pipe");
        }

        if (length > DataFileBytes)
        {
            throw TableException.PastLimit("the file has", DataFileBytes >> 20, "MB");
        }
    }

    internal static void Check(long height, long width)
    {
        if (Math.Max(height, width) > MatrixSide)
        {
            throw TableException.PastLimit("the table has", MatrixSide, height > width ? "rows" : "columns");
        }

        if (height * width > MatrixEntries)
        {
            throw TableException.PastLimit("the table has", MatrixEntries, "entries");
        }
    }
}
