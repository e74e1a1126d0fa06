namespace DombiFre.Tables.Delimited;

/// <summary>Rewrites text, character for character, into the one separator and the one way of quoting that Sep knows.</summary>
/// <param name="text">The file's text.</param>
/// <param name="plainSpaces">Whether tabs and no-break spaces become spaces.</param>
/// <param name="doubleQuotes">Whether <c>\"</c> becomes <c>""</c>.</param>
internal sealed class TextFilter(TextReader text, bool plainSpaces, bool doubleQuotes) : TextReader
{
    public static void DoubleEscapedQuotes(Span<char> text)
    {
        while (text.IndexOf("\\\"") is >= 0 and var at)
        {
            text[at] = '"';
            text = text[(at + 2)..];
        }
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        Span<char> read = buffer[..text.Read(buffer)];
        foreach (char space in plainSpaces ? "\t\u00A0\u2002\u2003\u2007\u2009\u202F\u3000" : "")
        {
            read.Replace(space, ' ');
        }

        if (doubleQuotes)
        {
            DoubleEscapedQuotes(read);
            if (read is [.., '\\'] && text.Peek() == '"')
            {
                read[^1] = '"';
            }
        }

        return read.Length;
    }
}
