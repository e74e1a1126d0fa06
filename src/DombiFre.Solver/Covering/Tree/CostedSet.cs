using DombiFre.Solver.Numerics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.Tree;

/// <summary>A feasible solution: the levels of a cover, or the true variables of a formula.</summary>
internal sealed record CostedSet(int[] Items, double Cost)
{
    public static CostedSet Of(int[] items, ReadOnlySpan<double> costs)
    {
        CompensatedSum sum = default;
        foreach (int item in items)
        {
            sum += costs[item];
        }

        return new CostedSet(items, sum.Value);
    }

    /// <summary>Compares exactly, since the objective's constant may cancel all but the last bits of a cost.</summary>
    public bool IsCheaperThan(CostedSet other, ReadOnlySpan<double> costs)
    {
        if (Items == other.Items || Math.Abs(Cost - other.Cost) > 1e-15 * Cost)
        {
            return Cost < other.Cost;
        }

        var difference = new ExactSum();
        for (int place = 0; place < Items.Length + other.Items.Length; place++)
        {
            difference.Add(place < Items.Length ? costs[Items[place]] : -costs[other.Items[place - Items.Length]]);
        }

        return difference.Value < 0;
    }
}
