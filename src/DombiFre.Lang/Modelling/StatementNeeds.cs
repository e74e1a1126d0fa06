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

    /// <summary>Whether it reports on the model or reads its answer, as <c>solve</c> does and <c>show k</c> does not.</summary>
    public static bool UsesModel(this Statement statement, Workspace workspace) =>
        statement is CommandStatement and not (ShowCommand { Value: not null } or ExpectValue or RecordCommand)
        || (statement is CommandStatement or Assignment or DropStatement
            && statement.ReadsAnswer(name => statement is not ExpectValue && workspace.Values[name] is not null));

    private static IEnumerable<Expression> Parts(this Statement statement) =>
        statement.Expressions().SelectMany(expression => expression.Descendants());
}
