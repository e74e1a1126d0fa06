using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>The method as a whole.</summary>
internal static class StepsExplainer
{
    public static StepsExplanation Explain(ModelFacts facts, SolveResult answer, bool all)
    {
        Reduction reduction = facts.Reduction;
        ReductionExplanation clauses = ReductionExplainer.Reduction(facts, all);
        (FuzzySystem system, Objective? objective) = (facts.Model.System, facts.Model.Objective);
        double? z1 = null;
        int[]? path = null;
        if (answer.X is { } x && facts.SuitsPaperSearch)
        {
            z1 = objective!.Costs.Zip(x, (cost, value) => Math.Max(0, objective.IsMaximized ? -cost : cost) * value).Sum();
            int Meeting(int row) => reduction.Literals(row).FirstOrDefault(level => level.HoldsAt(x))?.Variable + 1 ?? 0;
            path = [.. facts.Rows.Select(Meeting)];
        }

        IEnumerable<string> compositions =
            from constraint in system.Constraints
            from term in constraint.Terms
            select (facts.IsMaxT ? term.Composition.TNorm?.ToString() : null) ?? term.Composition.ToString();
        ObjectiveMethod MethodOf(Objective priority, int index) => new(
            index < answer.SolvedAs.Count && answer.SolvedAs[index] is var kind && kind != priority.Structure.Kind
                ? priority.Structure with { Kind = kind, IsProduct = false }
                : priority.Structure,
            priority.IsMaximized);
        return new StepsExplanation(
            [.. compositions.Distinct()],
            system.Tolerance,
            facts.Greatest,
            [.. reduction.Unmet().Select(facts.Model.Refer)],
            clauses.Rows,
            clauses.Paths,
            z1,
            path,
            answer)
        {
            Least = facts.IsMaxT ? null : facts.Least,
            Methods = objective is null || facts.SuitsPaperSearch ? null : [.. objective.Priorities.Select(MethodOf)],
            HasMixedSigns = reduction.HasMixedSigns,
            Shape = reduction.Shape,
        };
    }
}
