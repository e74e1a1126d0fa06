using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>The clauses that some points of a box meet and others do not, and what they ask of each variable.</summary>
internal sealed class OpenClauses(BoxProblem problem)
{
    private readonly List<Literal[]> open = [];
    private readonly double[] charged = new double[problem.Root.Length];

    /// <summary>For each variable, a value above which it meets no more clauses.</summary>
    public double[] HighestNeeded { get; } = new double[problem.Root.Length];

    /// <summary>For each variable, a value below which it meets no more clauses.</summary>
    public double[] LowestNeeded { get; } = new double[problem.Root.Length];

    /// <summary>For each variable, a level strictly inside its range, or NaN.</summary>
    public double[] InnerLevel { get; } = new double[problem.Root.Length];

    /// <summary>The part of a range in which a literal holds.</summary>
    public static Interval Holding(Literal literal, Interval range) =>
        range.Intersect(literal.IsAtLeast ? new Interval(literal.Level, 1) : new Interval(0, literal.Level));

    /// <summary>Imposes each literal that is the last of its clause. False if a clause has none left.</summary>
    public bool Propagate(Interval[] box)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            open.Clear();
            foreach (Literal[] clause in problem.Clauses)
            {
                switch (CountUsable(clause, box, out Literal last))
                {
                    case 0:
                        return false;
                    case 1:
                        (box[last.Variable], changed) = (Holding(last, box[last.Variable]), true);
                        break;
                    case > 1:
                        open.Add(clause);
                        break;
                }
            }
        }

        NoteLevels(box);
        return true;
    }

    /// <summary>What meeting the clauses adds, at least, to a cut's least value on the box. This is dual ascent.</summary>
    public double Surcharge(AffineCut cut, Interval[] box)
    {
        Array.Clear(charged);
        double total = 0;
        foreach (Literal[] clause in open)
        {
            double least = double.PositiveInfinity;
            for (int i = 0; i < clause.Length && least > 0; i++)
            {
                (int variable, bool isAtLeast, double level) = clause[i];
                double slope = variable < cut.Slopes.Length ? cut.Slopes[variable] : 0;
                double cost = isAtLeast ? slope * (level - box[variable].Low) : slope * (level - box[variable].High);
                least = IsUsable(clause[i], box) ? Math.Min(least, cost - charged[variable]) : least;
            }

            foreach (Literal literal in least > 0 ? clause : [])
            {
                charged[literal.Variable] += IsUsable(literal, box) ? least : 0;
            }

            total += Math.Max(0, least);
        }

        return total * (1 - ((open.Count + 4) * Interval.Ulp));
    }

    /// <summary>The cheapest literal of the clause that a point misses most dearly, or null if it meets them all.</summary>
    public Literal? Dearest(double[] point, Interval[] box, double[] rates)
    {
        (Literal? Literal, double Cost) dearest = (null, -1);
        foreach (Literal[] clause in open)
        {
            if (Cheapest(clause, point, box, rates) is ({ } literal, double cost, int count) && cost / count > dearest.Cost)
            {
                dearest = (literal, cost / count);
            }
        }

        return dearest.Literal;
    }

    /// <summary>
    /// Moves a point within the box to meet each clause in turn. False if, with mixed signs, it still misses one.
    /// </summary>
    public bool Repair(double[] point, Interval[] box, double[] rates)
    {
        bool moved = true;
        for (int pass = 0; pass < 4 && moved; pass++)
        {
            moved = false;
            foreach (Literal[] clause in open)
            {
                if (Cheapest(clause, point, box, rates).Literal is { } literal)
                {
                    (point[literal.Variable], moved) = (literal.Level, true);
                }
            }
        }

        return !moved;
    }

    private static bool IsUsable(Literal literal, Interval[] box) =>
        literal.HoldsAt(literal.IsAtLeast ? box[literal.Variable].High : box[literal.Variable].Low);

    /// <summary>The number of literals that hold somewhere in the box, or -1 if one holds everywhere.</summary>
    private static int CountUsable(Literal[] clause, Interval[] box, out Literal last)
    {
        int count = 0;
        last = default;
        foreach (Literal literal in clause)
        {
            if (literal.HoldsAt(literal.IsAtLeast ? box[literal.Variable].Low : box[literal.Variable].High))
            {
                return -1;
            }

            if (IsUsable(literal, box))
            {
                (count, last) = (count + 1, literal);
            }
        }

        return count;
    }

    /// <summary>
    /// The usable literal that costs least to reach, and how many there are. Null if the point meets the clause.
    /// </summary>
    private static (Literal? Literal, double Cost, int Count) Cheapest(
        Literal[] clause, double[] point, Interval[] box, double[] rates)
    {
        (Literal? Literal, double Cost, int Count) cheapest = (null, double.PositiveInfinity, 0);
        foreach (Literal literal in clause)
        {
            if (literal.HoldsAt(point[literal.Variable]))
            {
                return default;
            }

            if (IsUsable(literal, box))
            {
                double cost = rates[literal.Variable] * Math.Abs(literal.Level - point[literal.Variable]);
                cheapest = cost < cheapest.Cost ? (literal, cost, cheapest.Count) : cheapest;
                cheapest.Count++;
            }
        }

        return cheapest;
    }

    private void NoteLevels(Interval[] box)
    {
        for (int variable = 0; variable < box.Length; variable++)
        {
            (HighestNeeded[variable], LowestNeeded[variable]) = (box[variable].Low, box[variable].High);
            InnerLevel[variable] = double.NaN;
        }

        foreach (Literal[] clause in open)
        {
            foreach ((int variable, bool isAtLeast, double level) in clause)
            {
                if (box[variable].Contains(level))
                {
                    ref double needed = ref isAtLeast ? ref HighestNeeded[variable] : ref LowestNeeded[variable];
                    needed = isAtLeast ? Math.Max(needed, level) : Math.Min(needed, level);
                    InnerLevel[variable] = level > box[variable].Low && level < box[variable].High ? level : InnerLevel[variable];
                }
            }
        }
    }
}
