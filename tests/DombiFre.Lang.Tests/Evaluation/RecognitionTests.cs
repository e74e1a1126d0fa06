using DombiFre.Lang.Running;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Tests.Evaluation;

/// <summary>What a constraint is depends on its value, and not on its spelling.</summary>
public sealed class RecognitionTests
{
    private const string Data = "tnorm product; A = [0.9 0.2 0.5; 0.4 0.8 0.1]; N = 1 - A; b = [0.5 0.25]; u = [0.5 0.25 1]\n";
    private const string Sized = Data + "subject to ones(1, 3) o x <= 1\n";

    [Theory]
    [InlineData("2 * x[1] <= 1", "x[1] <= 0.5")]
    [InlineData("max(x) <= 0.6", "x <= 0.6")]
    [InlineData("0.2 <= min(x[2], x[3])", "x[2:3] >= 0.2")]
    [InlineData("1 - x >= u", "x <= 1 - u")]
    [InlineData("-x / 4 = -u / 4", "x = u")]
    [InlineData("x[1] + 0.1 = 0.4", "x[1] = 0.3")]
    [InlineData("x[1] / 3 <= 0.2", "x[1] <= 0.6")]
    [InlineData("0.1 * x[1] >= 0.03", "x[1] >= 0.3")]
    [InlineData("0.3 * x[1] >= 0.1 * 3", "x[1] >= 1")]
    [InlineData("2 * x[1] <= 3", "x[1] <= 1")]
    [InlineData("abs(x[2] - 0.5) <= 0.1", "0.4 <= x[2] <= 0.6")]
    [InlineData("[0 2 0] * x <= 1", "x[2] <= 0.5")]
    [InlineData("eye(3) * x <= u", "x <= u")]
    [InlineData("x[1] <= 1 - x[1]", "x[1] <= 0.5")]
    [InlineData("[x[3] x[1]] <= b", "x[[3 1]] <= b")]
    [InlineData("[1 0 1] .* x <= 0.5", "x[[1 3]] <= 0.5")]
    [InlineData("A o x - b = 0", "A o x = b")]
    [InlineData("0 <= b - A o x", "A o x <= b")]
    [InlineData("1 - A o x <= 0.25", "A o x >= 0.75")]
    [InlineData("-(x o A') >= -b within 0.1", "A o x <= b within 0.1")]
    [InlineData("A o x - b = 0 within least", "A o x = b within least")]
    [InlineData("abs(A o x - b) <= 0.125", "b - 0.125 <= A o x <= b + 0.125")]
    [InlineData("(A o x)[2] >= 0.3", "A[2,:] o x >= 0.3")]
    [InlineData("[A o x; N o x] <= [b b]", "[A; N] o x <= [b b]")]
    [InlineData("A o (-x + 1) >= b", "A o (1 - x) >= b")]
    [InlineData("A o x[1:3] >= b", "A o x >= b")]
    [InlineData("max(max(A o x, N o x), A o (1 - x)) - b = 0", "max(A o x, N o x, A o (1 - x)) = b")]
    [InlineData("max(A o x, 0.1) <= b", "A o x <= b")]
    [InlineData("max(A o x) >= 0.3", "max(A[1,:] o x, A[2,:] o x) >= 0.3")]
    [InlineData("x o A' o A = 0.1", "(A' o A)' o x = 0.1")]
    public void ItIsTheSameSystemAs(string spelled, string plain)
    {
        Script one = Checked($"{Sized}subject to {spelled}"), other = Checked($"{Sized}subject to {plain}");
        Assert.Equal(("", ""), (one.Codes, other.Codes));
        Assert.True(one.Model.System.SameAs(other.Model.System));
    }

