using System.Text.RegularExpressions;
using DombiFre.Tables.Encodings;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace DombiFre.Tables.Writing;

/// <summary>Writes an xlsx workbook, a row at a time. A table too large for one worksheet continues on the next.</summary>
public sealed partial class WorkbookWriter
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

    /// <summary>The library has only asynchronous methods. On a synchronous stream, they end before they return.</summary>
    public static void Write(Stream stream, IEnumerable<Sheet> sheets) =>
        WriteAsync(new SynchronousStream(stream), sheets).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<Sheet> sheets)
    {
        // Some readers, such as exceljs, need each cell's address, although the standard does not.
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, PreserveStringWhitespace = true };
        await using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, options);
        var writer = new WorkbookWriter(workbook);
        foreach (Sheet panel in sheets.SelectMany(Panels))
        {
            await writer.AddAsync(panel);
        }

        await workbook.FinishAsync();
    }

    /// <summary>Each repeats the first column, which says what the rows are.</summary>
    private static IEnumerable<Sheet> Panels(Sheet sheet) => sheet.Headings.Count <= MostColumns
        ? [sheet]
        : Enumerable.Range(1, sheet.Headings.Count - 1).Chunk(MostColumns - 1).Select(columns => new Sheet(
            sheet.Name,
            [sheet.Headings[0], .. columns.Select(column => sheet.Headings[column])],
            sheet.Rows.Select(row => columns.Select(column => row[column]).Prepend(row[0]).ToArray())));

    private static string Literal(string text) =>
        LooksEscaped.Replace(
            text.Length <= LongestText ? text : text[..TextCut.PrefixLength(text, LongestText - 1)] + '…', "_x005F_");

    private static DataCell CellOf(SheetCell cell) => cell.Text is { } text ? new(Literal(text)) : new(cell.Number);

    private async Task AddAsync(Sheet sheet)
    {
        await StartAsync(sheet);
        int written = 1;
        foreach (SheetCell[] row in sheet.Rows)
        {
            if (written++ == MostRows)
            {
                await StartAsync(sheet);
                written = 2;
            }

            await workbook.AddRowAsync(Array.ConvertAll(row, CellOf));
        }
    }

    private async Task StartAsync(Sheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        SheetCell[][] first = [.. sheet.Rows.Take(RowsMeasured)];
        foreach ((int column, string heading) in sheet.Headings.Index())
        {
            int longest = first.Select(row => row[column].Text?.Length ?? 0).Append(heading.Length).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + 2, NarrowestColumn, WidestColumn);
        }

        int uses = namesUsed[sheet.Name] = namesUsed.GetValueOrDefault(sheet.Name) + 1;
        await workbook.StartWorksheetAsync(uses == 1 ? sheet.Name : $"{sheet.Name} {uses}", options);
        await workbook.AddRowAsync(sheet.Headings.Select(heading => new StyledCell(Literal(heading), bold)).ToArray());
    }
}
