using DombiFre.Solver.Covering.CutMethod;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering;

/// <summary>Finds the cheapest cells that satisfy clauses of mixed signs, and proves it, or proves that there are none.</summary>
internal static class SignedSearch
{
    /// <summary>The solution is each variable's cell. If the costs are all 0, the first one found ends the search.</summary>
    public static SearchResult<int> Solve(SignedProblem problem, SearchControl control)
    {
        var encoding = new OrderEncoding(problem);
        (Cnf formula, double constant) = (encoding.Formula, encoding.Constant.Value);
        var decode = new Postsolve<int, int>(
            encoding.CellsOf,
            cost => cost + constant,
            bound => Math.Max(0, bound + constant - (ObjectiveGap.Rounding * Math.Abs(constant))));
        return decode.Run(control, inner => Array.TrueForAll(formula.Costs, cost => cost == 0)
            ? FormulaSearch.AnySolution(formula, inner)
            : ObjectiveGap.Solve(
                formula.Costs,
                (encoding.Constant + problem.Offset).Value,
                inner,
                (costs, scaled) => FormulaSearch.Solve(formula.WithCosts(costs), scaled)));
    }

    /// <summary>
    /// The positions, in rising order, of clauses that have no solution, though any fewer of them have; or null if the problem
    /// has a solution.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static int[]? Core(SignedProblem problem, Deadline stop)
    {
        var encoding = new OrderEncoding(problem);
        int given = encoding.Formula.ClauseCount - encoding.Positions.Count;
        List<int>? core = UnsatisfiableCore.Of(encoding.Formula, given, stop);
        return core?.Select(clause => encoding.Positions[clause - given]).ToArray();
    }
}
