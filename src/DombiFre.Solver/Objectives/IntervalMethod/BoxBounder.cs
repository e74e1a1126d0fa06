using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// Shrinks a box and raises its bound, by each method from the cheapest up, until the box is ruled out or has to be split. What
/// is cut away holds no point that is better than all those left, or than the incumbent's cutoff.
/// </summary>
internal sealed class BoxBounder
{
    private const int MostPasses = 3;
    private const int MostNarrowings = 20;

    private readonly BoxProblem problem;
    private readonly Deadline stop;
    private readonly CuttingPlanes planes;
    private readonly LocalDescent localSearch;
    private readonly ConstrainedDescent? constrainedSearch;
    private readonly double[] point;
    private readonly double[] candidate;
    private readonly double[] values;
    private readonly int objectiveVariables;

    public BoxBounder(BoxProblem problem, Deadline stop)
    {
        (this.problem, this.stop) = (problem, stop);
        int count = problem.Root.Length;
        objectiveVariables = problem.Tape.Variables.Length;
        (Box, Reference, Rates) = (new Interval[count], new double[count], new double[count]);
        (point, candidate, values) = (new double[count], new double[count], new double[problem.Tape.Length]);
        Clauses = new OpenClauses(problem);
        Enclosure = new Enclosure(problem.Tape);
        McCormickRelaxation = new McCormickRelaxation(Enclosure);
        Taylor = new TaylorBound(problem.Tape);
        planes = new CuttingPlanes(objectiveVariables);
        localSearch = new LocalDescent(problem.Tape);
        (Rows, constrainedSearch) = (new RowBounds(problem), problem.Rows.Count == 0 ? null : new ConstrainedDescent(problem));
    }

    public BestPoint BestPoint { get; set; } = BestPoint.None;

    public Interval[] Box { get; }

    public double Bound { get; private set; }

    /// <summary>The point of the box at which the relaxation was lowest.</summary>
    public double[] Reference { get; }

    /// <summary>A rough cost of moving each variable.</summary>
    public double[] Rates { get; }

    public OpenClauses Clauses { get; }

    public RowBounds Rows { get; }

    public Enclosure Enclosure { get; }

    public McCormickRelaxation McCormickRelaxation { get; }

    public TaylorBound Taylor { get; }

