using System.Xml.Linq;
using DombiFre.Solver;

namespace DombiFre.Cli.Tests.Report;

public sealed class NotationTests
{
    private static readonly Dictionary<string, string> Formulas = new()
    {
        ["dombi(2)"] = "{1}/{1+(({1−a}/{a})^{p}+({1−x}/{x})^{p})^{{1}/{p}}}",
        ["minimum"] = "min(a,x)",
        ["product"] = "ax",
        ["lukasiewicz"] = "max(0,a+x−1)",
        ["einstein"] = "{ax}/{2−(a+x−ax)}",
        ["hamacher(3)"] = "{ax}/{p+(1−p)(a+x−ax)}",
        ["frank(2)"] = "log_{p}(1+{(p^{a}−1)(p^{x}−1)}/{p−1})",
        ["frank(1)"] = "ax",
        ["yager(2)"] = "max(0,1−((1−a)^{p}+(1−x)^{p})^{{1}/{p}})",
        ["schweizer_sklar(2)"] = "max(0,a^{p}+x^{p}−1)^{{1}/{p}}",
        ["schweizer_sklar(0)"] = "ax",
        ["sugeno_weber(2)"] = "max(0,{a+x−1+pax}/{1+p})",
        ["aczel_alsina(2)"] = "exp(−((−lna)^{p}+(−lnx)^{p})^{{1}/{p}})",
        ["dubois_prade(0.5)"] = "{ax}/{max(a,x,p)}",
        ["mayor_torrens(0.5)"] = "{max(0,a+x−p)ifa,x≤p;min(a,x)otherwise;",
    };

    [Fact]
    public void EveryFamilyHasItsFormula()
    {
        Assert.Equal(TNormFamily.All.Select(family => family.Name), Formulas.Keys.Select(call => call.Split('(')[0]).Distinct());
        Assert.All(
            Formulas, each => Assert.Contains($"T(a,x)={each.Value}", Lines($"tnorm {each.Key}; subject to [0.8] o x <= 0.4")));
    }

    [Theory]
    [InlineData("subject to R o x >= 0.1", "R∘x≥b", "max_{j}T(R_{ij},x_{j})≥b_{i}",
        "R=[0.90.2;0.40.8;0.70.6;]", "b=[0.1;0.1;0.1;]")]
    [InlineData("subject to x o R <= [0.3 0.4]", "x∘R≤b", "max_{i}T(R_{ij},x_{i})≤b_{j}",
        "R=[0.90.2;0.40.8;0.70.6;]", "b=[0.30.4;]")]
    [InlineData("subject to 0.5 >= R' o x; tolerance 2.5e-5", "A∘x≤b",
        "A=[0.90.40.7;0.20.80.6;]", "x∈[0,1]^{3}", "2.5×10^{−5}")]
    [InlineData("subject to R o x <= 1; subject to x >= 0.1; subject to x[2] = 0.5", "x_{j}≥0.1", "j=1,2", "x_{2}=0.5")]
    [InlineData("subject to R o x <= 1; maximize -x[1] + 2.5 * x[2] - 1", "−x_{1}", "+2.5x_{2}", "−1")]
    [InlineData("subject to R o x <= 1; subject to R o x >= 0 using yager(3)", "max_{j}T_{2}(R_{ij},x_{j})≥b_{i}^{(2)}", "p=3")]
    [InlineData("subject to ones(1, 13) o x <= 1; minimize ones(1, 13) * x", "∑_{j=1}^{13}c_{j}x_{j}", "c=[111⋯1;]")]
    public void StatesTheModel(string statements, params string[] expected) =>
        Assert.Superset(expected.ToHashSet(), Lines($"tnorm product; R = [0.9 0.2; 0.4 0.8; 0.7 0.6]; {statements}").ToHashSet());

