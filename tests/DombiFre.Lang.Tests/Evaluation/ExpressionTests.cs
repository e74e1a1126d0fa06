using System.Text.RegularExpressions;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Tests.Evaluation;

/// <summary>Operators, subscripts and functions. The expected values are worked out from their definitions.</summary>
public sealed partial class ExpressionTests
{
    private const string Data = "v = [3 -4 12]; M = [1 2; 3 4]; W = [1 2 3; 4 5 6]; names = [\"a\", \"b\", \"c\"]\n";

    public static TheoryData<string> Examples =>
        [.. Functions.All.Where(function => function.Name != "load").Select(function => function.Example)];

    [Theory]
    [InlineData("1:4", "1 2 3 4")]
    [InlineData("0:0.1:0.7", "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7")]
    [InlineData("5:-2:0", "5 3 1")]
    [InlineData("0.3:-0.1:0", "0.3 0.2 0.1 0")]
    [InlineData("2:2", "2")]
    [InlineData("1:2.9", "1 2")]
    [InlineData("1:1+2", "1 2 3")]
    [InlineData("1:0.3/0.1", "1 2 3")]
    [InlineData("(0:1/3:1)[4]", "1")]
    [InlineData("(0:1/6:1)[7]", "1")]
    [InlineData("(0.5:1e-8:0.5000001)[[4 11]]", "0.50000003 0.5000001")]
    [InlineData("1e300:1e300:3e300", "1e300 2e300 3e300")]
    [InlineData("1e-300:1e-300:3e-300", "1e-300 2e-300 3e-300")]
    [InlineData("[1:3 7]", "1 2 3 7")]
    [InlineData("[[1:2], [3:4]]", "1 2; 3 4")]
    [InlineData("v[2:3]", "-4 12")]
    [InlineData("v'[[3 1 1]]", "12; 3; 3")]
    [InlineData("v[end]", "12")]
    [InlineData("v[end:-1:1]", "12 -4 3")]
    [InlineData("W[end, v[1]:end]", "6")]
    [InlineData("W[:, [3 1]]", "3 1; 6 4")]
    [InlineData("W[[2 1], 2:3]", "5 6; 2 3")]
    [InlineData("names[2]", "b")]
    [InlineData("names[2:2]", "[b]")]
    [InlineData("[names[[3 1]], \"d\"]", "[c, a, d]")]
    [InlineData("v .* [1; 2; 3]", "3 -8 36")]
    [InlineData("v' ./ [3 2 4]", "1; -2; 3")]
    [InlineData("M .* M", "1 4; 9 16")]
    [InlineData("M .^ [2 0; 1 0.5]", "1 1; 3 2")]
    [InlineData("-v^2", "-9 -16 -144")]
    [InlineData("2^[0 -1 3]", "1 0.5 8")]
    [InlineData("(-2)^3", "-8")]
    [InlineData("abs(v)", "3 4 12")]
    [InlineData("sqrt([4; 0])", "2; 0")]
    [InlineData("[exp(0) log(1) sin(0) cos(pi)]", "1 0 0 -1")]
    [InlineData("max(v, 0)", "3 0 12")]
    [InlineData("min(v, [5; -9; 5], 4)", "3 -9 4")]
    [InlineData("max(M, 2)", "2 2; 3 4")]
    [InlineData("[sum(v) prod(v') mean([1 2 6]) max(v) min(v) nnz([0 2 0 -1])]", "11 -144 3 12 -4 2")]
    [InlineData("[norm(v) norm(v, 1) norm([0 0]) norm([3e200 4e200]) / 1e200 norm([1 2], 5000)]", "13 19 0 5 2")]
    [InlineData("nnz([0 1; 2 3])", "3")]
    [InlineData("sum(W, each = \"row\")", "6; 15")]
    [InlineData("min(W, each = \"column\")", "1 2 3")]
    [InlineData("norm([3 0; 4 5], 2)^2", "45")]
    [InlineData("[size(W) size(W, 1) size(W, 2) length(v') length(names)]", "2 3 2 3 3 3")]
    [InlineData("eye(2)", "1 0; 0 1")]
    [InlineData("ones(size(W))", "1 1 1; 1 1 1")]
    [InlineData("[rows(W) columns(W)]", "1 2 1 2 3")]
    [InlineData("SUM(v)", "11")]
    public void AnExpressionHasItsValue(string expression, string expected)
    {
        // Sums of squares round in their last digit, so functions of them are compared to 11 decimals.
        bool isRounded = expression.Contains("norm", StringComparison.Ordinal);
        string shown = Script.Spell(new Script($"{Data}show {(isRounded ? $"round({expression}, 11)" : expression)}").Shown);
        Assert.Equal(expected, shown);
    }

