using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>One comparison of a constraint, turned so that x is on the left.</summary>
internal sealed record Compared(Operand Subject, Relation Relation, Operand Limit)
{
    public FormulaEntry[] Entries => Subject.Value.AsRow().FormulasIn(0);
}

/// <summary>What a constraint was recognised as: a relation, general rows, or else bounds.</summary>
internal sealed record Recognised(ConstraintSource Source)
{
    public Constraint? Relation { get; init; }

    public GeneralConstraint? General { get; init; }

    public (Bound Bound, BoundSource Source)[] Bounds { get; init; } = [];
}

/// <summary>Evaluates a constraint's sides, and recognises from their values what it is.</summary>
/// <param name="evaluator">One made for this constraint by <see cref="Evaluator.For"/>.</param>
internal sealed class ConstraintReader(Evaluator evaluator)
{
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

    /// <exception cref="ModelException">The constraint is wrong.</exception>
    /// <exception cref="UnknownSizeException">It needs the size of x, and nothing has fixed that.</exception>
    public Recognised Read()
    {
        Compared[] comparisons = Comparisons();
        bool isBound = comparisons.All(each => Array.TrueForAll(each.Entries, entry => entry is VariableEntry));
        if (isBound)
        {
            CheckClausesOfBound();
            Array.ForEach(comparisons, each => errors.Attempt(() => CheckBound(each)));
        }
        else if (Syntax.Composition is { } unused && !Syntax.Composes())
        {
            throw Bad(unused.Span, "this constraint has no `o` for `using` to set", "add the `o`, or remove the `using`");
        }

        // The two comparisons of low <= g <= high are about the same rows. Those of f <= g <= h are not.
        RowReader[] parts = isBound ? [] : [.. comparisons.GroupBy(each => each.Subject.Span)
            .Select(same => new RowReader([.. same], evaluator, errors))];
        Array.ForEach(parts, part => part.CheckSides(isWhole: parts.Length == 1));
        errors.ThrowIfFailed();
        if (parts is [{ IsPlain: true } plain])
        {
            return plain.AsWritten();
        }

        var isolation = new Isolation(scope.Variables.Count);
        bool IsIsolated(Compared each) => each.Entries.Index()
            .All(row => isolation.TryAdd(new(row.Index, row.Item, each.Relation, ((Numbers)each.Limit.Value)[row.Index])));

        return (!comparisons.All(IsIsolated) ? null
            : isolation.Requirements.TrueForAll(asked => asked.Subject is VariableEntry)
                ? Bounds(isolation.Requirements, comparisons.Max(each => each.Subject.Value.Count))
            : parts is [var only] ? only.From(isolation.Requirements)
            : null) ?? General(parts);
    }

    private static ModelException WithoutUnknown(ConstraintDeclaration syntax, SourceSpan comparison) => syntax.Sides.Length == 2
        ? Bad(syntax.Body, "this constraint does not involve `x`", "`expect` compares two values")
        : Bad(comparison, "this comparison does not involve `x`", "write a chain like `low <= A o x <= high`");

    private static ModelException Bad(SourceSpan span, string message, string help) =>
        Codes.BadConstraint.At(span, message, help).Exception();

