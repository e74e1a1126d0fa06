using System.Buffers;
using System.Globalization;
using System.Text;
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

        // Adding 0 turns -0 into 0.
        DataTable table = ResultSheets.Stack(ResultSheets.Groups(results).OrderBy(Preference).Last(), style);
        Write(stream, table, number => (number + 0).ToString(CultureInfo.InvariantCulture));
    }

    /// <param name="stream">Where it goes.</param>
    /// <param name="table">An infinity in it is an empty cell, since no spreadsheet holds one.</param>
    /// <param name="spell">Writes a number with every digit.</param>
    /// <param name="alwaysQuoted">The columns whose text is quoted even where that is not needed.</param>
    public static void Write(Stream stream, DataTable table, Func<double, string> spell, params string[] alwaysQuoted)
    {
        string[] headings = [.. table.Columns.Select(column => column.Heading)];
        string Field(Cell cell, int column) => cell.Text is [_, ..] text ? Quote(text, alwaysQuoted.Contains(headings[column]))
            : cell.Number is { } number && double.IsFinite(number) ? spell(number)
            : "";

        // Excel reads UTF-8 as such only after a byte order mark, which some scripts would take for part of the first heading.
        bool needsMark = !table.Rows.Prepend([.. headings]).All(row => row.All(cell => Ascii.IsValid(cell.Text)));
        using var output = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        output.Write(needsMark ? "\uFEFF" : "");
        output.WriteLine(string.Join(',', headings.Select(heading => Quote(heading, always: false))));
        foreach (Cell[] row in table.Rows)
        {
            output.WriteLine(string.Join(',', row.Select(Field)));
        }
    }

    /// <summary>A spreadsheet computes even a quoted cell that starts like a formula, unless an apostrophe comes first.</summary>
    private static string Quote(string text, bool always)
    {
        text = PlainText.Safe(text);
        string inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        bool needsQuotes = always || inert.AsSpan().ContainsAny(Quoted) || inert != inert.Trim();
        return needsQuotes ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
