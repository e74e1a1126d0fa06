using DombiFre.Solver.Covering.LadderMethod;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering;

/// <summary>Finds a cheapest cover, and proves it.</summary>
internal static class CoverSearch
{
    /// <summary>
    /// The solution is the chosen levels, at most one of each column, none of them redundant or higher than needed. There always
    /// is one, even if the search is stopped before it begins.
    /// </summary>
    public static SearchResult<int> Solve(CoverProblem problem, SearchControl control) =>
        ObjectiveGap.Solve(problem.LevelCost, problem.Offset, control, (costs, inner) => Search(problem.ToLadders(costs), inner));

    private static SearchResult<int> Search(Ladders whole, SearchControl control)
    {
        if (Presolve.Reduce(whole, control.Stop) is not { } reduced)
        {
            // Any cover has to meet the dearest row.
            double bound = whole.CheapestByRow().Costs.Append(0).Max();
            return new(isFinished: whole.RowCount == 0, Covers.Quick(whole).Items, bound, 0);
        }

        var taken = CostedSet.Of([.. reduced.Taken], whole.Cost);
        return Postsolve.Adding(taken.Cost, (int[] levels) => Covers.Trimmed(whole, [.. taken.Items, .. levels]).Items).Run(
            control,
            inner => SparseCover.Suits(reduced.Ladders, inner.Limits)
                ? SparseCover.Solve(reduced, inner)
                : ComponentSearch.SolveAll(
                    LadderComponents.Of(reduced.Ladders).ConvertAll(component => LadderSearch.Of(component, inner)), inner));
    }
}
