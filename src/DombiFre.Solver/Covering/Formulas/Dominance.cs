namespace DombiFre.Solver.Covering.Formulas;

/// <summary>
/// Reductions that keep a cheapest solution: unit clauses, pure literals, and the row and column dominance of set covering
/// (Garfinkel and Nemhauser), widened to both signs.
/// </summary>
internal static class Dominance
{
    // A pass that removes less than this share of the entries is the last.
    private const double LeastGain = 0.005;

    // Lists longer than this are not searched for a superset, which keeps a pass linear.
    private const int LongestList = 500;

    /// <summary>What is left, or null if a clause has lost all its literals.</summary>
    public static Restriction? Reduce(Cnf formula, Deadline stop)
    {
        var left = Restriction.Whole(formula);
        for (int before = int.MaxValue; !HasEmptyClause(left.Formula);)
        {
            if (left.Formula.EntryCount >= before * (1 - LeastGain) || stop.HasPassed)
            {
                return left;
            }

            before = left.Formula.EntryCount;
            left = left.With(SettledValues(left.Formula), SubsumedClauses(left.Formula));
        }

        return null;
    }

    private static bool HasEmptyClause(Cnf formula) =>
        Enumerable.Range(0, formula.ClauseCount).Any(clause => formula.Clause(clause).IsEmpty);

    private static bool?[] SettledValues(Cnf formula)
    {
        var values = new bool?[formula.VariableCount];
        for (int clause = 0; clause < formula.ClauseCount; clause++)
        {
            if (formula.Clause(clause) is [int only])
            {
                values[BinaryLiteral.Variable(only)] = BinaryLiteral.IsPositive(only);
            }
        }

        var signatures = new ulong[values.Length];
        for (int variable = 0; variable < values.Length; variable++)
        {
            signatures[variable] = Signature(formula.ClausesWith(BinaryLiteral.Of(variable, true)));
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] ??= signatures[variable] == 0 || IsDominated(formula, variable, values, signatures) ? false
                : formula.Costs[variable] == 0 && formula.ClausesWith(BinaryLiteral.Of(variable, false)).IsEmpty ? true
                : null;
        }

        return values;
    }

    /// <summary>Whether another variable can always be true in its place, at no more cost.</summary>
    private static bool IsDominated(Cnf formula, int variable, bool?[] values, ulong[] signatures)
    {
        ReadOnlySpan<int> satisfied = formula.ClausesWith(BinaryLiteral.Of(variable, true));
        ReadOnlySpan<int> shortest = formula.Clause(satisfied[0]);
        foreach (int clause in satisfied)
        {
            shortest = formula.Clause(clause).Length < shortest.Length ? formula.Clause(clause) : shortest;
        }

        foreach (int literal in shortest.Length <= LongestList ? shortest : [])
        {
            int other = BinaryLiteral.Variable(literal);
            if ((signatures[variable] & ~signatures[other]) == 0 && other != variable && BinaryLiteral.IsPositive(literal)
                && formula.Costs[other] <= formula.Costs[variable] && values[other] != false
                && IsSubset(satisfied, formula.ClausesWith(literal))
                && IsSubset(
                    formula.ClausesWith(BinaryLiteral.Not(literal)), formula.ClausesWith(BinaryLiteral.Of(variable, false))))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The clauses that hold all of another. Of equal ones, the first stays.</summary>
    private static bool[] SubsumedClauses(Cnf formula)
    {
        var (isSubsumed, signatures) = (new bool[formula.ClauseCount], new ulong[formula.ClauseCount]);
        for (int clause = 0; clause < signatures.Length; clause++)
        {
            signatures[clause] = Signature(formula.Clause(clause));
        }

        for (int clause = 0; clause < signatures.Length; clause++)
        {
            ReadOnlySpan<int> literals = formula.Clause(clause), rarest = formula.ClausesWith(literals[0]);
            foreach (int literal in literals)
            {
                rarest = formula.ClausesWith(literal).Length < rarest.Length ? formula.ClausesWith(literal) : rarest;
            }

            foreach (int other in !isSubsumed[clause] && rarest.Length <= LongestList ? rarest : [])
            {
                if ((signatures[clause] & ~signatures[other]) == 0 && other != clause
                    && IsSubset(literals, formula.Clause(other)))
                {
                    isSubsumed[other] = true;
                }
            }
        }

        return isSubsumed;
    }

    /// <summary>A bit for each member, so that most pairs are told apart without reading them.</summary>
    private static ulong Signature(ReadOnlySpan<int> members)
    {
        ulong bits = 0;
        foreach (int member in members)
        {
            bits |= 1UL << (member ^ (member >> 6));
        }

        return bits;
    }

    private static bool IsSubset(ReadOnlySpan<int> sorted, ReadOnlySpan<int> ofSorted)
    {
        int matched = 0;
        for (int place = 0; place < ofSorted.Length && matched < sorted.Length && ofSorted[place] <= sorted[matched]; place++)
        {
            matched += ofSorted[place] == sorted[matched] ? 1 : 0;
        }

        return matched == sorted.Length;
    }
}
