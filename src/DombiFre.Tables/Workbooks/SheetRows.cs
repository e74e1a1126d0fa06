using System.Globalization;
using DombiFre.Tables.Delimited;
using DombiFre.Tables.Rows;
using ExcelDataReader;

namespace DombiFre.Tables.Workbooks;

/// <summary>The rows of a workbook reader's current sheet.</summary>
internal sealed class SheetRows : RowSource
{
    // The size of Excel's grid.
    public const int MostRows = 1 << 20, MostColumns = 1 << 14;

    public const string CalculateHelp = "to calculate its formulas, open the workbook in a spreadsheet program and save it again";

    private readonly IExcelDataReader reader;
    private readonly SheetMarkup markup;
    private readonly ExcelDataReader.CellRange[] merged;
    private readonly int height, width;
    private int number;
    private bool rowIsWaiting, isPastReader, hasWarnedOfFormulas;

    public SheetRows(IExcelDataReader reader, WorkbookMarkup workbook, TableOptions options, CancellationToken stop)
        : base(options, separator: null, stop)
    {
        (this.reader, markup, merged) = (reader, workbook.Of(reader.Name), reader.MergeCells ?? []);
        Place = PlaceOn(reader.Name);
        (height, width) = markup.Cells.Aggregate(
            (Rows: reader.RowCount, Columns: reader.FieldCount),
            (size, cell) => (Math.Max(size.Rows, cell.Row), Math.Max(size.Columns, cell.Column + 1)));
        if (height > MostRows || width > MostColumns)
        {
            throw WorkbookArchive.Damaged();
        }

        // The reader visits every cell of the rectangle, however few of them are filled.
        if ((long)Math.Min(height, options.Range.LastRow) * width > TableLimits.MatrixEntries)
        {
            throw TableException.PastLimit(
                $"the sheet reaches to {Place(height, width - 1)}, and so has",
                TableLimits.MatrixEntries,
                "cells",
                "delete the rows and columns beyond the table");
        }
    }

    public override bool MayBeDoubleSpaced => false;

    public bool HasCells() => rowIsWaiting = MoveNext();

    public override bool MoveNext()
    {
        if (rowIsWaiting)
        {
            rowIsWaiting = false;
            return true;
        }

        CellRange range = Options.Range;
        while (width > 0 && number < Math.Min(height, range.LastRow))
        {
            Stop.ThrowIfCancellationRequested();
            isPastReader = isPastReader || !reader.Read();
            if (++number < range.FirstRow)
            {
                continue;
            }

            Span<double> numbers = Row.Begin(number, Math.Min(width, range.Right));
            for (int column = 0; column < numbers.Length; column++)
            {
                numbers[column] = column < range.Left ? double.NaN : Cell(column);
            }

            Row.Finish(numbers.Length);
            if (!(Row.HasOneCell && Row.IsText(Row.Start) && TextSample.IsComment(Row.Text(Row.Start))) && Accept(hasCells: true))
            {
                return true;
            }
        }

        return false;
    }

    public override TableException? HiddenContent(int row, int column)
    {
        if (markup.Formulas.ContainsKey((row, column)))
        {
            return new TableException(
                TableFault.BadCell, $"{Place(row, column)} holds a formula with no saved result", CalculateHelp);
        }

        // The reader counts rows from 0 here.
        return Array.Exists(merged, cells => row > cells.FromRow && row <= cells.ToRow + 1
            && column >= cells.FromColumn && column <= cells.ToColumn && (row - 1, column) != (cells.FromRow, cells.FromColumn))
            ? new TableException(
                TableFault.BadCell, $"{Place(row, column)} is part of a merged cell", "unmerge it, and fill in each cell")
            : null;
    }

    private static Func<int, int, string> PlaceOn(string sheet) =>
        (row, column) => $"row {row}, column {column + 1} ({CellRange.Letters(column)}{row} on sheet {CellText.Quote(sheet)})";

    /// <summary>A date or time in ISO 8601, with no more parts than it needs.</summary>
    private static TextCell Moment(DateTime moment)
    {
        // A workbook stores a fraction of a day, so 08:00 can come back a millisecond short.
        long seconds = Math.Min(moment.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond;
        moment = new DateTime(seconds * TimeSpan.TicksPerSecond, DateTimeKind.Unspecified);
        string time = moment.Second == 0 ? "HH:mm" : "HH:mm:ss";
        (string format, string kind) = moment.Year < 1900 ? (time, "a time")
            : moment.TimeOfDay == TimeSpan.Zero ? ("yyyy-MM-dd", "a date")
            : ($"yyyy-MM-dd {time}", "a date");
        return new TextCell(moment.ToString(format, CultureInfo.InvariantCulture), kind) { IsMoment = true };
    }

    private double Cell(int column)
    {
        if (markup.Errors.TryGetValue((number, column), out string? code))
        {
            return Row.AddText(column, new TextCell(code) { IsFault = true });
        }

        if (markup.Formulas.TryGetValue((number, column), out SavedResult result))
        {
            if (result == SavedResult.EmptyText)
            {
                return Row.AddText(column, new TextCell("no saved result", "a formula") { Help = CalculateHelp });
            }

            WarnOfFormula(column, result);
        }

        return (isPastReader || column >= reader.FieldCount ? null : reader.GetValue(column)) switch
        {
            double value when double.IsFinite(value) => value,
            string text => ReadCell(column, text, isMarkedAsText: true),
            null => double.NaN,
            double value => Row.AddText(column, new TextCell(value.ToString(CultureInfo.InvariantCulture))),
            bool truth => Row.AddText(column, new TextCell(truth ? "TRUE" : "FALSE", "a truth value")),
            DateTime moment => Row.AddText(column, Moment(moment)),
            var span => Row.AddText(
                column, new(string.Create(CultureInfo.InvariantCulture, $"{span}"), "a time") { IsMoment = true }),
        };
    }

    private void WarnOfFormula(int column, SavedResult result)
    {
        if (!hasWarnedOfFormulas)
        {
            hasWarnedOfFormulas = true;
            string reading = result == SavedResult.Zero ? "the 0 that its writer saved in place of a result" : "an empty cell";
            Warn(
                $"the workbook's formulas were never calculated, so {Place(number, column)} was read as {reading}",
                CalculateHelp);
        }
    }
}
