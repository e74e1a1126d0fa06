using DombiFre.Lang;
using DombiFre.Lang.AutoFix;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Protocol;
using DombiFre.Output.Wording;

namespace DombiFre.LanguageServer.Features;

/// <summary>The diagnostics' fixes, one by one and all at once.</summary>
internal static class CodeActions
{
    private const string QuickFix = "quickfix";
    private const string FixAll = "source.fixAll";

    /// <summary>The fixes on the lines of a range, as some editors ask only about the cursor.</summary>
    /// <param name="document">The document.</param>
    /// <param name="range">The selection.</param>
    /// <param name="only">The kinds of action that the editor wants, if it says.</param>
    public static async Task<CodeAction[]> InAsync(DocumentVersion document, TextRange range, string?[]? only)
    {
        bool IsAsked(string kind) => only?.Any(asked => $"{kind}.".StartsWith($"{asked}.", StringComparison.Ordinal)) == true;

        SourceText source = document.Source;
        SourceSpan asked = source.SpanOf(range);
        (int start, int end) = (source.LineAt(asked.Start).Start, source.LineAt(asked.End).End);
        IReadOnlyList<Diagnostic> all = await document.DiagnosticsSoFarAsync();
        Diagnostic[] here =
        [
            .. all.Where(each => each is { Fix: { } fix, Span: { } span } && fix.Span.Source == source
                && span.Start <= end && span.End >= start && (only is null || IsAsked(QuickFix))),
        ];

        // Editors show only quick fixes beside an error, and ask for the other kind when a file is saved.
        bool hasMore = here.Length > 0 && all.Count(each => ModelFixer.CanFix(each, source)) > 1;
        string? kindOfAll = IsAsked(FixAll) ? FixAll : hasMore ? QuickFix : null;
        CodeAction[] together = kindOfAll is null ? [] : OfferAll(document, kindOfAll);
        return [.. here.Select(each => Offer(each, each.Fix!, document.Uri)), .. together];
    }

    private static CodeAction Offer(Diagnostic diagnostic, Fix fix, string uri)
    {
        string text = new SourceText("", fix.Replacement).Span(0, fix.Replacement.Length).Excerpt.Trim();
        string title = fix.Span.Start == fix.Span.End ? $"Insert `{text}`"
            : text == "" ? $"Remove `{fix.Span.Excerpt.Trim(' ', '.')}`"
            : $"Change `{fix.Span.Excerpt}` to `{text}`";
        var edit = new WorkspaceEdit(new() { [uri] = [new TextEdit(fix.Span.ToRange(), fix.Replacement)] });
        return new CodeAction(PlainText.Safe(title), QuickFix, [Problems.Describe(diagnostic)], edit, IsPreferred: !fix.IsGuess);
    }

    private static CodeAction[] OfferAll(DocumentVersion document, string kind)
    {
        if (document.FixAll() is not { Mended: > 0 } model)
        {
            return [];
        }

        var edit = new WorkspaceEdit(new() { [document.Uri] = TextEdits.Between(document.Source, model.Source.Text) });
        string title = $"Fix {Numeral.Count(model.Mended, "mistake")} in this file";
        return [new CodeAction(title, kind, [], edit, IsPreferred: false)];
    }
}
