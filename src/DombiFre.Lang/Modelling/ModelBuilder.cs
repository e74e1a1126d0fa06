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
    private readonly Dictionary<string, Recognised> recognised = [];
    private readonly HashSet<Expression> scalarParts = new(ReferenceEqualityComparer.Instance);
    private readonly Variables variables;

    private ModelBuilder(Evaluator evaluator)
    {
        this.evaluator = evaluator with { ReadAnswer = null, Watch = NoteShape };
        Labels? declared = Workspace.Labels["x"] is { } label ? errors.Attempt(() => this.evaluator.LabelsOf(label)) : null;
        variables = new Variables(declared, evaluator.Warn);
    }

    private Workspace Workspace => evaluator.Workspace;

    /// <param name="evaluator">Holds the workspace.</param>
    /// <param name="user">The text that needs the model.</param>
    /// <param name="previous">A system to use again, with the work done on it, if the new one is the same.</param>
    /// <exception cref="ModelException">The model is wrong or incomplete.</exception>
    public static Model Build(Evaluator evaluator, SourceSpan user, FuzzySystem? previous) =>
        new ModelBuilder(evaluator).Build(user, previous);

    /// <summary>The variables, and what one constraint is, as far as they can be told now. Nothing is reported.</summary>
    public static (Variables Variables, Recognised? Constraint) SoFar(DeclaredConstraint constraint, Evaluator evaluator)
    {
        var builder = new ModelBuilder(evaluator with { Warn = _ => { } });
        builder.ReadConstraints(constraint.Syntax.Span);
        return (builder.variables, builder.recognised.GetValueOrDefault(constraint.Name));
    }

    public static double ToleranceOf(ToleranceDeclaration declaration, Evaluator evaluator)
    {
        var operand = new Operand(evaluator.SingleNumberOf(declaration.Value), declaration.Value.Span);
        return FuzzyRange.Require(operand, "a tolerance lies", declaration.Span)[0];
    }

    private Model Build(SourceSpan user, FuzzySystem? previous)
    {
        ReadConstraints(user);
        var reader = new ObjectiveReader(evaluator, variables);
        Objective? objective = null;
        if (Workspace.Objective is { } declaration)
        {
            objective = variables.Count > 0 ? errors.Attempt(() => reader.Read(declaration)) : null;
            CheckNames(variables.Count > 0 ? [] : declaration.Expressions());
        }

        double tolerance = FuzzySystem.DefaultTolerance;
        if (Workspace.Tolerance is { } given)
        {
            errors.Attempt(() => tolerance = ToleranceOf(given, evaluator));
        }
        else if (Workspace.Values["tolerance"] is Numbers { IsScalar: true } value
            && !Workspace.NamesRead().Any(name => name.Name == "tolerance"))
        {
            WarnOfAssignedTolerance(value);
        }

        foreach (LabelDeclaration label in Workspace.Labels.Items.Where(label => label.Subject.Name != "x"))
        {
            errors.Attempt(() => Edits.FindConstraint(label.Subject, Workspace));
        }

        errors.ThrowIfFailed();
        WarnOfUnusedTNorm();
        Recognised[] parts = [.. Workspace.Constraints.Names.Select(recognised.GetValueOrDefault).OfType<Recognised>()];
        Recognised[] relations = Array.FindAll(parts, part => part.Relation is not null);
        Recognised[] general = Array.FindAll(parts, part => part.General?.DroppedRows.Count < part.General?.Rows.Count);
        (Bound Bound, BoundSource Source)[] bounds = [.. parts.SelectMany(part => part.Bounds)];
        var system = FuzzySystem.Of(
            variables.Count,
            relations.Select(part => part.Relation!),
            general.Select(part => part.General!),
            bounds.Select(each => each.Bound),
            tolerance);
        return new Model(
            previous?.SameAs(system) == true ? previous : system,
            objective,
            Array.ConvertAll(relations, part => (RelationSource)part.Source),
            Array.ConvertAll(bounds, each => each.Source),
            variables.Labels)
        {
            General = Array.ConvertAll(general, part => part.Source),
            Workspace = Workspace,
            ScalarParts = scalarParts,
        };
    }

    private MatrixValue NoteShape(Expression expression, MatrixValue value)
    {
        if (value.IsScalar)
        {
            scalarParts.Add(expression);
        }

        return value;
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

    /// <summary>Warns of <c>A * x</c> where <c>A o x</c> is likely to be meant. Brackets around it say that it is not.</summary>
    private void WarnOfUnusedTNorm()
    {
        if (Workspace.TNorm is not { } declared)
        {
            return;
        }

        bool isComposed =
            Workspace.Constraints.Items.Any(each => each.ComposesUnknown) || Workspace.Objective?.Composes() == true;
        IEnumerable<ConstraintDeclaration> doubtful = Workspace.Constraints.Items
            .Where(each => recognised.GetValueOrDefault(each.Name) is { Relation: null } part
                && (!isComposed || part.General is not null))
            .Select(each => each.Syntax);
        bool IsComposedToo(Expression matrix) => Workspace.Constraints.Items
            .Any(each => MatricesBy(Operator.Compose, each.Syntax).Any(use => use.Matrix.Span.Text == matrix.Span.Text));

        if (doubtful.SelectMany(each => MatricesBy(Operator.Multiply, each))
            .FirstOrDefault(use => !isComposed || IsComposedToo(use.Matrix)) is ({ } product, var matrix))
        {
            string composed = $"{product.First.Span.Text} o {product.Links[0].Operand.Span.Text}";
            evaluator.Warn(Codes.UnusedTNorm.At(
                product.Span,
                $"`{product.Span.Excerpt}` is the ordinary product, though "
                + (isComposed ? $"`{matrix.Span.Excerpt}` is also composed with `x`" : "the model declares a composition"),
                $"write `o` for `*` if the composition is meant, or else `({product.Span.Excerpt})`")
                .WithGuess(product.Span, composed));
        }
        else if (!isComposed && !Workspace.History.Any(edit => edit.Composes()))
        {
            evaluator.Warn(Codes.UnusedTNorm.At(
                declared.Span,
                "the model declares a composition, but never uses `o`",
                "remove this line, or add a constraint such as `A o x = b`"));
        }
    }

    /// <summary>The vectors and matrices that an operator joins to x itself, except in products that are bracketed.</summary>
    private IEnumerable<(Chain Product, Expression Matrix)> MatricesBy(Operator sign, ConstraintDeclaration constraint)
    {
        Expression[] parts = [.. constraint.Sides.SelectMany(side => side.Descendants())];
        HashSet<Expression> bracketed = [.. parts.OfType<Grouped>().Select(grouped => grouped.Inner)];
        return
            from chain in parts.OfType<Chain>()
            where chain.Links is [var link] && link.Operator == sign && (sign == Operator.Compose || !bracketed.Contains(chain))
            let matrix = chain.First is Unknown ? chain.Links[0].Operand : chain.Links[0].Operand is Unknown ? chain.First : null
            where matrix is not null && !scalarParts.Contains(matrix) && !matrix.MentionsUnknown()
            select (chain, matrix);
    }

    /// <summary>Reads first the constraints that can fix the size of x, and last those that had to wait for it.</summary>
    private void ReadConstraints(SourceSpan user)
    {
        List<DeclaredConstraint> inForce = [.. Workspace.Constraints.Items.Where(each => !each.IsDropped)];
        if (!inForce.Exists(each => each.ComposesUnknown))
        {
            // With every relation dropped, one still says how many variables there are.
            inForce.AddRange(Workspace.Constraints.Items.Where(each => each.ComposesUnknown).Take(1));
        }

        List<DeclaredConstraint> waiting = [.. inForce.OrderBy(each => !each.ComposesUnknown).Where(each => !TryRead(each))];
        if (variables.Count == 0 && !errors.HasFailed)
        {
            variables.Resize(UnknownSize.Find(evaluator) ?? variables.Declared?.Names.Count ?? 0, null, user);
        }

        waiting.RemoveAll(each => variables.Count > 0 && TryRead(each));
        if (variables.Count == 0 && !errors.HasFailed)
        {
            errors.Add(Workspace.Lacks(Workspace.Declarations().Any(each => each is ConstraintDeclaration or ObjectiveDeclaration)
                ? Codes.NoConstraint.At(
                    user,
                    "nothing fixes the size of `x`",
                    "pair all of `x` with a vector or a matrix, as in `c * x` or `subject to x <= ones(1, 5)`")
                : Codes.NoConstraint.At(user, "there is nothing to solve", "add a constraint such as `subject to A o x = b`")));
        }

        CheckNames(waiting.SelectMany(each => each.Syntax.Sides));
        errors.Attempt(() => variables.Count > 0 ? evaluator.DeclaredLabels("x", variables.Count, "variable") : null);
    }

    /// <returns>False if it needs the size of x, which is not known.</returns>
    private bool TryRead(DeclaredConstraint constraint)
    {
        try
        {
            errors.Attempt(() => recognised[constraint.Name] = new ConstraintReader(evaluator.For(constraint, variables)).Read());
            return true;
        }
        catch (UnknownSizeException)
        {
            return false;
        }
    }

    /// <summary>All that can be checked of expressions in x while its size is unknown.</summary>
    private void CheckNames(IEnumerable<Expression> expressions)
    {
        foreach (NameReference name in expressions.SelectMany(expression => expression.Descendants()).OfType<NameReference>())
        {
            errors.Attempt(() => name.Name == "end" ? null : evaluator.Read(name));
        }
    }
}
