using System.Text.Json;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Features;
using DombiFre.LanguageServer.Protocol;
using DombiFre.Output.Text;
using StreamJsonRpc.Protocol;

namespace DombiFre.LanguageServer;

/// <summary>
/// The protocol's lifecycle, and which method does what. Messages are taken in order. A request picks its document's version at
/// once and is answered on another thread, so it holds up nothing.
/// </summary>
public sealed class Server(Connection connection, IFileSystem files)
{
    private static readonly Task<object?> Nothing = Task.FromResult<object?>(null);

    private readonly OpenDocuments documents =
        new(found => connection.Notify("textDocument/publishDiagnostics", found), files);

    private Stage stage;
    private bool showsMarkdown;

    private enum Stage
    {
        New,
        Running,
        ShutDown,
    }

    /// <summary>Serves until <c>exit</c> or the end of the input.</summary>
    /// <returns>The exit code: 0 if <c>shutdown</c> came first, and otherwise 1.</returns>
    public static int Run(Stream input, Stream output, TextWriter log, IFileSystem files) =>
        RunAsync(input, output, log, files).GetAwaiter().GetResult();

    private static async Task<int> RunAsync(Stream input, Stream output, TextWriter log, IFileSystem files)
    {
        await using var connection = new Connection(input, output);
        var server = new Server(connection, files);
        List<Task> answers = [];
        try
        {
            while (await connection.ReceiveAsync() is { Method: not "exit" } message)
            {
                answers.RemoveAll(answer => answer.IsCompleted);
                answers.Add(server.HandleAsync(message));
            }
        }
        catch (InvalidDataException error)
        {
            string message = $"the input is not in the language server protocol: {error.Message.TrimEnd('.')}";
            DiagnosticText.Write(
                log, [Codes.CommandLine.InFile("", message, "`fre lsp` is for an editor to start")], colour: false);
        }

        server.documents.StopChecks();
        await Task.WhenAll(answers);
        return server.stage == Stage.ShutDown ? 0 : 1;
    }

    private static T Read<T>(JsonRpcRequest message)
        where T : class
    {
        try
        {
            return (message.Arguments as JsonElement?)?.Deserialize(typeof(T), ProtocolJson.Default) as T
                ?? throw new JsonException("the parameters are missing");
        }
        catch (JsonException error)
        {
            throw new ProtocolException(JsonRpcErrorCode.InvalidParams, error.Message);
        }
    }

    private async Task HandleAsync(JsonRpcRequest message)
    {
        try
        {
            if (message.IsResponseExpected)
            {
                connection.Send(new JsonRpcResult { RequestId = message.RequestId, Result = await Answer(message) });
            }
            else if (stage == Stage.Running)
            {
                Take(message);
            }
        }
        catch (Exception error)
        {
            (JsonRpcErrorCode code, string cause) = error is ProtocolException refusal
                ? (refusal.Code, refusal.Message)
                : (JsonRpcErrorCode.InternalError, UnexpectedFault.Describe(error).Message);
            if (message.IsResponseExpected)
            {
                connection.Send(MessageFormatter.Error(message.RequestId, code, cause));
            }
            else
            {
                connection.Notify("window/logMessage", new LogMessageParams(MessageLevel.Error, $"{message.Method}: {cause}"));
            }
        }
    }

    private Task<object?> Answer(JsonRpcRequest request) => (stage, request.Method) switch
    {
        (Stage.New, "initialize") => Task.FromResult<object?>(Initialize(Read<InitializeParams>(request))),
        (Stage.New, _) => throw new ProtocolException(ProtocolException.ServerNotInitialized, "`initialize` must come first"),
        (Stage.ShutDown, _) => throw new ProtocolException(JsonRpcErrorCode.InvalidRequest, "only `exit` may follow `shutdown`"),
        (_, "initialize") => throw new ProtocolException(JsonRpcErrorCode.InvalidRequest, "`initialize` may be sent only once"),
        (_, "shutdown") => ShutDown(),
        (_, "textDocument/completion") when Read<PositionParams>(request) is var at =>
            On(at.TextDocument, document => Completing.AtAsync(document, at.Position, at.Context?.TriggerCharacter is not null)),
        (_, "textDocument/hover") when Read<PositionParams>(request) is var at =>
            On(at.TextDocument, document => Hovering.AtAsync(document, at.Position, showsMarkdown)),
        (_, "textDocument/definition") when Read<PositionParams>(request) is var at =>
            On(at.TextDocument, document => Definitions.AtAsync(document, at.Position)),
        (_, "textDocument/codeAction") when Read<CodeActionParams>(request) is var within =>
            On(within.TextDocument, document => CodeActions.InAsync(document, within.Range, within.Context?.Only)),
        (_, "textDocument/formatting") =>
            On(Read<DocumentParams>(request).TextDocument, document => Task.FromResult(Reformatting.EditsFor(document.Source))),
        _ => throw new ProtocolException(JsonRpcErrorCode.MethodNotFound, $"there is no method `{request.Method}`"),
    };

    /// <summary>Other notifications are ignored, <c>$/cancelRequest</c> among them: no request waits long for a check.</summary>
    private void Take(JsonRpcRequest notification)
    {
        switch (notification.Method)
        {
            case "textDocument/didOpen":
                documents.Open(Read<DidOpenParams>(notification).TextDocument);
                break;
            case "textDocument/didChange":
                documents.Change(Read<DidChangeParams>(notification));
                break;
            case "textDocument/didClose":
                documents.Close(Read<DocumentParams>(notification).TextDocument.Uri);
                break;
            case "textDocument/didSave" or "workspace/didChangeWatchedFiles":
                documents.ReloadData();
                break;
        }
    }

    private InitializeResult Initialize(InitializeParams client)
    {
        stage = Stage.Running;
        documents.RootFolder = FileUris.PathOf(client.RootUri) ?? "";
        showsMarkdown = client.Capabilities?.TextDocument?.Hover?.ContentFormat?.Contains("markdown") == true;

        // The whole text is parsed anyway, and with whole texts one lost change cannot put the server out of step for good.
        return new InitializeResult(
            new ServerCapabilities(new SyncOptions(SyncKind.Full), new CompletionOptions(["\"", "/"])),
            new ServerInfo("fre", typeof(Server).Assembly.GetName().Version!.ToString(3)));
    }

    private Task<object?> ShutDown()
    {
        stage = Stage.ShutDown;
        documents.StopChecks();
        return Nothing;
    }

    private Task<object?> On<T>(DocumentId id, Func<DocumentVersion, Task<T>> answer) =>
        documents.Find(id.Uri) is { } document ? Task.Run<object?>(async () => await answer(document)) : Nothing;
}
