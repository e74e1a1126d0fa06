using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>Puts the rows of a constraint that composes x together as one relation of the solver.</summary>
/// <param name="comparisons">The constraint's sides, evaluated.</param>
/// <param name="isolation">Holds what each row requires, by the time that they are read.</param>
/// <param name="evaluator">The constraint's own.</param>
/// <param name="errors">Takes what is wrong.</param>
internal sealed class RelationReader(Compared[] comparisons, Isolation isolation, Evaluator evaluator, ErrorList errors)
{
    public const string RightSideRule = "a right-hand side lies";

    private readonly ConstraintScope scope = evaluator.Constraint!;
    private readonly Operand subject = comparisons[0].Subject;
    private Numbers? width;
    private Labels? labels;

    // Whether the left side is the relation's own, with no arithmetic around it.
    private bool isPlain;

    private ConstraintDeclaration Syntax => scope.Declared.Syntax;

    private int RowCount => subject.Value.Count;

    private bool IsBestFit => Syntax.IsWithinLeast && evaluator.Workspace.Values[Syntax.Within!.Span.Text] is null;

    /// <summary>Checks the right-hand sides and the width against the rows.</summary>
    public void CheckSides()
    {
        isPlain = Array.TrueForAll(subject.Value.AsRow().FormulasIn(0), isolation.IsRowOfRelation);
        List<Operand> byRow = [];
        foreach (Operand limit in comparisons.Select(each => each.Limit))
        {
            errors.Attempt(() => byRow.Add(limit.Value.IsVector ? limit : throw NotAVector(limit)));
        }

        // The sides of a band may lie beyond 0 or 1, as b - 0.05 does.
        if (isPlain && comparisons is [_] && byRow is [var only])
        {
            errors.Attempt(() => FuzzyRange.Require(only, RightSideRule, Syntax.Span));
        }

        if (Syntax.Within is { } within && !IsBestFit)
        {
            errors.Attempt(() => byRow.Add(new Operand(width = Width(within), within.Span)));
        }

        List<Operand> wrong = byRow.FindAll(each => each.Value.Count != RowCount && !((Numbers)each.Value).IsPlainNumber);
        wrong.ForEach(vector => errors.Add(WrongLength(vector).Exception()));
        labels = wrong.Count > 0 ? null : errors.Attempt(() => Paired(
            evaluator.DeclaredLabels(scope.Declared.Name, RowCount, "row"),
            byRow.Select(vector => vector.Value.VectorLabels).Aggregate(subject.Value.EntryLabels, Paired)));
    }

    /// <returns>Null unless every row has the same kinds of term and of limit.</returns>
    /// <exception cref="ModelException">It is a relation, but a wrong one.</exception>
    public (Constraint Rows, RelationSource Source)? Read()
    {
        if (isPlain && comparisons is [{ Relation: var one }, { Relation: var other }]
            && (one == Relation.Equal || other != one.Reversed()))
        {
            throw Codes.BadConstraint
                .At(Syntax.Body, "these comparisons do not enclose the rows", "write it like `low <= A o x <= high`").Exception();
        }

        List<Requirement> all = isolation.Requirements;
        List<Requirement>[] sides = all.TrueForAll(each => each.Relation == all[0].Relation)
            ? [all]
            : [all.FindAll(each => each.Relation == Relation.AtLeast), all.FindAll(each => each.Relation == Relation.AtMost)];
        bool IsLikeFirst(Requirement asked, int row) =>
            asked.Row == row && ReferenceEquals(asked.Subject, sides[0][row].Subject) && AreAlike(asked.Subject, all[0].Subject);
        if (all.Count != sides.Length * RowCount
            || !sides.All(side => side.Count == RowCount && side.Index().All(each => IsLikeFirst(each.Item, each.Index))))
        {
            return null;
        }

        CheckOuter(all[0].Subject);
        (Term Term, TermForm Form)[] terms = [.. Enumerable.Range(0, TermCount(all[0].Subject))
            .Select(index => TermOf(sides[0].ConvertAll(asked => TermAt(asked.Subject, index))))];
        Limit[] written = isPlain ? [.. comparisons.Select(each => new Limit(each.Relation, each.Limit.Syntax!))] : [];
        var source = new RelationSource(scope.Declared, new RelationForm([.. terms.Select(each => each.Form)], written), labels)
        {
            RightSideName =
                written is [{ Value: NameReference name }] && comparisons[0].Limit.Value.Count == RowCount ? name.Name : null,
        };
        return (Build([.. terms.Select(each => each.Term)], sides).Without(scope.Declared.RowsDropped(RowCount)), source);
    }

    private static int TermCount(FormulaEntry row) => (row as ExtremeEntry)?.Parts.Length ?? 1;

    private static ComposedEntry TermAt(FormulaEntry row, int index) =>
        (ComposedEntry)((row as ExtremeEntry)?.Parts[index] ?? row);

    /// <summary>Whether two rows join their terms by the same operator, and have <c>1 - x</c> in the same ones.</summary>
    private static bool AreAlike(FormulaEntry one, FormulaEntry other) => (one, other) switch
    {
        (ComposedEntry a, ComposedEntry b) => a.Rows.IsComplemented == b.Rows.IsComplemented,
        (ExtremeEntry a, ExtremeEntry b) =>
            a.IsMax == b.IsMax && a.Parts.Length == b.Parts.Length && a.Parts.Zip(b.Parts, AreAlike).All(alike => alike),
        _ => false,
    };

