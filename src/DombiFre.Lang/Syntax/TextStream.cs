using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace DombiFre.Lang.Syntax;

/// <summary>Feeds a string to the lexer without copying it, so that token positions are positions in the string.</summary>
internal sealed class TextStream(string text, int end) : ICharStream
{
    public TextStream(string text)
        : this(text, text.Length)
    {
    }

    public int Index { get; private set; }

    public int Size => end;

    public string SourceName => IntStreamConstants.UnknownSourceName;

    public void Consume() => Index++;

    public int LA(int i)
    {
        int position = Index + (i > 0 ? i - 1 : i);
        return (uint)position < end ? text[position] : IntStreamConstants.EOF;
    }

    public int Mark() => -1;

    public void Release(int marker)
    {
    }

    public void Seek(int index) => Index = index;

    public string GetText(Interval interval) => text[interval.a..Math.Min(interval.b + 1, end)];
}
