using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The parts of the answer that an expression can read.</summary>
internal static class AnswerValues
{
    /// <exception cref="OperationCanceledException">The work was stopped before it had this part.</exception>
    public static Numbers Read(AnswerPart part, SourceSpan user, Answers answers, Evaluator evaluator)
    {
        Model model = answers.Models.Of(evaluator, user);
        Solution solution = answers.SolveFor(part, model, user, evaluator);
        switch (part)
        {
            case AnswerPart.Seconds:
                return Numbers.Of(user, answers.SolveTime.TotalSeconds);
            case AnswerPart.Nodes:
                return Numbers.Of(user, solution.Nodes);
            case AnswerPart.Solutions:
                SolutionsResult counted = SolutionListing.Count(model, answers, evaluator);
                return counted.Complete
                    ? Numbers.Of(user, counted.CountAsNumber)
                    : throw Lacking(counted.Status, user, answers);
            case var _ when solution.X is null:
                throw Lacking(solution.Status, user, answers);
            case AnswerPart.Objective:
                return Numbers.Of(user, solution.Objective!.Value);
            case AnswerPart.Misfit:
                return Numbers.Of(user, solution.Misfit!.Value);
            case AnswerPart.Greatest when solution.Greatest is null:
                throw Codes.NoAnswer.At(
                    user,
                    $"this system has no maximum solution{(model.General is [] ? "" : " that is known")}",
                    "`ranges` gives each variable's greatest value").Exception();
            default:
                model.WarnOf(solution, evaluator);
                answers.Outcome.HasReadBesideJump |= solution.Jumps.Count > 0;
                IReadOnlyList<double> point = part == AnswerPart.Greatest ? solution.Greatest! : solution.X;
                return Numbers.Of(user, [.. point]) with { ColumnLabels = model.Labels };
        }
    }

    /// <summary>The solution that holds a part of the answer. Some parts need no search.</summary>
    public static Solution SolveFor(this Answers answers, AnswerPart part, Model model, SourceSpan user, Evaluator evaluator)
    {
        if (part == AnswerPart.Objective && model.Objective is null)
        {
            throw evaluator.Workspace.Lacks(
                Codes.NoAnswer.At(user, "the model has no objective", "add one, such as `minimize c * x`"));
        }

        if (part == AnswerPart.Misfit && !model.IsBestFit)
        {
            throw evaluator.Workspace.Lacks(Codes.NoAnswer.At(
                user,
                "the misfit is the width that `within least` finds, and no constraint has that",
                "add it, as in `subject to A o x = b within least`"));
        }

        return part is AnswerPart.Greatest or AnswerPart.Misfit or AnswerPart.Solutions
            ? answers.SolveForGreatest(model, evaluator)
            : answers.Solve(model, evaluator);
    }

    private static Exception Lacking(SolveStatus status, SourceSpan user, Answers answers) =>
        answers.IsInLoop ? ModelException.Silent()
        : status == SolveStatus.Unproved
            ? Codes.NoAnswer.At(user, $"`{user.Text}` has no value, as the solve found none", "`solve` says why").Exception()
        : status.IsStopped() ? new OperationCanceledException()
        : Codes.NoAnswer
            .At(user, $"`{user.Text}` has no value, because the model is infeasible", "`explain infeasible` says why")
            .Exception();
}
