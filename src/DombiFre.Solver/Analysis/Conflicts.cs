using DombiFre.Solver.Clauses;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>Finds an irreducible conflict: rows and bounds that cannot all hold, but can without any one of them.</summary>
internal static class Conflicts
{
    public static Conditions Find(Lowering infeasible, Deadline stop)
    {
        if (!infeasible.HasFault)
        {
            return FromClauses(infeasible, stop);
        }

        Conditions conflict = FromFaults(infeasible.Conditions, infeasible.Ceilings, stop);
        return conflict.HasBothOrientations ? ByDeletion(conflict, stop) : conflict;
    }

    /// <summary>Clauses that contradict each other, and whatever blocks their other entries.</summary>
    private static Conditions FromClauses(Lowering infeasible, Deadline stop)
    {
        (Conditions all, Ceilings ceilings) = (infeasible.Conditions, infeasible.Ceilings);
        RowCondition[] core = Array.ConvertAll(SeparableSearch.Contradiction(infeasible.Clauses, stop), row => all.Rows[row]);
        HashSet<Condition> members =
        [
            .. core,
            .. from row in core
               from entry in row.Candidates()
               where !ceilings.Admits(row, entry.Term, entry.Column, row.Need(entry.Term, row.Entry(entry.Term, entry.Column)))
               select ceilings.Limiters[entry.Column]!,
        ];
        return members.Count > core.Length ? ByDeletion(all.Only(members), stop) : all.Only(members);
    }

    /// <summary>
    /// One fault, and just enough caps to cause it. That is irreducible if all the terms are read the same way.
    /// </summary>
    private static Conditions FromFaults(Conditions conflict, Ceilings ceilings, Deadline stop)
    {
        // An equation among the caps can itself be unmet within the conflict, and may need fewer of its members. Once every fault
        // needs them all, leaving out any member satisfies the rest.
        while (ceilings.Faults(stop)
            .Select(fault => Causes(fault, ceilings, stop))
            .FirstOrDefault(causes => causes.Count < conflict.Count) is { } smaller)
        {
            conflict = conflict.Only(smaller);
            ceilings = new Ceilings(conflict, stop);
        }

        return conflict;
    }

    private static HashSet<Condition> Causes(Fault fault, Ceilings ceilings, Deadline stop) => fault switch
    {
        EmptyRange range => [range.Condition, ceilings.Limiters[range.Variable]!],
        UnmetClause clause => Blockers(clause.Row, ceilings, stop),
        _ => [fault.Condition],
    };

    /// <summary>A row, and a minimal set of conditions that between them block every entry that could meet it.</summary>
    private static HashSet<Condition> Blockers(RowCondition row, Ceilings ceilings, Deadline stop)
    {
        // The row is a member anyway, so what it blocks itself needs nothing else.
        (OrientedTerm Term, int Column)[] candidates =
            [.. row.Candidates().Where(entry => !Ceilings.Blocks(row, row, entry.Term, entry.Column))];
        int[] all = [.. Enumerable.Range(0, candidates.Length)];
        ILookup<int, int> byColumn = all.ToLookup(index => candidates[index].Column);
        var blockerCounts = new int[candidates.Length];
        var blockers = new List<(Condition Limiter, int[] Blocked)>();
        foreach (Condition limiter in candidates.Select(entry => ceilings.Limiters[entry.Column]).OfType<Condition>().Distinct())
        {
            stop.ThrowIfPassed();

            // A bound blocks only its own variable, and there may be as many bounds as candidates.
            int[] reached = limiter is BoundCondition bound ? [.. bound.Columns.SelectMany(column => byColumn[column])] : all;
            int[] blocked =
                Array.FindAll(reached, index => Ceilings.Blocks(limiter, row, candidates[index].Term, candidates[index].Column));
            Array.ForEach(blocked, index => blockerCounts[index]++);
            blockers.Add((limiter, blocked));
        }

        // Letting the weakest go first tends to leave the fewest.
        HashSet<Condition> members = [row];
        foreach ((Condition limiter, int[] blocked) in blockers.OrderBy(blocker => blocker.Blocked.Length))
        {
            if (Array.TrueForAll(blocked, index => blockerCounts[index] > 1))
            {
                Array.ForEach(blocked, index => blockerCounts[index]--);
            }
            else
            {
                members.Add(limiter);
            }
        }

        return members;
    }

    private static Conditions ByDeletion(Conditions conflict, Deadline stop) => conflict.Only(
        DeletionFilter.Minimal<Condition>(
            [.. conflict.Bounds, .. conflict.Rows], kept => !Lowering.HasSolution(conflict.Only(kept), stop)));
}
