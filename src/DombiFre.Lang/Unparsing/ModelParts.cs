using System.Diagnostics;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Unparsing;

/// <summary>Names the parts of a model that edits set, in words fit for a message: "`A`", "the objective".</summary>
internal static class ModelParts
{
    public static string Value(string name) => $"`{name}`";

    public static string Constraint(string name) => $"constraint {name}";

    /// <param name="edit">Anything but a constraint without a name, whose part depends on those before it.</param>
    public static string Of(Edit edit) => edit switch
    {
        Assignment assignment => Value(assignment.Target.Name.Name),
        ConstraintDeclaration constraint => Constraint(constraint.Name!.Name),
        DropStatement drop => Constraint(drop.Target.Name.Name),
        LabelDeclaration label => $"the labels of {label.Subject.Name}",
        TNormDeclaration => "the composition",
        ToleranceDeclaration => "the tolerance",
        ObjectiveDeclaration => "the objective",
        _ => throw new UnreachableException($"{edit.GetType().Name} is not handled."),
    };

    /// <summary>A model's statements from its first, with each constraint under the name that it was given or got.</summary>
    public static IEnumerable<Statement> WithConstraintsNamed(IEnumerable<Statement> statements)
    {
        HashSet<string> taken = [];
        int number = 1;
        foreach (Statement statement in statements)
        {
            while (taken.Contains($"s{number}"))
            {
                number++;
            }

            Statement named = statement is ConstraintDeclaration { Name: null } unnamed
                ? unnamed with { Name = new NameReference(unnamed.Body with { End = unnamed.Body.Start }, $"s{number}") }
                : statement;
            if (named is ConstraintDeclaration { Name.Name: var name })
            {
                taken.Add(name);
            }

            yield return named;
        }
    }

    /// <summary>Of the assignments to one name, those from the last that does not build on its earlier value.</summary>
    public static Assignment[] InForce(Assignment[] assignments) => assignments[Math.Max(0, Array.FindLastIndex(
        assignments,
        each => each.Target.Subscripts is [] && each.NamesRead().All(read => read.Name != each.Target.Name.Name)))..];

    public static bool IsSubscriptedByLabel(Assignment assignment) =>
        assignment.Target.Subscripts.SelectMany(subscript => subscript.Descendants()).OfType<TextLiteral>().Any();
}
