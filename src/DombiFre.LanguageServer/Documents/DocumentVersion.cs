using System.Collections.Concurrent;
using DombiFre.Lang;
using DombiFre.Lang.AutoFix;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.LanguageServer.Documents;

/// <summary>One version of a document, and its check, which runs in the background until it ends or this is disposed.</summary>
internal sealed class DocumentVersion : IDisposable
{
    /// <summary>How long a request waits for the check, before it is answered from what is known so far.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    // Only ever cancelled: it has no timer to release, and the check may still be reading its token.
    private readonly CancellationTokenSource stop = new();
    private readonly RunOptions options;
    private readonly Lazy<List<Statement>> statements;
    private readonly Lazy<FixedModel?> fixedModel;
    private readonly ConcurrentQueue<Workspace> workspaces = [];

    /// <param name="uri">As the editor spells it.</param>
    /// <param name="version">The editor's number for this text.</param>
    /// <param name="source">The text.</param>
    /// <param name="previous">The last version's check. This one follows it, so typing cannot pile up large loads.</param>
    /// <param name="files">The tables that earlier checks have read.</param>
    public DocumentVersion(string uri, int? version, SourceText source, Task previous, LoadedFiles files)
    {
        (Uri, Version, Source, Files) = (uri, version, source, files);
        options = new RunOptions { Mode = RunMode.Check, Files = files };
        statements = new Lazy<List<Statement>>(Parse);
        fixedModel = new Lazy<FixedModel?>(RunFixes);
        Check = previous.ContinueWith(
            _ => RunCheck(), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
    }

    public string Uri { get; }

    public int? Version { get; }

    public SourceText Source { get; }

    public LoadedFiles Files { get; }

    public Task<IReadOnlyList<Diagnostic>> Check { get; }

    public bool IsStopped => stop.IsCancellationRequested;

    public void Dispose() => stop.Cancel();

    /// <summary>The outline as it is seen from an offset, which may be in a loop.</summary>
    public async Task<Outline> OutlineAsync(int offset)
    {
        List<Statement> parsed = statements.Value;
        await Task.WhenAny(Check, Task.Delay(Patience));
        bool isComplete = Check.IsCompleted && !IsStopped;
        return new Outline(Source, parsed, [.. workspaces], isComplete).SeenFrom(offset);
    }

    /// <summary>All the diagnostics, or only the syntax errors if the check is slow.</summary>
    public async Task<IReadOnlyList<Diagnostic>> DiagnosticsSoFarAsync() =>
        await Task.WhenAny(Check, Task.Delay(Patience)) == Check ? await Check
        : IsStopped ? []
        : [.. statements.Value.OfType<BrokenStatement>().Select(each => each.Error).Take(Limits.Diagnostics)];

    /// <summary>The text with every sure fix applied, or null if this version is replaced first.</summary>
    public FixedModel? FixAll() => fixedModel.Value;

    private FixedModel? RunFixes()
    {
        try
        {
            return ModelFixer.Fix(Source, options, stop.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private List<Statement> Parse()
    {
        try
        {
            return ModelParser.Parse(Source);
        }
        catch (Exception error)
        {
            return [new BrokenStatement(Source.Span(0, 0), UnexpectedFault.Describe(error), [])];
        }
    }

    private IReadOnlyList<Diagnostic> RunCheck()
    {
        try
        {
            RunOptions recording = options with { AfterStatement = workspaces.Enqueue };
            return IsStopped ? [] : ModelRun.Of(Source, statements.Value, recording, _ => { }, stop.Token).Diagnostics;
        }
        catch (Exception error)
        {
            return [UnexpectedFault.Describe(error)];
        }
    }
}