    [Theory]
    [InlineData("v[[3 1]] = [7; 8]; show v", "8 -4 7")]
    [InlineData("v[1:2] = 0; show v", "0 0 12")]
    [InlineData("v[4:5] = [1 2]; v[end + 1] = 3; show v", "3 -4 12 1 2 3")]
    [InlineData("W[:, [1 3]] = M; show W", "1 2 2; 3 5 4")]
    [InlineData("M[[2 1], :] = M; show M", "3 4; 1 2")]
    [InlineData("M[3, 2:3] = [8 9]; show M", "1 2 0; 3 4 0; 0 8 9")]
    [InlineData("N = M; M[1, 1] = 9; show N", "1 2; 3 4")]
    [InlineData("names[[1 4]] = [\"p\", \"q\"]; names[2] = \"r\"; show names", "[p, r, c, q]")]
    [InlineData("pi = 3; max = 5; end = 1; seconds = 7; show [pi max(max, 1) v[end] seconds]", "3 5 3 7")]
    [InlineData("T = 2; show v^T", "9 16 144")]
    [InlineData("composition min-product; show [0.5 1; 0.2 0.5] o [0.5 1]", "0.25; 0.1")]
    [InlineData("composition min-implication(product); show [0.25 0.125] o [0.5 1; 0.5 0.125]", "0.25 0.25")]
    [InlineData("composition min-implication(product); show [0.5 1; 1 1] o [0.25 1; 1 0.75]", "0.5 0.75; 0.25 0.75")]
    public void StatementsLeaveAValue(string statements, string expected) =>
        Assert.Equal(expected, Script.Spell(new Script(Data + statements).Shown));

