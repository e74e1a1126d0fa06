using System.Text;
using DombiFre.Tables.Layouts;
using ExcelDataReader;

namespace DombiFre.Tables.Workbooks;

/// <summary>Finds the wanted sheet of an xlsx workbook and reads it.</summary>
internal sealed class Workbook(IExcelDataReader reader, WorkbookMarkup markup, TableOptions options, CancellationToken stop)
{
    private bool IsVisible => reader.VisibleState is not ("hidden" or "veryhidden");

    public static Table Read(Stream file, TableOptions options, CancellationToken stop)
    {
        WorkbookMarkup? markup = null;
        try
        {
            markup = WorkbookArchive.Inspect(file, stop);

            // ExcelDataReader asks for Windows-1252 whatever the format.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            file.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(file, new() { LeaveOpen = true });
            var workbook = new Workbook(reader, markup, options, stop);
            return options.Sheet is { } name ? TableBuilder.Build(workbook.Named(name)) : workbook.ReadFirst();
        }
        catch (TableException error)
            when (error is { Fault: TableFault.BadShape, Remedies: [] } && markup?.HasFormulaWithoutResult == true)
        {
            throw new TableException(
                error.Fault, $"{error.Message}, and formulas have no saved results", SheetRows.CalculateHelp);
        }
        catch (Exception error) when (error is not (TableException or OperationCanceledException or OutOfMemoryException))
        {
            // ExcelDataReader lets through whatever a damaged part causes, from XmlException to NullReferenceException.
            throw WorkbookArchive.Damaged();
        }
    }

    // The first sheet may be only a cover, so its table or its error comes with the name of the next sheet.
    private Table ReadFirst()
    {
        SheetRows rows = FirstFilled();
        string name = CellText.Quote(reader.Name);
        try
        {
            Table table = TableBuilder.Build(rows);
            return AdviceOnNextSheet() is { } help
                ? table with { Warnings = [new($"of several sheets, the first ({name}) was read", help), .. table.Warnings] }
                : table;
        }
        catch (TableException error) when (error.Fault == TableFault.BadShape)
        {
            throw new TableException(error.Fault, $"on sheet {name}, {error.Message}", AdviceOnNextSheet() ?? error.Help)
            {
                Remedies = error.Remedies,
            };
        }
    }

    private string? AdviceOnNextSheet()
    {
        while (reader.NextResult())
        {
            if (IsVisible && reader.FieldCount > 0)
            {
                return $"give load the sheet's name after the file's; the next is {CellText.Quote(reader.Name)}";
            }
        }

        return null;
    }

    private SheetRows FirstFilled()
    {
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
            if (IsVisible && new SheetRows(reader, markup, options, stop) is var rows
                && (options.Range == CellRange.All ? rows.HasCells() : reader.FieldCount > 0))
            {
                return rows;
            }
        }
        while (reader.NextResult());

        throw new TableException(TableFault.BadShape, "every visible sheet is empty", Listing(names));
    }

    private SheetRows Named(string sheet)
    {
        var names = new List<string>();
        do
        {
            // Excel itself ignores case in the names of sheets.
            if (string.Equals(reader.Name, sheet, StringComparison.OrdinalIgnoreCase))
            {
                return new SheetRows(reader, markup, options, stop);
            }

            names.Add(reader.Name);
        }
        while (reader.NextResult());

        throw new TableException(TableFault.Unreadable, $"there is no sheet named {CellText.Quote(sheet)}", Listing(names));
    }

    private static string Listing(List<string> names) => $"the sheets are {CellText.List(names)}";
}
