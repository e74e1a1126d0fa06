using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>What the rows say of a box: whether they rule it out, how they shrink it, and the cuts that they give.</summary>
internal sealed class RowBounds(BoxProblem problem)
{
    private readonly Row[] rows = [.. problem.Rows.Zip(problem.RowTapes, (row, tape) => new Row(row, tape))];
    private readonly List<Row> open = [];
    private readonly double[] corner = new double[problem.Tape.Variables.Length];
    private readonly AffineCut cut = new(problem.Tape.Variables.Length);

    /// <summary>Whether some row fails in a part of the last box.</summary>
    public bool AreOpen => open.Count > 0;

    /// <summary>For each variable, the slopes of all the open rows. Moving against a slope of one sign breaks none.</summary>
    public Interval[] Slopes { get; } = new Interval[problem.Tape.Variables.Length];

    /// <summary>False if some row holds nowhere in the box.</summary>
    public bool Evaluate(Interval[] box)
    {
        open.Clear();
        Array.Clear(Slopes);
        foreach (Row row in rows)
        {
            Interval range = row.Enclosure.Evaluate(box);
            if (!(range.Low <= row.Limit))
            {
                return false;
            }

            if (range.High <= row.Limit && row.Enclosure.IsDefined)
            {
                continue;
            }

            open.Add(row);
            ReadOnlySpan<Interval> gradient = row.Enclosure.Differentiate();
            for (int variable = 0; variable < Slopes.Length; variable++)
            {
                Slopes[variable] =
                    row.Enclosure.AffectsDomain[variable] ? Interval.Entire : Slopes[variable].Hull(gradient[variable]);
            }

            row.Relaxation.Prepare();
        }

        return true;
    }

    /// <summary>
    /// Drops the ends of ranges at which a row must fail. Null if that is all, and else whether much was dropped.
    /// </summary>
    public bool? Contract(Interval[] box)
    {
        bool gainedMuch = false;
        foreach (Row row in open)
        {
            // The cut is made near the corner where the row is least, since the ends are measured from there.
            for (int variable = 0; variable < corner.Length; variable++)
            {
                Interval slope = row.Enclosure.Adjoints[variable], range = row.Enclosure.Ranges[variable];
                corner[variable] = range.Low + (range.Width * (slope.Low >= 0 ? 0.001 : slope.High <= 0 ? 0.999 : 0.5));
            }

            row.CutAt(corner, cut);
            double least = cut.Least(box);
            if (least > 0)
            {
                return null;
            }

            gainedMuch |= cut.KeptShare(box, -least) < 0.8 && cut.Trim(box, -least);
        }

        return gainedMuch;
    }

    /// <summary>
    /// Adds the cut of each row that a point misses or nearly misses. False if the relaxations all allow the point.
    /// </summary>
    public bool AddCuts(double[] point, CuttingPlanes planes, bool takesTight)
    {
        bool isCutOff = false;
        foreach (Row row in open)
        {
            double excess = row.CutAt(point, planes.Next) / row.Size;
            isCutOff |= excess > 1e-13;
            if (excess > (takesTight ? -1e-6 : 1e-13))
            {
                planes.AddLimit();
            }
        }

        return isCutOff;
    }

    /// <summary>The variable to split for the row that a point misses by most, or -1 if it misses none.</summary>
    public int ChooseSplit(double[] point, Interval[] box, Predicate<int> canSplit)
    {
        (Row? Row, double Excess) worst = (null, 1e-11);
        foreach (Row row in open)
        {
            double excess = (row.Enclosure.Tape.Evaluate(point, row.Values) - row.Limit) / row.Size;
            worst = !(excess <= worst.Excess) ? (row, double.IsNaN(excess) ? double.MaxValue : excess) : worst;
        }

        if (worst.Row is not { } missed)
        {
            return -1;
        }

        double relaxed = missed.CutAt(point, cut);
        return missed.SplitChoice.Choose(
            box, j => canSplit(j) && missed.Enclosure.Adjoints[j] != Interval.Zero, missed.Values, relaxed, hasGap: true);
    }

    private sealed class Row
    {
        public Row(Inequality row, Tape tape)
        {
            (Limit, Size, Enclosure, Values) = (row.LooseLimit, row.Size, new Enclosure(tape), new double[tape.Length]);
            Relaxation = new McCormickRelaxation(Enclosure);
            SplitChoice = new SplitChoice(Enclosure, Relaxation);
        }

        public double Limit { get; }

        public double Size { get; }

        public Enclosure Enclosure { get; }

        public McCormickRelaxation Relaxation { get; }

        public SplitChoice SplitChoice { get; }

        public double[] Values { get; }

        /// <summary>
        /// Makes an affine function that is at most 0 wherever the row holds, and returns its value at the point.
        /// </summary>
        public double CutAt(double[] point, AffineCut cut)
        {
            double value = Relaxation.CutAt(point, cut);
            cut.Constant = double.IsFinite(value) ? ((Interval)cut.Constant - Limit).Low : double.NegativeInfinity;
            return value - Limit;
        }
    }
}
