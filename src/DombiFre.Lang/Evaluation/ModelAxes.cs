using System.Runtime.CompilerServices;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Which sides of the model each name lies along, where a side is the variables or a constraint's rows. In <c>A o x = b</c>, the
/// columns of A lie along the variables, and b and the rows of A along that constraint's rows, so <c>b["fever"]</c> may use the
/// rows' labels. To find this, the declarations are traced: evaluated with each name noted in <see cref="Labels.Traced"/>. The
/// labels of <c>A o x</c> then hold "the rows of A", and those of <c>b - 0.1</c> hold "the entries of b".
/// </summary>
internal sealed class ModelAxes
{
    /// <summary>The side of the variables. A side of rows is named by its matrix, which constraints may share.</summary>
    public const string OfVariables = "x";

    private static readonly ConditionalWeakTable<NameTable<DeclaredConstraint>, ModelAxes> Known = [];

    private readonly Dictionary<Axis, List<string>> sides = [];
    private readonly Workspace traced;
    private readonly string[] names;

    private ModelAxes(Evaluator evaluator)
    {
        (traced, names) = (evaluator.Workspace, [.. evaluator.Workspace.NamesRead().Select(name => name.Name).Distinct()]);
        var variables = new Variables(null, _ => { });
        Evaluator tracer = new(traced, _ => { }, evaluator.Stop)
        {
            Files = evaluator.Files,
            Variables = variables,
            Watch = Tagged,
            IsTracing = true,
        };
        IEnumerable<DeclaredConstraint> constraints = traced.Constraints.Items.OrderBy(each => each.IsDropped);
        Trace(constraints.Where(each => each.ComposesUnknown), tracer);
        if (variables.Count == 0 && traced.Labels["x"] is { Labels: var list } && tracer.Evaluate(list) is Texts declared)
        {
            variables.Resize(declared.Items.Length, null, list.Span);
        }

        Trace(constraints.Where(each => !each.ComposesUnknown), tracer);
        Add(variables.Traced, OfVariables);
        Expression[] goals = [.. traced.Objective?.Expressions() ?? []];
        Array.ForEach(goals, goal => tracer.TryEvaluate(goal));
        Add([Axis.OfVariables(null, null), Key("greatest", "entry"), .. variables.Traced], OfVariables);
        Add([.. IndexedLikeUnknown(goals)], OfVariables);
    }

    public static ModelAxes Of(Evaluator evaluator)
    {
        if (!Known.TryGetValue(evaluator.Workspace.Constraints, out ModelAxes? axes) || !axes.HoldsIn(evaluator.Workspace))
        {
            Known.AddOrUpdate(evaluator.Workspace.Constraints, axes = new ModelAxes(evaluator));
        }

        return axes;
    }

    /// <summary>A step's value, or 1 if it has none yet, as for a loop's name, so that the rest is still traced.</summary>
    public static Value OrOne(Func<Value> step, SourceSpan span)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is ModelException or UnknownSizeException)
        {
            return Numbers.Of(span, 1);
        }
    }

    /// <summary>The sides that an axis lies along, those from constraints first. None if the declarations do not say.</summary>
    public IReadOnlyList<string> SidesOf(Axis axis) =>
        sides.GetValueOrDefault(new Axis(axis.Owner, axis.Noun, null, null)) ?? [];

    private static Axis Key(string text, string noun) => Axis.OfValue(text, noun, null, null);

    private static MatrixValue Tagged(Expression expression, MatrixValue value)
    {
        Labels Tag(Labels? own, int size, string name, string noun) => (own ?? Labels.Blank(size, name)) with
        {
            Traced = size == value.Count ? [Key(name, noun), Key(name, "entry")] : [Key(name, noun)],
        };

        return expression is NameReference { Name: var name }
            ? value.Labelled(
                Tag(value.RowLabels, value.Rows, name, "row"), Tag(value.ColumnLabels, value.Columns, name, "column"))
            : value;
    }

    private bool HoldsIn(Workspace later)
    {
        static (int, int) Shape(Value? value) =>
            value is MatrixValue matrix ? (matrix.Rows, matrix.Columns) : (0, value is null ? 0 : 1);

        return ReferenceEquals(traced.Objective, later.Objective) && traced.TNorm is null == later.TNorm is null
            && (traced.Values == later.Values || names.All(name => Shape(traced.Values[name]) == Shape(later.Values[name])));
    }

    /// <summary>The <c>c</c> of <c>c["flu"] * x["flu"]</c>: single entries have no labels to pair.</summary>
    private IEnumerable<Axis> IndexedLikeUnknown(Expression[] goals) => goals.SelectMany(goal => goal.Descendants())
        .OfType<Indexed>().Where(entry => entry.Subscripts is [_]).GroupBy(entry => entry.Subscripts[0].Span.Text)
        .Where(alike => alike.Any(entry => entry.Target is Unknown)).SelectMany(alike => alike)
        .Select(entry => Key(entry.Target.Span.Excerpt, "entry")).Where(axis => !sides.ContainsKey(axis));

    private void Trace(IEnumerable<DeclaredConstraint> constraints, Evaluator tracer)
    {
        foreach (DeclaredConstraint constraint in constraints)
        {
            Trace(constraint, tracer.For(constraint, tracer.Variables!));
        }
    }

    private void Trace(DeclaredConstraint constraint, Evaluator tracer)
    {
        Labels[] labels = [.. constraint.Syntax.Sides.Select(side => tracer.TryEvaluate(side)?.EntryLabels).OfType<Labels>()];
        string? rows = labels.Any(each => each.Variables is not null) ? OfVariables
            : tracer.Constraint!.Compositions is [var first, ..] ? $"rows of {first.Written.Span.Text}"
            : constraint.ComposesUnknown ? $"rows of {constraint.Name}"
            : null;
        if (rows is not null)
        {
            Add([Axis.OfRows(constraint.Name, null, null), .. labels.SelectMany(each => each.Traced)], rows);
            Add(constraint.Syntax.Sides.Select(side => Key($"({side.Span.Excerpt})", "entry")), rows);
            Add(rows == OfVariables ? [] : [Axis.OfRows(null, null, null)], rows);
        }
    }

    private void Add(IEnumerable<Axis> axes, string side)
    {
        foreach (Axis axis in axes)
        {
            sides.TryAdd(axis, []);
            sides[axis].AddRange(sides[axis].Contains(side) ? [] : [side]);
        }
    }
}
