using DombiFre.Solver.Numerics;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver.Analysis;

/// <summary>
/// A solution and a bound from the ceilings alone, for a solve that is stopped before its ladders are built. It works out about
/// one threshold for each row, where the ladders need one for each entry.
/// </summary>
internal sealed record GreedyAnswer(Point X, double Bound)
{
    /// <summary>Null if the system is infeasible, a term is read in -x, or the objective is not linear.</summary>
    public static GreedyAnswer? Of(Conditions conditions, Ceilings ceilings, Objective objective)
    {
        if (!objective.IsLinear || conditions.HasReflectedTerm || ceilings.Faults(Deadline.None).Any())
        {
            return null;
        }

        Degree[] x = Array.ConvertAll(ceilings.Exact[conditions.VariableCount..], floor => floor.Oriented(false));
        var ideal = new double[x.Length];
        for (int column = 0; column < x.Length; column++)
        {
            bool pays = objective.CostToMinimize(column) < 0;
            ideal[column] = (pays ? ceilings.Loose[column] : x[column]).Value;
            x[column] = pays ? Degree.Max(x[column], ceilings.Exact[column]) : x[column];
        }

        foreach (RowCondition row in conditions.Rows.Where(row => row.HasClause))
        {
            (OrientedTerm term, int column, _) = ceilings.AbleEntries(row).First();
            Degree enough = term.Threshold(row.Entry(term, column), row.Demand - row.Aim);
            x[column] = Degree.Max(Degree.Max(x[column], ceilings.Exact[column]), Degree.Min(enough, ceilings.Loose[column]));
        }

        return new GreedyAnswer(new Point(x), objective.ValueAt(ideal));
    }
}
