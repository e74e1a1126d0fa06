using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Experiments;

/// <summary>Warns of a constraint meant to outlast its loop, as in <c>for j in 1:2; subject to x[j] = 0; end</c>.</summary>
internal static class LostConstraints
{
    /// <summary>The first constraint or <c>drop</c> of a loop's body that nothing after it in the pass uses.</summary>
    public static IEnumerable<Diagnostic> Find(ForCommand loop, Workspace before)
    {
        bool Uses(Statement statement) => statement.WithNested().Any(each => each is not ForCommand && each.UsesModel(before));

        // Dropping a constraint that the pass itself declared is only tidying up.
        bool IsLost(Statement statement) => statement is ConstraintDeclaration
            || (statement is DropStatement { IsRestore: false, Target.Name.Name: var name }
                && !loop.Body.Any(each => (each as ConstraintDeclaration)?.Name?.Name == name));

        return loop.Body.Skip(Array.FindLastIndex(loop.Body, Uses) + 1).Where(IsLost).Take(1)
            .Select(statement => Codes.NothingToSolve.At(
                statement.Span,
                $"this {(statement is DropStatement ? "`drop`" : "constraint")} ends with its pass of the loop, "
                + "before anything has used it",
                ForAllValues(statement, loop) is { } whole
                    ? $"for all of them at once, write `{whole}` in place of the loop"
                    : "for several at once, leave out the loop and use a range, as in `subject to x[1:3] <= 0.7`"));
    }

    /// <summary>
    /// The statement with the loop's values in place of its name. That means the same only if the name is always the one
    /// subscript of a whole side: <c>f[k] * u[k]</c> would become a dot product.
    /// </summary>
    private static string? ForAllValues(Statement statement, ForCommand loop)
    {
        if (loop.Variables is not [{ Name.Name: var name, Values: { } values }])
        {
            return null;
        }

        Expression[][] subscripts = statement is DropStatement drop
            ? [drop.Target.Subscripts]
            : [.. ((ConstraintDeclaration)statement).Sides.OfType<Indexed>().Select(side => side.Subscripts)];
        NameReference[] uses = [.. statement.NamesRead().Where(read => read.Name == name)];
        (SourceSpan span, string text) = (statement.Span, statement.Span.Text);
        foreach (SourceSpan use in uses.Select(each => each.Span).OrderByDescending(each => each.Start))
        {
            text = text[..(use.Start - span.Start)] + values.Span.Excerpt + text[(use.End - span.Start)..];
        }

        bool areAlone = uses.All(use => subscripts.Any(list => list is [var only] && only == use));
        return uses.Length > 0 && areAlone && span.Excerpt == span.Text ? text : null;
    }
}
