namespace DombiFre.Solver.Covering.Formulas;

/// <summary>
/// Conflict-driven clause learning (Marques-Silva and Sakallah's GRASP, in the form of Eén and Sörensson's MiniSat), where
/// passing a cutoff on the cost is a conflict too. Learnt clauses are kept by Audemard and Simon's count of decision levels.
/// </summary>
internal sealed class ConflictSearch
{
    private const int RestartUnit = 100;
    private const int CyclesPerVisit = 25;

    private readonly double[] costs;
    private readonly Trail trail;
    private readonly ActivityOrder order;
    private readonly bool[] lastValues;
    private readonly bool[] isSeen;
    private readonly List<int> lesson = [];

    // For the core: the clauses that were given, and all that a conflict was derived from.
    private readonly List<(int Index, int[] Clause)>? given;
    private readonly HashSet<int[]>? used;
    private List<(int[] Clause, int Levels)> learnt = [];
    private int mostLearnt = 2000;
    private long nextRestart = RestartUnit;
    private long analysed;

    // Knuth's pair of counters for Luby's sequence of restart intervals: 1, 1, 2, 1, 1, 2, 4, ...
    private (int Count, int Interval) luby = (1, 1);

    public ConflictSearch(Cnf formula)
        : this(formula, Enumerable.Range(0, formula.ClauseCount), keepsCore: false)
    {
    }

    /// <param name="formula">The formula.</param>
    /// <param name="clauses">Those of its clauses that count.</param>
    /// <param name="keepsCore">Whether <see cref="Core"/> will be asked for.</param>
    public ConflictSearch(Cnf formula, IEnumerable<int> clauses, bool keepsCore)
    {
        (costs, trail, order) = (formula.Costs, new Trail(formula.Costs), new ActivityOrder(formula.VariableCount));
        (lastValues, isSeen) = (new bool[costs.Length], new bool[costs.Length]);
        (given, used) = keepsCore ? ([], []) : (given, used);
        foreach (int index in clauses)
        {
            int[] clause = [.. formula.Clause(index)];
            given?.Add((index, clause));
            if (clause.Length > 1)
            {
                trail.Watch(clause);
            }
            else if (clause.Length == 0 || trail.IsTrue(BinaryLiteral.Not(clause[0])))
            {
                used?.Add(clause);
                IsExhausted = true;
                return;
            }
            else if (!trail.IsTrue(clause[0]))
            {
                trail.Assign(clause[0], clause);
            }
        }
    }

    /// <summary>Whether it has proved that no solution is within the last cutoff.</summary>
    public bool IsExhausted { get; private set; }

    public long Conflicts { get; private set; }

    private long Spent => CyclesPerVisit * (trail.Visits + analysed);

    /// <summary>A solution within the cutoff, if one is found with the given effort. The cutoff may never rise.</summary>
    public int[]? FindWithin(double cutoff, long effort, Deadline stop)
    {
        for (long start = Spent; !IsExhausted && Spent - start < effort && !stop.HasPassed;)
        {
            if ((trail.Propagate() ?? Overspending(cutoff)) is { } conflict)
            {
                Resolve(conflict);
            }
            else if (Conflicts >= nextRestart)
            {
                Restart();
            }
            else if (!Decide())
            {
                return [.. Enumerable.Range(0, costs.Length).Where(variable => trail.IsTrue(BinaryLiteral.Of(variable, true)))];
            }
        }

        return null;
    }

    /// <summary>Once there is no solution at any cost: some of the clauses, which have none by themselves.</summary>
    public List<int> Core()
    {
        HashSet<int> mentioned = [.. used!.SelectMany(clause => clause).Select(BinaryLiteral.Variable)];
        for (int place = trail.Literals.Length - 1; place >= 0; place--)
        {
            int literal = trail.Literals[place];
            if (mentioned.Contains(BinaryLiteral.Variable(literal)) && trail.ReasonOf(literal) is { } reason)
            {
                used!.Add(reason);
                mentioned.UnionWith(reason.Select(BinaryLiteral.Variable));
            }
        }

        return [.. given!.Where(each => used!.Contains(each.Clause)).Select(each => each.Index)];
    }

