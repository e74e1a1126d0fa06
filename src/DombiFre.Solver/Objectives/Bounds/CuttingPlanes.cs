using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>
/// Minimises the greatest of a growing set of cuts over a box (Kelley, J. SIAM 8, 1960), by the dual simplex method. Other cuts
/// are limits, which must not be above 0. The multipliers only serve to mix the cuts into one, so an inaccurate pivot can weaken
/// the bound but never make it false.
/// </summary>
internal sealed class CuttingPlanes(int variableCount)
{
    private const int MostVariables = 200;
    private const double Tolerance = 1e-13;

    private readonly List<AffineCut> cuts = [];
    private readonly AffineCut mixture = new(variableCount);
    private readonly List<int> free = [];

    // The program is in z: the free variables, and last the height. Each constraint is row · z >= its last entry, and they come
    // in the order lower bounds, upper bounds, cuts.
    private readonly List<double[]> rows = [];

    // The active constraints, and for each the direction that loosens it alone. A direction's height is its multiplier.
    private readonly int[] active = new int[Math.Min(variableCount, MostVariables) + 1];
    private readonly double[][] edges = new double[Math.Min(variableCount, MostVariables) + 1][];
    private readonly double[] vertex = new double[Math.Min(variableCount, MostVariables) + 1];
    private readonly double[] rates = new double[Math.Min(variableCount, MostVariables) + 1];
    private Interval[] box = [];
    private int count;

    // The number of cuts in the mixture, and the sum of their sizes, which bound its rounding.
    private int mixed;
    private double magnitude;

    /// <summary>The cut with the highest bound so far.</summary>
    public AffineCut Best { get; } = new(variableCount);

    /// <summary>The least value of <see cref="Best"/> on the box.</summary>
    public double Bound { get; private set; }

    /// <summary>The cut to fill before calling <see cref="Add"/>.</summary>
    public AffineCut Next
    {
        get
        {
            if (count == cuts.Count)
            {
                cuts.Add(new AffineCut(variableCount));
                rows.Add(new double[vertex.Length + 1]);
            }

            return cuts[count];
        }
    }

    /// <summary>Whether cuts are mixed. On a box with too many free variables each stands alone.</summary>
    public bool Mixes => free.Count <= MostVariables;

    public void Start(Interval[] newBox)
    {
        (box, count, Bound) = (newBox, 0, double.NegativeInfinity);
        Array.Clear(Best.Slopes);
        Best.Constant = double.NegativeInfinity;
        free.Clear();
        for (int variable = 0; variable < variableCount; variable++)
        {
            if (!box[variable].IsPoint)
            {
                free.Add(variable);
            }
        }
    }

    public void Add()
    {
        AffineCut cut = Next;
        if (!Keep(cut) || !Mixes)
        {
            return;
        }

        Append(cut, height: 1);
    }

    /// <summary>Adds <see cref="Next"/> as a limit. The bound becomes infinite if the limits leave nothing of the box.</summary>
    public void AddLimit()
    {
        AffineCut cut = Next;
        double least = cut.Least(box), largest = free.Select(j => Math.Abs(cut.Slopes[j]) * box[j].Width).Append(0).Max();
        Bound = least > 0 ? double.PositiveInfinity : Bound;
        if (least <= 0 && double.IsFinite(least) && largest > 1e-200 && count > 0 && Mixes)
        {
            // By a power of two, which is exact.
            double scale = Math.ScaleB(1, -Math.ILogB(largest));
            cut.Constant *= scale;
            for (int variable = 0; variable < variableCount; variable++)
            {
                cut.Slopes[variable] *= scale;
            }

            Append(cut, height: 0);
        }
    }

    /// <summary>Moves a point of the box to where the greatest cut is least.</summary>
    public void MoveToLowest(Span<double> point)
    {
        for (int i = 0; i < free.Count; i++)
        {
            Interval range = box[free[i]];
            double slope = Best.Slopes[free[i]], share = count > 0 ? vertex[i] : slope > 0 ? 0 : slope < 0 ? 1 : double.NaN;
            point[free[i]] = share < 1e-12 ? range.Low
                : share > 1 - 1e-12 ? range.High
                : double.IsNaN(share) ? point[free[i]]
                : range.Clamp(range.Low + (share * range.Width));
        }
    }

    private void Append(AffineCut cut, double height)
    {
        // Each variable is scaled to run from 0 to 1.
        double[] row = rows[count++];
        int size = free.Count;
        (row[size], row[size + 1]) = (height, cut.Constant);
        for (int variable = 0; variable < variableCount; variable++)
        {
            row[size + 1] += cut.Slopes[variable] * box[variable].Low;
        }

        for (int i = 0; i < size; i++)
        {
            row[i] = -cut.Slopes[free[i]] * box[free[i]].Width;
        }

        if (count == 1)
        {
            StartAtCorner(row);
            return;
        }

        for (int pivots = 0; pivots < 20 + (4 * size) && MostViolated() is ( >= 0 and int constraint, double violation); pivots++)
        {
            if (!Pivot(constraint, violation))
            {
                TryRefuting(constraint);
                break;
            }
        }

        Mix();
    }

