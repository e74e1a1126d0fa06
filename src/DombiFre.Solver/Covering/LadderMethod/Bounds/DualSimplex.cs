using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.LadderMethod.Bounds;

/// <summary>Why the simplex method stopped.</summary>
internal enum SimplexEnd
{
    Optimal,

    /// <summary>The duals passed the cutoff part-way through a pivot, so only they can be used, and not the basis.</summary>
    CutOff,

    /// <summary>It ran out of pivots or was cancelled.</summary>
    Unfinished,

    /// <summary>The kernel has outgrown a dense inverse.</summary>
    TooLarge,

    /// <summary>Rounding has spoilt the inverse.</summary>
    Inaccurate,
}

/// <summary>A level or a row's surplus. Its index is a place if it is in the kernel, and otherwise its own number.</summary>
internal readonly record struct Variable(bool IsLevel, int Index);

/// <summary>One exchange of a basic variable for another.</summary>
/// <param name="Leaving">The variable that is out of its range.</param>
/// <param name="Entering">The variable that rises to bring it back.</param>
/// <param name="Rate">How fast it does so.</param>
/// <param name="PrimalStep">How far it has to rise.</param>
/// <param name="DualStep">How far the duals move, which is the leaving variable's new reduced cost.</param>
/// <param name="Weight">The squared length of the leaving variable's row of the inverse.</param>
internal readonly record struct Pivot(
    Variable Leaving, Variable Entering, double Rate, double PrimalStep, double DualStep, double Weight);

/// <summary>
/// The dual simplex method with Forrest and Goldfarb's steepest-edge pricing, on the relaxation that has a variable for each
/// level. It only proposes duals: <see cref="Lagrangian"/> works out what they prove, so no rounding here can make an answer
/// wrong.
/// </summary>
internal sealed class DualSimplex(Inverse inverse, Effort effort)
{
    // How far a reduced cost may go below zero for the sake of a larger pivot, as a share of the cutoff.
    private const double Slack = 1e-13;

    // The objective must pass the cutoff by enough for the Lagrangian bound to pass it too.
    private const double Margin = 1e-10;
    private const double MostError = 1e-7;

    // A pivot touches only the lines in its support, so a sparse kernel may grow this many times as large as a dense one.
    private const int SparseAllowance = 4;

    private readonly PrimalSide primal = new(inverse, effort);
    private readonly DualSide dual = new(inverse, effort);

    /// <summary>Pivots from the node's basis until it is optimal or its duals pass the cutoff.</summary>
    public SimplexEnd Solve(Node node, double cutoff, int largestKernel, int pivots, Deadline stop)
    {
        Basis basis = node.Basis;
        inverse.Load(basis.Start, basis.Size, node.Ladders.RowCount);
        dual.Begin(node);
        double shortfall = (cutoff * (1 + Margin)) - node.Paid - primal.Begin(node);
        for (; pivots > 0 && !stop.HasPassed; pivots--)
        {
            if (primal.ChooseLeaving() is not var (leaving, value))
            {
                return SimplexEnd.Optimal;
            }

            basis.MakeRoom();
            inverse.MakeRoom(basis.Size);
            double sign = value < 0 ? 1 : -1, distance = Math.Abs(value);
            double weight = dual.FindLeavingRow(leaving, sign);
            if (basis.Size >= SparseAllowance * largestKernel || dual.Support.Length * basis.Size > largestKernel * largestKernel)
            {
                return SimplexEnd.TooLarge;
            }

            if (dual.FindRates(leaving, sign) > MostError)
            {
                return SimplexEnd.Inaccurate;
            }

            var (entering, rate, step) = dual.ChooseEntering(Slack * cutoff);
            if (step * distance > shortfall)
            {
                // The step is infinite when no cover is left, and any long one proves that.
                dual.MoveDuals(leaving, Math.Min(step, (Math.Max(shortfall, 0) + cutoff) / distance));
                basis.Size += leaving.IsLevel ? 0 : 1;
                return SimplexEnd.CutOff;
            }

            shortfall -= step * distance;
            dual.MoveDuals(leaving, step);
            Exchange(node, new Pivot(leaving, entering, rate, distance / rate, step, weight));
        }

        return SimplexEnd.Unfinished;
    }

    /// <summary>Updates the kernel, which grows if a level enters for a row and shrinks if a row enters for a level.</summary>
    private void Exchange(Node node, in Pivot pivot)
    {
        var (basis, leaving, entering) = (node.Basis, pivot.Leaving, pivot.Entering);
        Span<double> leavingRow = dual.LeavingRow;
        ReadOnlySpan<double> shares = primal.Move(pivot, leavingRow, dual.Support);
        int lines = basis.Size;
        if (leaving.IsLevel)
        {
            int level = basis.Levels[leaving.Index];
            basis.ReducedCosts[level] = node.IsClosed[level] ? double.PositiveInfinity : pivot.DualStep;
        }
        else
        {
            shares.CopyTo(inverse.Line(lines, basis.Size));
            leavingRow[lines] = -1;
            primal.Tighten(leaving.Index, lines++);
        }

        double weight = pivot.Weight / (pivot.Rate * pivot.Rate);
        if (entering.IsLevel)
        {
            int place = leaving.IsLevel ? leaving.Index : basis.Size++;
            (basis.Levels[place], basis.Primals[place], basis.LevelWeights[place]) = (entering.Index, pivot.PrimalStep, weight);
            basis.ReducedCosts[entering.Index] = 0;
            inverse.SetLevel(place, leavingRow[..lines], -1 / pivot.Rate);
            return;
        }

        if (leaving.IsLevel)
        {
            RemoveLevel(basis, leaving.Index);
        }

        int row = basis.TightRows[entering.Index];
        MoveRow(basis, lines - 1, entering.Index);
        primal.Loosen(row, pivot.PrimalStep, weight);
    }

    /// <summary>Puts the last basic level in another's place, which leaves one line too many.</summary>
    private void RemoveLevel(Basis basis, int place)
    {
        int last = --basis.Size;
        (basis.Levels[place], basis.Primals[place]) = (basis.Levels[last], basis.Primals[last]);
        basis.LevelWeights[place] = basis.LevelWeights[last];
        inverse.MoveLevel(last, place, last + 1);
    }

    private void MoveRow(Basis basis, int from, int to)
    {
        (basis.TightRows[to], basis.Duals[to]) = (basis.TightRows[from], basis.Duals[from]);
        inverse.Line(from, basis.Size).CopyTo(inverse.Line(to, basis.Size));
        primal.Tighten(basis.TightRows[to], to);
    }
}
