using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>The edits made since a file was opened, as statements that give the same model when they follow its text.</summary>
internal static class SessionEdits
{
    public static List<Edit> AsTyped(OpenedModel opened, Workspace target) =>
        [.. ModelParts.WithConstraintsNamed(target.History.Reverse()).Skip(opened.Workspace.History.Count()).Cast<Edit>()];

    /// <param name="opened">The file.</param>
    /// <param name="above">Its statements that come before the edits.</param>
    /// <param name="target">The model to save.</param>
    public static List<Edit> Of(OpenedModel opened, IEnumerable<Statement> above, Workspace target)
    {
        List<Edit> edits = AsTyped(opened, target);
        ILookup<string, Assignment> assignments = edits.OfType<Assignment>().ToLookup(each => each.Target.Name.Name);
        Dictionary<SourceSpan, Edit> asNumbers = assignments
            .Where(each => IsBetterAsNumbers(ModelParts.InForce([.. each]), target))
            .ToDictionary(each => each.Last().Span, each => Literal(each.Key, target.Values[each.Key]!));
        edits = edits.ConvertAll(edit => asNumbers.GetValueOrDefault(edit.Span, edit));
        return [.. Restatements(opened.Workspace, above, edits), .. edits];
    }

    /// <summary>Whether it is <c>A = [1 2]</c> or <c>A[1] = 1/3</c>, with no formula worth keeping.</summary>
    public static bool IsPlainNumbers(Assignment assignment) => assignment.Target.Subscripts is []
        ? (assignment.Value is Transposed column ? column.Operand : assignment.Value) is MatrixLiteral literal
            && literal.Rows.All(row => row.Numbers is not null)
        : assignment.Value.IsClosed();

    /// <summary>
    /// A literal that was then edited is clearer as one literal. An answer is written as numbers, since solving again may take
    /// long, be stopped elsewhere or break a tie otherwise. No literal carries labels.
    /// </summary>
    private static bool IsBetterAsNumbers(Assignment[] assignments, Workspace target) =>
        !target.Values[assignments[0].Target.Name.Name]!.HasLabels
        && (assignments.Any(each => each.ReadsAnswer(name => target.Values[name] is not null))
            || (assignments is [{ Target.Subscripts: [] }, _, ..]
                && assignments.All(each => IsPlainNumbers(each) && !ModelParts.IsSubscriptedByLabel(each))));

    /// <summary>
    /// In a file, a name that a loop has assigned cannot be read until it is assigned again. The REPL did not run the loop, so
    /// the edits may read such a name, and must then start by giving it its value from before the loop.
    /// </summary>
    private static IEnumerable<Edit> Restatements(Workspace start, IEnumerable<Statement> above, List<Edit> edits)
    {
        HashSet<string> hidden = [];
        foreach (Statement statement in above)
        {
            hidden.UnionWith(statement is ForCommand ? LoopNames.AssignedBy(statement) : []);
            hidden.ExceptWith(statement is Assignment assignment ? [assignment.Target.Name.Name] : []);
        }

        return edits.SelectMany(edit => edit.NamesRead()).Select(read => read.Name).Distinct()
            .Where(name => hidden.Contains(name) && start.Values[name] is not null)
            .SelectMany(name =>
            {
                Assignment[] recipe =
                    ModelParts.InForce([.. above.OfType<Assignment>().Where(each => each.Target.Name.Name == name)]);
                return start.Values[name]!.HasLabels || recipe.All(each => each.Expressions().All(part => part.IsClosed()))
                    ? recipe.Select(each => Parse(each.Span.Text, each.Span.Source.Folder))
                    : [Literal(name, start.Values[name]!)];
            });
    }

    private static Edit Literal(string name, Value value) => Parse($"{name} = {ValueWriter.Literal(value)}", "");

    private static Edit Parse(string text, string folder) =>
        (Edit)ModelParser.Parse(new SourceText("", LineBreaks.Replace(text, "\n"), folder))[0];
}
