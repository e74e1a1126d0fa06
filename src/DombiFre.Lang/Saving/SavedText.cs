using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;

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

    /// <summary>For each edit that was made in the opened text, the part that it sets and its index in <c>Above</c>.</summary>
    public IReadOnlyList<(string Part, int Position)> MadeInPlace { get; init; } = [];

    /// <summary>The commands in <c>Above</c>, and whether each reads a part that is edited above it, or below it.</summary>
    public IEnumerable<(Statement Statement, bool SeesAnEdit, bool MissesAnEdit)> Commands()
    {
        (string Part, int Position)[] edits = [.. MadeInPlace, .. Edits.Select(edit => (ModelParts.Of(edit), Above.Count))];
        return
            from each in Effect.Of(Above).Index()
            where each.Item.Sets is null
            let read = Array.FindAll(edits, edit => each.Item.Reads?.Contains(edit.Part) != false)
            select (
                each.Item.Statement, read.Any(edit => edit.Position < each.Index), read.Any(edit => edit.Position > each.Index));
    }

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
        if (isAtLineEnd && lines != "" && IsContinued(position))
        {
            lines = '\n' + lines;
        }

        string Patched(int start, int end) => TextPatch.Apply(
            source.Span(start, end),
            fixes[source].Select(fix => fix with { Replacement = LineBreaks.Replace(fix.Replacement, lineBreak) }));
        return Patched(0, position) + LineBreaks.Replace(lines, lineBreak) + Patched(position, source.Text.Length);
    }

    /// <summary>Whether the statement above ends in <c>...</c>, which would join the next line to it.</summary>
    private bool IsContinued(int lineEnd) => Above is [.., var last]
        && Lexeme.Scan(Opened.Source.Text[last.Span.End..lineEnd] + '\n').Any(lexeme => lexeme.Kind == LexemeKind.Continuation);

    /// <summary>The end of the line of the statement above, or the start of the next statement if that comes sooner.</summary>
    private int Position()
    {
        SourceText source = Opened.Source;
        int next = Opened.Statements.ElementAtOrDefault(Above.Count)?.Span.Start ?? int.MaxValue;
        int end = Above is [.., var last] ? last.Span.End : source.Text.AsSpan().TrimEnd().Length;
        return Math.Min(next, end == 0 ? 0 : source.LineAt(end).End);
    }
}
