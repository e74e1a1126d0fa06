using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using DombiFre.Cli.Tests.Explaining;

namespace DombiFre.Cli.Tests.Exporting;

/// <summary>The real <c>cbc</c> and <c>glpsol</c> solve both exported formats, and must agree with <c>fre run</c>.</summary>
public sealed class PeerTests : IDisposable
{
    // CBC prints 8 decimals, and GLPK 10 digits.
    private const double Within = 1e-8;

    private readonly TempFolder folder = new();

    // Some are complete only inside a loop, and the hard ones take the peers most of a minute.
    public static TheoryData<string> Examples =>
    [
        .. from path in Repository.Files("examples", "*.fre")
           let text = File.ReadAllText(path)
           where Regex.IsMatch(text, "\nsubject to") && Regex.IsMatch(text, "\n(tnorm|composition) | using ")
           where FuzzRounds.Or(0) > 0 || Path.GetFileName(Path.GetDirectoryName(path)) != "hard"
           select path,
    ];

    public static TheoryData<string, int> Families
    {
        get
        {
            TheoryData<string, int> cases = [];
            foreach (string family in new[] { "cover", "at-least", "band", "planted" })
            {
                for (int seed = 1; seed <= (FuzzRounds.Or(0) > 0 ? 4 : 1); seed++)
                {
                    cases.Add(family, seed);
                }
            }

            return cases;
        }
    }

    public void Dispose() => folder.Dispose();

    [PeerTheory]
    [MemberData(nameof(Examples))]
    public void TheyAgreeOnEveryExample(string path)
    {
        if (Fre.Run("export", path, "--to", "lp").Error.Contains("cannot be exported", StringComparison.Ordinal))
        {
            JsonElement steps = Fre.Run("run", path, "--json", "-e", "explain").Result("explain");
            Assert.False(steps.TryGetProperty("general_rows", out _)
                ? steps.TryGetProperty("method", out JsonElement method) && method.GetString() == "mixed_program"
                    && !steps.GetProperty("answer").TryGetProperty("objectives", out _)
                : steps.Items("methods") is [var only] && only.Text("structure") == "linear");
        }
        else
        {
            AssertAgreement(path);
        }
    }

    [PeerFact]
    public void TheyAgreeOnFuzzedModelsOfEveryKind()
    {
        string[] objectives = ["minimize c * x", "maximize c * x + 2", "minimize sum((x - 0.35).^2)", "minimize nnz(x) + x[1]"];
        string?[] outcomes =
        [
            .. from seed in Enumerable.Range(0, FuzzRounds.Or(16))
               let model = new WideModel(seed, noise: seed % 3 * 0.04) { Objective = objectives[seed % objectives.Length] }
               select AssertAgreementOn(model.ToString()).Text("status"),
        ];
        Assert.InRange(outcomes.Count(status => status == "optimal"), outcomes.Length / 2, outcomes.Length);
    }

    /// <summary>Sparse rows of both signs around a planted solution, so that many variables are left to choose.</summary>
    [PeerFact]
    public void TheyAgreeOnFuzzedBipolarAndBandedModels()
    {
        for (int seed = 0; seed < FuzzRounds.Or(20) / 10; seed++)
        {
            string model = $"""
                tnorm product
                P = round(0.6 * random(25, 15, {seed})) .* (0.5 + 0.5 * random(25, 15, {seed + 1000}))
                N = round(0.6 * random(25, 15, {seed + 2000})) .* (0.5 + 0.5 * random(25, 15, {seed + 3000}))
                y = random(15, 1, {seed + 4000})
                b = max(P o y, N o (1 - y))
                minimize (10 * random(1, 15, {seed + 5000}) - 3) * x
                subject to max(P o x, N o (1 - x)) {(seed % 2 == 0 ? ">= b" : "= b within 0.1")}
                """;
            Assert.Equal("optimal", AssertAgreementOn(model).Text("status"));
        }
    }

    [PeerTheory]
    [MemberData(nameof(Families))]
    public void TheyAgreeOnRandomModels(string family, int seed)
    {
        string model = RandomModel(family, seed);
        foreach (string objective in new[] { "minimize c * x - 7.5", "maximize 12.25 - c * x", "maximize (4 - c) * x" })
        {
            Assert.Equal("optimal", AssertAgreementOn(model + objective).Text("status"));
        }
    }

    [PeerTheory]
    [InlineData("A[2,5] = 0.4")]
    [InlineData("b[1] = 0.99")]
    [InlineData("subject to x[5] <= 0.5")]
    [InlineData("subject to x[1] >= 0.9")]
    [InlineData("subject to x[4] >= 0.6; subject to x[4] <= 0.5; maximize c * x")]
    public void TheyFindAnInfeasibleModelInfeasible(string edit) =>
        Assert.Equal("infeasible", AssertAgreementOn(Repository.PaperModel + edit).Text("status"));

