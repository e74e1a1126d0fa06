using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>
/// Sparse Gaussian elimination, with pivots chosen by Markowitz's count among a few of the shortest columns and a threshold on
/// their size, as in Suhl and Suhl's LU factorisation.
/// </summary>
internal sealed class Markowitz(Effort effort)
{
    private const double Threshold = 0.1;
    private const double Negligible = 1e-11;
    private const int ColumnsTried = 3;

    private readonly Stack<int> singletonRows = [];

    // The part that is not yet eliminated: each row's entries, and each column's rows.
    private Element[][] rows = [];
    private int[][] columns = [];
    private int[] rowLengths = [];
    private int[] columnLengths = [];

    // Rings of the columns of each length. The ring of length k has its head at size + k.
    private (int Previous, int Next)[] rings = [];

    // By column: its entry in the pivot row, or 0; and the last update of a row that had it.
    private double[] pivotRow = [];
    private int[] seenIn = [];
    private int updates;
    private int size;

    /// <summary>By step, its pivot.</summary>
    public List<(int Row, int Column, double Value)> Pivots { get; } = [];

    /// <summary>Eliminates a square matrix, or returns false if it is singular or the work is cancelled.</summary>
    /// <param name="matrix">Its rows.</param>
    /// <param name="lower">Receives, for each step, the multiple of the pivot row that was taken from each other row.</param>
    /// <param name="upper">Receives each pivot row, without its pivot.</param>
    /// <param name="stop">Cancels it.</param>
    public bool Eliminate(SparseLines matrix, SparseLines lower, SparseLines upper, Deadline stop)
    {
        Load(matrix);
        lower.Truncate(0);
        upper.Truncate(0);
        for (int step = 0; step < size; step++)
        {
            if (stop.HasPassed || ChoosePivot() is not ( >= 0 and int row, int column))
            {
                return false;
            }

            double pivot = TakePivotRow(row, column, upper);
            Pivots.Add((row, column, pivot));
            foreach (int other in columns[column].AsSpan(0, columnLengths[column]))
            {
                if (other != row)
                {
                    lower.Add(other, Subtract(other, column, pivot, upper[step]));
                }
            }

            lower.EndLine();
            foreach (Element element in upper[step])
            {
                pivotRow[element.Index] = 0;
                Link(element.Index);
            }
        }

        effort.Add((200L * size) + (40L * (matrix.EntryCount + lower.EntryCount + upper.EntryCount)));
        return true;
    }

    private static void Append<T>(ref T[] items, ref int length, T item)
    {
        if (length == items.Length)
        {
            Array.Resize(ref items, Math.Max(8, 2 * length));
        }

        items[length++] = item;
    }

    private void Load(SparseLines matrix)
    {
        (size, updates) = (matrix.Count, 0);
        if (rows.Length < size)
        {
            rows = [.. rows, .. Enumerable.Repeat<Element[]>([], size)];
            columns = [.. columns, .. Enumerable.Repeat<int[]>([], size)];
        }

        Buffers.Reserve(ref rowLengths, size);
        Buffers.Cleared(ref columnLengths, size);
        Buffers.Cleared(ref pivotRow, size);
        Buffers.Cleared(ref seenIn, size);
        Buffers.Reserve(ref rings, (2 * size) + 1);
        singletonRows.Clear();
        Pivots.Clear();
        for (int row = 0; row < size; row++)
        {
            matrix[row].CopyTo(Buffers.Reserve(ref rows[row], matrix[row].Length));
            SetRowLength(row, matrix[row].Length);
            foreach (Element element in matrix[row])
            {
                Append(ref columns[element.Index], ref columnLengths[element.Index], row);
            }
        }

        for (int head = size; head <= 2 * size; head++)
        {
            rings[head] = (head, head);
        }

        for (int column = 0; column < size; column++)
        {
            Link(column);
        }
    }

