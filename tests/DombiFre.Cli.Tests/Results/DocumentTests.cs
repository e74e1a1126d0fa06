using DombiFre.Output.Latex;

namespace DombiFre.Cli.Tests.Results;

/// <summary>LaTeX and Markdown.</summary>
public sealed class DocumentTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("tex")]
    [InlineData("md")]
    public Task AnAnswerAndATable(string format) =>
        Verify(File.ReadAllText(Write("run", Samples.Loop + Samples.Labelled + "solve", format)), format).UseParameters(format);

    [Theory]
    [InlineData("[1] *", "{[}1] *")]
    [InlineData("  *a", "  {*}a")]
    [InlineData("a--b''", @"a-\kern0pt{}-b'\kern0pt{}'")]
    [InlineData("e\u0301", @"\'{e}")]
    [InlineData("x[12] is -1", "$x_{12}$ is $-$1")]
    [InlineData("a\u001Bb", @"a\textbackslash{}u001Bb")]
    [InlineData("^^5cinput", @"\textasciicircum{}\textasciicircum{}5cinput")]
    public void TextIsNeverACommand(string text, string latex) => Assert.Equal(latex, LatexText.Of(text));

    [Fact]
    public void ATableIsPaddedOnlyWithZerosThatAreTrue()
    {
        Fre.Model("for k in [1 0.02841 0.000234]; record v = k; end", "--digits", "3", "-o", folder.PathOf("out.tex"));
        Assert.Equal(
            [@"1.000 & 1.000 \\", @"0.02841 & 0.028 \\", @"0.000234 & 0.000234 \\"],
            File.ReadLines(folder.PathOf("out.tex")).Where(line => line is ['0' or '1', ..]));
    }

    [Theory, Engine("pdflatex"), Engine("lualatex"), Engine("xelatex")]
    public void EveryKindOfResultCompilesAndFitsThePage(string engine) =>
        Assert.DoesNotContain("Overfull", Tex.Compile(engine, Write("run", Samples.EveryKind, "tex")));

    [Theory, Engine("pdflatex")]
    public void ResultsCompileWithoutLatinModern(string engine)
    {
        string path = Write("run", Samples.Labelled, "tex");
        File.WriteAllText(path, File.ReadAllText(path).Replace("lmodern", "not-installed", StringComparison.Ordinal));
        Assert.DoesNotContain("t1lmr.fd", Tex.Compile(engine, path));
    }

    /// <summary>The text of bitmap fonts cannot be read back, so pdfLaTeX needs lmodern for this.</summary>
    [Theory, Engine("pdflatex", "pdftotext", "lmodern.sty"), Engine("lualatex", "pdftotext"), Engine("xelatex", "pdftotext")]
    public void ThePageHasEachLabelAsItWasTyped(string engine)
    {
        string[] labels = ["Łódź", "Größe °C", "¿Œuvre £5 §2?", "a--b---c", "<<a>> ,,b", "!`?`", "Я"];
        string path = Write("run", $"show [\"{string.Join("\", \"", labels)}\"]", "tex");
        Tex.Compile(engine, path);
        string words = Tex.Words(path);
        Assert.All(labels, label => Assert.Contains(label == "Я" ? "[U+042F]" : label, words));
    }

    [Theory, Engine("pdflatex")]
    public void ALabelIsNeverTakenForAnOptionOfTheRowBefore(string engine)
    {
        string path = Write("run", """
            tnorm product
            subject to r: [0.5 0.7; 0.9 0.3] o x >= [0.4 0.3]
            label x = [" [a]", "  *b"]
            ranges; solutions; for name in [" [a]", " *b", " [1cm]"]; record v = 1; end
            """, "tex");
        Assert.DoesNotMatch(@"(?m)^ *[\[*]|\\\\ *[\[*]", File.ReadAllText(path));
        Tex.Compile(engine, path);
    }

    [Theory, Engine("pdflatex"), Engine("lualatex"), Engine("xelatex")]
    public void LongTextIsWrappedWhereverItStands(string engine)
    {
        string sentence = string.Concat(Enumerable.Repeat("The bearing of the main pump is worn beyond its tolerance. ", 5));
        string path = Write("run", $"""
            tnorm minimum
            names = ["{sentence}", "{new string('W', 150)}", "{new string('故', 40)}", "ok"]
            label x = names
            subject to [0.9 0.2 0.6 0.7; 0.1 0.8 0.6 0.7] o x >= 0.5
            solve; solutions; ranges; show
            for a in names[1:2], b in names[1:2], c in names[1:2], k in 1:3; record x; end
            """.Replace("names[1:2]", $"[\"{sentence}\", \"ok\"]", StringComparison.Ordinal), "tex");
        Assert.DoesNotContain("Overfull", Tex.Compile(engine, path));
    }

    [Theory, Engine("pdflatex"), Engine("lualatex"), Engine("xelatex")]
    public void ResultsCanBeReadIntoAPaperWithEveryCharacter(string engine)
    {
        string characters = string.Join(' ', Enumerable.Range(' ', 0x2600).Select(code => (char)code)
            .Where(character => LatexCharacters.Spelling(character) is not null));

        // Under the other engines, other scripts are left to the paper's own fonts.
        (string encoding, string foreign) = engine == "pdflatex" ? (@"\usepackage[T1]{fontenc}", "Ħ Я 故 😀") : ("", "Ħ");
        File.AppendAllText(Write("run", Samples.Loop, "tex"), LatexText.Escape($"{characters} e\u0301 a\u0328 {foreign}"));
        string paper = folder.Write("paper.tex", $$"""
            \documentclass{article}{{encoding}}\usepackage{booktabs}
            \begin{document}\input{out}\typeout{The paper goes on.}\end{document}
            """);
        Assert.Contains("The paper goes on.", Tex.Compile(engine, paper));
    }

    [Theory, Engine("pdflatex"), Engine("lualatex"), Engine("xelatex")]
    public void EveryPartOfTheReportCompiles(string engine)
    {
        string infeasible = Write("report", Samples.EveryKind, "tex");
        Assert.Contains("The conflict", File.ReadAllText(infeasible));
        Tex.Compile(engine, infeasible);
        Tex.Compile(engine, Write("report", Repository.PaperModel, "tex"));
        Tex.Compile(engine, Write("report", Samples.Wide, "tex"));
    }

    [Theory, Engine("pdflatex"), Engine("lualatex"), Engine("xelatex")]
    public void AFigureHasRoomForCodePoints(string engine)
    {
        const string Model = """
            tnorm minimum; minimize sum(x); subject to 0.9 * eye(10) o x = 0.5
            label x = ["a label that is long enough to be cut", "b", "c", "d", "e", "f", "g", "h", "故障 жук", "j"]
            """;
        Assert.DoesNotContain("Overfull", Tex.Compile(engine, Write("report", Model, "tex")));
    }

    [Fact]
    public Task TheReportOfThePapersExample() => Verify(File.ReadAllText(Write("report", Repository.PaperModel, "tex")), "tex");

    private string Write(string command, string model, string extension)
    {
        FreRun run = Fre.Pipe(model, command, "-", "-o", folder.PathOf($"out.{extension}"));
        Assert.True(run.ExitCode != 2, run.Error);
        return folder.PathOf($"out.{extension}");
    }
}
