namespace DombiFre.Output.Blocks;

/// <summary>What a report says, which HTML and LaTeX each lay out.</summary>
/// <param name="Name">The model's file.</param>
/// <param name="Description">A few words on the model.</param>
/// <param name="Verdict">The main heading.</param>
/// <param name="Opening">What comes before the first section.</param>
/// <param name="Sections">None is empty.</param>
internal sealed record Document(string Name, string Description, Headline Verdict, Block[] Opening, Section[] Sections)
{
    public const string Footer = "Made by DombiFre.";
}

internal sealed record Section(string Id, string Title, Block[] Blocks);

/// <summary>A remark in smaller type.</summary>
internal sealed record Note(string Text) : Block;

/// <summary>The blocks of one result.</summary>
internal sealed record Group(Block[] Blocks) : Block;

/// <summary>Blocks that a screen may hide until they are asked for.</summary>
internal sealed record Folded(string Summary, Block[] Blocks) : Block;
