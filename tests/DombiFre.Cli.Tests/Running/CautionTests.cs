using System.Text.Json;
using DombiFre.Lang.Files;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests.Running;

/// <summary>Models that run, but would mislead without a warning.</summary>
public class CautionTests
{
    private const string Rows = "minimize [1 2] * x; subject to [0.8 0.5] o x >= b\n";

    [Theory]
    [InlineData("sweep-stale", "FRE312", 6)]
    [InlineData("sweep-stale-lambda", "FRE312", 5)]
    [InlineData("repeated-name", "FRE313", 3)]
    [InlineData("name-s1", "FRE313", 4)]
    [InlineData("second-objective", "FRE313", 3)]
    [InlineData("steep-silent", "FRE310", 1)]
    public void TheWarningNamesItsLine(string name, string code, int line)
    {
        FreRun run = Fre.Run($"{Tables.Inputs}/{name}.fre", "--json");
        JsonElement warning = Assert.Single(run.Json.Items("diagnostics"));
        Assert.Equal((0, code, line), (run.ExitCode, warning.Text("code"), (int)warning.Number("line")));
    }

    [Theory]
    [InlineData("e = 0.1; d = 2 * e; b = d; tolerance e; sweep e over [0.1]", "FRE312")]
    [InlineData("e = 0.1; b = [0.3]; b[1] = e; tolerance e; sweep e over [0.1]", "FRE312")]
    [InlineData("e = 0.1; b = e; b = 0.3; tolerance e; sweep e over [0.1]", "")]
    [InlineData("e = 0.1; unread = e; b = 0.3; tolerance e; sweep e over [0.1]", "")]
    [InlineData("b = 0.1; b = 2 * b; sweep b over [0.1]", "")]
    [InlineData("b = 0.2; top = x[1]; subject to x <= top; sweep b over [0.1]", "FRE312")]
    [InlineData("e = 0.1; b = e; for e in [0.2]; record objective; end", "FRE312")]
    [InlineData("e = 0.1; b = e; for e in [0.2]; b = e; record objective; end", "")]
    [InlineData("b = [0.8 0.5] o [0.5; 0]; for tnorm in [minimum]; record objective; end", "FRE312")]
    [InlineData("b = 0.3; for k in 1:2; b = 0.1 * k; end", "FRE008")]
    [InlineData("b = 0.3; tnorm minimum", "FRE313")]
    [InlineData("b = 0.3; show b; tnorm minimum", "FRE313")]
    [InlineData("b = 0.3; tolerance 0.1; tolerance 0.2", "FRE313")]
    [InlineData("b = 0.3; label x = [\"p\", \"q\"]; label x = [\"r\", \"s\"]", "FRE313")]
    [InlineData("b = 0.3; for k in [1]; minimize x[1]; minimize x[2]; solve; end", "FRE313")]
    [InlineData("b = 0.3; for k in [1]; minimize x[1]; solve; end", "")]
    [InlineData("b = 0.3; for tnorm in [min]; tnorm einstein; record objective; end", "FRE313")]
    [InlineData("for b in [0.2]; b = 0.3; record objective; end", "FRE313")]
    [InlineData("for b in [0.2]; b = 2 * b; record objective; end", "")]
    [InlineData("b = 0.3; for tnorm in [min]; z = objective; tnorm einstein; record objective - z; end", "")]
    [InlineData("b = 0.3; solve; tnorm minimum", "")]
    [InlineData("b = 0.3; z = objective; maximize x[1]", "")]
    [InlineData("b = [0.8 0.5] o [0.5; 0]; tnorm minimum", "")]
    [InlineData("b = 0.3; drop s1; subject to s1: [1 1] o x >= b", "")]
    public void OnlyWhatMisleadsIsWarnedOf(string rest, string codes) =>
        Assert.Equal(codes, string.Join(' ', Fre.Model($"tnorm product; {Rows}{rest}", "--json").Codes()));

