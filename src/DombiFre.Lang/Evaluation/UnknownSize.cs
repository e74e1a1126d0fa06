using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Finds the size of x in a model with no <c>A o x</c>. The declarations are evaluated with a size that is only a trial, and the
/// first vector or matrix that does not fit the whole of x, as <c>c</c> in <c>sum(c .* x.^2)</c>, gives the right one.
/// </summary>
internal static class UnknownSize
{
    /// <summary>Two trials, since one may happen to fit.</summary>
    public static int? Find(Evaluator evaluator) => Try(2, evaluator) ?? Try(3, evaluator);

    private static int? Try(int size, Evaluator evaluator)
    {
        Workspace workspace = evaluator.Workspace;
        var variables = new Variables(null, _ => { });
        variables.Resize(size, null, default);
        Evaluator trial = evaluator with { Variables = variables, IsTracing = true, Watch = null, Warn = _ => { } };
        IEnumerable<Expression[]> declarations = workspace.Constraints.Items.OrderBy(each => each.IsDropped)
            .Select(each => each.Syntax.Sides).Concat(workspace.Objective?.Goals.Select(goal => new[] { goal.Value }) ?? []);
        foreach (Expression[] sides in declarations.TakeWhile(_ => variables.SizeNeeded is null))
        {
            MatrixValue[] values = [.. sides.Select(trial.TryEvaluate).OfType<MatrixValue>()];
            if (values.Any(Entrywise.IsAlongUnknown))
            {
                variables.SizeNeeded ??= Array.Find(values, value => value is Numbers { IsVector: true, IsScalar: false })?.Count;
            }
        }

        return variables.SizeNeeded;
    }
}
