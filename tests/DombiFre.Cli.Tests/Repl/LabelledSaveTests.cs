namespace DombiFre.Cli.Tests.Repl;

/// <summary><c>save</c> and <c>show</c> of values that were loaded, and then computed with or edited.</summary>
public sealed class LabelledSaveTests : IDisposable
{
    private const string Model = """
        # Two symptoms.
        tnorm min
        A = load("A.csv")   # measured
        b = [0.5 0.5]
        w = load("w.csv")
        k = 0.9
        minimize w["flu"] * x["flu"] + w["cold"] * x["cold"]
        subject to A o x >= b

        """;

    private static readonly string[] Edits =
    [
        "A = k * A", "A = A'", "A = load(\"A.csv\")", "A = k * load(\"new.csv\")", "f = \"new.csv\"; A = load(f)",
        "A = B", "B = A", "A = [0.9 0.6; 0.7 0.8]", "A[\"cough\",\"flu\"] = 0.6", "A[1,\"cold\"] = k", "A[2,:] = [0.8 0.7]",
        "A[3,:] = A[1,:]", "A = A[[2 1], :]", "A = A[:, [\"cold\", \"flu\"]]", "A = max(A, 0.6)", "A = A .* A", "B = [A; A]",
        "B = A[\"fever\",:]",
        "w = 2 * w", "w = w'", "w[\"cold\"] = 3", "w = w[columns(A)]", "w = [1 2]", "w = load(\"w.csv\") + k", "names = rows(A)",
        "b[\"cough\"] = 0.25", "b = A o [k k]", "b = A[:,\"flu\"] / 2", "b = 0.5", "b = [0.4 0.3]", "b[1] = 0.1",
        "k = k / 2", "k = 1", "k = objective / 100", "B = x", "B = greatest", "label x = [\"cold\", \"flu\"]",
        "label x = columns(A)", "tnorm product", "composition min-max", "composition max-dombi(k)",
        "tolerance k / 100", "minimize max(x) then minimize sum(x)",
        "subject to x[\"cold\"] <= k", "subject to s1: A o x = b within 0.3", "subject to s1: A o x = b within least",
        "subject to budget: w * x <= 12 * k", "subject to budget: nnz(x) <= 1", "drop budget", "composition addition-min",
        "subject to two: A o x <= x + k; drop two[1]", "subject to x[\"flu\"] <= x[\"cold\"]",
        "drop s1[\"fever\"]", "restore s1", "undo", "undo", "redo",
    ];

    private readonly TempFolder folder = new();

    public LabelledSaveTests()
    {
        folder.Write("A.csv", ",flu,cold\nfever,0.9,0.8\ncough,0.7,0.9\n");
        folder.Write("new.csv", ",cold,flu\nfever,0.9,0.2\ncough,0.7,0.1\n");
        folder.Write("old.csv", ",flu,cold\nfever,0.9,0.2\ncough,0.8,0.1\n");
        folder.Write("w.csv", "cold,flu\n10,1\n");
    }

    public void Dispose() => folder.Dispose();

    // In each, the cheapest way to reach 0.5 in the rows is one variable at 0.5.
    [Theory]
    [InlineData(
        "",
        """
        tnorm min; A = load("A.csv"); w = load("w.csv"); w = 2 * w
        minimize w["flu"] * x["flu"] + w["cold"] * x["cold"]; subject to A o x >= 0.5; subject to x["cold"] <= 0.4
        """,
        1, "flu cold")]
    [InlineData(
        "",
        """tnorm min; A = load("A.csv"); A = 0.9 * A; minimize [1 2] * x; subject to A["cough",:] o x >= 0.5""",
        0.5, "flu cold")]
    [InlineData(
        """tnorm min; A = load("old.csv"); minimize x["flu"] + 10 * x["cold"]; subject to A o x >= 0.5""",
        """k = 0.9; A = k * load("new.csv")""",
        5, "cold flu")]
    [InlineData("""tnorm min; A = load("A.csv"); minimize [1 2] * x; subject to A o x >= 0.5""", "A = A'", 0.5, "fever cough")]
    public void AComputedValueKeepsItsLabels(string opened, string edits, double optimum, string labels)
    {
        string path = folder.Write("m.fre", opened + "# Saved here.\n");
        Assert.Equal(0, Fre.Pipe($"{edits}\nsave", "repl", path).ExitCode);
        string shown = folder.Write("shown.fre", Fre.Run(path, "-e", "show", "--json").Result("show").Text("source")!);
        foreach (var answer in new[] { path, shown }.Select(file => Fre.Run(file, "--json").Result("solve")))
        {
            Assert.Equal((optimum, labels), (answer.Number("objective"), string.Join(' ', answer.Items("labels"))));
        }
    }

    [Fact]
    public void AnEditIsSavedAsItWasTypedAndChangedThereLater()
    {
        string path = folder.Write("m.fre", Model);
        Fre.Pipe("A[\"cough\",\"flu\"] = 0.5\nsave", "repl", path);
        Assert.Equal(Model + "A[\"cough\",\"flu\"] = 0.5\n", File.ReadAllText(path));
        Fre.Pipe("A[\"cough\",\"flu\"] = 0.25\nsave", "repl", path);
        Assert.Equal(Model + "A[\"cough\",\"flu\"] = 0.25\n", File.ReadAllText(path));
    }

    [Fact]
    public void FuzzedEditsGiveTheSameValuesLabelsAndAnswerWhenTheSavedFileIsRun()
    {
        const string Questions = "show A\nshow B\nshow b\nshow w\nshow k\nshow names\nsolve\n";
        static string From(string mark, string output) => output[output.IndexOf(mark, StringComparison.Ordinal)..];

        int solved = 0, rounds = FuzzRounds.Or(60);
        Directory.CreateDirectory(folder.PathOf("elsewhere"));
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            string edits = string.Join('\n', random.GetItems(Edits, 1 + (seed % 10)));
            string opened = folder.Write("m.fre", seed % 2 == 0 ? Model : "# Empty.\n");
            string saved = seed % 3 == 0 ? folder.PathOf($"elsewhere/{seed}.fre") : opened;
            string script = $"{(seed % 2 == 0 ? "" : Model)}{edits}\nsave \"{saved}\"\nshow \"Asked\"\n{Questions}";
            FreRun session = Fre.Pipe(script, "repl", opened, "--digits", "17");
            FreRun fresh = Fre.Pipe($"show \"Asked\"\n{Questions}", "repl", saved, "--digits", "17");

            string context = $"{script}{session}{(File.Exists(saved) ? File.ReadAllText(saved) : "")}{fresh}";
            Assert.True(session.Out.Contains("Saved", StringComparison.Ordinal), context);
            Assert.True(From("Asked", session.Out) == From("Asked", fresh.Out), context);
            solved += fresh.Out.Contains("Optimal", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.InRange(solved, rounds / 4, rounds);
    }
}
