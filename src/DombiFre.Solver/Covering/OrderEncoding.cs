using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering;

/// <summary>
/// A <see cref="SignedProblem"/> in 0-1 variables: one for each threshold "cell ≥ k" that a clause mentions, implying the
/// threshold below. A variable stands for the negation of its threshold where crossing it saves cost, so no cost is negative.
/// </summary>
internal sealed class OrderEncoding
{
    private const int Unused = -1;

    private readonly IReadOnlyList<double[]> cellCosts;
    private readonly double negligible;

    // By variable, where its cells start in the two arrays below.
    private readonly int[] firstCell;

    // By cell: the literal that says "this cell or a higher one", and the cheapest cell from here up to the next threshold.
    private readonly int[] reaches;
    private readonly int[] cheapest;

    public OrderEncoding(SignedProblem problem)
    {
        cellCosts = problem.CellCosts;
        negligible = 1e-10 * cellCosts.Select(LeastPositive).Append(double.MaxValue).Min();
        firstCell = new int[cellCosts.Count + 1];
        for (int variable = 0; variable < cellCosts.Count; variable++)
        {
            firstCell[variable + 1] = firstCell[variable] + cellCosts[variable].Length;
        }

        (reaches, cheapest) = (new int[firstCell[^1]], new int[firstCell[^1]]);
        reaches.AsSpan().Fill(Unused);
        List<CellLiteral[]> clauses = [];
        for (int position = 0; position < problem.Clauses.Count; position++)
        {
            if (Simplified(problem.Clauses[position]) is { } clause)
            {
                clauses.Add(clause);
                Positions.Add(position);
                Array.ForEach(clause, literal => reaches[ThresholdOf(literal)] = 0);
            }
        }

        var builder = new FormulaBuilder();
        for (int variable = 0; variable < cellCosts.Count; variable++)
        {
            AddThresholds(variable, builder);
        }

        foreach (CellLiteral[] clause in clauses)
        {
            foreach (CellLiteral literal in clause)
            {
                int threshold = reaches[ThresholdOf(literal)];
                builder.AddLiteral(literal.IsAtLeast ? threshold : BinaryLiteral.Not(threshold));
            }

            builder.EndClause();
        }

        Formula = builder.Build();
    }

    public Cnf Formula { get; }

    /// <summary>Where the formula's last clauses come from in the problem. Those before them order the thresholds.</summary>
    public List<int> Positions { get; } = [];

    /// <summary>The cost of the cells, less the formula's cost.</summary>
    public CompensatedSum Constant { get; private set; }

    public int[] CellsOf(int[] trueVariables)
    {
        bool[] values = Formula.ValuesOf(trueVariables);
        var cells = new int[cellCosts.Count];
        for (int variable = 0; variable < cells.Length; variable++)
        {
            for (int cell = firstCell[variable]; cell < firstCell[variable + 1]; cell++)
            {
                if (cell == firstCell[variable] || (reaches[cell] != Unused && BinaryLiteral.IsTrue(reaches[cell], values)))
                {
                    cells[variable] = cheapest[cell];
                }
            }
        }

        return cells;
    }

    private static double LeastPositive(double[] costs)
    {
        double least = double.MaxValue;
        foreach (double cost in costs)
        {
            least = cost > 0 && cost < least ? cost : least;
        }

        return least;
    }

    private int ThresholdOf(CellLiteral literal) => firstCell[literal.Variable] + literal.Cell + (literal.IsAtLeast ? 0 : 1);

    /// <summary>
    /// The clause with only the weakest literal of each variable and sign, and none false; null if it always holds.
    /// </summary>
    private CellLiteral[]? Simplified(CellLiteral[] clause)
    {
        CellLiteral[] kept = [.. clause];
        for (int place = 1; place < clause.Length; place++)
        {
            if (clause[place].Variable <= clause[place - 1].Variable)
            {
                Array.Sort(kept, (a, b) => (a.Variable, a.IsAtLeast, a.Cell).CompareTo((b.Variable, b.IsAtLeast, b.Cell)));
                break;
            }
        }

        int count = 0;
        foreach (CellLiteral literal in kept)
        {
            bool atFirst = literal.HoldsAt(0), atLast = literal.HoldsAt(cellCosts[literal.Variable].Length - 1);
            bool repeats = count > 0 && kept[count - 1].Variable == literal.Variable;
            if ((atFirst && atLast)
                || (repeats && literal.IsAtLeast && !kept[count - 1].IsAtLeast && literal.Cell <= kept[count - 1].Cell + 1))
            {
                return null;
            }

            if ((atFirst || atLast) && !(repeats && kept[count - 1].IsAtLeast))
            {
                kept[repeats && !literal.IsAtLeast ? count - 1 : count++] = literal;
            }
        }

        return count == kept.Length ? kept : kept[..count];
    }

    private void AddThresholds(int variable, FormulaBuilder builder)
    {
        var (costs, first) = (cellCosts[variable], firstCell[variable]);
        for (int cell = costs.Length - 1; cell >= 0; cell--)
        {
            bool isLast = cell == costs.Length - 1 || reaches[first + cell + 1] != Unused;
            int above = isLast ? cell : cheapest[first + cell + 1];
            cheapest[first + cell] = costs[cell] <= costs[above] ? cell : above;
        }

        Constant += costs[cheapest[first]];
        for (int cell = first + 1, below = first; cell < first + costs.Length; cell++)
        {
            if (reaches[cell] == Unused)
            {
                continue;
            }

            double from = costs[cheapest[below]], to = costs[cheapest[cell]];
            reaches[cell] = BinaryLiteral.Of(AddStep(Math.Min(from, to), Math.Max(from, to), builder), to >= from);
            if (to < from)
            {
                Constant = Constant + to + -from;
            }

            if (below != first)
            {
                builder.AddClause([BinaryLiteral.Not(reaches[cell]), reaches[below]]);
            }

            below = cell;
        }
    }

    /// <summary>Adds a variable that costs a difference, and another for what rounding drops of it, if that may matter.</summary>
    private int AddStep(double low, double high, FormulaBuilder builder)
    {
        var (step, remainder) = new CompensatedSum(high) + -low;
        int variable = builder.AddVariable(step);
        if (Math.Abs(remainder) > negligible)
        {
            // A negative remainder is taken off the constant, and paid back when the variable is false.
            int extra = builder.AddVariable(Math.Abs(remainder));
            builder.AddClause([BinaryLiteral.Of(variable, remainder < 0), BinaryLiteral.Of(extra, true)]);
            Constant += Math.Min(remainder, 0);
        }

        return variable;
    }
}
