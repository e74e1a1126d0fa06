using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests;

/// <summary>The text that diagnostics suggest, and <c>fre check --fix</c>.</summary>
public partial class FixTests
{
    private const string Wrong = "tests/DombiFre.Cli.Tests/WrongModels";
    private const string Pastes = "tests/DombiFre.Cli.Tests/Pastes";

    /// <summary>What every file among the pastes shows.</summary>
    private const string PastedModel = """
        tnorm product
        minimize [3 2 -1.5] * x
        subject to [0.9 0.6 0.4; 0.5 0.8 0.9] o x = [0.45 0.54]
        subject to x[2] <= 0.6
        """;

    public static TheoryData<string> PasteNames => [.. Repository.Files(Pastes, "*.fre").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(DiagnosticTests.WrongModels), MemberType = typeof(DiagnosticTests))]
    public void EachSuggestedTextRemovesItsMistakeAndAddsNoOtherThere(string name)
    {
        var source = new SourceText(name, File.ReadAllText($"{Wrong}/{name}.fre"), Wrong);
        IReadOnlyList<Diagnostic> before = Diagnose(source);
        Assert.All(before, diagnostic =>
        {
            if (diagnostic.Fix is not { } fix)
            {
                Assert.DoesNotMatch(Replacement(), diagnostic.Help ?? "");
                return;
            }

            string text = source.Text[..fix.Span.Start] + fix.Replacement + source.Text[fix.Span.End..];
            IReadOnlyList<Diagnostic> after = Diagnose(new SourceText(name, text, Wrong));
            bool IsInFix(Diagnostic other) => other.Span is { } span
                && span.Start < fix.Span.Start + fix.Replacement.Length && span.End > fix.Span.Start;
            Assert.True(
                after.Count(other => other.Message == diagnostic.Message)
                    < before.Count(other => other.Message == diagnostic.Message),
                "the mistake remains");
            Assert.DoesNotContain(after, other => other.Code.Number is > 100 and < 200 && IsInFix(other));
        });
    }

    [Theory]
    [MemberData(nameof(PasteNames))]
    public void APasteRunsAfterFixingAsTheModelThatItShows(string name)
    {
        string paste = File.ReadAllText($"{Pastes}/{name}");
        Assert.All(["\n", "\r\n"], (string lineEnding) =>
        {
            string text = Fixed(paste.ReplaceLineEndings(lineEnding));
            Assert.Equal(text.ReplaceLineEndings(lineEnding), text);
            AssertSameAnswer(PastedModel, text);
        });
    }

    [Theory]
    [InlineData("latex-paste", 6, "[6.29 -8.1 7.4]")]
    [InlineData("matlab-paste", 6, "[6.29 -8.1 7.4]")]
    [InlineData("pdf-paste", 3, "[6.2944 8.1158 -7.4602]")]
    public void APasteHasOneErrorForEachMistake(string name, int mistakes, string costs)
    {
        string paste = File.ReadAllText($"{Wrong}/{name}.fre");
        Assert.Equal(mistakes, Fre.Pipe(paste, "check", "-", "--json").Json.Items("diagnostics").Length);
        string typed = $"""
            tnorm dombi(2)
            minimize {costs} * x
            subject to [0.9452 0.4012 0.8976; 0.5271 0.1113 0.2456; 0.2073 0.8172 0.4386] o x = [0.7243 0.5271 0.6152]
            """;
        AssertSameAnswer(typed, Fixed(paste));
    }

    [Theory]
    [InlineData("b = [0,5, 0,7; 0,25, 1,0]", "b = [0.5, 0.7; 0.25, 1.0]")]
    [InlineData(@"b = \frac{1}{2}^2 + 1/\frac{1}{4} + \frac{1+1}{\frac12}", "b = (1/2)^2 + 1/(1/4) + (1 + 1)/(1/2)")]
    [InlineData("b <- matrix(c(1, 2, 3, 4), ncol = 2, byrow = TRUE)", "b = [1, 2; 3, 4]")]
    [InlineData("b = [\"s.t. \\circ 2x % '\", 'x_1 # $'] % 2x \\leq y", "b = [\"s.t. \\circ 2x % '\", \"x_1 # $\"] # 2x \\leq y")]
    [InlineData("x1 = 2\n$b = 3x1$", "x1 = 2\nb = 3*x1")]
    [InlineData("b = 2 // half\nb", "b = 2 # half\nshow b")]
    [InlineData("b = 2\n  * 3  # thrice", "b = 2 ...\n  * 3  # thrice")]
    [InlineData("b = 1\nexit\n", "b = 1\n")]
    [InlineData("b = 1\nfprintf('%f', b);", "b = 1\n# fprintf(\"%f\", b);")]
    [InlineData(@"\mathbf{b}^{T} = (0.4\quad0.5)", "b = [0.4 0.5]'")]
    [InlineData(@"b = \left( {\begin{array}{*{20}{c}} {0.9}&{ - 0.6}\\ {0.5}&1 \end{array}} \right)", "b = [0.9 -0.6; 0.5 1]")]
    public void OnlyTheMistakeChanges(string wrong, string right) => Assert.Equal(right, Fixed(wrong));

    [Theory]
    [InlineData("tnorm dombie(2)")]
    [InlineData("tnorm min; subject to [0.5] o x < 0.2")]
    [InlineData("b = [0,9; 0,8]")]
    [InlineData("b = [1,0,05]")]
    [InlineData("b = 85%")]
    [InlineData("b = 10 000")]
    [InlineData("b = 1\n-2")]
    [InlineData("b = [0.1 0.2 ... 0.8 0.9]")]
    [InlineData(@"b = \begin{bmatrix} 0.1 & \cdots & 0.9 \end{bmatrix}")]
    [InlineData(@"b = \begin{bmatrix} 0.1 & & 0.9 \end{bmatrix}")]
    [InlineData(@"x \in \{0, 1\}^3")]
    [InlineData(@"x_j \leq 0.5, j = 1, \dots, 3")]
    [InlineData("This model is 2x faster, s.t. it is used.")]
    public void TextWithAnotherReadingIsReportedAndLeft(string text)
    {
        FreRun run = Fre.Pipe(text + "\nshow 1", "check", "--fix", "-");
        Assert.Equal(text + "\nshow 1", run.Out);
        Assert.Matches("(error|warning) FRE", run.Error);
    }

    [Fact]
    public void TheManualsPasteBecomesItsModel()
    {
        string[] blocks = File.ReadAllText("docs/pasting.md").Split("```");
        Assert.Equal(blocks[3]["fre".Length..], Fixed(blocks[1]["latex".Length..]));
    }

    [Fact]
    public void MoreMistakesThanAreEverListedAreAllFixed() => Assert.Equal(
        string.Concat(Enumerable.Repeat("# note\n", 300)) + "show 1",
        Fixed(string.Concat(Enumerable.Repeat("% note\n", 300)) + "show 1"));

    [Fact]
    public void FilesAreFixedInPlaceKeepingEveryOtherByte()
    {
        using var folder = new TempFolder();

        // A comment in Shift-JIS, whose last byte is a no-break space in Windows-1252.
        byte[] comment = [0x20, 0x93, 0xFA, 0x82, 0xA0, 0x0D, 0x0A];
        string wrong = folder.Write("models/a.fre", [.. "b <- 1 %"u8, .. comment, .. "show b, ?"u8]);
        string wide = folder.Write("models/b.fre", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("λ := 2\nshow λ")]);
        string right = folder.Write("models/c.fre", "show   1");
        DateTime written = File.GetLastWriteTimeUtc(right);

        FreRun run = Fre.Run("check", "--fix", Path.GetDirectoryName(wrong)!);
        Assert.Equal([.. "b = 1 #"u8, .. comment, .. "show b, ?"u8], File.ReadAllBytes(wrong));
        Assert.Equal([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("λ = 2\nshow λ")], File.ReadAllBytes(wide));
        Assert.Equal(written, File.GetLastWriteTimeUtc(right));
        Assert.Equal(2, run.ExitCode);
        Assert.EndsWith("Checked 3 models and fixed 2 mistakes: 1 with errors.\n", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void FixingShowsEachChangedLineAndKeepsEveryOriginal()
    {
        using var folder = new TempFolder();
        const string Original = "clc\nA =\n1 2\n3 4\nb = 1\ndisp(A(1, 2))\n";
        string path = folder.Write("m.fre", Original);
        const string Changes = """
            m.fre:1: fixed: `clc` belongs to a script, and a model does not need it
              - clc
            m.fre:2: fixed: the entries of a matrix go in `[` and `]`
              - A =
              - 1 2
              - 3 4
              + A = [
              +   1 2
              +   3 4
              + ]
            m.fre:6: fixed: a value is printed with `show`
            m.fre:6: fixed: subscripts go in square brackets
              - disp(A(1, 2))
              + show A[1, 2]

            """;
        string Run(params string[] options) =>
            Fre.Run(["check", path, .. options]).Out.Replace(path, "m.fre", StringComparison.Ordinal);

        string preview = Changes.Replace("fixed", "would fix", StringComparison.Ordinal);
        Assert.All([Run("--diff"), Run("--diff", "--fix")], shown => Assert.StartsWith(preview, shown, StringComparison.Ordinal));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
        Assert.Equal(Original, File.ReadAllText(path));

        Assert.StartsWith(Changes + "The original is kept as m.fre.bak.\n", Run("--fix"), StringComparison.Ordinal);
        File.WriteAllText(path, "b <- 1");
        Run("--fix");
        Assert.Equal((Original, "b <- 1"), (File.ReadAllText(path + ".bak"), File.ReadAllText(path + ".2.bak")));
    }

    [Theory]
    [InlineData("A.csv", "1,0\n0,1\n")]
    [InlineData("A.fre", "1,0\n0,1\n")]
    [InlineData("A.txt", "% costs\n1 -2\n")]
    [InlineData("run.m", "% data\nA = [1 2];\ndisp(A)\n")]
    [InlineData("paper.tex", "$b = 0.5$\n")]
    [InlineData("README.md", "Use it so, as 50% do:\ntnorm min\nb <- 1\n")]
    [InlineData("m.fre.bak", "b <- 1\nshow b\n")]
    public void AFileThatIsNotAModelIsNeverWritten(string name, string text)
    {
        using var folder = new TempFolder();
        string path = folder.Write(name, text);
        FreRun run = Fre.Run("check", "--fix", path);
        Assert.Contains("does not look like a model", run.Error, StringComparison.Ordinal);
        Assert.Equal((2, text), (run.ExitCode, File.ReadAllText(path)));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public void AModelUnderAnotherNameIsFixedButATableIsNotFormatted()
    {
        using var folder = new TempFolder();
        (string model, string table) = (folder.Write("m.txt", "b <- 1\nshow b"), folder.Write("t.txt", "1 -2\n"));
        Assert.Equal((0, 2), (Fre.Run("check", "--fix", model).ExitCode, Fre.Run("fmt", table).ExitCode));
        Assert.Equal(("b = 1\nshow b", "1 -2\n"), (File.ReadAllText(model), File.ReadAllText(table)));
    }

    [Fact]
    public void AShellScriptIsNotFormatted()
    {
        using var folder = new TempFolder();
        string path = folder.Write("env.sh", "A=1\nB=2\n");
        Assert.Equal((2, "A=1\nB=2\n"), (Fre.Run("fmt", path).ExitCode, File.ReadAllText(path)));
    }

    [Fact]
    public void CheckTakesWildcardsAndChangesNothingUnasked()
    {
        using var folder = new TempFolder();
        string path = folder.Write("a1.fre", "b <- 1\nshow b");
        folder.Write("b1.fre", "?");
        FreRun run = Fre.Run("check", Path.Combine(Path.GetDirectoryName(path)!, "a*.fre"));
        Assert.Equal("Checked 1 model: 1 with errors.\n`fre check --fix` can fix 1 mistake.\n", run.Out);
        Assert.Equal("b <- 1\nshow b", File.ReadAllText(path));
    }

    private static IReadOnlyList<Diagnostic> Diagnose(SourceText source) =>
        ModelRun.Of(source, new RunOptions(), _ => { }, CancellationToken.None).Diagnostics;

    private static string Fixed(string text)
    {
        FreRun run = Fre.Pipe(text, "check", "--fix", "-");
        Assert.True(run.ExitCode == 0, run.ToString());
        return run.Out;
    }

    private static void AssertSameAnswer(string expected, string actual)
    {
        static string[] Answer(string model)
        {
            JsonElement solve = Fre.Model(model, "--json").Result("solve");
            return [.. solve.EnumerateObject().Where(field => field.Name is "status" or "objective" or "x")
                .Select(field => $"{field}")];
        }

        Assert.Equal(Answer(expected), Answer(actual));
    }

    /// <summary>Help that is nothing but the text to write.</summary>
    [GeneratedRegex(@"^(?:write `[^`]+`|did you mean `[^`]+`\?)$")]
    private static partial Regex Replacement();
}