    [Theory]
    [InlineData("R = eye(2); for k in 1:2; R = R o R; record R[1,2]; end", "FRE317")]
    [InlineData("total = 0; for k in 1:2; total = total + k; record total; end", "FRE317")]
    [InlineData("v = [1 1 1]; for k in 2:3; v[k] = v[k - 1] + 1; record v; end", "FRE317")]
    [InlineData("u = 1; for k in 1:2; w = 2 * u; u = w; record u; end", "FRE317")]
    [InlineData("for i in 1:2; t = 0; for j in 1:2; t = t + j; record t; end; end", "FRE317")]
    [InlineData("for k in 1:2; b = b / 2; record objective; end", "FRE317")]
    [InlineData("for k in 1:2; b = x[1] / 2; record objective; end", "FRE317")]
    [InlineData("for tnorm in [min]; for k in 1:2; b = b o b; record objective; end; end", "FRE317")]
    [InlineData("for f in 1:2; b = b * f; for j in 1:2; b = b * 0.9; record objective; end; end", "FRE317")]
    [InlineData("for k in 1:2; b = b * 0.9; b[1] = k / 10; record objective; end", "FRE317")]
    [InlineData("p = 1; q = 2; for k in 1:2; t = p; p = q; q = t + 1; record q; end", "FRE317 FRE317")]
    [InlineData("for k in 1:2; tnorm dombi(k); b = 0.9 o b; record objective; end", "")]
    [InlineData("v = [1 1]; for k in 1:2; v = ones(1, length(v)) * k; record v; end", "")]
    [InlineData("v = [1 1]; for k in 1:2; v[1] = 0.3; v[2] = v[1]; record v; end", "")]
    [InlineData("for k in 1:2; subject to q: x[k] <= 0.9; record objective; drop q; end", "")]
    [InlineData("for factor in [1 2]; b = b * factor; record objective; end", "")]
    [InlineData("for k in 1:2; f = k / 2; b = b * f; record objective; end", "")]
    [InlineData("for k in 1:2; b = b / 2; b = b * k; record objective; end", "")]
    [InlineData("d = 0.1; for k in 1:2; d = d * k; b = d; record objective; end", "")]
    [InlineData("for i in 1:2; for j in 1:2; b = b * i; record objective; end; end", "")]
    [InlineData("t = 5; for k in 1:2; t = k; t = t + 1; record t; end", "")]
    [InlineData("v = [1 1]; for k in 1:2; v[k] = 0; record v; end", "")]
    public void ALoopThatSeemsToAccumulateIsWarnedOf(string rest, string codes) =>
        Assert.Equal(codes, string.Join(' ', Fre.Model($"tnorm product; b = 0.3; {Rows}{rest}", "--json").Codes()));

    [Fact]
    public void EveryPassAndEveryLoopStillStartsAfresh()
    {
        FreRun run = Fre.Model("s = 1; for k in 1:2; s = s * k; record s; end; for k in 1:2; s = s + k; record s; end", "--json");
        Assert.Equal(["FRE317", "FRE317"], run.Codes());
        Assert.Equal([[1, 2], [2, 3]], run.Results.Select(table => table.Column("s")));
    }

    [Theory]
    [InlineData("for j in 1:2; subject to x[j] <= 0.7; end; solve", "write `subject to x[1:2] <= 0.7` in")]
    [InlineData("u = [1 1]; for k in [1]; for j in [2 1]; subject to x[j] <= u[j]; end; solve; end", "x[[2 1]] <= u[[2 1]]`")]
    [InlineData("for i in 1:1; solve; drop s1[i]; end", "write `drop s1[1:1]`")]
    [InlineData("f = [1 1]; for k in 1:2; subject to x[k] <= f[k] * f[k]; end; solve", "use a range")]
    [InlineData("F = eye(2); for k in 1:2; subject to x[k] <= F[k, k]; end; solve", "use a range")]
    [InlineData("for k in 1:2; subject to x[k] <= 0.9; show k; end; solve", "x[1:2] <= 0.9")]
    [InlineData("for j in 1:2; subject to x[j] <= j / 2; end; solve", "use a range")]
    public void AConstraintThatEndsWithItsLoopIsWarnedOf(string rest, string help)
    {
        FreRun run = Fre.Model($"tnorm product; b = 0.3; {Rows}{rest}", "--json");
        JsonElement warning = Assert.Single(run.Json.Items("diagnostics"));
        Assert.Contains("ends with its pass", warning.Text("message"));
        Assert.Contains(help, warning.Text("help"));
    }

