using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>What a dive found.</summary>
/// <param name="BestPoint">The best solution known to it.</param>
/// <param name="Open">The boxes that it left open, the deepest last.</param>
/// <param name="Unresolved">Those that it could neither rule out nor usefully split.</param>
/// <param name="IsUnbounded">Whether it proved that the function falls without limit.</param>
/// <param name="Nodes">The number of boxes that it visited.</param>
internal sealed record Dive(BestPoint BestPoint, BoxNode[] Open, BoxNode[] Unresolved, bool IsUnbounded, int Nodes);

/// <summary>
/// Searches below one box, depth first. A dive's result depends only on its arguments, whichever worker makes it.
/// </summary>
internal sealed class Worker
{
    // A box this deep is set aside if the arithmetic cannot rule out even its reference point.
    private const int DeepBox = 30;

    private readonly BoxProblem problem;
    private readonly Deadline stop;
    private readonly BoxBounder bounder;
    private readonly SplitChoice splitChoice;
    private readonly Interval[] parentBox;
    private readonly double[] values;
    private readonly List<(int, Interval)> changes = [];
    private readonly Stack<BoxNode> open = [];
    private readonly List<BoxNode> unresolved = [];
    private readonly Predicate<int> canSplit;
    private Poles? poles;
    private bool isUnbounded;

    public Worker(BoxProblem problem, Deadline stop)
    {
        (this.problem, this.stop) = (problem, stop);
        bounder = new BoxBounder(problem, stop);
        splitChoice = new SplitChoice(bounder.Enclosure, bounder.McCormickRelaxation);
        canSplit = variable => !bounder.Box[variable].IsPoint && !IsSliver(variable);
        (parentBox, values) = (new Interval[problem.Root.Length], new double[problem.Tape.Length]);
    }

    /// <summary>The local minimum that a solution leads down to.</summary>
    public BestPoint Descend(double[] solution)
    {
        bounder.BestPoint = BestPoint.None;
        bounder.Improve(solution);
        return bounder.BestPoint;
    }

    public Dive Explore(BoxNode start, BestPoint incumbent, int mostNodes)
    {
        bounder.BestPoint = incumbent;
        open.Clear();
        unresolved.Clear();
        isUnbounded = false;
        open.Push(start);
        int nodes = 0;
        while (nodes < mostNodes && !isUnbounded && !stop.HasPassed && open.TryPop(out BoxNode node))
        {
            if (node.Bound < bounder.BestPoint.Cutoff)
            {
                Visit(node, searchesLocally: nodes++ == 0);
            }
        }

        return new Dive(bounder.BestPoint, [.. open.Reverse()], [.. unresolved], isUnbounded, nodes);
    }

    private void Visit(BoxNode node, bool searchesLocally)
    {
        Interval[] box = bounder.Box;
        node.RestoreParent(problem.Root, parentBox);
        parentBox.CopyTo(box, 0);
        if (node.Variable >= 0)
        {
            box[node.Variable] = node.Range;
        }

        if (!bounder.Shrink(node.Bound))
        {
            return;
        }

        if (searchesLocally)
        {
            bounder.SearchFrom(bounder.Reference);
        }

        (int variable, Interval[] parts) = ChooseBranch(node.Depth, searchesLocally);
        if (bounder.Enclosure.HasPole && bounder.Bound < -Interval.Huge && (searchesLocally || parts is []))
        {
            isUnbounded = IsUnboundedHere();
        }

        if (parts is [])
        {
            unresolved.Add(node with { Bound = bounder.Bound });
            return;
        }

        changes.Clear();
        for (int other = 0; other < box.Length; other++)
        {
            if (box[other] != parentBox[other])
            {
                changes.Add((other, box[other]));
            }
        }

        var parent = new Narrowing(node.Parent, [.. changes]);
        for (int index = parts.Length - 1; index >= 0; index--)
        {
            open.Push(new BoxNode(parent, variable, parts[index], bounder.Bound, node.Depth + 1));
        }
    }

    /// <summary>
    /// Whether a range is too thin to split, and yet the function may be lower inside it than at its ends: between 0 and the
    /// least value that a search gives a variable, or between two doubles at a pole. Such a range stays whole, so its bound is
    /// true.
    /// </summary>
    private bool IsSliver(int variable, Interval range) =>
        range is { HasInside: false, IsPoint: false } && variable < problem.Tape.Variables.Length
        && ((bounder.Enclosure.HasPole && bounder.Enclosure.AffectsDomain[variable])
            || (range.Low == 0 && problem.IsSteepAtZero));

    private bool IsSliver(int variable) => IsSliver(variable, bounder.Box[variable]);

    private bool IsUnboundedHere()
    {
        // Off centre, and differently in each variable, so that the point is not on a pole such as x[1] = x[2].
        double[] point =
            [.. bounder.Box.Select((range, j) => range.Clamp(range.Low + (range.Width * (0.3 + (0.4 * (0.618 * j % 1))))))];
        bool FallsFrom(double[] x) =>
            problem.MeetsRows(x)
                && (poles ??= new Poles(problem.Tape)).FallsWithoutLimit(x, problem.SolutionsAround(x, stop), stop);
        return (bounder.Clauses.Repair(point, bounder.Box, bounder.Rates) && FallsFrom(point))
            || (bounder.BestPoint.Point is { } best && FallsFrom(best));
    }

