using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>Fixes columns of a subproblem, which it leaves unchanged, and all others that its rows then force.</summary>
internal sealed class Propagator(Effort effort)
{
    private readonly Stack<int> rowsToCheck = [];
    private Domain[] domains = [];
    private RowState[] states = [];

    public Subproblem Node { get; private set; } = null!;

    public ReadOnlySpan<Domain> Domains => new(domains, 0, Node.ColumnCount);

    public ReadOnlySpan<RowState> RowStates => new(states, 0, Node.RowCount);

    /// <summary>Whether the fixings leave no solution.</summary>
    public bool HasFailed { get; private set; }

    public void Begin(Subproblem node)
    {
        (Node, HasFailed) = (node, false);
        node.Domains.CopyTo(Buffers.Reserve(ref domains, node.ColumnCount));
        node.RowStates.CopyTo(Buffers.Reserve(ref states, node.RowCount));
        for (int row = 0; row < node.RowCount; row++)
        {
            if (states[row].Slack < states[row].Largest)
            {
                rowsToCheck.Push(row);
            }
        }

        effort.Add(4L * node.RowCount);
        Propagate();
    }

    public void Fix(int column, bool value)
    {
        HasFailed |= domains[column] == (value ? Domain.Zero : Domain.One);
        if (domains[column] == Domain.Free && !HasFailed)
        {
            Assign(column, value);
            Propagate();
        }
    }

    /// <summary>Fixes each column whose other value would take the dual bound past the cutoff.</summary>
    public void FixByReducedCost(double cutoff)
    {
        double gap = cutoff - Node.DualBound;
        for (int column = 0; column < Node.ReducedCosts.Length; column++)
        {
            if (Math.Abs(Node.ReducedCosts[column]) > gap && Node.Domains[column] == Domain.Free)
            {
                Fix(column, Node.ReducedCosts[column] < 0);
            }
        }
    }

    /// <summary>
    /// Sets to 0 each column that no open clause asks for. The cuts follow from the clauses, so they have no say.
    /// </summary>
    public void FixUnwantedColumns()
    {
        for (int column = 0; column < Node.ColumnCount; column++)
        {
            if (domains[column] == Domain.Free && !IsWanted(column))
            {
                Fix(column, false);
            }
        }

        effort.Add(20L * Node.ColumnCount);
    }

    private bool IsWanted(int column)
    {
        foreach (SparseEntry entry in Node.Columns[column])
        {
            if (entry.Index >= Node.ClauseCount || (entry.Coefficient > 0 && states[entry.Index].Need > 0))
            {
                return entry.Index < Node.ClauseCount;
            }
        }

        return false;
    }

    private void Assign(int column, bool value)
    {
        domains[column] = value ? Domain.One : Domain.Zero;
        ReadOnlySpan<SparseEntry> entries = Node.Columns[column];
        foreach (SparseEntry entry in entries)
        {
            ref RowState state = ref states[entry.Index];
            int gain = value ? entry.Coefficient : -entry.Coefficient;
            if (gain > 0)
            {
                state.Need -= gain;
            }
            else if ((state.Slack += gain) < state.Largest && state.Need > 0)
            {
                rowsToCheck.Push(entry.Index);
            }
        }

        effort.Add(30 + (10L * entries.Length));
    }

    private void Propagate()
    {
        while (rowsToCheck.TryPop(out int row))
        {
            HasFailed |= states[row].Slack < 0;
            foreach (SparseEntry entry in HasFailed || states[row].Need <= 0 ? [] : Node.Rows[row])
            {
                if (domains[entry.Index] == Domain.Free && Math.Abs(entry.Coefficient) > states[row].Slack)
                {
                    Assign(entry.Index, entry.Coefficient > 0);
                }
            }
        }
    }
}
