using DombiFre.Tables.Rows;

namespace DombiFre.Tables.Layouts;

/// <summary>Patterns that tell labels from entries.</summary>
internal static class RowPatterns
{
    public static bool HoldNames(this List<TableRow> rows, int column) =>
        rows.Count(row => row.IsLabel(column)) > rows.Count(row => row.IsNumber(column));

    /// <summary>Whether a column counts up from 0 or 1.</summary>
    public static bool HoldCount(this List<TableRow> rows, int column) =>
        rows.NumbersIn(column) is [0 or 1, ..] numbers && numbers.CountFrom((int)numbers[0]);

    public static bool HoldNamesOrNumbering(this List<TableRow> rows, int column) =>
        rows.HoldNames(column)
        || (rows.TrueForAll(row => row.IsWhole(column) || row.IsLabel(column)) && rows.AreDistinctIn(column));

    public static bool AreDistinctIn(this List<TableRow> rows, int column) =>
        rows.DistinctBy(row => row.Text(column)).Count() == rows.Count;

    /// <summary>Whether every cell from a column on is empty or a number from 0 to 1.</summary>
    public static bool HoldDegreesFrom(this List<TableRow> rows, int column) =>
        rows.TrueForAll(row => row.ColumnsFrom(column).All(i => row.IsEmpty(i) || row.Numbers[i] is >= 0 and <= 1));

    /// <summary>A column's cells, with NaN for any that is not a number.</summary>
    public static double[] NumbersIn(this List<TableRow> rows, int column) =>
        [.. rows.Select(row => row.IsNumber(column) ? row.Numbers[column] : double.NaN)];

    public static double[] NumbersFrom(this TableRow row, int column) => [.. row.ColumnsFrom(column).Select(i => row.Numbers[i])];

    public static bool CountFrom(this double[] numbers, int first) => numbers.Index().All(x => x.Item == first + x.Index);

    /// <summary>Whether there are two or more, each above the last or each below it.</summary>
    public static bool AreOrdered(this double[] numbers) =>
        numbers.Length > 1 && (Steps(numbers).All(step => step > 0) || Steps(numbers).All(step => step < 0));

    /// <summary>Whether there are three or more, in equal steps but for rounding, as in 0, 0.33, 0.67, 1.</summary>
    public static bool AreEvenlySpaced(this double[] numbers) =>
        numbers.Length > 2 && numbers.AreOrdered()
        && Steps(numbers).All(step => Math.Abs((step / (numbers[1] - numbers[0])) - 1) < 0.05);

    private static IEnumerable<double> Steps(double[] numbers) => numbers.Zip(numbers.Skip(1), (from, to) => to - from);
}
