using System.Collections.Immutable;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Simplex;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Nodes;

/// <summary>What is known of a 0-1 column.</summary>
internal enum Domain : byte
{
    Zero,
    One,
    Free,
}

/// <summary>A row: the sum of its entries is at least its demand.</summary>
/// <param name="Demand">The right-hand side.</param>
/// <param name="Slack">How far the greatest sum that the domains allow is above the demand.</param>
/// <param name="Need">How far the least such sum is below it. The row is redundant unless this is positive.</param>
/// <param name="Largest">The largest size of a coefficient.</param>
/// <param name="Age">For a cut, how many relaxations in a row have left it slack.</param>
internal record struct RowState(int Demand, int Slack, int Need, byte Largest, byte Age);

/// <summary>A valid inequality over a subproblem's free columns.</summary>
internal sealed record Cut(SparseEntry[] Entries, int Demand);

/// <summary>
/// What is left of a formula after some decisions, as a compact 0-1 program with its cuts and a basis. Fixed columns and
/// redundant rows are left out, unless the basis still needs them. The variables are the columns, and then each row's surplus.
/// Once it is split it never changes, so workers can share it.
/// </summary>
internal sealed class Subproblem
{
    public required SparseMatrix<SparseEntry> Rows { get; init; }

    public required SparseMatrix<SparseEntry> Columns { get; init; }

    public required RowState[] RowStates { get; init; }

    /// <summary>How many of the rows are clauses. The cuts follow.</summary>
    public required int ClauseCount { get; init; }

    /// <summary>By column, its variable in the formula. They rise.</summary>
    public required int[] Origins { get; init; }

    public required Domain[] Domains { get; init; }

    /// <summary>By variable.</summary>
    public required Status[] Basis { get; init; }

    /// <summary>By basic variable, the squared length of its row of the inverse, for steepest-edge pricing.</summary>
    public required float[] EdgeWeights { get; init; }

    /// <summary>The variables of the formula that are true and have left.</summary>
    public ImmutableStack<int> Taken { get; init; } = [];

    /// <summary>The cost of <see cref="Taken"/>.</summary>
    public double Paid { get; init; }

    /// <summary>The lower bound that the duals proved.</summary>
    public double DualBound { get; set; }

    /// <summary>
    /// By column, once solved: being 1 if this is positive, or 0 if it is negative, costs that much more than the dual bound.
    /// </summary>
    public double[] ReducedCosts { get; set; } = [];

    public int ColumnCount => Origins.Length;

    public int RowCount => RowStates.Length;

    /// <summary>Roughly the memory that it needs.</summary>
    public long Bytes => 400 + (8L * Rows.EntryCount) + (22L * ColumnCount) + (25L * RowCount);

    /// <summary>The whole formula.</summary>
    public static Subproblem Of(Cnf formula)
    {
        var (columns, rows) = (formula.VariableCount, formula.ClauseCount);
        if (Math.Max(columns, rows) > SparseEntry.MostIndices / 2)
        {
            throw new InsufficientMemoryException("The problem has too many levels or rows to search.");
        }

        var (starts, entries, states) = (new int[rows + 1], new SparseEntry[formula.EntryCount], new RowState[rows]);
        for (int row = 0, count = 0; row < rows; starts[++row] = count)
        {
            int negated = 0;
            foreach (int literal in formula.Clause(row))
            {
                negated += BinaryLiteral.IsPositive(literal) ? 0 : 1;
                entries[count++] = new SparseEntry(BinaryLiteral.Variable(literal), BinaryLiteral.IsPositive(literal) ? 1 : -1);
            }

            states[row] = new RowState(1 - negated, formula.Clause(row).Length - 1, Need: 1, Largest: 1, Age: 0);
        }

        var matrix = new SparseMatrix<SparseEntry>(starts, entries);
        var root = new Subproblem
        {
            Rows = matrix,
            Columns = matrix.Transposed(columns),
            RowStates = states,
            ClauseCount = rows,
            Origins = [.. Enumerable.Range(0, columns)],
            Domains = [.. Enumerable.Repeat(Domain.Free, columns)],
            Basis = [.. Enumerable.Repeat(Status.AtLower, columns), .. Enumerable.Repeat(Status.Basic, rows)],
            EdgeWeights = [.. Enumerable.Repeat(1f, columns + rows)],
        };
        root.TightenImplications(formula);
        return root;
    }

    /// <summary>
    /// Starts with a forest of the clauses "a if b" tight, and each such a basic. That is dual feasible, and lets one pivot raise
    /// a whole chain of thresholds, which would otherwise take a pivot for each.
    /// </summary>
    private void TightenImplications(Cnf formula)
    {
        var trees = new DisjointSets(ColumnCount);
        for (int row = RowCount - 1; row >= 0; row--)
        {
            if (formula.Clause(row) is [int one, int other] && BinaryLiteral.IsPositive(one) != BinaryLiteral.IsPositive(other))
            {
                var (implied, cause) = BinaryLiteral.IsPositive(one) ? (one, other) : (other, one);
                (implied, cause) = (BinaryLiteral.Variable(implied), BinaryLiteral.Variable(cause));
                if (Basis[implied] != Status.Basic && trees.LeastWith(implied) != trees.LeastWith(cause))
                {
                    trees.Join(implied, cause);
                    (Basis[implied], Basis[ColumnCount + row]) = (Status.Basic, Status.AtLower);
                    EdgeWeights[implied] = 1 + (Basis[cause] == Status.Basic ? EdgeWeights[cause] : 0);
                }
            }
        }

        for (int row = 0; row < RowCount; row++)
        {
            foreach (SparseEntry entry in Rows[row])
            {
                EdgeWeights[ColumnCount + row] += Basis[entry.Index] == Status.Basic ? EdgeWeights[entry.Index] : 0;
            }
        }
    }
}
