using DombiFre.Solver.Covering.LadderMethod.Nodes;

namespace DombiFre.Solver.Covering;

/// <summary>
/// A covering problem whose columns are ladders: stand on at most one level of each column so that every row is met,
/// at the least total cost. A level meets its own rows and those of the levels below it.
/// </summary>
/// <remarks>
/// Every row is met by some level. Every column has a level, and every level a row of its own. A row appears at most once
/// in a column. Costs are finite, positive and strictly rising up a column.
/// </remarks>
/// <param name="RowCount">The number of rows.</param>
/// <param name="LevelStart">Column j owns levels <c>LevelStart[j]</c> up to <c>LevelStart[j + 1]</c>, lowest first.</param>
/// <param name="LevelCost">The whole cost of standing on each level, not the step from the one below.</param>
/// <param name="RowStart">Level l's own rows are <c>Rows[RowStart[l]]</c> up to <c>Rows[RowStart[l + 1]]</c>.</param>
/// <param name="Rows">The rows of all levels, in no particular order within a level.</param>
internal sealed record CoverProblem(int RowCount, int[] LevelStart, double[] LevelCost, int[] RowStart, int[] Rows)
{
    /// <summary>The constant that the cost is added to in the objective. The gap of a proof is relative to their sum.</summary>
    public double Offset { get; init; }

    public int ColumnCount => LevelStart.Length - 1;

    public int LevelCount => LevelCost.Length;

    /// <summary>The matrix with the given costs. It shares the problem's arrays, so it must never be written to.</summary>
    public Ladders ToLadders(double[] costs)
    {
        var bottoms = new int[LevelCount];
        for (int column = 0; column < ColumnCount; column++)
        {
            bottoms.AsSpan(LevelStart[column]..LevelStart[column + 1]).Fill(LevelStart[column]);
        }

        var ladders = new Ladders { RowCount = RowCount, LevelCount = LevelCount, RowStart = RowStart, Rows = Rows };
        (ladders.Cost, ladders.Bottom, ladders.Origin) = (costs, bottoms, Ladders.Numbers(LevelCount));
        return ladders;
    }
}
