using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.CutMethod.Cuts;

/// <summary>
/// Rounds half of a sum of rows to a cut, in whole numbers and so exactly, and keeps the deepest cuts that differ.
/// </summary>
internal sealed class CutSelection(Effort effort)
{
    private const double LeastViolation = 0.02;
    private const double LeastDepth = 0.02;

    // How many deeper cuts a cut's fractional columns may be in, on average.
    private const double MostOverlap = 1.5;

    private readonly List<(Cut Cut, double Depth)> candidates = [];
    private readonly List<int> touched = [];
    private readonly List<SparseEntry> entries = [];
    private Subproblem node = null!;

    // By column, zero between calls.
    private int[] sums = [];
    private bool[] isTouched = [];
    private int[] uses = [];
    private int demand;

    public void Begin(Subproblem subproblem)
    {
        node = subproblem;
        Buffers.Cleared(ref sums, node.ColumnCount);
        Buffers.Cleared(ref isTouched, node.ColumnCount);
        candidates.Clear();
    }

    public void AddRow(int row)
    {
        foreach (SparseEntry entry in node.Rows[row])
        {
            sums[entry.Index] += entry.Coefficient;
            if (!isTouched[entry.Index])
            {
                isTouched[entry.Index] = true;
                touched.Add(entry.Index);
            }
        }

        demand += node.RowStates[row].Demand;
        effort.Add(20 + (10L * node.Rows[row].Length));
    }

    /// <summary>Makes a cut of the rows that were added, and starts a new sum.</summary>
    public void Halve(ReadOnlySpan<double> values)
    {
        int negatives = 0;
        foreach (int column in touched)
        {
            // An odd coefficient is made even by adding the column's nearer bound: x ≥ 0, or -x ≥ -1.
            int sum = sums[column], odd = sum & 1;
            (int even, int met) = node.Domains[column] switch
            {
                Domain.Zero => (0, 0),
                Domain.One => (0, sum),
                _ => values[column] > 0.5 ? (sum - odd, odd) : (sum + odd, 0),
            };
            (sums[column], demand) = (even / 2, demand - met);
            negatives += Math.Max(0, -sums[column]);
        }

        // With negated columns complemented, no coefficient need be larger than the demand.
        int degree = ((demand + 1) >> 1) + negatives, rounded = degree;
        double activity = 0, norm = 0;
        bool fits = degree > 0;
        entries.Clear();
        foreach (int column in touched)
        {
            int coefficient = fits ? Math.Clamp(sums[column], -degree, degree) : 0;
            (sums[column], isTouched[column]) = (0, false);
            if (coefficient != 0)
            {
                fits = Math.Abs(coefficient) <= SparseEntry.LargestCoefficient;
                entries.Add(new SparseEntry(column, coefficient));
                rounded += Math.Min(coefficient, 0);
                (activity, norm) = (activity + (coefficient * values[column]), norm + (coefficient * coefficient));
            }
        }

        effort.Add(100 + (30L * touched.Count));
        touched.Clear();
        demand = 0;
        if (fits && rounded - activity > LeastViolation)
        {
            candidates.Add((new Cut([.. entries], rounded), (rounded - activity) / Math.Sqrt(Math.Max(norm, 1))));
        }
    }

    /// <summary>The deepest cuts, leaving out those whose fractional columns are mostly in deeper ones.</summary>
    public List<Cut> Best(ReadOnlySpan<double> values)
    {
        List<Cut> chosen = [];
        Span<int> used = Buffers.Cleared(ref uses, node.ColumnCount);
        HashSet<(int Demand, int Hash)> seen = [];
        foreach (var (cut, depth) in candidates.OrderByDescending(each => each.Depth))
        {
            int fractional = 0, overlap = 0, hash = 0;
            foreach (SparseEntry entry in cut.Entries)
            {
                hash += entry.Index * (entry.Index + 77777) * entry.Coefficient;
                if (values[entry.Index] is > 1e-6 and < 1 - 1e-6)
                {
                    (fractional, overlap) = (fractional + 1, overlap + used[entry.Index]);
                }
            }

            if (overlap <= MostOverlap * fractional && depth >= LeastDepth && seen.Add((cut.Demand, hash)))
            {
                chosen.Add(cut);
                foreach (SparseEntry entry in cut.Entries)
                {
                    used[entry.Index]++;
                }
            }
        }

        return chosen;
    }
}
