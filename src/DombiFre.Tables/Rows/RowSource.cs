namespace DombiFre.Tables.Rows;

/// <summary>The rows of a text file or a sheet that lie in the range asked for, one at a time.</summary>
internal abstract class RowSource
{
    public const string CommentHelp = "to make it a comment, write it as one cell that starts with \"# \"";

    // As in Excel.
    private const int LongestCell = 32_767;

    private int emptyRows, blankLines;

    protected RowSource(TableOptions options, char? separator, CancellationToken stop) =>
        (Options, Marks, IsAligned, Stop) = (options, new DecimalMarks(this, separator), separator == ' ', stop);

    public TableOptions Options { get; }

    public CancellationToken Stop { get; }

    public TableRow Row { get; } = new();

    public List<TableWarning> Warnings { get; } = [];

    public DecimalMarks Marks { get; }

    /// <summary>Whether runs of spaces separate the cells, so that an empty one leaves no trace.</summary>
    public bool IsAligned { get; }

    /// <summary>Whether an empty row after every row may come from doubled line breaks.</summary>
    public virtual bool MayBeDoubleSpaced => true;

    /// <summary>How many rows of empty cells have been passed since the last row that was not empty.</summary>
    public int EmptyCellRowsBelow => emptyRows - blankLines;

    /// <summary>Names a cell by row number and 0-based column. The table keeps it, so it must not capture the source.</summary>
    public Func<int, int, string> Place { get; protected init; } = (row, column) => $"row {row}, column {column + 1}";

    /// <summary>Fills <see cref="Row"/> with the next row that is not empty.</summary>
    public abstract bool MoveNext();

    /// <summary>The error for a cell that reads as empty but is not, and so must not be given a value.</summary>
    public virtual TableException? HiddenContent(int row, int column) => null;

    public void Warn(string message, string? help, params Remedy[] remedies) =>
        Warnings.Add(new TableWarning(message, help) { Remedies = remedies });

    public TableException NoCells() => Options.Range == CellRange.All
        ? new(TableFault.BadShape, "the table is empty", "a table holds numbers, separated by commas, semicolons, tabs or spaces")
        : new(TableFault.BadShape, $"the range {Options.Range} is empty");

    /// <summary>Whether the row just read has content. Empty rows are counted into the next row that has.</summary>
    /// <param name="hasCells">False for a line with no separator in it.</param>
    /// <param name="isEmptyCell">Whether the row is a single empty cell that is written out as one.</param>
    protected bool Accept(bool hasCells, bool isEmptyCell = false)
    {
        if (Row.End == 0 && !isEmptyCell)
        {
            (emptyRows, blankLines) = (emptyRows + 1, blankLines + (hasCells ? 0 : 1));
            return false;
        }

        (Row.EmptyRowsAbove, Row.BlankLinesAbove, emptyRows, blankLines) = (emptyRows, blankLines, 0, 0);
        return true;
    }

    /// <summary>The number in a cell's text; or NaN, with any text recorded in the row.</summary>
    protected double ReadCell(int column, ReadOnlySpan<char> text, bool isMarkedAsText)
    {
        text = CellText.Trim(text);
        if (text.Length > LongestCell)
        {
            throw TableException.PastLimit($"{Place(Row.Number, column)} has", LongestCell, "characters");
        }

        double value = CellText.Parse(text);
        if (!double.IsNaN(value))
        {
            Marks.Note(column, text);
            Row.NumbersAsText += isMarkedAsText ? 1 : 0;
        }
        else if (!text.IsEmpty)
        {
            Row.AddText(column, new TextCell(CellText.OnOneLine(text)));
        }

        return value;
    }
}
