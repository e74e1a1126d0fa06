using System.Text.Json;
using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests.LanguageServer;

/// <summary>In these texts, <c>|</c> is the caret.</summary>
public sealed class FeatureTests : IDisposable
{
    private const string Model = "tnorm min\nA = [0.5 0.25]\nsubject to A o x = 0.5\nsubject to top: x <= 1\n";

    private readonly Editor editor = Editor.InMemory();
    private readonly TempFolder folder = new();

    public FeatureTests() => editor.Initialize(new Uri(folder.Root).AbsoluteUri);

    public void Dispose()
    {
        editor.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("a = 1\nb = |a\na = 2", "a = 1\n```\n\nAs of line 1.")]
    [InlineData("a = 1\n|a = a + 1", "a = 2\n")]
    [InlineData("a = 1\na = a| + 1", "a = 1\n")]
    [InlineData("b = [1 2]\nb[2] = 1/4\nshow |b", "b is a vector of 2 entries\n[1 0.25]\n```\n\nAs of line 2.")]
    [InlineData("|A = ones(900, 1000)", "A is a 900×1000 matrix, which starts\n     1  2  3  4  5  6  7  8\n")]
    [InlineData("|n = [\"a\", \"b\"]", "n is a list of 2 strings\n\"a\" and \"b\"")]
    [InlineData("tnorm dombi(|p)\np = 3", "p = 3\n")]
    [InlineData("p = 2\ntnorm dombi(|p)\np = 3", "p = 2\n```\n\nAs of line 1. It changes on line 3")]
    [InlineData("step = 4\nsweep step from |step to 5 step 1", "step = 4")]
    [InlineData("step = 4\nsweep step from step to 5 |step 1", "The distance between values")]
    [InlineData("a = 1\nshow 2 * (|a", "a = 1")]
    [InlineData("a = 1\na = [\nb = |a", "is not known")]
    [InlineData("product = 1\ntnorm |product", "T(a, x) = a x")]
    [InlineData(Model + "subject to A o x = 1 using |Yager(2)", "max(0, 1 - ((1-a)^p + (1-x)^p)^(1/p)), for p > 0")]
    [InlineData("tnorm |min", "min(a, x)")]
    [InlineData("|MINIMISE x[1]", "Sets the objective to minimise")]
    [InlineData("subject |to A o x = b", "Adds a constraint")]
    [InlineData("subject to A |∘ x = b", "the maximum over j of T(A[i,j], v[j])")]
    [InlineData("minimize |x[1]", "The unknown")]
    [InlineData("explain |infeasible", "The rows in conflict")]
    [InlineData("expect |infeasible", "The model has no solution")]
    [InlineData("expect |solutions = 2", "The number of minimal solutions")]
    [InlineData("show |objective", "The objective's value")]
    [InlineData("a = |zeros(2)", "A matrix of zeros")]
    [InlineData(Model + "drop |s1[1]", "s1: A o x = 0.5\n```\n\nThe constraint on line 3.")]
    [InlineData("n = 1\nfor n in 1:3\n  show |n\nend", "n in 1:3\n```\n\nLine 2 sets it in each pass")]
    [InlineData("n = 1\nfor n in 1:3\n  a = n\nend\nshow |n", "n = 1\n")]
    [InlineData("a = 5\nfor n in 1:3; for k in 1:2; show |a; end; end", "a = 5\n")]
    [InlineData("for n in 1:3\n  |record n\nend", "Adds a row")]
    [InlineData("for n in 1:3\n  record n |averaged over n\nend", "a mean and a standard deviation")]
    [InlineData("for n in 1:3\n|end", "Closes a `for` loop")]
    [InlineData("for tnorm in [min, |frank(2)]; end", "log_p")]
    [InlineData("composition min-|max", "max(a, x)")]
    [InlineData("composition |min-max", "Sets the meaning of `o`")]
    [InlineData("composition min-implication(|product)", "T(a, x) = a x")]
    [InlineData("subject to A o x = b within |least", "Chebyshev distance")]
    [InlineData("minimize |nnz(x)", "nnz(")]
    [InlineData("show 2 |.* 3", "entry by entry")]
    public void HoverDescribes(string text, string expected) => Assert.Contains(expected, Ask("hover", text).HoverText());

