using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Experiments;

/// <summary>
/// Warns of <c>total = total + k</c> in a loop, which would build on the pass before in MATLAB or Python. It does not warn of
/// <c>b = b * factor</c>, which varies the model's data by a loop's name.
/// </summary>
/// <param name="outermost">A loop that is in no other.</param>
/// <param name="before">The model before it.</param>
internal sealed class Accumulations(ForCommand outermost, Workspace before)
{
    // Stands for the composition among the names that a statement reads. No value can have this name.
    private const string Composition = "o";

    private readonly HashSet<string> data = ModelData(outermost, before);

    public IEnumerable<Diagnostic> Find() => In(outermost, [.. before.Values.Names], []);

    /// <summary>The names that the declarations read, directly or through the loop's assignments.</summary>
    private static HashSet<string> ModelData(ForCommand loop, Workspace before)
    {
        HashSet<string> names = [.. before.NamesRead().Select(name => name.Name)];
        foreach (Edit edit in loop.WithNested().OfType<Edit>().Reverse().OrderBy(edit => edit is Assignment))
        {
            bool isData = edit is not Assignment assignment || names.Contains(assignment.Target.Name.Name);
            names.UnionWith(isData ? edit.NamesRead().Select(name => name.Name) : []);
        }

        return names;
    }

    /// <param name="loop">Any loop.</param>
    /// <param name="assigned">The names that have values before it.</param>
    /// <param name="varying">The names whose values depend on the names of the loops around it.</param>
    private List<Diagnostic> In(ForCommand loop, HashSet<string> assigned, HashSet<string> varying)
    {
        // For each name assigned so far in the pass, the names whose values from before the pass it was computed from.
        Dictionary<string, string[]> sources = [];
        foreach (string name in loop.Variables.Select(variable => variable.Values is null ? Composition : variable.Name.Name))
        {
            sources[name] = [];
            varying.Add(name);
        }

        List<Diagnostic> found = [];
        List<(Assignment Assignment, string[] From, bool IsVaried)> steps = [];
        foreach (Statement statement in loop.Body)
        {
            string[] reads =
                statement is Assignment or TNormDeclaration ? Reads(statement, steps.Select(step => step.Assignment)) : [];
            if (statement is ForCommand inner)
            {
                found.AddRange(In(inner, [.. assigned, .. sources.Keys], [.. varying.Except([Composition])]));
            }
            else if (statement is TNormDeclaration && varying.Overlaps(reads))
            {
                varying.Add(Composition);
            }
            else if (statement is Assignment { Target: { Name.Name: var name, Subscripts: var subscripts } } assignment)
            {
                string[] Sources(string read) => sources.GetValueOrDefault(read) ?? [read];

                string[] from = [.. reads.SelectMany(Sources).Distinct()];
                steps.Add((assignment, from, varying.Overlaps(reads.Except([name]))));
                sources[name] = subscripts is [] ? from : [.. from.Union(sources.GetValueOrDefault(name) ?? [])];
                varying.UnionWith(steps[^1].IsVaried ? [name] : []);
            }
        }

        // In t = p; p = q; q = t, each of p and q would reach itself after two passes.
        bool Reaches(string name, string[] from, HashSet<string> seen) => from.Contains(name)
            || from.Any(other => seen.Add(other) && Reaches(name, sources.GetValueOrDefault(other) ?? [], seen));

        found.AddRange(
            from step in steps
            let name = step.Assignment.Target.Name.Name
            where assigned.Contains(name) && Reaches(name, step.From, [])
            group step by name into same
            where !(data.Contains(same.Key) && same.Any(step => step.IsVaried))
            select Codes.NothingCarried.At(
                same.First().Assignment.Span,
                $"every pass starts from the value that `{same.Key}` had before the loop, so this does not accumulate",
                "repeat the statement outside a loop, or use `sum` or `prod`; if one pass is all that is meant, "
                + "give the result another name"));
        return found;
    }

    /// <summary>The names whose entries a statement reads, but not entries that the pass has just assigned.</summary>
    private string[] Reads(Statement statement, IEnumerable<Assignment> earlier)
    {
        IEnumerable<Expression> parts = statement.Expressions().SelectMany(each => each.Descendants());
        IEnumerable<Expression> unread = parts.SelectMany(part => part switch
        {
            FunctionCall { Function.Name: "size" or "length" or "rows" or "columns" } shape => shape.Arguments,
            Indexed entry when earlier.Any(each => each.Target.Span.Text == entry.Span.Text) => [entry.Target],
            _ => [],
        });
        return
        [
            .. statement.NamesRead().Except(unread).Select(name => ((NameReference)name).Name),
            .. statement.UsesModel(before) ? before.NamesRead().Select(name => name.Name).Append(Composition) : [],
            .. statement.Composes() ? [Composition] : Array.Empty<string>(),
        ];
    }
}
