using System.Globalization;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Saving;

/// <summary>
/// The commands below a file's last assignment or declaration. They report on the model that the REPL opened, so they are to see
/// the edits, but without their own names changing meaning.
/// </summary>
internal static class LaterCommands
{
    /// <summary>How many of the opened statements come before the edits.</summary>
    public static int CountAbove(OpenedModel opened, Workspace target)
    {
        HashSet<string> added = [.. target.Values.Names.Where(name => opened.Workspace.Values[name] is null)];
        HashSet<string> newlyRead =
            [.. target.NamesRead().Select(read => read.Name).Except(opened.Workspace.NamesRead().Select(read => read.Name))];

        // `for k in ...` would vary a new `subject to x <= k`, and a new value `nodes` would hide the one in `record nodes`.
        bool Clashes(Statement command) =>
            LoopNames.AssignedBy(command).Any(name => added.Contains(name) && newlyRead.Contains(name))
            || command.NamesRead().Any(read => added.Contains(read.Name) && Evaluator.PartNamed(read.Name) is not null);
        return opened.Statements.ToList().FindLastIndex(statement => statement is Edit || Clashes(statement)) + 1;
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
        bool IsDisplaced(ConstraintDeclaration own) => own.Name is not { Name: var name }
            || (start.Constraints[name] is null && target.Constraints[name] is not null);

        return
            from loop in below.OfType<ForCommand>()
            where loop.WithNested().OfType<ConstraintDeclaration>().Any(IsDisplaced)
            from mention in loop.WithNested().Select(ConstraintNamedBy).OfType<NameReference>()
            where start.Constraints[mention.Name] is null && NumberOf(mention.Name) is not null
            select new Fix(mention.Span, $"s{Renumbered(NumberOf(mention.Name)!.Value)}");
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
