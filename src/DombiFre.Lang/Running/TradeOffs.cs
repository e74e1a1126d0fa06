using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The <c>pareto</c> command.</summary>
internal static class TradeOffs
{
    private const int DefaultLimit = 20;

    public static ParetoResult Run(ParetoCommand command, Answers answers, Evaluator evaluator)
    {
        Model model = answers.Models.Of(evaluator, command.Span);
        if (model.Objective is not { Priorities.Count: 2 } both)
        {
            throw evaluator.Workspace.Lacks(Codes.BadCommand.At(
                command.Span,
                $"`pareto` needs two objectives, but the model has {(model.Goals is [] ? "none" : model.Goals.Count)}",
                "give exactly two, as in `minimize c * x then minimize max(x)`"));
        }

        int most = Math.Min(Limits.SweepPoints, Limits.ResultEntries / model.System.VariableCount);
        int limit = command.Limit is { } given
            ? (int)evaluator.WholeNumberOf(given, 1, most, "the limit", Codes.BadCommand)
            : DefaultLimit;
        answers.RequireSolving();

        (SolveStatus status, bool isComplete, IReadOnlyList<Solution> points) =
            model.System.Pareto(both, limit, answers.Options.Solve, evaluator.Stop);
        answers.Outcome.Solved(model.System, status);
        if (status is SolveStatus.Unbounded or SolveStatus.Undefined && !answers.IsInLoop)
        {
            throw model.NoOptimum(status, evaluator.Workspace).Exception();
        }

        if (points.FirstOrDefault(point => point.IsSensitiveToRounding || point.IsUnattained) is { } doubtful)
        {
            model.WarnOf(doubtful, evaluator);
        }

        return new ParetoResult(isComplete, [.. points.Select(point => new ParetoPoint(point.Objectives!, point.X!))], status)
        {
            Misfit = points is [var first, ..] ? first.Misfit : null,
            Goals = [.. model.Goals.Select(goal => $"{(goal.IsMaximized ? "maximize" : "minimize")} {goal.Value.Span.Excerpt}")],
            IsBesideJump = points.Any(point => point.Jumps.Count > 0),
            Labels = model.Labels?.Names,
        };
    }
}
