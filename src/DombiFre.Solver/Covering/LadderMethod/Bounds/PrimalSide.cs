using System.Runtime.Intrinsics;
using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>
/// The half of a pivot that follows the basic variables: their values, their edge lengths, and which of them leaves.
/// </summary>
internal sealed class PrimalSide(Inverse inverse, Effort effort)
{
    private const double Feasible = 1e-8;

    private readonly List<int> closedBasics = [];
    private Node node = null!;
    private Ladders ladders = null!;
    private Basis basis = null!;

    // By row: how far it is met beyond its demand, or infinity if it is tight or needs nothing; and its place, or -1.
    private double[] surplus = [];
    private int[] placeOfRow = [];

    // By place: how each primal value changes for a unit change of the leaving variable, and its overlap with that one's edge.
    private double[] shares = [];
    private double[] overlaps = [];

    // The same two by row, side by side so that one pass over the basic levels finds both. Zero between pivots.
    private Vector128<double>[] rowChanges = [];

    /// <summary>Works out the primal values and surpluses of the node's basis, and returns its objective value.</summary>
    public double Begin(Node solved)
    {
        (node, ladders, basis) = (solved, solved.Ladders, solved.Basis);
        int rows = ladders.RowCount;
        Buffers.Reserve(ref shares, rows);
        Buffers.Reserve(ref overlaps, rows);
        Buffers.Cleared(ref rowChanges, rows);
        Buffers.Reserve(ref placeOfRow, rows).Fill(-1);
        Buffers.Reserve(ref surplus, rows);
        for (int row = 0; row < rows; row++)
        {
            Loosen(row, -1, basis.RowWeights[row]);
        }

        double objective = 0;
        Span<double> primals = basis.Primals.AsSpan(0, basis.Size);
        primals.Clear();
        for (int place = 0; place < basis.Size; place++)
        {
            // A row that is already met asks for a little less than nothing, so that it cannot stay tight.
            double demand = node.IsMet[basis.TightRows[place]] ? -1e-3 : 1;
            Tighten(basis.TightRows[place], place);
            objective += demand * basis.Duals[place];
            VectorLoops.AddScaled(primals, demand, inverse.Line(place, basis.Size));
        }

        closedBasics.Clear();
        for (int place = 0; place < basis.Size; place++)
        {
            VectorLoops.Scatter(surplus, ladders.RowsMetBy(basis.Levels[place]), primals[place]);
            if (node.IsClosed[basis.Levels[place]])
            {
                closedBasics.Add(basis.Levels[place]);
            }
        }

        return objective;
    }

    public void Tighten(int row, int place) => (placeOfRow[row], surplus[row]) = (place, double.PositiveInfinity);

    public void Loosen(int row, double value, double weight) =>
        (placeOfRow[row], surplus[row], basis.RowWeights[row]) = (-1, node.IsMet[row] ? double.PositiveInfinity : value, weight);

    /// <summary>The basic variable that is furthest out of its range for the length of its edge, if any is.</summary>
    public (Variable Leaving, double Value)? ChooseLeaving()
    {
        double best = 0;
        int closed = MostInfeasibleClosedLevel(ref best);
        int place = VectorLoops.MostInfeasible(basis.Primals.AsSpan(0, basis.Size), basis.LevelWeights, -Feasible, ref best);
        int row = VectorLoops.MostInfeasible(surplus.AsSpan(0, ladders.RowCount), basis.RowWeights, -Feasible, ref best);
        place = place >= 0 ? place : closed;
        return row >= 0 ? (new(false, row), surplus[row]) : place >= 0 ? (new(true, place), basis.Primals[place]) : null;
    }

    /// <summary>
    /// Raises the entering variable, updating the inverse, the values and, by Forrest and Goldfarb's formula, the edge lengths.
    /// Returns each basic level's share of the leaving variable's change.
    /// </summary>
    public ReadOnlySpan<double> Move(in Pivot pivot, ReadOnlySpan<double> leavingRow, ReadOnlySpan<int> support)
    {
        Span<double> share = FindShares(pivot), overlap = overlaps.AsSpan(0, share.Length);
        overlap.Clear();
        VectorLoops.SumAndEliminate(inverse.Entries, inverse.Stride, support, leavingRow, share, overlap);

        Span<Vector128<double>> changes = rowChanges.AsSpan(0, ladders.RowCount);
        Span<double> primals = basis.Primals.AsSpan(0, share.Length), weights = basis.LevelWeights.AsSpan(0, share.Length);
        var (matrix, levels, distance, weight, entries) = (ladders, basis.Levels, pivot.PrimalStep * pivot.Rate, pivot.Weight, 0);
        for (int place = 0; place < share.Length; place++)
        {
            var (own, shared) = (share[place], overlap[place]);
            if (Math.Abs(own) + Math.Abs(shared) > Inverse.Noise)
            {
                ReadOnlySpan<int> rows = matrix.RowsMetBy(levels[place]);
                VectorLoops.Scatter(changes, rows, Vector128.Create(own, shared));
                entries += rows.Length;
                primals[place] += distance * own;
                weights[place] = double.MaxNative(weights[place] + (own * ((own * weight) - (shared + shared))), 1e-4);
            }
        }

        VectorLoops.MoveRows(changes, distance, weight, surplus, basis.RowWeights);
        effort.Add((2L * entries) + (4L * changes.Length) + (20L * share.Length) + ((long)support.Length * share.Length / 2));
        return share;
    }

    private int MostInfeasibleClosedLevel(ref double best)
    {
        int found = -1;
        for (int i = closedBasics.Count - 1; i >= 0; i--)
        {
            int place = basis.PlaceOf(closedBasics[i]);
            if (place < 0)
            {
                closedBasics.RemoveAt(i);
            }
            else if (basis.Primals[place] is > Feasible and double primal && primal * primal > best * basis.LevelWeights[place])
            {
                (found, best) = (place, primal * primal / basis.LevelWeights[place]);
            }
        }

        return found;
    }

    private Span<double> FindShares(in Pivot pivot)
    {
        Span<double> share = shares.AsSpan(0, basis.Size);
        share.Clear();
        double perUnit = 1 / pivot.Rate;
        if (!pivot.Entering.IsLevel)
        {
            VectorLoops.AddScaled(share, perUnit, inverse.Line(pivot.Entering.Index, share.Length));
            return share;
        }

        foreach (int row in ladders.RowsMetBy(pivot.Entering.Index))
        {
            rowChanges[row] = Vector128.Create(perUnit, 0);
            if (placeOfRow[row] >= 0)
            {
                VectorLoops.AddScaled(share, -perUnit, inverse.Line(placeOfRow[row], share.Length));
            }
        }

        return share;
    }
}
