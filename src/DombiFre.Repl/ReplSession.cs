using DombiFre.Lang;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Files;
using DombiFre.Lang.Help;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Output.Blocks;
using DombiFre.Output.Formats;
using DombiFre.Output.Wording;

namespace DombiFre.Repl;

/// <summary>What the REPL does with each statement, however it was typed. A statement that fails changes nothing.</summary>
public sealed class ReplSession : IDisposable
{
    private const string TypedInputName = "<input>";

    private readonly IReplView view;
    private readonly RunOptions options;
    private readonly NumberStyle style;
    private readonly Interpreter interpreter;
    private readonly EditHistory history = new();
    private readonly HashSet<Diagnostic> warned = [];
    private readonly List<Statement> commands = [];
    private readonly HashSet<string> written = [];

    // What `write` writes: the results shown since the model was opened or reset.
    private ResultLog results;

    // What the last statement was warned about. Repeating it at once goes ahead.
    private string? awaitingRepeat;

    /// <param name="view">Where output goes.</param>
    /// <param name="options">How to run. Its files are also those of <c>open</c>, <c>save</c> and <c>write</c>.</param>
    /// <param name="style">How the documents of <c>write</c> round their numbers.</param>
    public ReplSession(IReplView view, RunOptions options, NumberStyle style)
    {
        (this.view, this.options, this.style) = (view, options, style);
        results = new ResultLog(Files);
        interpreter = new Interpreter(options, result => results.Add(result, view.Show), Warn);
    }

    public Workspace Workspace => Draft.Workspace;

    public bool HasQuit { get; private set; }

    /// <summary>Whether any statement has ended in an error.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The code that a file of the same statements would end with.</summary>
    public ExitCode ExitCode => HasFailed && !interpreter.Outcome.IsInterrupted ? ExitCode.Error : interpreter.Outcome.ExitCode;

    private Draft Draft => history.Current;

    private IFileSystem Files => options.Files.FileSystem;

    /// <summary>Where <c>load</c> looks: beside the model's file, once it has one.</summary>
    private string Folder => Path.GetDirectoryName(Draft.File.Path) ?? "";

    /// <exception cref="ModelException">The file cannot be opened.</exception>
    public void Start(string? path)
    {
        if (view.IsTyped)
        {
            string version = typeof(ReplSession).Assembly.GetName().Version!.ToString(3);
            Say($"DombiFre {version}. `help` lists the statements, and `quit` leaves.");
        }

        if (path is not null)
        {
            Open(path, "", CancellationToken.None);
            history.Forget();
        }
    }

    /// <summary>Carries out what was entered at a prompt.</summary>
    public void SubmitTyped(string text, CancellationToken stop)
    {
        view.StartInput();
        Submit(TypedInputName, text, firstLine: 1, stop);
    }

    /// <summary>Carries out the statements of one input.</summary>
    public void Submit(string name, string text, int firstLine, CancellationToken stop)
    {
        foreach (Statement statement in ModelParser.Parse(new SourceText(name, text, Folder, firstLine)))
        {
            if (HasQuit || stop.IsCancellationRequested)
            {
                break;
            }

            Execute(BareExpressions.PreferValue(statement, word => Workspace.Values[word] is not null), stop);
        }

        // A quick statement never looks at the token, but Ctrl-C during one must still end a script.
        interpreter.Outcome.IsInterrupted |= stop.IsCancellationRequested;
    }

    /// <summary>Ends a script as a file would end, with its implied solve, if it could have been a file.</summary>
    public void Finish(CancellationToken stop)
    {
        bool couldBeFile = !HasFailed && !commands.Exists(command => command is ReplStatement);
        if (couldBeFile && ModelRun.ImpliedSolve(commands, Workspace) is { } solve)
        {
            Execute(solve, stop);
        }
    }

    /// <summary>What may be typed at a place in an unfinished input.</summary>
    public Completions CompletionsAt(string text, int caret) =>
        Completions.At(text, caret, Workspace, Folder, inRepl: true, Files);

    /// <summary>Says why some input was not carried out.</summary>
    public void Fail(IEnumerable<Diagnostic> diagnostics)
    {
        HasFailed = true;
        view.Report([.. diagnostics.Distinct()]);
    }

    public void Say(string sentence) => view.Say(new Paragraph(sentence));

    public void Dispose() => results.Dispose();

    private static ModelException CannotDo(ReplStatement command, string message, string? help = null) =>
        Codes.CannotDo.At(command.Span, message, help).Exception();

    /// <summary>For a sentence with a path, which may hold spaces and should not be wrapped at them.</summary>
    private void SayUnbroken(string sentence) => view.Say(new Lines([sentence]));

    private void Execute(Statement statement, CancellationToken stop)
    {
        string? repeated = awaitingRepeat;
        awaitingRepeat = null;
        view.ClearProgress();
        if (statement is CommandStatement or ReplStatement)
        {
            commands.Add(statement);
        }

        try
        {
            if (statement is ReplStatement command)
            {
                Execute(command, repeated, stop);
            }
            else
            {
                Apply(statement, stop);
            }
        }
        catch (OperationCanceledException)
        {
            interpreter.Outcome.IsInterrupted |= stop.IsCancellationRequested;
            Say($"{Phrases.Stopped(Answers.StoppedBy(stop))}. Nothing was changed.");
        }
        catch (Exception error) when (!view.IsFatal(error))
        {
            // Even a fault of ours must not cost the user the model.
            Fail(error is ModelException wrong ? wrong.Diagnostics : [UnexpectedFault.Describe(error)]);
        }

        view.ClearProgress();
    }