    /// <summary>If the true variables cost too much, the clause that one of the first of them to do so must be false.</summary>
    private int[]? Overspending(double cutoff)
    {
        if (trail.Paid <= cutoff)
        {
            return null;
        }

        lesson.Clear();
        double paid = 0;
        foreach (int literal in trail.Literals)
        {
            if (paid <= cutoff && BinaryLiteral.IsPositive(literal) && costs[BinaryLiteral.Variable(literal)] > 0)
            {
                paid += costs[BinaryLiteral.Variable(literal)];
                lesson.Add(BinaryLiteral.Not(literal));
            }
        }

        analysed += lesson.Count;
        return [.. lesson];
    }

    private bool Decide()
    {
        for (int variable = order.Pop(); variable >= 0; variable = order.Pop())
        {
            if (!trail.IsAssigned(variable))
            {
                trail.Decide(BinaryLiteral.Of(variable, lastValues[variable]));
                return true;
            }
        }

        return false;
    }

    /// <summary>Learns a clause from a conflict, and jumps back to where that clause forces its first literal.</summary>
    private void Resolve(int[] conflict)
    {
        Conflicts++;
        used?.Add(conflict);
        Backtrack(conflict.Length == 0 ? 0 : conflict.Max(trail.LevelOf));
        if (trail.Level == 0)
        {
            IsExhausted = true;
            return;
        }

        int[] clause = Analyse(conflict);
        order.Decay();
        int levels = 1;
        for (int place = 1; place < clause.Length; place++)
        {
            levels += trail.LevelOf(clause[place]) != trail.LevelOf(clause[place - 1]) ? 1 : 0;
        }

        Backtrack(clause.Length > 1 ? trail.LevelOf(clause[1]) : 0);
        trail.Assign(clause[0], clause);
        if (clause.Length > 1)
        {
            trail.Watch(clause);
            learnt.Add((clause, levels));
        }
    }

    /// <summary>The clause of the first unique implication point, with its latest literals first.</summary>
    private int[] Analyse(int[] conflict)
    {
        lesson.Clear();
        int pending = 0, place = trail.Literals.Length, pivot = -1;
        do
        {
            int[] reason = pivot < 0 ? conflict : trail.ReasonOf(pivot)!;
            analysed += reason.Length;
            used?.Add(reason);
            foreach (int literal in reason)
            {
                if (literal != pivot && !isSeen[BinaryLiteral.Variable(literal)] && trail.LevelOf(literal) > 0)
                {
                    isSeen[BinaryLiteral.Variable(literal)] = true;
                    order.Bump(BinaryLiteral.Variable(literal));
                    if (trail.LevelOf(literal) == trail.Level)
                    {
                        pending++;
                    }
                    else
                    {
                        lesson.Add(literal);
                    }
                }
            }

            do
            {
                pivot = trail.Literals[--place];
            }
            while (!isSeen[BinaryLiteral.Variable(pivot)]);
            isSeen[BinaryLiteral.Variable(pivot)] = false;
        }
        while (--pending > 0);

        int[] clause = [BinaryLiteral.Not(pivot), .. lesson.FindAll(literal => !IsImplied(literal))];
        lesson.ForEach(literal => isSeen[BinaryLiteral.Variable(literal)] = false);
        Array.Sort(Array.ConvertAll(clause, literal => -trail.LevelOf(literal)), clause);
        return clause;
    }

    /// <summary>Whether the rest of the lesson forces this literal of it.</summary>
    private bool IsImplied(int literal)
    {
        if (trail.ReasonOf(literal) is not { } reason)
        {
            return false;
        }

        foreach (int other in reason)
        {
            if (!isSeen[BinaryLiteral.Variable(other)] && trail.LevelOf(other) > 0)
            {
                return false;
            }
        }

        used?.Add(reason);
        return true;
    }

    private void Restart()
    {
        Backtrack(0);
        luby = (luby.Count & -luby.Count) == luby.Interval ? (luby.Count + 1, 1) : (luby.Count, 2 * luby.Interval);
        nextRestart = Conflicts + ((long)RestartUnit * luby.Interval);
        if (learnt.Count > mostLearnt)
        {
            learnt = [.. learnt.OrderBy(each => each.Levels)];
            int kept = learnt.Count / 2;
            trail.Unwatch([.. learnt.Skip(kept).Select(each => each.Clause)]);
            learnt.RemoveRange(kept, learnt.Count - kept);
            mostLearnt += 300;
        }
    }

    private void Backtrack(int level)
    {
        foreach (int literal in trail.After(level))
        {
            lastValues[BinaryLiteral.Variable(literal)] = BinaryLiteral.IsPositive(literal);
            order.Insert(BinaryLiteral.Variable(literal));
        }

        trail.Backtrack(level);
    }
}
