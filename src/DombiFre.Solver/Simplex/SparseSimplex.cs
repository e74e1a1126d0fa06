using System.Runtime.Intrinsics;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Simplex;

/// <summary>Why the simplex method stopped.</summary>
internal enum SimplexStop
{
    Optimal,

    /// <summary>The objective passed the limit part-way through a pivot, so only the duals can be used.</summary>
    CutOff,

    /// <summary>It ran out of effort or was cancelled.</summary>
    Unfinished,

    /// <summary>The basis needs factorising again.</summary>
    Stale,
}

/// <summary>
/// The bounded dual simplex method on sparse factors, with Forrest and Goldfarb's steepest-edge pricing. It only proposes duals:
/// its caller works out what they prove, so no rounding here can make an answer wrong.
/// </summary>
internal sealed class SparseSimplex<TEntry>(LinearProgram<TEntry> program, SimplexState state, Effort effort)
    where TEntry : unmanaged, IEntry<TEntry>
{
    private const double LeastPivot = 1e-7;
    private const double MostError = 1e-6;

    private readonly FactoredBasis<TEntry> basis = new(program, effort);

    // By column, how fast its reduced cost shrinks as the duals move.
    private double[] rates = [];

    // By row: its entry in the entering column of the tableau, and its edge's product with the leaving one. Zero between pivots.
    private Vector128<double>[] rowChanges = [];
    private Element[] shortfalls = [];

    /// <summary>How far a reduced cost may pass zero for the sake of a larger pivot.</summary>
    public double Tolerance { get; set; }

    /// <summary>How far a variable may be outside its bounds.</summary>
    public double Feasibility { get; set; } = 1e-7;

    /// <summary>Pivots from the state's basis until it is optimal or the objective passes the limit.</summary>
    public SimplexStop Solve(ReadOnlySpan<double> costs, double limit, long mostEffort, Deadline stop)
    {
        long lastEffort = effort.Spent + mostEffort;
        SimplexStop end = SimplexStop.Stale;
        for (bool hasDuals = false; end == SimplexStop.Stale; hasDuals = true)
        {
            if (!basis.Factorise(state.Basis.AsSpan(0, program.VariableCount), stop))
            {
                if (hasDuals && stop.HasPassed)
                {
                    return SimplexStop.Unfinished;
                }

                FactoriseSlackBasis();
            }

            Start(costs);
            end = Run(limit, lastEffort, stop);
        }

        return end;
    }

    /// <summary>Starts again with no tight row, for when rounding has made the basis singular.</summary>
    private void FactoriseSlackBasis()
    {
        Array.Fill(state.Basis, Status.AtLower, 0, program.ColumnCount);
        Array.Fill(state.Basis, Status.Basic, program.ColumnCount, program.RowCount);
        Array.Fill(state.Weights, 1);
        basis.Factorise(state.Basis.AsSpan(0, program.VariableCount), Deadline.None);
    }

    /// <summary>Works out the duals and the values of a basis that has been factorised.</summary>
    private void Start(ReadOnlySpan<double> costs)
    {
        int columns = program.ColumnCount, count = 0;
        Span<double> reduced = Buffers.Reserve(ref rates, columns), surpluses = state.Slacks.AsSpan(columns, program.RowCount);
        Buffers.Cleared(ref rowChanges, program.RowCount);
        costs.CopyTo(reduced);
        state.ReducedCosts.AsSpan(0, program.VariableCount).Clear();
        foreach (var (row, dual) in basis.Duals(costs))
        {
            state.ReducedCosts[columns + row] = state.Basis[columns + row] == Status.Basic ? 0 : dual;
            EntryLoops.AddScaled(reduced, program.Rows[row], -dual);
        }

        for (int row = 0; row < surpluses.Length; row++)
        {
            surpluses[row] = -program.Demands[row];
        }

        state.Objective = 0;
        for (int column = 0; column < columns; column++)
        {
            if (state.Basis[column] == Status.Basic)
            {
                state.Directions[column] = 0;
                state.SetBasic(column, 0);
                continue;
            }

            bool isTied = Math.Abs(reduced[column]) <= 100 * Tolerance;
            bool atUpper = isTied ? state.Basis[column] == Status.AtUpper : reduced[column] < 0;
            state.SetNonbasic(column, atUpper, atUpper ? -reduced[column] : reduced[column]);
            if (state.Values[column] is not 0 and double value)
            {
                state.Objective += costs[column] * value;
                EntryLoops.AddScaled(surpluses, program.Columns[column], value);
            }
        }

        Buffers.Reserve(ref shortfalls, surpluses.Length);
        for (int row = 0; row < surpluses.Length; row++)
        {
            if (state.Basis[columns + row] != Status.Basic)
            {
                (shortfalls[count++], surpluses[row]) = (new Element(row, -surpluses[row]), double.PositiveInfinity);
            }
        }

        foreach (var (column, pair) in basis.Solve(-1, shortfalls.AsSpan(0, count)))
        {
            state.SetBasic(column, pair[1]);
            state.Objective += costs[column] * pair[1];
            EntryLoops.AddScaled(surpluses, program.Columns[column], pair[1]);
        }

        effort.Add((4L * program.Rows.EntryCount) + (20L * program.VariableCount));
    }

    private SimplexStop Run(double limit, long lastEffort, Deadline stop)
    {
        while (ChooseLeaving() is >= 0 and int leaving)
        {
            if (effort.Spent >= lastEffort || stop.HasPassed)
            {
                return SimplexStop.Unfinished;
            }

            if (basis.IsStale)
            {
                return SimplexStop.Stale;
            }

            bool isTooHigh = leaving < program.ColumnCount && state.Values[leaving] > program.Upper[leaving];
            double distance = -state.Slacks[leaving], sign = isTooHigh ? -1 : 1;
            ReadOnlySpan<Element> inverseRow = basis.InverseRow(leaving);
            var (entering, rate) = RatioTest(inverseRow, sign);
            double step = entering < 0 ? double.PositiveInfinity : Math.Max(state.ReducedCosts[entering], 0) / rate;
            if (state.Objective + (step * distance) > limit)
            {
                // The step is infinite when no solution is left, and any long one proves that.
                MoveDuals(leaving, inverseRow, sign, Math.Min(step, (Math.Abs(limit - state.Objective) + 1) / distance));
                return SimplexStop.CutOff;
            }

            MoveDuals(leaving, inverseRow, sign, step);
            if (!Exchange(leaving, entering, inverseRow, sign, rate))
            {
                return SimplexStop.Stale;
            }
        }

        return SimplexStop.Optimal;
    }

    private int ChooseLeaving()
    {
        double best = 0;
        return VectorLoops.MostInfeasible(state.Slacks.AsSpan(0, program.VariableCount), state.Weights, -Feasibility, ref best);
    }

    /// <summary>The variable whose reduced cost runs out first, or -1, and how fast it does.</summary>
    private (int Entering, double Rate) RatioTest(ReadOnlySpan<Element> inverseRow, double sign)
    {
        int columns = program.ColumnCount, work = 0;
        Span<double> byColumn = rates.AsSpan(0, columns);
        byColumn.Clear();
        var (matrix, reducedCosts, statuses, tolerance) = (program.Rows, state.ReducedCosts, state.Basis, Tolerance);
        (int Variable, double Rate) entering = (-1, 0);
        double best = 0;
        foreach (var (row, value) in inverseRow)
        {
            double rate = sign * value, reducedCost = double.MaxNative(reducedCosts[columns + row], 0) + tolerance;
            work += EntryLoops.AddScaled(byColumn, matrix[row], -rate);
            if (rate > best * reducedCost && rate > LeastPivot && statuses[columns + row] != Status.Basic)
            {
                (entering, best) = ((columns + row, rate), rate / reducedCost);
            }
        }

        VectorLoops.Multiply(byColumn, state.Directions);
        effort.Add((3L * work) + (25L * inverseRow.Length) + (4L * columns));
        return VectorLoops.RatioTest(byColumn, reducedCosts, tolerance, LeastPivot, ref best) is >= 0 and int column
            ? (column, byColumn[column])
            : entering;
    }

    private void MoveDuals(int leaving, ReadOnlySpan<Element> inverseRow, double sign, double step)
    {
        Span<double> duals = state.ReducedCosts.AsSpan(program.ColumnCount);
        VectorLoops.AddScaled(state.ReducedCosts.AsSpan(0, program.ColumnCount), -step, rates);
        foreach (var (row, value) in inverseRow)
        {
            duals[row] -= step * sign * value;
        }

        state.ReducedCosts[leaving] = step;
        state.Objective -= step * state.Slacks[leaving];
    }

    /// <summary>
    /// Moves the values, the edge lengths and the factors. False if the two ways to the pivot element disagree.
    /// </summary>
    private bool Exchange(int leaving, int entering, ReadOnlySpan<Element> inverseRow, double sign, double rate)
    {
        int columns = program.ColumnCount, work = 0;
        double pivot = -sign * rate * (entering < columns ? state.Directions[entering] : 1), weight = 0, check = 0;
        foreach (Element element in inverseRow)
        {
            weight += element.Value * element.Value;
        }

        // Scaled so that the pairs hold each variable's change for a unit change of the leaving one.
        Vector128<double> scale = Vector128.Create(1 / pivot, 1);
        double move = -sign * state.Slacks[leaving];
        var (changes, matrix, weights) = (rowChanges, program.Columns, state.Weights);
        foreach (var (column, solved) in basis.Solve(entering, inverseRow))
        {
            Vector128<double> pair = solved * scale;
            var (own, shared) = (pair.ToScalar(), pair[1]);
            work += EntryLoops.AddScaled(changes, matrix[column], pair) + 15;
            state.SetBasic(column, state.Values[column] + (move * own));
            weights[column] = double.MaxNative(weights[column] + (own * ((own * weight) - (shared + shared))), 1e-4);
            check = column == leaving ? own : check;
        }

        EntryLoops.AddScaled(changes, entering < columns ? matrix[entering] : [], Vector128.CreateScalar(-1 / pivot));
        check = leaving < columns ? check : changes[leaving - columns].ToScalar();
        Span<double> surpluses = state.Slacks.AsSpan(columns);
        VectorLoops.MoveRows(changes.AsSpan(0, program.RowCount), move, weight, surpluses, weights.AsSpan(columns));
        effort.Add((3L * work) + (5L * program.RowCount) + 500);
        if (Math.Abs(check - 1) > MostError && basis.Updates > 0)
        {
            return false;
        }

        if (leaving < columns)
        {
            state.SetNonbasic(leaving, atUpper: sign < 0, state.ReducedCosts[leaving]);
        }
        else
        {
            (state.Basis[leaving], state.Slacks[leaving]) = (Status.AtLower, double.PositiveInfinity);
        }

        (state.Basis[entering], state.ReducedCosts[entering], weights[entering]) = (Status.Basic, 0, weight / (pivot * pivot));
        if (entering < columns)
        {
            state.Directions[entering] = 0;
            state.SetBasic(entering, state.Values[entering] - (move / pivot));
        }
        else
        {
            state.Slacks[entering] = -move / pivot;
        }

        basis.Update(leaving, entering, pivot);
        return true;
    }
}
