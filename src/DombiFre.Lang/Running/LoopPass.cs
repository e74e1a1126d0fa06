using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>One pass of a loop. It shares no mutable state with other passes, so any thread may run it.</summary>
/// <param name="start">Where it starts.</param>
/// <param name="repeats">How many passes its loop has, with those of the loops around it.</param>
internal sealed class LoopPass(PassStart start, long repeats)
{
    private Dictionary<string, Cell>? names;

    public Binding[] Names => start.Names;

    public long Repeats => repeats;

    public List<RecordedRow> Rows { get; } = [];

    /// <summary>Its warnings and errors. After an error the rest of the body is still checked.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    public Outcome Outcome { get; } = new();

    /// <summary>The system that it built, which the next pass may use again.</summary>
    public FuzzySystem? System { get; private set; }

    public string Text => Result.Describe(NamesByName);

    private Dictionary<string, Cell> NamesByName =>
        names ??= start.Names.GroupBy(each => each.Name).ToDictionary(same => same.Key, same => same.Last().Value);

    public void Run(Statement[] body, RunOptions options, FuzzySystem? known, Action<Result> emit, CancellationToken stop)
    {
        void Emit(Result result)
        {
            result.Pass ??= NamesByName;
            Outcome.HasFailedExpect |= result is ExpectResult { Passed: false };
            emit(result);
        }

        var answers = new Answers(options, Outcome) { IsInLoop = true, Models = { KnownSystem = known, RereadsFiles = false } };
        var interpreter = new Interpreter(answers, Emit, Report, this);
        var unused = new UnusedDeclarations();
        Workspace workspace = start.Workspace;
        foreach (Statement statement in body.TakeWhile(_ => !Outcome.IsInterrupted))
        {
            try
            {
                if (unused.Note(statement, workspace) is { } warning)
                {
                    Report(warning);
                }

                workspace = interpreter.Execute(statement, workspace, stop);
            }
            catch (Exception error) when (error is ModelException or OperationCanceledException)
            {
                IReadOnlyList<Diagnostic> errors = (error as ModelException)?.Diagnostics ?? [];
                errors.ToList().ForEach(Report);
                workspace = workspace.Without(statement, isSkipped: errors.Count == 0);
                if (statement is CommandStatement && answers.IsSolving && !stop.IsCancellationRequested)
                {
                    Emit(InPlaceOf(statement, Outcome.RowStatus ?? SolveStatus.TimeLimit));
                }
            }

            Outcome.IsInterrupted |= stop.IsCancellationRequested;
        }

        System = answers.Models.KnownSystem;
    }

    public void Record(RecordCommand record, Evaluator evaluator)
    {
        RecordedItem[] items = Recording.Items(record, Names, evaluator);
        SolveStatus? status = Outcome.TakeRowStatus();
        if (status != SolveStatus.Interrupted && !Outcome.HasError)
        {
            Rows.Add(new RecordedRow(Names, status, items));
        }
    }

    /// <summary>What a command reports when the pass has no answer for it. An <c>expect</c> must not pass in silence.</summary>
    private static Result InPlaceOf(Statement command, SolveStatus status)
    {
        bool? passed = status.IsStopped() ? null : false;
        return command is ExpectValue or ExpectStatus
            ? new ExpectResult(
                command.Span.Line, command.Span.Excerpt, passed, Texts.Of("an answer"), Texts.Of(status.JsonName()))
            : new SolveResult(status);
    }

    /// <summary>Adds a diagnostic with no note of this pass, as one from an inner loop already has its own.</summary>
    public void Include(Diagnostic diagnostic)
    {
        Outcome.HasError |= diagnostic.IsError;
        Diagnostics.Add(diagnostic);
    }

    private void Report(Diagnostic diagnostic) =>
        Include(diagnostic with { Note = $"{(diagnostic.Note is { } note ? $"{note}, " : "")}in the pass {Text}" });
}
