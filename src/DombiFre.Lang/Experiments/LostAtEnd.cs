using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Experiments;

/// <summary>Warns of statements that expect a pass's work to outlast it, as it would in MATLAB or Python.</summary>
internal static class LostAtEnd
{
    // Stands for the composition among the names that a loop varies. No value can have this name.
    private const string Composition = "o";

    /// <param name="loop">A loop that is in no other.</param>
    /// <param name="before">The model before it.</param>
    public static IEnumerable<Diagnostic> Find(ForCommand loop, Workspace before) =>
        Accumulations(loop, [.. before.Values.Names], [], ModelData(loop, before))
            .Concat(loop.WithNested().OfType<ForCommand>().SelectMany(each => UnusedConstraints(each, before)));

    /// <summary>The names that the declarations read, directly or through the loop's assignments.</summary>
    private static HashSet<string> ModelData(ForCommand loop, Workspace before)
    {
        HashSet<string> data = [.. before.NamesRead().Select(name => name.Name)];
        data.UnionWith(loop.WithNested().Where(each => each is Edit and not Assignment).SelectMany(NamesRead));
        foreach (Assignment assignment in loop.WithNested().OfType<Assignment>().Reverse())
        {
            data.UnionWith(data.Contains(assignment.Target.Name.Name) ? NamesRead(assignment) : []);
        }

        return data;
    }

    /// <summary>
    /// Finds <c>total = total + k</c>, but not <c>b = b * factor</c>, which varies the model's data by a loop's name.
    /// </summary>
    /// <param name="loop">Any loop.</param>
    /// <param name="assigned">The names that have values before it.</param>
    /// <param name="varying">The names whose values depend on the names of the loops around it.</param>
    /// <param name="data">The names that the model reads.</param>
    private static List<Diagnostic> Accumulations(
        ForCommand loop, HashSet<string> assigned, HashSet<string> varying, HashSet<string> data)
    {
        // For each name assigned so far in the pass, the names whose values from before the pass it was computed from.
        Dictionary<string, string[]> sources = [];
        foreach (LoopVariable variable in loop.Variables)
        {
            string name = variable.Values is null ? Composition : variable.Name.Name;
            sources[name] = [];
            varying.Add(name);
        }

        List<Diagnostic> found = [];
        Dictionary<string, Statement> fromOwn = [];
        foreach (Statement statement in loop.Body)
        {
            if (statement is ForCommand inner)
            {
                found.AddRange(Accumulations(inner, [.. assigned, .. sources.Keys], [.. varying], data));
            }
            else if (statement is Assignment { Target: { Name.Name: var name } target })
            {
                string[] Sources(string read) => sources.GetValueOrDefault(read) ?? [read];

                string[] reads = [.. NamesRead(statement), .. statement.Composes() ? [Composition] : Array.Empty<string>()];
                string[] from = [.. reads.SelectMany(Sources).Distinct()];
                sources[name] = target.Subscripts is [] ? from : [.. from.Union(Sources(name))];
                varying.UnionWith(varying.Overlaps(reads) ? [name] : []);
                if (from.Contains(name) && assigned.Contains(name))
                {
                    fromOwn.TryAdd(name, statement);
                }
            }
        }

        found.AddRange(fromOwn.Where(each => !(data.Contains(each.Key) && varying.Contains(each.Key))).Select(each =>
            Codes.NothingCarried.At(
                each.Value.Span,
                $"every pass starts from the value that `{each.Key}` had before the loop, so this does not accumulate",
                "repeat the statement outside a loop, or use `sum` or `prod`; if one pass is all that is meant, "
                + "give the result another name")));
        return found;
    }

    /// <summary>The first constraint or <c>drop</c> that nothing after it in the pass uses.</summary>
    private static IEnumerable<Diagnostic> UnusedConstraints(ForCommand loop, Workspace before) =>
        loop.Body.Skip(Array.FindLastIndex(loop.Body, statement => statement.UsesModel(before)) + 1)
            .Where(statement => statement is ConstraintDeclaration or DropStatement { IsRestore: false }).Take(1)
            .Select(statement => Codes.NothingToSolve.At(
                statement.Span,
                $"this {(statement is DropStatement ? "`drop`" : "constraint")} ends with its pass of the loop, "
                + "before anything has used it",
                ForAllValues(statement, loop) is { } whole
                    ? $"for all of them at once, write `{whole}` in place of the loop"
                    : "for several at once, leave out the loop and use a range, as in `subject to x[1:3] <= 0.7`"));

    /// <summary>The statement with the loop's values in place of its name, if that name is only ever a whole subscript.</summary>
    private static string? ForAllValues(Statement statement, ForCommand loop)
    {
        if (loop.Variables is not [{ Name.Name: var name, Values: { } values }])
        {
            return null;
        }

        Expression[] subscripts =
        [
            .. (statement as DropStatement)?.Target.Subscripts ?? [],
            .. statement.Expressions().SelectMany(each => each.Descendants()).OfType<Indexed>()
                .SelectMany(indexed => indexed.Subscripts),
        ];
        NameReference[] uses = [.. statement.NamesRead().Where(read => read.Name == name)];
        (SourceSpan span, string text) = (statement.Span, statement.Span.Text);
        foreach (SourceSpan use in uses.Select(each => each.Span).OrderByDescending(each => each.Start))
        {
            text = text[..(use.Start - span.Start)] + values.Span.Excerpt + text[(use.End - span.Start)..];
        }

        return uses.Length > 0 && uses.All(subscripts.Contains) && span.Excerpt == span.Text ? text : null;
    }

    private static IEnumerable<string> NamesRead(Statement statement) => statement.NamesRead().Select(name => name.Name);
}