    private void Apply(Statement statement, CancellationToken stop)
    {
        string newName = Workspace.NextConstraintName;
        Workspace next = interpreter.Execute(statement, Workspace, stop);
        if (statement is Edit)
        {
            history.Record(Draft with { Workspace = next }, statement.Span.Excerpt);
        }

        if (statement is ConstraintDeclaration { Name: null } && view.IsTyped)
        {
            Say($"This constraint is {newName}.");
        }
    }

    private void Execute(ReplStatement command, string? repeated, CancellationToken stop)
    {
        switch (command.Verb)
        {
            case ReplVerb.Open:
                Open(command.Argument!, command.Span.Excerpt, stop);
                break;
            case ReplVerb.Save:
                string path = command.Argument ?? Draft.File.Path
                    ?? throw CannotDo(command, "this model has no file yet", "write `save \"model.fre\"`");
                Save(path, repeated, stop);
                break;
            case ReplVerb.Write:
                Write(command.Argument!, repeated, stop);
                break;
            case ReplVerb.Undo:
                string undone = history.Undo() ?? throw CannotDo(command, "there is nothing to undo");
                Say($"Undone: {undone}");
                break;
            case ReplVerb.Redo:
                string redone = history.Redo() ?? throw CannotDo(command, "there is nothing to redo");
                Say($"Redone: {redone}");
                break;
            case ReplVerb.Reset:
                Replace(Draft.Empty(), command.Span.Excerpt, "The model is empty.");
                break;
            case ReplVerb.Help:
                IEnumerable<Block> help = HelpWords.On(command.Argument)
                    ?? throw CannotDo(command, $"there is no help on `{command.Argument}`", "`help` alone lists the topics");
                view.Say(help);
                break;
            default:
                Quit(repeated);
                break;
        }
    }

    private void Open(string path, string statement, CancellationToken stop)
    {
        Draft draft = DraftFiles.Open(path, options, Warn, stop);
        string values = Numeral.Count(draft.Workspace.Values.Names.Count, "value");
        string constraints = Numeral.Count(draft.Workspace.Constraints.Names.Count, "constraint");
        string skipped = draft.Opened!.Statements.Any(each => each is CommandStatement) ? " Its commands were not run." : "";
        Replace(draft, statement, $"Opened {path}: {values} and {constraints}.{skipped}");
    }

    private void Replace(Draft draft, string statement, string news)
    {
        SayUnbroken(Draft.HasUnsavedEdits ? $"{news} `undo` brings back the unsaved model." : news);
        history.Record(draft, statement);
        interpreter.StartNewModel();
        results.Dispose();
        results = new ResultLog(Files);
    }

    private void Save(string path, string? repeated, CancellationToken stop)
    {
        DraftFiles.RequireModelPath(Files, Draft, path);

        // A script cannot be asked. Like any program it overwrites the file that it names, unless that has changed under it.
        bool mayAsk = view.IsTyped || path == Draft.File.Path;
        string request = $"save {path}";
        if (mayAsk && repeated != request && DraftFiles.WouldLose(Files, Draft, path) is { } reason)
        {
            awaitingRepeat = request;
            const string Help = "repeat the `save` to overwrite it, or give another name";
            throw Codes.ChangedOnDisk.InFile(path, $"nothing was saved: {reason}", Help).Exception();
        }

        Statement? above = DraftFiles.Save(Draft, path, options, stop);
        SayUnbroken($"Saved {path}.");
        if (above is not null)
        {
            Say($"The edits come after its `{above.Span.Excerpt}` on line {above.Span.Line}, which does not see them. "
                + "If it should, move them above it.");
        }
    }

    private void Write(string path, string? repeated, CancellationToken stop)
    {
        var file = new ResultFile(Files, path);
        InputGuard.RequireApart(Files, path, DraftFiles.Inputs(Draft, options, stop));
        string request = $"write {path}";
        if (view.IsTyped && repeated != request && Files.Find(path) is { IsFolder: false }
            && !written.Contains(Files.FullPath(path)))
        {
            awaitingRepeat = request;
            const string Help = "repeat the `write` to replace all of it, or give another name";
            throw Codes.ChangedOnDisk.InFile(path, "nothing was written: that file exists already", Help).Exception();
        }

        file.Write(results, style);
        written.Add(Files.FullPath(path));
        SayUnbroken($"Wrote {path}.");
    }

    private void Quit(string? repeated)
    {
        if (repeated == "quit" || !Draft.HasUnsavedEdits)
        {
            HasQuit = true;
        }
        else if (view.IsTyped)
        {
            awaitingRepeat = "quit";
            Say("The model has unsaved edits. `save` keeps them, and a second `quit` leaves without them.");
        }
        else
        {
            // A script cannot be asked to repeat it.
            HasQuit = true;
            Say("The model's edits were not saved.");
        }
    }

    private void Warn(Diagnostic warning)
    {
        if (warned.Add(warning))
        {
            view.Report([warning]);
        }
    }
}
