using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Enumeration;
using System.Text;
using System.Text.RegularExpressions;

namespace DombiFre.Tables;

/// <summary>The formats that are known by their content but not read. Each refusal names one, and how to convert it.</summary>
internal static partial class ForeignFormats
{
    private const string FromMatlab =
        "in MATLAB or Octave, `load` it and write the matrix with `dlmwrite('A.csv', full(A), 'precision', 17)`";

    private const string FromSpreadsheet = "open it in a spreadsheet program, and save it as xlsx or CSV";
    private const string FromDocument = "copy the table into a spreadsheet, and save that as xlsx or CSV";
    private const string Unpack = "unpack it, and load the table inside";

    /// <summary>The refusal of a binary format, or null if the file starts as none of them does.</summary>
    public static TableException? OfBinary(ReadOnlySpan<byte> start)
    {
        // One character for each byte.
        string bytes = Encoding.Latin1.GetString(start);
        bool Has(params string[] marks) => marks.Any(mark => bytes.StartsWith(mark, StringComparison.Ordinal));

        return Has("MATLAB 5.0 MAT-file", "MATLAB 7.3 MAT-file", "MATLAB 7.0 MAT-file") || IsMatlab4(start)
                ? Refusal("a MATLAB .mat file", FromMatlab)
            : Has("Octave-1-") ? Refusal("an Octave binary file", FromMatlab)
            : Has("\u0093NUMPY") ? Refusal("a NumPy .npy file", FromNumPy("numpy.load(file)"))
            : Has("\u0089HDF\r\n") ? Refusal("an HDF5 file", FromNumPy("h5py.File(file)[\"A\"]"))
            : Has("CDF\u0001", "CDF\u0002", "CDF\u0005") ? Refusal("a NetCDF file", FromNumPy("netCDF4.Dataset(file)[\"A\"][:]"))
            : start is [0x80, >= 2 and <= 5, ..] ? Refusal("a Python pickle", FromNumPy("pandas.read_pickle(file)"))
            : Has("PAR1\u0015") ? Refusal("a Parquet file", FromPandas("read_parquet"))
            : Has("ARROW1\0", "FEA1\0") ? Refusal("an Arrow or Feather file", FromPandas("read_feather"))
            : Has("<stata_dta>") ? Refusal("a Stata .dta file", FromPandas("read_stata"))
            : Has("$FL2@(#)", "$FL3@(#)") ? Refusal("an SPSS .sav file", FromPandas("read_spss"))
            : Has(new string('\0', 12) + "\u00C2\u00EA\u0081`") ? Refusal("a SAS data set", FromPandas("read_sas"))
            : Has("SQLite format 3\0")
                ? Refusal("an SQLite database", "write a table with `sqlite3 -csv -header FILE \"select * from A\" > A.csv`")
            : Has("\u00D0\u00CF\u0011\u00E0")
                ? Refusal("an old xls workbook, or one with a password", "save it as xlsx without a password, or as CSV")
            : Has("%PDF-") ? Refusal("a PDF document", FromDocument)
            : Has("{\\rtf") ? Refusal("an RTF document", FromDocument)
            : Has("\u0089PNG", "\u00FF\u00D8\u00FF", "GIF87a", "GIF89a", "II*\0", "MM\0*")
                ? Refusal("a picture", "type its table into a spreadsheet, and save that as xlsx or CSV")
            : Has("\u001F\u008B") ? OfR(Gunzipped(start)) ?? Refusal("a gzip file", Unpack)
            : Has("\u00FD7zXZ\0", "(\u00B5/\u00FD", "7z\u00BC\u00AF", "Rar!\u001A") || Bzip2OrTar().IsMatch(bytes)
                ? Refusal("a compressed file or an archive", Unpack)
            : OfR(bytes);
    }

    /// <summary>The refusal of a text that would pass for a table but is none, or null if it does not start as one.</summary>
    public static TableException? OfLookalike(string start) => MatrixMarket().IsMatch(start)
        ? Refusal("a Matrix Market file", FromNumPy("scipy.sparse.coo_array(scipy.io.mmread(file)).toarray()"))
        : null;

    /// <summary>A better refusal for a text that could not be read as a table, or null if there is none.</summary>
    public static TableException? OfUnreadText(string start) =>
        Markup().IsMatch(start) ? Refusal("an XML or HTML file", FromSpreadsheet)
        : Json().IsMatch(start) ? Refusal("a JSON file", FromPandas("read_json"))
        : null;

