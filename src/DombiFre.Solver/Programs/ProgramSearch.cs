using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Programs;

/// <summary>
/// Branch and bound on a mixed program: best bound first, with a plunge from each node that it takes. A point counts only once
/// the caller has put it into the functions that the program was made from.
/// </summary>
internal sealed class ProgramSearch
{
    // A plunge goes on while it is within this share of the way from the least bound to the cutoff.
    private const double PlungeShare = 0.5;

    // A value that is this near a kink or a level is put on it.
    private const double Rounding = 1e-11;

    private readonly MixedProgram program;
    private readonly Func<double[], double> valueOf;
    private readonly SearchControl control;
    private readonly double[] costs;
    private readonly double unit;
    private readonly double cheapest;
    private readonly double dearest;
    private readonly bool[] isBinary;
    private readonly ProgramRelaxation relaxation;
    private readonly ProgramBranching branching;
    private readonly PriorityQueue<ProgramNode, (double Bound, long Age)> byBound = new();
    private readonly Stack<ProgramNode> byDepth = [];
    private (double[]? Point, double Value) best = (null, double.PositiveInfinity);
    private double cutoff;

    // The least bound of the nodes that could be neither closed nor split.
    private double unresolved = double.PositiveInfinity;
    private long nodes;
    private long bytes;

    /// <param name="program">The program.</param>
    /// <param name="valueOf">The objective at a point of the system, or NaN if that is not a solution.</param>
    /// <param name="control">The progress and the deadline.</param>
    public ProgramSearch(MixedProgram program, Func<double[], double> valueOf, SearchControl control)
    {
        (this.program, this.valueOf, this.control, costs) = (program, valueOf, control, new double[program.Columns.Count]);
        double largest = program.Objective.Terms.ToArray().Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty(1).Max();
        unit = Math.ScaleB(1, Math.ILogB(largest));
        foreach ((int column, double cost) in program.Objective.Terms.Span)
        {
            costs[column] = cost / unit;
        }

        // Until there is a solution, only a node that has none is above the cutoff.
        Interval range = costs.Zip(program.Columns, (cost, column) => cost * new Interval(column.Low, column.High))
            .Aggregate(Interval.Zero, (sum, each) => sum + each);
        (cheapest, cutoff, dearest) = (range.Low, range.High + 1, range.High + 1);
        isBinary = [.. program.Columns.Select(column => column.IsBinary)];
        (relaxation, branching) = (new ProgramRelaxation(costs), new ProgramBranching(program, costs));
    }

    private double OpenBound => byDepth.Aggregate(
        byBound.TryPeek(out ProgramNode? least, out _) ? least.Bound : double.PositiveInfinity,
        (most, node) => Math.Min(most, node.Bound));

    private double ClosedBound => best.Point is null ? unresolved : Math.Min(unresolved, Math.Max(cutoff, cheapest));

    private double Bound => Math.Min(OpenBound, ClosedBound) is var bound && bound > dearest
        ? double.PositiveInfinity
        : program.Objective.Constant + (unit * bound);

    /// <param name="start">A point that may be a solution.</param>
    public SearchResult<double> Run(double[] start)
    {
        Offer(start);
        Add(ProgramNode.Root(program) with { Bound = cheapest }, isNext: true);
        while (!control.Stop.HasPassed && (byDepth.TryPop(out ProgramNode? node) || byBound.TryDequeue(out node, out _)))
        {
            bytes -= node.Bytes;
            if (node.Bound <= cutoff)
            {
                Visit(node);
            }

            if (nodes % 2048 == 2047 && best.Point is not null)
            {
                control.Progress?.Invoke(new SolveProgress(best.Value, Bound, nodes));
            }
        }

        SearchStatus status = OpenBound <= cutoff ? SearchStatus.Stopped
            : best.Point is null && unresolved <= cutoff ? SearchStatus.Unproved
            : SearchStatus.Proved;
        return new(status, best.Point, Math.Min(Bound, best.Value), nodes);
    }