    [Theory]
    [InlineData("show 1 # |solve")]
    [InlineData("show \"|solve\"")]
    [InlineData("show |a\na = 1")]
    [InlineData("show |X")]
    [InlineData("show |limit")]
    [InlineData("|")]
    public void HoverHasNothingToSay(string text) => Assert.Null(Ask("hover", text).HoverText());

    [Fact]
    public void UsersTextStaysInsideTheCodeBlock()
    {
        folder.Write("a.csv", ",<b>,*c*\n```,1,2\n[a](b)\e,3,4\n");
        string[] lines = Ask("hover", "|_A_ = load(\"a.csv\")").HoverText()!.Split('\n');
        Assert.Equal(["``````text", "_A_ is a 2×2 matrix"], lines[..2]);
        Assert.Equal(["<b>", "```", @"[a](b)\u001B"], lines[2..5].Select(line => line.Trim().Split(' ')[0]));
        Assert.Equal(["``````", "", "As of line 1."], lines[5..]);
    }

    [Fact]
    public void AnEditorWithoutMarkdownGetsPlainText()
    {
        using Editor plain = Editor.InMemory().Initialize(hoverFormat: "plaintext");
        plain.Open("a = 1");
        JsonElement contents = plain.Ask("hover", 0, 0).GetProperty("contents");
        Assert.Equal(("plaintext", "a = 1\n\nAs of line 1."), (contents.Text("kind"), contents.Text("value")));
    }

    [Theory]
    [InlineData("a = 1\na = 2\na[1] = 3\nshow |a\na = 4", "1:0-1:1")]
    [InlineData("a = 1\n|a[1] = 3", "0:0-0:1")]
    [InlineData("minimize |c * x\n c = [1 2]", "1:1-1:2")]
    [InlineData("a = [1 2\nb = |a", "0:0-0:1")]
    [InlineData("a = 1\nsweep |a over [1 2]", "0:0-0:1")]
    [InlineData(Model + "s1 = 1\nexplain |s1[1]", "2:0-2:22")]
    [InlineData(Model + "drop |top\nsubject to top: x <= 0.5", "3:11-3:14")]
    [InlineData(Model + "drop |top[", "3:11-3:14")]
    [InlineData("label |top = [\"a\"]\n" + Model, "4:11-4:14")]
    [InlineData("b = |a\na = 1", null)]
    [InlineData("solve = 1\n|solve", null)]
    [InlineData("for n in 1:3, k in 1:2\n  a = k\n  record a averaged over |k\nend", "0:14-0:15")]
    [InlineData("for n in 1:3\n  a = n\n  show |a +* 1\nend", "1:2-1:3")]
    [InlineData("for n in 1:3\n  a = n\nend\nshow |a", null)]
    public void GoesToTheDefinition(string text, string? range) => Assert.Equal(range, Ask("definition", text).Range());

