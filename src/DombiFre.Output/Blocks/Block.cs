namespace DombiFre.Output.Blocks;

/// <summary>A piece of a result in plain, unescaped words, which text, HTML, LaTeX and Markdown each lay out.</summary>
public abstract record Block;

public enum Tone
{
    Plain,
    Good,
    Doubtful,
    Bad,
}

/// <summary>The line that a reader should see first.</summary>
public sealed record Headline(string Text, Tone Tone = Tone.Plain) : Block;

public sealed record Paragraph(string Text) : Block;

/// <summary>Lines that keep their spacing. They may be produced as they are read.</summary>
public sealed record Lines(IEnumerable<string> Texts) : Block;

/// <summary>
/// One content in several forms, from the widest down. Text takes the first that fits its width, or else the last, and a
/// document takes the first. Each is a <see cref="Grid"/>, or <see cref="Lines"/> that can be read twice.
/// </summary>
public sealed record Alternatives(params IEnumerable<Block> WidestFirst) : Block;
