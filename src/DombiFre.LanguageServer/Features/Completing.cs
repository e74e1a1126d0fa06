using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Protocol;
using DombiFre.Output.Wording;

namespace DombiFre.LanguageServer.Features;

internal static class Completing
{
    /// <param name="document">The document.</param>
    /// <param name="position">The caret.</param>
    /// <param name="onlyInStrings">Set when a quote or a slash asked, as a slash outside a string is a division.</param>
    public static async Task<CompletionItem[]> AtAsync(DocumentVersion document, Position position, bool onlyInStrings)
    {
        SourceText source = document.Source;
        int caret = source.OffsetOf(position);
        Workspace scope = InScope(await document.OutlineAsync(caret), caret);
        var found = Completions.At(source.Text, caret, scope, source.Folder, inRepl: false, document.Files.FileSystem);
        bool IsWanted(Completion item) => !onlyInStrings || item.Kind is CompletionKind.Path or CompletionKind.Label;

        return
        [
            .. found.Items.Where(IsWanted).Select(item =>
            {
                // A path or a label brings its closing quote, which the editor may have typed already.
                bool closes = item.Text.EndsWith('"');
                int end = closes && source.Text.AsSpan(caret).StartsWith('"') ? caret + 1 : caret;
                var edit = new TextEdit(source.Span(found.Start, end).ToRange(), item.Text);
                return new CompletionItem(closes ? item.Text[..^1] : item.Text, KindOf(item), PlainText.Safe(item.Summary), edit);
            }),
        ];
    }

    /// <summary>What comes before the caret; in a declaration, what is assigned later too.</summary>
    private static Workspace InScope(Outline outline, int caret)
    {
        (int index, Statement? statement) = outline.At(caret);
        Workspace here = outline.Before(index);
        Workspace last = outline.Before(outline.Statements.Count);
        IEnumerable<Statement> visible =
            outline.Statements.Take(statement is not null && Outline.IsDeclaration(statement) ? .. : ..index);

        // Not the workspace's own names, which include any word that a broken statement might have meant to assign.
        return visible.SelectMany(Outline.TargetsOf).Select(target => target.Name.Name).Aggregate(
            here with { Values = new() },
            (scope, name) => (here.Values[name] ?? last.Values[name]) is { } value ? scope.With(name, value) : scope);
    }

    private static ItemKind KindOf(Completion item) => item.Kind switch
    {
        CompletionKind.Keyword => ItemKind.Keyword,
        CompletionKind.Name => ItemKind.Variable,
        CompletionKind.Function => ItemKind.Function,
        CompletionKind.TNorm => ItemKind.EnumMember,
        CompletionKind.Constraint => ItemKind.Reference,
        CompletionKind.Label => ItemKind.Value,
        _ => item.Text.EndsWith('/') ? ItemKind.Folder : ItemKind.File,
    };
}
