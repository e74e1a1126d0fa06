using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Judges from a table's first rows where its title, header, labels and numbers lie.</summary>
internal sealed class LayoutFinder(RowSource source)
{
    private readonly List<TableRow> above = [], body = [];
    private int left, right;
    private TableRow? header;

    // The header lacks a cell above the labels, as R's write.table leaves it.
    private bool headerIsShort;
    private bool hasTwoUniverses, isHeaderCertain;

    private bool AllowsEmpty => source.Options.Empty is not null;

    public Layout Find()
    {
        ReadFirstRows();
        SkipNumberedTitles();
        Measure();
        FindNamedHeader();
        if (header is null && body.Count > 1)
        {
            FindNumberedHeader();
        }

        bool hasEmptyCorner = header is not null && (headerIsShort || header.IsEmpty(left));
        bool hasLabels = right - left > 1 && (hasTwoUniverses || (hasEmptyCorner
            ? body.HoldNamesOrNumbering(left) || body.TrueForAll(row => row.IsText(left))
                || body.NumbersIn(left).AreEvenlySpaced()
            : body.HoldNames(left) || (header is not null && body.Count > 2 && body.HoldCount(left))));
        if (header is null && above.Count > 0)
        {
            QuestionTitle(above[^1], hasLabels);
        }

        if (header is null && AllowsEmpty)
        {
            Widen(hasLabels);
        }

        int first = left + (hasLabels ? 1 : 0);
        TableLimits.Check(1, right - first);
        string[]? names = header is null ? null : ReadHeader(header, first - (headerIsShort ? 1 : 0));
        return new Layout(header, body, hasLabels ? left : null, [.. Enumerable.Range(first, right - first)], names)
        {
            HasEmptyCorner = hasEmptyCorner,
            HasCertainLabels = hasTwoUniverses && isHeaderCertain,
        };
    }

    // A row of nothing but NaN or typos is data too, so that it is reported and not skipped.
    private static bool IsData(TableRow row) =>
        row.ColumnsFrom(row.Start).Any(row.IsNumber)
        || !row.ColumnsFrom(row.End - row.Start > 1 ? row.Start + 1 : row.Start).Any(row.IsLabel);

    private void Measure() => (left, right) = (body.Min(row => row.Start), Math.Max(1, body.Max(row => row.End)));

    // With empty cells and no header, only the range or all the rows together show how wide the table is.
    private void Widen(bool hasLabels)
    {
        if (source.Options.Range is { HasLastColumn: true } range)
        {
            (left, right) = (hasLabels ? left : range.Left, range.Right);
            return;
        }

        while (source.MoveNext())
        {
            TableLimits.Check(body.Count + 1, source.Row.End - left);
            body.Add(source.Row.Copy());
        }

        Measure();
    }

    private void ReadFirstRows()
    {
        // Texts take far more memory than numbers, so only as many are kept as the widest header needs.
        int texts = 0;
        while (body.Count < Layout.RowsJudged && above.Count <= Layout.MostTitleRows
            && texts < 2 * TableLimits.MatrixSide && source.MoveNext())
        {
            texts += source.Row.Texts.Count;
            (body.Count > 0 || IsData(source.Row) ? body : above).Add(source.Row.Copy());
        }

        if (body.Count == 0)
        {
            throw above is not [.., var last] ? source.NoCells() : new TableException(
                TableFault.BadShape,
                $"there are no numbers up to row {last.Number}, which starts with {CellText.Quote(last.Text(last.Start))}",
                "a table holds numbers, separated by commas, semicolons, tabs or spaces");
        }
    }

    // "Table 1" or "Year,2024": it starts with a word, but stands apart from the rows below or is not shaped like them.
    private bool StartsWithNumberedTitle()
    {
        if (body is not [var first, var next, ..] || !IsData(body[^1])
            || !first.IsLabel(first.Start) || !first.Texts.Values.All(cell => cell.CanBeLabel)
            || above.Exists(row => row.End == body[^1].End && row.Texts.Count > 1))
        {
            return false;
        }

        bool standsApart = next.Number > first.Number + 1 && body.Count > 2 && body[2].Number == next.Number + 1;
        bool otherShape = first.End != body[^1].End || (first.Texts.Count > 1 && !IsData(next));
        bool otherKind = !IsData(next) || !next.IsLabel(first.Start) || first.Texts.Count > body[^1].Texts.Count + 1;
        return otherKind && (otherShape || standsApart);
    }

    private void SkipNumberedTitles()
    {
        while (StartsWithNumberedTitle())
        {
            source.Warn($"row {body[0].Number} was skipped as a title, though it holds a number", RowSource.CommentHelp);
            body.RemoveAt(0);
            above.Clear();
            while (!IsData(body[0]))
            {
                above.Add(body[0]);
                body.RemoveAt(0);
            }
        }
    }

