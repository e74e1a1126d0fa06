using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Protocol;

namespace DombiFre.LanguageServer.Features;

internal static class Definitions
{
    /// <summary>Where a name was last assigned as a whole, or where a constraint was declared.</summary>
    public static async Task<Location?> AtAsync(DocumentVersion document, Position position)
    {
        Outline outline = await document.OutlineAsync(document.Source.OffsetOf(position));
        SourceSpan? found = Mention.At(outline, position) switch
        {
            { Use: WordUse.Value or WordUse.Assigned } name =>
                name.Assignment(outline, target => target.Subscripts is [])?.Target.Name.Span,
            { Use: WordUse.Constraint } name when ConstraintOf(name, outline) is { } declared =>
                declared.Name?.Span ?? declared.Span,
            _ => null,
        };
        return found is { } span ? new Location(document.Uri, span.ToRange()) : null;
    }

    /// <summary>A <c>label</c> may come before its constraint.</summary>
    public static ConstraintDeclaration? ConstraintOf(Mention name, Outline outline) => name.Statement as ConstraintDeclaration
        ?? outline.Before(name.Index).Constraints[name.Name]?.Syntax
        ?? (name.Statement is LabelDeclaration ? outline.Before(outline.Statements.Count).Constraints[name.Name]?.Syntax : null);
}
