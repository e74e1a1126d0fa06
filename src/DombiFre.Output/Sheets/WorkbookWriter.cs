using System.Text.RegularExpressions;
using DombiFre.Lang.Results;
using DombiFre.Tables.Encodings;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = DombiFre.Lang.Results.Cell;

namespace DombiFre.Output.Sheets;

/// <summary>Writes an xlsx workbook, a row at a time. A table too large for one worksheet continues on the next.</summary>
internal sealed partial class WorkbookWriter
{
    // Excel's own limits.
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int LongestText = 32_767;

    private const int NarrowestColumn = 11;
    private const int WidestColumn = 50;
    private const int RowsMeasured = 100;

    private readonly Dictionary<string, int> namesUsed = [];
    private readonly Spreadsheet workbook;
    private readonly StyleId bold;

    private WorkbookWriter(Spreadsheet workbook)
    {
        this.workbook = workbook;
        bold = workbook.AddStyle(new Style { Font = { Bold = true } });
    }

    /// <summary>Text that Excel would read as the escape of a character.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LooksEscaped { get; }

    public static void Write(Stream stream, IReadOnlyList<Result> results, NumberStyle style) => Write(
        stream, ResultSheets.Groups(results).Select(group => (ResultSheets.NameOf(group), ResultSheets.Stack(group, style))));

    /// <summary>The library has only asynchronous methods. On a synchronous stream, they end before they return.</summary>
    public static void Write(Stream stream, IEnumerable<(string Name, DataTable Table)> sheets) =>
        WriteAsync(new SynchronousStream(stream), sheets).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<(string Name, DataTable Table)> sheets)
    {
        // Some readers, such as exceljs, need each cell's address, although the standard does not.
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, PreserveStringWhitespace = true };
        await using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, options);
        var writer = new WorkbookWriter(workbook);
        foreach ((string name, DataTable table) in sheets)
        {
            foreach (DataTable panel in Panels(table))
            {
                await writer.AddAsync(name, panel);
            }
        }

        await workbook.FinishAsync();
    }

    /// <summary>Each repeats the first column, which says what the rows are.</summary>
    private static IEnumerable<DataTable> Panels(DataTable table) => table.Columns.Count <= MostColumns
        ? [table]
        : Enumerable.Range(1, table.Columns.Count - 1).Chunk(MostColumns - 1).Select(others => table.WithColumns([0, .. others]));

    private static string Literal(string text) => LooksEscaped.Replace(
        text.Length <= LongestText ? text : text[..TextCut.PrefixLength(text, LongestText - 1)] + '…', "_x005F_");

    /// <summary>No spreadsheet holds an infinity, so that is an empty cell. Adding 0 turns -0 into 0.</summary>
    private static DataCell CellOf(Cell cell) => cell.Text is [_, ..] text
        ? new(Literal(PlainText.Safe(text)))
        : new(cell.Number is { } number && double.IsFinite(number) ? number + 0 : (double?)null);

    private async Task AddAsync(string name, DataTable table)
    {
        await StartAsync(name, table);
        int written = 1;
        foreach (Cell[] row in table.Rows)
        {
            if (written++ == MostRows)
            {
                await StartAsync(name, table);
                written = 2;
            }

            await workbook.AddRowAsync(Array.ConvertAll(row, CellOf));
        }
    }

    private async Task StartAsync(string name, DataTable table)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        string[] headings = [.. table.Columns.Select(column => PlainText.Safe(column.Heading))];
        Cell[][] first = [.. table.Rows.Take(RowsMeasured)];
        foreach ((int column, string heading) in headings.Index())
        {
            int longest = first.Select(row => row[column].Text?.Length ?? 0).Append(heading.Length).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + 2, NarrowestColumn, WidestColumn);
        }

        int uses = namesUsed[name] = namesUsed.GetValueOrDefault(name) + 1;
        await workbook.StartWorksheetAsync(uses == 1 ? name : $"{name} {uses}", options);
        await workbook.AddRowAsync(Array.ConvertAll(headings, heading => new StyledCell(Literal(heading), bold)));
    }
}
