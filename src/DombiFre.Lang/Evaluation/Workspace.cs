using System.Collections.Immutable;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>Everything that statements have said so far. It is immutable: a statement takes one and gives another.</summary>
public sealed record Workspace
{
    public static Workspace Empty { get; } = new();

    public NameTable<Value> Values { get; init; } = new();

    public TNormDeclaration? TNorm { get; init; }

    public ToleranceDeclaration? Tolerance { get; init; }

    public ObjectiveDeclaration? Objective { get; init; }

    public NameTable<DeclaredConstraint> Constraints { get; init; } = new();

    /// <summary>By subject: <c>x</c> or a constraint's name.</summary>
    public NameTable<LabelDeclaration> Labels { get; init; } = new();

    /// <summary>The edits that made it, the last on top.</summary>
    public ImmutableStack<Edit> History { get; init; } = [];

    /// <summary>Whether a declaration failed, in which case a missing one is not reported again.</summary>
    public bool HasFailedDeclaration { get; init; }

    /// <summary>The name that the next unnamed constraint gets.</summary>
    public string NextConstraintName => $"s{FirstFreeNumber()}";

    // Every lower number is taken. Constraints are never removed, so the search need not start again from 1.
    private int NumbersTaken { get; init; }

    /// <summary>The names whose values have labels, so that a labelled index need not look at every value.</summary>
    internal ImmutableSortedSet<string> LabelledNames { get; init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    /// <summary>The declarations that decide the answer.</summary>
    public IEnumerable<Statement> Declarations()
    {
        Statement?[] declarations = [.. Constraints.Items.Select(constraint => constraint.Syntax), TNorm, Tolerance, Objective];
        return declarations.OfType<Statement>();
    }

    /// <summary>Every mention of a name in those declarations.</summary>
    public IEnumerable<NameReference> NamesRead() => Declarations().SelectMany(declaration => declaration.NamesRead());

    /// <summary>The failure for a missing declaration, which is silent if a declaration has already failed.</summary>
    public ModelException Lacks(Diagnostic error) => HasFailedDeclaration ? ModelException.Silent() : error.Exception();

    public Workspace With(ConstraintDeclaration constraint) =>
        With(new DeclaredConstraint(constraint.Name?.Name ?? NextConstraintName, constraint));

    public Workspace With(DeclaredConstraint constraint) =>
        this with { Constraints = Constraints.With(constraint.Name, constraint), NumbersTaken = FirstFreeNumber() - 1 };

    public Workspace With(string name, Value value) => this with
    {
        Values = Values.With(name, value),
        LabelledNames = value.HasLabels ? LabelledNames.Add(name) : LabelledNames.Remove(name),
    };

    private int FirstFreeNumber()
    {
        int number = NumbersTaken + 1;
        while (Constraints[$"s{number}"] is not null)
        {
            number++;
        }

        return number;
    }
}
