using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.CanonicalLayout;

/// <summary>
/// Writes a matrix literal. One that was on one line stays there; any other gets a line for each row, in aligned columns.
/// Semicolons are kept because they tell blocks from nested rows, and commas because they are the author's style.
/// </summary>
internal sealed class MatrixWriter(MatrixLiteral matrix, TokenRoles roles, OutputLines output)
{
    private readonly ColumnWidths widths = new();

    public void WriteAfterBracket()
    {
        if (IsOneLine(matrix.Span))
        {
            WriteOnOneLine();
        }
        else
        {
            WriteAsGrid();
        }

        output.Write("]");
    }

    private static bool IsOneLine(SourceSpan span) => !span.Characters.ContainsAny('\r', '\n');

    private static SourceSpan Gap(SourceSpan left, SourceSpan right) => left.Source.Span(left.End, right.Start);

    private static bool HasCommas(LiteralRow row) => row.Length > 1 && (row.Numbers is null
        ? row.Entries.Zip(row.Entries.Skip(1), (left, right) => Gap(left.Span, right.Span)).Any(HasComma)
        : row.Span.Characters[..^1].Contains(','));

    private static bool HasComma(SourceSpan gap) => IsOneLine(gap)
        ? gap.Characters.Contains(',')
        : Lexeme.Scan(gap.Text).Any(lexeme => lexeme.Kind == LexemeKind.Punctuation);

    /// <summary>The entries of a row that is one bracketed list, as NumPy prints them.</summary>
    private static LiteralRow? Nested(LiteralRow row) =>
        row.Entries is [MatrixLiteral { HasSemicolons: false, Rows: [var inner] } list] && IsOneLine(list.Span) ? inner : null;

    private void WriteOnOneLine()
    {
        bool commas = matrix.Rows.Any(HasCommas);
        for (int index = 0; index < matrix.Rows.Length; index++)
        {
            output.Write(index == 0 ? "" : "; ");
            WriteRow(matrix.Rows[index], commas);
        }

        output.Write(matrix.HasSemicolons && matrix.Rows.Length < 2 ? ";" : "");
    }

    private void WriteAsGrid()
    {
        bool isNested = matrix.Rows.All(row => Nested(row) is not null);
        LiteralRow[] rows = isNested ? Array.ConvertAll(matrix.Rows, row => Nested(row)!) : matrix.Rows;
        bool commas = rows.Any(HasCommas);
        string rowEnd = matrix.HasSemicolons ? ";"
            : matrix.Rows.SkipLast(1).Any(row => row.Span.Characters is [.., ',']) ? "," : "";
        Array.ForEach(rows, Measure);

        int indent = output.Indent;
        SourceSpan previous = matrix.Span with { End = matrix.Span.Start + 1 };
        output.Write(matrix.HasSemicolons && rows.Length == 0 ? ";" : "");
        for (int index = 0; index < rows.Length; index++)
        {
            output.Indent = indent + OutputLines.IndentStep;
            output.Separate(Gap(previous, matrix.Rows[index].Span), blankAtStart: index > 0, blankAtEnd: true);
            output.Write(isNested ? "[" : "");
            WriteRow(rows[index], commas);
            output.Write(isNested ? "]" : "");
            output.Write(index + 1 < rows.Length || (matrix.HasSemicolons && index == 0) ? rowEnd : "");

            // Comments may stand before a row's trailing comma.
            previous = matrix.Rows[index].Entries is [.., var last] ? last.Span : matrix.Rows[index].Span;
        }

        output.Indent = indent + OutputLines.IndentStep;
        output.Separate(
            matrix.Span.Source.Span(previous.End, matrix.Span.End - 1), blankAtStart: rows.Length > 0, blankAtEnd: false);
        output.Indent = indent;
    }

    private void Measure(LiteralRow row)
    {
        int column = 0;
        foreach (SourceSpan entry in row.EntrySpans())
        {
            if (IsOneLine(entry))
            {
                widths.Measure(column, TextOf(entry, row));
            }

            column++;
        }
    }

    private void WriteRow(LiteralRow row, bool commas)
    {
        int column = 0, padding = 0, indent = output.Indent;
        SourceSpan previous = default;
        foreach (SourceSpan entry in row.EntrySpans())
        {
            if (column > 0)
            {
                output.Write(commas ? "," : "");
                KeepContinuations(Gap(previous, entry), indent + OutputLines.IndentStep);
                padding = output.AtLineStart ? 0 : padding + 1;
            }

            if (IsOneLine(entry))
            {
                ReadOnlySpan<char> text = TextOf(entry, row);
                (int before, int after) = widths.Padding(column, text);
                output.Write(text, padding + before);
                padding = after;
            }
            else
            {
                output.Write("", padding);
                new TokenWriter(roles, output, inMatrix: true).Write(entry);
                padding = 0;
            }

            previous = entry;
            column++;
        }
    }

    private void KeepContinuations(SourceSpan gap, int indent)
    {
        if (!IsOneLine(gap))
        {
            foreach (Lexeme dots in Lexeme.Scan(gap.Text).Where(lexeme => lexeme.Kind == LexemeKind.Continuation))
            {
                output.Break(dots.Kind, gap.Characters[dots.Start..dots.End], indent);
            }
        }
    }

    private ReadOnlySpan<char> TextOf(SourceSpan entry, LiteralRow row)
    {
        if (row.Numbers is not null)
        {
            return entry.Characters;
        }

        var scrap = new OutputLines();
        new TokenWriter(roles, scrap, inMatrix: true).Write(entry);
        return scrap.CurrentLine;
    }
}
