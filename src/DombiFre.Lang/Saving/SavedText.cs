using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Saving;

/// <summary>A model file as it was opened.</summary>
public sealed record OpenedModel(SourceText Source, IReadOnlyList<Statement> Statements, Workspace Workspace);

/// <summary>One way to write a model: the opened text, and within it the edits made since.</summary>
/// <param name="Opened">The opened file, which is empty for a new model.</param>
/// <param name="Above">Those of its statements that come before the edits.</param>
/// <param name="Edits">The edits to add, in order.</param>
/// <param name="Fixes">Replacements, in the opened text and in the edits.</param>
internal sealed record SavedText(
    OpenedModel Opened, IReadOnlyList<Statement> Above, IReadOnlyList<Edit> Edits, IReadOnlyList<Fix> Fixes)
{
    /// <summary>Statements that follow the edits.</summary>
    public IReadOnlyList<string> Corrections { get; init; } = [];

    public string Write()
    {
        SourceText source = Opened.Source;
        string lineBreak = LineBreaks.Of(source.Text);
        ILookup<SourceText, Fix> fixes = Fixes.ToLookup(fix => fix.Span.Source);
        IEnumerable<string> added = Edits.Select(edit => TextPatch.Apply(edit.Span, fixes[edit.Span.Source])).Concat(Corrections);

        // At the end of a line, they go on lines of their own below it. Anywhere else, a statement starts there.
        int position = Position();
        bool isAtLineEnd = position > 0 && source.LineAt(position).End == position;
        string lines = string.Concat(added.Select(statement => isAtLineEnd ? '\n' + statement : statement + '\n'));
        string Patched(int start, int end) => TextPatch.Apply(
            source.Span(start, end),
            fixes[source].Select(fix => fix with { Replacement = LineBreaks.Replace(fix.Replacement, lineBreak) }));
        return Patched(0, position) + LineBreaks.Replace(lines, lineBreak) + Patched(position, source.Text.Length);
    }

    /// <summary>The end of the line of the statement above, or the start of the next statement if that comes sooner.</summary>
    private int Position()
    {
        SourceText source = Opened.Source;
        int next = Opened.Statements.ElementAtOrDefault(Above.Count)?.Span.Start ?? int.MaxValue;
        int end = Above is [.., var last] ? last.Span.End : source.Text.AsSpan().TrimEnd().Length;
        return Math.Min(next, end == 0 ? 0 : source.LineAt(end).End);
    }
}
