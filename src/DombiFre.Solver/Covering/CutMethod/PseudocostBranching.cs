using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Chooses the column to branch on by Bénichou et al.'s pseudocosts: the rise of the bound that branching on it has given, on
/// average, for each unit of leverage. Leverage is what the node itself tells of a branch, so it stays apt as the rows change.
/// </summary>
internal sealed class PseudocostBranching(int variables, LinearRelaxation relaxation, Effort effort)
{
    private const double Whole = 1e-6;

    // The average of all variables counts as this many of a variable's own observations.
    private const double PriorWeight = 10;

    // By literal, and last for all variables together.
    private readonly (double Sum, int Count)[] gains = new (double, int)[2 * (variables + 1)];

    public void CopyFrom(PseudocostBranching other) => other.gains.CopyTo(gains, 0);

    public void Record(int literal, double gainPerLeverage)
    {
        foreach (int each in (ReadOnlySpan<int>)[literal, BinaryLiteral.Of(variables, BinaryLiteral.IsPositive(literal))])
        {
            gains[each] = (gains[each].Sum + gainPerLeverage, gains[each].Count + 1);
        }
    }

    /// <summary>
    /// For the subproblem that was solved last: the column whose two sides promise the greatest product of gains, and the value
    /// that promises less. Null if no column is free.
    /// </summary>
    public (int Column, bool First)? Choose(Subproblem node)
    {
        ReadOnlySpan<double> values = relaxation.Values;

        // If none is fractional, rounding has kept the bound from proving a solution best, and any branch makes progress.
        (int Column, bool First, double Score) best = (Array.IndexOf(node.Domains, Domain.Free), true, 0);
        for (int column = 0; column < values.Length; column++)
        {
            if (values[column] is > Whole and < 1 - Whole && node.Domains[column] == Domain.Free)
            {
                var (down, up) = Leverage(node, column);
                (down, up) = (down * Pseudocost(node.Origins[column], false), up * Pseudocost(node.Origins[column], true));
                best = down * up > best.Score ? (column, up <= down, down * up) : best;
            }
        }

        return best.Column < 0 ? null : (best.Column, best.First);
    }

    /// <summary>
    /// For each side: how far the column moves, times its weight in the open rows, where short and tight ones count most as in
    /// Jeroslow and Wang's rule, over the length of its edge, since a short edge means that the rows hold it firmly.
    /// </summary>
    public (double Down, double Up) Leverage(Subproblem node, int column)
    {
        ReadOnlySpan<double> surpluses = relaxation.Surpluses;
        double positive = 0, negative = 0;
        foreach (SparseEntry entry in node.Columns[column])
        {
            RowState row = node.RowStates[entry.Index];
            double surplus = surpluses[entry.Index], choices = row.Slack + 1;
            double tightness = double.IsInfinity(surplus) ? 1 : double.MaxNative(0.05, 1 - (0.7 * surplus));
            double weight = row.Need > 0 ? tightness / (choices * choices) : 0;
            (positive, negative) = entry.Coefficient > 0 ? (positive + weight, negative) : (positive, negative + weight);
        }

        // A row that a side shortens counts twice as much as one that it satisfies.
        double value = relaxation.Values[column], edge = Math.Sqrt(relaxation.EdgeWeights[column]);
        effort.Add(50 + (15 * node.Columns[column].Length));
        return (value * (positive + (negative / 2) + 0.01) / edge, (1 - value) * (negative + (positive / 2) + 0.01) / edge);
    }

    private double Pseudocost(int variable, bool value)
    {
        var (own, all) = (gains[BinaryLiteral.Of(variable, value)], gains[BinaryLiteral.Of(variables, value)]);
        double average = all.Sum > 0 ? all.Sum / all.Count : 1;
        return (own.Sum + (PriorWeight * average)) / (own.Count + PriorWeight);
    }
}
