using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.Formulas;

/// <summary>What is left of a formula once some variables have values.</summary>
/// <param name="Formula">The clauses that are left, over the variables that are left.</param>
/// <param name="Origins">Each variable's number in the whole formula.</param>
/// <param name="Settled">The variables that are true and have left, by those numbers.</param>
internal sealed record Restriction(Cnf Formula, int[] Origins, int[] Settled)
{
    public static Restriction Whole(Cnf formula) => new(formula, [.. Enumerable.Range(0, formula.VariableCount)], []);

    /// <param name="values">By variable, its value, or null if it stays.</param>
    /// <param name="isRedundant">By clause, whether to leave it out; empty for none.</param>
    public Restriction With(ReadOnlySpan<bool?> values, ReadOnlySpan<bool> isRedundant = default)
    {
        var builder = new FormulaBuilder();
        var numbers = new int[values.Length];
        var isLeftOut = new bool[Formula.ClauseCount];
        isRedundant.CopyTo(isLeftOut);
        List<int> origins = [], settled = [.. Settled];
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (values[variable] is not { } value)
            {
                numbers[variable] = builder.AddVariable(Formula.Costs[variable]);
                origins.Add(Origins[variable]);
                continue;
            }

            settled.AddRange(value ? [Origins[variable]] : []);
            foreach (int clause in Formula.ClausesWith(BinaryLiteral.Of(variable, value)))
            {
                isLeftOut[clause] = true;
            }
        }

        for (int clause = 0; clause < isLeftOut.Length; clause++)
        {
            if (isLeftOut[clause])
            {
                continue;
            }

            foreach (int literal in Formula.Clause(clause))
            {
                if (values[BinaryLiteral.Variable(literal)] is null)
                {
                    builder.AddLiteral(
                        BinaryLiteral.Of(numbers[BinaryLiteral.Variable(literal)], BinaryLiteral.IsPositive(literal)));
                }
            }

            builder.EndClause();
        }

        return new Restriction(builder.Build(), [.. origins], [.. settled]);
    }

    /// <summary>The parts that share no variable. Searched together, their trees would multiply instead of adding.</summary>
    public List<Restriction> Components()
    {
        var sets = new DisjointSets(Formula.VariableCount);
        for (int clause = 0; clause < Formula.ClauseCount; clause++)
        {
            foreach (int literal in Formula.Clause(clause))
            {
                sets.Join(BinaryLiteral.Variable(Formula.Clause(clause)[0]), BinaryLiteral.Variable(literal));
            }
        }

        List<(FormulaBuilder Builder, List<int> Origins)> parts = [];
        var places = new (int Part, int Number)[Formula.VariableCount];
        for (int variable = 0; variable < places.Length; variable++)
        {
            int first = sets.LeastWith(variable), part = first == variable ? parts.Count : places[first].Part;
            if (part == parts.Count)
            {
                parts.Add((new FormulaBuilder(), []));
            }

            places[variable] = (part, parts[part].Builder.AddVariable(Formula.Costs[variable]));
            parts[part].Origins.Add(Origins[variable]);
        }

        for (int clause = 0; clause < Formula.ClauseCount; clause++)
        {
            FormulaBuilder builder = parts[places[BinaryLiteral.Variable(Formula.Clause(clause)[0])].Part].Builder;
            foreach (int literal in Formula.Clause(clause))
            {
                builder.AddLiteral(
                    BinaryLiteral.Of(places[BinaryLiteral.Variable(literal)].Number, BinaryLiteral.IsPositive(literal)));
            }

            builder.EndClause();
        }

        return parts.ConvertAll(part => new Restriction(part.Builder.Build(), [.. part.Origins], []));
    }
}
