using System.Runtime.InteropServices;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Heuristics;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Covering.Tree;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>The few levels that a good cover is likely to use.</summary>
internal static class Core
{
    /// <summary>The incumbent's levels and then those with the least reduced costs, each as a 0-1 variable.</summary>
    /// <param name="root">The whole problem, with its reduced costs.</param>
    /// <param name="incumbent">The best cover.</param>
    /// <param name="breadth">How many levels to add for each of the incumbent's.</param>
    public static CoreFormula Of(Node root, Incumbent incumbent, int breadth)
    {
        Ladders ladders = root.Ladders;
        List<int> levels = [];
        List<double> reducedCosts = [];
        double gap = incumbent.Cutoff - root.DualBound;
        for (int level = 0; level < ladders.LevelCount; level++)
        {
            // A level is seldom wanted when the next one up has no higher reduced cost.
            double reducedCost = root.ReducedCosts[level];
            if (reducedCost <= gap && (ladders.IsTop(level) || reducedCost < root.ReducedCosts[level + 1]))
            {
                levels.Add(level);
                reducedCosts.Add(reducedCost);
            }
        }

        int[] sorted = [.. levels];
        CollectionsMarshal.AsSpan(reducedCosts).Sort(sorted.AsSpan());
        int[] held = incumbent.Best.Items;
        var taken = new HashSet<int>(held);
        levels = [.. held];
        for (int i = 0; i < Math.Min(sorted.Length, (long)breadth * held.Length); i++)
        {
            if (!taken.Contains(sorted[i]))
            {
                levels.Add(sorted[i]);
            }
        }

        return new CoreFormula(Flatten(ladders, [.. levels]), [.. levels], Ladders.Numbers(held.Length));
    }

    /// <summary>The rows as clauses, with a variable for each of the levels.</summary>
    public static Cnf Flatten(Ladders ladders, int[] levels)
    {
        var start = new int[ladders.RowCount + 1];
        foreach (int level in levels)
        {
            foreach (int row in ladders.RowsMetBy(level))
            {
                start[row]++;
            }
        }

        for (int row = 0; row < ladders.RowCount; row++)
        {
            start[row + 1] += start[row];
        }

        var (literals, costs) = (new int[start[^1]], new double[levels.Length]);
        for (int variable = levels.Length - 1; variable >= 0; variable--)
        {
            costs[variable] = ladders.Cost[levels[variable]];
            foreach (int row in ladders.RowsMetBy(levels[variable]))
            {
                literals[--start[row]] = BinaryLiteral.Of(variable, true);
            }
        }

        return new Cnf(costs, start, literals);
    }
}
