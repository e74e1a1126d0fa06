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
    }

    public BestPoint BestPoint { get; set; } = BestPoint.None;

    public Interval[] Box { get; }

    public double Bound { get; private set; }

    /// <summary>The point of the box at which the relaxation was lowest.</summary>
    public double[] Reference { get; }

    /// <summary>A rough cost of moving each variable.</summary>
    public double[] Rates { get; }

    public OpenClauses Clauses { get; }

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

    public void Improve(double[] solution) => BestPoint = BestPoint.ImprovedFrom(solution, problem, localSearch, stop);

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
        bool MayImprove() => Clauses.Propagate(Box) && Enclosure.Evaluate(Box) is { IsEmpty: false } range && Raise(range.Low);
        for (int round = 0; MayImprove(); round++)
        {
            bool mayRepeat = round < MostNarrowings;
            ReadOnlySpan<Interval> gradient = Enclosure.Differentiate();
            if (mayRepeat && FollowSlopes(gradient))
            {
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

    /// <summary>Where the objective is monotone in a variable, sends it downhill as far as the open clauses allow.</summary>
    private bool FollowSlopes(ReadOnlySpan<Interval> gradient)
    {
        bool changed = false;
        for (int variable = 0; variable < Box.Length; variable++)
        {
            Interval range = Box[variable];
            Interval slope = variable >= objectiveVariables ? 0
                : Enclosure.AffectsDomain[variable] ? Interval.Entire
                : gradient[variable];
            Box[variable] = slope.High <= 0 && Clauses.LowestNeeded[variable] > range.Low
                ? range with { Low = Clauses.LowestNeeded[variable] }
                : slope.Low >= 0 ? range with { High = Clauses.HighestNeeded[variable] } : range;
            Rates[variable] = slope.Magnitude < 1e100 ? slope.Magnitude : 1e100;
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
            if (Clauses.Repair(candidate, Box, Rates) && problem.Tape.Evaluate(candidate, values) < BestPoint.Value)
            {
                Improve(candidate);
            }
        }

        return Bound < BestPoint.Cutoff;
    }

    /// <summary>Drops the ends of ranges where the best cut is above the cutoff, if that gains enough for another pass.</summary>
    private bool CutAway()
    {
        double gap = (BestPoint.Cutoff - planes.Bound) * (1 + (8 * Interval.Ulp)), kept = 1;
        double Reach(int variable) => gap / Math.Abs(planes.Best.Slopes[variable]);
        for (int variable = 0; variable < objectiveVariables; variable++)
        {
            kept *= Reach(variable) < Box[variable].Width ? Reach(variable) / Box[variable].Width : 1;
        }

        for (int variable = 0; variable < objectiveVariables && kept < 0.8; variable++)
        {
            Interval range = Box[variable];
            double reach = Reach(variable);
            Box[variable] = !(reach < range.Width) ? range
                : planes.Best.Slopes[variable] > 0 ? range with { High = range.Clamp(Math.BitIncrement(range.Low + reach)) }
                : range with { Low = range.Clamp(Math.BitDecrement(range.High - reach)) };
        }

        return kept < 0.8;
    }
}
