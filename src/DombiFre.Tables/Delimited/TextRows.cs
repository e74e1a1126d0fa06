using DombiFre.Tables.Rows;
using nietras.SeparatedValues;

namespace DombiFre.Tables.Delimited;

/// <summary>The rows of a text table, as Sep splits them.</summary>
internal sealed class TextRows : RowSource, IDisposable
{
    /// <summary>Sep's own limit on the characters in a row.</summary>
    private const int LongestRow = 1 << 24;

    /// <summary>Leaves room for blank lines and comments around the tallest table.</summary>
    private const int MostLines = 4 * TableLimits.MatrixSide;

    private const string QuoteHelp = "a cell with a quote in it is written in quotes, with that quote doubled: \"5\"\" pipe\"";

    private readonly TextReader text;
    private readonly SepReaderOptions splitting;
    private readonly ProgramOutput programs;
    private readonly bool endsRowsWithSemicolon;
    private readonly int skippedLines;
    private SepReader? reader;
    private int nextLine;

    /// <summary>The text starts at the first row of the range.</summary>
    public TextRows(TextReader text, Dialect dialect, TextSample sample, TableOptions options, CancellationToken stop)
        : base(options, dialect.Separator, stop)
    {
        programs = new ProgramOutput(options);

        // Sep would pair a quote in a comment with the next one in the table.
        for (nextLine = options.Range.FirstRow; nextLine < options.Range.FirstRow + sample.PreambleLines; nextLine++)
        {
            ReadOnlySpan<char> line = CellText.Trim(text.ReadLine());
            programs.CheckComment(line, nextLine);
            if (line.IsEmpty)
            {
                Accept(hasCells: false);
            }
        }

        (skippedLines, endsRowsWithSemicolon) = (nextLine - 1, dialect.EndsRowsWithSemicolon);
        this.text = IsAligned || sample.EscapesQuotes ? new TextFilter(text, IsAligned, sample.EscapesQuotes) : text;
        splitting = new SepReaderOptions(new Sep(dialect.Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !sample.UsesQuotes,
        };
        if (dialect.Warning is not null)
        {
            Warnings.Add(dialect.Warning);
        }
    }

    public override bool MoveNext()
    {
        while (nextLine <= Options.Range.LastRow && Advance())
        {
            SepReader.Row line = reader!.Current;

            // Without a header, Sep's LineNumberFrom is wrong for the first row.
            int number = nextLine;
            nextLine = skippedLines + line.LineNumberToExcl;
            if (number > MostLines)
            {
                throw TableException.PastLimit("the file has", MostLines, "lines");
            }

            ReadOnlySpan<char> content = line.Span.Trim();
            if (TextSample.IsComment(content))
            {
                RefuseSwallowedLines(content, number);
                programs.CheckComment(content, number);
                continue;
            }

            Fill(line, number);
            if (Row.Texts.Count > 0)
            {
                ProgramOutput.CheckLine(content, number);
            }

            // A lone "" is how pandas writes a missing value in a single column.
            if (Accept(hasCells: !IsAligned && line.ColCount > 1, isEmptyCell: line.Span is "\"\""))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => reader?.Dispose();

    private static void RefuseSwallowedLines(ReadOnlySpan<char> comment, int number)
    {
        if (comment.ContainsAny('\r', '\n'))
        {
            throw new TableException(TableFault.BadCell, $"the comment in row {number} has an unclosed quote");
        }
    }

    private bool Advance()
    {
        try
        {
            // Sep already reads the first row when it is created.
            reader ??= splitting.From(text);
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw TableException.PastLimit(
                $"row {nextLine} has",
                LongestRow,
                "characters, or too many columns",
                "look there for missing line breaks or an unclosed quote");
        }
    }

    private void Fill(SepReader.Row line, int number)
    {
        // Two more than the limit leave room for a label and a trailing separator.
        Span<double> numbers = Row.Begin(number, Math.Min(line.ColCount, TableLimits.MatrixSide + 2));
        (char mark, bool aligned, int left, int right) = (Marks.Usual, IsAligned, Options.Range.Left, Options.Range.Right);
        int count = 0, cells = line.ColCount;
        while (endsRowsWithSemicolon && cells > 0 && line[cells - 1].Span.Trim("; \t").IsEmpty)
        {
            cells--;
        }

        for (int i = 0; i < cells && count < right; i++)
        {
            ReadOnlySpan<char> cell = line[i].Span;
            if (aligned && cell.IsEmpty)
            {
                continue;
            }

            if (count == numbers.Length)
            {
                throw TableException.PastLimit($"row {number} has", TableLimits.MatrixSide, "columns");
            }

            if (count < left)
            {
                numbers[count] = double.NaN;
            }
            else if (!CellText.TryParsePlain(cell, mark, out numbers[count]))
            {
                numbers[count] = ReadOther(count, endsRowsWithSemicolon && i == cells - 1 ? cell.TrimEnd("; \t") : cell);
            }
            else if (!Marks.CanSkip(cell, numbers[count]))
            {
                Marks.Note(count, cell);
            }

            count++;
        }

        Row.Finish(count);
        Row.IsPhrase = (aligned || count == 1) && count == cells && Row.Texts.Count > 0 && !line.Span.Contains('"');
        if (cells <= 3 || (aligned && count <= 3))
        {
            Row.BareNumbers = CountBareNumbers(line);
        }
    }

    // A decimal comma needs its quotes.
    private double ReadOther(int column, ReadOnlySpan<char> cell) =>
        ReadCell(column, Unquote(column, cell), isMarkedAsText: cell.Contains('"') && !cell.Contains(','));

    private static int CountBareNumbers(SepReader.Row line)
    {
        int bare = 0;
        for (int i = 0; i < line.ColCount; i++)
        {
            bare += !line[i].Span.ContainsAny('.', 'e') && !double.IsNaN(CellText.Parse(line[i].Span.Trim())) ? 1 : 0;
        }

        return bare;
    }

    // Sep pairs quotes wherever they stand, so a stray one swallows cells and rows. Its own unescaping would hide that.
    private ReadOnlySpan<char> Unquote(int column, ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> trimmed = CellText.Trim(cell);
        if (!trimmed.Contains('"'))
        {
            return trimmed;
        }

        if (trimmed is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        }

        bool swallowed = cell.ContainsAny('\r', '\n', splitting.Sep!.Value.Separator) || cell.Count('"') % 2 == 1;
        return swallowed && !splitting.DisableQuotesParsing
            ? throw new TableException(TableFault.BadCell, $"{Place(Row.Number, column)} has an unclosed quote", QuoteHelp)
            : trimmed;
    }
}
