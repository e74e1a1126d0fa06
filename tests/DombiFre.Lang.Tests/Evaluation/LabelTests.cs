using DombiFre.Lang.Files;
using DombiFre.Lang.Results;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Tests.Evaluation;

/// <summary>Labels are carried and checked by one rule, wherever two things are paired.</summary>
public sealed class LabelTests
{
    private const string Data = """
        tnorm min
        A = load("A.csv"); B = load("B.csv"); b = load("b.txt"); cost = load("cost.csv"); want = load("want.csv")

        """;

    private const string Model = "\nsubject to A o x >= 0.5\n";

    private const string Typed = """
        tnorm min
        T = [0.9 0.6; 0.5 0.8]; b = [0.5 0.7]; c = [1 2]; high = [1 1]
        minimize c * x
        subject to T o x >= b
        subject to x <= high
        label x = ["flu", "cold"]; label s1 = ["fever", "cough"]

        """;

    private readonly MemoryFiles files = new();

    // A has the rows fever, cough and the columns flu, cold. Every other table has them the other way round.
    public LabelTests()
    {
        files.WriteText("A.csv", ",flu,cold\nfever,0.9,0.1\ncough,0.6,0.7\n");
        files.WriteText("B.csv", ",cold,flu\nrash,0.2,0.8\nache,0.3,0.5\n");
        files.WriteText("b.txt", "sign,degree\ncough,0.4\nfever,0.3\n");
        files.WriteText("cost.csv", "cause,cost\nCold,10\nFlu,1\n");
        files.WriteText("want.csv", "cold,flu\n0,0.5\n");
    }

    [Theory]
    [InlineData("show [A; B]", "B[:, columns(A)]", "0.9 0.1; 0.6 0.7; 0.8 0.2; 0.5 0.3")]
    [InlineData("show [A; 1 1; want]", "want[columns(A)]", "0.9 0.1; 0.6 0.7; 1 1; 0.5 0")]
    [InlineData("show [A b]", "b[rows(A)]", "0.9 0.1 0.3; 0.6 0.7 0.4")]
    [InlineData("show [A' B']", "B[:, columns(A)]", "0.9 0.6 0.8 0.5; 0.1 0.7 0.2 0.3")]
    [InlineData("show [[A[1,:]], [want]]", "want[columns(A)]", "0.9 0.1; 0.5 0")]
    [InlineData("show A[1,:] .* cost", "cost[columns(A)]", "0.9 1")]
    [InlineData("show A[1,:] + 2 * want", "(2 * want)[columns(A)]", "1.9 0.1")]
    [InlineData("show want ^ A[1,:] * [1 0]", "A[1,:][columns(want)]", "0")]
    [InlineData("show max(0.2, A[1,:], -want)", "want[columns(A)]", "0.9 0.2")]
    [InlineData("show A o want", "want[columns(A)]", "0.5; 0.5")]
    [InlineData("show A[1,:] * abs(cost)", "abs(cost)[columns(A)]", "1.9")]
    [InlineData("show min(A, each = \"row\") .* b * [10 0]", "b[rows(A)]", "0.3")]
    [InlineData("A[2,:] = want; show A", "want[columns(A)]", "0.9 0.1; 0.5 0")]
    [InlineData("A[3,:] = B[1,:]; show A[end,:]", "B[1,:][columns(A)]", "0.8 0.2")]
    [InlineData("A[[2 1], 1] = A[:, 2]; show A", "A[:, 2][[\"cough\", \"fever\"]]", "0.1 0.1; 0.7 0.7")]
    [InlineData("Z = zeros(2); Z[1,:] = A[1,:]; Z[2,:] = want; show Z", "want[columns(Z)]", "0.9 0.1; 0.5 0")]
    [InlineData("subject to [A; B] o x >= 0.5; minimize [1 1] * x; show x", "B[:, columns(A)]", "0.5 0")]
    [InlineData(Model + "subject to B o x <= 0.5; show x", "B[:, columns(A)]", "0.5 1")]
    [InlineData("subject to A o x <= b; show x", "b[rows(A)]", "0.3 0.4")]
    [InlineData("subject to [A[2,:]; A[1,:]] o x <= b[[2 1]]; show x", "b[[2 1]][rows([A[2,:]; A[1,:]])]", "0.3 0.4")]
    [InlineData(Model + "subject to x <= want; show x", "want[columns(A)]", "0.5 0")]
    [InlineData(Model + "minimize cost * x; show objective", "cost[columns(A)]", "0.5")]
    [InlineData(Model + "minimize x * cost / 2; show objective", "cost[columns(A)]", "0.25")]
    [InlineData(Model + "minimize [1 5] * (x - want); show objective", "want[columns(A)]", "0")]
    [InlineData(Model + "minimize max(cost .* x); show objective", "cost[columns(A)]", "0.5")]
    [InlineData(Model + "minimize cost[1:2] * x[1:2]; show objective", "cost[1:2][[\"flu\", \"cold\"]]", "0.5")]
    [InlineData(Model + "minimize b * (A * x) * 100; show round(objective, 9)", "b[rows(A)]", "25.5")]
    [InlineData(Model + "minimize sum(x) then minimize cost * x; show x", "cost[columns(A)]", "0.5 0")]
    [InlineData(Model + "minimize sum(x); expect x = want; show x", "want[columns(A)]", "0.5 0")]
    [InlineData(Model + "minimize sum(x); expect want' = x; show x", "x[columns(want)]", "0.5 0")]
    [InlineData("label x = [\"cold\", \"flu\"]; subject to A o x <= 0.8; show x", "A[:, [\"cold\", \"flu\"]]", "1 0.8")]
    public void LabelsInAnotherOrderAreRefusedWithTheSubscriptThatMendsThem(string statements, string fix, string expected)
    {
        Script wrong = Run(statements);
        Assert.Equal("FRE210", wrong.Codes);
        Assert.Equal(fix, wrong.Diagnostics[0].Fix?.Replacement);
        Assert.Contains($"`{wrong.Diagnostics[0].Fix!.Replacement}`", wrong.Diagnostics[0].Help, StringComparison.Ordinal);

        var mended = new Script(wrong.Fixed(), files);
        Assert.Equal(expected, Script.Spell(mended.Shown));
        Assert.All(mended.Results.OfType<ExpectResult>(), result => Assert.True(result.Passed));
    }

