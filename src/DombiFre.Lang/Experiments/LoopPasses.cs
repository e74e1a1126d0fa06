using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Experiments;

/// <summary>Where a pass starts: the model from before the loop, with the loop's names set.</summary>
internal sealed record PassStart(Workspace Workspace, Binding[] Names);

/// <summary>
/// The passes of a loop, in order. The last name varies fastest, and its values may depend on the names before it.
/// </summary>
/// <param name="loop">The loop.</param>
/// <param name="evaluator">Holds the model from before it.</param>
/// <param name="outer">The names of the loops around it.</param>
internal sealed class LoopPasses(ForCommand loop, Evaluator evaluator, Binding[] outer)
{
    private PassStart Start => new(evaluator.Workspace, outer);

    /// <param name="repeats">How often the loops around this one will run it.</param>
    /// <exception cref="ModelException">There are too many in all.</exception>
    public int Count(long repeats)
    {
        long most = Limits.LoopPasses / repeats;
        long count = Count(0, Start, most);
        return count <= most
            ? (int)count
            : throw Codes.PastLimit.At(
                loop.Header,
                $"the loop has more than the limit of {Numeral.Grouped(Limits.LoopPasses)} passes"
                + (repeats > 1 ? ", with the loops around it" : ""),
                "take fewer values, or share the work among several runs with `--set`").Exception();
    }

    public IEnumerable<PassStart> All() => From(0, Start);

    /// <summary>The first pass, and the last if that is another.</summary>
    public IEnumerable<PassStart> Ends() => From(0, Start, count => [0]).Concat(From(0, Start, count => [count - 1]))
        .DistinctBy(pass => string.Join('\n', pass.Names));

    private IEnumerable<PassStart> From(int level, PassStart start, Func<int, int[]>? pick = null)
    {
        if (level == loop.Variables.Length)
        {
            return [start];
        }

        (int count, Func<int, PassStart> bind) = ValuesOf(loop.Variables[level], start);
        IEnumerable<int> indices = pick is null || count == 0 ? Enumerable.Range(0, count) : pick(count);
        return indices.SelectMany(index => From(level + 1, bind(index), pick));
    }

    /// <summary>Counts no further than is needed to pass <paramref name="most"/>.</summary>
    private long Count(int level, PassStart start, long most)
    {
        if (level == loop.Variables.Length)
        {
            return 1;
        }

        LoopVariable variable = loop.Variables[level];
        (int count, Func<int, PassStart> bind) = ValuesOf(variable, start);
        bool decidesLaterValues = loop.Variables.Skip(level + 1).Select(later => later.Values).OfType<Expression>()
            .SelectMany(values => values.Descendants())
            .Any(part => part is NameReference name && name.Name == variable.Name.Name);
        if (count > 0 && !decidesLaterValues)
        {
            return Math.Min(count * Count(level + 1, bind(0), most), most + 1);
        }

        long total = 0;
        for (int index = 0; index < count && total <= most; index++)
        {
            total += Count(level + 1, bind(index), most - total);
        }

        return total;
    }

    private (int Count, Func<int, PassStart> Bind) ValuesOf(LoopVariable variable, PassStart start)
    {
        Evaluator scoped = evaluator with { Workspace = start.Workspace };
        string name = variable.Name.Name;
        PassStart With(Workspace workspace, Cell value) => new(workspace, [.. start.Names, new Binding(name, value)]);
        if (variable.Values is not { } values)
        {
            name = name.ToLowerInvariant();
            PassStart Declaring(int index)
            {
                CompositionSyntax chosen = variable.Compositions[index];
                Workspace declared = Edits.Apply(new TNormDeclaration(chosen.Span, chosen), scoped);
                return With(declared, Recording.OneLine(chosen.Span));
            }

            return (variable.Compositions.Length, Declaring);
        }

        return scoped.Evaluate(values) switch
        {
            Texts { Items: var texts } => (texts.Length, index =>
                With(start.Workspace.With(name, Texts.Of(texts[index])), texts[index])),
            Numbers { IsVector: true } vector => (vector.Count, index =>
                With(start.Workspace.With(name, Numbers.Of(values.Span, vector[index])), vector[index])),
            var other => throw Codes.AmbiguousOperation.At(
                values.Span,
                $"`{values.Span.Excerpt}` is {other.Description}: MATLAB would loop over its columns, and NumPy over its rows",
                $"loop over `columns({values.Span.Excerpt})` or `rows({values.Span.Excerpt})`, and use `{name}` as a subscript")
                .Exception(),
        };
    }
}
