using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>One comparison of a constraint, turned so that x is on the left.</summary>
internal sealed record Compared(Operand Subject, Relation Relation, Operand Limit);

/// <summary>What a constraint was recognised as: a relation, or else bounds.</summary>
internal sealed record Recognised((Constraint Rows, RelationSource Source)? Relation, (Bound Bound, BoundSource Source)[] Bounds);

/// <summary>Evaluates a constraint's sides, and recognises from their values what it is.</summary>
/// <param name="evaluator">One made for this constraint by <see cref="Evaluator.For"/>.</param>
internal sealed class ConstraintReader(Evaluator evaluator)
{
    private const string Forms =
        "write `A o x = b`, `x o A = b`, `max(P o x, N o (1 - x)) = b`, `x[3] <= 0.5` or `x >= low`, with `=`, `<=` or `>=`";

    private readonly ErrorList errors = new();
    private readonly ConstraintScope scope = evaluator.Constraint!;

    private ConstraintDeclaration Syntax => scope.Declared.Syntax;

    /// <summary>Checks what needs no name to have a value: that x is in every comparison.</summary>
    /// <exception cref="ModelException">The constraint is wrong.</exception>
    public static void Check(ConstraintDeclaration syntax)
    {
        foreach ((Expression left, Expression right) in syntax.Sides.Zip(syntax.Sides.Skip(1)))
        {
            if (!left.MentionsUnknown() && !right.MentionsUnknown())
            {
                throw WithoutUnknown(syntax, left.Span.Through(right.Span));
            }
        }
    }

    /// <exception cref="ModelException">It has a clause that only a relation takes.</exception>
    public static void CheckAsBound(ConstraintDeclaration syntax)
    {
        if (syntax.Composition is { } composition)
        {
            throw Bad(composition.Span, "a bound has no t-norm", "remove the `using`");
        }

        if (syntax.Within is { } width)
        {
            throw Bad(width.Span, "a bound is exact, so it takes no `within`", "give it two sides, as in `0.4 <= x[3] <= 0.6`");
        }
    }

    /// <summary>The error for a composition with only a part or a function of x, when no other gives x its size.</summary>
    public static ModelException Unsized(ConstraintDeclaration syntax) =>
        Bad(syntax.Body, "nothing fixes the size of `x`, since no matrix is composed with `x` or `1 - x` itself");

    /// <exception cref="ModelException">The constraint is wrong.</exception>
    /// <exception cref="UnknownSizeException">It needs the size of x, and nothing has fixed that.</exception>
    public Recognised Read()
    {
        Compared[] comparisons = Comparisons();
        MatrixValue first = comparisons[0].Subject.Value;
        Obstacle ofWhole = comparisons.All(each => each.Subject.Span == comparisons[0].Subject.Span)
            ? Obstacle.Other
            : Obstacle.UnlikeComparisons;
        if (!first.IsVector || comparisons.Any(each => each.Subject.Value.Count != first.Count))
        {
            throw General(comparisons[0], ofWhole);
        }

        var relation = new RelationReader(comparisons, evaluator, errors);
        if (scope.Compositions.Count > 0)
        {
            relation.CheckSides();
        }
        else
        {
            Array.ForEach(comparisons, each => errors.Attempt(() => CheckBound(each)));
        }

        errors.ThrowIfFailed();
        if (relation.IsPlain)
        {
            return relation.AsWritten();
        }

        var isolation = new Isolation(scope.Variables.Count);
        foreach (Compared each in comparisons)
        {
            (MatrixValue subject, Numbers limit) = (each.Subject.Value.AsRow(), (Numbers)each.Limit.Value);
            if (!Enumerable.Range(0, first.Count)
                .All(row => isolation.TryAdd(new Requirement(row, subject.FormulaAt(0, row), each.Relation, limit[row]))))
            {
                throw General(each, isolation.Obstacle);
            }
        }

        return isolation.Requirements.TrueForAll(asked => asked.Subject is VariableEntry)
            ? new Recognised(null, Bounds(isolation.Requirements, first.Count))
            : relation.From(isolation.Requirements) ?? throw General(comparisons[0], ofWhole);
    }

    private static ModelException WithoutUnknown(ConstraintDeclaration syntax, SourceSpan comparison) => syntax.Sides.Length == 2
        ? Bad(syntax.Body, "this constraint does not involve `x`")
        : Bad(comparison, "this comparison does not involve `x`", "write a chain like `low <= A o x <= high`");

    private static ModelException Bad(SourceSpan span, string message, string help = Forms) =>
        Codes.BadConstraint.At(span, message, help).Exception();

