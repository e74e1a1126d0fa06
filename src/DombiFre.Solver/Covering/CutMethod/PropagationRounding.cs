using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Rounds a relaxation's values, the surest first, and lets the rows force the rest. Whole values come back no dearer.
/// </summary>
internal sealed class PropagationRounding(double[] costs, Effort effort)
{
    private const double Whole = 1e-6;

    private readonly Propagator fixings = new(effort);
    private int[] columns = [];
    private double[] keys = [];

    public static bool IsWhole(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value is > Whole and < 1 - Whole)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The true variables of a solution within the cutoff, if it finds one.</summary>
    public List<int>? Round(Subproblem node, ReadOnlySpan<double> values, double cutoff)
    {
        fixings.Begin(node);
        Buffers.Reserve(ref columns, values.Length);
        Buffers.Reserve(ref keys, values.Length);
        int count = 0;
        for (int column = 0; column < values.Length; column++)
        {
            if (values[column] is > Whole and < 1 - Whole)
            {
                (columns[count], keys[count++]) = (column, values[column]);
            }
            else if (fixings.Domains[column] == Domain.Free)
            {
                fixings.Fix(column, values[column] > 0.5);
            }
        }

        keys.AsSpan(0, count).Sort(columns.AsSpan(0, count));
        foreach (int column in columns.AsSpan(0, count))
        {
            if (fixings.Domains[column] == Domain.Free)
            {
                fixings.Fix(column, false);
            }
        }

        List<int> solution = [];
        double cost = node.Paid;
        for (int column = 0; column < values.Length; column++)
        {
            if (fixings.Domains[column] == Domain.One)
            {
                solution.Add(node.Origins[column]);
                cost += costs[node.Origins[column]];
            }
        }

        effort.Add((10L * values.Length) + (100L * count));
        return fixings.HasFailed || cost > cutoff ? null : [.. node.Taken, .. solution];
    }
}
