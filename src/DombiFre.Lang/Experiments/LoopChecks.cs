using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.Experiments;

/// <summary>What can be found wrong with a loop, and those within it, before any pass runs.</summary>
internal static class LoopChecks
{
    /// <returns>The name that its table is averaged over, if any.</returns>
    /// <exception cref="ModelException">It cannot run.</exception>
    public static string? Check(ForCommand loop, Evaluator evaluator)
    {
        Statement[] all = [.. loop.WithNested()];
        if (Array.Find(all, statement => statement is ReplStatement) is { } misplaced)
        {
            throw Codes.OnlyInRepl
                .At(misplaced.Span, $"`{misplaced.Span.Excerpt}` cannot stand in a loop", "move it below the `end`").Exception();
        }

        Workspace before = evaluator.Workspace;
        List<Diagnostic> lost = [.. all.OfType<ForCommand>().SelectMany(each => LostConstraints.Find(each, before))];
        if (lost.Count == 0 && !all.Any(statement => statement is CommandStatement and not ForCommand))
        {
            evaluator.Warn(Codes.NothingToSolve.At(
                loop.Header,
                "this loop reports nothing, and leaves the model as it was",
                "add a line such as `record objective` before its `end`"));
        }

        lost.Concat(new Accumulations(loop, before).Find()).ToList().ForEach(evaluator.Warn);
        IEnumerable<string> renewed = all.OfType<Assignment>()
            .Where(each => each.Target.Subscripts is []).Select(each => each.Target.Name.Name);
        LoopVariable[] variables = [.. all.OfType<ForCommand>().SelectMany(each => each.Variables)];

        // What only a loop's values read, as in `for k in 1:n`, is meant to stay as it is.
        string[] needed =
        [
            .. before.NamesRead().Concat(all.Where(each => each is not ForCommand).SelectMany(each => each.NamesRead()))
                .Select(name => name.Name).Except(renewed).Except(variables.Select(variable => variable.Name.Name)),
        ];
        foreach (LoopVariable variable in variables)
        {
            string? varied = variable.Values is null ? null : variable.Name.Name;
            StaleAssignments.Find(before, varied, needed, loop.Header, "to make it follow, assign it inside the loop")
                .ToList().ForEach(evaluator.Warn);
        }

        all.OfType<ForCommand>().SelectMany(each => ReplacedNames(each, before)).ToList().ForEach(evaluator.Warn);
        return Recording.AveragedName(loop);
    }

    /// <summary>
    /// Finds <c>b = 0.3</c> at the start of <c>for b in ...</c>, after which the table's column of b would be false.
    /// </summary>
    private static IEnumerable<Diagnostic> ReplacedNames(ForCommand loop, Workspace before)
    {
        foreach (LoopVariable variable in loop.Variables)
        {
            string name = variable.Name.Name;
            bool Uses(Statement statement) =>
                statement is CommandStatement || statement.UsesModel(before) || (statement is Assignment
                && (variable.Values is null ? statement.Composes() : statement.NamesRead().Any(read => read.Name == name)));
            bool Replaces(Statement statement) => variable.Values is null
                ? statement is TNormDeclaration
                : statement is Assignment { Target.Subscripts: [] } assignment && assignment.Target.Name.Name == name;
            if (loop.Body.TakeWhile(statement => !Uses(statement)).FirstOrDefault(Replaces) is { } replacing)
            {
                yield return Codes.ReplacedDeclaration.At(
                    replacing.Span,
                    $"this replaces the loop's `{name}` before anything has used it, so every pass has the same",
                    "remove it, to let the loop vary it");
            }
        }
    }
}