    /// <summary>A scaled row would scale the tolerance, so it is not the relation.</summary>
    [Theory]
    [InlineData("2 * (A o x) = b", 2)]
    [InlineData("max(x) >= 0.6", 1)]
    [InlineData("abs(x[1] - 0.5) >= 0.1", 1)]
    [InlineData("[1 -1] .* (A o x) <= 0.5", 2)]
    [InlineData("A o x[[2 1 3]] = b", 2)]
    [InlineData("A[:, 1:2] o x[1:2] = b", 2)]
    [InlineData("A' o (A o x) = u", 3)]
    [InlineData("A o x = N o x", 2)]
    [InlineData("min(A o x, N o x) = b", 2)]
    [InlineData("A o x >= [1.5 1] using addition-min", 2)]
    [InlineData("[A o x; x[1]] <= 0.5", 3)]
    [InlineData("max(A o x, 0.3) <= b", 2)]
    [InlineData("0 * log(x[1]) + x[2] <= 0.5", 1)]
    [InlineData("0.3 * x[1] >= 0.1 * x[1] + 0.2 * x[1]", 1)]
    [InlineData("0 * x[1] >= 1", 1)]
    [InlineData("0.1 <= u * x <= 0.6", 1)]
    [InlineData("2 * x[1] >= 3", 1)]
    [InlineData("2 * x[1] = 1 within 0.1", 1)]
    [InlineData("A o x - b = 0.75", 2)]
    [InlineData("A o x <= b <= N o x", 4)]
    [InlineData("outer(x, x) <= ones(3)", 9)]
    public void ItIsGeneralWithSoManyRows(string constraint, int rows)
    {
        Script script = Checked($"{Sized}subject to {constraint}");
        Assert.Equal(("", rows), (script.Codes, Assert.Single(script.Model.System.GeneralConstraints).Rows.Count));
    }

    [Theory]
    [InlineData("size(x, 2) <= 5", "FRE306")]
    [InlineData("A * x <= u", "FRE204")]
    [InlineData("A * x <= b within u", "FRE204")]
    [InlineData("A * x <= A", "FRE206")]
    [InlineData("outer(x, x) <= A", "FRE204")]
    [InlineData("u' o x <= u", "FRE204")]
    [InlineData("max(x) <= b", "FRE204")]
    [InlineData("max(P o x, Q o (1 - x)) = d", "FRE202 FRE202 FRE202")]
    [InlineData("x o A' o A = 0.1 using max-average", "FRE213")]
    public void ItIsReportedAs(string constraint, string codes) =>
        Assert.Equal(codes, Checked($"{Sized}subject to {constraint}").Codes);

    [Theory]
    [InlineData("subject to max(x) <= 0.6; subject to b - x o A' >= 0", "")]
    [InlineData("subject to A o x[1:3] <= b; subject to A o x <= 1", "")]
    [InlineData("subject to A o x[1:3] <= b", "FRE304")]
    [InlineData("subject to A * x = b", "FRE318")]
    [InlineData("subject to sum(x) <= 1", "FRE304")]
    [InlineData("subject to x o load(\"none.csv\") = b; subject to x <= v", "FRE401 FRE202")]
    [InlineData("subject to A o x = u; label x = [\"p\", \"q\"]; minimize b * x", "FRE204")]
    [InlineData("subject to A o x = b; subject to sum(x) <= 1; drop s2", "")]
    [InlineData("subject to A o x = b; subject to 2 * x[1:2] <= 1; drop s2[3]", "FRE203")]
    public void TheSizeOfXComesFromAnyRelation(string statements, string codes) =>
        Assert.Equal(codes, Checked(Data + statements).Codes);

    [Theory]
    [InlineData("subject to x <= [1 1 1]", 3)]
    [InlineData("subject to [1 1] >= 1 - x.^2", 2)]
    [InlineData("subject to x[4] <= x[1]; minimize sum((1:5) .* sqrt(x))", 5)]
    [InlineData("minimize x' * eye(4) * x", 4)]
    [InlineData("subject to ones(2, 6) * x = 1", 6)]
    [InlineData("subject to x * ones(2, 6) = 1", 2)]
    [InlineData("subject to [1 1] * x[1:2] <= 1; minimize norm(x - zeros(1, 7))", 7)]
    [InlineData("subject to sum(x) <= 1; label x = [\"a\" \"b\"]", 2)]
    [InlineData("tnorm min; subject to ones(2, 5) o sqrt(x) >= 0.5", 5)]
    public void WithNoRelationTheSizeOfXComesFromWhateverFixesIt(string statements, int size)
    {
        Script script = Checked(statements);
        Assert.Equal(("", size), (script.Codes, script.Model.System.VariableCount));
    }

    [Theory]
    [InlineData("subject to q: x[1:2] <= 0.5; drop q[\"b\"]", "0.5 1 1")]
    [InlineData("subject to q: x[[3 2]] <= 0.5; drop q[\"b\"]", "1 1 0.5")]
    [InlineData("subject to q: x[[\"b\" \"c\"]] <= 0.5; drop q[\"b\"]", "1 1 0.5")]
    [InlineData("subject to q: x[1:n] <= 0.5; n = 2; drop q[3]; n = 3", "0.5 0.5 1")]
    [InlineData("subject to q: x[3] <= 0.5; drop s1; drop q[end]; restore s1", "1 1 1")]
    [InlineData("subject to r: max([1 0 0; 0 1 0] o x, Z o (1 - x)) <= 0.5; drop r[end]; Z = 0 * A", "0.5 1 1")]
    public void ARowIsDroppedByWhatIsKnownSoFar(string statements, string expected) => Assert.Equal(
        expected, Script.Spell(new Script($"{Sized}label x = [\"a\" \"b\" \"c\"]; {statements}; show x").Shown));

