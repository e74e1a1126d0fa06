using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Running;

/// <summary>
/// One pass over a file's statements. After an error nothing more is solved, but the rest is still checked, so that unrelated
/// mistakes are all found at once.
/// </summary>
public sealed class ModelRun
{
    private readonly RunOptions options;
    private readonly SourceText source;
    private readonly List<Diagnostic> found = [];
    private readonly HashSet<(DiagnosticCode, SourceSpan?, string)> seen = [];
    private readonly UnusedDeclarations unused = new();
    private int errorCount;

    private ModelRun(SourceText source, RunOptions options, Action<Result> emit)
    {
        this.source = source;
        this.options = options;
        Interpreter = new Interpreter(options, emit, Report);
    }

    /// <summary>For further statements, or for the model, with the work done so far.</summary>
    public Interpreter Interpreter { get; }

    /// <summary>The workspace after the last statement.</summary>
    public Workspace Workspace { get; private set; } = Workspace.Empty;

    /// <summary>In the order of the text. Where there are too many, warnings are left out first.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        [.. found.OrderBy(each => !each.IsError).ThenBy(PlaceOf).Take(options.MostDiagnostics).OrderBy(PlaceOf)];

    public ExitCode ExitCode => Interpreter.Outcome.ExitCode;

    public static ModelRun Of(SourceText source, RunOptions options, Action<Result> emit, CancellationToken stop) =>
        Of(source, ModelParser.Parse(source), options, emit, stop);

    /// <param name="source">The file.</param>
    /// <param name="statements">Its statements, with any that the command line adds or replaces.</param>
    /// <param name="options">How to run.</param>
    /// <param name="emit">Takes each result as it is made.</param>
    /// <param name="stop">The user's interruption.</param>
    public static ModelRun Of(
        SourceText source, IReadOnlyList<Statement> statements, RunOptions options, Action<Result> emit, CancellationToken stop)
    {
        var run = new ModelRun(source, options, emit);
        run.Interpreter.Outcome.HasError =
            statements.SelectMany(statement => statement.WithNested())
                .Any(statement => statement is BrokenStatement or ReplStatement or ShowCommand { IsBare: true });
        foreach (Statement statement in statements)
        {
            run.Execute(statement, stop);
        }

        run.Finish(statements, stop);
        return run;
    }

    /// <summary>The solve that ends a run that has a constraint, and no command but <c>expect</c> and <c>show</c>.</summary>
    public static SolveCommand? ImpliedSolve(IEnumerable<Statement> statements, Workspace workspace)
    {
        bool hasReport = statements.Any(each => each is CommandStatement and not (ShowCommand or ExpectValue or ExpectStatus));
        return !hasReport && workspace.Constraints.Items.FirstOrDefault() is { } first
            ? new SolveCommand(first.Syntax.Span)
            : null;
    }

    private int PlaceOf(Diagnostic diagnostic) =>
        diagnostic.Span is { } span && span.Source == source ? span.Start : int.MaxValue;

    private void Execute(Statement statement, CancellationToken stop)
    {
        if (Interpreter.Outcome.IsInterrupted || errorCount > options.MostDiagnostics)
        {
            return;
        }

        try
        {
            if (statement.WithNested().Select(OnlyInRepl).OfType<Diagnostic>().ToList() is [_, ..] misplaced)
            {
                throw new ModelException(misplaced);
            }

            if (unused.Note(statement, Workspace) is { } warning)
            {
                Report(warning);
            }

            Workspace = Interpreter.Execute(statement, Workspace, stop);
        }
        catch (ModelException error)
        {
            foreach (Diagnostic diagnostic in error.Diagnostics)
            {
                Report(diagnostic);
            }

            Workspace = Workspace.Without(statement, isSkipped: error.Diagnostics.Count == 0);
        }
        catch (OperationCanceledException)
        {
            Workspace = Workspace.Without(statement, isSkipped: true);
        }

        options.AfterStatement?.Invoke(Workspace);
        Interpreter.Outcome.IsInterrupted |= stop.IsCancellationRequested;
    }

    private Diagnostic? OnlyInRepl(Statement statement) => statement switch
    {
        ReplStatement =>
            Codes.OnlyInRepl.At(statement.Span, $"`{statement.Span.Excerpt}` works only in the REPL", "remove it from the file"),
        ShowCommand { IsBare: true } bare => BareExpressions.InFile(bare, name => Workspace.Values[name] is not null),
        _ => null,
    };

    private void Finish(IReadOnlyList<Statement> statements, CancellationToken stop)
    {
        if (ImpliedSolve(statements, Workspace) is { } solve)
        {
            Execute(solve, stop);
            return;
        }

        bool hasCommand = statements.Any(statement => statement is CommandStatement);
        if (hasCommand || options.Mode == RunMode.Load || Interpreter.Outcome.HasError)
        {
            return;
        }

        if (statements.Count == 0)
        {
            Report(Codes.EmptyModel.At(
                source.Span(0, 0), "the model is empty", "it needs a t-norm and a constraint, such as `subject to A o x = b`"));
        }
        else if (Workspace.Objective is { } objective)
        {
            Execute(new SolveCommand(objective.Span), stop);
        }
        else
        {
            Report(Codes.NothingToSolve.InFile(
                source.Name, "there is no constraint and no command", "add `subject to A o x = b`, or `show` a value"));
        }
    }

    private void Report(Diagnostic diagnostic)
    {
        Interpreter.Outcome.HasError |= diagnostic.IsError;

        // Something missing is one mistake, however many places need it.
        DiagnosticCode code = diagnostic.Code;
        bool isMissing = code == Codes.NoTNorm || code == Codes.NoConstraint || code == Codes.UnknownName;
        if (seen.Add((code, isMissing ? null : diagnostic.Span, diagnostic.Message)))
        {
            found.Add(diagnostic);
            errorCount += diagnostic.IsError ? 1 : 0;
        }
    }
}
