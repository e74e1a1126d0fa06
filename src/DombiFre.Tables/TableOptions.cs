namespace DombiFre.Tables;

/// <summary>Which part of a data file to read, and what an empty cell means.</summary>
public sealed record TableOptions
{
    /// <summary>The sheet of a workbook. Without one, the first that is visible and not empty is read.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells to read, as if the rest of the file were empty.</summary>
    public CellRange Range { get; init; } = CellRange.All;

    /// <summary>The columns to read, by their names in the header. If the first holds text, it gives the row labels.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The value of an empty cell, which is otherwise an error.</summary>
    public double? Empty { get; init; }

    /// <summary>The most threads that reading may use. It does not change the table, so equality ignores it.</summary>
    public int Threads { get; init; } = 1;

    public bool Equals(TableOptions? other) =>
        other is not null && (Sheet, Range, Empty) == (other.Sheet, other.Range, other.Empty)
        && (Columns ?? []).SequenceEqual(other.Columns ?? []);

    public override int GetHashCode() => HashCode.Combine(Sheet, Range, Empty, Columns?.Count ?? 0);

    // When columns are chosen by name, the range need not end at the table's last column.
    internal Remedy UpTo(int lastRow, int right) => new(
        "to read only the rows above",
        this with { Range = Range with { LastRow = lastRow, Right = Columns is null ? right : Range.Right } });

    internal Remedy Between(int left, int right, string purpose) =>
        new(purpose, this with { Range = Range with { Left = left, Right = right } });
}

/// <summary>Options that read the file another way.</summary>
/// <param name="Purpose">When they are right, as the start of a sentence: "if an empty cell means 0".</param>
/// <param name="Options">All the options, those already given included.</param>
public sealed record Remedy(string Purpose, TableOptions Options);