    /// <summary>The refusal of a zip archive, or null if it holds an xlsx workbook.</summary>
    public static TableException? OfZip(IReadOnlyCollection<ZipArchiveEntry> entries)
    {
        bool Has(string pattern) => entries.Any(
            entry => FileSystemName.MatchesSimpleExpression(pattern, entry.FullName.Replace('\\', '/')));

        // ExcelDataReader would take an xlsb, but drops cells of some kinds.
        return Has("*workbook.bin") ? Refusal("a binary xlsb workbook", "save it as xlsx, or as CSV")
            : Has("workbook*.xml") || Has("*/workbook*.xml") ? null
            : Has("mimetype") && Has("content.xml") ? Refusal("an OpenDocument file, such as .ods", FromSpreadsheet)
            : Has("*.npy") ? Refusal("a NumPy .npz archive", FromNumPy("numpy.load(file)[\"A\"]"))
            : Has("word/*") || Has("ppt/*") ? Refusal("a Word or PowerPoint document", FromDocument)
            : Has("Index/*.iwa") ? Refusal("an Apple Numbers document", "export it from Numbers as xlsx or CSV")
            : Refusal("a zip archive, but not an xlsx workbook", Unpack);
    }

    private static TableException? OfR(string bytes) =>
        RData().IsMatch(bytes) ? Refusal("an R .RData file", "in R, `load` it and then run `write.csv(A, \"A.csv\")`")
        : Rds().IsMatch(bytes) ? Refusal("an R .rds file", "in R, convert it with `write.csv(readRDS(file), \"A.csv\")`")
        : null;

    private static TableException Refusal(string format, string help) => new(TableFault.Unreadable, $"this is {format}", help);

    private static string FromNumPy(string array) =>
        $"in Python, convert it with `numpy.savetxt(\"A.csv\", {array}, delimiter=\",\")`";

    private static string FromPandas(string reader) => $"in Python, convert it with `pandas.{reader}(file).to_csv(\"A.csv\")`";

    /// <summary>
    /// Version 4 has no signature. It starts with five integers, in either byte order: a type below 5000, the rows, the columns,
    /// 0 or 1 for an imaginary part, and the length of the name that follows them, with its closing zero.
    /// </summary>
    private static bool IsMatlab4(ReadOnlySpan<byte> start)
    {
        if (start.Length < 22)
        {
            return false;
        }

        bool isBigEndian = start[16] == 0;
        uint Field(ReadOnlySpan<byte> at) =>
            isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(at) : BinaryPrimitives.ReadUInt32LittleEndian(at);
        return Field(start) < 5000 && Field(start[12..]) <= 1 && char.IsAsciiLetter((char)start[20])
            && Field(start[16..]) == start[20..].IndexOf((byte)0) + 1;
    }

    /// <summary>The first bytes inside a gzip file, one character for each.</summary>
    private static string Gunzipped(ReadOnlySpan<byte> start)
    {
        try
        {
            using var inside = new GZipStream(new MemoryStream(start.ToArray()), CompressionMode.Decompress);
            byte[] bytes = new byte[32];
            return Encoding.Latin1.GetString(bytes, 0, inside.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }

    [GeneratedRegex(@"^(BZh[1-9]1AY&SY|.{257}ustar(  )?\0)", RegexOptions.Singleline)]
    private static partial Regex Bzip2OrTar();

    // Files with a single % circulate, as printf turns the two into one.
    [GeneratedRegex(@"^\s*%%?MatrixMarket", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixMarket();

    [GeneratedRegex(@"^\s*<(\?xml|!doctype html|html|table(>|\s+\w+=))", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    // An object, or a list of objects. A list of numbers needs only its brackets removed, which the reader's error says.
    [GeneratedRegex("""^\s*(\[\s*)?\{\s*"[^"]*"\s*:""")]
    private static partial Regex Json();

    [GeneratedRegex(@"^RD[XA][23]\r?\n[XA]\r?\n")]
    private static partial Regex RData();

    // As text, it is a column of numbers: the format's version, R's, and the oldest R that reads it, 2.3.0 or 3.5.0.
    [GeneratedRegex(@"^(X\n\0\0\0[\x02\x03]|A\r?\n[23]\r?\n\d+\r?\n(131840|197888)\r?\n)")]
    private static partial Regex Rds();
}
