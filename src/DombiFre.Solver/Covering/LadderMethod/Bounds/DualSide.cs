using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>
/// The half of a pivot that follows the duals: which way they move for a leaving variable, and what stops them.
/// </summary>
internal sealed class DualSide(Inverse inverse, Effort effort)
{
    private const double LeastPivot = 1e-7;

    private Ladders ladders = null!;
    private Basis basis = null!;
    private double[] leavingRow = [];
    private int[] support = [];
    private int supportCount;

    // By level, how fast its reduced cost falls.
    private double[] rates = [];

    // By ladder, the level that owns the leaving row; int.MaxValue between pivots.
    private int[] ownerInLadder = [];

    /// <summary>By place, how fast each dual falls, with room for one more.</summary>
    public Span<double> LeavingRow => leavingRow;

    /// <summary>The places where <see cref="LeavingRow"/> is not zero.</summary>
    public ReadOnlySpan<int> Support => new(support, 0, supportCount);

    public void Begin(Node node)
    {
        (ladders, basis) = (node.Ladders, node.Basis);
        Buffers.Reserve(ref leavingRow, ladders.RowCount + 1);
        Buffers.Reserve(ref support, ladders.RowCount + 1);
        Buffers.Reserve(ref rates, ladders.LevelCount);
        Buffers.Reserve(ref ownerInLadder, ladders.LevelCount).Fill(int.MaxValue);
    }

    /// <summary>Finds a variable's row of the full inverse, times a sign, and returns its squared length.</summary>
    public double FindLeavingRow(Variable leaving, double sign)
    {
        Span<double> row = leavingRow.AsSpan(0, basis.Size);
        row.Clear();
        if (leaving.IsLevel)
        {
            inverse.AddLevel(leaving.Index, row, sign);
        }
        else
        {
            AddLevelsMeeting(leaving.Index, row);
        }

        double weight = leaving.IsLevel ? 0 : 1;
        var (places, count) = (support, 0);
        for (int place = 0; place < row.Length; place++)
        {
            weight += row[place] * row[place];
            places[count] = place;
            count += Math.Abs(row[place]) > Inverse.Noise ? 1 : 0;
        }

        supportCount = count;
        return weight;
    }

    /// <summary>Returns the error in the rates of the basic levels, which are known in advance and so test the inverse.</summary>
    public double FindRates(Variable leaving, double sign)
    {
        Span<double> byLevel = rates.AsSpan(0, ladders.LevelCount);
        byLevel.Clear();
        var (tightRows, falls, matrix, entries) = (basis.TightRows, leavingRow, ladders, 0);
        foreach (int place in Support)
        {
            ReadOnlySpan<int> owners = matrix.LevelsMeeting(tightRows[place]);
            VectorLoops.Scatter(byLevel, owners, -falls[place]);
            entries += owners.Length;
        }

        VectorLoops.Scatter(byLevel, leaving.IsLevel ? [] : ladders.LevelsMeeting(leaving.Index), 1);
        ladders.SumUpLadders(byLevel);
        if (leaving.IsLevel)
        {
            byLevel[basis.Levels[leaving.Index]] += sign;
        }

        double error = 0;
        foreach (int level in basis.Levels.AsSpan(0, basis.Size))
        {
            error += Math.Abs(byLevel[level]);
            byLevel[level] = 0;
        }

        effort.Add((2L * entries) + (3L * byLevel.Length) + (20L * basis.Size));
        return error;
    }

    /// <summary>
    /// The level whose reduced cost, or the row whose dual, runs out first. If none does, the step is infinite.
    /// </summary>
    public (Variable Entering, double Rate, double Step) ChooseEntering(double slack)
    {
        double best = 0;
        int place = VectorLoops.RatioTest(leavingRow.AsSpan(0, basis.Size), basis.Duals, slack, LeastPivot, ref best);
        int level = VectorLoops.RatioTest(rates.AsSpan(0, ladders.LevelCount), basis.ReducedCosts, slack, LeastPivot, ref best);
        return level >= 0 ? (new(true, level), rates[level], Math.Max(basis.ReducedCosts[level], 0) / rates[level])
            : place >= 0 ? (new(false, place), leavingRow[place], Math.Max(basis.Duals[place], 0) / leavingRow[place])
            : (default, 0, double.PositiveInfinity);
    }

    /// <summary>Moves the duals by a step. A leaving row is listed just past the kernel, with its new dual.</summary>
    public void MoveDuals(Variable leaving, double step)
    {
        if (step > 0)
        {
            VectorLoops.AddScaled(basis.Duals.AsSpan(0, basis.Size), -step, leavingRow);
            VectorLoops.AddScaled(basis.ReducedCosts.AsSpan(0, ladders.LevelCount), -step, rates);
        }

        if (!leaving.IsLevel)
        {
            (basis.TightRows[basis.Size], basis.Duals[basis.Size]) = (leaving.Index, step);
        }
    }

    /// <summary>
    /// A row's surplus is the sum of the primal values that meet it, so its row of the inverse is the sum of theirs.
    /// </summary>
    private void AddLevelsMeeting(int row, Span<double> sum)
    {
        var (bottom, owners) = (ladders.Bottom, ownerInLadder);
        foreach (int owner in ladders.LevelsMeeting(row))
        {
            owners[bottom[owner]] = owner;
        }

        ReadOnlySpan<int> levels = basis.Levels.AsSpan(0, basis.Size);
        for (int place = 0; place < levels.Length; place++)
        {
            if (owners[bottom[levels[place]]] <= levels[place])
            {
                inverse.AddLevel(place, sum, 1);
            }
        }

        foreach (int owner in ladders.LevelsMeeting(row))
        {
            owners[bottom[owner]] = int.MaxValue;
        }
    }
}
