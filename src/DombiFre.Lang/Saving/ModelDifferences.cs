using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>Compares a model with the one to be saved: every number, label and declaration.</summary>
internal sealed class ModelDifferences(Workspace target, Relocation relocation)
{
    private readonly List<(string Part, string Text)> declarations = [.. ModelWriter.Declarations(target, relocation)];

    /// <summary>The parts in which <paramref name="other"/> differs.</summary>
    public IEnumerable<string> From(Workspace other)
    {
        IEnumerable<string> values = target.Values.Names.Union(other.Values.Names)
            .Where(name => !AreSame(other.Values[name], target.Values[name]))
            .Select(ModelParts.Value);
        List<(string Part, string Text)> others = [.. ModelWriter.Declarations(other, relocation)];
        return
        [
            .. values,
            .. declarations.Except(others).Union(others.Except(declarations)).Select(declaration => declaration.Part),
            .. other.Constraints.Names.SequenceEqual(target.Constraints.Names) ? Array.Empty<string>() : ["the constraints"],
        ];
    }

    /// <summary>Statements that put back the numbers that values had, after their data files have changed.</summary>
    public IEnumerable<string> Corrections(Workspace other) =>
        from name in target.Values.Names
        where !AreSame(other.Values[name], target.Values[name])
        from statement in (other.Values[name], target.Values[name]!) switch
        {
            (Numbers { IsPlainNumber: false } old, Numbers now) when HaveSameLayout(old, now) =>
                ValueWriter.Edits(name, old.Entries, now),
            (_, { HasLabels: false } now) => [$"{name} = {ValueWriter.Literal(now)}"],
            _ => [],
        }
        select statement;

    private static bool AreSame(Value? left, Value? right) => (left, right) switch
    {
        (Numbers one, Numbers other) => HaveSameLayout(one, other) && !ValueWriter.Changes(one.Entries, other.Entries).Any(),
        (Texts one, Texts other) => one.IsList == other.IsList && one.Items.SequenceEqual(other.Items),
        _ => false,
    };

    public static bool HaveSameLayout(Numbers left, Numbers right)
    {
        static bool Same(Labels? one, Labels? other) => (one?.Names ?? []).SequenceEqual(other?.Names ?? []);
        return (left.Rows, left.Columns, left.IsPlainNumber) == (right.Rows, right.Columns, right.IsPlainNumber)
            && Same(left.RowLabels, right.RowLabels) && Same(left.ColumnLabels, right.ColumnLabels);
    }
}
