using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>What a reader must know before trusting a point, whichever command shows it.</summary>
internal static class AnswerCautions
{
    public static void WarnOf(this Model model, Solution solution, Evaluator evaluator)
    {
        if (solution.IsSensitiveToRounding)
        {
            model.WarnOfRounding(evaluator);
        }

        if (solution is { IsUnattained: true, Bound: { } bound } && evaluator.Workspace.Objective is { } objective)
        {
            IEnumerable<string> limits =
                solution.Jumps.Take(3).Select(jump => $"x[{jump.Variable + 1}] = {Numeral.Exact(jump.Limit)}");
            string subject = solution.Objectives is [double first, _, ..] && first == bound
                ? "a later objective approaches its best value"
                : $"the objective approaches {Numeral.Significant(bound, 12)}";
            evaluator.Warn(Codes.UnattainedOptimum.At(
                objective.Span,
                $"{subject} but does not attain it: an implication jumps at "
                + string.Join(", ", limits) + (solution.Jumps.Count > 3 ? ", ..." : ""),
                "the x given stops just short of the jump, and satisfies every row"));
        }
    }

    public static void WarnOfRounding(this Model model, Evaluator evaluator)
    {
        SourceSpan composition = evaluator.Workspace.TNorm?.Composition.Span ?? model.SourceOf(0).Declared.Syntax.Span;
        evaluator.Warn(Codes.SensitiveAnswer.At(
            composition,
            "the t-norm is so steep here that x needs more digits than a number holds",
            "the answer is right, but the rounded x put back into the rows will miss them"));
    }

    public static Diagnostic NoOptimum(this Model model, SolveStatus status, Workspace workspace) =>
        status == SolveStatus.Undefined
            ? Codes.NoOptimum.At(
                workspace.Objective!.Span,
                model.Objective!.Priorities.Count > 1
                    ? "an objective is undefined at all the solutions that those before it leave"
                    : "the system has solutions, but the objective is undefined at all of them",
                "look for a division by 0, or a `log`, `sqrt` or power outside its domain; `ranges` shows where x can be")
            : Codes.NoOptimum.At(
                workspace.Objective!.Span,
                $"the objective is unbounded{Direction(model.Objective!)} on the solution set, so it has no optimum",
                "a bound such as `subject to x >= 0.01` keeps a `log` or a divisor away from 0");

    private static string Direction(Objective objective) =>
        objective.Priorities.Count > 1 ? "" : objective.IsMaximized ? " above" : " below";
}
