using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>Why a variable has its value, and what another would cost.</summary>
internal static class VariableExplainer
{
    /// <param name="facts">A feasible model.</param>
    /// <param name="variable">From 0.</param>
    /// <param name="answer">The model's answer, which has an x.</param>
    /// <param name="solve">Solves another system for the model's objective.</param>
    public static VariableExplanation Explain(ModelFacts facts, int variable, Solution answer, Func<FuzzySystem, Solution> solve)
    {
        Reduction reduction = facts.Reduction;
        int[] canMeet = [.. reduction.Ladder(variable).SelectMany(level => level.Rows).Distinct().Order()];
        (int Row, int[] By)[] met =
            [.. canMeet.Select(row => (Row: row, By: Meeting(facts, row, answer))).Where(row => row.By.Contains(variable))];
        Objective? objective = facts.Model.Objective;
        Objective? first = objective?.Priorities[0];
        Alternative? alternative = Change(reduction, variable, answer) is { } change
            ? Alternative(facts, change, answer, solve(reduction.With(change)))
            : null;
        return new VariableExplanation(
            variable + 1,
            answer.X![variable],
            answer.Status,
            first is { IsLinear: true } ? first.Costs[variable] : null,
            objective?.IsMaximized ?? false,
            reduction.Floor(variable).Value,
            facts.Ceiling(variable),
            [.. canMeet.Select(facts.Refer)],
            [.. met.Select(row => facts.Refer(row.Row))],
            [.. met.Where(row => row.By.Length == 1).Select(row => facts.Refer(row.Row))],
            answer.Objective,
            alternative)
        {
            Floor = reduction.IsMaxT && facts.Model.General is [] ? null : facts.Floor(variable),
            ObjectiveCount = objective?.Priorities.Count ?? 0,
            IsBesideJump = answer.Jumps.Any(jump => jump.Variable == variable),
            Misfit = reduction.Misfit,
        };
    }

    // Thresholds are costly, and differ from the levels only under a wide tolerance.
    private static int[] Meeting(ModelFacts facts, int row, Solution answer) =>
    [
        .. (facts.HasWideTolerance
            ? facts.Reduction.Candidates(row).Where(each => facts.Meets(each, answer)).Select(each => each.Variable)
            : facts.Reduction.Literals(row).Where(level => level.HoldsIn(answer)).Select(level => level.Variable)).Distinct(),
    ];

    /// <summary>
    /// The bound for the what-if solve. A variable that meets rows is held at its opposite limit, and any other is moved to the
    /// first level at which it would meet one.
    /// </summary>
    private static Bound? Change(Reduction reduction, int variable, Solution answer)
    {
        IReadOnlyList<LadderLevel> ladder = reduction.Ladder(variable);
        (double value, double floor, double ceiling) =
            (answer.X![variable], reduction.Floor(variable).Value, reduction.Ceiling(variable).Value);
        bool Holds(bool isAtLeast) => ladder.Any(level => level.IsAtLeast == isAtLeast && level.HoldsIn(answer));

        // In a max-T system the question is whether the variable is needed at all, whatever its bounds say.
        if (reduction.IsMaxT)
        {
            return value > 0
                ? new Bound(variable, Relation.AtMost, 0)
                : ladder.FirstOrDefault(level => !level.HoldsIn(answer))?.AsBound();
        }

        Bound? lowered = value > floor ? new Bound(variable, Relation.AtMost, floor) : null;
        Bound? raised = value < ceiling ? new Bound(variable, Relation.AtLeast, ceiling) : null;
        return (Holds(isAtLeast: true) ? lowered : null) ?? (Holds(isAtLeast: false) ? raised : null)
            ?? ladder.Where(level => !level.HoldsIn(answer)).MinBy(level => Math.Abs(level.Value - value))?.AsBound()
            ?? lowered ?? raised;
    }

    private static Alternative Alternative(ModelFacts facts, Bound change, Solution answer, Solution other)
    {
        RowReference[]? conflict = null;
        if (other.Infeasibility is { } why)
        {
            IEnumerable<int> declaredBounds = why.Bounds.Where(bound => bound < facts.Model.Bounds.Count);
            conflict = [.. why.Rows.Select(facts.Model.Refer), .. declaredBounds.Select(facts.Model.ReferToBound)];
        }

        return new Alternative(change.Value, other.Status, other.Objective, conflict)
        {
            AtMost = change is { Relation: Relation.AtMost, Value: > 0 } ? true : null,
            IsRaised = change.Relation == Relation.AtLeast,
            Loss = LossOf(facts.Model.Objective, answer, other),
        };
    }

    /// <summary>The first priority in which two answers differ by more than the gap to which they are proved.</summary>
    private static Loss? LossOf(Objective? objective, Solution answer, Solution other)
    {
        if (objective is null || answer.X is not { } before || other.X is not { } after)
        {
            return null;
        }

        foreach ((int index, Objective priority) in objective.Priorities.Index())
        {
            (double from, double to) = index == 0
                ? (answer.Objective!.Value, other.Objective!.Value)
                : (priority.ValueAt(before), priority.ValueAt(after));
            bool isExact = index == 0 && priority.Structure.Kind is not (ObjectiveKind.General or ObjectiveKind.Fractional);
            if (Math.Abs(to - from) > (isExact ? 1e-9 * Math.Abs(to) : 1e-6 * Math.Max(1, Math.Abs(to))))
            {
                return new Loss(index + 1, to, priority.IsMaximized ? from - to : to - from);
            }
        }

        return null;
    }
}
