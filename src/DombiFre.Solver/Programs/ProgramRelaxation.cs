using DombiFre.Solver.Simplex;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Programs;

/// <summary>
/// Bounds a node by its linear relaxation. Whatever duals the simplex method proposes, the bound is their Lagrangian value less
/// an allowance for rounding, as in Neumaier and Shcherbina's safe bounds.
/// </summary>
internal sealed class ProgramRelaxation
{
    // The most that a cost is raised to break ties.
    private const double Perturbation = 1e-12;

    // A bound holds for points that miss a row by this much too, such as one that spends its budget to the last digit.
    private const double Rounding = 1e-13;

    private const long MostEffort = 20_000_000_000;

    private readonly double[] costs;
    private readonly LinearProgram<Element> program = new();
    private readonly SimplexState state = new();
    private readonly SparseSimplex<Element> simplex;
    private double[] perturbed = [];
    private double[] reducedCosts = [];
    private double[] incomes = [];

    /// <param name="costs">Of the whole program's columns, and at most about 1 in size.</param>
    public ProgramRelaxation(double[] costs) =>
        (this.costs, simplex) = (costs, new(program, state, new Effort()) { Tolerance = 1e-14 });

    /// <summary>Each column's value in the node that was solved last.</summary>
    public ReadOnlySpan<double> Values => state.Values.AsSpan(0, program.ColumnCount);

    /// <summary>By column: moving it from its cheaper bound costs that much more than the node's bound.</summary>
    public ReadOnlySpan<double> ReducedCosts => reducedCosts.AsSpan(0, program.ColumnCount);

    /// <summary>By column: what the rows that it helps are worth, at the duals.</summary>
    public ReadOnlySpan<double> Incomes => incomes.AsSpan(0, program.ColumnCount);

    /// <summary>Gives the node's bound, and leaves its basis in it. It stops early once the bound is above the cutoff.</summary>
    public double Solve(ProgramNode node, double cutoff, Deadline stop)
    {
        (program.Rows, program.Columns, program.Demands) = (node.Matrix.Rows, node.Matrix.Columns, node.Demands);
        (program.Lower, program.Upper, program.RowCount, program.ColumnCount) =
            (node.Lower, node.Upper, node.Demands.Length, node.Lower.Length);
        Span<double> own = Buffers.Reserve(ref perturbed, node.Lower.Length);
        for (int column = 0; column < own.Length; column++)
        {
            // Fibonacci hashing gives each column the same share of the perturbation in every node.
            int origin = node.Matrix.Origins[column];
            own[column] = costs[origin] + (Perturbation / uint.MaxValue * (((uint)origin + 1) * 2654435769u));
        }

        // Large duals have a large allowance, which may take the bound back under the cutoff. Then it aims well past, and does
        // not chase what may be only rounding.
        double bound = double.NegativeInfinity;
        foreach ((double margin, double feasibility) in (ReadOnlySpan<(double, double)>)[(1e-9, 1e-12), (1, 1e-9)])
        {
            simplex.Feasibility = feasibility;
            state.Load(program, node.Basis, node.EdgeWeights);
            SimplexStop end = simplex.Solve(own, cutoff - node.Paid + (margin * (1 + Math.Abs(cutoff))), MostEffort, stop);
            state.Store(node.Basis, node.EdgeWeights);
            if ((bound = SafeBound(node)) > cutoff || end != SimplexStop.CutOff)
            {
                break;
            }
        }

        return bound;
    }

    /// <summary>
    /// For any duals y ≥ 0, a solution costs at least y·b plus the least that each column's reduced cost can add.
    /// </summary>
    private double SafeBound(ProgramNode node)
    {
        int count = node.Lower.Length, tight = 0;
        Span<double> income = Buffers.Cleared(ref incomes, count), charge = Buffers.Cleared(ref reducedCosts, count);
        var bound = new CompensatedSum(node.Paid - (1e-15 * Math.Abs(node.Paid)));
        for (int row = 0; row < node.Demands.Length; row++)
        {
            if (state.ReducedCosts[count + row] is > 0 and double dual)
            {
                foreach ((int column, double value) in node.Matrix.Rows[row])
                {
                    (value > 0 ? income : charge)[column] += dual * value;
                }

                double demand = node.Demands[row] - (Rounding * (1 + Math.Abs(node.Demands[row])));
                (bound, tight) = (bound + (dual * demand), tight + 1);
            }
        }

        for (int column = 0; column < count; column++)
        {
            double cost = costs[node.Matrix.Origins[column]], reduced = cost - charge[column] - income[column];
            double error = (tight + 4) * 2.3e-16 * (Math.Abs(cost) - charge[column] + income[column]);
            double end = reduced > 0 ? node.Lower[column] : node.Upper[column];

            // A reduced cost that is within its error of 0 may belong at either end.
            bound += (reduced * end) - (error * (Math.Abs(end)
                + (Math.Abs(reduced) < error ? 2 * (node.Upper[column] - node.Lower[column]) : 0)));
            charge[column] = Math.Sign(reduced) * Math.Max(0, Math.Abs(reduced) - error);
        }

        return double.IsFinite(bound.Value) ? bound.Value : double.NegativeInfinity;
    }
}