    [PeerTheory]
    [InlineData("maximize c * x + 10")]
    [InlineData("minimize 0 * c * x")]
    [InlineData("minimize -x[1]")]
    [InlineData("c = -ones(1, 6)")]
    [InlineData("c = ones(1, 6); b = zeros(1, 4)")]
    [InlineData("c = ones(1, 6); drop s1[2]")]
    [InlineData("c = ones(1, 6); subject to x >= 0.25")]
    [InlineData("subject to x[2] = 0.5; subject to x[3] <= 0.1; subject to x[6] <= 0.2")]
    [InlineData("c = ones(1, 6); subject to more: A o x >= 0.9 * b using yager(3); subject to A o x <= b using product")]
    [InlineData("c = 1e12 * ones(1, 6) + 1e11 * c")]
    [InlineData("c[1] = 1e-9; c[2] = 1e-300; c[3] = 1e-9; c[4] = 1e9; c[6] = 5")]
    [InlineData("minimize c * x + 1e12")]
    public void TheyAgreeOnEdgeCases(string edit) =>
        Assert.Equal("optimal", AssertAgreementOn(Repository.PaperModel + edit).Text("status"));

    [PeerTheory]
    [InlineData("subject to A o x >= b; subject to w * x <= 6; minimize c * x", "optimal")]
    [InlineData("subject to A o x >= b; subject to w * x <= 0.1; minimize c * x", "infeasible")]
    [InlineData("subject to A o x >= b; subject to nnz(x) <= 2; maximize 3 - c * x", "optimal")]
    [InlineData("subject to A o x >= b; subject to x[1:4] <= x[2:5]; minimize (c - 4) * x", "optimal")]
    [InlineData("subject to max(A o x, (1 - A) o (1 - x)) >= b; subject to w * x = 9; minimize c * x", "optimal")]
    [InlineData("subject to A o x >= 3 * b using addition-min; minimize max(x)", "optimal")]
    [InlineData("subject to 3 * b <= A o x <= 3 * b + 0.3 using addition-min; maximize c * x", "optimal")]
    [InlineData("subject to A o x = (1 - A) o x; maximize (c - 3) * x", "optimal")]
    [InlineData("subject to A o x <= 1; subject to A * x = 9 * b within least; minimize c * x", "optimal")]
    [InlineData("subject to A o x <= b; subject to sum(x) >= 0.5", "feasible")]
    public void TheyAgreeOnGeneralConstraints(string statements, string status) => Assert.Equal(status, AssertAgreementOn($"""
        tnorm min; A = round(random(3, 5, 4), 2); b = [0.5 0.4 0.45]; w = [5 2 3 4 6]; c = [1 6 3 5 2]
        {statements}
        """).Text("status"));

    [PeerFact]
    public void TheyAgreeWithoutAnObjective() =>
        Assert.Equal("feasible", AssertAgreementOn("tnorm product; subject to [0.8 0.5] o x = [0.4]").Text("status"));

    /// <summary>Such an optimum is below what CBC prints, so only its solution is compared.</summary>
    [PeerFact]
    public void TheyReadTinyCosts()
    {
        string path = folder.Write("m.fre", Repository.PaperModel + "c = 1e-9 * c");
        string file = folder.PathOf("m.mps");
        Fre.Run("export", path, "--to", "mps", "-o", file);
        Assert.Equal(-9.003858455e-9, Peers.Solve("glpsol", file)!.Objective, 1e-18);
        Assert.Equal(["one", "x3_0", "x6_0", "x5_1"], Peers.Solve("cbc", file)!.Chosen);
    }

    [PeerFact]
    public void TheyReadARowOfThousandsOfTerms() => Assert.Equal("optimal", AssertAgreementOn("""
        tnorm product
        subject to (0.5 + 0.5 * random(2, 3000, 1)) o x >= [0.4 0.45]
        minimize (1 + random(1, 3000, 2)) * x
        """).Text("status"));

    [PeerFact]
    public void LabelsAndFileNamesStayText()
    {
        string[] labels = ["End", "a\nEnd\nENDATA", "\\ * >= \u001B[31m\u007F", "λ 温度", new('温', 900), "\r x1_1 obj -9"];
        string header = string.Join(',', labels.Select(label => $"\"{label}\""));
        folder.Write("c.csv", header + "\n1,2,3,4,5,6\n");
        string model = Repository.PaperModel + """
            c = load("c.csv")
            label s1 = ["Subject To", "RHS", "+ 5 one", "*\"]
            """;
        string name = OperatingSystem.IsWindows() ? "λ ENDATA.fre" : "λ\nEnd\nENDATA\n.fre";
        Assert.Equal("optimal", AssertAgreement(folder.Write(name, model)).Text("status"));
        Assert.Contains("\"λ 温度\"", File.ReadAllText(folder.PathOf("program.lp")), StringComparison.Ordinal);
    }

