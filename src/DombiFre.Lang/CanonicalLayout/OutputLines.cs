using System.Text;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.CanonicalLayout;

/// <summary>The lines written so far, with their indentation and comments.</summary>
internal sealed class OutputLines
{
    public const int IndentStep = 2;

    // A longer line does not push its neighbours' comments to the right.
    private const int MostAlignedWidth = 80;

    private readonly List<(string Code, string? Comment)> lines = [];
    private readonly StringBuilder code = new();

    /// <summary>Of the line being written, or else of the next.</summary>
    public int Indent { get; set; }

    public bool AtLineStart => code.Length == 0;

    public string CurrentLine => code.ToString();

    public void Write(ReadOnlySpan<char> text, int spacesBefore = 0) =>
        code.Append(' ', spacesBefore + (AtLineStart ? Indent : 0)).Append(text);

    /// <summary>Keeps a comment, a line break or a <c>...</c> that stands within a statement or a row.</summary>
    public void Break(LexemeKind kind, ReadOnlySpan<char> text, int nextIndent, bool afterSign = false)
    {
        // In a matrix, a space after a sign would turn it into a subtraction.
        if (kind == LexemeKind.Continuation || (kind == LexemeKind.Comment && afterSign && !AtLineStart))
        {
            Write("...", afterSign || AtLineStart ? 0 : 1);
        }

        EndLine(text);
        Indent = nextIndent;
    }

    /// <summary>Ends the line, keeping the comments between two statements or rows, and one of each run of blank lines.</summary>
    /// <param name="gap">The text between them.</param>
    /// <param name="blankAtStart">Whether a blank line may come before the gap's first comment line or its end.</param>
    /// <param name="blankAtEnd">Whether a blank line may come last.</param>
    public void Separate(SourceSpan gap, bool blankAtStart, bool blankAtEnd)
    {
        string text = gap.Text;
        bool mayBlank = blankAtStart;
        int breaks = 0;
        void KeepBlank()
        {
            if (mayBlank && breaks > 1)
            {
                lines.Add(("", null));
            }
        }

        foreach (Lexeme lexeme in Lexeme.Scan(text).Where(lexeme => lexeme.Kind != LexemeKind.Punctuation))
        {
            ReadOnlySpan<char> part = text.AsSpan(lexeme.Start..lexeme.End);
            if (part.Contains('#') && AtLineStart)
            {
                KeepBlank();
                (mayBlank, breaks) = (true, 0);
            }

            EndLine(part);
            breaks += lexeme.Kind == LexemeKind.Comment ? 0 : 1;
        }

        EndLine([]);
        mayBlank &= blankAtEnd;
        KeepBlank();
    }

    /// <summary>The whole text, with the comments that end neighbouring lines in one column.</summary>
    public string ToText(string lineEnding)
    {
        var text = new StringBuilder();
        int column = 0;
        for (int index = 0; index < lines.Count; index++)
        {
            text.Append(lines[index].Code);
            if (lines[index].Comment is { } remark)
            {
                column = index > 0 && lines[index - 1].Comment is not null ? column : CommentColumn(index);
                text.Append(' ', Math.Max(0, column - lines[index].Code.Length) + 2).Append(remark);
            }

            text.Append(lineEnding);
        }

        return text.ToString();
    }

    private int CommentColumn(int first)
    {
        int column = 0;
        for (int index = first; index < lines.Count && lines[index].Comment is not null; index++)
        {
            column = lines[index].Code.Length > MostAlignedWidth ? column : Math.Max(column, lines[index].Code.Length);
        }

        return column;
    }

    /// <summary>Ends the line with the comment in some text, if it has one. An empty line is not kept.</summary>
    private void EndLine(ReadOnlySpan<char> text)
    {
        // A no-break space stays: it may be the last byte of a character in an encoding that is not ours.
        string? comment = text.IndexOf('#') is >= 0 and int start ? text[start..].TrimEnd(" \t\r\n").ToString() : null;
        if (!AtLineStart)
        {
            lines.Add((CurrentLine, comment));
        }
        else if (comment is not null)
        {
            lines.Add((new string(' ', Indent) + comment, null));
        }

        code.Clear();
    }
}
