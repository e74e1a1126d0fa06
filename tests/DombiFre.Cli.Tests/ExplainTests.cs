using System.Text.Json;
using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Output.Blocks;
using DombiFre.Output.Presenting;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Tests;

public class ExplainTests
{
    private const string EveryForm = """
        explain; explain greatest; explain reduction; explain tree
        explain x[1]; explain x[3]; explain row 1; explain row 2; explain infeasible

        """;

    private const string Mixed = """
        tnorm product
        A = [0.9 0.6 0.4 0.8; 0.5 0.8 0.9 0.7; 0 0 0 0.3]
        label x = ["flu", "cold", "allergy", "rare"]
        label signs = ["fever", "cough", "rash"]
        maximize 10 - [3 2 1 1] * x
        subject to signs: A o x = [0.45 0.4 0]
        subject to limits: x o [0.9; 0.2; 0.7; 0.1] >= 0.3 using minimum
        subject to x["allergy"] <= 0.35

        """;

    private const string ConflictingBounds = Mixed + """
        subject to x[1] >= 0.6; explain infeasible
        subject to s2: x[3] >= 0.6; explain infeasible
        drop s2; A[1,:] = 0.1; explain infeasible
        """;

    private const string Rounded = """
        tnorm dombi(2); A = random(6, 5, 1); b = round(A o random(5, 1, 2), 4); subject to A o x = b
        solve; explain infeasible
        tolerance 1e-4; explain greatest
        """;

    private const string Large = """
        tnorm dombi(2); A = random(60, 300, 1); b = A o random(300, 1, 3)
        minimize (1 + random(1, 300, 2)) * x; subject to A o x = b
        solve; explain; explain greatest; explain reduction; explain tree limit 25; explain row 1; solutions limit 1
        b[1] = 0.2; explain infeasible
        """;

    private const string ByLabel = """
        explain x["rare"]; explain signs["rash"]; explain limits[1]; solve; solutions; show x
        """;

    private const string Misses = "expect objective = -9.00386 within 1e-9; expect x = [0 0 0.7 0 1 0.8]; expect x = [0 1]; "
        + "expect solutions = 4; expect infeasible";

    private const string Bipolar = """
        tnorm product
        P = [0.9 0.2 0.5; 0.3 0.8 0.1; 0.4 0.4 0.7]; N = [0.1 0.7 0.3; 0.6 0.1 0.5; 0.2 0.9 0.3]
        minimize [1 -2 3] * x
        subject to s: max(P o x, N o (1 - x)) = [0.45 0.48 0.54]

        """;

    private const string Contradiction = """
        subject to s: max([1 1 0; 1 0 0; 0 1 0; 0 0 0] o x, [0 0 0; 0 1 0; 1 0 0; 1 1 0] o (1 - x)) = 1
        explain; explain infeasible
        """;

    private const string OtherCompositions = """
        composition min-implication(min)
        maximize [1 -1 -1] * x
        subject to s: [0.9 0.4 0.6; 0.3 0.8 0.5] o x = [0.4 0.6]
        explain; explain greatest; explain row 1; explain x[1]
        subject to s: [0.9 0.4 0.6] o x <= 0.7; explain row 1; explain x[1]
        subject to s: [0.4 0 0] o x <= 0.7; explain; explain row 1; explain x[1]
        subject to s: [0.9 0.4 0.2; 0.3 0.8 0.1] o x = [0.3 0.6] using max-average
        explain row 1; explain infeasible
        """;

    private const string Bands = """
        tnorm product; A = [0.9 0.4; 0.3 0.8; 0.5 0.5]; b = [0.45 0.6 0.1]; minimize sum(x)
        subject to s: A o x = b within least
        explain; explain row 1; explain x[1]; explain infeasible
        subject to s: A o x = b within 0.05
        explain reduction; explain infeasible
        subject to s: [0.4 0.5 0.2] <= A o x <= [0.5 0.6 0.25]; tolerance 0.02
        explain row 2; explain infeasible
        """;

    private const string Objectives = """
        tnorm product; subject to [0.9 0.6 0.4; 0.3 0.8 0.7] o x >= [0.3 0.4]
        minimize max(x) then minimize sum(x); explain; explain tree; explain x[1]
        minimize norm(x); explain; explain tree; explain x[2]
        minimize (1 + x[1] + x[2]) / (1 + x[3]); explain
        minimize x[1] * x[2] + x[2] * x[3] - x[1] * x[3]; explain
        """;

    private const string Steep = """
        tnorm dombi(0.1); minimize [1 5] * x; subject to [1 0.71] o x = 0.7; explain x[2]
        tnorm min; tolerance 0.05; b = [0.6]; subject to s1: [0.42 0] o x >= b; explain infeasible
        """;

    private static readonly string Paper = Repository.PaperModel;

    private static readonly int Rounds = FuzzRounds.Or(50);

    public static TheoryData<string, string> Models => new()
    {
        { "paper", Paper + EveryForm + "explain x[5]; solutions; sweep lambda from 0.5 to 3 step 0.5" },
        { "mixed", Mixed + EveryForm + ByLabel },
        { "infeasible", Paper + "A[2,5] = 0.4; solve\n" + EveryForm + "sweep A[2,5] from 0.3 to 0.7 step 0.1" },
        { "bounds", ConflictingBounds },
        { "rounded", Rounded },
        { "large", Large },
        { "bipolar", Bipolar + EveryForm + Contradiction },
        { "compositions", OtherCompositions },
        { "bands", Bands },
        { "objectives", Objectives },
        { "steep", Steep },
        { "expect", Paper + Misses },
    };