    [Fact]
    public void CostsInAnotherOrderThanTheFaultsGiveTheRightOptimumOnceMended()
    {
        files.WriteText("faults.csv", "Fault,Vibration,Leak\nWorn bearing,0.9,0.1\nMisalignment,0.8,0.2\nSeal leak,0,0.9\n");
        files.WriteText("costs.csv", "Fault,Cost\nSeal leak,300\nWorn bearing,1200\nMisalignment,450\n");
        var wrong = new Script(
            "tnorm min; R = load(\"faults.csv\"); cost = load(\"costs.csv\")\n"
                + "minimize cost * x\nsubject to x o R >= 0.5\nshow objective",
            files);

        Assert.Equal("cost[rows(R)]", wrong.Diagnostics[0].Fix?.Replacement);
        Assert.Equal($"{(450 + 300) * 0.5}", Script.Spell(new Script(wrong.Fixed(), files).Shown));
    }

    [Fact]
    public void NoSubscriptIsOfferedWhereALabelHasNoPartner()
    {
        files.WriteText("other.csv", "cold,mumps\n1,2\n");
        Script script = Run("show A * load(\"other.csv\")");

        Assert.Equal(("FRE210", null), (script.Codes, script.Diagnostics[0].Fix));
        Assert.Contains("\"mumps\" is only in", script.Diagnostics[0].Help, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A'", "flu cold", "fever cough")]
    [InlineData("1 - sqrt(A) .^ 2", "fever cough", "flu cold")]
    [InlineData("[1 1; 1 1] .* A", "fever cough", "flu cold")]
    [InlineData("A[[2 1], \"cold\"]", "cough fever", "cold")]
    [InlineData("A[2, 2]", "", "")]
    [InlineData("[cost * [1 1]; 2]", "", "")]
    [InlineData("[A; 1 1; B[:, [2 1]]]", "fever cough _ rash ache", "flu cold")]
    [InlineData("[[1; 1] A]", "fever cough", "_ flu cold")]
    [InlineData("A * A'", "fever cough", "fever cough")]
    [InlineData("A o [1 1]", "fever cough", "")]
    [InlineData("max(A, each = \"column\")", "", "flu cold")]
    [InlineData("A[1,:] - A[2,:]", "", "flu cold")]
    [InlineData("[A; 1 1][2:3, :] + [A; 1 1][1:2, :]", "", "flu cold")]
    public void LabelsFollowTheirEntries(string expression, string rows, string columns)
    {
        static string Spell(Labels? labels) => string.Join(' ', labels?.Names.Select(name => name == "" ? "_" : name) ?? []);

        var value = (Numbers)Run($"show {expression}").Shown;
        Assert.Equal((rows, columns), (Spell(value.RowLabels), Spell(value.ColumnLabels)));
    }

    [Theory]
    [InlineData("show rows(A)", "[fever, cough]")]
    [InlineData("show columns(A)[2]", "cold")]
    [InlineData("show rows([A; A])", "1 2 3 4")]
    [InlineData("show rows([A; 1 1])", "1 2 3")]
    [InlineData("A[3,:] = B[1, [2 1]]; show A[\"rash\", :]", "0.8 0.2")]
    [InlineData("A[3,:] = A[1,:]; show A[\"fever\", :]", "0.9 0.1")]
    [InlineData("A[[\"cough\", \"fever\"], \"flu\"] = [0 1]; show A", "1 0.1; 0 0.7")]
    [InlineData("M = [A; 1 0]; subject to M o x <= 1; label s1 = [rows(A), \"new\"]; show M[\"new\", :]", "1 0")]
    public void LabelsServeAsSubscripts(string statements, string expected) =>
        Assert.Equal(expected, Script.Spell(Run(statements).Shown));

    [Fact]
    public void ALoopReachesEveryRowWithLabelsOrWithout()
    {
        Script script = Run("M = [1 2; 3 4]\nfor i in rows(A), j in columns(M)\n show A[i, :] * M[:, j] * 10\nend");
        double[] shown = [.. script.Results.OfType<ValueResult>().Select(result => Math.Round(((Numbers)result.Value)[0], 9))];
        Assert.Equal([12, 22, 27, 40], shown);
    }

    [Fact]
    public void LabelsThatOnlyDifferAreAWarningAndTheResultStands()
    {
        Script script = Run("show [A B[:, 1]]");
        Assert.Equal("FRE211", script.Codes);
        Assert.Equal("0.9 0.1 0.2; 0.6 0.7 0.3", Script.Spell(script.Results.OfType<ValueResult>().Single().Value));
    }

    [Fact]
    public void ALabelThatIsDisplacedByAnUnlabelledRowIsNoticed() =>
        Assert.Equal("FRE210", Run("show [A[1,:]; 1 1] o [1 1] - [1 1; A[1,:]] o [1 1]").Codes);

    [Fact]
    public void NeighboursOfLabelledVariablesMayBeCompared()
    {
        var script = new Script("""
            tnorm min; subject to [1 1 1] o x <= 1; label x = ["a", "b", "c"]
            minimize [1 3] * (x[2:3] - x[1:2]) + 0 * sum([x[2:3] x[1]] - x)
            """);
        Assert.Equal("", script.Codes);
        Assert.Equal([-1, -2, 3], script.Objective.Costs);
    }

    [Fact]
    public void AListThatTheModelReordersMayBeCrossedOnPurpose()
    {
        Script crossed = Run("show b - b[[2 1]]");
        Assert.True(crossed.Diagnostics.Single().Fix!.IsGuess);
        Assert.Contains("`eye(2) * v`", crossed.Diagnostics[0].Help, StringComparison.Ordinal);
        Assert.Equal("0.1; -0.1", Script.Spell(Run("show round(b - eye(2) * b[[2 1]], 9)").Shown));
        Assert.Equal(0.24, Run(Model + "minimize x * (eye(2) * x[[2 1]])").Objective.ValueAt([0.3, 0.4]), 12);
    }

    [Fact]
    public void CostsLabelVariablesThatHaveNoLabels()
    {
        Script script = Run("subject to [1 1] o x >= 0.5; minimize cost * x; solve");
        Assert.Equal(["Cold", "Flu"], script.Results.OfType<SolveResult>().Single().Labels!);
    }

    [Fact]
    public void RowNumbersFromPandasSayNothingWhenTablesAreStacked()
    {
        files.WriteText("p.csv", ",flu,cold\n0,0.9,0.1\n1,0.6,0.7\n");
        files.WriteText("q.csv", ",degree\n0,0.1\n1,0.2\n2,0.3\n3,0.4\n");
        Assert.Equal("0.1 0.2", Script.Spell(Run("P = load(\"p.csv\"); subject to [P; P] o x <= load(\"q.csv\"); show x").Shown));
    }

    [Theory]
    [InlineData("subject to x[\"fever\"] >= 0.9")]
    [InlineData("minimize x[\"fever\"]; solve")]
    [InlineData("show x[\"fever\"]")]
    [InlineData("show greatest[[\"flu\", \"cough\"]]")]
    [InlineData("expect x[\"fever\"] = 0")]
    [InlineData("explain x[\"fever\"]")]
    [InlineData("explain row \"flu\"")]
    [InlineData("drop s1[\"flu\"]")]
    [InlineData("drop s2[\"fever\"]")]
    [InlineData("b[\"flu\"] = 0.1")]
    [InlineData("show c[\"fever\"]")]
    [InlineData("show high[\"cough\"]")]
    [InlineData("show T[\"flu\", 1]")]
    [InlineData("show (T o x)[\"flu\"]")]
    public void ARowsLabelDoesNotIndexTheVariablesNorTheReverse(string statement)
    {
        Assert.Contains("FRE209", new Script(Typed + statement).Codes, StringComparison.Ordinal);

        // The same holds if the right side has no labels at all.
        string own = statement.Contains("fever", StringComparison.Ordinal)
            || statement.Contains("cough", StringComparison.Ordinal)
            ? "label x ="
            : "label s1 =";
        string partlyLabelled = Typed.Replace(own, "s =", StringComparison.Ordinal);
        Assert.Contains("FRE209", new Script(partlyLabelled + statement).Codes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("show [b[\"cough\"] c[\"cold\"] high[\"flu\"] T[\"fever\", \"cold\"]]", "0.7 2 1 0.6")]
    [InlineData("spare = [3 4]; show [spare[\"cough\"] spare[\"flu\"]]", "4 3")]
    [InlineData("top = [1 0.9]; subject to T o x <= top; show top[\"cough\"]", "0.9")]
    [InlineData("show 1; label s1 = [\"cold\", \"flu\"]; show [b[\"flu\"] c[\"flu\"]]", "0.7 1")]
    public void TypedValuesBorrowTheLabelsOfWhatTheyArePairedWith(string statements, string expected) =>
        Assert.Equal(expected, Script.Spell(new Script(Typed + "show c[\"flu\"]\n" + statements).Shown));

    [Theory]
    [InlineData("minimize cost[\"Flu\"] * x[\"Flu\"]", "")]
    [InlineData("minimize x[\"cough\"]", "FRE209")]
    [InlineData("minimize x[\"rash\"]", "FRE211")]
    public void VariablesWithoutLabelsBorrowQuietlyOnlyFromTheirCosts(string objective, string codes) =>
        Assert.Equal(codes, Run($"subject to [1 1; 1 1] o x <= round(b, 1); A = 0; B = B[:, 1]; want = 0; {objective}").Codes);

    [Fact]
    public void BorrowingFromAnotherConstraintKeepsItsResultAndWarns()
    {
        var script = new Script(Typed + "d = [1 0.9]; subject to [1 1; 1 1] o x <= d; show d[\"cough\"]");
        Assert.Equal("FRE211", script.Codes);
        Assert.Equal("0.9", Script.Spell(script.Results.OfType<ValueResult>().Single().Value));
    }

    /// <summary>Each name is paired with x or with the rows only by way of a function, a sum or another name.</summary>
    [Theory]
    [InlineData("w = [1 2]; minimize sum(max(w, 0.5) .* sqrt(x))", "w[\"cold\"]", "w[\"cough\"]")]
    [InlineData("w = [1 2]; minimize norm(x - abs(w))", "w[\"cold\"]", "w[\"cough\"]")]
    [InlineData("w = [0 2]; subject to s1: T o x - min(b, w) >= 0", "w[\"cough\"]", "w[\"cold\"]")]
    [InlineData("W = [0 1; 1 0]; subject to s1: [W[:, 1] W[:, 2]] o x >= 0", "2 * W[\"cough\", 1]", "W[\"cold\", 1]")]
    [InlineData("W = [0 1; 1 0]; subject to [W; T] o x >= 0", "2 * W[1, \"cold\"]", "W[\"cold\", 1]")]
    [InlineData("w = [1 2]; subject to w .* x <= 1", "w[\"cold\"]", "w[\"cough\"]")]
    public void ANameLiesAlongWhateverItIsEvaluatedWith(string statements, string right, string wrong)
    {
        Assert.Equal("2", Script.Spell(new Script($"{Typed}solve; {statements}; show {right}").Shown));
        Assert.Equal("FRE209", new Script($"{Typed}solve; {statements}; show {wrong}").Codes);
    }

    [Fact]
    public void ANameIsPairedOnceItsDeclarationHasItsData() => Assert.Equal(
        "FRE209",
        new Script("""
            tnorm min; label x = ["flu", "cold"]; label s1 = ["fever", "cough"]; subject to T o x >= b
            b = [0.5 0.7]; b["cough"] = 0.6; T = [0.9 0.6; 0.5 0.8]; show T["flu", 1]
            """).Codes);

    /// <summary>"q" is the second variable and the first row.</summary>
    [Theory]
    [InlineData("subject to r: S o x = b - k; show b[\"q\"]", "0.5", "")]
    [InlineData("subject to r: S o x <= B[:,k]; show B[\"q\", 1]", "0.9", "")]
    [InlineData("subject to r: Z o x = b; show b[\"q\"]", "0.5", "")]
    [InlineData("subject to r: S o x = b; maximize k + d * x; show d[\"q\"]", "2", "")]
    [InlineData("subject to x <= d / 4; show d[\"q\"]", "2", "")]
    [InlineData("subject to r: S o x = b; maximize 1 / (b[\"p\"] - b[\"q\"]) * (d * x); show d[\"q\"]", "2", "")]
    [InlineData("subject to r: S o x <= b; maximize x * S * x; show S[\"q\", \"q\"]", "0.2", "FRE211")]
    [InlineData("subject to r: S o x <= b; minimize sum(b .* x.^2); show b[\"q\"]", "0.5", "FRE211")]
    public void ANameIsPairedEvenIfItsDeclarationHasNoValueYet(string statements, string expected, string codes)
    {
        var script = new Script(
            "tnorm min; S = [0.9 0.2; 0.4 0.7]; B = S'; b = [0.5 0.4]; d = [1 2]\n"
            + "label x = [\"p\" \"q\"]; label r = [\"q\" \"p\"]\n"
            + statements + "\nk = 1; Z = S; subject to late: S o x <= 1; drop late; solve");
        Assert.Equal(expected, Script.Spell(script.Results.OfType<ValueResult>().Single().Value));
        Assert.Equal(codes, script.Codes.Contains("FRE211", StringComparison.Ordinal) ? "FRE211" : "");
    }

    [Theory]
    [InlineData("max([1 0] o x, A[2,:] o (1 - x)) >= 0.5", "cough", "")]
    [InlineData("(A o x)[\"cough\"] >= 0.5", "cough", "")]
    [InlineData("max(A[1,:] o x, B[1, [2 1]] o (1 - x)) >= 0.5", "fever", "FRE211")]
    public void ARelationOfOneRowHasItsTermsLabel(string constraint, string label, string codes)
    {
        Script script = Run($"subject to {constraint}");
        Assert.Equal((label, codes), (script.Model.Relations[0].Labels?.Names.Single(), script.Codes));
    }

    private Script Run(string statements) => new(Data + statements, files);
}
