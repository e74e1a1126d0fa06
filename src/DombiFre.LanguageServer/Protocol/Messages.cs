using System.Text.Json.Serialization;

namespace DombiFre.LanguageServer.Protocol;

// The parts of the Language Server Protocol 3.17 that the server uses. A parameter without a default is required.

/// <summary>Both count from 0, and the character in UTF-16 units.</summary>
internal sealed record Position(long Line, long Character);

internal sealed record TextRange(Position Start, Position End);

internal sealed record Location(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record InitializeParams(string? RootUri = null, ClientCapabilities? Capabilities = null);

internal sealed record ClientCapabilities(DocumentCapabilities? TextDocument = null);

internal sealed record DocumentCapabilities(HoverCapabilities? Hover = null);

internal sealed record HoverCapabilities(string?[]? ContentFormat = null);

internal sealed record InitializeResult(ServerCapabilities Capabilities, ServerInfo ServerInfo);

internal sealed record ServerInfo(string Name, string Version);

internal sealed record ServerCapabilities(
    SyncOptions TextDocumentSync,
    CompletionOptions CompletionProvider,
    bool HoverProvider = true,
    bool DefinitionProvider = true,
    bool CodeActionProvider = true,
    bool DocumentFormattingProvider = true);

internal enum SyncKind
{
    Full = 1,
}

internal sealed record SyncOptions(SyncKind Change, bool OpenClose = true, bool Save = true);

internal sealed record CompletionOptions(string[] TriggerCharacters);

internal sealed record DocumentId(string Uri, int? Version = null);

internal sealed record DocumentParams(DocumentId TextDocument);

internal sealed record DocumentItem(string Uri, string Text, int? Version = null);

internal sealed record DidOpenParams(DocumentItem TextDocument);

internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record DidChangeParams(DocumentId TextDocument, ContentChange?[] ContentChanges);

internal sealed record PositionParams(DocumentId TextDocument, Position Position, CompletionContext? Context = null);

internal sealed record CompletionContext(string? TriggerCharacter = null);

internal enum ItemKind
{
    Function = 3,
    Variable = 6,
    Value = 12,
    Keyword = 14,
    File = 17,
    Reference = 18,
    Folder = 19,
    EnumMember = 20,
}

internal sealed record CompletionItem(string Label, ItemKind Kind, string Detail, TextEdit TextEdit);

internal sealed record MarkupContent(string Kind, string Value);

internal sealed record Hover(MarkupContent Contents, TextRange Range);

internal enum MessageLevel
{
    Error = 1,
    Warning = 2,
}

internal sealed record LspDiagnostic(TextRange Range, MessageLevel Severity, string Code, string Source, string Message);

internal sealed record PublishDiagnosticsParams(string Uri, int? Version, LspDiagnostic[] Diagnostics);

internal sealed record LogMessageParams(MessageLevel Type, string Message);

internal sealed record CodeActionParams(DocumentId TextDocument, TextRange Range, CodeActionContext? Context = null);

internal sealed record CodeActionContext(string?[]? Only = null);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record CodeAction(string Title, string Kind, LspDiagnostic[] Diagnostics, WorkspaceEdit Edit, bool IsPreferred);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(LenientStrings)])]
[JsonSerializable(typeof(InitializeParams))]
[JsonSerializable(typeof(InitializeResult))]
[JsonSerializable(typeof(DocumentParams))]
[JsonSerializable(typeof(DidOpenParams))]
[JsonSerializable(typeof(DidChangeParams))]
[JsonSerializable(typeof(PositionParams))]
[JsonSerializable(typeof(CodeActionParams))]
[JsonSerializable(typeof(PublishDiagnosticsParams))]
[JsonSerializable(typeof(LogMessageParams))]
[JsonSerializable(typeof(CompletionItem[]))]
[JsonSerializable(typeof(CodeAction[]))]
[JsonSerializable(typeof(TextEdit[]))]
[JsonSerializable(typeof(Hover))]
[JsonSerializable(typeof(Location))]
internal sealed partial class ProtocolJson : JsonSerializerContext;
