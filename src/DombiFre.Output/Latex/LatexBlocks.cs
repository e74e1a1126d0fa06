using DombiFre.Output.Figures;
using DombiFre.Output.Notation;

namespace DombiFre.Output.Latex;

/// <summary>Lays blocks out in LaTeX. None needs a macro of ours, so each can be pasted by itself.</summary>
internal sealed class LatexBlocks(TextWriter output)
{
    /// <summary>
    /// T1 is for pdfLaTeX alone: the other engines would take a letter's code point for its place in a T1 font. They skip a
    /// character that their font lacks, so <c>\freglyphs</c> prints its code point, and any other lost character is an error.
    /// </summary>
    public const string Preamble = """
        \documentclass{article}
        \usepackage[a4paper,margin=2cm]{geometry}
        \usepackage{booktabs}
        \ifdefined\Umathchar \tracinglostchars=3
          % A character that the font lacks prints as [U+6545]. Remove these three lines if a package such as ctex chooses fonts.
          \def\freglyphs#1{\freglyph#1\relax}
          \def\freglyph#1{\ifx\relax#1\else\iffontchar\font`#1 #1\else
            {[U+\ifnum`#1<4096 0\fi\csname int_to_Hex:n\endcsname{`#1}]}\allowbreak\fi\expandafter\freglyph\fi}
        \else \usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi
        \setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\raggedright
        """;

    // TeX reads a line into a buffer of fixed size, and holds a paragraph in memory.
    private const int LongestLine = 2000;
    private const int LinesInParagraph = 200;

    public void Write(IEnumerable<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            foreach (string line in Layout(block))
            {
                output.WriteLine(line.Length <= LongestLine ? line : Folded(line));
            }

            output.WriteLine();
        }
    }

    private static IEnumerable<string> Layout(Block block) => block switch
    {
        Headline headline => [$@"\subsection*{{{LatexText.Sentence(headline.Text)}}}"],
        Paragraph paragraph => [LatexText.Sentence(paragraph.Text)],
        Lines lines => lines.Texts.Chunk(LinesInParagraph).SelectMany(Listing),
        Alternatives alternatives => Layout(alternatives.WidestFirst.First()),
        Note note => [$@"{{\small {LatexText.Sentence(note.Text)}\par}}"],
        Group group => group.Blocks.SelectMany(each => Layout(each).Append("")),
        Folded folded => Layout(new Group(folded.Blocks)),
        Figure figure => TikzFigure.Lines(figure),
        ModelStatement statement => LatexMath.Lines(statement),
        _ => new LatexTable((Grid)block).Lines(),
    };

    private static IEnumerable<string> Listing(string[] lines) =>
    [
        @"\begin{flushleft}\small",
        .. lines.Select((line, index) => $@"\mbox{{}}{LatexText.Code(line)}{(index < lines.Length - 1 ? @"\\" : "")}"),
        @"\end{flushleft}",
    ];

    /// <summary>To TeX, the end of a line is a space.</summary>
    private static string Folded(string line) =>
        string.Join('\n', line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(20).Select(row => string.Join(' ', row)));
}
