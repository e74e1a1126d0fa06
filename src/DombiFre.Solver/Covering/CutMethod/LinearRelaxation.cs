using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Simplex;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Bounds a subproblem by its linear relaxation. Whatever duals the simplex method proposes, the bound is their Lagrangian value
/// less an allowance for rounding, as in Neumaier and Shcherbina's safe bounds.
/// </summary>
internal sealed class LinearRelaxation
{
    // Taken off the bound for each unit that was rounded once, and for each unit of what is paid, which is a plain sum.
    private const double ProductAllowance = 1e-15;
    private const double PaidAllowance = 1e-13;

    // The most that a cost is raised to break ties, as a share of the cost step.
    private const double Perturbation = 1e-6;

    private readonly double[] costs;
    private readonly Incumbent incumbent;
    private readonly Effort effort;
    private readonly SimplexState state = new();
    private readonly LinearProgram<SparseEntry> program = new();
    private readonly SparseSimplex<SparseEntry> simplex;
    private Subproblem node = null!;

    // The simplex method's costs by column, in units of the cutoff, and the sum of what was added to them.
    private double[] scaledCosts = [];
    private double unit;
    private double added;
    private CompensatedSum[] exactReducedCosts = [];

    public LinearRelaxation(double[] costs, Incumbent incumbent, Effort effort)
    {
        (this.costs, this.incumbent, this.effort) = (costs, incumbent, effort);
        simplex = new(program, state, effort);
    }

    /// <summary>By column, its value in the last subproblem that was solved.</summary>
    public ReadOnlySpan<double> Values => new(state.Values, 0, node.ColumnCount);

    /// <summary>By row; infinite for a tight one.</summary>
    public ReadOnlySpan<double> Surpluses => new(state.Slacks, node.ColumnCount, node.RowCount);

    /// <summary>By column, if it is basic: the squared length of its row of the inverse.</summary>
    public ReadOnlySpan<double> EdgeWeights => new(state.Weights, 0, node.ColumnCount);

    /// <summary>Whether the last solve ran out of effort.</summary>
    public bool IsUnfinished { get; private set; }

    /// <summary>Gives a subproblem its bound, reduced costs and basis. False if the bound is above the cutoff.</summary>
    public bool Solve(Subproblem subproblem, long mostEffort, Deadline stop)
    {
        Load(subproblem);

        // The objective must pass the cutoff by enough for the safe bound to pass it too.
        double limit = ((incumbent.Cutoff - node.Paid) / unit) + added + 1e-9;
        IsUnfinished = simplex.Solve(scaledCosts.AsSpan(0, node.ColumnCount), limit, mostEffort, stop) == SimplexStop.Unfinished;
        node.ReducedCosts = new double[node.ColumnCount];
        node.DualBound = SafeBound(node.ReducedCosts);
        state.Store(node.Basis, node.EdgeWeights);
        return node.DualBound <= incumbent.Cutoff;
    }

    private void Load(Subproblem subproblem)
    {
        (node, unit, added) = (subproblem, Math.Max(incumbent.Cutoff, double.Epsilon), 0);
        double perturbation = Perturbation * Math.Min(incumbent.Step / unit, 1);
        simplex.Tolerance = Math.Max(1e-13, 1e-3 * perturbation);
        Buffers.Reserve(ref scaledCosts, node.ColumnCount);
        (program.Rows, program.Columns) = (node.Rows, node.Columns);
        (program.RowCount, program.ColumnCount) = (node.RowCount, node.ColumnCount);
        Span<double> lower = Buffers.Reserve(ref program.Lower, node.ColumnCount);
        Span<double> upper = Buffers.Reserve(ref program.Upper, node.ColumnCount);
        Span<double> demands = Buffers.Reserve(ref program.Demands, node.RowCount);
        for (int row = 0; row < demands.Length; row++)
        {
            demands[row] = node.RowStates[row].Demand;
        }

        for (int column = 0; column < node.ColumnCount; column++)
        {
            // Fibonacci hashing gives each variable the same share of the perturbation in every node.
            double raise = perturbation * (((uint)node.Origins[column] + 1) * 2654435769u) / uint.MaxValue;
            scaledCosts[column] = Math.Min(costs[node.Origins[column]] / unit, 2) + raise;
            added += raise;

            // The bounds come from the domain's number, since a branch here would often be mispredicted.
            int domain = (int)node.Domains[column];
            (lower[column], upper[column]) = (domain & 1, (domain + 1) >> 1);
        }

        state.Load(program, node.Basis, node.EdgeWeights);
    }

    /// <summary>
    /// For any duals y ≥ 0, a solution costs at least y·b plus the least that each column's reduced cost can add.
    /// </summary>
    private double SafeBound(Span<double> reducedCosts)
    {
        Span<CompensatedSum> reduced = Buffers.Reserve(ref exactReducedCosts, node.ColumnCount);
        for (int column = 0; column < reduced.Length; column++)
        {
            reduced[column] = new CompensatedSum(costs[node.Origins[column]]);
        }

        // The sums keep their errors, and a product with 1 or -1 has none, so only the other products need an allowance.
        var bound = new CompensatedSum(node.Paid);
        double rounded = 0;
        for (int row = 0; row < node.RowCount; row++)
        {
            if (state.ReducedCosts[node.ColumnCount + row] * unit is > 0 and double dual)
            {
                foreach (SparseEntry entry in node.Rows[row])
                {
                    reduced[entry.Index] += -dual * entry.Coefficient;
                }

                var (demand, _, _, largest, _) = node.RowStates[row];
                bound += dual * demand;
                rounded += dual * (Math.Abs(demand) + (largest > 1 ? largest * node.Rows[row].Length : 0));
            }
        }

        for (int column = 0; column < reduced.Length; column++)
        {
            double value = reducedCosts[column] = reduced[column].Value;
            if (node.Domains[column] == Domain.One || (value < 0 && node.Domains[column] == Domain.Free))
            {
                (bound, rounded) = (bound + value, rounded + Math.Abs(value));
            }
        }

        effort.Add((3L * node.Rows.EntryCount) + (10L * node.Basis.Length));
        if (double.IsFinite(bound.Value + rounded))
        {
            return bound.Value - (ProductAllowance * rounded) - (PaidAllowance * node.Paid);
        }

        reducedCosts.Clear();
        return 0;
    }
}
