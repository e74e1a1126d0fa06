using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Lang.Explaining;

/// <summary>What can be said of general constraints. They have no box and clauses, so it comes from solving.</summary>
internal static class GeneralExplainer
{
    public static GeneralExplanation Steps(Model model, SolveResult answer)
    {
        IEnumerable<RowIndex> rows =
            from each in model.System.GeneralConstraints.Index()
            from row in Enumerable.Range(0, each.Item.Rows.Count).Except(each.Item.DroppedRows)
            select new RowIndex(model.Relations.Count + each.Index, row);
        return new GeneralExplanation("steps", [.. rows.Select(row => Standing(model, row, answer))], answer)
        {
            Method = answer.Objective is null ? null : answer.RowMethod switch
            {
                RowMethod.MixedProgram => "mixed_program",
                RowMethod.Intervals => "intervals",
                _ => "relations",
            },
        };
    }

    /// <param name="model">The model.</param>
    /// <param name="index">A general row that is not dropped.</param>
    /// <param name="answer">The model's answer.</param>
    /// <param name="solve">Solves another system for the model's objective.</param>
    public static GeneralExplanation Row(Model model, RowIndex index, SolveResult answer, Func<FuzzySystem, SolveResult> solve)
    {
        FuzzySystem system = model.System;
        int own = index.Constraint - model.Relations.Count;
        IEnumerable<GeneralConstraint> others = system.GeneralConstraints.Select((each, at) =>
            at == own ? each.Without([.. each.DroppedRows.Append(index.Row).Order()]) : each);
        return new GeneralExplanation("row", [Standing(model, index, answer)], answer)
        {
            Without = solve(FuzzySystem.Of(system.VariableCount, system.Constraints, others, system.Bounds, system.Tolerance)),
        };
    }

    /// <summary>A repair of b would ignore the general rows, so there is none, even for a conflict among relations.</summary>
    public static InfeasibleExplanation Infeasible(Model model, SolveResult answer, Deadline stop)
    {
        InfeasibleExplanation why = answer is { Status: SolveStatus.Infeasible, HasGeneralConflict: false }
            && InfeasibleExplainer.Conflict(new ModelFacts(model, stop)) is { Feasible: false } ofRelations
                ? ofRelations
                : new(answer.Status != SolveStatus.Infeasible) { Conflict = answer.Conflict, Misfit = answer.Misfit };
        return why with { Nearest = answer.Nearest, LeastTolerance = answer.LeastTolerance, HasGeneralRows = true };
    }

    private static RowStanding Standing(Model model, RowIndex index, SolveResult answer)
    {
        static double? Finite(double? number) => double.IsFinite(number ?? double.NaN) ? number : null;

        GeneralConstraint rows = model.System.GeneralConstraints[index.Constraint - model.Relations.Count];
        int row = index.Row;
        double width = (rows.IsBestFit ? answer.Misfit : rows.Width?[row]) ?? 0;
        double? value = answer.X is { } x ? rows.Rows[row].ValueAt(x) : null;
        return new RowStanding(model.Refer(index), Finite(rows.Low[row] - width), Finite(rows.High[row] + width), Finite(value));
    }
}