    [Fact]
    public void ARelationKeepsTheVeryMatrixThatWasAssigned()
    {
        Script script = Checked("tnorm min; A = random(300, 300, 1); subject to A o x - 0.5 <= 0");
        Assert.Same(((Numbers)script.Workspace.Values["A"]!).Entries, script.Model.System.Constraints[0].A);
    }

    /// <summary>
    /// Random constraints are compared with their own sides worked out in numbers, at points of a grid. All the numbers are
    /// multiples of a power of 2, so that no rounding blurs the edge of the set, and the tolerance is one step of the grid.
    /// </summary>
    [Fact]
    public void WhateverIsRecognisedIsTheSameSet()
    {
        const double Tolerance = 0.125;
        const string Start = "tnorm min; tolerance 0.125; A = [0.75 0.25; 0.5 1]; N = [0.25 0.5; 0.75 0]\n";
        var random = new Random(23);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Number() => Pick("0.25", "0.5", "1", "2", "(-1)", "(-0.5)", "0", "[0.5 0.25]", "[1 -1]");
        string Side(int depth) => depth == 0
            ? Pick("@", "@[1]", "@[[2 1]]", "(A o @)", "(N o (1 - @))", "(A o @)[2]", "max(A o @, N o (1 - @))")
            : Side(depth - 1) is var inner ? Pick(
                $"({inner} + {Number()})", $"({Number()} - {inner})", $"({inner} - {Number()})", $"({Number()} .* {inner})",
                $"({inner} / 2)", $"(-{inner})", $"abs({inner})", $"max({inner})", $"min({inner})", $"sum({inner})",
                $"max({inner}, {Side(0)})", $"min({inner}, {Number()})", $"({inner} + {Side(0)})") : "";

        int[] found = [0, 0, 0];
        for (int round = 0; round < 500; round++)
        {
            (string left, string sign, string right) = (Side(random.Next(4)), Pick("<=", ">=", "="), Pick("0", "0.25", "0.5"));
            string constraint = $"{left.Replace('@', 'x')} {sign} {right}";
            Script script = Checked($"{Start}subject to [1 1] o x <= 1; subject to {constraint}");
            if (script.Codes != "")
            {
                Assert.All(script.Codes.Split(' '), code => Assert.Matches("FRE(201|204)", code));
                continue;
            }

            FuzzySystem system = script.Model.System;
            int kind = system.Constraints.Count - 1 + (2 * system.GeneralConstraints.Count);
            found[kind]++;
            double slack = kind > 0 ? Tolerance : 0;
            for (int point = 0; point < 20; point++)
            {
                double[] x = [random.Next(17) / 16.0, random.Next(17) / 16.0];
                string text =
                    $"{Start}p = [{Numeral.Exact(x[0])} {Numeral.Exact(x[1])}]; show {left.Replace('@', 'p')} - {right}";
                double[] gaps = ((Numbers)new Script(text).Shown).ToVector();
                bool holds = gaps.All(gap => (sign == ">=" || gap <= slack) && (sign == "<=" || gap >= -slack));
                Assert.True(holds == Allows(system, x), $"{constraint} at {x[0]}, {x[1]}");
            }
        }

        Assert.All(found, count => Assert.InRange(count, 40, 600));
    }

    private static bool Allows(FuzzySystem system, double[] x) =>
        system.Bounds.All(bound => (bound.Relation == Relation.AtLeast || x[bound.Variable] <= bound.Value)
            && (bound.Relation == Relation.AtMost || x[bound.Variable] >= bound.Value))
        && system.Constraints.All(rows => rows.Compose(x).Index().All(row =>
            row.Item >= rows.Low[row.Index] - system.Tolerance && row.Item <= rows.High[row.Index] + system.Tolerance))
        && system.GeneralConstraints.All(rows => rows.Rows.Index().All(row => row.Item.ValueAt(x) is var value
            && value >= rows.Low[row.Index] - system.Tolerance && value <= rows.High[row.Index] + system.Tolerance));

    private static Script Checked(string text) => new(text, mode: RunMode.Check);
}
