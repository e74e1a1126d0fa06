using System.Numerics;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Cuts;

/// <summary>
/// Finds Caprara and Fischetti's zero-half cuts by Gaussian elimination modulo 2, after Koster, Zymolka and Kutschka. Half of a
/// sum of rows with an odd demand can be rounded up. That cuts the point off if the rows' surpluses, and the distances to a bound
/// of the columns with an odd coefficient, add up to less than 1.
/// </summary>
internal sealed class ZeroHalfSeparator(Effort effort)
{
    private const double Whole = 1e-6;
    private const double MostSlack = 0.9;

    // Memory grows with the square of this. Columns beyond it, which are the nearest to a bound, count as whole.
    private const int MostColumns = 16_000;

    // Each pass breaks ties in another way, and so finds other sums.
    private const int Passes = 4;

    // A row of average length adds this to a sum's slack, since long sums give dense cuts that slow every pivot.
    private const double ClausePenalty = 0.05;

    private readonly Xorshift random = new();
    private readonly CutSelection cuts = new(effort);
    private double penalty;

    // A line is a sum of rows: a bit for each fractional column that is odd in it, and then one for each pivot row that it holds.
    private ulong[] lines = [];
    private bool[] isOdd = [];
    private int words;

    // By column, its bit or -1. By bit of a line, what it adds to the slack. By a column's bit, the line that starts there or -1.
    private int[] bitOfColumn = [];
    private double[] slacks = [];
    private int[] lineStartingAt = [];
    private int[] pivotRows = [];
    private int pivotCount;

    private double[] keys = [];
    private int[] order = [];

    /// <summary>Cuts that a relaxation's values break.</summary>
    public List<Cut> Separate(
        Subproblem node, ReadOnlySpan<double> values, ReadOnlySpan<double> surpluses, Deadline stop)
    {
        cuts.Begin(node);
        int clauseEntries = Enumerable.Range(0, node.ClauseCount).Sum(row => node.Rows[row].Length);
        penalty = ClausePenalty * node.ClauseCount / Math.Max(clauseEntries, 1);
        for (int pass = 0; pass < Passes && NumberColumns(values) is > 0 and int bits; pass++)
        {
            (words, pivotCount) = ((bits + 63) / 64, 0);
            Buffers.Reserve(ref lines, (bits + 1) * 2 * words);
            Buffers.Reserve(ref isOdd, bits + 1);
            Buffers.Reserve(ref pivotRows, bits);
            Buffers.Reserve(ref lineStartingAt, bits).Fill(-1);
            ReadOnlySpan<int> rows = OrderRows(node, surpluses);
            for (int place = 0; place < rows.Length && !stop.HasPassed; place++)
            {
                Reduce(node, rows[place], SlackOf(surpluses[rows[place]]), values);
            }

            effort.Add((100L * (rows.Length + bits)) + (5L * node.Rows.EntryCount));
        }

        return cuts.Best(values);
    }

    private static double SlackOf(double surplus) => surplus is > Whole and < double.PositiveInfinity ? surplus : 0;

    /// <summary>Gives the first bits to the columns that are furthest from a bound, so that those are eliminated first.</summary>
    private int NumberColumns(ReadOnlySpan<double> values)
    {
        Buffers.Reserve(ref keys, values.Length);
        Buffers.Reserve(ref order, values.Length);
        Buffers.Reserve(ref bitOfColumn, values.Length).Fill(-1);
        int count = 0;
        for (int column = 0; column < values.Length; column++)
        {
            if (Math.Min(values[column], 1 - values[column]) is > Whole and double distance)
            {
                (keys[count], order[count++]) = (-distance - (1e-12 * random.Next(1024)), column);
            }
        }

        keys.AsSpan(0, count).Sort(order.AsSpan(0, count));
        count = Math.Min(count, MostColumns);
        Buffers.Reserve(ref slacks, 2 * (count + 64));
        for (int bit = 0; bit < count; bit++)
        {
            (bitOfColumn[order[bit]], slacks[bit]) = (bit, -keys[bit]);
        }

        return count;
    }

    /// <summary>The rows with little slack: the tightest first, and of those roughly the shortest.</summary>
    private ReadOnlySpan<int> OrderRows(Subproblem node, ReadOnlySpan<double> surpluses)
    {
        Buffers.Reserve(ref keys, node.RowCount);
        Buffers.Reserve(ref order, node.RowCount);
        int count = 0;
        for (int row = 0; row < node.RowCount; row++)
        {
            if (SlackOf(surpluses[row]) is < MostSlack and double slack)
            {
                (keys[count], order[count++]) = (slack + (1e-6 * (node.Rows[row].Length + (random.Next(2000) / 100.0))), row);
            }
        }

        keys.AsSpan(0, count).Sort(order.AsSpan(0, count));
        return order.AsSpan(0, count);
    }

    /// <summary>
    /// Clears a row's odd columns with earlier lines, offering the best sum on the way. What is left is a new line.
    /// </summary>
    private void Reduce(Subproblem node, int row, double slack, ReadOnlySpan<double> values)
    {
        Span<ulong> line = Line(pivotCount);
        line.Clear();
        int demand = node.RowStates[row].Demand;
        foreach (SparseEntry entry in node.Rows[row])
        {
            demand += values[entry.Index] > 0.5 ? entry.Coefficient : 0;
            if (bitOfColumn[entry.Index] is >= 0 and int bit)
            {
                line[bit >> 6] ^= (ulong)(entry.Coefficient & 1) << bit;
            }
        }

        bool odd = (demand & 1) != 0;
        double toBeat = MostSlack;
        for (int word = 0; word < words;)
        {
            if (line[word] == 0)
            {
                word++;
                continue;
            }

            int first = (word << 6) + BitOperations.TrailingZeroCount(line[word]), other = lineStartingAt[first];
            if (other < 0)
            {
                int own = (words << 6) + pivotCount;
                line[own >> 6] |= 1UL << own;
                slacks[own] = slack + (penalty * node.Rows[row].Length);
                (pivotRows[pivotCount], isOdd[pivotCount], lineStartingAt[first]) = (row, odd, pivotCount++);
                return;
            }

            VectorLoops.Xor(line[word..], Line(other)[word..]);
            odd ^= isOdd[other];
            effort.Add(60 + (2 * words));
            if (odd && SlackOf(line, slack, toBeat) is double total && total < toBeat)
            {
                Offer(line[words..], row, values);
                toBeat = total - 0.05;
            }
        }
    }

    private Span<ulong> Line(int index) => lines.AsSpan(index * 2 * words, 2 * words);

    private double SlackOf(ReadOnlySpan<ulong> line, double total, double enough)
    {
        for (int word = 0; word < line.Length && total < enough; word++)
        {
            for (ulong rest = line[word]; rest != 0 && total < enough; rest &= rest - 1)
            {
                total += slacks[(word << 6) + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return total;
    }

    private void Offer(ReadOnlySpan<ulong> members, int row, ReadOnlySpan<double> values)
    {
        cuts.AddRow(row);
        for (int word = 0; word < members.Length; word++)
        {
            for (ulong rest = members[word]; rest != 0; rest &= rest - 1)
            {
                cuts.AddRow(pivotRows[(word << 6) + BitOperations.TrailingZeroCount(rest)]);
            }
        }

        cuts.Halve(values);
    }
}
