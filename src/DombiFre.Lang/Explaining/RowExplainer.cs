using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>What a row asks, which variables can meet it, and which it limits.</summary>
internal static class RowExplainer
{
    /// <param name="facts">The model.</param>
    /// <param name="position">The row's position among those that are not dropped.</param>
    /// <param name="answer">The model's answer, which may have no x.</param>
    public static RowExplanation Explain(ModelFacts facts, int position, Solution answer)
    {
        Reduction reduction = facts.Reduction;
        ReducedRow row = reduction.Rows[position];
        Constraint constraint = row.Constraint;
        IReadOnlyList<Candidate> candidates = reduction.Candidates(position);
        var self = new Source(row.Index, null);
        bool isBand = ModelFacts.IsBand(constraint);
        VariableLimit[] floors = [.. facts.Variables.Where(each => reduction.Floor(each).SetBy == self).Select(facts.Floor)];
        return new RowExplanation(
            facts.Refer(position),
            constraint.Relation.Symbol(),
            row.Target,
            row.HasClause,
            answer.X is { } x ? reduction.ValueAt(position, x) : null,
            [.. candidates.Select(candidate => facts.Describe(candidate, answer))],
            row.HasClause ? (constraint.Terms.Count * reduction.VariableCount) - candidates.Count : 0,
            reduction.Extreme(position),
            [.. facts.Variables.Where(each => reduction.Ceiling(each).SetBy == self).Select(facts.Ceiling)])
        {
            Low = isBand && double.IsFinite(row.Low) ? row.Low : null,
            High = isBand && double.IsFinite(row.High) ? row.High : null,
            Width = constraint.IsBestFit ? reduction.Misfit : constraint.Width?[row.Index.Row],
            Floors = floors.Length > 0 ? floors : null,
            Form = ModelFacts.FormOf(constraint),
            IsTwoSided = constraint.IsTwoSided,
            IsBestFit = constraint.IsBestFit,
            Unavoidable = row.LimitsVariables ? Unavoidable(row) : null,
            LimitsVariables = row.LimitsVariables,
            Tolerance = facts.HasWideTolerance ? row.Tolerance : 0,
            IsBesideJump = answer.Jumps.Count > 0,
            IsInfeasible = answer.Status == SolveStatus.Infeasible,
        };
    }

    /// <summary>The least value that any x gives a max row, if that is above its upper side. A min row mirrors this.</summary>
    private static double? Unavoidable(ReducedRow row)
    {
        // Every inner operator rises with its second argument.
        bool isMax = ModelFacts.FormOf(row.Constraint) != RowForm.Min;
        IEnumerable<double> best =
            from term in row.Constraint.Terms
            from column in Enumerable.Range(0, term.A.ColumnCount)
            select term.Composition.Inner.Apply(term.A[row.Index.Row, column], isMax ? 0 : 1);
        double worst = isMax ? best.Max() : best.Min();
        return (isMax ? worst - row.High : row.Low - worst) > row.Tolerance + 1e-14 ? worst : null;
    }
}
