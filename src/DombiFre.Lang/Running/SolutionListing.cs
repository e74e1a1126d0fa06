using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The commands that describe the whole solution set: <c>solutions</c> and <c>ranges</c>.</summary>
internal static class SolutionListing
{
    private const int DefaultLimit = 20;

    public static void Run(SolutionsCommand command, Answers answers, Evaluator evaluator, Action<Result> emit)
    {
        double limit = command.All ? double.PositiveInfinity : DefaultLimit;
        if (command.Limit is { } given)
        {
            limit = evaluator.WholeNumberOf(given, 0, double.PositiveInfinity, "the limit", Codes.BadCommand);
        }

        Model model = answers.Models.Of(evaluator, command.Span);
        FuzzySystem system = model.System;
        var deadline = new Deadline(answers.Options.Solve.TimeLimit, evaluator.Stop);
        SolutionsResult result = command.CountOnly ? Count(model, answers, evaluator) : Start(model, answers, evaluator);
        bool isSensitive = false;
        double[] Noted(double[] point)
        {
            isSensitive = isSensitive || (result.Listed == Listed.Boxes ? point.Chunk(system.VariableCount) : [point])
                .Any(system.IsSensitiveToRounding);
            return point;
        }

        IEnumerable<double[]> List(SolutionSet set) => result.Listed == Listed.Boxes
            ? set.ListBoxes().Select(double[] (box) => [.. box.Low, .. box.High])
            : set.ListExtremes(areMinimal: result.Listed == Listed.MinimalSolutions).Select(x => x as double[] ?? [.. x]);

        result.Points = command.CountOnly ? null
            : result.Status != SolveStatus.Feasible ? []
            : UpTo(limit, List(system.Solutions(deadline)), result, evaluator.Stop).Select(Noted);
        emit(result);
        answers.Outcome.Ended(result.Status);
        if (isSensitive || (result.Extreme is { } extreme && system.IsSensitiveToRounding(extreme)))
        {
            model.WarnOfRounding(evaluator);
        }
    }

    public static SolutionsResult Count(Model model, Answers answers, Evaluator evaluator)
    {
        var deadline = new Deadline(answers.Options.Solve.TimeLimit, evaluator.Stop);
        SolutionsResult result = Start(model, answers, evaluator);
        try
        {
            result.Count = result.Status == SolveStatus.Feasible ? model.System.Solutions(deadline).CountBoxes() : 0;
            result.Complete = !result.Status.IsStopped();
        }
        catch (OperationCanceledException)
        {
            result.Status = Answers.StoppedBy(evaluator.Stop);
            answers.Outcome.Solved(model.System, result.Status);
        }

        return result;
    }

    public static RangesResult Ranges(RangesCommand command, Answers answers, Evaluator evaluator)
    {
        Model model = answers.Models.Of(evaluator, command.Span);
        var deadline = new Deadline(answers.Options.Solve.TimeLimit, evaluator.Stop);
        Solution any = answers.SolveForGreatest(model, evaluator);
        var result = new RangesResult(any.Status)
        {
            Misfit = any.Misfit,
            IsBesideJump = model.CanJump,
            Labels = model.Labels?.Names,
        };
        try
        {
            Box? ranges = any.Status == SolveStatus.Feasible ? model.System.Solutions(deadline).FindRanges() : null;
            return result with { Least = ranges?.Low, Greatest = ranges?.High };
        }
        catch (OperationCanceledException reason)
        {
            SolveStatus stopped = reason is NotProvedException ? SolveStatus.Unproved : Answers.StoppedBy(evaluator.Stop);
            answers.Outcome.Ended(stopped);
            return result with { Status = stopped };
        }
    }

    private static SolutionsResult Start(Model model, Answers answers, Evaluator evaluator)
    {
        if (model.General is [var general, ..])
        {
            throw Codes.BadCommand.At(
                general.Declared.Syntax.Span,
                $"`solutions` lists or counts boxes, but with `{general.Name}` the solution set need not be made of boxes",
                "`ranges` gives each variable's least and greatest value, and `solve` one solution").Exception();
        }

        Solution any = answers.SolveForGreatest(model, evaluator);

        // The shape costs nothing once the system is reduced, and a stopped solve may not have got that far.
        SolutionShape shape = any.Status.IsStopped() ? SolutionShape.Greatest : model.System.GetShape(CancellationToken.None);
        return new SolutionsResult
        {
            Listed = shape switch
            {
                SolutionShape.Greatest => Listed.MinimalSolutions,
                SolutionShape.Least => Listed.MaximalSolutions,
                _ => Listed.Boxes,
            },
            Extreme = shape == SolutionShape.Boxes ? null : any.X,
            Misfit = any.Misfit,
            IsBesideJump = model.CanJump,
            Status = any.Status,
            Complete = any.Status == SolveStatus.Infeasible,
            Labels = model.Labels?.Names,
        };
    }

    private static IEnumerable<T> UpTo<T>(double limit, IEnumerable<T> all, SolutionsResult result, CancellationToken user)
    {
        using IEnumerator<T> items = all.GetEnumerator();
        bool HasNext()
        {
            try
            {
                result.Complete = !items.MoveNext();
                return !result.Complete;
            }
            catch (OperationCanceledException)
            {
                result.Status = Answers.StoppedBy(user);
                return false;
            }
        }

        // One past the limit is found but not listed, to know whether there are more.
        for (long listed = 0; HasNext() && listed < limit; listed++)
        {
            result.Count = listed + 1;
            yield return items.Current;
        }
    }
}