    /// <summary>
    /// The error for a constraint that is neither bounds nor a relation. Each comparison has its rows as formulas and its limits
    /// as numbers, but the solver takes no such rows.
    /// </summary>
    private ModelException General(Compared comparison, Obstacle obstacle) => (obstacle, comparison.Subject) switch
    {
        (Obstacle.NeverHolds, _) =>
            Bad(Syntax.Body, "no x satisfies this, since a part that does not depend on `x` already fails it", "check its data"),
        (Obstacle.Scaled, var side) => Bad(
            side.Span,
            "a composition cannot be scaled, since that would scale its tolerance too",
            "move the factor to the other side, as in `A o x <= b / 2`"),
        (Obstacle.UnlikeComparisons, _) =>
            Bad(Syntax.Body, "the comparisons of this chain limit different things", "write each as its own constraint"),
        (Obstacle.Other, _) when scope.OrdinaryProduct is { } product => product.Exception(),
        (_, { Syntax: null } both) =>
            Bad(both.Span, "`x` stands on both sides, and this does not amount to bounds on single variables"),
        (_, var side) => Bad(side.Span, $"`{side.Span.Excerpt}` is neither a composition with `x` nor a variable"),
    };

    private Compared[] Comparisons()
    {
        Operand?[] sides = Array.ConvertAll(Syntax.Sides, SideOf);
        scope.Compositions.ForEach(rows => errors.Attempt(() => rows.Composition));
        if (errors.HasFailed && scope.Declared.ComposesUnknown)
        {
            errors.Attempt(() => CompositionCalls.InForce(evaluator, Syntax.Span));
        }

        if (Array.TrueForAll(sides, side => side is not null))
        {
            return [.. Syntax.Relations.Select((relation, at) => Turned(sides[at]!.Value, relation, sides[at + 1]!.Value))];
        }

        // The left side of A o x = b has an error, but b's range can still be checked in the same run.
        if (Syntax.Sides is [Chain { Links: [{ Operator: Operator.Compose }] }, _] && sides[1] is { Value: Numbers } limit)
        {
            errors.Attempt(() => FuzzyRange.Require(limit, RelationReader.RightSideRule, Syntax.Span));
        }

        throw errors.Exception();
    }

    private Operand? SideOf(Expression side)
    {
        Operand? operand = null;
        errors.Attempt(() => operand = evaluator.OperandOf(side));

        // Each term of a bipolar row may have a mistake of its own.
        foreach (Expression term in operand is null && side is FunctionCall call ? call.Arguments.OfType<Chain>() : [])
        {
            errors.Attempt(() => evaluator.Evaluate(term));
        }

        return operand;
    }

    /// <summary>With x on both sides, their difference is compared with 0.</summary>
    private Compared Turned(Operand left, Relation relation, Operand right)
    {
        SourceSpan both = left.Span.Through(right.Span);
        return (left.Value, right.Value) switch
        {
            (Formulas, Numbers) => new Compared(left, relation, right),
            (Numbers, Formulas) => new Compared(right, relation.Reversed(), left),
            (Formulas, _) => new Compared(
                new Operand(Arithmetic.Apply(left, new Link(Operator.Subtract, both, right.Syntax!), right, evaluator), both),
                relation,
                new Operand(Numbers.Of(right.Span, 0), right.Span)),
            _ => throw WithoutUnknown(Syntax, both),
        };
    }

    private void CheckBound(Compared bound)
    {
        (MatrixValue subject, Operand limit) = (bound.Subject.Value.AsRow(), bound.Limit);
        bool isPlain = Array.TrueForAll(subject.FormulasIn(0), entry => entry is VariableEntry);
        if (!limit.Value.IsVector)
        {
            throw Evaluator.WrongKind(limit.Syntax!, limit.Value, "a vector");
        }

        if (isPlain)
        {
            FuzzyRange.Require(limit, "a bound lies", Syntax.Span);
        }

        if (!limit.Value.IsScalar && limit.Value.Count != subject.Count)
        {
            string size = isPlain ? $"it bounds {Numeral.Count(subject.Count, "variable")}" : $"{bound.Subject}";
            throw scope.OrdinaryProduct?.Exception() ?? Codes.SizeMismatch.At(limit.Span, $"{limit}, but {size}").Exception();
        }

        Labels.Pair(subject.VectorLabels, limit.Value.VectorLabels, limit.Span, evaluator.Warn);
    }

    private (Bound, BoundSource)[] Bounds(List<Requirement> requirements, int rowCount)
    {
        CheckAsBound(Syntax);
        Bound BoundOf(Requirement asked) => new(((VariableEntry)asked.Subject).Index, asked.Relation, asked.InRange(Syntax.Body));

        HashSet<int> dropped = [.. scope.Declared.RowsDropped(rowCount)];
        return [.. requirements.Where(asked => !dropped.Contains(asked.Row))
            .Select(asked => (BoundOf(asked), new BoundSource(scope.Declared.Name, asked.Row)))];
    }
}