    private (int Row, int Column) ChoosePivot()
    {
        if (rings[size + 1].Next is int single && single < size)
        {
            return (columns[single][0], single);
        }

        while (singletonRows.TryPop(out int row))
        {
            if (rowLengths[row] == 1)
            {
                return (row, rows[row][0].Index);
            }
        }

        (int Row, int Column, long Count) best = (-1, -1, long.MaxValue);
        for (int length = 2, tried = 0; length <= size; length++)
        {
            for (int column = rings[size + length].Next; column < size; column = rings[column].Next)
            {
                foreach (int row in columns[column].AsSpan(0, length))
                {
                    long count = (long)(rowLengths[row] - 1) * (length - 1);
                    best = count < best.Count && IsLargeEnough(row, column) ? (row, column, count) : best;
                }

                if (best.Row >= 0 && (++tried == ColumnsTried || best.Count <= (length - 1) * (length - 1)))
                {
                    return (best.Row, best.Column);
                }
            }
        }

        return (best.Row, best.Column);
    }

    private bool IsLargeEnough(int row, int column)
    {
        double own = 0, largest = 0;
        foreach (Element element in rows[row].AsSpan(0, rowLengths[row]))
        {
            largest = double.MaxNative(largest, Math.Abs(element.Value));
            own = element.Index == column ? Math.Abs(element.Value) : own;
        }

        return own >= Threshold * largest;
    }

    /// <summary>Moves a row to the upper factor and returns its pivot. Its columns leave their rings while they change.</summary>
    private double TakePivotRow(int row, int column, SparseLines upper)
    {
        double pivot = 0;
        foreach (var (index, value) in rows[row].AsSpan(0, rowLengths[row]))
        {
            var (previous, next) = rings[index];
            (rings[previous].Next, rings[next].Previous) = (next, previous);
            if (index == column)
            {
                pivot = value;
                continue;
            }

            upper.Add(index, pivotRow[index] = value);
            RemoveFromColumn(index, row);
        }

        upper.EndLine();
        rowLengths[row] = 0;
        return pivot;
    }

    /// <summary>Clears a row's entry in the pivot column with a multiple of the pivot row, and returns the multiple.</summary>
    private double Subtract(int row, int column, double pivot, ReadOnlySpan<Element> rest)
    {
        var (entries, length, place) = (rows[row], rowLengths[row] - 1, 0);
        while (entries[place].Index != column)
        {
            place++;
        }

        double multiple = entries[place].Value / pivot;
        entries[place] = entries[length];
        var (scattered, seen, update) = (pivotRow, seenIn, ++updates);
        for (place = rest.IsEmpty ? -1 : length - 1; place >= 0; place--)
        {
            ref Element element = ref entries.At(place);
            seen.At(element.Index) = update;
            if (Math.Abs(element.Value -= multiple * scattered.At(element.Index)) < Negligible && scattered[element.Index] != 0)
            {
                RemoveFromColumn(element.Index, row);
                element = entries[--length];
            }
        }

        foreach (var (index, value) in rest)
        {
            if (seen.At(index) != update)
            {
                Append(ref rows[row], ref length, new Element(index, -multiple * value));
                Append(ref columns[index], ref columnLengths[index], row);
            }
        }

        effort.Add(4 * (length + rest.Length));
        SetRowLength(row, length);
        return multiple;
    }

    private void SetRowLength(int row, int length)
    {
        rowLengths[row] = length;
        if (length == 1)
        {
            singletonRows.Push(row);
        }
    }

    private void RemoveFromColumn(int column, int row)
    {
        int[] members = columns[column];
        int place = 0;
        while (members[place] != row)
        {
            place++;
        }

        members[place] = members[--columnLengths[column]];
    }

    private void Link(int column)
    {
        int head = size + columnLengths[column], next = rings[head].Next;
        rings[column] = (head, next);
        rings[head].Next = rings[next].Previous = column;
    }
}
