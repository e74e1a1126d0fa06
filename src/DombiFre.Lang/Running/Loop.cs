using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>Runs the passes of a <c>for</c> or a <c>sweep</c>, and gathers them in order, whichever threads ran them.</summary>
/// <param name="header">Its first line, for errors.</param>
/// <param name="body">What each pass runs.</param>
/// <param name="answers">The options and the outcome of the run that it is part of.</param>
/// <param name="evaluator">Holds the model from before it.</param>
/// <param name="emit">Takes the results of its commands, and then its table.</param>
/// <param name="outer">The pass that it runs in, whose table takes its rows, if it is inside another loop.</param>
internal sealed class Loop(
    SourceSpan header, Statement[] body, Answers answers, Evaluator evaluator, Action<Result> emit, LoopPass? outer)
{
    // How far the other threads may run ahead of a slow pass.
    private const int PassesAheadPerThread = 256;

    private readonly ExperimentTable table = new();
    private readonly HashSet<(DiagnosticCode, SourceSpan?)> reported = [];
    private readonly List<Diagnostic> errors = [];
    private readonly OrderedDictionary<(int Line, string Statement), ExpectResult> passedExpects = [];
    private int count;
    private int finished;

    // Passes that change only the objective share the work done on their system. Any thread may set it.
    private volatile FuzzySystem? known;

    private RunOptions Options => answers.Options;

    private bool HasEnded => errors.Count > 0 || evaluator.Stop.IsCancellationRequested;

    private bool IsTimed =>
        Options.Stats
        || body.SelectMany(each => each.NamesRead()).Any(name => Evaluator.PartNamed(name.Name) == AnswerPart.Seconds);

    /// <summary>The <c>for</c> command. A check tries only its first and last passes.</summary>
    public static void Run(ForCommand loop, Answers answers, Evaluator evaluator, Action<Result> emit, LoopPass? outer)
    {
        string? averagedOver = outer is null ? LoopChecks.Check(loop, evaluator) : null;
        var passes = new LoopPasses(loop, evaluator, outer?.Names ?? []);
        int count = passes.Count(outer?.Repeats ?? 1);
        new Loop(loop.Header, loop.Body, answers, evaluator, emit, outer)
            .Run(answers.IsSolving ? passes.All() : passes.Ends(), count, averagedOver);
    }

    public void Run(IEnumerable<PassStart> starts, int passCount, string? averagedOver = null)
    {
        count = passCount;
        try
        {
            int threads = Math.Min(count, Options.Solve.Threads);
            if (!answers.IsSolving)
            {
                RunInTurn(starts, Options with { Mode = RunMode.Check });
            }
            else if (threads > 1 && CanRunAtOnce())
            {
                RunAtOnce(starts, threads);
            }
            else
            {
                RunInTurn(starts, Options);
            }
        }
        catch (OperationCanceledException) when (evaluator.Stop.IsCancellationRequested)
        {
            answers.Outcome.IsInterrupted = true;
        }
        catch (ModelException error)
        {
            errors.AddRange(error.Diagnostics);
        }

        passedExpects.Values.ToList().ForEach(emit);
        bool isComplete = finished == count && errors.Count == 0;
        if (answers.IsSolving && table.ToResult(averagedOver, isComplete) is { } result)
        {
            emit(result with { IsBesideJump = answers.Outcome.HasReadBesideJump });
        }

        if (errors.Count > 0)
        {
            errors.ForEach(error => outer?.Include(error));
            throw outer is null ? new ModelException(errors) : ModelException.Silent();
        }
    }

    /// <summary>Passes that share the cores would change each other's times, and a listing is written as it is found.</summary>
    private bool CanRunAtOnce() =>
        outer is null && !IsTimed && Options.Solve.TimeLimit is null
        && !body.SelectMany(each => each.WithNested()).Any(statement => statement is SolutionsCommand { CountOnly: false });

    private LoopPass PassFrom(PassStart start) => new(start, count * (outer?.Repeats ?? 1))
    {
        Outcome = { RowStatus = outer?.Outcome.RowStatus },
    };

    private void ShowProgress(LoopPass running) => Options.LoopProgress?.Invoke(new LoopProgress(finished, count, running.Text));

    private void RunInTurn(IEnumerable<PassStart> starts, RunOptions options)
    {
        bool isTimed = IsTimed;
        foreach (LoopPass pass in starts.TakeWhile(_ => !HasEnded).Select(PassFrom))
        {
            ShowProgress(pass);
            SolveOptions solve = outer is not null || options.LoopProgress is null
                ? options.Solve
                : options.Solve with { Progress = _ => ShowProgress(pass) };
            pass.Run(body, options with { Solve = solve, LoopProgress = null }, known, Report, evaluator.Stop);
            known = isTimed ? null : pass.System;
            Gather(pass);
        }
    }

    private void RunAtOnce(IEnumerable<PassStart> starts, int threads)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(evaluator.Stop);
        CancellationToken stop = abandon.Token;
        RunOptions options = Options with
        {
            Solve = Options.Solve with { Threads = Options.Solve.Threads / threads, Progress = null },
            LoopProgress = null,
        };
        List<Result> Run(LoopPass pass)
        {
            List<Result> results = [];
            pass.Run(body, options, known, results.Add, stop);
            known = pass.System;
            return results;
        }

        using var work = new OrderedWork<LoopPass, List<Result>>(Run, threads, PassesAheadPerThread * threads);
        try
        {
            IEnumerable<LoopPass> passes = starts.TakeWhile(_ => !HasEnded).Select(PassFrom);
            foreach ((LoopPass pass, List<Result> results) in work.Of(passes, ShowProgress))
            {
                results.ForEach(Report);
                Gather(pass);
                if (errors.Count > 0)
                {
                    break;
                }
            }
        }
        finally
        {
            abandon.Cancel();
        }
    }

    private void Report(Result result)
    {
        if (result is ExpectResult { Passed: true } expect)
        {
            int earlier = passedExpects.GetValueOrDefault((expect.Line, expect.Statement))?.Passes ?? 0;
            passedExpects[(expect.Line, expect.Statement)] = expect with { Passes = earlier + (expect.Passes ?? 1) };
        }
        else
        {
            emit(result);
        }
    }

    private void Gather(LoopPass pass)
    {
        answers.Outcome.Include(pass.Outcome);
        foreach (Diagnostic found in pass.Diagnostics.Where(each => each.IsError || reported.Add((each.Code, each.Span))))
        {
            if (found.IsError)
            {
                errors.Add(found);
            }
            else
            {
                (outer is null ? evaluator.Warn : outer.Include)(found);
            }
        }

        finished += pass.Outcome.IsInterrupted ? 0 : 1;
        pass.Rows.ForEach(outer is null ? table.Add : outer.Rows.Add);
        if (table.CellCount > Limits.ResultEntries)
        {
            errors.Add(Codes.PastLimit.At(
                header,
                $"the table has more than the limit of {Numeral.Grouped(Limits.ResultEntries)} cells",
                "record fewer numbers, or take fewer passes"));
        }
    }
}
