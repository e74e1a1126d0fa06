using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Running;

/// <summary>Warns when a file replaces a declaration that nothing has used, which in the REPL is simply an edit.</summary>
internal sealed class UnusedDeclarations
{
    private readonly HashSet<Statement> unused = new(ReferenceEqualityComparer.Instance);

    /// <summary>Takes each statement before it is carried out, even in a mode that skips it.</summary>
    public Diagnostic? Note(Statement statement, Workspace before)
    {
        if (statement is not Edit or Assignment or DropStatement)
        {
            MarkUsed(statement, before);
            return null;
        }

        (Statement? replaced, string help) = statement switch
        {
            TNormDeclaration => (before.TNorm, "`using` gives one constraint a t-norm of its own"),
            ToleranceDeclaration => (before.Tolerance, "`within` gives one constraint a width of its own"),
            ObjectiveDeclaration => (before.Objective, "`then` joins two objectives in order of priority"),
            LabelDeclaration label => (before.Labels[label.Subject.Name], "one list holds all the labels"),
            _ => ((Statement?)ConstraintReplacedBy((ConstraintDeclaration)statement, before),
                "to keep both, give this one another name; unnamed constraints are s1, s2, ..."),
        };
        unused.Add(statement);

        // No warning for a replacement from -e, which is deliberate, or for an identical line.
        return replaced is not null && unused.Remove(replaced)
            && replaced.Span.Source == statement.Span.Source && replaced.Span.Text != statement.Span.Text
            ? Codes.ReplacedDeclaration.At(
                statement.Span,
                $"this replaces `{replaced.Span.Excerpt}` (line {replaced.Span.Line}), which nothing has used",
                help)
            : null;
    }

    private static ConstraintDeclaration? ConstraintReplacedBy(ConstraintDeclaration constraint, Workspace before) =>
        constraint.Name is { } name && before.Constraints[name.Name] is { IsDropped: false } old ? old.Syntax : null;

    private void MarkUsed(Statement statement, Workspace before)
    {
        if (unused.Count == 0)
        {
            return;
        }

        if (statement.UsesModel(before))
        {
            unused.Clear();
        }
        else if (before.TNorm is { } composition && statement.Composes())
        {
            unused.Remove(composition);
        }

        if (before.Labels.Names.Count > 0
            && statement.Expressions().Any(each => each.Descendants().Any(part => part is TextLiteral)))
        {
            unused.ExceptWith(before.Labels.Items);
        }
    }
}
