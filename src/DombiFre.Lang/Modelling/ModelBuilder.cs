using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>Evaluates a workspace's declarations into a model, going on after an error to find the unrelated ones too.</summary>
internal sealed class ModelBuilder
{
    private readonly Evaluator evaluator;
    private readonly ErrorList errors = new();
    private readonly List<(Constraint Constraint, RelationSource Source)> relations = [];
    private readonly List<(Bound Bound, BoundSource Source)> bounds = [];
    private readonly ILookup<string, NameReference> reads;
    private Variables? variables;

    private ModelBuilder(Evaluator evaluator)
    {
        this.evaluator = evaluator with { ReadAnswer = null };
        reads = Workspace.NamesRead().ToLookup(name => name.Name);
    }

    private Workspace Workspace => evaluator.Workspace;

    /// <param name="evaluator">Holds the workspace.</param>
    /// <param name="user">The text that needs the model.</param>
    /// <param name="previous">A system to use again, with the work done on it, if the new one is the same.</param>
    /// <exception cref="ModelException">The model is wrong or incomplete.</exception>
    public static Model Build(Evaluator evaluator, SourceSpan user, FuzzySystem? previous) =>
        new ModelBuilder(evaluator).Build(user, previous);

    public static double ToleranceOf(ToleranceDeclaration declaration, Evaluator evaluator)
    {
        var operand = new Operand(evaluator.SingleNumberOf(declaration.Value), declaration.Value.Span);
        return FuzzyRange.Require(operand, "a tolerance lies", declaration.Span)[0];
    }

    private Model Build(SourceSpan user, FuzzySystem? previous)
    {
        List<DeclaredConstraint> declared = [.. Workspace.Constraints.Items.Where(constraint => constraint.Form is RelationForm)];
        List<DeclaredConstraint> inForce = declared.FindAll(constraint => !constraint.IsDropped);

        // With every relation dropped, one is still needed to say how many variables there are.
        foreach (DeclaredConstraint constraint in inForce.Count > 0 ? inForce : declared.Take(1))
        {
            AddRelation(constraint, (RelationForm)constraint.Form);
        }

        if (declared.Count == 0)
        {
            errors.Add(Workspace.Lacks(Codes.NoConstraint.At(
                user, "the model has no relation to solve", "add a constraint such as `subject to A o x = b`")));
        }

        foreach (DeclaredConstraint constraint in Workspace.Constraints.Items)
        {
            if (constraint is { Form: BoundForm form, IsDropped: false })
            {
                WithVariables(constraint.Syntax.Sides, known => AddBounds(constraint, form, known));
            }
        }

        Objective? objective = null;
        if (Workspace.Objective is { } declaration)
        {
            WithVariables(
                [.. declaration.Expressions()], known => objective = new ObjectiveReader(evaluator, known).Read(declaration));
        }

        double tolerance = FuzzySystem.DefaultTolerance;
        if (Workspace.Tolerance is { } given)
        {
            errors.Attempt(() => tolerance = ToleranceOf(given, evaluator));
        }
        else if (Workspace.Values["tolerance"] is Numbers { IsScalar: true } value && !reads.Contains("tolerance"))
        {
            WarnOfAssignedTolerance(value);
        }

        foreach (LabelDeclaration label in Workspace.Labels.Items.Where(label => label.Subject.Name != "x"))
        {
            errors.Attempt(() => Edits.FindConstraint(label.Subject, Workspace));
        }

        errors.ThrowIfFailed();
        var system = new FuzzySystem(relations.Select(each => each.Constraint), bounds.Select(each => each.Bound), tolerance);
        return new Model(
            previous?.SameAs(system) == true ? previous : system,
            objective,
            relations.ConvertAll(each => each.Source),
            bounds.ConvertAll(each => each.Source),
            variables!.Labels)
        {
            Goals = Workspace.Objective?.Goals ?? [],
        };
    }

    private void WarnOfAssignedTolerance(Numbers value)
    {
        string declaration = $"tolerance {Numeral.Exact(value[0])}";
        Diagnostic warning = Codes.UnusedTolerance.At(
            value.Origin.Locate(0, 0).Span,
            "this gives a value to the name `tolerance`, and does not set the tolerance",
            $"write `{declaration}`, without the `=`");
        Assignment? last = Workspace.History.OfType<Assignment>().FirstOrDefault(each => each.Target.Name.Name == "tolerance");
        evaluator.Warn(last is null ? warning : warning.WithGuess(last.Span, declaration));
    }

    private void AddRelation(DeclaredConstraint declared, RelationForm form)
    {
        var reader = new RelationReader(declared, form, evaluator.Under(declared.Syntax.Composition), errors);
        if (reader.Read((term, a) => ShareVariables(declared, term, a)) is var (constraint, source))
        {
            bool isReadElsewhere = source.RightSideName is { } name && reads[name].Count() > 1;
            relations.Add((constraint, isReadElsewhere ? source with { RightSideName = null } : source));
        }
    }

    private void ShareVariables(DeclaredConstraint declared, TermForm term, Numbers a)
    {
        SourceSpan span = term.Matrix.Span;
        if (variables is null)
        {
            variables = new Variables(a.Columns, declared.Name, evaluator.Warn);
            variables.Offer(evaluator.DeclaredLabels("x", a.Columns, "variable"), span);
        }

        if (a.Columns != variables.Count)
        {
            throw Codes.SizeMismatch.At(
                span,
                $"`{span.Excerpt}` has {Numeral.Count(a.Columns, term.IsTransposed ? "row" : "column")}, "
                + $"but {variables.SetBy} has {Numeral.Count(variables.Count, "variable")}",
                "all constraints share one x").Exception();
        }

        variables.Offer(a.ColumnLabels, span);
    }

    private void AddBounds(DeclaredConstraint declared, BoundForm form, Variables known)
    {
        Selection? chosen = form.Index is null ? null : evaluator.SelectionOf(form.Index, known.Axis);
        int count = chosen?.Count ?? known.Count;
        int[] dropped = declared.RowsDropped(count);
        foreach (Limit limit in form.Limits)
        {
            var operand = new Operand(evaluator.VectorOf(limit.Value), limit.Value.Span);
            Numbers values = FuzzyRange.Require(operand, "a bound lies", declared.Syntax.Span);
            if (!values.IsScalar && values.Count != count)
            {
                throw Codes.SizeMismatch
                    .At(operand.Span, $"{operand}, but it bounds {Numeral.Count(count, "variable")}").Exception();
            }

            if (chosen is null)
            {
                known.Offer(values.VectorLabels, operand.Span);
            }
            else
            {
                Labels.Pair(chosen?.Labels, values.VectorLabels, operand.Span, evaluator.Warn);
            }

            bounds.AddRange(Enumerable.Range(0, count).Except(dropped).Select(row =>
                (new Bound(chosen?[row] ?? row, limit.Relation, values[row]), new BoundSource(declared.Name, row))));
        }
    }

    /// <summary>Does something that needs the number of variables. If that is unknown, it still checks the names used.</summary>
    private void WithVariables(Expression[] expressions, Action<Variables> action)
    {
        if (variables is { } known)
        {
            errors.Attempt(() => action(known));
            return;
        }

        foreach (NameReference name in expressions.SelectMany(expression => expression.Descendants()).OfType<NameReference>())
        {
            errors.Attempt(() => name.Name == "end" ? null : evaluator.Read(name));
        }
    }
}
