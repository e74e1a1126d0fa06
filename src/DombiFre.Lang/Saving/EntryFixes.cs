using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>Changes single entries of a matrix where they are written, so that its comments and columns stay.</summary>
internal static class EntryFixes
{
    /// <summary>A fix for each changed entry; null if one has no place of its own, as those of a <c>load</c> do not.</summary>
    /// <param name="old">The matrix as it was opened.</param>
    /// <param name="now">The matrix to save, of the same size.</param>
    /// <param name="assignments">The opened file's assignments to its name.</param>
    public static List<Fix>? Between(Numbers old, Numbers now, Assignment[] assignments)
    {
        HashSet<SourceSpan> taken = [.. assignments.Where(each => each.Target.Subscripts is []).Select(each => each.Value.Span)];
        List<Fix> fixes = [];
        foreach ((int row, int column) in ValueWriter.Changes(old.Entries, now.Entries))
        {
            (SourceSpan place, string? cell) = old.Origin.Locate(row, column);
            if (cell is not null || !taken.Add(place) || !assignments.Any(each => each.Span.Contains(place)))
            {
                return null;
            }

            fixes.Add(InColumn(place, Numeral.Exact(now.Entries[row, column]), old));
        }

        return fixes;
    }

    /// <summary>
    /// Replaces an entry and, in a matrix laid out in lines, keeps the entries after it where they were if there is room.
    /// </summary>
    private static Fix InColumn(SourceSpan entry, string number, Numbers matrix)
    {
        ReadOnlySpan<char> rest = entry.Source.Span(entry.End, entry.Source.LineAt(entry.End).End).Characters;
        ReadOnlySpan<char> next = rest.TrimStart(' ');
        if (matrix.IsVector || next.Length == rest.Length || next is [] or ['#', ..] || rest.ContainsAny(';', ']'))
        {
            return new Fix(entry, number);
        }

        SourceSpan cell = entry with { End = entry.End + rest.Length - next.Length - 1 };
        return new Fix(cell, number.PadRight(cell.End - cell.Start));
    }
}
