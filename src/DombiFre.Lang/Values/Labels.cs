using System.Collections.Immutable;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>Names for the positions along one side of a value. An empty name is no name.</summary>
/// <param name="Names">One for each position.</param>
/// <param name="Owner">Where they come from, for a message: "the columns of a.csv".</param>
public sealed record Labels(IReadOnlyList<string> Names, string Owner)
{
    /// <summary>The list that subscripts picked these from, or the names themselves.</summary>
    internal IReadOnlyList<string> Whole { get => field ?? Names; init; }

    /// <summary>The expression whose value has these labels, if a subscript on it could reorder them.</summary>
    internal LabelledExpression? Holder { get; init; }

    /// <summary>A short way to ask for this list in the model.</summary>
    internal LabelledExpression? Source { get; init; }

    /// <summary>Set on the labels of x in a declaration, since whatever is paired with x labels the variables too.</summary>
    internal Variables? Variables { get; init; }

    /// <summary>While the declarations are traced: the axes of named values that have been paired along this side.</summary>
    internal ImmutableHashSet<Axis> Traced { get; init; } = [];

    /// <summary>R and pandas number the rows that have no names, from 1 and from 0. That says nothing about them.</summary>
    internal bool IsNumbering => Whole[0] is "0" or "1" && LabelIndex.Of(Whole).IsNumbering;

    /// <summary>Whether each position has a name of its own, so that the names can stand for the positions.</summary>
    internal bool IsKey => LabelIndex.Of(Names).IsKey;

    /// <summary>Checks that two things paired by position do not say otherwise by their labels.</summary>
    /// <returns>The left side's labels, with the right side's where the left has none.</returns>
    /// <exception cref="ModelException">They are in different orders.</exception>
    public static Labels? Pair(Labels? left, Labels? right, SourceSpan span, Action<Diagnostic> warn) =>
        left is null || right is null || left.Names.Count != right.Names.Count
            ? left ?? right
            : LabelPairing.Pair(left, right, span, warn) switch
            {
                { Variables: null } paired when left.Traced.Count + right.Traced.Count > 0 =>
                    paired with { Traced = left.Traced.Union(right.Traced) },
                var paired => paired,
            };

    public Labels Extended(int count) =>
        count == Names.Count ? this : new([.. Names, .. Enumerable.Repeat("", count - Names.Count)], Owner);

    /// <summary>Where a name is. Letter case matters only between names that differ in nothing else.</summary>
    public IEnumerable<int> PositionsOf(string name) => LabelIndex.Of(Names).PositionsOf(name);

    internal static Labels Blank(int count, string owner) => new([.. Enumerable.Repeat("", count)], owner);

    /// <summary>The labels of parts that are set end to end.</summary>
    internal static Labels? Join(IReadOnlyList<(Labels? Labels, int Count)> parts, SourceSpan span)
    {
        if (parts is [var only])
        {
            return only.Labels;
        }

        static bool Says((Labels? Labels, int) part) => part.Labels is { IsNumbering: false };
        Labels[] named = [.. parts.Where(Says).Select(part => part.Labels!)];
        if (named is not [var first, ..])
        {
            return null;
        }

        string[] names = [.. parts.SelectMany(part => Says(part) ? part.Labels!.Names : Enumerable.Repeat("", part.Count))];
        Labels joined = named.All(labels => labels.Whole == first.Whole)
            ? new Labels(names, first.Owner) { Whole = first.Whole }
            : new Labels(names, $"`{span.Excerpt}`");
        return joined with { Traced = [.. named.SelectMany(labels => labels.Traced)] };
    }

    /// <summary>Other names from the same place.</summary>
    internal Labels Picked(string[] names) => new(names, Owner) { Whole = Whole };
}
