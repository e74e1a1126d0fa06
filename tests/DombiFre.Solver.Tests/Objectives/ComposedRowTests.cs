using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Objectives.IntervalMethod;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Objectives;

/// <summary>A large <c>A o x</c> has a node for each row, and is the same function as its terms written out.</summary>
public sealed class ComposedRowTests
{
    [Fact]
    public void ALargeCompositionHasNoNodeForEachEntry()
    {
        const int Size = 300;
        var random = new Random(1);
        var a = Matrix.FromRows(
            [.. Enumerable.Range(0, Size).Select(_ => Enumerable.Range(0, Size).Select(_ => random.NextDouble()).ToArray())]);
        Expr[] rows = Expr.Compose(Composition.Max(TNorm.Named("product")), a, Expr.Variables(Size).Select(x => 1 - x));

        Assert.InRange(Objective.Minimize(Expr.Norm(rows.Select(row => row - 0.5))).Tape!.Length, Size, 10 * Size);
        Assert.Equal(ObjectiveKind.Minimax, Objective.Minimize(Expr.Max(rows)).Structure.Kind);
    }

    [Fact]
    public void RowsAndTermsHaveTheSameValuesAndOptima()
    {
        foreach (int seed in RandomProblems.Seeds(60))
        {
            var random = new Random(seed);
            var composition = new Composition((OuterOperator)random.Next(2), random.GetItems(FunctionTests.Operators, 1)[0]);
            var a = Matrix.FromRows([random.Tenth(), random.Tenth()], [random.Tenth(), random.Tenth()]);
            Expr[] x = Expr.Variables(2), rows = Expr.Compose(composition, a, [x[0], 1.2 - x[1]]);
            Expr function = rows[0] - (0.7 * rows[1]) + (random.Tenth() * x[0]);
            (Tape whole, Tape expanded) =
                (new(Simplifier.Simplify(function, mostExpandedTerms: 0)), new(Simplifier.Simplify(function)));
            var system = random.System(2);
            SearchResult<double> Solve(Tape tape) =>
                new IntervalSearch(new BoxProblem(system, tape, value => value - 0.02), new()).Run(system.High);

            Assert.Contains(whole.Steps, step => step.Operation == Operation.Compose);
            Assert.All(system.Grid(), point => Assert.Equal(expanded.ValueAt(point), whole.ValueAt(point), 1e-12));
            Assert.All(system.Grid(), point => Assert.False(
                whole.ValueAt(point) is var value && !double.IsNaN(value)
                    && !Enclosure.RangeOf(whole, point, point).Contains(value)));
            (SearchResult<double> byTerms, SearchResult<double> byRows) = (Solve(expanded), Solve(whole));
            Assert.True(
                byTerms.Bound == byRows.Bound || Math.Abs(byTerms.Bound - byRows.Bound) < 0.021,
                $"seed {seed}: {composition} has {byTerms} at {string.Join(' ', byTerms.Best ?? [])}, "
                + $"and {byRows} at {string.Join(' ', byRows.Best ?? [])}");
        }
    }

    [Fact]
    public void UnderflowAndOverflowWidenAnInterval()
    {
        Interval tiny = 1e-200, huge = 1e200;

        Assert.All([tiny * tiny, 1e-200 * tiny, tiny.Pow(2), huge.Pow(-2), Exp.Of(-1000)], range =>
            Assert.True(range is { Low: 0, High: > 0 }));
        Assert.True(-tiny * tiny is { Low: < 0, High: 0 });
        Assert.All([huge * huge, huge.Pow(2), Exp.Of(1000)], range =>
            Assert.True(range is { Low: < double.MaxValue, High: double.PositiveInfinity }));
        Assert.Equal(Interval.Zero, Interval.Zero * tiny);
    }
}
