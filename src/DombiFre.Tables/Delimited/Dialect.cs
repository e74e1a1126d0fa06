namespace DombiFre.Tables.Delimited;

/// <summary>What separates a text table's cells. A space stands for any run of white space.</summary>
internal sealed record Dialect(char Separator, TableWarning? Warning = null)
{
    private const string Candidates = TextSample.Separators;

    // A single column needs a separator that does not occur.
    private static readonly Dialect OneColumn = new('\t');

    /// <summary>Whether a semicolon ends a row, as in a MATLAB matrix, and separates nothing.</summary>
    public bool EndsRowsWithSemicolon { get; private init; }

    public static Dialect Of(List<string> lines)
    {
        List<string> bare = lines.ConvertAll(line => line.TrimEnd().TrimEnd(';').TrimEnd());
        bool endsRows = !bare.Exists(line => line.Contains(';'))
            && lines.Zip(bare).Any(line => line.First.Contains(';') && IsRunOfNumbers(line.Second));
        return endsRows ? BySeparator(bare) with { EndsRowsWithSemicolon = true } : BySeparator(lines);
    }

    private static Dialect BySeparator(List<string> lines)
    {
        int[] votes = new int[Candidates.Length];
        int loneNumbers = 0, most = 0;
        foreach (string line in lines)
        {
            most = Math.Max(most, loneNumbers += IsNumber(line) ? 1 : 0);
            for (int i = 0; i < votes.Length; i++)
            {
                most = Math.Max(most, votes[i] += IsDataRow(TextSample.Split(line, Candidates[i])) ? 1 : 0);
            }
        }

        // Half the best count is enough, since a title such as "Table 1" votes too.
        int chosen = Array.FindIndex(votes, count => count * 2 > most);
        char mixed = Candidates[..(chosen < 0 ? ^1 : chosen)].FirstOrDefault(mark => SeparatesTextColumns(lines, mark));
        if (mixed != default)
        {
            return new Dialect(mixed);
        }

        bool commasOrNone = chosen < 0 ? loneNumbers > 0 : Candidates[chosen] == ',';
        if (commasOrNone && lines.Exists(line => line.Contains(',') && IsNumber(line)) && !lines.Exists(HasTwoSureCells))
        {
            return OneColumnOrTwo(lines);
        }

        // French spreadsheets set off thousands with a no-break space, which text pasted from a PDF has between its columns.
        if (lines.Find(HasSpacedThousands) is { } spaced && (chosen < 0 || Candidates[chosen] == ' '))
        {
            string message = $"the no-break space in {CellText.Quote(spaced)} was read as a separator, not as marking thousands";
            return new Dialect(' ', new(message, "save the numbers without thousands separators"));
        }

        return chosen >= 0 ? new Dialect(Candidates[chosen], commasOrNone ? WarningAboutCommas(lines) : null)
            : loneNumbers > 0 ? OneColumn
            : new Dialect(Candidates.FirstOrDefault(separator => lines.Count > 0 && lines[^1].Contains(separator), ','));
    }

    private static bool IsNumber(string cell) => !double.IsNaN(CellText.Parse(CellText.Trim(cell)));

    // Numbers and gaps, after a first cell that may be a label but is not several cells run together.
    private static bool IsDataRow(string[] cells) =>
        cells.Length > 1
        && Array.Exists(cells, IsNumber)
        && Array.TrueForAll(cells[1..], cell => cell.Length == 0 || IsNumber(cell) || IsMissing(cell))
        && !IsRunOfNumbers(cells[0]);

    // Most lines are records of one length, with numbers among columns of text.
    private static bool SeparatesTextColumns(List<string> lines, char separator) => lines
        .Select(line => TextSample.Split(line, separator))
        .Where(cells => cells.Length > 2 && Array.Exists(cells, IsNumber) && !Array.Exists(cells, IsRunOfNumbers))
        .CountBy(cells => cells.Length)
        .Any(length => length.Value * 2 >= lines.Count);

    private static bool IsMissing(string cell) => !cell.AsSpan().ContainsAny(Candidates) && CellText.IsFailedNumber(cell);

    private static bool IsRunOfNumbers(string cell) =>
        !IsNumber(cell)
        && cell.Split([.. Candidates, '\u00A0', '\u202F'], StringSplitOptions.RemoveEmptyEntries) is [_, .., var last] parts
        && IsNumber(last)
        && (Array.TrueForAll(parts, IsNumber) || cell.EndsWith("  " + last, StringComparison.Ordinal));

    private static bool HasTwoSureCells(string line) =>
        (line.StartsWith(',') || !IsNumber(line)) && TextSample.Split(line, ',') is var cells
        && (IsDataRow(cells) || (cells.Length == 2 && !line.Contains(", ", StringComparison.Ordinal)));

    private static bool HasSpacedThousands(string line) =>
        line.Split(',', '.')[0].Split('\u00A0', '\u202F') is [{ Length: <= 4 } first, _, ..] groups
        && IsNumber(first)
        && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit));

    // Every row reads like "0,5": a number with a decimal comma, or two whole numbers.
    private static Dialect OneColumnOrTwo(List<string> lines)
    {
        string[][] rows = [.. lines.Where(IsNumber).Select(line => TextSample.Split(line, ','))];
        string[][] pairs = Array.FindAll(rows, row => row.Length == 2);
        string[] heading = TextSample.Split(lines[Math.Max(0, lines.FindIndex(IsNumber) - 1)], ',');
        bool titled = !IsNumber(lines[0]) && heading.Length == 1;
        bool ragged = pairs.Length < rows.Length;
        bool binary = rows.All(row => row.All(cell => cell is "0" or "1"));
        bool degrees = !binary && pairs.All(pair => IsDegree(pair[0], pair[1]));
        bool onlyFractions = pairs.Any(pair => pair[1] is ['0', _, ..] || !pair[1].All(char.IsAsciiDigit));
        if (onlyFractions || (ragged && !binary) || (titled && degrees))
        {
            return OneColumn;
        }

        string example = CellText.Quote(string.Join(',', pairs[0]));
        return degrees || ragged || (titled && !binary)
            ? OneColumn with
            {
                Warning = new(
                    $"{example} was read as one number with a decimal comma", "for two columns, add a first line sep=,"),
            }
            : new Dialect(',', new($"{example} was read as two numbers", "add a first line sep=; for decimal commas, or sep=,"));
    }

    private static bool IsDegree(string whole, string fraction) =>
        fraction.Length > 0 && (whole == "0" ? fraction.All(char.IsAsciiDigit) : whole == "1" && fraction.All(c => c == '0'));

    // "0,5,0,7" and "fever 0,5" are good comma-separated rows, but may well hold decimal commas.
    private static TableWarning? WarningAboutCommas(List<string> lines)
    {
        string last = lines[^1];
        if (last.Contains('.'))
        {
            return null;
        }

        string[][] rows = [.. lines.Select(line => TextSample.Split(line, ',')).Where(IsDataRow)];
        bool paired = rows.All(row => row.Length % 2 == 0 && row.Chunk(2).All(pair => IsDegree(pair[0], pair[1])))
            && rows.Any(row => row.Any(cell => cell is not ("0" or "1")));
        bool aligned = lines.TrueForAll(line => !line.Contains(',') || IsDataRow(TextSample.Split(line, ' ')))
            && lines.TrueForAll(line => !line.Contains(", ", StringComparison.Ordinal));
        return paired || aligned
            ? new TableWarning(
                $"the commas in {CellText.Quote(last)} were read as separators, not as decimal commas",
                "put semicolons between numbers with decimal commas, or confirm with a first line sep=,")
            : null;
    }
}
