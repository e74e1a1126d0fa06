namespace DombiFre.Output.Latex;

/// <summary>A report as a LaTeX article.</summary>
internal static class LatexDocument
{
    public const string FirstLine = "% A report from DombiFre. Compile it with pdflatex, or paste any part of it.";

    public static void Write(TextWriter output, Document document)
    {
        output.WriteLine($$$"""
            {{{FirstLine}}}
            % The parts need \usepackage{amsmath,booktabs,tikz}, and under pdfLaTeX \usepackage[T1]{fontenc}.
            {{{LatexBlocks.Preamble}}}
            \usepackage{amsmath,tikz,float}
            \floatplacement{figure}{H}\allowdisplaybreaks
            \begin{document}

            {\LARGE\bfseries {{{LatexText.Escape(document.Name)}}}\par}

            """.ReplaceLineEndings("\n"));
        var blocks = new LatexBlocks(output);
        blocks.Write([new Paragraph(document.Description), document.Verdict, .. document.Opening]);
        foreach (Section section in document.Sections)
        {
            output.WriteLine($"\\section{{{LatexText.Escape(section.Title)}}}\n");
            blocks.Write(section.Blocks);
        }

        output.WriteLine(@"\bigskip");
        blocks.Write([new Note(Document.Footer)]);
        output.WriteLine(@"\end{document}");
    }
}
