using System.Globalization;
using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>What a table's first row of numbers is.</summary>
internal enum FirstRow
{
    Entries,

    /// <summary>Read as entries, with a warning.</summary>
    PossibleHeader,

    /// <summary>Read as a header, with a warning.</summary>
    LikelyHeader,
    Header,
}

/// <summary>Judges whether a first row of numbers names the columns: with a count, years, or the points of a universe.</summary>
/// <param name="first">The row.</param>
/// <param name="rest">The rows below it.</param>
/// <param name="left">The table's first column.</param>
/// <param name="isShort">Whether the row has one cell fewer than the rest, as R's <c>write.table</c> leaves a header.</param>
internal sealed class NumericHeader(TableRow first, List<TableRow> rest, int left, bool isShort)
{
    // Words that, in the top left cell, are more likely a heading for the row labels than a row label.
    private static readonly string[] Headings =
    [
        "alpha", "α", "class", "date", "day", "degree", "fault", "grade", "id", "index", "item", "label", "level", "month",
        "name", "region", "row", "rule", "symptom", "term", "threshold", "time", "universe", "variable", "week", "year",
    ];

    private readonly int from = isShort || first.IsNumber(left) ? left : left + 1;

    /// <summary>Whether the first column holds a universe's points too, which are then labels whatever they look like.</summary>
    public bool HasTwoUniverses { get; private set; }

    private bool HasCorner => from > left;

    public FirstRow Judge(bool allowsEmpty)
    {
        double[] numbers = first.NumbersFrom(from);
        if (numbers.Length == 0 || first.ColumnsFrom(from).Any(i => !first.IsNumber(i) && !first.IsLabel(i)))
        {
            return FirstRow.Entries;
        }

        bool isWhole = first.ColumnsFrom(from).All(i => first.IsWhole(i) || first.IsLabel(i));
        if (isWhole && IsCount(numbers))
        {
            return FirstRow.LikelyHeader;
        }

        if (isShort || numbers.Any(double.IsNaN) || numbers.Distinct().Count() < numbers.Length
            || (HasCorner && first.IsText(left) && !first.IsLabel(left)))
        {
            return FirstRow.Entries;
        }

        return !HasCorner ? WithoutLabels(numbers)
            : rest.HoldNames(left) ? AboveNames(numbers)
            : allowsEmpty && first.IsEmpty(left) ? FirstRow.Entries
            : AboveNumbers(numbers);
    }

    /// <summary>"0" and "0,1" are good entries too. But pandas writes every entry with a point, and its header without.</summary>
    public bool MayBeFromPandas() =>
        !isShort && !first.IsEmpty(left) && first.NumbersFrom(from) is [0] or [0, 1] && first.BareNumbers != 0
        && rest.TrueForAll(row => row.BareNumbers is { } bare ? bare == 0 : !row.IsWhole(first.End - 1));

    /// <summary>The names that the row gives the columns, if it is a header.</summary>
    public string[] Names() => [.. first.NumbersFrom(from).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    private static bool IsYear(double number) => number is >= 1900 and <= 2100 && double.IsInteger(number);

    private bool IsCount(double[] numbers)
    {
        bool fromZero = numbers.CountFrom(0), counts = fromZero || numbers.CountFrom(1);
        if (isShort)
        {
            return counts && (rest.HoldNames(left) || rest.HoldCount(left));
        }

        return first.IsEmpty(left)
            ? rest.HoldNames(left) || ((counts || first.Texts.Count > 0) && rest.HoldNamesOrNumbering(left))
            : fromZero ? numbers.Length > 2
            : counts && numbers.Length > 1 && rest.HoldDegreesFrom(from);
    }

    private bool IsYears(double[] numbers) => numbers.AreOrdered() && numbers.All(IsYear) && rest.HoldDegreesFrom(from);

    // A workbook stores a header's numbers as text, and R quotes them, unlike the entries.
    private bool IsWrittenAsText(double[] numbers) =>
        first.NumbersAsText == numbers.Length && rest.TrueForAll(row => row.NumbersAsText <= (HasTwoUniverses ? 1 : 0));

    // A row with numbers outside [0, 1], above rows that are all within it, is no row of a fuzzy relation.
    private bool IsOutOfScale(double[] numbers) =>
        numbers.Any(number => number is < 0 or > 1) && rest.HoldDegreesFrom(from)
        && (numbers.AreOrdered() || (rest.Count > 1 && (numbers.Length > 1 || IsYear(numbers[0]))));

    private FirstRow WithoutLabels(double[] numbers) =>
        IsYears(numbers) ? FirstRow.Header
        : IsWrittenAsText(numbers) || IsOutOfScale(numbers) ? FirstRow.PossibleHeader
        : FirstRow.Entries;

    private FirstRow AboveNames(double[] numbers)
    {
        if (IsYears(numbers) || IsWrittenAsText(numbers))
        {
            return FirstRow.Header;
        }

        bool isHeading = Headings.Contains(first.Text(left).ToLowerInvariant().TrimEnd('s', ':')) || NamesTwoAxes();
        bool isOutOfScale = IsOutOfScale(numbers);
        bool isRegular = numbers.AreEvenlySpaced() || (numbers.AreOrdered() && numbers.All(IsYear));
        bool rises = numbers.AreOrdered() && numbers[0] < numbers[1];
        if (first.IsEmpty(left) || (isHeading && (isRegular || (isOutOfScale && rises)))
            || (isRegular && isOutOfScale && rest.Count > 1))
        {
            return FirstRow.LikelyHeader;
        }

        bool standsOut = isRegular
            ? !rest.Exists(row => row.NumbersFrom(from).AreEvenlySpaced())
            : numbers.Length > 3 && numbers.AreOrdered() && !rest.Exists(row => row.NumbersFrom(from).AreOrdered());
        return standsOut || isOutOfScale || (isHeading && numbers.AreOrdered()) ? FirstRow.PossibleHeader : FirstRow.Entries;
    }

    // A word above a column of numbers is valid only as the corner of a header.
    private FirstRow AboveNumbers(double[] numbers)
    {
        double[] down = rest.NumbersIn(left);
        HasTwoUniverses = numbers.AreOrdered() && (down.AreOrdered() || (down is [not double.NaN] && NamesTwoAxes()))
            && (first.IsLabel(left) || (numbers[0] == down[0] && numbers[1] == down[1]) || IsOutOfScale(numbers));
        return !HasTwoUniverses ? FirstRow.Entries
            : NamesTwoAxes() || IsYears(numbers) || IsWrittenAsText(numbers) ? FirstRow.Header
            : FirstRow.LikelyHeader;
    }

    private bool NamesTwoAxes() => first.Text(left).AsSpan().ContainsAny('/', '\\');
}
