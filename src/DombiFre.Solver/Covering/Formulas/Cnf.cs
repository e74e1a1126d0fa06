namespace DombiFre.Solver.Covering.Formulas;

/// <summary>
/// Clauses over 0-1 variables, each of which costs something, or nothing, when it is true. A clause is sorted, and repeats no
/// variable. A solution is the list of its true variables.
/// </summary>
internal sealed class Cnf
{
    private readonly int[] clauseStart;
    private readonly int[] literals;
    private readonly int[] occurrenceStart;
    private readonly int[] occurrences;

    /// <param name="costs">By variable.</param>
    /// <param name="clauseStart">Where each clause starts in <paramref name="literals"/>, and where the last one ends.</param>
    /// <param name="literals">The literals of all clauses.</param>
    public Cnf(double[] costs, int[] clauseStart, int[] literals)
    {
        (Costs, this.clauseStart, this.literals) = (costs, clauseStart, literals);
        (occurrenceStart, occurrences) = (new int[(2 * costs.Length) + 1], new int[literals.Length]);
        foreach (int literal in literals)
        {
            occurrenceStart[literal]++;
            HasNegation |= !BinaryLiteral.IsPositive(literal);
        }

        for (int literal = 1; literal < occurrenceStart.Length; literal++)
        {
            occurrenceStart[literal] += occurrenceStart[literal - 1];
        }

        for (int clause = ClauseCount - 1; clause >= 0; clause--)
        {
            foreach (int literal in Clause(clause))
            {
                occurrences[--occurrenceStart[literal]] = clause;
            }
        }
    }

    public double[] Costs { get; }

    public bool HasNegation { get; }

    public int VariableCount => Costs.Length;

    public int ClauseCount => clauseStart.Length - 1;

    public int EntryCount => literals.Length;

    public ReadOnlySpan<int> Clause(int clause) =>
        new(literals, clauseStart[clause], clauseStart[clause + 1] - clauseStart[clause]);

    /// <summary>The clauses that hold a literal, in rising order.</summary>
    public ReadOnlySpan<int> ClausesWith(int literal) =>
        new(occurrences, occurrenceStart[literal], occurrenceStart[literal + 1] - occurrenceStart[literal]);

    public Cnf WithCosts(double[] costs) => costs == Costs ? this : new(costs, clauseStart, literals);

    public bool[] ValuesOf(ReadOnlySpan<int> trueVariables)
    {
        var values = new bool[VariableCount];
        foreach (int variable in trueVariables)
        {
            values[variable] = true;
        }

        return values;
    }
}
