namespace DombiFre.Lang.Results;

/// <summary>A table of unrounded numbers and unescaped text. Every format lays out this one type.</summary>
/// <param name="Columns">Their headings and roles.</param>
/// <param name="Rows">A cell for each column. They may be produced as they are read, and are read more than once.</param>
public sealed record DataTable(IReadOnlyList<Column> Columns, IEnumerable<Cell[]> Rows)
{
    /// <summary>A row for each item.</summary>
    public static DataTable Of<T>(IEnumerable<T> items, params (Column Column, Func<T, Cell> Cell)[] columns) => new(
        Array.ConvertAll(columns, each => each.Column),
        items.Select(item => Array.ConvertAll(columns, each => each.Cell(item))));

    public int[] IndicesOf(ColumnRole role) =>
        [.. Enumerable.Range(0, Columns.Count).Where(index => Columns[index].Role == role)];

    public DataTable WithColumns(int[] indices) => new(
        Array.ConvertAll(indices, index => Columns[index]), Rows.Select(row => Array.ConvertAll(indices, index => row[index])));

    /// <summary>Reads the rows once.</summary>
    public ColumnContents[] Contents()
    {
        var nothing = new ColumnContents(HasText: false, double.PositiveInfinity, double.NegativeInfinity);
        ColumnContents[] all = [.. Enumerable.Repeat(nothing, Columns.Count)];
        foreach (Cell[] row in Rows)
        {
            for (int index = 0; index < all.Length; index++)
            {
                all[index] = all[index].With(row[index]);
            }
        }

        return all;
    }

    /// <summary>A table with no rows keeps its headings.</summary>
    public DataTable WithoutEmptyColumns() => Rows.Any()
        ? WithColumns([.. Contents().Index().Where(each => each.Item.HasText || each.Item.HasNumber).Select(each => each.Index)])
        : this;
}

/// <summary>What the cells of a column hold. The extremes are those of its finite numbers.</summary>
public readonly record struct ColumnContents(bool HasText, double Least, double Greatest)
{
    public bool HasNumber => Least <= Greatest;

    internal ColumnContents With(Cell cell) => cell.Number is { } number && double.IsFinite(number)
        ? new(HasText, Math.Min(Least, number), Math.Max(Greatest, number))
        : this with { HasText = HasText || cell.Text is [_, ..] };
}

/// <summary>A number, a text, or neither for an empty cell. In JSON it is a number, a string or null.</summary>
public readonly record struct Cell
{
    public double? Number { get; private init; }

    public string? Text { get; private init; }

    public static implicit operator Cell(double? number) => new() { Number = number is double.NaN ? null : number };

    public static implicit operator Cell(string? text) => new() { Text = text };
}

public sealed record Column(string Heading, ColumnRole Role = ColumnRole.Plain)
{
    public static implicit operator Column(string heading) => new(heading);
}

/// <summary>What a column is, which decides how it is printed and plotted.</summary>
public enum ColumnRole
{
    Plain,

    /// <summary>A name that a loop or a sweep varies. These come first.</summary>
    Parameter,

    /// <summary>How a solve ended, spelled as in JSON.</summary>
    Status,

    /// <summary>What an experiment measures, or its mean.</summary>
    Measured,

    /// <summary>The sample standard deviation of the mean in the column before.</summary>
    Deviation,

    /// <summary>An entry of x.</summary>
    Variable,

    /// <summary>How the answer differs from that of the row before, in words.</summary>
    Change,

    /// <summary>A number that is printed with its sign.</summary>
    Difference,

    /// <summary>A count or an index, which is aligned to the right.</summary>
    Count,

    /// <summary>The branches of a tree, which line up only in a fixed-width font.</summary>
    Tree,
}