    private bool Spans(TableRow row) =>
        row.End >= right
        && (row.End == right || (AllowsEmpty && !source.IsAligned) || body.TrueForAll(below => below.Count >= row.End))
        && (row.Texts.Count > 1 || (row.Start >= left && row.Start <= left + 1 && row.End == right));

    private bool IsOneShort(TableRow row) => left == 0 && row.Start == 0 && row.Count == right - 1 && row.End == row.Count;

    // If every row has a blank line after it, as from doubled line breaks, a blank line does not mark a title.
    private bool IsTitleAboveGap(TableRow row, TableRow next) =>
        (row.IsPhrase || right - left == 1)
        && next.Number - row.Number > (body.Count == 1 ? 1 : body[1].Number - body[0].Number);

    private void FindNamedHeader()
    {
        if (above is not [.., var last] || IsTitleAboveGap(last, body[0]))
        {
            return;
        }

        int at = above.FindLastIndex(Spans);
        bool numbered = body.HoldCount(left) && (body.Count > 2 || !last.IsPhrase);
        if (at < 0 && IsOneShort(last) && (numbered || body.HoldNames(left)))
        {
            (header, headerIsShort) = (last, true);
        }
        else if (at >= 0)
        {
            header = above[at];
            (left, right) = (Math.Min(left, header.Start), header.End);

            // What lies between the header and the numbers is a row whose numbers are missing.
            body.InsertRange(0, above[(at + 1)..]);
            if (at > 0 && above[at - 1] is var before && Spans(before) && !IsTitleAboveGap(before, header))
            {
                source.Warn(
                    $"row {header.Number} was read as the header, and row {before.Number} skipped",
                    "keep one header row, and leave an empty row below a title");
            }
        }
    }

    private void FindNumberedHeader()
    {
        TableRow first = body[0];
        List<TableRow> rest = body[1..];
        bool isShort = IsOneShort(first) && rest.TrueForAll(row => row.End == right);
        if (first.End != right && !isShort)
        {
            return;
        }

        var candidate = new NumericHeader(first, rest, left, isShort);
        FirstRow verdict = candidate.Judge(AllowsEmpty);
        if (verdict is FirstRow.Header or FirstRow.LikelyHeader)
        {
            (header, headerIsShort) = (first, isShort);
            (hasTwoUniverses, isHeaderCertain) = (candidate.HasTwoUniverses, verdict == FirstRow.Header);
            body.RemoveAt(0);
        }
        else if (candidate.MayBeFromPandas())
        {
            source.Warn(
                $"row {first.Number} was read as entries, though pandas writes a header like it",
                "if it is a header, remove it; if not, put a row of names above it");
        }
        else if (verdict == FirstRow.PossibleHeader)
        {
            TableOptions options = source.Options;
            CellRange below = options.Range with { FirstRow = first.Number + 1, Right = right };
            source.Warn(
                $"row {first.Number} was read as entries, though its numbers may name the columns",
                "if they are entries, put a row of names above them",
                candidate.Names() is { Length: <= Layout.MostNamesAdvised } names
                    ? new Remedy("if they are names", options with { Columns = names })
                    : new Remedy("to skip them", options with { Range = below }));
        }
    }

    private string[] ReadHeader(TableRow row, int first)
    {
        string[] labels = [.. row.ColumnsFrom(first).Select(row.Text)];
        if (Array.IndexOf(labels, "") is >= 0 and var gap)
        {
            throw new TableException(
                TableFault.BadCell,
                $"{source.Place(row.Number, first + gap)} is empty, but the rest of that row names the columns",
                "give every column a name")
            {
                Remedies = gap > 0 && body.TrueForAll(below => below.IsEmpty(first + gap))
                    ? [source.Options.Between(left, first + gap, "to read only the columns before it")]
                    : [],
            };
        }

        if (!isHeaderCertain && row.ColumnsFrom(first).Any(row.IsNumber))
        {
            source.Warn(
                $"the numbers in row {row.Number} were read as column labels, not as entries",
                "if they are entries, put a row of names above them",
                labels.Length <= Layout.MostNamesAdvised && !hasTwoUniverses && labels.Distinct().Count() == labels.Length
                    ? [new Remedy("to confirm that they are labels", source.Options with { Columns = labels })]
                    : []);
        }

        return labels;
    }

    // A title directly above the numbers may be a header of the wrong length, or a row that has only its label.
    private void QuestionTitle(TableRow title, bool hasLabels)
    {
        if (title.Number + 1 == body[0].Number && (title.Texts.Count > 1 || (hasLabels && title.Count >= right)))
        {
            source.Warn(
                $"row {title.Number} was skipped as a title, since it does not fill the table's {right - left} columns",
                "if it is a title, leave an empty row below it");
        }
        else if (title.Texts.Count > 1 && Spans(title))
        {
            source.Warn(
                $"row {title.Number} was skipped as a title, since an empty row follows it",
                "if it is a header, remove the empty row; if not, start it with \"# \"");
        }
    }
}
