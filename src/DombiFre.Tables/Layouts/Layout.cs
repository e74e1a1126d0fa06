using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Where a table's header, labels and numbers lie. Columns count from 0.</summary>
/// <param name="Header">The row that names the columns, if one does.</param>
/// <param name="Body">The first rows of numbers, which have already been taken from the source.</param>
/// <param name="LabelColumn">The column of row labels, if there is one.</param>
/// <param name="Columns">The columns of entries, in the order in which they are kept.</param>
/// <param name="ColumnLabels">One for each of those columns.</param>
internal sealed record Layout(TableRow? Header, List<TableRow> Body, int? LabelColumn, int[] Columns, string[]? ColumnLabels)
{
    /// <summary>How many rows of numbers a layout is judged from.</summary>
    public const int RowsJudged = 8;

    public const int MostTitleRows = 100;

    /// <summary>More names than this make a range the better advice.</summary>
    public const int MostNamesAdvised = 12;

    /// <summary>Whether the columns were asked for by name, so that the rest may hold anything.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Whether the header leaves the first column unnamed, which marks it as one of labels.</summary>
    public bool HasEmptyCorner { get; init; }

    /// <summary>Whether numbers in the column of labels cannot have been meant as entries.</summary>
    public bool HasCertainLabels { get; init; }

    /// <summary>The table's first column.</summary>
    public int Left { get; } = Math.Min(LabelColumn ?? int.MaxValue, Columns.Min());

    /// <summary>The column after the table's last.</summary>
    public int Right { get; } = Math.Max(LabelColumn ?? 0, Columns.Max()) + 1;
}