    [Theory]
    [MemberData(nameof(Models))]
    public Task Text(string name, string model) => Verify(Fre.Model(model).ToString()).UseFileName($"explain.{name}");

    [Fact]
    public void AnExplanationIsOfTheEditedModel()
    {
        const string Edits = "A[2,5] = 0.6; lambda = 3; drop s1[4]\n";
        string fresh = Fre.Model(Paper + Edits + EveryForm).Out;
        string afterEarlierAnswers = Fre.Model(Paper + "solve\n" + EveryForm + Edits + EveryForm).Out;
        Assert.Contains("Step 5", fresh, StringComparison.Ordinal);
        Assert.EndsWith(fresh, afterEarlierAnswers, StringComparison.Ordinal);
    }

    [Fact]
    public void AConflictIsIrreducibleAndEachRemedyWorks()
    {
        string[] allRows = ["s1[1]", "s1[2]", "s1[3]", "more[1]", "more[2]", "edge[1]"];
        int infeasible = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            string model = new RandomSessions(seed).Model(planted: false);
            JsonElement why = Fre.Model(model + "explain infeasible", "--json").Result("explain");
            if (!why.Flag("feasible"))
            {
                infeasible++;
                int ExitCodeAfter(IEnumerable<string?> edits) => Fre.Model(model + string.Join('\n', edits)).ExitCode;
                int ExitCodeWithOnly(IEnumerable<string> rows) =>
                    ExitCodeAfter(allRows.Except(rows).Select(row => $"drop {row}"));

                string[] conflict = [.. why.Items("conflict").Select(Name)];
                Assert.Equal(3, ExitCodeWithOnly(conflict));
                Assert.All(conflict, row => Assert.Equal(0, ExitCodeWithOnly(conflict.Except([row]))));
                Assert.Equal(0, ExitCodeAfter(why.Items("repair").Select(repair => repair.Text("statement"))));
                Assert.Equal(0, ExitCodeAfter([$"tolerance {why.GetProperty("suggested_tolerance")}"]));
            }
        }

        Assert.InRange(infeasible, Rounds / 2, Rounds);
    }

    /// <summary>Each claim about a variable is checked by editing the model, or by composing the answer with the data.</summary>
    [Fact]
    public void WhatIsSaidOfAVariableIsTrue()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            int j = 1 + (seed % 4);
            string model = new RandomSessions(seed).Model(planted: true);
            FreRun run = Fre.Model(model + $"solve; explain x[{j}]; y = x; y[{j}] = 0; show [b - A o y; d - D o y]", "--json");
            JsonElement said = run.Result("explain");
            Assert.Equal(run.Result("solve").Numbers("x")[j - 1], said.Number("value"));

            bool OnlyCaps(string row) => model.Contains(row[0] == 's' ? "<= b" : "<= d", StringComparison.Ordinal);

            string[] rows = ["s1[1]", "s1[2]", "s1[3]", "more[1]", "more[2]"];
            IEnumerable<string> missedWithoutIt = rows.Zip(run.Result("show").Numbers("value"))
                .Where(row => row.Second > 1e-8 && !OnlyCaps(row.First))
                .Select(row => row.First);
            Assert.Equal(missedWithoutIt, said.Items("relied_on_by").Select(Name));

            double highest = Fre.Model(model + $"maximize x[{j}]", "--json").Result("solve").Number("objective");
            Assert.Equal(highest, said.GetProperty("ceiling").Number("value"));
            if (said.Number("value") > 0)
            {
                JsonElement without = Fre.Model(model + $"subject to x[{j}] = 0", "--json").Result("solve");
                Assert.Equal(Summary(without), Summary(said.GetProperty("alternative")));
            }
        }
    }

    [Fact]
    public void TheTreeAndTheStepsReachTheOptimumOfTheFastSearch()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            string model = new RandomSessions(seed).Model(planted: true);
            JsonElement[] results = Fre.Model(model + "solve; explain tree limit 9999; explain", "--json").Results;
            Assert.Equal(results[0].Number("objective"), results[1].Number("objective"), 1e-9);
            if (results[1].TryGetProperty("z1", out JsonElement z1))
            {
                Assert.Equal(z1.GetDouble(), results[2].Number("z1"), 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(50, false, "`explain tree limit 500` goes further")]
    [InlineData(50, true, "The time limit or an interruption stopped it")]
    [InlineData(Limits.TreeNodes, false, "That is the most that can be shown")]
    public void ALargerTreeIsAdvisedOnlyWhereItWouldHelp(int budget, bool wasStopped, string advice)
    {
        var tree = new TreeExplanation([], Complete: false, budget, null, null, null, null, false) { WasStopped = wasStopped };

        Paragraph said = Assert.Single(ResultBlocks.Of(tree, new NumberStyle(6)).OfType<Paragraph>());

        Assert.StartsWith(advice, said.Text, StringComparison.Ordinal);
    }

    private static string Name(JsonElement row) => $"{row.Text("constraint")}[{row.Number("row")}]";

    private static (string? Status, double? Objective) Summary(JsonElement solve) =>
        (solve.Text("status"), solve.TryGetProperty("objective", out _) ? Math.Round(solve.Number("objective"), 9) : null);
}
