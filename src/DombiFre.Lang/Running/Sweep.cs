using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The <c>sweep</c> command: a <see cref="Loop"/> whose passes assign one number and solve.</summary>
internal sealed class Sweep(SweepCommand command, Answers answers, Evaluator evaluator)
{
    private Target Target => command.Target;

    /// <param name="outer">The pass that it runs in, if it is inside a loop.</param>
    public SweepResult Run(LoopPass? outer)
    {
        double[] values = command.Range is { } range ? ValuesOf(range) : evaluator.VectorOf(command.Values!).ToVector();
        CheckTarget();

        // An early check: a value out of range is usually the least or the greatest. Any other fails in its own pass.
        Model model = ModelAt(values.Min(), null);
        model = ModelAt(values.Max(), model.System);
        CheckSize(values.Length, model.System.VariableCount);
        answers.RequireSolving();

        string name = Target.Span.Excerpt;
        List<SweepPoint> points = [];
        void Add(Result solve)
        {
            // Ctrl-C stops the solves of several threads, and only the first of them is shown.
            if (points.LastOrDefault() is var before and not { Status: SolveStatus.Interrupted })
            {
                points.Add(PointOf(solve.Pass![name].Number!.Value, (SolveResult)solve, before));
            }
        }

        PassStart StartAt(double value) => new(WorkspaceAt(value), [.. outer?.Names ?? [], new Binding(name, value)]);

        new Loop(command.Span, [new SolveCommand(command.Span)], answers, evaluator, Add, outer)
            .Run(values.Select(StartAt), values.Length);
        answers.Outcome.IsInterrupted |= evaluator.Stop.IsCancellationRequested;
        return new SweepResult(name, points, Complete: !answers.Outcome.IsInterrupted)
        {
            Labels = model.Labels?.Names,
            IsBesideJump = model.CanJump,
        };
    }

    private static SweepPoint PointOf(double value, SolveResult solve, SweepPoint? before)
    {
        var point = new SweepPoint(value, solve.Status, solve.Objective, solve.Bound, solve.X, solve.LeastTolerance)
        {
            Objectives = solve.Objectives,
            Misfit = solve.Misfit,
        };
        if (before?.X is { } old && point.X is { } now)
        {
            int[] usedBefore = [.. Result.InUse(old)], used = [.. Result.InUse(now)];
            return point with { Entered = [.. used.Except(usedBefore)], Left = [.. usedBefore.Except(used)] };
        }

        bool wasGained = before?.Status == SolveStatus.Infeasible && point.X is not null;
        bool wasLost = before?.X is not null && point.Status == SolveStatus.Infeasible;
        return point with { FeasibilityChanged = wasGained || wasLost };
    }

    private double[] ValuesOf(SweepRange range)
    {
        double from = evaluator.ScalarOf(range.From);
        double to = evaluator.ScalarOf(range.To);
        double step = range.Step is null ? (to < from ? -1 : 1) : evaluator.ScalarOf(range.Step);

        var values = new NumberRange(from, step, to);
        if (values.Count == 0)
        {
            throw Codes.BadCommand.At(
                range.Step!.Span,
                $"a step of {Numeral.Exact(step)} never gets from {Numeral.Exact(from)} to {Numeral.Exact(to)}",
                $"make it {(to < from ? "negative" : "positive")}").Exception();
        }

        CheckSize(values.Count, 1);
        return values.ToArray();
    }

    private void CheckSize(double points, int variables)
    {
        if (points > Limits.SweepPoints || points * variables > Limits.ResultEntries)
        {
            throw Codes.PastLimit.At(
                command.Span,
                $"the sweep is past the limit of {Numeral.Grouped(Limits.SweepPoints)} points "
                    + $"and {Numeral.Grouped(Limits.ResultEntries)} values of x",
                "take fewer, larger steps").Exception();
        }
    }

    private void CheckTarget()
    {
        Workspace workspace = evaluator.Workspace;
        string name = Target.Name.Name;
        bool isRead = workspace.NamesRead().Any(read => read.Name == name);
        if (!isRead || Target.Subscripts.Length > 0 || workspace.Values[name] is not null)
        {
            evaluator.ScalarOf(Target.Subscripts is [] ? Target.Name : new Indexed(Target.Span, Target.Name, Target.Subscripts));
        }

        if (!isRead && !workspace.HasFailedDeclaration)
        {
            throw Codes.BadCommand.At(
                Target.Span,
                $"no declaration reads `{name}`, so every point would be the same",
                "assignments are evaluated once; use the name in `tnorm`, `tolerance`, the objective or a constraint")
                    .Exception();
        }

        const string Help = "to make it follow, write the expression in the declaration, or use a `for` loop";
        StaleAssignments.Find(workspace, name, workspace.NamesRead().Select(read => read.Name), command.Span, Help)
            .ToList().ForEach(evaluator.Warn);
    }

    private Workspace WorkspaceAt(double value)
    {
        SourceSpan written = command.Values?.Span ?? command.Range!.From.Span.Through(command.Range.To.Span);
        return Edits.Apply(new Assignment(command.Span, Target, new NumberLiteral(written, value)), evaluator);
    }

    private Model ModelAt(double value, FuzzySystem? previous) =>
        ModelBuilder.Build(evaluator with { Workspace = WorkspaceAt(value) }, command.Span, previous);
}
