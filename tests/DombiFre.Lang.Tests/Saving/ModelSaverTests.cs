using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Saving;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Tests.Saving;

public sealed class ModelSaverTests
{
    // 0.5 applies to every row of a constraint, and [0.5] only to one.
    [Theory]
    [InlineData("b = [0.5]\n", "b = 0.5", "b = 0.5\n")]
    [InlineData("b = 0.5\n", "b = [0.5]", "b = [0.5]\n")]
    [InlineData("b = ones(1)\n", "b[1] = 1", "b = ones(1)\nb[1] = 1\n")]
    public void APlainNumberIsNotAVectorOfOne(string opened, string edit, string saved) =>
        Assert.Equal(saved, Save(opened, edit));

    [Theory]
    [InlineData("a = 1; show [1\n2]\n", "a = 1; b = 2\nshow [1\n2]\n")]
    [InlineData("a = 1; show a; show 2  # both\n", "a = 1; b = 2\nshow a; show 2  # both\n")]
    [InlineData("a = 1;  # one\n\nshow a", "a = 1;  # one\nb = 2\n\nshow a")]
    [InlineData("a = 1", "a = 1\nb = 2")]
    [InlineData("# Only a title\n", "# Only a title\nb = 2\n")]
    public void AnAdditionComesBeforeTheCommandsThatFollowTheModel(string opened, string saved) =>
        Assert.Equal(saved, Save(opened, "b = 2"));

    [Theory]
    [InlineData("a = 1 ...\n\nsolve\n", "a = 1 ...\n\nb = 2\n\nsolve\n")]
    [InlineData("a = 1 ... # c\n", "a = 1 ... # c\n\nb = 2\n")]
    public void AnAdditionIsNotJoinedToAContinuedLine(string opened, string saved) => Assert.Equal(saved, Save(opened, "b = 2"));

    [Theory]
    [InlineData("a = 1; solve; q = 2; show q\n", "subject to x <= a", "a = 1; subject to s1: x <= a\nsolve; q = 2; show q\n")]
    [InlineData("a = 1; solve; q = 2; show q\n", "minimize q * x", "a = 1; solve; q = 2; minimize q * x\nshow q\n")]
    [InlineData("a = 1; solve; q = a; show q\n", "a = 2", "a = 1; solve; q = a; a = 2\nshow q\n")]
    public void AnUnrelatedAssignmentDoesNotKeepTheEditsFromACommand(string opened, string edit, string saved) =>
        Assert.Equal(saved, Save(opened, edit));

    [Theory]
    [InlineData("c = [1 2]\nsolve\ntnorm min\nsolve\n", "c[1] = 3", "c = [3 2]\nsolve\ntnorm min\nsolve\n")]
    [InlineData("a = 1; show a; b = 2; tnorm min\n", "a = 3; b = 4", "a = 3; show a; b = 4; tnorm min\n")]
    [InlineData("a = 1; solve; b = 2\n", "b = 3", "a = 1; solve; b = 3\n")]
    // In place, the first command would see half of these.
    [InlineData("a = 1; solve; b = 2\n", "a = 3; b = 4", "a = 1; solve; b = 4\na = 3\n")]
    [InlineData("minimize x; solve; tnorm min\n", "k = 2; minimize k*x", "minimize x; solve; tnorm min\nk = 2\nminimize k*x\n")]
    [InlineData("minimize x; solve; k = 2\n", "minimize k * x", "minimize x; solve; k = 2\nminimize k * x\n")]
    [InlineData("tnorm min; show 1 o 1; p = 2\n", "tnorm dombi(p)", "tnorm min; show 1 o 1; p = 2\ntnorm dombi(p)\n")]
    public void ACommandWithinTheModelSeesAllTheEditsOrNone(string opened, string edit, string saved) =>
        Assert.Equal(saved, Save(opened, edit));

    [Theory]
    [InlineData("subject to x >= 0; drop s2; explain s2[1]; drop s1", "subject to x >= 0; drop s3; explain s3[1]; drop s1")]
    [InlineData("subject to s3: x >= 0; subject to x >= 0; drop s2", "subject to s4: x >= 0; subject to x >= 0; drop s3")]
    [InlineData("subject to s7: x >= 0; drop s7", "subject to s7: x >= 0; drop s7")]
    public void ALoopsOwnConstraintsAreRenumbered(string body, string renumbered) => Assert.Equal(
        $"subject to x <= 1\nsubject to s2: x <= 0.5\nfor k in 1:2; {renumbered}; end\n",
        Save($"subject to x <= 1\nfor k in 1:2; {body}; end\n", "subject to x <= 0.5"));

    [Theory]
    [InlineData("for k in 1:2; record k; end\n", "k = 1\nminimize k * x\n")]
    [InlineData("for k in 1:2; record nodes; end\n", "nodes = 1\n")]
    [InlineData("show pi\n", "pi = 3\n")]
    [InlineData("for k in 1:2; subject to cap: x >= k / 4; end\n", "subject to cap: x <= 1\n")]
    [InlineData("for k in 1:2; subject to x >= k / 4; explain row 1; end\n", "subject to s1: x <= 1\n")]
    public void ANewNameGoesBelowACommandThatMeansSomethingElseByIt(string loop, string edits) =>
        Assert.Equal($"a = 1\n{loop}{edits}solve\n", Save($"a = 1\n{loop}solve\n", edits));

