using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.AutoFix;

/// <summary>Some lines of a text, and what the fixes made of them.</summary>
/// <param name="Line">The number of the first in the original.</param>
/// <param name="Before">The lines as they were.</param>
/// <param name="After">The lines in their place.</param>
/// <param name="Mistakes">What was wrong with them.</param>
public sealed record LineChange(int Line, string[] Before, string[] After, string[] Mistakes);

/// <summary>Follows each line of a text through the passes of fixing, so that no two texts need to be compared.</summary>
internal sealed class LineChanges(SourceText original)
{
    private readonly List<(int Line, string Message)> mistakes = [];

    // For each line of the current text, the position of the line of the original that it comes from.
    private List<int> origins = [.. Enumerable.Range(0, original.PositionOf(original.Text.Length).Line)];

    /// <param name="fixes">Those of one pass, in the order of the text.</param>
    public void Add(IEnumerable<Diagnostic> fixes)
    {
        List<int> next = [];
        int copied = 0;
        foreach (Diagnostic mistake in fixes)
        {
            (SourceSpan span, string replacement) = mistake.Fix!;
            int first = span.Line - 1;
            next.AddRange(origins[copied..Math.Max(copied, first + 1)]);
            mistakes.Add((origins[first], mistake.Message));
            copied = span.Source.PositionOf(span.End).Line;
            if (replacement == "" && copied > first + 1 && span.Source.PositionOf(span.Start).Column == 1)
            {
                // Whole lines are removed, so the next keeps its own origin.
                next[^1] = origins[copied - 1];
            }

            next.AddRange(Enumerable.Repeat(next[^1], LinesOf(replacement).Length - 1));
        }

        origins = [.. next, .. origins[copied..]];
    }

    public List<LineChange> Between(SourceText result)
    {
        (string[] before, string[] after) = (LinesOf(original.Text), LinesOf(result.Text));
        ILookup<int, string> results = origins.Zip(after).ToLookup(line => line.First, line => line.Second);
        ILookup<int, string> messages = mistakes.ToLookup(each => each.Line, each => each.Message);
        List<LineChange> changes = [];
        for (int start = 0, end; start < before.Length; start = end)
        {
            // A line with no result and no mistake of its own was taken into the one before.
            for (end = start + 1; end < before.Length && !results.Contains(end) && !messages.Contains(end);)
            {
                end++;
            }

            if (!results[start].SequenceEqual(before[start..end]))
            {
                changes.Add(new LineChange(start + 1, before[start..end], [.. results[start]], [.. messages[start].Distinct()]));
            }
        }

        return changes;
    }

    private static string[] LinesOf(string text) => LineBreaks.Replace(text, "\n").Split('\n');
}