    [Theory]
    [InlineData("v * v'", "5", "FRE213")]
    [InlineData("2 * v * (v')", "10", "FRE213")]
    [InlineData("sum(v .* v')", "5", "FRE213")]
    [InlineData("v * -v'", "-5", "FRE213")]
    [InlineData("v * (2 * v')", "10", "FRE213")]
    [InlineData("v * w", "5", "FRE213")]
    [InlineData("(1 * P[1,:]) o Q", "[0.2,1]", "FRE213")]
    [InlineData("v' * v", "5", "")]
    [InlineData("c' * c", "25", "")]
    [InlineData("v * c", "11", "")]
    [InlineData("outer(v, c)", "[[3,4],[6,8]]", "")]
    [InlineData("outer(c, [1; 2; 3])", "[[3,6,9],[4,8,12]]", "")]
    [InlineData("(P o Q)[1,:]", "[0.4,0.1]", "")]
    [InlineData("P[1,:] o Q", "[0.2,1]", "FRE213")]
    [InlineData("p o Q", "[0.2,1]", "FRE213")]
    [InlineData("Q' o P[1,:]", "[0.2,1]", "")]
    [InlineData("[0.2 0.9] o Q", "[0.2,1]", "")]
    public void AProductThatReadsOtherwiseElsewhereKeepsItsValueAndWarns(string expression, string value, string codes)
    {
        const string Data = "composition min-implication(min); P = [0.2 0.9; 0.2 0.9]; Q = [0.5 0.1; 0.4 0.7]; p = P[1,:]";
        FreRun run = Fre.Model($"{Data}; v = [1; 2]; w = v'; c = [3 4]; show {expression}", "--json");
        Assert.Equal((value, codes), (run.Result("show").GetProperty("value").GetRawText(), string.Join(' ', run.Codes())));
    }

    [Theory]
    [InlineData("max-product", "")]
    [InlineData("min-conorm(dombi(2))", "")]
    [InlineData("max-power_mean(0.5, 2)", "")]
    [InlineData("max-power_mean(0.4, 2)", "FRE213")]
    public void ARowOfAMatrixIsDoubtfulOnlyIfTheOperatorDoesNotCommute(string composition, string codes) => Assert.Equal(
        codes, string.Join(' ', Fre.Model($"composition {composition}; P = eye(2); show P[1,:] o P", "--json").Codes()));

    /// <summary>With s = x[1] + 2 x[2], this is s² - 4 x[2], which is least at x = [0 0.5].</summary>
    [Theory]
    [InlineData("x' * outer(v, v) * x")]
    [InlineData("v * (outer(x, x) * v)")]
    public void AnOuterProductServesInAnObjective(string square)
    {
        FreRun run = Fre.Model($"tnorm min; v = [1; 2]; subject to [1 1] o x >= 0.5; minimize {square} - 4 * x[2]", "--json");
        Assert.Equal(-1, run.Result("solve").Number("objective"), 1e-6);
    }

    [Theory]
    [InlineData("max(A, [], 2)", "write `max(A, each = \"row\")`")]
    [InlineData("min(A, [], 1)", "write `min(A, each = \"column\")`")]
    [InlineData("sum(A, 2)", "write `sum(A, each = \"row\")`")]
    [InlineData("mean(A, axis = 0)", "write `mean(A, each = \"column\")` for a matrix, or `mean(A)` for a vector")]
    [InlineData("sum(A, 1)", "write `sum(A, each = \"column\")` or `sum(A, each = \"row\")`")]
    public void ADimensionIsRespelled(string call, string help) =>
        Assert.Equal(help, Fre.Model($"A = [0.2 0.9; 0.4 0.1]; show {call}", "--json").Json.Items("diagnostics")[0].Text("help"));

