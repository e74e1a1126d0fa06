using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Modelling;

/// <summary>What a statement needs of the model, as far as its text shows.</summary>
internal static class StatementNeeds
{
    /// <summary>Whether it uses <c>o</c>.</summary>
    public static bool Composes(this Statement statement) =>
        statement.Parts().OfType<Chain>().Any(chain => chain.Links.Any(link => link.Operator == Operator.Compose));

    /// <summary>Whether it names <c>x</c>, <c>objective</c> or another part of the answer that no value hides.</summary>
    public static bool ReadsAnswer(this Statement statement, Func<string, bool> hasValue) => statement.Parts().Any(part =>
        part is Unknown
        || (part is NameReference { Name: var name } && Evaluator.PartNamed(name) is not null && !hasValue(name)));

    /// <summary>Whether it is a command or reads the answer, or is a loop with such a statement.</summary>
    public static bool UsesModel(this Statement statement, Workspace workspace) => statement.WithNested().Any(each =>
        each is CommandStatement and not ForCommand
        || (each is Assignment && each.ReadsAnswer(name => workspace.Values[name] is not null)));

    private static IEnumerable<Expression> Parts(this Statement statement) =>
        statement.Expressions().SelectMany(expression => expression.Descendants());
}
