namespace DombiFre.Lang.CanonicalLayout;

/// <summary>The room that each column of a matrix needs on either side of its decimal points.</summary>
internal sealed class ColumnWidths
{
    // One long entry must not pad every other row.
    private const int MostAlignedWidth = 32;

    private readonly List<(int Whole, int Fraction)> columns = [];

    public void Measure(int column, ReadOnlySpan<char> entry)
    {
        if (entry.Length <= MostAlignedWidth)
        {
            while (columns.Count <= column)
            {
                columns.Add((0, 0));
            }

            int whole = WholePart(entry);
            columns[column] = (Math.Max(columns[column].Whole, whole), Math.Max(columns[column].Fraction, entry.Length - whole));
        }
    }

    /// <summary>The spaces on each side of an entry.</summary>
    public (int Before, int After) Padding(int column, ReadOnlySpan<char> entry)
    {
        if (column >= columns.Count || entry.Length > MostAlignedWidth)
        {
            return (0, 0);
        }

        int whole = WholePart(entry);
        return (columns[column].Whole - whole, columns[column].Fraction - (entry.Length - whole));
    }

    /// <summary>The signs and digits before the point. An entry that starts otherwise begins under the units.</summary>
    private static int WholePart(ReadOnlySpan<char> entry)
    {
        ReadOnlySpan<char> unsigned = entry.TrimStart("+-");
        int digits = unsigned.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : unsigned.Length;
        return entry.Length - unsigned.Length + (digits == 0 && unsigned is not ['.', ..] ? 1 : digits);
    }
}
