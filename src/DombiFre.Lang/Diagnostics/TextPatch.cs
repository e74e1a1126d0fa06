using System.Text;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Diagnostics;

/// <summary>Copies source text with some parts replaced.</summary>
public static class TextPatch
{
    /// <summary>A replacement that lies outside the span, or within another, is dropped.</summary>
    public static string Apply(SourceSpan span, IEnumerable<Fix> replacements)
    {
        var text = new StringBuilder();
        int copied = span.Start;
        foreach (Fix fix in replacements.OrderBy(fix => fix.Span.Start).ThenByDescending(fix => fix.Span.End))
        {
            if (fix.Span.Start < copied || fix.Span.End > span.End)
            {
                continue;
            }

            text.Append(span.Source.Text, copied, fix.Span.Start - copied).Append(fix.Replacement);
            copied = fix.Span.End;
        }

        return text.Append(span.Source.Text, copied, span.End - copied).ToString();
    }
}
