using System.Globalization;

namespace DombiFre.Tables.Rows;

/// <summary>A cell that is neither empty nor a number. <c>Kind</c> names a workbook's other types, such as "a date".</summary>
internal sealed record TextCell(string Text, string? Kind = null)
{
    /// <summary>Whether it is a workbook's date or time.</summary>
    public bool IsMoment { get; init; }

    /// <summary>Whether it is a workbook's error, however that is spelt.</summary>
    public bool IsFault { get; init; }

    /// <summary>What to do about it, where its text does not tell.</summary>
    public string? Help { get; init; }

    public bool CanBeLabel => IsMoment || (Kind is null && !IsFault && !CellText.IsFailedNumber(Text));
}

/// <summary>Where a row of the table lay in the file.</summary>
internal readonly record struct RowPlace(int Number, int EmptyRowsAbove);

/// <summary>One row of a file. A source fills the same object again for each row, so keeping one takes a copy.</summary>
internal sealed class TableRow
{
    // NaN marks a cell that is empty or holds text.
    private double[] numbers = [];
    private Dictionary<int, TextCell> texts = [];

    /// <summary>The row's number in the file, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The number of cells, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The first filled column.</summary>
    public int Start { get; private set; }

    /// <summary>The column after the last filled one; 0 in an empty row.</summary>
    public int End { get; private set; }

    public bool HasOneCell => End - Start == 1;

    /// <summary>How many empty rows lie between it and the last row that is not empty.</summary>
    public int EmptyRowsAbove { get; set; }

    /// <summary>How many of those are lines with no separator.</summary>
    public int BlankLinesAbove { get; set; }

    /// <summary>How many numbers are stored as text, or quoted without need.</summary>
    public int NumbersAsText { get; set; }

    /// <summary>How many numbers have no decimal point, like 1 and unlike 1.0. Counted only in short rows of text.</summary>
    public int? BareNumbers { get; set; }

    /// <summary>Whether the cells could be the words of one phrase: unquoted, with only single spaces between them.</summary>
    public bool IsPhrase { get; set; }

    public IReadOnlyDictionary<int, TextCell> Texts => texts;

    public ReadOnlySpan<double> Numbers => numbers.AsSpan(0, Count);

    /// <summary>Starts a row, and gives the room for its numbers.</summary>
    public Span<double> Begin(int number, int mostCells)
    {
        if (numbers.Length < mostCells)
        {
            numbers = new double[Math.Max(mostCells, numbers.Length * 2)];
        }

        Number = number;
        BareNumbers = null;
        NumbersAsText = 0;
        texts.Clear();
        return numbers.AsSpan(0, mostCells);
    }

    /// <summary>Records a cell that is not a number, and gives the value that stands for it.</summary>
    public double AddText(int column, TextCell cell)
    {
        texts[column] = cell;
        return double.NaN;
    }

    public void Finish(int count)
    {
        (Count, Start, End) = (count, 0, count);
        while (End > 0 && IsEmpty(End - 1))
        {
            End--;
        }

        while (Start < End && IsEmpty(Start))
        {
            Start++;
        }
    }

    public TableRow Copy()
    {
        var copy = (TableRow)MemberwiseClone();
        (copy.numbers, copy.texts) = (Numbers.ToArray(), new(texts));
        return copy;
    }

    public bool IsNumber(int column) => column < Count && !double.IsNaN(numbers[column]);

    public bool IsWhole(int column) => column < Count && double.IsInteger(numbers[column]);

    public bool IsLabel(int column) => texts.TryGetValue(column, out TextCell? cell) && cell.CanBeLabel;

    public bool IsText(int column) => texts.ContainsKey(column);

    public bool IsEmpty(int column) => !IsNumber(column) && !IsText(column);

    public string Text(int column) =>
        IsNumber(column) ? numbers[column].ToString(CultureInfo.InvariantCulture) : texts.GetValueOrDefault(column)?.Text ?? "";

    /// <summary>The columns from one given up to the last filled one.</summary>
    public IEnumerable<int> ColumnsFrom(int column) => Enumerable.Range(column, Math.Max(0, End - column));
}
