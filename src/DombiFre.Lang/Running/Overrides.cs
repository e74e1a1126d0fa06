using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Running;

/// <summary><c>--set</c>: puts an assignment in the place of a model's own, or of a loop's values.</summary>
public static class Overrides
{
    /// <exception cref="ModelException">The text is not an assignment, or the model has no such name.</exception>
    public static List<Statement> Apply(List<Statement> statements, SourceText text)
    {
        Assignment given = ModelParser.Parse(text) switch
        {
            [Assignment assignment] => assignment,
            [BrokenStatement broken] when text.Text.Contains('=') => throw broken.Error.Exception(),
            _ => throw Codes.CommandLine
                .At(text.Span(0, text.Text.Length), "`--set` takes one assignment", "write `--set lambda=3`").Exception(),
        };
        string name = given.Target.Name.Name;
        string[] assigned = [.. statements.SelectMany(LoopNames.AssignedBy)];
        if (given.Target.Subscripts is not [] && assigned.Contains(name)
            && !statements.SelectMany(each => each.WithNested()).OfType<Assignment>().Any(own => own.Target.Name.Name == name))
        {
            throw Codes.CommandLine.At(
                given.Target.Span,
                $"`{name}` is a loop's name, which has one value in each pass, so it has no entry to set",
                $"give all the loop's values, as in `--set \"{name}=[5 2]\"`").Exception();
        }

        if (assigned.Contains(name))
        {
            return [.. Replace(statements, given)];
        }

        if (statements.Exists(each => each is BrokenStatement || each.NamesRead().Any(read => read.Name == name)))
        {
            return [given, .. statements];
        }

        SourceSpan span = given.Target.Name.Span;
        if (name is "tnorm" or "composition")
        {
            throw Codes.CommandLine.At(
                span,
                $"`--set` replaces assignments, but `{name}` is a declaration",
                $"`-e \"{name} {given.Value.Span.Excerpt}\"` declares another after the file; "
                + "a loop's list is edited in the file")
                .Exception();
        }

        throw Codes.CommandLine.At(span, $"the model never assigns or reads `{name}`", "`-e` adds any other statement")
            .Suggesting(span, Spelling.Closest(name, assigned)).Exception();
    }

    /// <summary>One entry is set again after every assignment to its name; a whole value replaces them.</summary>
    private static IEnumerable<Statement> Replace(IEnumerable<Statement> statements, Assignment given)
    {
        (string name, bool isWhole) = (given.Target.Name.Name, given.Target.Subscripts is []);
        LoopVariable Replaced(LoopVariable variable) =>
            isWhole && variable.Values is not null && variable.Name.Name == name
                ? variable with { Values = given.Value }
                : variable;

        return statements.SelectMany<Statement, Statement>(statement => statement switch
        {
            Assignment own when own.Target.Name.Name == name => isWhole ? [given] : [own, given],
            ForCommand loop =>
                [loop with { Variables = [.. loop.Variables.Select(Replaced)], Body = [.. Replace(loop.Body, given)] }],
            _ => [statement],
        });
    }
}
