using DombiFre.Lang.Explaining;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>Puts a solution in the terms of its model.</summary>
internal static class SolveResults
{
    /// <summary>The least tolerance of an infeasible model, if one would do and it was found.</summary>
    public static double? LeastToleranceOf(Solution solution) =>
        solution.Infeasibility?.LeastTolerance is { } least && double.IsFinite(least) ? least : null;

    public static SolveResult Of(Model model, Solution solution)
    {
        RowMiss Named(MissedRow miss) => new(model.Refer(miss.Row), miss.Target, miss.Value);

        Infeasibility? why = solution.Infeasibility;
        double? least = LeastToleranceOf(solution);
        return new SolveResult(solution.Status)
        {
            Objective = solution.Objective,
            Bound = solution.Bound,
            X = solution.X,
            Objectives = solution.Objectives is { Count: > 1 } all ? all : null,
            Misfit = solution.Misfit,
            Greatest = solution.Greatest,
            Least = solution.Greatest is null ? solution.Least : null,
            Misses = solution.Misses is [_, ..] misses ? [.. misses.Select(Named)] : null,
            Residual = solution.Residual,
            Nearest = why?.Nearest is [_, ..] nearest ? [.. nearest.Select(miss => LimitFor(model, miss))] : null,
            HasGeneralConflict = why?.Rows.Any(row => row.Constraint >= model.Relations.Count) == true,
            LeastTolerance = least,
            Conflict = why is null ? null : [.. why.Rows.Select(model.Refer), .. why.Bounds.Select(model.ReferToBound)],
            SuggestedTolerance = least is { } miss ? InfeasibleExplainer.ToleranceForRounding(model.System, miss) : null,
            IsBesideJump = solution.Jumps.Count > 0,
            RowMethod = solution.RowMethod,
            SolvedAs = solution.SolvedAs,
            IsMaximized = model.Objective?.IsMaximized ?? false,
            Goal = model.Goals is [var first, ..] ? string.Concat(Bare(first.Value).Span.Text.Split()) : null,
            Labels = model.Labels?.Names,
        };
    }

    private static NearestLimit LimitFor(Model model, MissedRow nearest)
    {
        (RowIndex index, FuzzySystem system) = (nearest.Row, model.System);
        double allowed = (system.GeneralConstraints[index.Constraint - model.Relations.Count].Width?[index.Row] ?? 0)
            + (system.Tolerance > FuzzySystem.DefaultTolerance ? system.Tolerance : 0);
        double limit = nearest.Value - Math.CopySign(allowed, nearest.Value - nearest.Target);
        return new NearestLimit(model.Refer(index), nearest.Target, nearest.Value, limit)
        {
            IsDifference = model.SourceOf(index.Constraint).IsDifference[index.Row],
        };
    }

    private static Expression Bare(Expression expression) => expression is Grouped grouped ? Bare(grouped.Inner) : expression;
}
