using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using DombiFre.Solver.Tests.Support;

namespace DombiFre.Solver.Tests;

/// <summary>The examples of the library's page after its first, which has a test of its own.</summary>
public class LibraryPageTests
{
    [Fact]
    public void TheExamplesCompileAndAreTrue()
    {
        var measured = new Constraint(Matrix.FromRows([0.9, 0.2], [0.7, 0.6]), Relation.Equal, [0.5, 0.8], TNorm.Named("min"));
        var fitted = new FuzzySystem([measured.WithinLeast()]);
        double? misfit = fitted.Solve().Misfit; // 0.15
        Box ranges = fitted.Ranges()!; // from [0.65 0] to [0.65 1]

        var maxMin = Composition.Max(TNorm.Named("min"));
        Term likes = new(Matrix.FromRows([0.9, 0], [0, 0.8]), maxMin);
        Term dislikes = new(Matrix.FromRows([0, 0.7], [0.9, 0]), maxMin, IsComplemented: true);
        var bipolar = new FuzzySystem([new Constraint([likes, dislikes], Relation.AtLeast, [0.6, 0.7])]);
        Box[] boxes = [.. bipolar.Boxes()]; // from [0 0] to [0.3 0.4], and from [0.6 0.7] to [1 1]

        Expr[] x = Expr.Variables(2);
        var priorities = Objective.Minimize(Expr.Abs(x[0] - 0.5)).Then(Objective.Maximize(x[0] * x[1]));
        IReadOnlyList<double>? nearest = bipolar.Solve(priorities).X; // [0.6 1]

        var budget = GeneralConstraint.Of((3 * x[0]) + x[1], Relation.AtMost, 2.8);
        var limited = FuzzySystem.Of(2, bipolar.Constraints, [budget]);
        IReadOnlyList<double>? most = limited.Solve(Objective.Maximize([1, 1])).X; // [0.6 1]
        ParetoFront front = limited.Pareto(Objective.Maximize(x[0]).Then(Objective.Maximize(x[1])), 2); // [0.7 0.7], [0.6 1]

        Assert.Equal(0.15, misfit);
        Close.Vectors([0.65, 0, 0.65, 1], [.. ranges.Low, .. ranges.High]);
        Close.Sets([[0, 0, 0.3, 0.4], [0.6, 0.7, 1, 1]], [.. boxes.Select(box => box.Low.Concat(box.High).ToArray())]);
        Close.Vectors([0.6, 1], nearest);
        Close.Vectors([0.6, 1], most);
        Close.Vectors([0.7, 0.7, 0.6, 1], [.. front.Points.SelectMany(point => point.X!)]);
    }

    [Fact]
    public void ThePageShowsThoseExamples()
    {
        string code = Read("LibraryPageTests.cs").Replace("\n        ", "\n", StringComparison.Ordinal);
        MatchCollection blocks = Regex.Matches(Read("../../docs/library.md"), "```csharp\n(.*?)```", RegexOptions.Singleline);

        Assert.Equal(5, blocks.Count);
        Assert.All(blocks.Skip(1), block => Assert.Contains(block.Groups[1].Value, code, StringComparison.Ordinal));
    }

    private static string Read(string path, [CallerFilePath] string thisFile = "") =>
        File.ReadAllText(Path.Combine(Path.GetDirectoryName(thisFile)!, path)).ReplaceLineEndings("\n");
}
