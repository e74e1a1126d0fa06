using System.Text;

namespace DombiFre.Tables.Delimited;

/// <summary>The first lines of a text table, cut short and with quoted cells masked, as evidence of its dialect.</summary>
internal sealed class TextSample
{
    private const int MostCharacters = 1 << 18;
    private const int MostLines = 100;
    private const int LongestLine = 400;

    /// <summary>In order of precedence: the earlier a character comes, the less likely it is to be part of a cell.</summary>
    public const string Separators = "\t;|, ";

    private bool quotesCells, hasStrayQuote;

    /// <summary>The lines that are neither blank nor comments.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>How many comments, blank lines, <c>sep=</c> lines and console echoes come before the first other line.</summary>
    public int PreambleLines { get; private set; }

    /// <summary>The separator in Excel's <c>sep=;</c> line.</summary>
    public char? DeclaredSeparator { get; private set; }

    /// <summary>False where quotes are only ever part of the text, as in <c>5" pipe</c>.</summary>
    public bool UsesQuotes => quotesCells || !hasStrayQuote;

    /// <summary>Whether a quote in a cell is written <c>\"</c>, as R's <c>write.table</c> does.</summary>
    public bool EscapesQuotes { get; private set; }

    /// <param name="reader">The text, from the first line wanted.</param>
    /// <param name="fileLength">In bytes.</param>
    /// <param name="lineCount">How many lines are wanted.</param>
    public static TextSample Take(TextReader reader, long fileLength, int lineCount)
    {
        char[] buffer = new char[Math.Min(fileLength, MostCharacters)];
        Span<char> start = buffer.AsSpan(0, reader.ReadBlock(buffer));
        var sample = start.Contains('\0') ? throw TableException.NotATable() : new TextSample();
        sample.EscapesQuotes = HasEscapedQuote(start);
        if (sample.EscapesQuotes)
        {
            TextFilter.DoubleEscapedQuotes(start);
        }

        ReadOnlySpan<char> text = start;
        bool whole = text.Length < MostCharacters;
        for (; !text.IsEmpty && sample.Lines.Count < MostLines && lineCount > 0; lineCount--)
        {
            int end = text.IndexOfAny('\r', '\n') is >= 0 and var found ? found : text.Length;
            if (end == text.Length && !whole && end <= LongestLine)
            {
                break;
            }

            ReadOnlySpan<char> line = CellText.Trim(text[..end]);
            if (sample.Lines.Count == 0 && SeparatorDeclaredBy(text[..end]) is { } declared)
            {
                sample.DeclaredSeparator = declared;
            }
            else if (!line.IsEmpty && !IsComment(line) && !(sample.Lines.Count == 0 && ProgramOutput.IsEcho(line)))
            {
                end = sample.AddLine(text);
            }

            sample.PreambleLines += sample.Lines.Count == 0 ? 1 : 0;
            text = text[Math.Min(text.Length, end + (text[end..].StartsWith("\r\n") ? 2 : 1))..];
        }

        return whole || sample.Lines.Count > 0 || lineCount == 0
            ? sample
            : throw TableException.PastLimit("the comments and empty lines above the table have", MostCharacters, "characters");
    }

    /// <summary>Whether a line is a comment, and not a row that starts with <c>#N/A</c>, <c>#1</c> or a lone <c>#</c>.</summary>
    public static bool IsComment(ReadOnlySpan<char> line)
    {
        if (line is not ['#', ..])
        {
            // MATLAB's comments, but not a label such as "% of cases".
            return line is ['%'] or ['%', ' ' or '%', ..] && !line.ContainsAny("\t;|,");
        }

        if (line is ['#'] or ['#', ' ' or '#', ..] && !line.StartsWith("###") && !line.StartsWith("# of "))
        {
            return true;
        }

        return !line.ContainsAny("\t;|,")
            && double.IsNaN(CellText.Parse(line[(line.LastIndexOf(' ') + 1)..]))
            && !Split(line.ToString(), ' ').All(CellText.IsErrorCode);
    }

    public static string[] Split(string line, char separator) =>
        separator == ' '
            ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : line.Split(separator, StringSplitOptions.TrimEntries);

    public double NumbersPerCharacter(char separator) =>
        Lines.Count == 0 ? 0 : Split(Lines[^1], separator).Length / (Lines[^1].Length + 1.0);

    // Sep takes only ASCII separators other than " and #, and most of the rest would cut numbers or names apart.
    private static char? SeparatorDeclaredBy(ReadOnlySpan<char> line) =>
        line.TrimStart('"') is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..] ? null
        : Separators.Contains(declared) || ":~^&/!@*".Contains(declared) ? declared
        : throw new TableException(
            TableFault.Unreadable,
            $"the line {CellText.Quote(line.ToString())} does not name a usable separator",
            "separate cells with commas, semicolons, tabs or spaces");

    // A cell may also end in a backslash, so the escape is taken only where a line makes no sense without it.
    private static bool HasEscapedQuote(ReadOnlySpan<char> text)
    {
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (line.Contains("\\\"", StringComparison.Ordinal) && !IsWellQuoted(line)
                && IsWellQuoted(line.ToString().Replace("\\\"", "\"\"", StringComparison.Ordinal)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsWellQuoted(ReadOnlySpan<char> line)
    {
        while (line.IndexOf('"') is >= 0 and var open)
        {
            int close = ClosingQuote(line, open);
            if (close >= line.Length || (open > 0 && !Separators.Contains(line[open - 1]))
                || (close + 1 < line.Length && !Separators.Contains(line[close + 1])))
            {
                return false;
            }

            line = line[(close + 1)..];
        }

        return true;
    }

    // Gives the position of the line's end, which lies after any line breaks inside quotes.
    private int AddLine(ReadOnlySpan<char> text)
    {
        var line = new StringBuilder();
        int at = 0;
        for (; at < text.Length && text[at] is not ('\r' or '\n'); at++)
        {
            bool opens = text[at] == '"' && (at == 0 || Separators.Contains(text[at - 1]));
            hasStrayQuote |= text[at] == '"' && !opens;
            if (!opens)
            {
                line.Append(text[at]);
                continue;
            }

            quotesCells = true;
            int close = ClosingQuote(text, at);
            line.Append(double.IsNaN(CellText.Parse(CellText.Trim(text[(at + 1)..close]))) ? "text" : "0.0");
            at = Math.Min(close, text.Length - 1);
        }

        // A cut that leaves half a number, such as "1e", would count against the right separator.
        string kept = line.ToString(0, Math.Min(line.Length, LongestLine));
        int lastSeparator = kept.AsSpan().LastIndexOfAny(Separators);
        Lines.Add(line.Length > LongestLine && lastSeparator > 0 ? kept[..lastSeparator] : kept.Trim('\uFEFF', '\u001A'));
        return at;
    }

    private static int ClosingQuote(ReadOnlySpan<char> text, int open)
    {
        int at = open + 1;
        while (at < text.Length && (text[at] != '"' || text[at..].StartsWith("\"\"")))
        {
            at += text[at] == '"' ? 2 : 1;
        }

        return at;
    }
}