    private bool Keep(AffineCut cut)
    {
        double least = cut.Least(box);
        if (least > Bound)
        {
            Bound = least;
            Best.CopyFrom(cut);
        }

        return double.IsFinite(least);
    }

    private void StartAtCorner(double[] row)
    {
        int size = free.Count;
        vertex[size] = row[size + 1];
        for (int i = 0; i <= size; i++)
        {
            double[] edge = edges[i] ??= new double[vertex.Length];
            Array.Clear(edge);
            if (i < size)
            {
                bool isHigh = row[i] > 0;
                (active[i], vertex[i], edge[i], edge[size]) = isHigh ? (size + i, 1, -1, row[i]) : (i, 0, 1, -row[i]);
                vertex[size] -= row[i] * vertex[i];
            }
        }

        (active[size], edges[size][size]) = (2 * size, 1);
    }

    private double Times(int constraint, double[] z)
    {
        int size = free.Count;
        if (constraint < 2 * size)
        {
            return constraint < size ? z[constraint] : -z[constraint - size];
        }

        double[] row = rows[constraint - (2 * size)];
        double sum = 0;
        for (int i = 0; i <= size; i++)
        {
            sum += row[i] * z[i];
        }

        return sum;
    }

    private (int Constraint, double Violation) MostViolated()
    {
        int size = free.Count;
        (int Constraint, double Violation) worst = (-1, 0);
        for (int constraint = 0; constraint < (2 * size) + count; constraint++)
        {
            // A broken bound comes first, as it is cheaper to find.
            if (constraint == 2 * size && worst.Constraint >= 0)
            {
                break;
            }

            double side = constraint < size ? 0 : constraint < 2 * size ? -1 : rows[constraint - (2 * size)][size + 1];
            double violation = side - Times(constraint, vertex);
            worst = violation > Math.Max(worst.Violation, Tolerance * (1 + Math.Abs(side))) ? (constraint, violation) : worst;
        }

        return worst;
    }

    private bool Pivot(int entering, double violation)
    {
        int size = free.Count, leaving = -1;
        double largest = 0, least = double.PositiveInfinity;
        for (int i = 0; i <= size; i++)
        {
            rates[i] = Times(entering, edges[i]);
            largest = Math.Max(largest, Math.Abs(rates[i]));
        }

        for (int i = 0; i <= size; i++)
        {
            double ratio = Math.Max(0, edges[i][size]) / rates[i];
            if (rates[i] > Tolerance * largest
                && (ratio < least || (leaving >= 0 && ratio == least && rates[i] > rates[leaving])))
            {
                (leaving, least) = (i, ratio);
            }
        }

        if (leaving < 0)
        {
            return false;
        }

        double[] edge = edges[leaving];
        for (int k = 0; k <= size; k++)
        {
            edge[k] /= rates[leaving];
            vertex[k] += violation * edge[k];
        }

        for (int i = 0; i <= size; i++)
        {
            double[] other = edges[i];
            double rate = i == leaving ? 0 : rates[i];
            for (int k = 0; k <= size && rate != 0; k++)
            {
                other[k] -= rate * edge[k];
            }
        }

        active[leaving] = entering;
        return true;
    }

    private bool IsLimit(int constraint) => constraint >= 2 * free.Count && rows[constraint - (2 * free.Count)][free.Count] == 0;

    private void Mix()
    {
        int size = free.Count;
        double total = 0;
        for (int i = 0; i <= size; i++)
        {
            total += active[i] >= 2 * size && !IsLimit(active[i]) ? Math.Max(0, edges[i][size]) : 0;
        }

        StartMixture();
        for (int i = 0; i <= size; i++)
        {
            MixIn(active[i], edges[i][size] / total);
        }

        if (total is > 0 and < double.PositiveInfinity)
        {
            Keep(EndMixture());
        }
    }

    /// <summary>When no pivot can mend a constraint, it and the active limits add up to one that nothing meets.</summary>
    private void TryRefuting(int broken)
    {
        StartMixture();
        MixIn(broken, IsLimit(broken) ? 1 : 0);
        for (int i = 0; i <= free.Count; i++)
        {
            MixIn(active[i], IsLimit(active[i]) ? -rates[i] : 0);
        }

        Bound = EndMixture().Least(box) > 0 ? double.PositiveInfinity : Bound;
    }

    private void StartMixture()
    {
        Array.Clear(mixture.Slopes);
        (mixture.Constant, mixed, magnitude) = (0, 0, 0);
    }

    private void MixIn(int constraint, double share)
    {
        if (constraint < 2 * free.Count || !(share > 0))
        {
            return;
        }

        AffineCut cut = cuts[constraint - (2 * free.Count)];
        mixed++;
        mixture.Constant += share * cut.Constant;
        magnitude += share * Math.Abs(cut.Constant);
        for (int variable = 0; variable < variableCount; variable++)
        {
            mixture.Slopes[variable] += share * cut.Slopes[variable];
            magnitude += share * Math.Abs(cut.Slopes[variable]) * box[variable].High;
        }
    }

    private AffineCut EndMixture()
    {
        mixture.Constant -= (mixed + 2) * Interval.Ulp * magnitude;
        return mixture;
    }
}