    // The old `b` is replaced, but would still be computed, from an `a` that is now too short.
    [Fact]
    public void EditsThatWouldNotLoadInPlaceAreAdded()
    {
        const string Text = "a = [1 2]\nb = a[2]\n", Edits = "a = [3]\nk = 2\nb = k\n";
        Assert.Equal(Text + Edits, Save(Text, Edits));
    }

    [Fact]
    public void APathHeldInANameIsNotMovedUnnoticed()
    {
        const string Text = "f = \"a.csv\"\nsubject to load(f) o x = 0.5\n";

        Assert.Equal(Text, Save(Text, ""));
        ModelException error = Assert.Throws<ModelException>(() => Save(Text, "", "other/m.fre"));
        Assert.Contains("`load(f)` would look in another folder", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("# Sizes\nfor n in 1:2\n  record n\nend\n", "a = 1", "# Sizes\na = 1\nfor n in 1:2\n  record n\nend\n")]
    [InlineData("a = 1; for n in 1:2\n record a\nend\n", "b = a", "a = 1; b = a\nfor n in 1:2\n record a\nend\n")]
    [InlineData(
        "a = 1\nfor n in 1:2; a = n; end\nc = 2\n",
        "b = a; a = 3",
        "a = 1\nb = a\na = 3\nfor n in 1:2; a = n; end\nc = 2\n")]
    [InlineData("a = 1\nfor a in 1:2; end\ntnorm min\n", "b = a", "a = 1\nfor a in 1:2; end\ntnorm min\na = 1\nb = a\n")]
    [InlineData("for n in 1:2; record n; end\nc = 2\n", "b = c", "for n in 1:2; record n; end\nc = 2\nb = c\n")]
    public void LoopsStayWholeAndSeeTheEditsIfTheyFollowTheModel(string opened, string edit, string saved) =>
        Assert.Equal(saved, Save(opened, edit));

    [Theory]
    [InlineData("a = [1 2]; a[2] = 3; a = [4 5]; a[1] = 6", "a = [6 5]\n")]
    [InlineData("a = ones(1, 2); a[1] = 2; a[2] = 3; a[1] = 4", "a = ones(1, 2)\na[2] = 3\na[1] = 4\n")]
    [InlineData("a = ones(2); a[1,:] = [2 3]; a[1,:] = [4 5]", "a = ones(2)\na[1,:] = [4 5]\n")]
    [InlineData("a = 1; b = 2 * a; a = 3", "a = 1\nb = 2 * a\na = 3\n")]
    [InlineData("a = 1; b = 2 * a; b = 4; a = 3", "b = 4\na = 3\n")]
    [InlineData("tnorm min; tnorm product; minimize x; maximize x", "tnorm product\nmaximize x\n")]
    [InlineData(
        "subject to x <= 1; subject to x >= 0; drop s1; drop s2; restore s2; subject to s1: x <= 0.5",
        "subject to s1: x <= 0.5\nsubject to s2: x >= 0\n")]
    [InlineData(
        "tnorm product; subject to [0.8 0.4] o x = 0.2; best = 2 * greatest",
        "tnorm product\nsubject to s1: [0.8 0.4] o x = 0.2\nbest = [0.5 1]\n")]
    public void ANewModelIsWhatWasTypedLessWhatWasReplaced(string typed, string saved) => Assert.Equal(saved, Save("", typed));

    [Theory]
    [InlineData("subject to A o x = b within 0.1", "subject to s1: A o x = b within least", "subject to A o x = b within least")]
    [InlineData("minimize max(x)", "minimize max(x) then maximize x[1]", "minimize max(x) then maximize x[1]")]
    [InlineData("minimize x[1] then minimize x[2]", "minimize x[1]", "minimize x[1]")]
    public void EveryPartOfADeclarationIsSaved(string opened, string edit, string saved) =>
        Assert.Equal(saved, Save(opened, edit));

    [Fact]
    public void ALoopsPathIsNotMovedUnnoticed()
    {
        const string Text = "for f in [\"a.csv\"]\n  A = load(f)\nend\n";
        ModelException error = Assert.Throws<ModelException>(() => Save(Text, "", "other/m.fre"));
        Assert.Contains("`load(f)` would look in another folder", error.Message, StringComparison.Ordinal);
    }

    private static string Save(string text, string edits, string path = "m.fre")
    {
        var source = new SourceText("m.fre", text);
        List<Statement> statements = ModelParser.Parse(source);
        ModelRun run = ModelRun.Of(source, statements, new RunOptions { Mode = RunMode.Load }, _ => { }, default);
        run.Interpreter.StartNewModel();
        Workspace edited = ModelParser.Parse(new SourceText("input", edits))
            .Aggregate(run.Workspace, (workspace, edit) => run.Interpreter.Execute(edit, workspace, default));
        return ModelSaver.Save(edited, new OpenedModel(source, statements, run.Workspace), path, new RunOptions(), default).Text;
    }
}