    private Labels? Paired(Labels? left, Labels? right) => Labels.Pair(left, right, Syntax.Body, evaluator.Warn);

    private Constraint Build(Term[] terms, List<Requirement>[] sides)
    {
        double[] RightSide(List<Requirement> side)
        {
            double[] values = [.. side.Select(asked => asked.Clamped)];
            FuzzyRange.Require(new Operand(Numbers.Of(Syntax.Body, values), Syntax.Body), RightSideRule, Syntax.Span);
            return values;
        }

        double[] BandSide(List<Requirement> side) => [.. side.Select(asked => Entrywise.Finite(asked.Value, Syntax.Body))];

        Constraint rows = sides is [var low, var high]
            ? Constraint.Between(BandSide(low), terms, BandSide(high))
            : new Constraint(terms, sides[0][0].Relation, RightSide(sides[0]));
        return IsBestFit ? rows.WithinLeast()
            : width is null ? rows
            : rows.Within([.. Enumerable.Range(0, RowCount).Select(row => width[row])]);
    }

    /// <summary>One term of every row. Its matrix shares their rows, and is the very one written if they are all of it.</summary>
    private (Term, TermForm) TermOf(List<ComposedEntry> entries)
    {
        ComposedRows first = entries[0].Rows;
        bool isOneMatrix = entries.All(entry => entry.Rows == first);
        if (isOneMatrix && first.Matrix.RowCount == 1 && RowCount > 1 && scope.Compositions.Count > 1)
        {
            throw Codes.SizeMismatch.At(
                first.Written.Span,
                $"`{first.Written.Span.Excerpt}` gives 1 row, but the constraint has {RowCount}",
                "the terms of a constraint have the same rows; a zero entry leaves a variable out of a max-T term").Exception();
        }

        bool isWhole = isOneMatrix
            && entries.Select(entry => entry.Row).SequenceEqual(Enumerable.Range(0, first.Matrix.RowCount));
        Matrix matrix = isWhole ? first.Matrix : Matrix.Own([.. entries.Select(entry => entry.Rows.SharedRows[entry.Row])]);
        return (
            new Term(matrix, first.Composition, first.IsComplemented!.Value),
            new TermForm(isWhole ? first.Written.Syntax : null, first.IsTransposed));
    }

    /// <summary>The max of min-type terms, or the other way round, is not a box and clauses.</summary>
    private void CheckOuter(FormulaEntry row)
    {
        if (row is ExtremeEntry { IsMax: var isMax, Parts: [ComposedEntry { Rows.Composition: var composition }, ..] }
            && isMax != (composition.Outer == OuterOperator.Max))
        {
            throw Codes.BadConstraint.At(
                (subject.Syntax as FunctionCall)?.Function.Span ?? subject.Span,
                $"under {composition}, terms are joined by `{(isMax ? "min" : "max")}`, not `{(isMax ? "max" : "min")}`",
                "for `max(...) <= b` or `min(...) >= b`, give each term a constraint of its own").Exception();
        }
    }

    private ModelException NotAVector(Operand side)
    {
        string whole = side.Syntax is NameReference ? side.Span.Text : "B";
        (string each, string part) = scope.Compositions[0].IsTransposed ? ("row", $"{whole}[k,:]") : ("column", $"{whole}[:,k]");
        return Evaluator.WrongKind(
            side.Syntax!,
            side.Value,
            "a vector",
            $"each {each} is a system of its own: put the constraint, with `{part}`, "
            + $"between `for k in {each}s({whole})` and `record x; end`");
    }

    private Numbers Width(Expression expression)
    {
        Numbers given = evaluator.VectorOf(expression);
        return given.ToVector().Min() is < 0 and double negative
            ? throw Codes.BadConstraint.At(expression.Span, $"a width cannot be negative, but this has {Numeral.Exact(negative)}")
                .Exception()
            : given;
    }

    private Diagnostic WrongLength(Operand vector)
    {
        (ComposedRows rows, int count) = (scope.Compositions[0], vector.Value.Count);
        if (rows.Matrix.RowCount != RowCount)
        {
            return Codes.SizeMismatch.At(vector.Span, $"the sizes do not fit: {subject}, but {vector}");
        }

        // A matrix that is the wrong way round says nothing about the number of variables.
        bool isTurned = count == rows.Matrix.ColumnCount;
        if (isTurned && scope.Variables.SetBy == scope.Declared.Name)
        {
            scope.Variables.Resize(0, null, vector.Span);
        }

        (string matrix, string x) = (rows.Written.Span.Excerpt, rows.IsComplemented == true ? "(1 - x)" : "x");
        (string side, string otherWay) = rows.IsTransposed ? ("column", $"{matrix} o {x}") : ("row", $"{x} o {matrix}");
        return Codes.SizeMismatch.At(
            vector.Span,
            $"`{matrix}` has {Numeral.Count(RowCount, side)}, but `{vector.Span.Excerpt}` has {Numeral.Count(count, "entry")}",
            isTurned && vector.Span != Syntax.Within?.Span ? $"`{otherWay}` would fit" : $"give it one entry for each {side}");
    }
}