    private void Visit(ProgramNode node)
    {
        nodes++;
        double own = relaxation.Solve(node, cutoff, control.Stop), bound = Math.Max(node.Bound, own);
        branching.Record(node, Math.Min(bound, cutoff) - node.Bound);
        if (bound > cutoff || control.Stop.HasPassed)
        {
            Add(node with { Bound = bound }, isNext: true);
            return;
        }

        ReadOnlySpan<double> values = relaxation.Values, reducedCosts = relaxation.ReducedCosts;
        int[] origins = node.Matrix.Origins;
        bool isWhole = true;
        for (int column = 0; column < values.Length; column++)
        {
            isWhole &= !isBinary[origins[column]] || values[column] is < 1e-6 or > 1 - 1e-6;
        }

        double value = isWhole ? Offer(PointOf(node, values, Rounding)) : double.NaN;
        value = isWhole && double.IsNaN(value) ? Offer(PointOf(node, values, rounding: 0)) : value;
        if (bound > cutoff)
        {
            return;
        }

        // A level that would cost too much is closed. One that must be taken is left to the branching, which closes the rest.
        for (int column = 0; column < values.Length; column++)
        {
            if (isBinary[origins[column]] && Math.Abs(reducedCosts[column]) > cutoff - own
                && values[column] == (reducedCosts[column] > 0 ? 0 : 1)
                && (reducedCosts[column] > 0 || node.Matrix.LadderRows[column] < 0))
            {
                node.Lower[column] = node.Upper[column] = values[column];
            }
        }

        // Splitting cannot help where the bound falls short of the node's own solution only by rounding.
        bool isAsGoodAsClosed = Scaled(value) - bound <= 1e-8 * (1 + Math.Abs(bound));
        if (isAsGoodAsClosed
            || branching.Split(node with { Bound = bound }, values, relaxation.Incomes) is not var (first, second))
        {
            unresolved = Math.Min(unresolved, bound);
            return;
        }

        double least = byBound.TryPeek(out ProgramNode? waiting, out _) ? Math.Min(waiting.Bound, bound) : bound;
        Add(second, isNext: false);
        Add(first, isNext: bound - least <= PlungeShare * (cutoff - least));
    }

    /// <summary>Beyond the memory allowed, the search goes depth first.</summary>
    private void Add(ProgramNode node, bool isNext)
    {
        bytes += node.Bytes;
        if (isNext || bytes > control.Limits.WorkerBytes)
        {
            byDepth.Push(node);
        }
        else
        {
            byBound.Enqueue(node, (node.Bound, -nodes));
        }
    }

    private double Scaled(double value) => (value - program.Objective.Constant) / unit;

    private double Offer(double[] x)
    {
        double value = valueOf(x);
        if (value < best.Value)
        {
            best = (x, value);
            double gap = Math.Max(control.Gap * Math.Min(Math.Abs(value) / unit, Math.Abs(Scaled(value))), 1e-11);
            cutoff = Scaled(value) - gap;
        }

        return value;
    }

    /// <summary>The point of the system that some values of the columns stand for.</summary>
    private double[] PointOf(ProgramNode node, ReadOnlySpan<double> values, double rounding)
    {
        double[] all = [.. node.Matrix.Fixed], x = [.. program.X.Select(sum => sum.Constant)];
        for (int column = 0; column < values.Length; column++)
        {
            all[node.Matrix.Origins[column]] = Math.Clamp(values[column], node.Lower[column], node.Upper[column]);
        }

        ProgramColumn[] columns = [.. program.Columns];
        for (int column = 0; column < columns.Length; column++)
        {
            if (columns[column] is { Kind: ColumnKind.Piece, Variable: int variable })
            {
                x[variable] += all[column];
            }
        }

        foreach (ProgramColumn piece in columns.Where(column => column.Kind == ColumnKind.Piece))
        {
            ref double value = ref x[piece.Variable!.Value];
            value = Math.Abs(value - piece.Level) <= rounding ? piece.Level
                : Math.Abs(value - (piece.Level + piece.High)) <= rounding ? piece.End
                : value;
        }

        for (int column = 0; column < columns.Length; column++)
        {
            if (all[column] > 0.5
                && columns[column] is { Kind: ColumnKind.AtLeast or ColumnKind.AtMost, Variable: int variable } level)
            {
                x[variable] =
                    level.Kind == ColumnKind.AtLeast ? Math.Max(x[variable], level.Level) : Math.Min(x[variable], level.Level);
            }
        }

        return x;
    }
}