    /// <summary>The recipes of the benchmark's families, at a size that GLPK finishes at once.</summary>
    private static string RandomModel(string family, int seed)
    {
        string Uniform(int rows, int columns, int stream) => $"random({rows}, {columns}, {(10 * seed) + stream})";
        string start = $"tnorm dombi(2)\nA = {Uniform(30, 40, 0)}\nc = 1 + 9 * {Uniform(1, 40, 1)}\n";
        return start + family switch
        {
            "cover" => $"A = 0.8 * round({Uniform(60, 40, 0)} * 0.7)\nsubject to A o x = 0.6 * ones(60, 1)\n",
            "at-least" => $"""
                A = round(A, 4)
                b = (A o ones(40, 1))'
                share = 0.3 + 0.6 * {Uniform(1, 30, 2)}
                {string.Join("; ", Enumerable.Range(1, 30).Select(row => $"b[{row}] = share[{row}] * b[{row}]"))}
                subject to A o x >= b

                """,
            "band" => $"b = A o (0.2 + 0.6 * {Uniform(40, 1, 2)})\nsubject to A o x >= b - 0.05\nsubject to A o x <= b + 0.05\n",
            _ => $"c = 20 * {Uniform(1, 40, 1)} - 10\nb = A o {Uniform(40, 1, 2)}\nsubject to A o x = b\n",
        };
    }

    /// <summary>Follows the file's comments from the variables that are 1 back to x, as its reader would.</summary>
    private static double[] ReadBack(string program, string[] chosen, int count)
    {
        var x = new double[count];
        MatchCollection meanings = Regex.Matches(
            program,
            @"(?<name>x\d+_\d+) +\\ x\[(?<j>\d+)\] = (?<value>\S+)|\n\* x\[(?<j>\d+)\] = (?<value>\S+).*\n (?<name>\S+)");
        foreach (Match meaning in meanings.Where(meaning => chosen.Contains(meaning.Groups["name"].Value)))
        {
            int variable = int.Parse(meaning.Groups["j"].Value, CultureInfo.InvariantCulture) - 1;
            x[variable] = double.Parse(meaning.Groups["value"].Value, CultureInfo.InvariantCulture);
        }

        return x;
    }

    private static double ObjectiveOf(JsonElement solve) =>
        solve.Text("status") == "optimal" ? solve.Number("objective") : 0;

    private static double MisfitOf(JsonElement solve) => solve.TryGetProperty("misfit", out _) ? solve.Number("misfit") : 0;

    private JsonElement AssertAgreementOn(string model) => AssertAgreement(folder.Write("m.fre", model));

    /// <returns>Our own result.</returns>
    private JsonElement AssertAgreement(string path)
    {
        JsonElement ours = Fre.Run("run", path, "--json", "-e", "solve").Result("solve");
        foreach (string format in new[] { "lp", "mps" })
        {
            string file = folder.PathOf($"program.{format}");
            FreRun export = Fre.Run("export", path, "--to", format, "-o", file);
            Assert.Equal(0, export.ExitCode);
            double sign = export.Error.Contains("change the sign", StringComparison.Ordinal) ? -1 : 1;
            foreach (string tool in Peers.Tools)
            {
                PeerOptimum? theirs = Peers.Solve(tool, file);
                Assert.True(theirs is null == (ours.Text("status") == "infeasible"), $"{tool}, {format}: feasibility differs");
                if (theirs is not null)
                {
                    double within = Within * Math.Max(1, Math.Abs(ObjectiveOf(ours)));
                    Assert.Equal(ObjectiveOf(ours), sign * theirs.Objective, within);

                    // A continuous column is printed to six digits, so only a solution near it is asked for.
                    bool isMixed = File.ReadAllText(file).Contains("is the column xJ", StringComparison.Ordinal);
                    double[] x = isMixed
                        ? theirs.ReadX(ours.Numbers("x").Length)
                        : ReadBack(File.ReadAllText(file), theirs.Chosen, ours.Numbers("x").Length);
                    string point = JsonSerializer.Serialize(x);
                    string fix = isMixed ? $"subject to abs(x - {point}) <= 1e-5" : $"subject to x = {point}";
                    JsonElement atTheirs = Fre.Run("run", path, "--json", "-e", fix, "-e", "solve").Result("solve");
                    Assert.Equal(ours.Text("status"), atTheirs.Text("status"));
                    Assert.Equal(MisfitOf(ours), MisfitOf(atTheirs), 1e-9);
                    Assert.Equal(ObjectiveOf(ours), ObjectiveOf(atTheirs), within);
                }
            }
        }

        return ours;
    }
}
