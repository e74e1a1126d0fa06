using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>The layout of a table whose columns are asked for by name: its header is the first row that has them all.</summary>
internal static class NamedColumns
{
    public static Layout Find(RowSource source, IReadOnlyList<string> names)
    {
        TableRow header = FindHeader(source, names);
        List<TableRow> body = [];
        while (body.Count < Layout.RowsJudged && source.MoveNext())
        {
            body.Add(source.Row.Copy());
        }

        if (body.Count == 0)
        {
            throw new TableException(TableFault.BadShape, $"there are no rows below the header in row {header.Number}");
        }

        // R's write.table leaves out the cell above the labels.
        int shift = header.Start == 0 && body.TrueForAll(row => row.End == header.Count + 1) && body.HoldNamesOrNumbering(0)
            ? 1
            : 0;
        ILookup<string, int> positions = PositionsIn(header);
        int[] inHeader = [.. names.Select(name => Only(name, positions[Spaced(name)], header))];
        int left = Math.Min(header.Start, body.Min(row => row.Start));
        bool hasEmptyCorner = shift == 1 || header.IsEmpty(left);
        int? labels = null;
        if (inHeader.Length > 1 && body.HoldNames(inHeader[0] + shift))
        {
            (labels, inHeader) = (inHeader[0] + shift, inHeader[1..]);
        }
        else if (!inHeader.Contains(left - shift) && (hasEmptyCorner
            ? body.HoldNamesOrNumbering(left)
            : body.HoldNames(left) || (body.Count > 2 && body.HoldCount(left))))
        {
            labels = left;
        }

        return new Layout(header, body, labels, [.. inHeader.Select(column => column + shift)], [.. inHeader.Select(header.Text)])
        {
            IsChosen = true,
            HasCertainLabels = true,
        };
    }

    // Names match whatever the kind and number of spaces between their words.
    private static string Spaced(string name) =>
        string.Join(' ', name.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static ILookup<string, int> PositionsIn(TableRow row) =>
        row.ColumnsFrom(row.Start).Where(column => !row.IsEmpty(column))
            .ToLookup(column => Spaced(row.Text(column)), StringComparer.OrdinalIgnoreCase);

    private static TableRow FindHeader(RowSource source, IReadOnlyList<string> names)
    {
        (TableRow Row, string Missing, (int, int) Rank)? nearest = null;
        for (int rows = 0; rows <= Layout.MostTitleRows && source.MoveNext(); rows++)
        {
            TableRow row = source.Row;
            ILookup<string, int> positions = PositionsIn(row);
            string[] missing = [.. names.Where(name => !positions.Contains(Spaced(name)))];
            if (missing.Length == 0)
            {
                return row.Copy();
            }

            (int, int) rank = (-missing.Length, row.Texts.Count);
            if (nearest is null || rank.CompareTo(nearest.Value.Rank) > 0)
            {
                nearest = (row.Copy(), missing[0], rank);
            }
        }

        if (nearest is not var (likeliest, name, _))
        {
            throw source.NoCells();
        }

        throw new TableException(
            TableFault.BadShape,
            $"no column is named {CellText.Quote(name)}",
            likeliest.Texts.Count == 0
                ? "the table has no header of names, so choose its columns with a range"
                : $"row {likeliest.Number} has {CellText.List([.. PositionsIn(likeliest).Select(cell => cell.Key)])}");
    }

    private static int Only(string name, IEnumerable<int> ignoringCase, TableRow header)
    {
        int[] exact = [.. ignoringCase.Where(column => Spaced(header.Text(column)) == Spaced(name))];
        return (exact.Length > 0 ? exact : [.. ignoringCase]) is [var only]
            ? only
            : throw new TableException(
                TableFault.BadShape,
                $"more than one column in row {header.Number} is named {CellText.Quote(name)}",
                "give each its own name, or choose a range that holds only one");
    }
}
