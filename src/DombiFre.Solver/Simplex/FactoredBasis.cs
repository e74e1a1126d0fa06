using System.Runtime.Intrinsics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>
/// Solves with a program's basis, in entries of its rows and variables. Most rows are slack, so only the kernel is factorised:
/// the basic columns in the tight rows. Another row joins the factors when it first becomes tight.
/// </summary>
internal sealed class FactoredBasis<TEntry>(LinearProgram<TEntry> program, Effort effort)
    where TEntry : unmanaged, IEntry<TEntry>
{
    private readonly LuFactors factors = new(effort);
    private readonly SparseLines kernel = new();

    // Each is -1 where there is none.
    private int[] slotOfRow = [];
    private int[] slotOfVariable = [];
    private int[] rowInSlot = [];
    private int[] variableInSlot = [];

    // By slot, and zero between calls.
    private double[] single = [];
    private Vector128<double>[] pairs = [];

    private Element[] byRow = [];
    private (int Column, Vector128<double> Pair)[] byColumn = [];

    // The effort of factorising, and what the updates have cost the solves since.
    private long factorising;
    private long overhead;

    public int Updates => factors.Updates;

    /// <summary>Whether factorising again would pay.</summary>
    public bool IsStale => overhead > factorising || Updates == LuFactors.MostUpdates;

    /// <summary>False if the basis is singular or the work is cancelled.</summary>
    public bool Factorise(ReadOnlySpan<Status> basis, Deadline stop)
    {
        (factorising, overhead) = (-effort.Spent, 0);
        int columns = program.ColumnCount, size = 0;
        Span<int> ofVariable = Buffers.Reserve(ref slotOfVariable, basis.Length);
        Span<int> ofRow = Buffers.Reserve(ref slotOfRow, program.RowCount);
        ofVariable.Fill(-1);
        for (int column = 0; column < columns; column++)
        {
            ofVariable[column] = basis[column] == Status.Basic ? size++ : -1;
        }

        kernel.Truncate(0);
        for (int row = 0; row < ofRow.Length; row++)
        {
            ofRow[row] = basis[columns + row] == Status.Basic ? -1 : kernel.Count;
            if (ofRow[row] >= 0)
            {
                AddToKernel(program.Rows[row]);
            }
        }

        if (!factors.Factorise(kernel, stop))
        {
            return false;
        }

        int slots = size + LuFactors.MostUpdates;
        Place(ofRow, factors.SlotsOfRows, Buffers.Reserve(ref rowInSlot, slots));
        Place(ofVariable[..columns], factors.SlotsOfColumns, Buffers.Reserve(ref variableInSlot, slots));
        Buffers.Cleared(ref single, slots);
        Buffers.Cleared(ref pairs, slots);
        Buffers.Reserve(ref byRow, slots + 1);
        Buffers.Reserve(ref byColumn, slots);
        effort.Add((5L * program.Rows.EntryCount) + (30L * basis.Length));
        factorising += effort.Spent;
        return true;
    }

    /// <summary>The duals, by row, that give the basic columns no reduced cost.</summary>
    public ReadOnlySpan<Element> Duals(ReadOnlySpan<double> costs)
    {
        for (int slot = 0; slot < factors.Size; slot++)
        {
            single[slot] = (uint)variableInSlot[slot] < (uint)program.ColumnCount ? costs[variableInSlot[slot]] : 0;
        }

        factors.SolveTransposed(single, beginsUpdate: false);
        return Gather(0);
    }

    /// <summary>A basic variable's row of the inverse, by row. It begins an update.</summary>
    public ReadOnlySpan<Element> InverseRow(int variable)
    {
        bool isFactorised = slotOfVariable[variable] >= 0;
        if (isFactorised)
        {
            single[slotOfVariable[variable]] = 1;
        }
        else
        {
            // A surplus is its row's sum, so its row of the inverse is that sum of the columns' rows.
            byRow[0] = new Element(variable - program.ColumnCount, -1);
            foreach (TEntry entry in program.Rows[variable - program.ColumnCount])
            {
                if (slotOfVariable[entry.Index] is >= 0 and int slot)
                {
                    single[slot] = entry.Value;
                }
            }
        }

        factors.SolveTransposed(single, beginsUpdate: true);
        return Gather(isFactorised ? 0 : 1);
    }

    /// <summary>The inverse times a variable's column, and times a vector by row: the entries of the basic columns.</summary>
    /// <param name="entering">The variable, which enters in the next update; or -1 for none.</param>
    /// <param name="vector">The vector.</param>
    public ReadOnlySpan<(int Column, Vector128<double> Pair)> Solve(int entering, ReadOnlySpan<Element> vector)
    {
        var (x, slots) = (pairs, slotOfRow);
        foreach (var (row, value) in vector)
        {
            if (slots[row] >= 0)
            {
                x[slots[row]] = Vector128.Create(0, value);
            }
        }

        int columns = program.ColumnCount, count = 0;
        if (entering >= columns && slots[entering - columns] >= 0)
        {
            x[slots[entering - columns]] -= Vector128.CreateScalar(1.0);
        }

        foreach (TEntry entry in entering >= 0 && entering < columns ? program.Columns[entering] : [])
        {
            if (slots[entry.Index] >= 0)
            {
                x[slots[entry.Index]] += Vector128.CreateScalar(entry.Value);
            }
        }

        factors.Solve(x, entersUpdate: entering >= 0);
        var (found, variables) = (byColumn, variableInSlot);
        for (int slot = 0, size = factors.Size; slot < size; slot++)
        {
            found.At(count) = (variables.At(slot), x.At(slot));
            count += (x.At(slot) != Vector128<double>.Zero) & (variables.At(slot) < columns) ? 1 : 0;
            x.At(slot) = Vector128<double>.Zero;
        }

        return found.AsSpan(0, count);
    }

    /// <summary>Exchanges the variables of the last <see cref="InverseRow"/> and <see cref="Solve"/>.</summary>
    public void Update(int leaving, int entering, double pivot)
    {
        int old = slotOfVariable[leaving], slot = factors.Size;
        factors.Update(old, pivot);
        (slotOfVariable[leaving], slotOfVariable[entering]) = (-1, slot);
        (variableInSlot[slot], rowInSlot[slot]) = (entering, old < 0 ? leaving - program.ColumnCount : -1);
        if (old < 0)
        {
            slotOfRow[rowInSlot[slot]] = slot;
        }

        overhead += 3L * factors.UpdateEntries;
    }

    /// <summary>Turns places in the kernel into slots, and lists what each slot holds.</summary>
    private static void Place(Span<int> places, ReadOnlySpan<int> slots, Span<int> holders)
    {
        for (int index = 0; index < places.Length; index++)
        {
            if (places[index] >= 0)
            {
                holders[places[index] = slots[places[index]]] = index;
            }
        }
    }

    private void AddToKernel(ReadOnlySpan<TEntry> row)
    {
        foreach (TEntry entry in row)
        {
            if (slotOfVariable[entry.Index] is >= 0 and int place)
            {
                kernel.Add(place, entry.Value);
            }
        }

        kernel.EndLine();
    }

    private ReadOnlySpan<Element> Gather(int count)
    {
        var (y, found, rows) = (single, byRow, rowInSlot);
        for (int slot = 0, size = factors.Size; slot < size; slot++)
        {
            found.At(count) = new Element(rows.At(slot), y.At(slot));
            count += (Math.Abs(y.At(slot)) > LuFactors.Noise) & (rows.At(slot) >= 0) ? 1 : 0;
            y.At(slot) = 0;
        }

        return found.AsSpan(0, count);
    }
}
