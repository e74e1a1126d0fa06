using System.Runtime.InteropServices;

namespace DombiFre.Solver.Covering.Formulas;

/// <summary>Gathers the variables and clauses of a <see cref="Cnf"/>.</summary>
internal sealed class FormulaBuilder
{
    private readonly List<double> costs = [];
    private readonly List<int> clauseStart = [0];
    private readonly List<int> literals = [];

    public int AddVariable(double cost)
    {
        costs.Add(cost);
        return costs.Count - 1;
    }

    public void AddClause(ReadOnlySpan<int> clause)
    {
        literals.AddRange(clause);
        EndClause();
    }

    public void AddLiteral(int literal) => literals.Add(literal);

    public void EndClause()
    {
        CollectionsMarshal.AsSpan(literals)[clauseStart[^1]..].Sort();
        clauseStart.Add(literals.Count);
    }

    public Cnf Build() => new([.. costs], [.. clauseStart], [.. literals]);
}
