using System.Text;
using System.Text.Json;
using DombiFre.Cli.Files;
using DombiFre.Cli.Prompts;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Output.Wording;
using DombiFre.Repl;

namespace DombiFre.Cli.Tests.Repl;

public class SaveTests
{
    private const string Model = """
        # Plant model
        lambda = 2   # from the 2019 fit
        tnorm dombi(lambda)
        A = [
          0.90 0.40  # first
          0.50 0.10
        ]
        b = A o [.5 .5]
        c = [1 2]
        minimize c * x
        subject to A o x <= b   # limits

        solve

        """;

    [Theory]
    [InlineData("c[2] = -3", "c = [1 2]", "c = [1 -3]")]
    [InlineData("c = [1 5]", "c = [1 2]", "c = [1 5]")]
    [InlineData("c = ones(1, 2) / 3", "c = [1 2]", "c = ones(1, 2) / 3")]
    [InlineData("c[2] = 7; undo", "", "")]
    [InlineData("maximize x[1]", "minimize c * x", "maximize x[1]")]
    [InlineData("subject to s1: A o x >= b", "A o x <= b", "A o x >= b")]
    [InlineData("A[2,1] = 0.6; b = A o [.5 .5]", "0.50 0.10", "0.6  0.10")]
    [InlineData("lambda = 1/3; b = A o [.5 .5]", "lambda = 2", "lambda = 1/3")]
    // In place these would also change b, so they come after it.
    [InlineData("lambda = 3", "# limits", "# limits\nlambda = 3")]
    [InlineData("A[2,1] = 0.6", "# limits", "# limits\nA[2,1] = 0.6")]
    [InlineData("A[3,:] = [1 0]; b[3] = 1", "# limits", "# limits\nA[3,:] = [1 0]\nb[3] = 1")]
    [InlineData("drop s1[2]; subject to x >= 0", "# limits", "# limits\ndrop s1[2]\nsubject to s2: x >= 0")]
    public void TheDiffIsJustTheEdit(string edit, string before, string after)
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Model);
        Assert.Equal(0, Fre.Pipe($"{edit}\nsave", "repl", path).ExitCode);
        Assert.Equal(before == "" ? Model : Model.Replace(before, after, StringComparison.Ordinal), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void TheEncodingAndLineEndingsAreKept(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. encoding.Preamble, .. encoding.GetBytes(("# café\n" + text).ReplaceLineEndings("\r\n"))];

        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Saved(Model));
        Fre.Pipe("tolerance 0.1\nsave", "repl", path);
        string edited = Model.Replace("# limits", "# limits\ntolerance 0.1", StringComparison.Ordinal);
        Assert.Equal(Saved(edited), File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void FuzzedEditsAndUndosGiveTheAnswerOfAFreshRunOfTheSavedFile(bool opened)
    {
        using var folder = new TempFolder();
        int solved = 0, rounds = FuzzRounds.Or(40);
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new RandomSessions(seed);
            string model = random.Model(planted: true);
            string path = folder.Write($"{seed}.fre", opened ? model : "");
            string edits = string.Concat(Enumerable.Range(0, 1 + (seed % 12)).Select(_ => random.Edit() + '\n'));
            const string Questions = "show A; show D; show [c x0 p]; show b; show d; explain all; solutions all";
            string script = $"{(opened ? "" : model)}{edits}save \"{path}\"\n{Questions}\n";
            string[] repl = ["repl", "--digits", "17"];
            FreRun session = Fre.Pipe(script, opened ? [.. repl, path] : repl);
            FreRun fresh = Fre.Pipe($"{Questions}\n", [.. repl, path]);

            Assert.True(session.Out.Contains("Saved", StringComparison.Ordinal), script + session);
            Assert.Equal(AfterLine(fresh.Out, "Opened"), AfterLine(session.Out, "Saved"));
            Assert.True(!opened || Comments(model).SequenceEqual(Comments(File.ReadAllText(path))), script);
            solved += fresh.Out.Contains("Optimal", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.InRange(solved, rounds / 3, rounds);
    }

    [Fact]
    public void ALoopStillDropsRowsOfItsOwnConstraint()
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", """
            tnorm min
            minimize [1 2]*x
            subject to [1 1] o x >= 0.1
            for k in 1:2
              subject to [0.9 0; 0 0.9] o x >= [0.7 0.6]
              drop s2[k]
              record objective
            end
            """);
        double[] Optima() => [.. Fre.Run(path, "--json").Result("table").Items("rows").Select(row => row[2].GetDouble())];

        Fre.Pipe("subject to [1 1; 1 1] o x >= 0\nsave", "repl", path);
        Assert.Equal([1.2, 0.7], Optima());
        Fre.Pipe("subject to x[1] >= 0.75\nsave", "repl", path);
        Assert.Equal([1.95, 0.75], Optima());
    }

    [Fact]
    public void AModelWithNoRelationIsEditedInPlaceAndItsFrontSeesTheEdits()
    {
        const string Text = "w = [1 2]\nmaximize x[1] then maximize x[2]\nsubject to cap: w * x <= 5  # money\npareto\n";
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Text);
        Fre.Pipe("w[1] = 4; subject to cap: w * x <= 2; subject to nnz(x) <= 1; pareto; save", "repl", path);

        Assert.Equal(
            "w = [4 2]\nmaximize x[1] then maximize x[2]\nsubject to cap: w * x <= 2  # money\n"
            + "subject to s1: nnz(x) <= 1\npareto\n",
            File.ReadAllText(path));
        JsonElement[] points = Fre.Run(path, "--json").Result("pareto").Items("points");
        Assert.Equal([0.5, 0, 0, 1], points.SelectMany(point => point.Numbers("x")).Select(x => Math.Round(x, 6)));
    }

    [Fact]
    public void ASolveOnTheModelsLastLineSeesTheEdit()
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", "tnorm min\nminimize [1 2]*x\nsubject to [0.6 0.8] o x >= 0.5; solve\n");
        Fre.Pipe("subject to x[1] <= 0.4\nsolve\nsave", "repl", path);
        Assert.Equal(1, Fre.Run(path, "--json").Result("solve").Number("objective"));
    }

    [Fact]
    public void ACommandWithinTheModelPrintsWhatItDidOrWhatItDoesInTheSession()
    {
        string[] commands = ["explain all", "show A", "show b", "show A o x0", "for q in 1:2; record objective; end", "show c"];
        string[] endings = ["c = 1 * c", "tolerance 1e-9", "last = 1"];
        using var folder = new TempFolder();
        int changed = 0, rounds = FuzzRounds.Or(60);
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new RandomSessions(seed);
            string asked = $"show \"Above\"\n{commands[seed / 3 % commands.Length]}\nshow \"Below\"\n";
            string path = folder.Write("m.fre", $"{random.Model(planted: true)}tolerance 1e-9\n{asked}{endings[seed % 3]}\n");
            static string Printed(FreRun run) => run.Out.Split("Above")[^1].Split("Below")[0];

            string before = Printed(Fre.Run(path));
            string script = string.Concat(Enumerable.Range(0, 1 + (seed % 5)).Select(_ => random.Edit() + '\n')) + "save\n";
            FreRun session = Fre.Pipe(script + asked, "repl", path);
            string context = script + session + File.ReadAllText(path);
            Assert.True(session.Out.Contains("Saved", StringComparison.Ordinal), context);

            // An edit may leave a model that the command cannot report on, in the session as in the file.
            FreRun fresh = Fre.Run(path);
            bool missesEdits = session.Out.Contains("The edits come after", StringComparison.Ordinal);
            bool bothFail = !missesEdits && (session.ExitCode, fresh.ExitCode) == (2, 2);
            Assert.True(bothFail || Printed(fresh) == (missesEdits ? before : Printed(session)), context + fresh);
            changed += Printed(fresh) == before ? 0 : 1;
        }

        Assert.InRange(changed, rounds / 10, rounds);
    }

    [Theory]
    [InlineData("solve\nbest = objective", "its `solve` on line 13, which does not see them.")]
    [InlineData("show c\nc = 2 * c", "its `show c` on line 13, which does not see them.")]
    [InlineData("show A\nc = 2 * c", null)]
    [InlineData("solve\ntnorm min", null)]
    public void TheUserIsToldOfACommandThatDoesNotSeeTheEdits(string ending, string? told)
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Model.Replace("solve", ending, StringComparison.Ordinal));
        string shown = Fre.Pipe("c[2] = 5\nsave", "repl", path).Out;
        Assert.Contains(told ?? "Saved", shown, StringComparison.Ordinal);
        Assert.Equal(told is not null, shown.Contains("The edits", StringComparison.Ordinal));
    }

    [Fact]
    public void LoadedDataStaysLoadedAndLabelledInAnotherFolder()
    {
        using var folder = new TempFolder();
        folder.Write("old/a.csv", ",flu,cold\nfever,0.5,1\n");
        string old = folder.Write("old/m.fre", "tnorm product\nA = load(\"a.csv\")\nsubject to A o x = 0.25\n");
        string moved = folder.Write("new/m.fre", "");
        Fre.Pipe($"A[1,\"cold\"] = 0.8\nsave \"{moved}\"", "repl", old);
        Assert.Equal(
            "tnorm product\nA = load(\"../old/a.csv\")\nsubject to A o x = 0.25\nA[1,\"cold\"] = 0.8\n", File.ReadAllText(moved));

        Fre.Pipe($"""
            tnorm product; subject to A o x = 0.25
            B = load("{folder.PathOf("old/a.csv")}"); A = B / 2
            save "{moved}"
            """);
        JsonElement[] labels = Fre.Run(moved, "--json").Result("solve").Items("labels");
        Assert.Equal(["flu", "cold"], labels.Select(label => label.GetString()));
    }

    [Fact]
    public void AFileThatChangedOnDiskIsOverwrittenOnlyOnTheSecondSave()
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Model);
        using ReplSession session = Opened(path);
        File.WriteAllText(path, "# newer\n");
        session.Submit("", "save", 1, default);
        Assert.Equal("# newer\n", File.ReadAllText(path));
        session.Submit("", "save", 1, default);
        Assert.Equal(Model, File.ReadAllText(path));
    }

    [Fact]
    public void DataThatChangedOnDiskIsSavedAsItWasLoaded()
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", "0.5,1\n");
        string path = folder.Write("m.fre", "A = load(\"a.csv\")\n");
        using ReplSession session = Opened(path);
        folder.Write("a.csv", "0.5,0.25\n");
        session.Submit("", "save", 1, default);
        Assert.Equal([0.5, 1], Fre.Run(path, "-e", "show A", "--json").Result("show").Numbers("value"));
    }

    [Fact]
    public void DataWhoseLabelsChangedOnDiskIsRefusedUntilItIsLoadedAgain()
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", "flu,cold\n0.5,1\n");
        string path = folder.Write("m.fre", "A = load(\"a.csv\")\n");
        using ReplSession session = Opened(path);
        folder.Write("a.csv", "cold,flu\n0.5,1\n");
        session.Submit("", "k = 2; save", 1, default);
        Assert.Equal((true, "A = load(\"a.csv\")\n"), (session.HasFailed, File.ReadAllText(path)));
        session.Submit("", "A = load(\"a.csv\"); save", 1, default);
        Assert.Equal("A = load(\"a.csv\")\nk = 2\n", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("results.csv", null)]
    [InlineData("Results.XLSX", null)]
    [InlineData("a.csv", "flu,cold\n0.5,1\n")]
    [InlineData("a.txt", "0.5 1\n0.25 1\n")]
    [InlineData("a.dat", "0.5\n1\n")]
    [InlineData("a", "\0\0\0\u0001\u0002")]
    public void ADataFileIsRefusedHoweverOftenItIsAskedFor(string name, string? content)
    {
        using var folder = new TempFolder();
        string path = content is null ? folder.PathOf(name) : folder.Write(name, content);
        string shown = Transcript.Of($"a = 1\nsave \"{path}\"\nsave \"{path}\"");
        Assert.Equal(2, shown.Split("`write \"results.csv\"`").Length - 1);
        Assert.Equal(content, File.Exists(path) ? File.ReadAllText(path) : null);
    }

    [Fact]
    public void AModelMayHaveAnyOtherName()
    {
        using var folder = new TempFolder();
        string path = folder.Write("model.txt", "a = 1\n");
        Assert.Equal(0, Fre.Pipe($"b = 2\nsave \"{path}\"").ExitCode);
        Assert.Equal("b = 2\n", File.ReadAllText(path));
    }

    [Fact]
    public void AReadOnlyFileIsLeftWhole()
    {
        using var folder = new TempFolder();
        var file = new FileInfo(folder.Write("m.fre", Model)) { IsReadOnly = true };
        FreRun run = Fre.Pipe("lambda = 3\nsave", "repl", file.FullName);
        file.IsReadOnly = false;
        Assert.Equal((2, Model), (run.ExitCode, File.ReadAllText(file.FullName)));
        Assert.Contains("read-only", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AWriteThatFailsHalfWayLeavesTheOldFileAndNothingElse()
    {
        using var folder = new TempFolder();
        string path = folder.Write("m.fre", Model);
        var error = Assert.Throws<ModelException>(() => AtomicFile.Write(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device");
        }));
        Assert.Contains("no space left", error.Message, StringComparison.Ordinal);
        Assert.Equal(Model, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void ShowPrintsSourceForTheSameModel()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            string model = new RandomSessions(seed).Model(planted: true);
            FreRun run = Fre.Model(model + "A[1,1] = A[1,1] / 3; drop more[1]; drop edge; show", "--json");
            JsonElement again = Fre.Model(run.Result("show").Text("source")!, "--json").Result("solve");
            Assert.Equal(run.Result("solve").GetRawText(), again.GetRawText());
        }
    }

    private static ReplSession Opened(string path)
    {
        var terminal = new Terminal(Stream.Null, Stream.Null, Stream.Null);
        var style = new NumberStyle(NumberStyle.DefaultDecimals);
        var view = new TerminalView(terminal, style, new ProgressLine(terminal, style));
        var session = new ReplSession(view, new RunOptions { Files = new(Disk.Files) }, style);
        session.Start(path);
        return session;
    }

    private static string AfterLine(string text, string start)
    {
        int lineEnd = text.IndexOf('\n', text.IndexOf(start, StringComparison.Ordinal));
        return text[lineEnd..].TrimStart();
    }

    private static IEnumerable<string> Comments(string text) =>
        Lexeme.Scan(text).Where(each => each.Kind == LexemeKind.Comment).Select(each => text[each.Start..each.End]);
}
