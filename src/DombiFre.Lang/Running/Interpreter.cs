using System.Diagnostics;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Running;

/// <summary>Carries out one statement at a time, for files and the REPL alike.</summary>
public sealed class Interpreter
{
    private readonly Answers answers;
    private readonly Action<Result> emit;
    private readonly Action<Diagnostic> warn;
    private readonly LoopPass? pass;
    private SolveResult? lastSolve;

    /// <param name="options">How to run.</param>
    /// <param name="emit">Takes each result as it is made.</param>
    /// <param name="warn">Takes warnings. Errors are thrown.</param>
    public Interpreter(RunOptions options, Action<Result> emit, Action<Diagnostic> warn)
        : this(new Answers(options, new Outcome()), emit, warn, pass: null)
    {
    }

    /// <summary>For the body of a loop.</summary>
    internal Interpreter(Answers answers, Action<Result> emit, Action<Diagnostic> warn, LoopPass? pass) =>
        (this.answers, this.emit, this.warn, this.pass) = (answers, emit, warn, pass);

    public Outcome Outcome => answers.Outcome;

    /// <summary>The data files that have been read.</summary>
    public LoadedFiles Files => answers.Options.Files;

    /// <summary>The workspace after a statement. The one passed in is never changed.</summary>
    /// <exception cref="ModelException">The statement is wrong.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before it had anything to show.</exception>
    public Workspace Execute(Statement statement, Workspace workspace, CancellationToken stop)
    {
        Evaluator evaluator = EvaluatorFor(workspace, stop);
        try
        {
            Array.ForEach(statement.Warnings, warn);
            answers.Models.LoopNames.Check(statement, workspace);
            switch (statement)
            {
                case BrokenStatement broken:
                    throw broken.Error.Exception();
                case Edit edit:
                    return Edits.Apply(edit, evaluator);
                case ForCommand loop:
                    Run(loop, evaluator);
                    break;
                case CommandStatement command when answers.Options.Mode != RunMode.Load:
                    Run(command, evaluator);
                    break;
            }

            return workspace;
        }
        catch (OutOfMemoryException)
        {
            throw Codes.PastLimit.At(statement.Span, "this statement needs more memory than is available").Exception();
        }
        catch (UnreachableException fault)
        {
            throw Codes.InternalError
                .At(statement.Span, $"internal error: {fault.Message}", "please report this, with the model").Exception();
        }
    }

    /// <exception cref="ModelException">The model is wrong or incomplete.</exception>
    public Model ModelOf(Workspace workspace, SourceSpan user, CancellationToken stop) =>
        answers.Models.Of(EvaluatorFor(workspace, stop), user);

    /// <summary>The model's answer. Unlike <c>solve</c>, it does not start a stopped solve again.</summary>
    public SolveResult AnswerOf(Model model, Workspace workspace, CancellationToken stop) =>
        answers.Describe(model, answers.Solve(model, EvaluatorFor(workspace, stop)));

    /// <summary>Forgets the last solve and the names that loops assigned, before the statements of another model.</summary>
    public void StartNewModel()
    {
        lastSolve = null;
        answers.Models.LoopNames.Clear();
    }

    private Evaluator EvaluatorFor(Workspace workspace, CancellationToken stop)
    {
        var plain = new Evaluator(workspace, warn, stop) { Files = Files };
        return plain with { ReadAnswer = (part, user) => AnswerValues.Read(part, user, answers, plain) };
    }

    private void Run(ForCommand loop, Evaluator evaluator)
    {
        if (answers.Options.Mode != RunMode.Load)
        {
            Loop.Run(loop, answers, evaluator, emit, pass);
        }

        answers.Models.LoopNames.Mark(loop, evaluator.Workspace);
    }

    private void Run(CommandStatement command, Evaluator evaluator)
    {
        switch (command)
        {
            case SolveCommand:
                Model model = answers.Models.Of(evaluator, command.Span);
                SolveResult result = answers.Describe(model, answers.Solve(model, evaluator, retry: true));
                emit(lastSolve is null ? result : result with { Changes = SolveChanges.Between(lastSolve, result) });
                lastSolve = result;
                break;
            case SolutionsCommand solutions:
                SolutionListing.Run(solutions, answers, evaluator, emit);
                break;
            case RangesCommand ranges:
                emit(SolutionListing.Ranges(ranges, answers, evaluator));
                break;
            case ParetoCommand pareto:
                emit(TradeOffs.Run(pareto, answers, evaluator));
                break;
            case RecordCommand record:
                pass!.Record(record, evaluator);
                break;
            case SweepCommand sweep:
                emit(new Sweep(sweep, answers, evaluator).Run(pass));
                break;
            case ExplainCommand explain:
                emit(new Explain(explain, answers, evaluator).Run());
                break;
            case ShowCommand show:
                Show(show, evaluator);
                break;
            default:
                ExpectResult checkedResult = new Expectations(answers, evaluator).Check(command);
                Outcome.HasFailedExpect |= checkedResult.Passed == false;
                emit(checkedResult);
                break;
        }
    }

    private void Show(ShowCommand show, Evaluator evaluator)
    {
        if (BareExpressions.InRepl(show, name => evaluator.Workspace.Values[name] is not null) is { } mistake)
        {
            throw mistake.Exception();
        }

        Value? value = show.Value is null ? null : evaluator.Evaluate(show.Value);
        if (value is Numbers { Count: > Limits.ResultEntries })
        {
            throw Codes.PastLimit.At(
                show.Span,
                $"this has more than the limit of {Numeral.Grouped(Limits.ResultEntries)} entries to show",
                "show one row or column").Exception();
        }

        answers.RequireSolving();
        emit(value is null
            ? new SourceResult(ModelWriter.Write(evaluator.Workspace, show.Span.Source.Folder, Files.FileSystem))
            : new ValueResult(show.Value!.Span.Excerpt, value) { IsBesideJump = Outcome.HasReadBesideJump });
    }
}
