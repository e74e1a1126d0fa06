using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.LanguageServer.Documents;
using DombiFre.LanguageServer.Protocol;

namespace DombiFre.LanguageServer.Features;

/// <summary>Decides what to say about the word under the pointer.</summary>
internal static class Hovering
{
    public static async Task<Hover?> AtAsync(DocumentVersion document, Position position, bool inMarkdown)
    {
        Outline outline = await document.OutlineAsync(document.Source.OffsetOf(position));
        return Mention.At(outline, position) is { } mention && Describe(mention, outline) is { } text
            ? new Hover(text.ToMarkup(inMarkdown), mention.Span.ToRange())
            : null;
    }

    private static HoverText? Describe(Mention mention, Outline outline) => mention.Use switch
    {
        WordUse.Value or WordUse.Assigned when mention.Assignment(outline, _ => true) is var (index, _) =>
            OfValue(mention, outline, index),

        // Unlike the catalogue's other words, `x` and `o` are themselves only in lower case.
        WordUse.Value or WordUse.Word when mention.Name is "X" or "O" => null,
        WordUse.Value => OfEntry(
            Keyword(mention) ?? Named(Catalogue.BuiltIns, mention.Name)
            ?? (mention.Name == "end" ? StatementHelp.Find("end") : null)),
        WordUse.Constraint => Definitions.ConstraintOf(mention, outline) is { } declared
            ? new HoverText([$"{mention.Name}: {declared.Body.Excerpt}"], $"The constraint on line {declared.Span.Line}.")
            : null,
        WordUse.Function => OfEntry(Named(Catalogue.Functions, mention.Name)),
        WordUse.TNorm => OfEntry(Catalogue.InnerOperator(mention.Name)),
        WordUse.Outer => OfEntry(StatementHelp.Find("composition")),
        WordUse.Label => null,
        _ => OfEntry(
            Keyword(mention) ?? Catalogue.Meanings(Lexeme.IsComposition(mention.Name) ? "o" : mention.Name).FirstOrDefault()),
    };

    private static HoverText OfValue(Mention mention, Outline outline, int assigned)
    {
        int LineOf(int index) => outline.Statements[index].Span.Line;

        if (assigned >= outline.LoopStart)
        {
            SourceSpan text = outline.Statements[assigned] is ForCommand loop
                ? loop.Variables.First(variable => variable.Name.Name == mention.Name).Span
                : outline.Statements[assigned].Span;
            return new HoverText([text.Excerpt], $"Line {LineOf(assigned)} sets it in each pass of the loop.");
        }

        Value? value = outline.Before(assigned + 1).Values[mention.Name];
        if (value is null or Unavailable)
        {
            return new HoverText([mention.Name], assigned >= outline.Reached.Length && !outline.IsComplete
                ? $"Line {LineOf(assigned)} is still being checked."
                : $"Its value from line {LineOf(assigned)} is not known: it needs a solve, or there is an error.");
        }

        int[] later = [.. outline.AssignmentsTo(mention.Name).Select(each => each.Index).Where(index => index > assigned)];
        string again = later is [var next, ..] && Outline.IsDeclaration(mention.Statement)
            ? $" It changes on line {LineOf(next)}, and a declaration reads it afresh at each solve."
            : "";
        return new HoverText(ValuePreview.Of(mention.Name, value), $"As of line {LineOf(assigned)}.{again}");
    }

    private static HoverText? OfEntry(HelpEntry? entry) => entry is null ? null
        : Catalogue.TNorms.Contains(entry) ? new HoverText([.. entry.Forms, entry.Summary])
        : new HoverText(entry.Forms, $"{entry.Summary}. {entry.Detail}".TrimEnd());

    /// <summary>A keyword's meaning in its statement: <c>explain infeasible</c> is not <c>expect infeasible</c>.</summary>
    private static HelpEntry? Keyword(Mention mention)
    {
        if (Outline.KindOf(mention.Statement) is not { } kind)
        {
            return null;
        }

        IEnumerable<HelpEntry> parts = kind.Name == "explain" ? StatementHelp.Topics : StatementHelp.ClausesOf(kind);
        return mention.Span.Start == mention.Statement.Span.Start
            || (kind.Name, mention.Name.ToLowerInvariant()) is ("subject to", "to") or ("explain", "all" or "limit")
                ? kind
                : Named(parts, mention.Name);
    }

    private static HelpEntry? Named(IEnumerable<HelpEntry> entries, string? name) =>
        entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
