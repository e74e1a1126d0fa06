using System.Buffers;
using System.Text;
using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Sheets;

/// <summary>Writes comma-separated values, quoted as in RFC 4180, with every digit of their numbers.</summary>
public static class CsvWriter
{
    // Also what other dialects take for a separator or a comment.
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",\"\r\n;\t#");

    /// <summary>One table: the last that a solver command gave, or else the last value shown, or the last result.</summary>
    public static void Write(Stream stream, IReadOnlyList<Result> results, NumberStyle style)
    {
        static int Preference(Result[] group) => group[0] switch
        {
            ExpectResult => 0,
            Explanation or SourceResult => 1,
            ValueResult => 2,
            _ => 3,
        };

        Write(stream, ResultSheets.Stack(ResultSheets.Groups(results).OrderBy(Preference).Last(), style));
    }

    public static void Write(Stream stream, DataTable table)
    {
        IEnumerable<Cell[]> rows = table.Rows.Prepend([.. table.Columns.Select(column => column.Heading)]);

        // Excel reads UTF-8 as such only after a byte order mark, which some scripts would take for part of the first heading.
        bool needsMark = !rows.All(row => row.All(cell => Ascii.IsValid(cell.Text)));
        using var output = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        output.Write(needsMark ? "\uFEFF" : "");
        foreach (Cell[] row in rows)
        {
            output.WriteLine(string.Join(',', row.Select(Field)));
        }
    }

    /// <summary>No spreadsheet holds an infinity, so that is an empty cell.</summary>
    private static string Field(Cell cell) =>
        cell.Number is { } number && double.IsFinite(number) ? Numeral.Exact(number) : Quote(PlainText.Safe(cell.Text ?? ""));

    /// <summary>A spreadsheet computes even a quoted cell that starts like a formula, unless an apostrophe comes first.</summary>
    private static string Quote(string text)
    {
        string inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        bool needsQuotes = inert.AsSpan().ContainsAny(Quoted) || inert != inert.Trim();
        return needsQuotes ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