    [Theory]
    [InlineData("1:0", "FRE206", "empty")]
    [InlineData("1:0:3", "FRE206", "a step of 0")]
    [InlineData("1:1e12", "FRE006", "1,000,000 entries")]
    [InlineData("-1e308:1e-308:1e308", "FRE006", "1,000,000 entries")]
    [InlineData("v:3", "FRE206", "a single number is needed")]
    [InlineData("v[2:4]", "FRE203", "no entry 4")]
    [InlineData("v[[1 1.5]]", "FRE203", "no entry 1.5")]
    [InlineData("v[M]", "FRE206", "a 2×2 matrix")]
    [InlineData("M[1:2]", "FRE203", "a row and a column")]
    [InlineData("M[ones(1, 1e5), ones(1, 1e5)]", "FRE006", "100,000,000 entries")]
    [InlineData("names[4]", "FRE203", "no entry 4")]
    [InlineData("\"abc\"[1]", "FRE203", "no index")]
    [InlineData("end", "FRE202", "no value")]
    [InlineData("M .* W", "FRE204", "do not fit")]
    [InlineData("v ./ [1 0 1]", "FRE207", "division by zero")]
    [InlineData("0^-1", "FRE207", "division by zero")]
    [InlineData("(-8)^(1/3)", "FRE207", "not a real number")]
    [InlineData("sqrt(v)", "FRE207", "is -4")]
    [InlineData("log(0)", "FRE207", "more than 0")]
    [InlineData("exp(1000)", "FRE207", "too large")]
    [InlineData("prod([1e200 1e200])", "FRE207", "too large")]
    [InlineData("norm(v, 0)", "FRE208", "above 0")]
    [InlineData("sum(M, M)", "FRE208", "2 arguments")]
    [InlineData("sum(M, along = 1)", "FRE208", "no option")]
    [InlineData("sum(M, each = \"all\")", "FRE208", "\"row\" or \"column\"")]
    [InlineData("size(M, 3)", "FRE208", "from 1 to 2")]
    [InlineData("max(names)", "FRE206", "a list of strings")]
    public void AWrongExpressionIsRefused(string expression, string code, string words)
    {
        var script = new Script($"{Data}y = {expression}\nshow 1");
        Assert.Equal(code, script.Codes);
        Assert.Contains(words, script.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("v[5:6] = 1", "FRE203")]
    [InlineData("v[1:2] = [1 2 3]", "FRE204")]
    [InlineData("W[:, 1:2] = [1 2 3 4]", "FRE204")]
    [InlineData("names[1:2] = names", "FRE204")]
    [InlineData("names[1] = 2", "FRE206")]
    [InlineData("v[1] = \"a\"", "FRE206")]
    public void AWrongAssignmentIsRefused(string statement, string code) =>
        Assert.Equal(code, new Script($"{Data}{statement}\nshow 1").Codes);

    [Theory]
    [InlineData("sum(M)", "4 6", "3; 7", "10")]
    [InlineData("prod(M)", "3 8", "2; 12", "24")]
    [InlineData("mean(M)", "2 3", "1.5; 3.5", "2.5")]
    [InlineData("max(M)", "3 4", "2; 4", "4")]
    [InlineData("min(M - 1)", "0 1", "0; 2", "0")]
    [InlineData("M^2", "1 4; 9 16", "7 10; 15 22")]
    [InlineData("2^M", "2 4; 8 16")]
    [InlineData("length(W)", "3", "2")]
    [InlineData("norm([3 0; 0 4])", "4", "5")]
    public void WhereMatlabAndNumPyDifferTheHelpSpellsEachMeaning(string expression, params string[] meanings)
    {
        var script = new Script($"{Data}show {expression}");
        Assert.Equal("FRE212", script.Codes);
        IEnumerable<string> spellings = Quoted().Matches(script.Diagnostics[0].Help!).Select(match => match.Groups[1].Value);
        Assert.Equal(meanings, spellings.Select(spelling => Script.Spell(new Script($"{Data}show {spelling}").Shown)));
    }

    [Theory]
    [InlineData("v^T", "3; -4; 12")]
    [InlineData("transpose(v + 1)", "4; -3; 13")]
    [InlineData("c(0.1, 0.2)", "0.1 0.2")]
    [InlineData("array([1, 2])", "1 2")]
    [InlineData("ln(1)", "0")]
    [InlineData("numel(v)", "3")]
    [InlineData("v(2:3)", "-4 12")]
    [InlineData("M / M", "1 1; 1 1")]
    [InlineData("norm(v, inf)", "12")]
    [InlineData("3:1", "3 2 1")]
    public void AnotherLanguagesSpellingHasAFix(string expression, string expected) =>
        Assert.Equal(expected, Script.Spell(new Script(new Script($"{Data}show {expression}").Fixed()).Shown));

    [Theory]
    [InlineData("W - v", "3 -4 12; 3 -4 12")]
    [InlineData("-v' .* W", "-3 4 -12; -3 4 -12")]
    [InlineData("W + M[1, :]", "1 1 1; 2 2 2")]
    [InlineData("M ./ [5; 6]", "5 5; 6 6")]
    public void AVectorDoesNotFillAMatrixButTheHelpRepeatsIt(string expression, string repeated)
    {
        string spelling = Quoted().Match(new Script($"{Data}show {expression}").Diagnostics.Single().Help!).Groups[1].Value;
        Assert.Equal(repeated, Script.Spell(new Script($"{Data}show {spelling}").Shown));
    }

    [Fact]
    public void ASubscriptInParenthesesIsNotTakenForAFunctionOfTheSameName() =>
        Assert.Equal("5", Script.Spell(new Script(new Script("length = [4 5]; show length(2)").Fixed()).Shown));

    [Theory]
    [MemberData(nameof(Examples))]
    public void TheCataloguesExamplesRun(string example) => Assert.IsType<Numbers>(new Script($"show {example}").Shown);

    [Fact]
    public void ARangeHoldsTheNumbersThatWouldBeTyped()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            decimal unit = new(1, 0, 0, false, (byte)random.Next(10));
            decimal from = random.Next(-99_999, 99_999) * unit;
            decimal step = random.Next(1, 999) * unit * (round % 2 == 0 ? 1 : -1);
            double[] expected = [.. Enumerable.Range(0, random.Next(1, 30)).Select(index => Typed(from + (index * step)))];
            Assert.Equal(expected, new NumberRange(Typed(from), Typed(step), expected[^1]).ToArray());
        }

        static double Typed(decimal number) => double.Parse($"{number}", System.Globalization.CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();
}