    /// <summary>x is 400 tenths, or with the bound 399 tenths and a 0. ln 10 is 2.302585092994046.</summary>
    [Theory]
    [InlineData("show prod(x)^(1/400)", 0.1, "")]
    [InlineData("show log(prod(x))", -400 * 2.302585092994046, "")]
    [InlineData("show log(sum(exp(20000 * x))) - log(400)", 2000, "")]
    [InlineData("subject to x[1] <= 0; show -sum(x .* log(x))", 39.9 * 2.302585092994046, "")]
    [InlineData("p = x; show 1e200 * sqrt((1e-200 * p) * (1e-200 * p))", 2, "")]
    [InlineData("p = -30 * x; show prod(abs(p) / 300)^(1/400)", 0.01, "")]
    [InlineData("p = [0 2]; show sum(p .* log(p / 4))", -2 * 0.6931471805599453, "")]
    [InlineData("p = [1 30]; show sum(exp(-p.^2))", 0.36787944117144233, "")]
    [InlineData("show prod(x)", 0, "FRE214")]
    [InlineData("show sqrt(1e-200 * 1e-200)", 0, "FRE214")]
    public void NumbersAreComputedInRangeOrWarn(string statements, double expected, string codes)
    {
        FreRun run = Fre.Model($"tnorm min; tolerance 0; subject to ones(1, 400) o x <= 0.1; {statements}", "--json");
        Assert.Equal(codes, string.Join(' ', run.Codes()));
        Assert.Equal(expected, run.Result("show").Number("value"), 1e-9 * Math.Abs(expected));
    }

    [Theory]
    [InlineData("log(p)")]
    [InlineData("0 * log(p)")]
    [InlineData("p ./ p")]
    [InlineData("sqrt(-p)")]
    [InlineData("exp(2000 * p)")]
    public void WhatHasNoValueAsAFormulaEitherIsStillAnError(string expression) =>
        Assert.Equal(["FRE207"], Fre.Model($"p = [0 0.5]; show {expression}", "--json").Codes());

    [Fact]
    public void AnEntryOfALoopsNameCannotBeSet()
    {
        FreRun run = Fre.Model("for k in [1 2]; record v = k; end", "--set", "k[1]=5");
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains("`k` is a loop's name", run.Error);
    }

    [Theory]
    [InlineData("minimize max(x)", "the objective was replaced")]
    [InlineData("maximize c * x", "the objective was replaced")]
    [InlineData("c = 2 * c; minimize (c*x)", "the objective rose by 5 from 5")]
    public void ObjectivesAreComparedOnlyIfTheyAreTheSameExpression(string edit, string phrase) => Assert.Contains(
        phrase, Fre.Model($"tnorm min; c = [10 10]; subject to [0.8 0.8] o x >= 0.5; minimize c * x; solve; {edit}; solve").Out);

    [Theory]
    [InlineData("show A^T", "show A'")]
    [InlineData("show A(1, 2)", "show A[1, 2]")]
    [InlineData("show sum(A[1,:], axis = 0)", null)]
    [InlineData("show sum(A[1,:], 0)", null)]
    [InlineData("show 2^T", null)]
    [InlineData("show A.^T", null)]
    [InlineData("p = 3; show p(2 - 1)", null)]
    [InlineData("c = A; show c(1, 2)", null)]
    [InlineData("show A(1, 2, each = \"row\")", null)]
    public void AnEvaluatorsFixIsAppliedOnlyIfItHasOneReading(string typed, string? mended) =>
        AFixIsAppliedOnlyIfItKeepsTheMeaning(typed, mended);

    [Fact]
    public void ABudgetIsNeverRewrittenAsAComposition()
    {
        const string Model = "tnorm product\nw = [0.5 0.5]\nsubject to [0.9 0.6] o x >= 0.5\nsubject to w * x <= 0.6\n";
        FreRun run = Fre.Pipe(Model, "check", "--fix", "-");
        Assert.Equal((0, Model), (run.ExitCode, run.Out));
    }

    [Fact]
    public void ReplacingADeclarationFromOutsideTheFileIsAnEdit()
    {
        const string Model = $"tnorm product; b = 0.3; {Rows}";
        Assert.Equal("", Fre.Model(Model, "-e", "tnorm minimum").Error);
        Assert.Equal("", Fre.Pipe(Model + "tnorm minimum").Error);
    }

    [Theory]
    [InlineData("solutions")]
    [InlineData("sweep k over [1 2]")]
    [InlineData("show greatest")]
    [InlineData("for k in 1:2; record x; end")]
    public void EveryCommandThatShowsASteepPointSaysSo(string command) => Assert.Equal(
        ["FRE310"],
        Fre.Model($"tnorm dombi(0.05); k = 1; minimize [k 5] * x; subject to [0.9 0.9] o x = 0.7; {command}", "--json").Codes());

