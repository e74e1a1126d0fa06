using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Says why a row does not fit the table's layout, and which options would read the table.</summary>
internal sealed class RowFaults(RowSource source, Layout layout)
{
    private const string NoteHelp = "a note must start with \"# \"";

    private TableOptions Options => source.Options;

    /// <summary>Whether an empty row sets a row apart from those above, in a table that is not spaced out throughout.</summary>
    public bool StartsBlock(TableRow row) =>
        row.EmptyRowsAbove > 0 && row.Number > layout.Body[0].Number
        && !(layout.Body.Count > 2 && layout.Body.Skip(1).All(other => other.EmptyRowsAbove == row.EmptyRowsAbove));

    public TableException Outside(TableRow row, List<RowPlace> above)
    {
        int stray = row.Start < layout.Left ? row.Start : row.End - 1;
        return new TableException(
            TableFault.BadShape,
            $"{source.Place(row.Number, stray)} holds {CellText.Quote(row.Text(stray))}, "
            + $"outside columns {layout.Left + 1} to {layout.Right}, which the rows above fill")
        {
            Remedies = [FirstBlock(row, above) ?? Options.Between(layout.Left, layout.Right, "to read only those columns")],
        };
    }

    public TableException At(TableRow row, int column, List<RowPlace> above)
    {
        string place = source.Place(row.Number, column);
        Remedy? block = FirstBlock(row, above);
        if (row.Texts.TryGetValue(column, out TextCell? cell))
        {
            string what = cell.Kind is null ? $"{CellText.Quote(cell.Text)}, which is" : $"{cell.Kind} ({cell.Text}),";
            Remedy? remedy = block ?? (IsTextColumn(column) && cell.CanBeLabel ? WithoutTextColumns() : null)
                ?? (IsNote(row, above) && cell.CanBeLabel ? RowsAbove(above[^1].Number, layout.Right) : null);
            return new TableException(
                TableFault.BadCell,
                $"{place} holds {what} {(CellText.Overflows(cell.Text) ? "too large" : "not a number")}",
                cell.Help ?? SpellingAdvice(cell) ?? (cell.CanBeLabel ? LabelAdvice(row, column) : null))
            {
                Remedies = remedy is null ? [] : [remedy],
            };
        }

        if (source.HiddenContent(row.Number, column) is { } hidden)
        {
            return hidden;
        }

        if (above.Count == 0 && layout.Header is { } header && row.Texts.Count > 1 && !layout.Columns.Any(row.IsNumber))
        {
            return new TableException(
                TableFault.BadShape,
                $"row {row.Number} lies below the header in row {header.Number}, but holds no numbers",
                $"a table has one header row; {RowSource.CommentHelp}");
        }

        Remedy[] remedies = [.. new[] { block ?? OtherPart(row, column, above), Zero(row, column, block) }.OfType<Remedy>()];
        if (column == layout.LabelColumn)
        {
            return new TableException(TableFault.BadCell, $"{place} is empty", "give every row a label") { Remedies = remedies };
        }

        if (IsNote(row, above) && block is not null)
        {
            string message = $"row {row.Number} holds {CellText.Quote(row.Text(row.Start))} and no numbers";
            return new TableException(TableFault.BadShape, message, NoteHelp) { Remedies = remedies };
        }

        if (column < row.Count || column == 0)
        {
            return new TableException(TableFault.BadCell, $"{place} is empty") { Remedies = remedies };
        }

        TableRow? full = layout.Body.Find(other => other.End >= layout.Right);
        return new TableException(
            TableFault.BadShape,
            $"row {row.Number} ends after column {row.End}, but {(full is null ? "the header" : $"row {full.Number}")} "
            + $"goes on to column {layout.Right}")
        {
            Remedies = remedies,
        };
    }

    private static bool IsNote(TableRow row, List<RowPlace> above) => above.Count > 0 && row.HasOneCell && row.IsLabel(row.Start);

    private static string? SpellingAdvice(TextCell cell) =>
        cell.Kind is not null ? "type the number again, in a cell formatted as a number"
        : cell.Text.AsSpan().ContainsAny("[]{}") ? "a data file holds the numbers alone, without brackets"
        : cell.Text is "#" || cell.Text.Contains(" #", StringComparison.Ordinal) ? "a comment needs a line of its own"
        : cell.CanBeLabel || !cell.Text.Any(char.IsAsciiDigit) || CellText.IsErrorCode(cell.Text) ? null
        : "write one plain number in each cell, without a unit or thousands separators, and keep to one separator between cells";

