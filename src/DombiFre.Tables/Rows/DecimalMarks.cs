namespace DombiFre.Tables.Rows;

/// <summary>Tells whether the mark in 1,234 or 1.234 is decimal, from other numbers in the file such as 0.5.</summary>
internal sealed class DecimalMarks(RowSource source, char? separator)
{
    private readonly Use point = new(), comma = new();

    /// <summary>The mark that the file has used so far.</summary>
    public char Usual => comma.IsDecimal ? ',' : '.';

    /// <summary>Whether noting this number would change nothing, as the decimal mark is known.</summary>
    public bool CanSkip(ReadOnlySpan<char> number, double value) =>
        (point.IsDecimal || comma.IsDecimal) && (Math.Abs(value) < 1 || !MayBeThousands(number));

    public void Note(int column, ReadOnlySpan<char> number)
    {
        int mark = number.IndexOfAny('.', ',');
        if (mark < 0)
        {
            return;
        }

        Use use = number[mark] == '.' ? point : comma;
        if (!MayBeThousands(number))
        {
            use.IsDecimal = true;
        }
        else if (!use.Ambiguous.ContainsKey(column))
        {
            use.Ambiguous[column] = (source.Row.Number, number.ToString());
        }
    }

    /// <summary>Once the whole file is read, refuses or warns of such numbers in the columns of entries.</summary>
    public void Check(int[] columns)
    {
        (string? withComma, string? withPoint) = (FirstAmbiguous(comma, columns), FirstAmbiguous(point, columns));
        Check(withComma, comma, point.IsDecimal || withPoint is not null, "comma", expected: separator == ';');
        Check(withPoint, point, comma.IsDecimal || withComma is not null, "point", expected: separator != ';');
    }

    private static bool MayBeThousands(ReadOnlySpan<char> number) =>
        number.Length is >= 5 and <= 8
        && number[^4] is '.' or ','
        && number[..^4].TrimStart("+-−–") is [>= '1' and <= '9', ..] and { Length: <= 3 }
        && !number[^3..].ContainsAnyExceptInRange('0', '9');

    private string? FirstAmbiguous(Use use, int[] columns) => columns
        .Where(use.Ambiguous.ContainsKey)
        .OrderBy(column => use.Ambiguous[column].Row)
        .Select(column => $"{source.Place(use.Ambiguous[column].Row, column)} holds {CellText.Quote(use.Ambiguous[column].Text)}")
        .FirstOrDefault();

    private void Check(string? cell, Use use, bool usesOtherMark, string name, bool expected)
    {
        const string Help = "save the numbers without thousands separators, and with one kind of decimal mark";
        if (cell is not null && usesOtherMark)
        {
            throw new TableException(
                TableFault.BadCell, $"{cell}, whose {name} may mark decimals or thousands, as the file uses both", Help);
        }

        if (cell is not null && !use.IsDecimal && !expected)
        {
            source.Warn($"{cell}, whose {name} was read as a decimal mark and not as marking thousands", Help);
        }
    }

    private sealed class Use
    {
        public bool IsDecimal { get; set; }

        /// <summary>By column, the first number whose mark may set off thousands.</summary>
        public Dictionary<int, (int Row, string Text)> Ambiguous { get; } = [];
    }
}