    [Theory]
    [InlineData("c*2.*v", "22", "FRE110")]
    [InlineData("c/-1.*v", "-11", "FRE110")]
    [InlineData("c*2 .* v", "[6,16]", "")]
    [InlineData("c.^2.*v", "[3,16]", "")]
    [InlineData("2.*v", "[6,8]", "")]
    public void APointBeforeAProductKeepsItsReleasedMeaning(string expression, string value, string codes)
    {
        FreRun run = Fre.Model($"c = [1 2]; v = [3 4]; show {expression}", "--json");
        Assert.Equal((value, codes), (run.Result("show").GetProperty("value").GetRawText(), string.Join(' ', run.Codes())));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    public void AShortenedQuotationKeepsItsCharactersWhole(string shift)
    {
        string faces = shift + string.Concat(Enumerable.Repeat("😀", 100));
        FreRun run = Fre.Model($"t = \"{faces}\"; y = \"{faces}\" + 1; u = \"{faces}\"");
        Assert.Equal((2, true, false), (run.ExitCode, run.Error.Contains("😀"), run.Error.Contains('\uFFFD')));
    }

    [Fact]
    public void AnUnattainedOptimumIsBlamedOnTheRightObjective()
    {
        const string Jump = "composition min-implication(min); subject to [0.5 0.9] o x <= 0.7; subject to x[2] >= 0.8\n";
        Assert.Contains("a later objective approaches", Fre.Model(Jump + "minimize x[2] then maximize x[1]").Error);
        Assert.Contains("the objective approaches 0.5", Fre.Model(Jump + "subject to x[2] >= 0.9; maximize x[1]").Error);
    }

    [Theory]
    [InlineData("composition min-implication(min); subject to [0.5] o x = 0.7 within least", "the limit x[1] >= 0.499999998")]
    [InlineData("tnorm min; subject to [0.9] o x = 0.3 within least; subject to [0.2] o x >= 0.5", "is fitted to 0.3")]
    public void AFittedRowIsExplainedByWhatHolds(string model, string phrase) =>
        Assert.Contains(phrase, Fre.Model($"{model}; explain row 1").Out);

    [Theory]
    [InlineData("show np.min(A, 1)", "show min(A, each = \"row\")")]
    [InlineData("show np.max(A, axis=0)", "show max(A, each = \"column\")")]
    [InlineData("show np.max(A[1,:])", null)]
    [InlineData("show np.max(A, k)", null)]
    [InlineData("n = 7 // 2", null)]
    [InlineData("n = 50 % 3", null)]
    [InlineData("n = 50 % 3 rows", "n = 50 # 3 rows")]
    [InlineData("n = 2.5 x 10^-3", "n = 0.0025")]
    [InlineData("/*\nA = 5\n*/", null)]
    public void AFixIsAppliedOnlyIfItKeepsTheMeaning(string pasted, string? mended)
    {
        const string Data = "A = [1 2; 3 4]\n";
        Assert.Equal($"{Data}{mended ?? pasted}\n", Fre.Pipe($"{Data}{pasted}\n", "check", "--fix", "-").Out);
    }

    [Fact]
    public void ASweepReachesItsEnd()
    {
        JsonElement[] points = Fre.Run($"{Tables.Inputs}/sweep-end.fre", "--json").Result("sweep").Items("points");
        Assert.Equal((11, 0.5000001), (points.Length, points[^1].Number("value")));
    }

    [Fact]
    public void AConstraintReadsItsFileAtEachSolve()
    {
        var files = new MemoryFiles();
        files.WriteText("b.csv", "0.25\n");
        var source = new SourceText("m", "tnorm min; subject to [1] o x = load(\"b.csv\"); solve; solve", "");
        List<double> answers = [];
        void Take(Result result)
        {
            answers.Add(((SolveResult)result).X![0]);
            files.WriteText("b.csv", "0.75\n");
        }

        ModelRun.Of(source, new() { Files = new(files) }, Take, CancellationToken.None);
        Assert.Equal([0.25, 0.75], answers);
    }
}
