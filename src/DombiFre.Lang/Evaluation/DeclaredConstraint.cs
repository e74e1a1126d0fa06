using System.Collections.Immutable;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

public sealed record DeclaredConstraint(string Name, ConstraintDeclaration Syntax)
{
    /// <summary>Whether x stands in a composition. Such constraints are evaluated first, as they fix the size of x.</summary>
    internal bool ComposesUnknown { get; } = Syntax.Sides.SelectMany(side => side.Descendants()).OfType<Chain>()
        .Any(chain => chain.Links.Any(link => link.Operator == Operator.Compose) && chain.MentionsUnknown());

    public bool IsDropped { get; init; }

    /// <summary>Counted from 0.</summary>
    public ImmutableSortedSet<int> DroppedRows { get; init; } = [];

    /// <summary>Kept so that dropping many rows evaluates a computed matrix once.</summary>
    internal KnownRows? KnownRows { get; init; }
}

/// <summary>A constraint's rows, which stay valid while the values, composition and labels are unchanged.</summary>
internal sealed class KnownRows(Axis axis, Workspace workspace)
{
    private readonly (object, object?, object) sources = SourcesIn(workspace);

    public Axis Axis => axis;

    public bool HoldsIn(Workspace later) => sources == SourcesIn(later);

    private static (object, object?, object) SourcesIn(Workspace workspace) =>
        (workspace.Values, workspace.TNorm, workspace.Labels);
}
