using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Unparsing;

namespace DombiFre.Lang.Saving;

/// <summary>
/// What a statement sets and reads, as far as its text shows. Parts are named as by <see cref="ModelParts"/>. A declaration reads
/// nothing: its names are read by whatever later solves the model.
/// </summary>
/// <param name="Statement">The statement. A constraint has its name.</param>
/// <param name="Sets">The part of the model that it sets, or null for a command.</param>
/// <param name="Reads">The parts that it reads, or null for all of them.</param>
internal sealed record Effect(Statement Statement, string? Sets, IReadOnlyList<string>? Reads)
{
    /// <summary>Whether nothing of the part's earlier value is left, as after <c>A = B</c> but not <c>A[1,2] = 0</c>.</summary>
    public bool SetsWhole => Statement is Edit and not (DropStatement or Assignment { Target.Subscripts: [_, ..] });

    /// <summary>The effects of all of a model's statements, from its first.</summary>
    public static IEnumerable<Effect> Of(IEnumerable<Statement> statements)
    {
        HashSet<string> assigned = [];
        string[] composition = [];
        foreach (Statement statement in ModelParts.WithConstraintsNamed(statements))
        {
            string[] names = [.. statement.NamesRead().Select(name => ModelParts.Value(name.Name))];
            yield return new Effect(statement, statement is Edit edit ? ModelParts.Of(edit) : null, statement switch
            {
                Edit and not (Assignment or DropStatement) => [],
                Edit or ShowCommand { Value: not null } when !statement.ReadsAnswer(assigned.Contains) =>
                    statement.Composes() ? [.. names, .. composition] : names,
                _ => null,
            });

            if (statement is Assignment assignment)
            {
                assigned.Add(assignment.Target.Name.Name);
            }
            else if (statement is TNormDeclaration declaration)
            {
                composition = [ModelParts.Of(declaration), .. names];
            }
        }
    }
}
