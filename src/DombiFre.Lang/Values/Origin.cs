using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>Where a value's entries were written, so that an error about one of them can point at it.</summary>
public abstract record Origin
{
    /// <summary>The place in the model, and the place in a data file if the entry came from one.</summary>
    public (SourceSpan Span, string? Cell) Locate(int row, int column)
    {
        // A loop, because there is one link for every edit ever made.
        for (Origin origin = this; ;)
        {
            switch (origin)
            {
                case Flipped flipped:
                    (origin, row, column) = (flipped.Before, column, row);
                    break;
                case Edited edit when !edit.Rows.Contains(row) || !edit.Columns.Contains(column):
                    origin = edit.Before;
                    break;
                case Edited edit:
                    return (edit.Span, null);
                case Bracketed literal when literal.Rows.ElementAtOrDefault(row) is { } written && column < written.Length:
                    return (written.EntrySpans().ElementAt(column), null);
                case Bracketed literal:
                    return (literal.Span, null);
                case Loaded loaded:
                    return (loaded.Span, loaded.Place(row, column));
                default:
                    return (((Computed)origin).Span, null);
            }
        }
    }

    public sealed record Computed(SourceSpan Span) : Origin
    {
        /// <summary>Whether it is one row that a subscript took from a matrix.</summary>
        internal bool IsRowOfMatrix { get; init; }
    }

    /// <summary>A matrix in brackets. <paramref name="Rows"/> is empty if it was built from blocks.</summary>
    public sealed record Bracketed(SourceSpan Span, LiteralRow[] Rows) : Origin;

    public sealed record Loaded(SourceSpan Span, Func<int, int, string?> Place) : Origin;

    public sealed record Flipped(Origin Before) : Origin;

    /// <summary>An assignment to some rows and columns.</summary>
    internal sealed record Edited(Origin Before, Selection Rows, Selection Columns, SourceSpan Span) : Origin;
}
