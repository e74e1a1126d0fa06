using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Modelling;

/// <summary>One side of a relation's rows, with its expression unless it was worked out, as from <c>A o x - b = 0</c>.</summary>
public sealed record RowLimits(Relation Relation, double[] Values, Expression? Written);

/// <summary>A term's matrix, if one expression gave all of it, and whether that stood after x.</summary>
public sealed record TermForm(Expression? Matrix, bool IsTransposed);

/// <summary>How a relation was written.</summary>
public sealed record RelationForm(TermForm[] Terms, RowLimits[] Limits);

/// <summary>What a constraint of the system was declared as.</summary>
public record ConstraintSource(DeclaredConstraint Declared, Labels? Labels)
{
    public string Name => Declared.Name;

    /// <summary>For each general row, whether x was on both sides, so that it is the left side less the right.</summary>
    internal IReadOnlyList<bool> IsDifference { get; init; } = [];
}

public sealed record RelationSource(DeclaredConstraint Declared, RelationForm Form, Labels? Labels)
    : ConstraintSource(Declared, Labels);

/// <summary>What a bound of the system was declared as. The row counts from 0 within that declaration.</summary>
public sealed record BoundSource(string Name, int Row);

/// <summary>A workspace's declarations, evaluated: the solver's problem, and the user's names for its parts.</summary>
/// <param name="System">The constraints and bounds.</param>
/// <param name="Objective">The objective, if there is one.</param>
/// <param name="Relations">One for each of the system's relations.</param>
/// <param name="Bounds">One for each of the system's bounds.</param>
/// <param name="Labels">The variables' labels.</param>
public sealed record Model(
    FuzzySystem System,
    Objective? Objective,
    IReadOnlyList<RelationSource> Relations,
    IReadOnlyList<BoundSource> Bounds,
    Labels? Labels)
{
    /// <summary>One for each of the system's general constraints.</summary>
    public IReadOnlyList<ConstraintSource> General { get; init; } = [];

    /// <summary>Whether a constraint says <c>within least</c>.</summary>
    public bool IsBestFit =>
        System.Constraints.Any(each => each.IsBestFit) || System.GeneralConstraints.Any(each => each.IsBestFit);

    /// <summary>The workspace that it was built from.</summary>
    internal Workspace Workspace { get; init; } = Workspace.Empty;

    /// <summary>The objectives as they were written, in order of priority.</summary>
    public IReadOnlyList<GoalSyntax> Goals => Workspace.Objective?.Goals ?? [];

    /// <summary>The parts of the declarations whose values are single numbers.</summary>
    public IReadOnlySet<Expression> ScalarParts { get; init; } = new HashSet<Expression>();

    public Axis VariableAxis => Axis.OfVariables(System.VariableCount, Labels);

    /// <summary>Whether a constraint has an operator that is not continuous, as some implications are not.</summary>
    public bool CanJump => System.Constraints.Any(constraint => constraint.Terms[0].Composition.Inner.CanJump);

    private ILookup<string, NameReference> Reads => field ??= Workspace.NamesRead().ToLookup(name => name.Name);

    /// <summary>A right-hand side's name, if assigning to one of its entries changes that row and nothing else.</summary>
    public string? RightSideName(int relation) =>
        Relations[relation].Form.Limits is [{ Written: NameReference { Name: var name }, Values.Length: var rows }]
        && (Workspace.Values[name] as Numbers)?.Count == rows && Reads[name].Count() == 1 ? name : null;

    public RowReference Refer(RowIndex index)
    {
        ConstraintSource source = SourceOf(index.Constraint);
        string? label = source.Labels?.Names[index.Row] is { Length: > 0 } name ? name : null;
        string number = source is not RelationSource && RowCountOf(index.Constraint) == 1 ? source.Name
            : Relations.Count + General.Count == 1 ? $"row {index.Row + 1}"
            : $"{source.Name}[{index.Row + 1}]";
        return new RowReference(source.Name, index.Row + 1, label is null ? number : $"{number} ({label})") { Label = label };
    }

    /// <summary>Constraints are numbered as in a <see cref="RowIndex"/>: the relations, and then the general ones.</summary>
    public ConstraintSource SourceOf(int constraint) =>
        constraint < Relations.Count ? Relations[constraint] : General[constraint - Relations.Count];

    public int RowCountOf(int constraint) => constraint < Relations.Count
        ? System.Constraints[constraint].A.RowCount
        : System.GeneralConstraints[constraint - Relations.Count].Rows.Count;

    /// <summary>What the model calls a row or bound of its system.</summary>
    internal RowReference Refer(Source source) => source.Row is { } row ? Refer(row) : ReferToBound(source.Bound!.Value);

    public RowReference ReferToBound(int index)
    {
        Bound bound = System.Bounds[index];
        string text = $"{Bounds[index].Name} (x[{bound.Variable + 1}] {bound.Relation.Symbol()} {Numeral.Exact(bound.Value)})";
        return new RowReference(Bounds[index].Name, Bounds[index].Row + 1, text) { Variable = bound.Variable + 1 };
    }
}
