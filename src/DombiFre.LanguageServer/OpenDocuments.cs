using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Text;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Features;
using DombiFre.LanguageServer.Protocol;
using StreamJsonRpc.Protocol;

namespace DombiFre.LanguageServer;

/// <summary>The newest version of each open document. Only that version's diagnostics are ever published.</summary>
internal sealed class OpenDocuments(Action<PublishDiagnosticsParams> publish, IFileSystem files)
{
    private readonly Dictionary<string, DocumentVersion> documents = [];

    // Held to stop a check and to publish, so that nothing is published for a version once it has been replaced.
    private readonly Lock publishing = new();

    /// <summary>Where <c>load</c> looks for a document that is not a file.</summary>
    public string RootFolder { get; set; } = "";

    public DocumentVersion? Find(string uri) => documents.GetValueOrDefault(uri);

    public void Open(DocumentItem item)
    {
        string folder = Path.GetDirectoryName(FileUris.PathOf(item.Uri)) ?? RootFolder;
        Replace(item.Uri, item.Version, new SourceText(item.Uri, item.Text, folder));
    }

    public void Change(DidChangeParams edit)
    {
        (string uri, int? version) = edit.TextDocument;
        SourceText source = Find(uri)?.Source
            ?? throw new ProtocolException(JsonRpcErrorCode.InvalidParams, $"{uri} is not open");
        foreach ((string text, TextRange? range) in edit.ContentChanges.OfType<ContentChange>())
        {
            SourceSpan old = range is null ? source.Span(0, source.Text.Length) : source.SpanOf(range);
            source = new SourceText(uri, source.Text[..old.Start] + text + source.Text[old.End..], source.Folder);
        }

        Replace(uri, version, source);
    }

    public void Close(string uri)
    {
        if (documents.Remove(uri, out DocumentVersion? document))
        {
            Stop(document);
            publish(new PublishDiagnosticsParams(uri, null, []));
        }
    }

    /// <summary>Checks again each document that may read a data file.</summary>
    public void ReloadData()
    {
        foreach (DocumentVersion document in documents.Values.ToList())
        {
            if (document.Source.Text.Contains("load", StringComparison.OrdinalIgnoreCase))
            {
                Replace(document.Uri, document.Version, document.Source);
            }
        }
    }

    public void StopChecks()
    {
        foreach (DocumentVersion document in documents.Values)
        {
            Stop(document);
        }
    }

    private void Replace(string uri, int? version, SourceText source)
    {
        DocumentVersion? old = Find(uri);
        Stop(old);
        documents[uri] = new DocumentVersion(uri, version, source, old?.Check ?? Task.CompletedTask, old?.Files ?? new(files));
        _ = PublishAsync(documents[uri]);
    }

    private void Stop(DocumentVersion? document)
    {
        lock (publishing)
        {
            document?.Dispose();
        }
    }

    private async Task PublishAsync(DocumentVersion document)
    {
        // Syntax errors need not wait for a slow load.
        IReadOnlyList<Diagnostic> soFar = await document.DiagnosticsSoFarAsync();
        if (!document.Check.IsCompleted && soFar.Count > 0)
        {
            Publish(document, soFar);
        }

        Publish(document, await document.Check);
    }

    private void Publish(DocumentVersion document, IReadOnlyList<Diagnostic> diagnostics)
    {
        var found = new PublishDiagnosticsParams(document.Uri, document.Version, [.. diagnostics.Select(Problems.Describe)]);
        lock (publishing)
        {
            if (!document.IsStopped)
            {
                publish(found);
            }
        }
    }
}