    /// <summary>Works on <see cref="Box"/>. False if it is ruled out.</summary>
    public bool Shrink(double knownBound)
    {
        Bound = knownBound;
        for (int pass = 1; Narrow() && Relax(); pass++)
        {
            if (pass == MostPasses || stop.HasPassed || !CutAway())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Descends from a solution near a point of the box, whether or not that is a good one.</summary>
    public void SearchFrom(double[] start)
    {
        start.CopyTo(candidate, 0);
        if (Clauses.Repair(candidate, Box, Rates))
        {
            Improve(candidate);
        }
    }

    /// <summary>Offers the local minimum that a point leads down to. The point must meet the clauses.</summary>
    public void Improve(double[] start)
    {
        double[] end = [.. start];
        double value = double.PositiveInfinity;
        constrainedSearch?.Descend(end, problem.BoxAround(end), stop);

        // A descent stays in one box of solutions, but may end where another offers more room.
        for (int boxes = 0; boxes < 4 && constrainedSearch is null; boxes++)
        {
            double before = value;
            value = localSearch.Descend(end, problem.BoxAround(end), boxes == 0 ? 20 : 60, stop);
            if (!(value < before && value < BestPoint.Value))
            {
                break;
            }
        }

        BestPoint = BestPoint.Or(end, problem).Or([.. start], problem);
    }

    /// <summary>Makes the relaxation's last cut the one at <see cref="Reference"/>, and returns its value there.</summary>
    public double RelaxAtReference() => McCormickRelaxation.CutAt(Reference, planes.Next);

    private bool Raise(double bound)
    {
        Bound = bound > Bound ? bound : Bound;
        return Bound < BestPoint.Cutoff;
    }

    /// <summary>
    /// Propagation, the natural and mean-value bounds, and the monotonicity rule, for as long as they feed each other.
    /// </summary>
    private bool Narrow()
    {
        bool MayImprove() =>
            Clauses.Propagate(Box) && Enclosure.Evaluate(Box) is { IsEmpty: false } range && Raise(range.Low)
                && Rows.Evaluate(Box);
        for (int round = 0; MayImprove(); round++)
        {
            bool mayRepeat = round < MostNarrowings;
            ReadOnlySpan<Interval> gradient = Enclosure.Differentiate();
            if (mayRepeat && FollowSlopes(gradient))
            {
                continue;
            }

            switch (mayRepeat ? Rows.Contract(Box) : false)
            {
                case null:
                    return false;
                case true:
                    continue;
            }

            if (!Raise(Taylor.Expand(Enclosure, Box)))
            {
                return false;
            }

            if (!mayRepeat || !FollowSlopes(Taylor.Gradient))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Where the objective and the open rows all fall one way with a variable, sends it downhill as far as the open clauses
    /// allow.
    /// </summary>
    private bool FollowSlopes(ReadOnlySpan<Interval> gradient)
    {
        bool changed = false;
        for (int variable = 0; variable < Box.Length; variable++)
        {
            Interval range = Box[variable];
            Interval slope = variable >= objectiveVariables ? 0
                : Enclosure.AffectsDomain[variable] ? Interval.Entire
                : gradient[variable];
            Rates[variable] = slope.Magnitude < 1e100 ? slope.Magnitude : 1e100;
            slope = variable < objectiveVariables && Rows.AreOpen ? slope.Hull(Rows.Slopes[variable]) : slope;
            Box[variable] = slope.High <= 0 && Clauses.LowestNeeded[variable] > range.Low
                ? range with { Low = Clauses.LowestNeeded[variable] }
                : slope.Low >= 0 ? range with { High = Clauses.HighestNeeded[variable] } : range;
            changed |= Box[variable] != range;
        }

        return changed;
    }

    /// <summary>The second-order bound, and then cuts from the relaxation while they may yet close the box.</summary>
    private bool Relax()
    {
        planes.Start(Box);
        for (int variable = 0; variable < Box.Length; variable++)
        {
            // The point nearest the incumbent would always lie on the same side of a pole.
            point[variable] = BestPoint.Point is { } best && Enclosure.IsDefined
                ? Box[variable].Clamp(best[variable])
                : Box[variable].Middle;
        }

        if (Rows.AreOpen)
        {
            return RelaxWithRows() && Raise(Math.BitDecrement(planes.Bound + Clauses.Surcharge(planes.Best, Box)));
        }

        if (Taylor.TryCut(Box, planes.Next, point, stop) && !AddCut())
        {
            return false;
        }

        if (Taylor.IsConvex)
        {
            localSearch.Descend(point, Box, 30, stop);
            Taylor.TangentAt(point, Box, planes.Next);
            if (!AddCut())
            {
                return false;
            }
        }

        McCormickRelaxation.Prepare();
        return AddRelaxedCuts() && Raise(Math.BitDecrement(planes.Bound + Clauses.Surcharge(planes.Best, Box)));
    }

    /// <summary>
    /// Kelley's method on the objective and the rows together. It starts at the incumbent, where the tangents of a convex problem
    /// give the whole bound.
    /// </summary>
    private bool RelaxWithRows()
    {
        McCormickRelaxation.Prepare();
        point.CopyTo(Reference, 0);
        if (Taylor.TryCut(Box, planes.Next, Reference, stop))
        {
            planes.Add();
        }

        double earlier = double.NegativeInfinity;
        for (int count = 0, most = planes.Mixes ? 20 + (20 * objectiveVariables) : 2; count < most && !stop.HasPassed; count++)
        {
            if (Taylor.IsConvex)
            {
                Taylor.TangentAt(point, Box, planes.Next);
                planes.Add();
            }

            double relaxed = McCormickRelaxation.CutAt(point, planes.Next), before = planes.Bound;
            bool isOpen = AddCut(), isCutOff = isOpen && Rows.AddCuts(point, planes, takesTight: count == 0);
            if (!isOpen || !Raise(planes.Bound))
            {
                return false;
            }

            // No cut can lift the bound above a point that the relaxation allows, and slow gains are better left to a split.
            point.CopyTo(Reference, 0);
            bool isStalled =
                count % 8 == 7 && !(Bound - earlier > 0.2 * (BestPoint.Cutoff - earlier)) && (count > 8 || !isCutOff);
            if ((count > 0 && !isCutOff && (relaxed <= before || relaxed < BestPoint.Cutoff)) || isStalled)
            {
                break;
            }

            earlier = count % 8 == 0 ? Bound : earlier;
            planes.MoveToLowest(point);
        }

        return true;
    }

    private bool AddRelaxedCuts()
    {
        double lowest = double.PositiveInfinity, loss = 0;
        int most = planes.Mixes ? 20 + (20 * objectiveVariables) : 4, enough = 2 + (objectiveVariables / 3);
        for (int count = 1; count <= most; count++)
        {
            double relaxed = McCormickRelaxation.CutAt(point, planes.Next), before = planes.Bound;
            if (relaxed < lowest)
            {
                lowest = relaxed;
                point.CopyTo(Reference, 0);
            }

            if (!AddCut())
            {
                return false;
            }

            loss = Math.Max(loss, values[^1] - relaxed);

            // No cut can lift the bound above the relaxation's lowest value.
            bool isHopeless = lowest < BestPoint.Cutoff && (count >= enough || lowest - Bound < 0.3 * (BestPoint.Cutoff - Bound));
            if (isHopeless || relaxed <= before || stop.HasPassed)
            {
                break;
            }

            MoveOn(count, isTight: loss < 0.01 * (BestPoint.Cutoff - Bound));
        }

        return true;
    }

    /// <summary>
    /// Picks the point of the next cut. Kelley's points alone swing wildly, so most are drawn towards the best.
    /// </summary>
    private void MoveOn(int count, bool isTight)
    {
        // If the relaxation is the function itself, one cut at a local minimum may be all that it takes.
        if (count == 3 && isTight)
        {
            Reference.CopyTo(point, 0);
            localSearch.Descend(point, Box, 30, stop);
            return;
        }

        planes.MoveToLowest(point);
        for (int variable = 0; variable < objectiveVariables && count % 3 != 2; variable++)
        {
            point[variable] = Box[variable].Clamp((0.4 * point[variable]) + (0.6 * Reference[variable]));
        }
    }

    /// <summary>
    /// Adds the cut that was made at the current point, which is also a candidate. False if the box is then closed.
    /// </summary>
    private bool AddCut()
    {
        planes.Add();
        if (Raise(planes.Bound) && problem.Tape.Evaluate(point, values) < BestPoint.Value)
        {
            point.CopyTo(candidate, 0);
            if (Clauses.Repair(candidate, Box, Rates) && problem.Tape.Evaluate(candidate, values) < BestPoint.Value
                && problem.MeetsRows(candidate))
            {
                Improve(candidate);
            }
        }

        return Bound < BestPoint.Cutoff;
    }

    /// <summary>Drops the ends of ranges where the best cut is above the cutoff, if that gains enough for another pass.</summary>
    private bool CutAway() =>
        BestPoint.Cutoff - planes.Bound is var gap && planes.Best.KeptShare(Box, gap) < 0.8 && planes.Best.Trim(Box, gap);
}
