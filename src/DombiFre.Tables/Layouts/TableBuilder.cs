using System.Runtime.InteropServices;
using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Checks each row against the layout, and collects the numbers and labels.</summary>
internal sealed class TableBuilder(RowSource source, Layout layout)
{
    private readonly RowSupply supply = new(layout.Columns.Length, source.Options.Threads);
    private readonly RowFaults faults = new(source, layout);
    private readonly List<double[]> rows = [];
    private readonly List<RowPlace> places = [];
    private readonly List<string> labels = [];
    private bool lastRowIsBare;

    // With labels, a row of empty cells would still have its label.
    private bool FillsEmptyRows => source.Options.Empty is not null && layout.LabelColumn is null;

    public static Table Build(RowSource source)
    {
        Layout layout = LayoutOf(source);
        var builder = new TableBuilder(source, layout);
        layout.Body.ForEach(builder.Add);
        while (source.MoveNext())
        {
            builder.Add(source.Row);
        }

        return builder.Finish();
    }

    /// <summary>Reads through a source and keeps nothing, only to refuse a table that is too large.</summary>
    public static void CheckSize(RowSource source)
    {
        Layout layout = LayoutOf(source);
        for (int height = layout.Body.Count; source.MoveNext();)
        {
            TableLimits.Check(++height, layout.Columns.Length);
        }
    }

    private static Layout LayoutOf(RowSource source) =>
        source.Options.Columns is { } names ? NamedColumns.Find(source, names) : new LayoutFinder(source).Find();

    private void Add(TableRow row)
    {
        int filled = FillsEmptyRows ? EmptyRowsToFill(row) : 0;
        AddEmptyRows(row.Number - filled, filled);
        TableLimits.Check(rows.Count + 1, supply.Width);
        double[] entries = supply.Take();
        lastRowIsBare = false;
        if (!layout.IsChosen && row.Start == layout.Left && row.End == layout.Right && !HasGap(row))
        {
            row.Numbers[layout.Columns[0]..layout.Right].CopyTo(entries);
        }
        else
        {
            Gather(row, entries);
        }

        if (layout.LabelColumn is { } column)
        {
            labels.Add(row.Text(column));
        }

        rows.Add(entries);
        places.Add(new RowPlace(row.Number, row.EmptyRowsAbove - filled));
    }

    // Every cell that is not a number holds the very same NaN, so a vectorised search for its bits finds it.
    private bool HasGap(TableRow row) => MemoryMarshal.Cast<double, long>(row.Numbers[layout.Columns[0]..layout.Right])
        .Contains(BitConverter.DoubleToInt64Bits(double.NaN));

    private void Gather(TableRow row, double[] entries)
    {
        if (!layout.IsChosen && row.End > 0 && (row.Start < layout.Left || row.End > layout.Right))
        {
            throw faults.Outside(row, places);
        }

        if (layout.LabelColumn is { } label && row.IsEmpty(label))
        {
            throw faults.At(row, label, places);
        }

        // A label by itself below an empty row is a note, and in aligned text nothing shows which cell a short row lacks.
        lastRowIsBare = layout.LabelColumn is not null && row.HasOneCell;
        bool mayFill = source.Options.Empty is not null && !(lastRowIsBare && faults.StartsBlock(row));
        for (int i = 0; i < entries.Length; i++)
        {
            int column = layout.Columns[i];
            entries[i] = row.IsNumber(column) ? row.Numbers[column]
                : mayFill && row.IsEmpty(column) && (column < row.Count || !source.IsAligned) ? Fill(row.Number, column)
                : throw faults.At(row, column, places);
        }
    }

    private double Fill(int row, int column) =>
        source.HiddenContent(row, column) is { } fault ? throw fault : source.Options.Empty!.Value;

    private int EmptyRowsToFill(TableRow row)
    {
        CellRange range = source.Options.Range;
        bool isInside = rows.Count > 0 || layout.Header is not null
            || (range.HasLastRow && row.Number - row.EmptyRowsAbove == range.FirstRow);

        // A line with no separator is a row of empty cells only in a single column.
        return !isInside ? 0 : row.EmptyRowsAbove - (layout.Right - layout.Left > 1 ? row.BlankLinesAbove : 0);
    }

    private void AddEmptyRows(int first, int count)
    {
        TableLimits.Check((long)rows.Count + count, supply.Width);
        for (int number = first; number < first + count; number++)
        {
            source.Stop.ThrowIfCancellationRequested();
            rows.Add([.. layout.Columns.Select(column => Fill(number, column))]);
            places.Add(new RowPlace(number, EmptyRowsAbove: 0));
        }
    }

    private Table Finish()
    {
        if (FillsEmptyRows && source.Options.Range is { HasLastRow: true, LastRow: var last })
        {
            AddEmptyRows(places[^1].Number + 1, last - places[^1].Number);
        }

        source.Marks.Check(layout.Columns);
        new AmbiguityCheck(source, layout, labels, places).Report(lastRowIsBare);
        var (place, numbers, columns) = (source.Place, places.ConvertAll(row => row.Number), layout.Columns);
        return new Table(
            [.. rows],
            layout.LabelColumn is null ? null : labels,
            layout.ColumnLabels,
            source.Warnings,
            (row, column) => place(numbers[row], columns[column]));
    }
}
