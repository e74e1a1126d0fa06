namespace DombiFre.Solver.Programs;

/// <summary>
/// Splits a node on a 0-1 column, or on a ladder, which either reaches a level or stays below it. The choice is by pseudocosts:
/// the rise of the bound that such a split has given, for each unit of income that it displaces.
/// </summary>
internal sealed class ProgramBranching(MixedProgram program, double[] costs)
{
    public const double Whole = 1e-9;

    // The average of all columns counts as this many of a ladder's own observations.
    private const double PriorWeight = 2;

    // The down and the up side of each ladder, under its first column, and last of all together.
    private readonly (double Sum, int Count)[] gains = new (double, int)[2 * (program.Columns.Count + 1)];
    private readonly int[] groups = GroupsOf(program.Columns);

    public void Record(ProgramNode node, double gain)
    {
        (int side, double leverage) = node.Branch;
        foreach (int each in leverage > 1e-9 ? (ReadOnlySpan<int>)[side, gains.Length - 2 + (side % 2)] : [])
        {
            gains[each] = (gains[each].Sum + (gain / leverage), gains[each].Count + 1);
        }
    }

    /// <summary>
    /// The two sides of the node that was solved last, the more promising first, which use it up. Null if no 0-1 column is free.
    /// </summary>
    public (ProgramNode First, ProgramNode Second)? Split(
        ProgramNode node, ReadOnlySpan<double> values, ReadOnlySpan<double> incomes)
    {
        int[] origins = node.Matrix.Origins;
        (int Column, double Down, double Up, double Score) best = (-1, 0, 0, -1);
        for (int top = origins.Length - 1, bottom; top >= 0; top = bottom - 1)
        {
            bottom = top;
            int group = groups[origins[top]];
            if (group < 0 || !node.IsFree(top) || (values[top] <= Whole && best.Column >= 0))
            {
                continue;
            }

            double spentBelow = 0, spentAbove = 0, above = 0;
            for (; bottom >= 0 && groups[origins[bottom]] == group; bottom--)
            {
                spentBelow += values[bottom] * incomes[bottom];
            }

            bottom++;
            for (int column = top, below; column >= bottom; column = below)
            {
                for (below = column - 1; below >= bottom && !node.IsFree(below);)
                {
                    below--;
                }

                double spent = values[column] * incomes[column];
                (above, spentAbove, spentBelow) = (above + values[column], spentAbove + spent, spentBelow - spent);
                double down = Math.Max(0, spentAbove - (below < bottom ? 0 : above * incomes[below])) + (1e-3 * above);
                double up = Math.Max(0, ((1 - above) * incomes[column]) - spentBelow) + (1e-3 * (1 - above));

                // With nothing fractional, rounding has kept the bound from closing the node, and any split makes progress.
                bool isAskedFor = below < bottom && node.Matrix.LadderRows[column] is >= 0 and var row && node.Demands[row] > 0;
                double score = above is > Whole and < 1 - Whole && !isAskedFor
                    ? down * Pseudocost(2 * group) * up * Pseudocost((2 * group) + 1)
                    : column == top ? 0
                    : -1;
                best = score > best.Score ? (column, down, up, score) : best;
            }

            bottom = best.Score > 0 ? bottom : top;
        }

        if (best.Column < 0)
        {
            return null;
        }

        int side = 2 * groups[origins[best.Column]];
        node = node.Compacted(costs);
        best.Column = Array.BinarySearch(node.Matrix.Origins, origins[best.Column]);
        ProgramNode stays = Side(node.Copy(), best.Column, reaches: false) with { Branch = (side, best.Down) };
        ProgramNode reaches = Side(node, best.Column, reaches: true) with { Branch = (side + 1, best.Up) };
        return best.Up * Pseudocost(side + 1) <= 3 * best.Down * Pseudocost(side) ? (reaches, stays) : (stays, reaches);
    }

    private static int[] GroupsOf(IReadOnlyList<ProgramColumn> columns)
    {
        var groups = new int[columns.Count];
        for (int column = 0; column < groups.Length; column++)
        {
            ProgramColumn own = columns[column];
            bool follows = column > 0 && own.SharesLadderWith(columns[column - 1]);
            groups[column] = !own.IsBinary ? -1 : follows ? groups[column - 1] : column;
        }

        return groups;
    }

    private static ProgramNode Side(ProgramNode node, int column, bool reaches)
    {
        int row = node.Matrix.LadderRows[column], left = 0;
        foreach (int level in row < 0 ? [column] : node.Matrix.Rows[row].ToArray().Select(entry => entry.Index))
        {
            node.Upper[level] = level >= column == reaches ? node.Upper[level] : node.Lower[level];
            left += node.IsFree(level) ? 1 : 0;
        }

        if (reaches && left == 1)
        {
            node.Lower[column] = 1;
        }
        else if (reaches)
        {
            node.Demands[row] = 1;
        }

        return node;
    }

    private double Pseudocost(int side)
    {
        var (own, all) = (gains[side], gains[gains.Length - 2 + (side % 2)]);
        double average = all.Sum > 0 ? all.Sum / all.Count : 1;
        return (own.Sum + (PriorWeight * average)) / (own.Count + PriorWeight);
    }
}