    /// <summary>What is neither bounds nor a relation goes to the solver as formulas between numbers, part after part.</summary>
    private Recognised General(RowReader[] parts)
    {
        var rows = new GeneralConstraint(
            parts.SelectMany(part => part.Side(isLow: true)),
            parts.SelectMany(part => FormulaEntry.Exprs(part.Entries)),
            parts.SelectMany(part => part.Side(isLow: false)));
        rows = parts[0].IsBestFit ? rows.WithinLeast()
            : Syntax.Within is null ? rows
            : rows.Within([.. parts.SelectMany(part => part.Widths!)]);
        Labels? labels = Labels.Join([.. parts.Select(part => (part.Labels, part.Entries.Length))], Syntax.Body);
        labels = parts is [_] ? labels : evaluator.DeclaredLabels(scope.Declared.Name, rows.Rows.Count, "row") ?? labels;
        bool[] differences = [.. parts.SelectMany(part => part.Entries.Select(_ => part.IsDifference))];
        return new Recognised(new ConstraintSource(scope.Declared, labels) { IsDifference = differences })
        {
            General = rows.Without(scope.Declared.RowsDropped(rows.Rows.Count)),
        };
    }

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
            return [.. Syntax.Relations.Select((relation, at) =>
                Flattened(Turned(sides[at]!.Value, relation, sides[at + 1]!.Value)))];
        }

        // The left side of A o x = b has an error, but b's range can still be checked in the same run.
        if (Syntax.Sides is [Chain { Links: [{ Operator: Operator.Compose }] }, _] && sides[1] is { Value: Numbers } limit
            && CompositionCalls.OuterInForce(evaluator) != OuterOperator.Sum)
        {
            errors.Attempt(() => FuzzyRange.Require(limit, RowReader.RightSideRule, Syntax.Span));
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

    /// <summary>A matrix of formulas is compared entry by entry, and its rows follow each other.</summary>
    private static Compared Flattened(Compared comparison)
    {
        (Operand subject, _, Operand limit) = comparison;
        MatrixValue formulas = subject.Value;
        if (formulas.IsVector)
        {
            return comparison;
        }

        if (!limit.Value.IsScalar && (limit.Value.Rows, limit.Value.Columns) != (formulas.Rows, formulas.Columns))
        {
            throw Entrywise.Mismatch(subject, limit);
        }

        var numbers = (Numbers)limit.Value;
        return new Compared(
            subject with { Value = new Formulas(1, [.. Enumerable.Range(0, formulas.Rows).SelectMany(formulas.FormulasIn)]) },
            comparison.Relation,
            limit with { Value = Numbers.Of(limit.Span, [.. numbers.Entries.ShareRows().SelectMany(row => row)]) });
    }

    private void CheckClausesOfBound()
    {
        if (Syntax.Composition is { } composition)
        {
            throw Bad(composition.Span, "a bound has no t-norm", "remove the `using`");
        }

        if (Syntax.Within is { } width)
        {
            throw Bad(width.Span, "a bound is exact, so it takes no `within`", "give it two sides, as in `0.4 <= x[3] <= 0.6`");
        }
    }

    private void CheckBound(Compared bound)
    {
        (MatrixValue subject, Operand limit) = (bound.Subject.Value, bound.Limit);
        if (!limit.Value.IsVector)
        {
            throw Evaluator.WrongKind(limit.Syntax!, limit.Value, "a vector");
        }

        FuzzyRange.Require(limit, "a bound lies", Syntax.Span);
        if (!limit.Value.IsScalar && limit.Value.Count != subject.Count)
        {
            throw Codes.SizeMismatch
                .At(limit.Span, $"{limit}, but it bounds {Numeral.Count(subject.Count, "variable")}").Exception();
        }

        Labels.Pair(subject.VectorLabels, limit.Value.VectorLabels, limit.Span, evaluator.Warn);
    }

    /// <returns>Null if there is a width, or a limit outside 0 to 1 that cannot be met. A bound can hold neither.</returns>
    private Recognised? Bounds(List<Requirement> requirements, int rowCount)
    {
        if (Syntax.Within is not null || requirements.Exists(asked => asked.InRange is null))
        {
            return null;
        }

        HashSet<int> dropped = [.. scope.Declared.RowsDropped(rowCount)];
        return new Recognised(new ConstraintSource(scope.Declared, null))
        {
            Bounds = [.. requirements.Where(asked => !dropped.Contains(asked.Row)).Select(asked => (
                new Bound(((VariableEntry)asked.Subject).Index, asked.Relation, asked.InRange!.Value),
                new BoundSource(scope.Declared.Name, asked.Row)))],
        };
    }
}
