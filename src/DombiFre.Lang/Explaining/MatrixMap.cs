using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>What the reduction and the answer make of an entry.</summary>
public enum EntryFate
{
    /// <summary>Its row needs no variable, so the reduction skips it.</summary>
    Idle,

    /// <summary>Removed by rule I.</summary>
    TooSmall,

    /// <summary>Removed by rule II or III, or by a bound.</summary>
    Blocked,

    /// <summary>It can meet its row, but does not in the answer.</summary>
    Kept,
    Meets,
}

/// <summary>An entry, and whether its row is the one that sets its variable's ceiling.</summary>
public readonly record struct MapEntry(double Value, EntryFate Fate, bool SetsCeiling);

/// <summary>The entries of all rows of a max-T system, as one matrix with a column for each variable.</summary>
public sealed class MatrixMap
{
    private readonly ModelFacts facts;
    private readonly IReadOnlyList<double>? x;
    private readonly RowIndex?[] limiters;

    /// <param name="facts">The model.</param>
    /// <param name="x">The answer, if there is one.</param>
    internal MatrixMap(ModelFacts facts, IReadOnlyList<double>? x)
    {
        (this.facts, this.x) = (facts, x);
        limiters = [.. facts.Variables.Select(variable => facts.Reduction.Ceiling(variable).SetBy?.Row)];
    }

    public int RowCount => facts.Reduction.Rows.Count;

    public int ColumnCount => facts.Reduction.VariableCount;

    public RowReference Refer(int position) => facts.Refer(position);

    /// <summary>The least and the most that a row's left side may be, counting any width. A missing side is infinite.</summary>
    public (double Low, double High) BandAt(int position) =>
        (facts.Reduction.Rows[position].Low, facts.Reduction.Rows[position].High);

    /// <summary>Worked out a row at a time, so that a large matrix is never held twice.</summary>
    public MapEntry[] Row(int position)
    {
        facts.Stop.ThrowIfPassed();
        ReducedRow row = facts.Reduction.Rows[position];
        var entries = new MapEntry[ColumnCount];
        for (int column = 0; column < entries.Length; column++)
        {
            EntryFate fate = !row.HasClause ? EntryFate.Idle
                : facts.Reduction.CanReach(position, term: 0, column) ? EntryFate.Blocked
                : EntryFate.TooSmall;
            entries[column] = new MapEntry(row.Constraint.A[row.Index.Row, column], fate, limiters[column] == row.Index);
        }

        foreach (LadderLevel level in facts.Reduction.Literals(position))
        {
            EntryFate fate = x is not null && level.HoldsAt(x) ? EntryFate.Meets : EntryFate.Kept;
            entries[level.Variable] = entries[level.Variable] with { Fate = fate };
        }

        return entries;
    }

    /// <summary>Sums up the matrix in at most <paramref name="most"/> blocks a side, all but the last of one size.</summary>
    public MatrixBlocks InBlocks(int most)
    {
        static int Divide(int count, int by) => (count + by - 1) / by;

        (int height, int width) = (Divide(RowCount, most), Divide(ColumnCount, most));
        var blocks = new MatrixBlock[Divide(RowCount, height), Divide(ColumnCount, width)];
        for (int position = 0; position < RowCount; position++)
        {
            MapEntry[] entries = Row(position);
            for (int column = 0; column < entries.Length; column++)
            {
                ref MatrixBlock block = ref blocks[position / height, column / width];
                block = block.With(entries[column]);
            }
        }

        return new MatrixBlocks(blocks, height, width);
    }
}

/// <summary>The blocks of a matrix, and the rows and columns in each.</summary>
public sealed record MatrixBlocks(MatrixBlock[,] Blocks, int Height, int Width);

/// <summary>The sum of a block's entries, and how many it has of each kind. Those that meet a row are also kept.</summary>
public readonly record struct MatrixBlock(double Sum, int Count, int SetCeiling, int Blocked, int Kept, int Meet)
{
    public MatrixBlock With(MapEntry entry) => new(
        Sum + entry.Value,
        Count + 1,
        SetCeiling + (entry.SetsCeiling ? 1 : 0),
        Blocked + (entry.Fate == EntryFate.Blocked ? 1 : 0),
        Kept + (entry.Fate is EntryFate.Kept or EntryFate.Meets ? 1 : 0),
        Meet + (entry.Fate == EntryFate.Meets ? 1 : 0));
}
