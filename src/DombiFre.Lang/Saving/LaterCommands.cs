using System.Globalization;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Unparsing;

namespace DombiFre.Lang.Saving;

/// <summary>
/// The commands that follow a file's model. They report on the model that the REPL opened, so they are to see the edits, but
/// without their own names changing meaning.
/// </summary>
internal static class LaterCommands
{
    /// <summary>How many of the opened statements come before the edits: all up to the first command that can see them.</summary>
    public static int CountAbove(OpenedModel opened, Workspace target)
    {
        List<Edit> edits = SessionEdits.AsTyped(opened, target);
        HashSet<string> edited = [.. edits.Select(ModelParts.Of)];
        HashSet<string> needed = [.. target.History.Where(edit => edit is not Assignment).Concat(edits)
            .SelectMany(edit => edit.NamesRead()).Select(read => ModelParts.Value(read.Name))];

        // An assignment such as `q = 2` may stay below the edits if neither they nor the model have anything to do with it.
        // Labels link values without naming them, so one with labels or subscripts may not.
        bool IsAside(Effect effect) => effect is { Statement: Assignment assignment, Sets: { } part, Reads: { } reads }
            && !edited.Contains(part) && !needed.Contains(part) && !edited.Overlaps(reads)
            && assignment.Target.Subscripts is [] && !assignment.Value.Descendants().OfType<Indexed>().Any()
            && target.Values[assignment.Target.Name.Name] is { HasLabels: false };

        Func<Statement, bool> changesMeaning = ChangesMeaning(opened.Workspace, target);
        List<Effect> effects = [.. Effect.Of(opened.Statements)];
        int last = effects.FindLastIndex(effect => effect.Sets is null ? changesMeaning(effect.Statement) : !IsAside(effect));
        return effects.FindIndex(last + 1, effect => effect.Sets is null) is >= 0 and int command ? command : effects.Count;
    }

    /// <summary>
    /// A loop's unnamed constraints take the first free names of <c>s1</c>, <c>s2</c>, ..., which a new constraint may now have.
    /// These fixes renumber the loop's mentions of them, as in <c>drop s2[k]</c>.
    /// </summary>
    public static IEnumerable<Fix> Renumbering(IEnumerable<Statement> below, Workspace start, Workspace target)
    {
        int[] before = [.. start.Constraints.Names.Select(NumberOf).OfType<int>()];
        int[] after = [.. target.Constraints.Names.Select(NumberOf).OfType<int>().Order()];

        // The k-th number that was free becomes the k-th that is free now.
        int Renumbered(int number) =>
            after.Aggregate(number - before.Count(taken => taken < number), (free, taken) => taken <= free ? free + 1 : free);

        return
            from loop in below.OfType<ForCommand>()
            where loop.WithNested().Any(each => each is ConstraintDeclaration { Name: null })
            from mention in loop.WithNested().Select(ConstraintNamedBy).OfType<NameReference>()
            where start.Constraints[mention.Name] is null && NumberOf(mention.Name) is not null
            select new Fix(mention.Span, $"s{Renumbered(NumberOf(mention.Name)!.Value)}");
    }

    /// <summary>The test for a command in which a new name or constraint would take the place of something else.</summary>
    private static Func<Statement, bool> ChangesMeaning(Workspace start, Workspace target)
    {
        HashSet<string> values = [.. target.Values.Names.Except(start.Values.Names)];
        HashSet<string> constraints = [.. target.Constraints.Names.Except(start.Constraints.Names)];
        HashSet<string> varied = [.. target.NamesRead().Select(read => read.Name)
            .Except(start.NamesRead().Select(read => read.Name)).Where(values.Contains)];
        return command =>
        {
            ConstraintDeclaration[] own = [.. command.WithNested().OfType<ConstraintDeclaration>()];

            // In order: `for k in ...` would vary a new `subject to x <= k`; a new `nodes` or `pi` would hide the built-in one;
            // a loop's `subject to cap:` would replace a new `cap`; and its `explain row 3` would count new rows before its own.
            return LoopNames.AssignedBy(command).Any(varied.Contains)
                || command.NamesRead().Select(read => read.Name).Except(LoopNames.AssignedBy(command))
                    .Any(name => values.Contains(name) && Catalogue.Meanings(name).Any())
                || own.Any(each => each.Name is { } name && constraints.Contains(name.Name))
                || (own is not [] && constraints.Count > 0
                    && command.WithNested().Any(each => each is ExplainCommand { Topic: Topic.Row, Constraint: null }));
        };
    }

    private static NameReference? ConstraintNamedBy(Statement statement) => statement switch
    {
        ConstraintDeclaration each => each.Name,
        DropStatement each => each.Target.Name,
        LabelDeclaration each => each.Subject,
        ExplainCommand each => each.Constraint,
        _ => null,
    };

    private static int? NumberOf(string name) =>
        name is ['s', not '0', ..] and { Length: < 10 }
        && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
