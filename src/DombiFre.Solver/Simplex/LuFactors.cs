using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>
/// The LU factors of a square matrix, with Forrest and Tomlin's update. Rows and columns are numbered by slots, in pivot order.
/// An update only ever adds a slot: for a new column, which retires the slot of the one it replaces or comes with a new row. So
/// U stays triangular, and nothing is ever deleted.
/// </summary>
internal sealed class LuFactors(Effort effort)
{
    /// <summary>Below this, a number is taken for the remains of a zero.</summary>
    public const double Noise = 1e-12;

    public const int MostUpdates = 100;

    private readonly Markowitz elimination = new(effort);
    private readonly SparseLines lowerColumns = new(), lowerRows = new(), upperColumns = new(), upperRows = new();

    // By update: the combination of earlier slots that makes its row.
    private readonly SparseLines etas = new();

    // By slot, one over U's diagonal, or 0 once it is retired.
    private double[] scales = [];
    private int[] slotsOfRows = [];
    private int[] slotsOfColumns = [];
    private int firstSize;

    public int Size => firstSize + Updates;

    public int Updates { get; private set; }

    /// <summary>The entries that updates have added, which every solve has to read.</summary>
    public int UpdateEntries => etas.EntryCount + upperColumns.EntryCount - upperRows.EntryCount;

    /// <summary>The slot of each row of the matrix that was factorised.</summary>
    public ReadOnlySpan<int> SlotsOfRows => slotsOfRows;

    /// <summary>The slot of each column of the matrix that was factorised.</summary>
    public ReadOnlySpan<int> SlotsOfColumns => slotsOfColumns;

    /// <summary>Factorises a matrix given by rows, or returns false if it is singular or the work is cancelled.</summary>
    public bool Factorise(SparseLines matrix, Deadline stop)
    {
        if (!elimination.Eliminate(matrix, lowerColumns, upperRows, stop))
        {
            return false;
        }

        firstSize = matrix.Count;
        Buffers.Reserve(ref scales, firstSize + MostUpdates);
        Buffers.Reserve(ref slotsOfRows, firstSize);
        Buffers.Reserve(ref slotsOfColumns, firstSize);
        for (int slot = 0; slot < firstSize; slot++)
        {
            var (row, column, pivot) = elimination.Pivots[slot];
            (slotsOfRows[row], slotsOfColumns[column], scales[slot]) = (slot, slot, 1 / pivot);
        }

        lowerColumns.Renumber(slotsOfRows);
        upperRows.Renumber(slotsOfColumns);
        lowerRows.Transpose(lowerColumns);
        upperColumns.Transpose(upperRows);
        etas.Truncate(0);
        Updates = 0;
        return true;
    }

    /// <summary>Solves with the transpose in place: from a vector by columns' slots to one by rows' slots.</summary>
    /// <param name="y">The vector.</param>
    /// <param name="beginsUpdate">Whether this is the row that leaves in the next update.</param>
    public void SolveTransposed(double[] y, bool beginsUpdate)
    {
        int size = Size, work = 0;
        etas.Truncate(Updates);
        for (int slot = 0; slot < firstSize; slot++)
        {
            if (y.At(slot) != 0 && (y.At(slot) = Cleaned(y.At(slot) * scales.At(slot))) is not 0 and double value)
            {
                work += Subtract(y, upperRows[slot], value);
                etas.Add(slot, value);
            }
        }

        for (int slot = firstSize; slot < size; slot++)
        {
            if ((y[slot] = scales[slot] == 0 ? 0 : Cleaned((y[slot] - Dot(upperColumns[slot], y)) * scales[slot])) != 0)
            {
                etas.Add(slot, y[slot]);
            }
        }

        if (beginsUpdate)
        {
            etas.EndLine();
        }

        for (int slot = size - 1; slot >= firstSize; slot--)
        {
            if ((y[slot] = -Cleaned(y[slot])) != 0)
            {
                work += Subtract(y, etas[slot - firstSize], y[slot]);
            }
        }

        for (int slot = firstSize - 1; slot >= 0; slot--)
        {
            if (y.At(slot) != 0)
            {
                work += Subtract(y, lowerRows[slot], y.At(slot));
            }
        }

        effort.Add((3L * work) + (4L * size) + UpdateEntries);
    }

    /// <summary>Solves for two vectors at once, in place: from rows' slots to columns' slots.</summary>
    /// <param name="x">The pair of vectors.</param>
    /// <param name="entersUpdate">Whether the first is the column that enters in the next update.</param>
    public void Solve(Vector128<double>[] x, bool entersUpdate)
    {
        int size = Size, work = 0;
        for (int slot = 0; slot < firstSize; slot++)
        {
            if (x.At(slot) != Vector128<double>.Zero)
            {
                work += Subtract(x, lowerColumns[slot], x.At(slot));
            }
        }

        for (int slot = firstSize; slot < size; slot++)
        {
            x[slot] = Dot(etas[slot - firstSize], x) - x[slot];
        }

        upperColumns.Truncate(size);
        for (int slot = size - 1; slot >= 0 && entersUpdate; slot--)
        {
            if (Math.Abs(x.At(slot).ToScalar()) > Noise && scales.At(slot) != 0)
            {
                upperColumns.Add(slot, x.At(slot).ToScalar());
            }
        }

        upperColumns.EndLine();
        for (int slot = size - 1; slot >= 0; slot--)
        {
            Vector128<double> value = x.At(slot) * scales.At(slot);
            if (Vector128.GreaterThanAny(Vector128.Abs(value), Vector128.Create(Noise)))
            {
                x.At(slot) = value;
                work += Subtract(x, upperColumns[slot], value);
            }
            else
            {
                x.At(slot) = Vector128<double>.Zero;
            }
        }

        effort.Add((3L * work) + (8L * size) + UpdateEntries);
    }

    /// <summary>
    /// Completes the update that the last two solves began. The new column takes the slot <see cref="Size"/> - 1.
    /// </summary>
    /// <param name="leavingSlot">The slot of the column that leaves, or -1 if the leaving row joins the matrix.</param>
    /// <param name="pivot">The pivot element.</param>
    public void Update(int leavingSlot, double pivot)
    {
        scales[Size] = 1 / pivot;
        Updates++;
        if (leavingSlot >= 0)
        {
            scales[leavingSlot] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cleaned(double value) => Math.Abs(value) > Noise ? value : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Subtract(double[] target, ReadOnlySpan<Element> line, double factor)
    {
        foreach (ref readonly Element element in line)
        {
            target.At(element.Index) -= factor * element.Value;
        }

        return line.Length + 5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Subtract(Vector128<double>[] target, ReadOnlySpan<Element> line, Vector128<double> factor)
    {
        foreach (ref readonly Element element in line)
        {
            target.At(element.Index) -= factor * element.Value;
        }

        return line.Length + 5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<Element> line, double[] vector)
    {
        double sum = 0;
        foreach (ref readonly Element element in line)
        {
            sum += vector.At(element.Index) * element.Value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Dot(ReadOnlySpan<Element> line, Vector128<double>[] vector)
    {
        Vector128<double> sum = Vector128<double>.Zero;
        foreach (ref readonly Element element in line)
        {
            sum += vector.At(element.Index) * element.Value;
        }

        return sum;
    }
}
