namespace DombiFre.Output.Latex;

/// <summary>Tables in booktabs style, in a file that compiles by itself and can also be read by <c>\input</c>.</summary>
internal static class LatexResults
{
    public static void Write(TextWriter output, IEnumerable<Block> blocks)
    {
        // A class defines the figure counter, so without one this file is the whole document.
        output.WriteLine($$$"""
            % Results from DombiFre. Compile this file, \input it, or paste any part of it.
            % The parts need \usepackage{booktabs}, and under pdfLaTeX \usepackage[T1]{fontenc}.
            \ifcsname c@figure\endcsname \def\afterresults{}\else
            {{{LatexBlocks.Preamble}}}
            \begin{document}
            \def\afterresults{\end{document}}\fi

            """.ReplaceLineEndings("\n"));
        new LatexBlocks(output).Write(blocks);
        output.WriteLine(@"\afterresults");
    }
}