    /// <summary>Whether the arithmetic is too coarse to rule out the reference point itself, so that no split can help.</summary>
    private bool IsBeyondPrecision()
    {
        Interval[] point = [.. bounder.Box.Select((range, variable) => IsSliver(variable) ? range : bounder.Reference[variable])];
        (_, double best, double cutoff) = bounder.BestPoint;
        return new Enclosure(problem.Tape).Evaluate(point) is var range && range.Low < cutoff
            && range.Width > (double.IsFinite(best) ? best - cutoff : 1e100) && problem.MeetsRows(bounder.Reference);
    }

    /// <summary>A variable and the parts of its range, the likeliest first. There are none if no split would help.</summary>
    private (int Variable, Interval[] Parts) ChooseBranch(int depth, bool isFirst)
    {
        double[] reference = bounder.Reference;
        double relaxed = bounder.RelaxAtReference(), value = problem.Tape.Evaluate(reference, values);
        bool hasGap = bounder.BestPoint.Point is not null && bounder.Bound > -Interval.Huge;
        int variable = splitChoice.Choose(bounder.Box, canSplit, values, relaxed - bounder.Bound, hasGap);

        // No split for the objective's sake can rule out a point that is better than the incumbent.
        bool isBetter = value < bounder.BestPoint.Cutoff;
        int forRow = isBetter || depth % 4 == 1 ? bounder.Rows.ChooseSplit(reference, bounder.Box, canSplit) : -1;
        bool needsClause = variable < 0 || isBetter;
        variable = forRow >= 0 ? forRow : variable;
        bool mayGiveUp = bounder.Bound > Interval.Huge
            || (isFirst && (depth >= DeepBox || Enumerable.Range(0, reference.Length).Any(IsSliver)) && IsBeyondPrecision());
        if ((needsClause || mayGiveUp || depth % 2 == 0) && bounder.Bound <= Interval.Huge
            && bounder.Clauses.Dearest(reference, bounder.Box, bounder.Rates) is { } literal && !IsSliver(literal.Variable))
        {
            Interval range = bounder.Box[literal.Variable], holding = OpenClauses.Holding(literal, range);
            Interval failing = literal.IsAtLeast
                ? new Interval(range.Low, literal.Level).WithoutHigh
                : new Interval(literal.Level, range.High).WithoutLow;
            Interval between = literal.IsAtLeast ? new(failing.High, literal.Level) : new(literal.Level, failing.Low);
            return (literal.Variable, IsSliver(literal.Variable, between) ? [holding, failing, between] : [holding, failing]);
        }

        if (variable < 0 || mayGiveUp)
        {
            return (-1, []);
        }

        (Interval low, Interval high) = Split(variable);
        Interval[] parts = reference[variable] - low.High <= high.Low - reference[variable] ? [low, high] : [high, low];

        // The function may be defined at 0 and nowhere else in the sliver, as sqrt(-x) is.
        bool mayEndAtZero = low.Low == 0 && IsSliver(variable, low) && bounder.Enclosure.AffectsDomain[variable];
        return (variable, mayEndAtZero ? [0, .. parts] : parts);
    }

    private (Interval Low, Interval High) Split(int variable)
    {
        Interval range = bounder.Box[variable];
        (Interval, Interval) At(double point) => (range with { High = point }, range with { Low = point });

        // A concave function is least at an end of whatever range the clauses leave.
        double level = bounder.Clauses.InnerLevel[variable];
        if (!range.HasInside || (bounder.Taylor.IsConcaveIn(variable) && bounder.Rows.Slopes[variable] == Interval.Zero))
        {
            return range.HasInside && !double.IsNaN(level) ? At(level) : (range.Low, range.High);
        }

        double[] breakpoints = problem.Breakpoints[variable];
        if (Array.FindAll(breakpoints, point => point > range.Low && point < range.High) is { Length: > 0 } inside)
        {
            return At(inside[inside.Length / 2]);
        }

        // A singular end is cut off, after which derivatives are of use in the rest.
        bool isSingular = bounder.Enclosure.AffectsDomain[variable] || !bounder.Taylor.Gradient[variable].IsFinite
            || !bounder.Rows.Slopes[variable].IsFinite;
        (Interval first, Interval last) =
            (range with { High = range.WithoutLow.Low }, range with { Low = range.WithoutHigh.High });
        return isSingular && breakpoints.Contains(range.Low) ? (IsSliver(variable, first) ? first : range.Low, range.WithoutLow)
            : isSingular && breakpoints.Contains(range.High) ? (range.WithoutHigh, IsSliver(variable, last) ? last : range.High)
            : At(range.SplitPoint);
    }
}
