using DombiFre.Solver.Covering;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>Seeded problems of mixed signs, and their optima by trying every assignment.</summary>
internal static class RandomSigned
{
    public static SignedProblem Create(
        Random random, int variables, int mostCells, int clauses, int width, double negated, Func<double> cost)
    {
        double[][] costs = [.. Enumerable.Range(0, variables)
            .Select(_ => Enumerable.Range(0, random.Next(2, mostCells + 1)).Select(_ => cost()).ToArray())];
        foreach (double[] rising in costs.Where(_ => random.Next(4) > 0))
        {
            Array.Sort(rising);
        }

        CellLiteral Next()
        {
            int variable = random.Next(variables), cell = random.Next(1, costs[variable].Length);
            return random.NextDouble() < negated ? CellLiteral.AtMost(variable, cell - 1) : CellLiteral.AtLeast(variable, cell);
        }

        return new(costs, [.. Enumerable.Range(0, clauses)
            .Select(_ => Enumerable.Range(0, width + random.Next(2)).Select(_ => Next()).ToArray())]);
    }

    /// <summary>
    /// Every solution, in one array that is overwritten. A clause is checked once its last variable has a cell.
    /// </summary>
    public static IEnumerable<int[]> Solutions(SignedProblem problem)
    {
        var cells = new int[problem.CellCosts.Count];
        var ending = problem.Clauses.ToLookup(clause => clause.Select(literal => literal.Variable).DefaultIfEmpty().Max());
        cells[0] = -1;
        for (int variable = 0; variable >= 0;)
        {
            if (++cells[variable] == problem.CellCosts[variable].Length)
            {
                variable--;
            }
            else if (ending[variable].All(clause => Holds(clause, cells)))
            {
                if (variable == cells.Length - 1)
                {
                    yield return cells;
                }
                else
                {
                    cells[++variable] = -1;
                }
            }
        }
    }

    public static double Optimum(SignedProblem problem) =>
        Solutions(problem).Select(cells => CostOf(problem, cells)).Append(double.PositiveInfinity).Min();

    public static double CheckedCost(SignedProblem problem, int[] cells)
    {
        Assert.All(problem.Clauses, clause => Assert.True(Holds(clause, cells)));
        return CostOf(problem, cells);
    }

    public static void AssertOptimal(SignedProblem problem, SearchResult<int> result, double optimum)
    {
        double cost = result.Best is null ? double.PositiveInfinity : CheckedCost(problem, result.Best!);
        Assert.True(result.IsProved);
        Assert.InRange(cost, optimum, optimum * (1 + 1e-9));
        Assert.InRange(result.Bound, cost * (1 - 1e-9), optimum);
    }

    private static bool Holds(CellLiteral[] clause, int[] cells) =>
        Array.Exists(clause, literal => literal.HoldsAt(cells[literal.Variable]));

    private static double CostOf(SignedProblem problem, int[] cells) =>
        cells.Select((cell, variable) => problem.CellCosts[variable][cell]).Sum();
}
