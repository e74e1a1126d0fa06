using System.Globalization;
using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Warns of labels and gaps which suggest that a finished table was meant to be read another way.</summary>
internal sealed class AmbiguityCheck(RowSource source, Layout layout, List<string> rowLabels, List<RowPlace> rows)
{
    private TableOptions Options => source.Options;

    /// <param name="lastRowIsBare">Whether the last row had only its label, and took the value for empty cells.</param>
    public void Report(bool lastRowIsBare)
    {
        NumbersAsRowLabels();
        CommentAsRow();
        if (layout.Right - layout.Left == 1 && !layout.IsChosen)
        {
            GapInColumn();
        }
        else if (!Options.Range.HasLastRow)
        {
            TwoBlocks();
        }

        if (lastRowIsBare && !Options.Range.HasLastRow && rows.Count > 1)
        {
            NoteAsRow();
        }

        if (Options.Empty is not null)
        {
            EmptyMargins();
        }

        Question(rowLabels, "row");
        Question(layout.ColumnLabels ?? [], "column");
    }

    private static bool IsNumber(string label) => !double.IsNaN(CellText.Parse(label));

    private static bool IsFraction(string word) => CellText.Parse(word) % 1 is > 0 or < 0;

    private static bool IsIsoDate(string label) =>
        DateOnly.TryParseExact(label.Split(' ')[0], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    private void Question(IReadOnlyList<string> labels, string kind)
    {
        EntryAsLabel(labels, kind);
        RepeatedLabel(labels, kind);
        Totals(labels, kind);
    }

    private void NumbersAsRowLabels()
    {
        // As pandas and R number their rows.
        bool CountsFrom(int first) =>
            rowLabels.Index().All(label => label.Item == (first + label.Index).ToString(CultureInfo.InvariantCulture));

        if (rowLabels.FindIndex(IsNumber) is >= 0 and var at && !layout.HasCertainLabels
            && !(layout.HasEmptyCorner && (CountsFrom(0) || CountsFrom(1))))
        {
            source.Warn(
                $"the numbers in column {layout.Left + 1}, from row {rows[at].Number}, were read as row labels, not as entries",
                "if they are labels, leave them out or use names; if they are entries, remove the header");
        }
    }

    private void CommentAsRow()
    {
        int at = rowLabels.FindIndex(label => label is ['#', not ' ', ..]);
        if (at >= 0 && rowLabels.Exists(label => label[0] != '#'))
        {
            source.Warn($"row {rows[at].Number} was read as data, though it starts with #", "a comment has a space after its #");
        }
    }

    // In a single column an empty row and an empty cell look the same. Evenly spaced rows are only double spacing.
    private void GapInColumn()
    {
        int gap = Enumerable.Range(1, rows.Count - 1).FirstOrDefault(i => rows[i].Number > rows[i - 1].Number + 1);
        if (gap > 0 && (rows.Count < 4 || rows.Index().Any(row => row.Item.Number != rows[0].Number + (2 * row.Index))))
        {
            source.Warn(
                $"row {rows[gap - 1].Number + 1} has no number and was skipped",
                "if an entry is missing there, fill it in; if not, remove the row",
                rows[gap].EmptyRowsAbove > 0 ? [new Remedy("if an empty cell means 0", Options with { Empty = 0 })] : []);
        }
    }

    private void TwoBlocks()
    {
        int gap = rows.FindIndex(1, row => row.EmptyRowsAbove > 0);
        bool isEven = rows.Skip(layout.Header is null ? 1 : 0).All(row => row.EmptyRowsAbove == rows[^1].EmptyRowsAbove);
        if (gap > 0 && !(isEven && source.MayBeDoubleSpaced))
        {
            source.Warn(
                $"the rows from {rows[gap].Number} on were joined to those above, across an empty row",
                "if they are one table, remove the empty row",
                Options.UpTo(rows[gap - 1].Number, layout.Right));
        }
    }

    private void NoteAsRow() => source.Warn(
        $"row {rows[^1].Number} holds only {CellText.Quote(rowLabels[^1])}, and was read as a row of empty cells",
        help: null,
        Options.UpTo(rows[^1].Number, layout.Right) with { Purpose = "if it is one" },
        Options.UpTo(rows[^2].Number, layout.Right) with { Purpose = "if it is a note" });

    // Where no label marks a side of the table, an empty row or column there may be part of it.
    private void EmptyMargins()
    {
        TableRow first = layout.Body[0];
        bool hasRows = layout.LabelColumn is null && !Options.Range.HasLastRow
            && (source.EmptyCellRowsBelow > 0 || (layout.Header is null && first.EmptyRowsAbove > first.BlankLinesAbove));
        bool hasColumns = layout.Header is null && !Options.Range.HasLastColumn
            && ((layout.Left > 0 && layout.LabelColumn is null) || first.Count > layout.Right);
        if (hasRows || hasColumns)
        {
            var read = new CellRange(layout.Header?.Number ?? rows[0].Number, rows[^1].Number, layout.Left, layout.Right);
            source.Warn(
                $"the empty {(hasRows ? "rows" : "columns")} around {read} were skipped",
                "if they are part of the table, give its whole range",
                new Remedy("if not", Options with { Range = read }));
        }
    }

    // A vector whose first entry has a word in it, such as "5 kg" or "about 0.5", looks like a vector with a name.
    private void EntryAsLabel(IReadOnlyList<string> labels, string kind)
    {
        bool isLabelledBothWays = rowLabels.Count > 0 && layout.ColumnLabels is not null;
        if (labels is [var only] && !layout.IsChosen && !IsNumber(only) && !(isLabelledBothWays && IsIsoDate(only))
            && (char.IsDigit(only[0]) || only.Split(' ').Any(IsFraction)))
        {
            source.Warn($"{CellText.Quote(only)} was read as a {kind} label, not as an entry", "write entries as plain numbers");
        }
    }

    // In aligned text, "pump 1" and "pump 2" split into a repeated label and a column of entries.
    private void RepeatedLabel(IReadOnlyList<string> labels, string kind)
    {
        var seen = new HashSet<string>();
        if (labels.FirstOrDefault(label => !seen.Add(label)) is { } repeated)
        {
            source.Warn(
                $"more than one {kind} has the label {CellText.Quote(repeated)}",
                "give each its own name; in aligned text, put a name with spaces in quotes");
        }
    }

    private void Totals(IReadOnlyList<string> labels, string kind)
    {
        if (labels is [_, .., var last] && !(layout.IsChosen && kind == "column")
            && last.ToLowerInvariant().TrimEnd(':') is "total" or "totals" or "grand total" or "sum")
        {
            Remedy without = kind == "row"
                ? Options.UpTo(rows[^2].Number, layout.Right) with { Purpose = "to leave it out" }
                : Options.Between(layout.Left, layout.Right - 1, "to leave it out");
            source.Warn(
                $"the {kind} {CellText.Quote(last)} was read as entries", "if it holds totals, it does not belong", without);
        }
    }
}