    private string? LabelAdvice(TableRow row, int column) =>
        source.IsAligned && column > layout.Left && row.IsLabel(column - 1) && row.IsNumber(row.End - 1)
            ? "a row has one label; in aligned text, put a label with spaces in quotes"
        : (column > layout.Left || layout.IsChosen) && IsTextColumn(column) ? "only the first column may hold text"
        : row.Number == layout.Body[0].Number && layout.ColumnLabels is null
            ? "a header has a name, not a number, above each column, and a title needs an empty row below it"
        : column == layout.Left ? $"{NoteHelp}, and a column of labels needs a name in every row"
        : null;

    private bool IsTextColumn(int column) => !layout.Body.Exists(row => row.IsNumber(column));

    private bool IsNameColumn(int column) =>
        layout.Body.TrueForAll(row => row.IsLabel(column)) && layout.Body.AreDistinctIn(column);

    /// <summary>The rows above the first empty row, if the fault may come from a note or a second table below it.</summary>
    private Remedy? FirstBlock(TableRow row, List<RowPlace> above)
    {
        int next = layout.Body.FindIndex(StartsBlock);
        if (next > 0 && layout.Body[..next] is var block && block.Max(each => each.End) is var end
            && (row.Number < layout.Body[next].Number ? end < layout.Right && row.End == end : StartsBlock(row)))
        {
            return RowsAbove(block[^1].Number, end);
        }

        return StartsBlock(row) ? RowsAbove(above[^1].Number, layout.Right) : null;
    }

    /// <summary>For an empty cell that may lie in a note, in a column of remarks, or between two tables side by side.</summary>
    private Remedy? OtherPart(TableRow row, int column, List<RowPlace> above) =>
        IsNote(row, above) ? RowsAbove(above[^1].Number, layout.Right)
        : column == layout.LabelColumn || !IsTextColumn(column) ? null
        : layout.Body.Exists(other => other.IsLabel(column)) ? WithoutTextColumns()
        : layout.Body.Count > 1 && column > layout.Columns[0] && !layout.IsChosen
            ? Options.Between(layout.Left, column, "to read only the columns before it")
        : null;

    private Remedy? Zero(TableRow row, int column, Remedy? block) =>
        column != layout.LabelColumn && (column < row.Count || !source.IsAligned) && Options.Empty is null
        && !(block is not null && row.HasOneCell) && !layout.Body.Exists(other => other.IsLabel(column))
            ? new Remedy("if an empty cell means 0", Options with { Empty = 0 })
            : null;

    private Remedy RowsAbove(int lastRow, int right) => Options.UpTo(lastRow, Math.Max(right, layout.Header?.End ?? 0));

    private Remedy? WithoutTextColumns()
    {
        const string Purpose = "to read only the columns of numbers";
        int[] kept = [.. Enumerable.Range(0, layout.Columns.Length).Where(i => !IsTextColumn(layout.Columns[i]))];
        if (kept.Length == 0 || source.IsAligned)
        {
            return null;
        }

        (int first, int last) = (layout.Columns[kept[0]], layout.Columns[kept[^1]]);
        bool isOneRun = !layout.IsChosen && last - first + 1 == kept.Length;
        if (layout.ColumnLabels is { } names && names.Distinct().Count() == names.Length
            && (kept.Length <= Layout.MostNamesAdvised || !isOneRun))
        {
            // Naming a column of text first in `columns` makes it the row labels.
            int[] labels = layout.LabelColumn is null && !layout.IsChosen
                ? [.. Enumerable.Range(0, names.Length).Where(i => IsNameColumn(layout.Columns[i])).Take(1)]
                : [];
            return labels is [var label]
                ? new Remedy(
                    $"to take the row labels from {CellText.Quote(names[label])}",
                    Options with { Columns = [.. labels.Concat(kept).Select(i => names[i])] })
                : new Remedy(Purpose, Options with { Columns = [.. kept.Select(i => names[i])] });
        }

        return isOneRun ? Options.Between(first > layout.Left ? first - 1 : first, last + 1, Purpose) : null;
    }
}
