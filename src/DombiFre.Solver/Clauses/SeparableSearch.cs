using DombiFre.Solver.Covering;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Clauses;

/// <summary>
/// Minimises a <see cref="SeparableProblem"/>: as a cover if each variable has one sign, and else as signed clauses.
/// </summary>
internal static class SeparableSearch
{
    /// <summary>Costs that make every point as good as any other.</summary>
    public static CheapestPoint NoCost { get; } = (_, _, high) => (high, 0);

    /// <param name="system">The box and clauses.</param>
    /// <param name="cheapest">The cost of each variable.</param>
    /// <param name="constant">What the caller will add to the costs. The gap, 1e-9, is relative to that sum.</param>
    /// <param name="control">The threads, progress and deadline.</param>
    public static SearchResult<double> Solve(ClauseSystem system, CheapestPoint cheapest, double constant, SearchControl control)
    {
        var problem = new SeparableProblem(system, cheapest);
        if (problem.StartCosts.Contains(double.PositiveInfinity))
        {
            return SearchResult<double>.None;
        }

        var sum = new ExactSum();
        Array.ForEach(problem.StartCosts, sum.Add);
        double atStart = sum.Value;
        sum.Add(constant);
        return problem.Mixed.Count == 0
            ? SolveCover(problem, atStart, sum.Value, control)
            : SolveSigned(problem, atStart, sum.Value, control);
    }

    /// <summary>Any solution, or null if there is none.</summary>
    /// <exception cref="OperationCanceledException">It was stopped before it knew.</exception>
    public static double[]? FindAny(ClauseSystem system, Deadline stop) =>
        Solve(system, NoCost, 0, new SearchControl(Stop: stop)) is var result && (result.Best is not null || result.IsProved)
            ? result.Best
            : throw new OperationCanceledException();

    /// <summary>Rows of a system with no solution that cannot all be met in its box, but can without any one of them.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static int[] Contradiction(ClauseSystem system, Deadline stop)
    {
        var problem = new SeparableProblem(system, NoCost);
        int[] rows = [.. Enumerable.Range(0, system.RowCount).Where(row => problem.Open[row])];
        return Array.ConvertAll(SignedSearch.Core(problem.Signed(out _), stop)!, clause => rows[clause]);
    }

    private static SearchResult<double> SolveCover(SeparableProblem problem, double atStart, double offset, SearchControl control)
    {
        OpenCover cover = problem.Cover();
        double[] PointOf(int[] levels)
        {
            double[] x = problem.Start;
            foreach (int level in levels)
            {
                x[cover.Levels[level].Variable] = problem.At(cover.Levels[level]).Point;
            }

            return x;
        }

        return cover.CanBeMet()
            ? Postsolve.Adding<int, double>(atStart, PointOf)
                .Run(control, inner => CoverSearch.Solve(cover.Problem with { Offset = offset }, inner))
            : SearchResult<double>.None;
    }

    private static SearchResult<double> SolveSigned(
        SeparableProblem problem, double atStart, double offset, SearchControl control)
    {
        SignedProblem signed = problem.Signed(out Cells[] cells) with { Offset = offset };
        double[] PointOf(int[] chosen) => [.. chosen.Select((cell, variable) => cells[variable].Points[cell].Point)];
        return Postsolve.Adding<int, double>(atStart, PointOf).Run(control, inner => SignedSearch.Solve(signed, inner));
    }
}
