namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// Finds where another language's comment, string or block ends. Each is one mistake, whatever brackets, quotes and line breaks
/// it holds.
/// </summary>
internal sealed class ForeignSpans(string text)
{
    private const int LongestEnvironmentName = 24;
    private const int LongestOperator = 4;

    // What a search has failed to find is not looked for again from each later opener.
    private readonly HashSet<string> missingClosers = [];
    private int noRemarkBefore;

    /// <summary>The end of a comment of MATLAB, LaTeX or C that starts at an offset, or null if none does.</summary>
    public int? EndOfComment(int start) => text.AsSpan(start) switch
    {
        ['%', ..] when text.AsSpan(0, start) is [.., var before] && char.IsAsciiDigit(before) => null,
        ['%', ..] when OpensBlock(start) => EndOfBlock(start) ?? text.Length,
        ['%', ..] or ['/', '/', ..] => EndOfLine(start),
        _ => null,
    };

    public bool IsUnclosedBlock(int start) => OpensBlock(start) && EndOfBlock(start) is null;

    /// <summary>The end of one of R's operators, such as <c>%*%</c> or <c>%in%</c>, if one follows a value.</summary>
    public int? EndOfOperator(int start)
    {
        ReadOnlySpan<char> rest = text.AsSpan(start, Math.Min(LongestOperator, text.Length - start));
        int length = rest is ['%', ..] ? rest[1..].IndexOfAny("% \t\r\n") : -1;
        return length > 0 && rest[length + 1] == '%' && text.AsSpan(0, start).TrimEnd(" \t") is [.., var before]
            && (char.IsLetterOrDigit(before) || before is ')' or ']' or '_')
            ? start + length + 2
            : null;
    }

    /// <summary>
    /// The end of the remark that MATLAB allows after <c>...</c>, or null if the dots stand for missing entries.
    /// </summary>
    public int? EndOfRemark(int start)
    {
        if (start < noRemarkBefore || !text.AsSpan(start).StartsWith("..."))
        {
            return null;
        }

        noRemarkBefore = EndOfLine(start);
        ReadOnlySpan<char> rest = text.AsSpan((start + 3)..noRemarkBefore).TrimStart();
        bool isRemark = rest is ['%', ..]
            || (rest is [var first, ..] && char.IsLetter(first) && rest.Count('[') >= rest.Count(']'));
        return isRemark ? noRemarkBefore : null;
    }

    /// <summary>The end of a string in single quotes, in which a quote is written twice.</summary>
    public int? EndOfQuoted(int start)
    {
        for (int position = start + 1; position < text.Length && text[position] is not ('\r' or '\n'); position++)
        {
            if (text[position] is '\'' or '\u2019' && (++position == text.Length || text[position] != '\''))
            {
                return position;
            }
        }

        return null;
    }

    /// <summary>The end of a LaTeX environment, a formula with its delimiters, or a symbol such as <c>\;</c>.</summary>
    public int? EndOfLatex(int start)
    {
        const string Begin = @"\begin{";
        ReadOnlySpan<char> rest = text.AsSpan(start);
        if (rest.StartsWith(Begin))
        {
            int length = rest[Begin.Length..Math.Min(rest.Length, Begin.Length + LongestEnvironmentName)].IndexOf('}');
            return length < 0 ? null : EndOfEnvironment(start, rest.Slice(Begin.Length, length + 1).ToString());
        }

        return rest switch
        {
            ['$', '$', ..] => After("$$", start + 2),
            ['$', ..] => After("$", start + 1),
            ['\\', '[', ..] => After(@"\]", start),
            ['\\', '(', ..] => After(@"\)", start),
            ['\\', ';' or '\\' or '#' or '%' or '$', ..] => start + 2,
            _ => null,
        };
    }

    public int EndOfLine(int start) =>
        text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and int length ? start + length : text.Length;

    public int StartOfNextLine(int lineEnd) => lineEnd + text.AsSpan(lineEnd) switch { ['\r', '\n', ..] => 2, [] => 0, _ => 1 };

    private bool OpensBlock(int start) => text.AsSpan(start).StartsWith("%{")
        && text.AsSpan((start + 2)..EndOfLine(start)).IsWhiteSpace()
        && text.AsSpan(0, start).TrimEnd(" \t") is [] or [.., '\r' or '\n'];

    /// <summary>MATLAB's block comments nest, and each sign is alone on its line.</summary>
    private int? EndOfBlock(int start)
    {
        for (int depth = 0; start < text.Length; start = StartOfNextLine(EndOfLine(start)))
        {
            depth += text.AsSpan(start..EndOfLine(start)).Trim() switch { "%{" => 1, "%}" => -1, _ => 0 };
            if (depth == 0)
            {
                return EndOfLine(start);
            }
        }

        return null;
    }

    /// <summary>An <c>array</c> may hold another.</summary>
    private int? EndOfEnvironment(int start, string nameAndBrace)
    {
        (string begin, string end) = (@"\begin{" + nameAndBrace, @"\end{" + nameAndBrace);
        int position = start;
        for (int depth = 0; After(end, position) is int next; position = next)
        {
            depth += text.AsSpan(position..next).Count(begin) - 1;
            if (depth == 0)
            {
                return next;
            }
        }

        return null;
    }

    private int? After(string closer, int start)
    {
        if (!missingClosers.Contains(closer) && text.IndexOf(closer, start, StringComparison.Ordinal) is >= 0 and int found)
        {
            return found + closer.Length;
        }

        missingClosers.Add(closer);
        return null;
    }
}
