using DombiFre.Solver.Covering.CutMethod;
using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.LadderMethod;
using DombiFre.Solver.Covering.LadderMethod.Bounds;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Searching;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering;

/// <summary>
/// Solves a cover with many short rows as a formula, with a variable for each level. Its relaxation has many tight rows, which
/// need sparse factors, and cuts close much of its gap.
/// </summary>
internal static class SparseCover
{
    // A level repeats the rows of those below it, so tall ladders would swell the formula.
    private const int MostEntriesPerRow = 64;
    private const int LongestRows = 32;
    private const int VolumeSteps = 250;

    /// <summary>The shorter the rows, the more cuts gain, and so the fewer rows it takes for them to pay.</summary>
    public static bool Suits(Ladders ladders, SearchLimits limits)
    {
        double length = (double)ladders.EntryCount / ladders.RowCount;
        if (!(length <= LongestRows && ladders.RowCount >= limits.SparseRows * Math.Min(1, length * length / 40)))
        {
            return false;
        }

        long entries = Enumerable.Range(0, ladders.LevelCount).Sum(level => (long)ladders.RowsMetBy(level).Length);
        return entries <= Math.Min((long)MostEntriesPerRow * ladders.RowCount, SparseEntry.MostIndices);
    }

    /// <summary>Solves what presolve has left. The cost of what it has taken is not counted.</summary>
    public static SearchResult<int> Solve(Node reduced, SearchControl control)
    {
        Ladders ladders = reduced.Ladders;
        if (ladders.EntryCount >= control.Limits.LargeRoot / 2)
        {
            // The simplex method may not get far in the time allowed, so rough duals give a bound first.
            VolumeAlgorithm.SetFairDuals(reduced);
            new VolumeAlgorithm(new Effort())
                .Improve(reduced, reduced.Paid + Covers.Quick(ladders).Cost, VolumeSteps, control.Stop);
        }

        Cnf formula = Core.Flatten(ladders, Ladders.Numbers(ladders.LevelCount));
        var back = new Postsolve<int, int>(
            levels => Array.ConvertAll(levels, level => ladders.Origin[level]),
            cost => cost,
            bound => Math.Max(reduced.DualBound - reduced.Paid, bound));
        return back.Run(control, inner => FormulaSearch.Solve(formula, inner) is var found && found.Best is null
            ? found with { Best = Covers.Quick(ladders).Items }
            : found);
    }
}
