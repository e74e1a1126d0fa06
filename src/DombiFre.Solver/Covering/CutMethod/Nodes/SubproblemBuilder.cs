using System.Collections.Immutable;
using DombiFre.Solver.Simplex;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>
/// Builds the smaller subproblem that fixings leave, with new cuts and without stale ones. The basis carries over.
/// </summary>
internal sealed class SubproblemBuilder(double[] costs, Effort effort)
{
    // By the parent's column: its number in the child, or -1; and 1 if it has left as true.
    private int[] numbers = [];
    private int[] leftAsOne = [];

    // By the child's variable, the parent's, or -1 for a new cut.
    private int[] sources = [];
    private int[] starts = [];
    private SparseEntry[] entries = [];
    private RowState[] states = [];
    private int columnCount;
    private int rowCount;

    /// <param name="fixings">The parent, with fixings that have not failed.</param>
    /// <param name="cuts">Cuts over the parent's columns.</param>
    /// <param name="oldestCut">The greatest age at which a slack cut stays.</param>
    public Subproblem Build(Propagator fixings, IReadOnlyList<Cut> cuts, int oldestCut)
    {
        Subproblem parent = fixings.Node;
        int mostRows = parent.RowCount + cuts.Count, clauseCount = 0;
        Buffers.Reserve(ref sources, parent.ColumnCount + mostRows);
        Buffers.Reserve(ref states, mostRows);
        Buffers.Reserve(ref starts, mostRows + 1)[0] = 0;
        Buffers.Reserve(ref entries, parent.Rows.EntryCount + cuts.Sum(cut => cut.Entries.Length) + 1);
        var (taken, paid) = NumberColumns(fixings);
        rowCount = 0;
        ReadOnlySpan<RowState> old = fixings.RowStates;
        for (int row = 0; row < old.Length; row++)
        {
            bool isTight = parent.Basis[parent.ColumnCount + row] != Status.Basic, isClause = row < parent.ClauseCount;
            if (isTight || (old[row].Need > 0 && (isClause || old[row].Age < oldestCut)))
            {
                RowState aged = old[row] with { Age = (byte)(isTight ? 0 : old[row].Age + 1) };
                AddRow(parent.Rows[row], aged, parent.ColumnCount + row);
                clauseCount += isClause ? 1 : 0;
            }
        }

        foreach (Cut cut in cuts)
        {
            AddRow(cut.Entries, StateOf(cut, fixings.Domains), -1);
        }

        var rows = new SparseMatrix<SparseEntry>(starts[..(rowCount + 1)], entries[..starts[rowCount]]);
        var child = new Subproblem
        {
            Rows = rows,
            Columns = rows.Transposed(columnCount),
            RowStates = states[..rowCount],
            ClauseCount = clauseCount,
            Origins = new int[columnCount],
            Domains = new Domain[columnCount],
            Basis = new Status[columnCount + rowCount],
            EdgeWeights = new float[columnCount + rowCount],
            Taken = taken,
            Paid = paid,
        };
        Inherit(fixings, child);
        effort.Add(2000 + (15L * parent.Rows.EntryCount) + (30L * parent.Basis.Length));
        return child;
    }

    private static RowState StateOf(Cut cut, ReadOnlySpan<Domain> domains)
    {
        int least = 0, most = 0, largest = 0;
        foreach (SparseEntry entry in cut.Entries)
        {
            int low = domains[entry.Index] == Domain.One ? entry.Coefficient : 0;
            int high = domains[entry.Index] == Domain.Zero ? 0 : entry.Coefficient;
            (least, most) = (least + Math.Min(low, high), most + Math.Max(low, high));
            largest = Math.Max(largest, Math.Abs(entry.Coefficient));
        }

        return new RowState(cut.Demand, most - cut.Demand, cut.Demand - least, (byte)largest, Age: 0);
    }

    private (ImmutableStack<int> Taken, double Paid) NumberColumns(Propagator fixings)
    {
        Subproblem parent = fixings.Node;
        var (taken, paid) = (parent.Taken, parent.Paid);
        ReadOnlySpan<Domain> domains = fixings.Domains;
        Buffers.Reserve(ref numbers, domains.Length).Fill(-1);
        Buffers.Cleared(ref leftAsOne, domains.Length);
        columnCount = 0;
        for (int column = 0; column < domains.Length; column++)
        {
            if (domains[column] == Domain.Free || parent.Basis[column] == Status.Basic)
            {
                (sources[columnCount], numbers[column]) = (column, columnCount++);
            }
            else if (domains[column] == Domain.One)
            {
                (taken, paid, leftAsOne[column]) = (taken.Push(parent.Origins[column]), paid + costs[parent.Origins[column]], 1);
            }
        }

        return (taken, paid);
    }

    private void AddRow(ReadOnlySpan<SparseEntry> row, RowState state, int source)
    {
        var (target, renumbered, isOne, end, met) = (entries, numbers, leftAsOne, starts[rowCount], 0);
        foreach (SparseEntry entry in row)
        {
            // An entry that is left out is overwritten by the next, which spares a branch.
            int number = renumbered.At(entry.Index);
            target.At(end) = new SparseEntry(number, entry.Coefficient);
            end += 1 + (number >> 31);
            met += isOne.At(entry.Index) * entry.Coefficient;
        }

        (sources[columnCount + rowCount], states[rowCount]) = (source, state with { Demand = state.Demand - met });
        starts[++rowCount] = end;
    }

    private void Inherit(Propagator fixings, Subproblem child)
    {
        Subproblem parent = fixings.Node;
        ReadOnlySpan<Domain> domains = fixings.Domains;
        for (int column = 0; column < columnCount; column++)
        {
            (child.Origins[column], child.Domains[column]) = (parent.Origins[sources[column]], domains[sources[column]]);
        }

        for (int variable = 0; variable < child.Basis.Length; variable++)
        {
            int source = sources[variable];
            child.Basis[variable] = source < 0 ? Status.Basic : parent.Basis[source];
            child.EdgeWeights[variable] = source < 0 ? 1 : parent.EdgeWeights[source];
        }
    }
}