    [Theory]
    [InlineData("sub|", "subject to", "subject to", "quit")]
    [InlineData("tnorm |", "dombi", "tnorm dombi", "solve")]
    [InlineData("alpha = 1\nb = al|\nalso = 2", "alpha", "b = alpha\n", "also")]
    [InlineData("minimize co|\ncost = 1", "cost", "minimize cost\n", "dombi")]
    [InlineData("subjct to\n\nsolve\nab = 1\nshow |", "ab", "show ab", "subjct")]
    [InlineData(Model + "drop |", "top", "drop top", "A")]
    [InlineData("label x = [\"flu\"]\nshow x[\"f|\"]", "flu", "x[\"flu\"]", "x")]
    [InlineData("A = load(\"|\")", "a b.csv", "load(\"a b.csv\")", "m.fre")]
    [InlineData("A = load(\"a|", "a b.csv", "load(\"a b.csv\"", "m.fre")]
    [InlineData("for seed in 1:3\n  size = 2\n  a = random(size, size, se|", "seed", "size, seed", "solve")]
    [InlineData("for seed in 1:3\n  a = 2\nend\nshow s|", "sqrt", "show sqrt", "seed")]
    [InlineData("for n in 1:2, tnorm in [min, |", "dombi", "[min, dombi", "average")]
    [InlineData("composition |", "min-max", "composition min-max", "sum")]
    [InlineData("composition min-imp|", "implication", "min-implication", "sum")]
    [InlineData("subject to A o x = b within |", "least", "within least", "then")]
    [InlineData("minimize max(x) then |", "maximize", "then maximize", "solve")]
    public void Completes(string text, string label, string result, string absent)
    {
        folder.Write("a b.csv", "1");
        folder.Write("m.fre", "");
        JsonElement items = Ask("completion", text);
        Assert.Contains(result, items.EditOf(label).ApplyTo(text.Replace("|", "")));
        Assert.DoesNotContain(absent, items.Labels());
    }

    [Fact]
    public void AllSureFixesAreOfferedTogether()
    {
        const string Wrong = "b <- [0.5]^T % c\ntnorm dombie(2)\ns.t. [1] \\circ x = b";
        const string Right = "b = [0.5]' # c\ntnorm dombie(2)\nsubject to [1] o x = b";
        JsonElement[] actions = [.. Ask("codeAction", "|" + Wrong).EnumerateArray()];
        Assert.Equal(Right, actions[^1].FixOf().ApplyTo(Wrong));

        var top = new { line = 1, character = 0 };
        JsonElement onSave = Assert.Single(editor.Result("textDocument/codeAction", new
        {
            textDocument = new { uri = Editor.Untitled },
            range = new { start = top, end = top },
            context = new { only = new List<string> { "source" } },
        }).EnumerateArray());
        Assert.Equal(("source.fixAll", Right), (onSave.Text("kind"), onSave.FixOf().ApplyTo(Wrong)));
    }

    [Fact]
    public void DividingOpensNoMenu()
    {
        editor.Open("a = 1/");
        Assert.Empty(editor.Result("textDocument/completion", new
        {
            textDocument = new { uri = Editor.Untitled },
            position = new { line = 0, character = 6 },
            context = new { triggerKind = 2, triggerCharacter = "/" },
        }).Labels());
    }

    [Theory]
    [InlineData("a = 1\nb=2\nc = 3\n", "1:1-1:2")]
    [InlineData("a = 1\r\nb = 2\n", "1:5-2:0")]
    [InlineData("a = 1\nb = 2\r\n", "1:5-2:0")]
    [InlineData("𝛌 = 1", "0:6-0:6")]
    public void FormatsWithOneSmallEdit(string text, string range)
    {
        JsonElement edit = Assert.Single(Ask("formatting", text + "|").EnumerateArray());
        Assert.Equal((range, ModelFormatter.Format(new SourceText("", text))), (edit.Range(), edit.ApplyTo(text)));
    }

    [Theory]
    [InlineData("a = 1\n|")]
    [InlineData("a=[1|")]
    public void LeavesFormattedOrBrokenTextAlone(string text) => Assert.Empty(Ask("formatting", text).EnumerateArray());

    [Theory]
    [InlineData(0, 99, "0:10-0:12")]
    [InlineData(0, 11, "0:10-0:12")]
    [InlineData(-1, -1, "0:0-0:9")]
    [InlineData(uint.MaxValue, uint.MaxValue, "1:8-1:10")]
    public void APositionOutOfRangeIsTheNearestOne(long line, long character, string range)
    {
        editor.Open("tolerance 𝛌\r\n𝛌 = 1; 𝛌");
        Assert.Equal(range, editor.Ask("hover", line, character).Range());
    }

    private JsonElement Ask(string feature, string text)
    {
        string[] before = text[..text.IndexOf('|')].Split('\n');
        editor.Open(text.Replace("|", ""));
        return editor.Ask(feature, before.Length - 1, before[^1].Length);
    }
}
