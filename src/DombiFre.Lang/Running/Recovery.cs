using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Running;

/// <summary>How a file or a pass goes on after a statement that could not be carried out.</summary>
internal static class Recovery
{
    /// <summary>Marks the name or declaration that the statement failed to make, so that its uses are not errors too.</summary>
    /// <param name="workspace">The workspace before it.</param>
    /// <param name="statement">The statement.</param>
    /// <param name="isSkipped">Whether it only lacked an answer, and had no error of its own.</param>
    public static Workspace Without(this Workspace workspace, Statement statement, bool isSkipped) => statement switch
    {
        Assignment { Target: var target } when isSkipped || target.Subscripts is [] =>
            workspace.With(target.Name.Name, new Unavailable()),
        BrokenStatement broken => broken.Names.Aggregate(
            workspace with { HasFailedDeclaration = true }, (marked, name) => marked.With(name, new Unavailable())),
        TNormDeclaration or ObjectiveDeclaration or ConstraintDeclaration => workspace with { HasFailedDeclaration = true },
        _ => workspace,
    };
}