    [Theory]
    [InlineData("R o x = b within 0.5", "b−0.5≤R∘x≤b+0.5", "b_{i}−0.5≤max_{j}T(R_{ij},x_{j})≤b_{i}+0.5")]
    [InlineData("R o x <= b within [0.1 0.2]", "R∘x≤b+ε", "max_{j}T(R_{ij},x_{j})≤b_{i}+ε_{i}", "ε=[0.1;0.2;]")]
    [InlineData("R o x >= [1 1] within least", "R∘x≥b^{(1)}−δ", "δ", "δ=0.2")]
    [InlineData("0.9 >= R o x >= b", "b≤R∘x≤u", "u=[0.9;0.9;]")]
    [InlineData("b <= R o x <= b within 0.5", "l≤R∘x≤u", "l=[−0.2;0.1;]", "u=[0.8;1.1;]")]
    [InlineData("R o (1 - x) >= b", "R∘(1−x)≥b", "max_{j}T(R_{ij},1−x_{j})≥b_{i}")]
    [InlineData("max(R o x, (1 - x) o R) >= b", "max(R∘x,N∘(1−x))≥b", "max_{j}max(T(R_{ij},x_{j}),T(N_{ij},1−x_{j}))≥b_{i}",
        "N=[0.90.4;0.20.8;]")]
    [InlineData("R o x >= b using min-max", "min_{j}max(R_{ij},x_{j})≥b_{i}")]
    [InlineData("R o x >= b using min-conorm(product)", "min_{j}S(R_{ij},x_{j})≥b_{i}", "S(a,x)=1−T(1−a,1−x)", "T(a,x)=ax")]
    [InlineData("R o x >= b; subject to R o x >= b using min-implication(minimum)",
        "I(a,x)=max{z∈[0,1]:T_{2}(a,z)≤x}", "T_{2}(a,x)=min(a,x)")]
    [InlineData("R o x >= b using max-average", "max_{j}M(R_{ij},x_{j})≥b_{i}", "M(a,x)={a+x}/{2}")]
    [InlineData("R o x >= b using max-power_mean(0.25, 2)", "M(a,x)=(wa^{p}+(1−w)x^{p})^{{1}/{p}}", "w=0.25", "p=2")]
    public void StatesAnyRelation(string relation, params string[] expected) => Assert.Superset(
        expected.ToHashSet(), Lines($"tnorm product; R = [0.9 0.2; 0.4 0.8]; b = [0.3 0.6]; subject to {relation}").ToHashSet());

    [Theory]
    [InlineData("b * x <= 0.5", "bx≤0.5", "b=[0.30.6;]")]
    [InlineData("R o x = x within least", "R∘x=x", "δ")]
    [InlineData("1 <= sum(b .* x.^2) + 1 <= 2 within 0.25", "1≤∑_{j}b_{j}x_{j}^{2}+1≤2", "0.25")]
    [InlineData("R o x >= b using addition-min", "R∘x≥b")]
    public void StatesAGeneralConstraint(string constraint, params string[] expected) =>
        StatesAnyRelation($"R o x <= 1; subject to {constraint}", expected);

    [Theory]
    [InlineData("max(x) then maximize sum(x)", "max_{j}x_{j}", "x_{1}", "+x_{2}")]
    [InlineData("sum(c .* (x - 0.5).^2) - nnz(x)", "∑_{j}c_{j}(x_{j}−0.5)^{2}", "−nnz(x)", "c=[23;]")]
    [InlineData("sum(x.^2 + c) * x[1]", "(∑_{j}(x_{j}^{2}+c_{j}))x_{1}")]
    [InlineData("x' * R * x", "x^{⊤}Rx")]
    [InlineData("(c * x + 1) / (2 * x[1] + 1) * 3", "{cx+1}/{2x_{1}+1}·3")]
    [InlineData("norm(R * x - c', 1) + sqrt(abs(x[2] - pi))", "‖Rx−c^{⊤}‖_{1}", "+√{|x_{2}−π|}")]
    [InlineData("prod((1 + x).^c) + c * (x .* x)", "∏_{j}(1+x_{j})^{c_{j}}", "+c(x⊙x)")]
    [InlineData("max(R o x) + log(1 + x[1]^2)", "max(R∘x)", "+ln(1+x_{1}^{2})")]
    public void StatesAnyObjective(string objective, params string[] expected) => Assert.Superset(
        expected.ToHashSet(),
        Lines($"tnorm product; R = [0.9 0.2; 0.4 0.8]; c = [2 3]; subject to R o x >= 0.3; minimize {objective}").ToHashSet());

    [Fact]
    public void NamesWhatIsDropped()
    {
        XElement model = Page.Of(Repository.PaperModel + "subject to low: x >= 0.1; drop low; drop s1[2]").Section("model");
        Assert.Contains("except 2", model.Value);
        Assert.Equal("s1[2] and low", model.Descendants("dd").Last().Value);
        Assert.Equal(
            ["0.5271", "0.1113", "0.2456", "0.3419", "0.5271", "0.2192", "0.5271"],
            model.Descendants("mrow").Where(cell => cell.HasAttributes).Select(cell => cell.Value));
    }

    private static IEnumerable<string> Lines(string model) => Page.Of(model).Section("model").Descendants("math").Select(Linear);

    /// <summary>MathML on one line, in the manner of TeX.</summary>
    private static string Linear(XElement element) => (element.Name.LocalName, element.Elements().Select(Linear).ToArray()) switch
    {
        (_, []) => element.Value.Trim(),
        ("mfrac", [var top, var bottom]) => $"{{{top}}}/{{{bottom}}}",
        ("msup", [var body, var above]) => $"{body}^{{{above}}}",
        ("msub" or "munder", [var body, var below]) => $"{body}_{{{below}}}",
        ("msubsup" or "munderover", [var body, var below, var above]) => $"{body}_{{{below}}}^{{{above}}}",
        ("msqrt", [var body]) => $"√{{{body}}}",
        ("mtr", var cells) => string.Concat(cells) + ";",
        ("math" or "mrow" or "mtable" or "mtd", var parts) => string.Concat(parts),
        var (name, parts) => throw new InvalidOperationException($"{name} cannot have {parts.Length} children."),
    };
}
