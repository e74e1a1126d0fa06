using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// Descends to a local minimum that meets the rows, by Hestenes and Powell's augmented Lagrangian: it minimises
/// w f + Σ max(0, λ + ρ g)² for each row g &lt;= 0, and updates each λ. The numbers λ, ρ and w are fixed variables of that tape.
/// </summary>
internal sealed class ConstrainedDescent
{
    private const int MostRounds = 14;

    private readonly BoxProblem problem;
    private readonly LocalDescent descent;
    private readonly Enclosure[] rows;
    private readonly int count;
    private readonly double[] point;
    private readonly double objectiveSize;

    public ConstrainedDescent(BoxProblem problem)
    {
        (this.problem, count, rows) =
            (problem, problem.Tape.Variables.Length, [.. problem.RowTapes.Select(tape => new Enclosure(tape))]);
        int first = problem.Tape.Variables.DefaultIfEmpty().Max() + 1;
        Expr rho = Expr.Variable(first + rows.Length), weight = Expr.Variable(first + rows.Length + 1);
        Expr penalties = Expr.Sum(problem.Rows.Select((row, i) =>
            Expr.Pow(Expr.Max(0, Expr.Variable(first + i) + (rho * (1 / row.Size * (row.Function - row.Limit)))), 2)));
        var tape = new Tape(
            (weight * problem.Tape.Nodes[^1]) + penalties,
            [.. problem.Tape.Variables, .. Enumerable.Range(first, rows.Length + 2)]);
        (descent, point) = (new LocalDescent(tape), new double[tape.Variables.Length]);
        objectiveSize = new Enclosure(problem.Tape).Evaluate(problem.Root).Width is > 0 and < 1e100 and var width ? width : 1;
    }

    /// <summary>Moves a point within a box. It may end where a row does not hold.</summary>
    public void Descend(double[] x, Interval[] within, Deadline stop)
    {
        Interval[] box = [.. within[..count], .. new Interval[rows.Length + 2]];
        Array.Clear(point);
        x.AsSpan(0, count).CopyTo(point);
        PinJumps(box);
        void Minimize(double rho, double weight, int steps)
        {
            (point[^2], point[^1]) = (rho, weight);
            for (int index = count; index < point.Length; index++)
            {
                box[index] = point[index];
            }

            descent.Descend(point, box, steps, stop);
        }

        double rho = 100, last = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && last > 1e-8 && rho < 1e9; round++)
        {
            Minimize(rho, 2 * rho / objectiveSize, 15);
            double error = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                double excess = Excess(i), multiplier = point[count + i];
                (error, point[count + i]) =
                    (Math.Max(error, Math.Abs(Math.Max(excess, -multiplier / rho))), Math.Max(0, multiplier + (rho * excess)));
            }

            (rho, last) = (error > 0.25 * last ? 20 * rho : rho, error);
        }

        // The objective's rounding hides the last digits of the rows, so they are met alone.
        Array.Clear(point, count, rows.Length);
        Minimize(1, 0, 60);
        point.AsSpan(0, count).CopyTo(x);
    }

    private double Excess(int row) =>
        (rows[row].Tape.Evaluate(point, new double[rows[row].Tape.Length]) - problem.Rows[row].Limit) / problem.Rows[row].Size;

    /// <summary>
    /// Fixes each variable in which a row is vertical, as nnz(x) is at 0, since no slope shows what a move costs.
    /// </summary>
    private void PinJumps(Interval[] box)
    {
        Interval[] free = box[..count];
        foreach (Enclosure row in rows)
        {
            ReadOnlySpan<Interval> gradient = row.EvaluateNear(point, free).IsEmpty ? [] : row.Differentiate();
            for (int variable = 0; variable < gradient.Length; variable++)
            {
                box[variable] = gradient[variable].IsFinite ? box[variable] : point[variable];
            }
        }
    }
}
