using System.Diagnostics;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>
/// Solves models, and remembers the last solution. It is reused only for an equal problem, so an answer never depends on the
/// edits that led to the model.
/// </summary>
public sealed class Answers(RunOptions options, Outcome outcome)
{
    private (Model Model, Solution Solution, TimeSpan Time)? solved;
    private (FuzzySystem System, Solution Solution)? greatest;

    public RunOptions Options => options;

    public Outcome Outcome => outcome;

    internal ModelCache Models { get; } = new();

    /// <summary>In a loop, a model with no answer makes a row with empty cells, and is no error.</summary>
    internal bool IsInLoop { get; init; }

    /// <summary>False in a check, and after an error.</summary>
    internal bool IsSolving => options.Mode != RunMode.Check && !outcome.HasError;

    public static SolveStatus StoppedBy(CancellationToken user) =>
        user.IsCancellationRequested ? SolveStatus.Interrupted : SolveStatus.TimeLimit;

    /// <summary>Ends the statement in silence if nothing is being solved. Call it after the checks that need no answer.</summary>
    public void RequireSolving()
    {
        if (!IsSolving)
        {
            throw ModelException.Silent();
        }
    }

    /// <summary>The model's answer. A solve that was stopped is started again only if <paramref name="retry"/> is set.</summary>
    public Solution Solve(Model model, Evaluator evaluator, bool retry = false)
    {
        RequireSolving();
        if (solved is not var (last, solution, _) || !IsSameProblem(last, model) || (retry && solution.Status.IsStopped()))
        {
            long start = Stopwatch.GetTimestamp();
            solution = model.System.Solve(model.Objective, options.Solve, evaluator.Stop);
            solved = (model, solution, Stopwatch.GetElapsedTime(start));
            model.WarnOf(solution, evaluator);
        }

        outcome.Solved(model.System, solution.Status);
        return solution.Status is SolveStatus.Unbounded or SolveStatus.Undefined && !IsInLoop
            ? throw model.NoOptimum(solution.Status, evaluator.Workspace).Exception()
            : solution;
    }

    /// <summary>The greatest solution or the infeasibility, whatever the objective.</summary>
    public Solution SolveForGreatest(Model model, Evaluator evaluator)
    {
        RequireSolving();
        if (greatest is not var (system, solution) || system != model.System || !IsFinished(model, solution))
        {
            solution = model.System.Solve(null, options.Solve, evaluator.Stop);
            greatest = (model.System, solution);
        }

        outcome.Solved(model.System, solution.Status);
        return solution;
    }

    public SolveResult Describe(Model model, Solution solution) => SolveResults.Of(model, solution) with
    {
        Stats = options.Stats && solved is var (_, timed, time) && timed == solution
            ? new SolveStats(time.TotalSeconds, solution.Nodes)
            : null,
    };

    /// <summary>How long the last solve took.</summary>
    internal TimeSpan SolveTime => solved?.Time ?? TimeSpan.Zero;

    /// <summary>Whether nothing was cut short, not even the account of why the model is infeasible.</summary>
    private static bool IsFinished(Model model, Solution solution) => !solution.Status.IsStopped()
        && (model.General is [] ? solution.Infeasibility is not { LeastTolerance: null } : solution.Infeasibility?.Rows is not []);

    private static bool IsSameProblem(Model left, Model right) =>
        left.System == right.System && (left.Objective, right.Objective) switch
        {
            (null, null) => true,
            ({ } one, { } other) => one.SameAs(other),
            _ => false,
        };
}
