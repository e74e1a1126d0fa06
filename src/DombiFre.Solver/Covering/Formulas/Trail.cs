using System.Runtime.InteropServices;

namespace DombiFre.Solver.Covering.Formulas;

/// <summary>A partial assignment in the order it was made, with unit propagation by two watched literals.</summary>
internal sealed class Trail(double[] costs)
{
    private readonly bool[] isTrue = new bool[2 * costs.Length];
    private readonly int[] literals = new int[costs.Length];
    private readonly int[] levels = new int[costs.Length];
    private readonly int[]?[] reasons = new int[costs.Length][];

    // The cost of each beginning of the trail, so that backtracking needs no subtraction.
    private readonly double[] paid = new double[costs.Length + 1];
    private readonly List<int> levelStarts = [];

    // By literal, the clauses that have it first or second, each with another of its literals that may spare reading it.
    private readonly List<(int Blocker, int[] Clause)>?[] watches = new List<(int, int[])>[2 * costs.Length];
    private int count;
    private int propagated;

    public ReadOnlySpan<int> Literals => new(literals, 0, count);

    /// <summary>The number of decisions.</summary>
    public int Level => levelStarts.Count;

    public double Paid => paid[count];

    /// <summary>How many watches have been looked at.</summary>
    public long Visits { get; private set; }

    public bool IsTrue(int literal) => isTrue[literal];

    public bool IsAssigned(int variable) => isTrue[2 * variable] || isTrue[(2 * variable) + 1];

    public int LevelOf(int literal) => levels[BinaryLiteral.Variable(literal)];

    /// <summary>The clause that forced a literal's variable, or null for a decision.</summary>
    public int[]? ReasonOf(int literal) => reasons[BinaryLiteral.Variable(literal)];

    /// <summary>The literals that were assigned after a level.</summary>
    public ReadOnlySpan<int> After(int level) => level < Level ? Literals[levelStarts[level]..] : [];

    public void Watch(int[] clause)
    {
        (watches[clause[0]] ??= []).Add((clause[1], clause));
        (watches[clause[1]] ??= []).Add((clause[0], clause));
    }

    public void Unwatch(HashSet<int[]> clauses)
    {
        foreach (var list in watches)
        {
            list?.RemoveAll(watch => clauses.Contains(watch.Clause));
        }
    }

    public void Decide(int literal)
    {
        levelStarts.Add(count);
        Assign(literal, null);
    }

    public void Assign(int literal, int[]? reason)
    {
        int variable = BinaryLiteral.Variable(literal);
        (isTrue[literal], levels[variable], reasons[variable]) = (true, Level, reason);
        paid[count + 1] = paid[count] + (BinaryLiteral.IsPositive(literal) ? costs[variable] : 0);
        literals[count++] = literal;
    }

    public void Backtrack(int level)
    {
        foreach (int literal in After(level))
        {
            isTrue[literal] = false;
            count--;
        }

        levelStarts.RemoveRange(level, Level - level);
        propagated = Math.Min(propagated, count);
    }

    /// <summary>Assigns all that the clauses force. Returns a clause that has become false, if one has.</summary>
    public int[]? Propagate()
    {
        int[]? conflict = null;
        while (conflict is null && propagated < count)
        {
            int falsified = BinaryLiteral.Not(literals[propagated++]);
            if (watches[falsified] is not { } list)
            {
                continue;
            }

            Span<(int Blocker, int[] Clause)> entries = CollectionsMarshal.AsSpan(list);
            int kept = 0;
            foreach (var (blocker, clause) in entries)
            {
                if (conflict is not null || isTrue[blocker])
                {
                    entries[kept++] = (blocker, clause);
                    continue;
                }

                int other = clause[0] ^ clause[1] ^ falsified;
                (clause[0], clause[1]) = (other, falsified);
                if (isTrue[other] || !MoveWatch(clause))
                {
                    entries[kept++] = (other, clause);
                    conflict = isTrue[BinaryLiteral.Not(other)] ? clause : null;
                    if (!IsAssigned(BinaryLiteral.Variable(other)))
                    {
                        Assign(other, clause);
                    }
                }
            }

            Visits += 1 + entries.Length;
            CollectionsMarshal.SetCount(list, kept);
        }

        return conflict;
    }

    private bool MoveWatch(int[] clause)
    {
        for (int place = 2; place < clause.Length; place++)
        {
            if (!isTrue[BinaryLiteral.Not(clause[place])])
            {
                (clause[1], clause[place]) = (clause[place], clause[1]);
                (watches[clause[1]] ??= []).Add((clause[0], clause));
                return true;
            }
        }

        return false;
    }
}
