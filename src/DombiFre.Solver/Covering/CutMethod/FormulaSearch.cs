using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Finds the cheapest solution of a formula: reduces it, finds any solution of each component, and then the best.
/// </summary>
internal static class FormulaSearch
{
    /// <summary>The solution is the variables that are true.</summary>
    public static SearchResult<int> Solve(Cnf formula, SearchControl control) =>
        Dominance.Reduce(formula, control.Stop) is { } left
            ? Postsolve.Adding<int, int>(CostedSet.Of(left.Settled, formula.Costs).Cost, items => [.. left.Settled, .. items])
                .Run(control, inner => SolveComponents(left, inner))
            : SearchResult<int>.None;

    /// <summary>The search when nothing costs anything.</summary>
    public static SearchResult<int> AnySolution(Cnf formula, SearchControl control)
    {
        var search = new ConflictSearch(formula);
        int[]? found = search.FindWithin(double.PositiveInfinity, control.MostEffort, control.Stop);
        double bound = search.IsExhausted ? double.PositiveInfinity : 0;
        return new(isFinished: found is not null || search.IsExhausted, found, bound, search.Conflicts);
    }

    private static SearchResult<int> SolveComponents(Restriction left, SearchControl control)
    {
        List<BranchAndCut> searches = [];
        foreach (Restriction component in left.Components())
        {
            Cnf part = component.Formula;
            SearchResult<int> first = AnySolution(part, control);
            if (first.Best is null)
            {
                return first;
            }

            CostedSet Trim(List<int> solution) => Trimmed(part, solution);
            searches.Add(
                new BranchAndCut(component, new Incumbent(part.Costs, control.Gap, Trim, Trim([.. first.Best])), control));
        }

        return ComponentSearch.SolveAll(searches, control);
    }

    /// <summary>Makes false what a solution can do without, the dearest first.</summary>
    private static CostedSet Trimmed(Cnf formula, List<int> solution)
    {
        int[] items = [.. solution];
        bool[] values = formula.ValuesOf(items);
        var trueCounts = new int[formula.ClauseCount];
        void Count(int literal, int change)
        {
            foreach (int clause in formula.ClausesWith(literal))
            {
                trueCounts[clause] += change;
            }
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            Count(BinaryLiteral.Of(variable, values[variable]), 1);
        }

        // Of equal costs the later goes first, so that a ladder is lowered from its top.
        Array.Sort(items, (a, b) => (formula.Costs[b], b).CompareTo((formula.Costs[a], a)));
        foreach (int variable in items)
        {
            values[variable] = false;
            foreach (int clause in formula.ClausesWith(BinaryLiteral.Of(variable, true)))
            {
                values[variable] |= trueCounts[clause] == 1;
            }

            if (!values[variable])
            {
                Count(BinaryLiteral.Of(variable, true), -1);
                Count(BinaryLiteral.Of(variable, false), 1);
            }
        }

        return CostedSet.Of(Array.FindAll(items, variable => values[variable]), formula.Costs);
    }
}
