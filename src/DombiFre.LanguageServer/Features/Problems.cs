using DombiFre.Lang.Diagnostics;
using DombiFre.LanguageServer.Protocol;
using DombiFre.Output.Wording;

namespace DombiFre.LanguageServer.Features;

/// <summary>Diagnostics in the protocol's terms.</summary>
internal static class Problems
{
    private static readonly Position Top = new(0, 0);

    public static LspDiagnostic Describe(Diagnostic diagnostic)
    {
        string?[] lines = [diagnostic.Message, diagnostic.Note, diagnostic.Help is { } help ? $"help: {help}" : null];
        return new LspDiagnostic(
            diagnostic.Span?.ToRange() ?? new TextRange(Top, Top),
            diagnostic.IsError ? MessageLevel.Error : MessageLevel.Warning,
            diagnostic.Code.Id,
            "fre",
            string.Join('\n', lines.OfType<string>().Select(PlainText.Safe)));
    }
}
