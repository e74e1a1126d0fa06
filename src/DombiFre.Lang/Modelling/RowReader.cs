using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>Checks rows against their limits and widths, and puts them together as a relation if they are one.</summary>
/// <param name="comparisons">The comparisons of a constraint that have the same left side.</param>
/// <param name="evaluator">The one that evaluated them.</param>
/// <param name="errors">Takes what is wrong.</param>
internal sealed class RowReader(Compared[] comparisons, Evaluator evaluator, ErrorList errors)
{
    public const string RightSideRule = "a right-hand side lies";

    private readonly ConstraintScope scope = evaluator.Constraint!;
    private readonly Operand subject = comparisons[0].Subject;
    private Operand? width;

    /// <summary>Whether the left side is a relation's own, with no arithmetic around it. It is set with the checks.</summary>
    public bool IsPlain { get; private set; }

    public Labels? Labels { get; private set; }

    public FormulaEntry[] Entries => comparisons[0].Entries;

    /// <summary>Whether x was on both sides, so that each row is the left side less the right.</summary>
    public bool IsDifference => subject.Syntax is null;

    public double[]? Widths => width is { } given ? ByRow(given) : null;

    private ConstraintDeclaration Syntax => scope.Declared.Syntax;

    private int RowCount => subject.Value.Count;

    public bool IsBestFit => Syntax.IsWithinLeast && evaluator.Workspace.Values[Syntax.Within!.Span.Text] is null;

    /// <summary>Checks the right-hand sides and the width against the rows.</summary>
    /// <param name="isWhole">Whether these are all the constraint's rows, and so must fit its declared labels.</param>
    public void CheckSides(bool isWhole)
    {
        IsPlain = comparisons is [_] or [_, _] && AreRows(Entries);
        if (comparisons is [{ Relation: var one }, { Relation: var other }] && (one == Relation.Equal || other != one.Reversed()))
        {
            string help = $"write it like `low <= {subject.Span.Excerpt} <= high`";
            errors.Add(Codes.BadConstraint.At(Syntax.Body, "these comparisons do not enclose the rows", help).Exception());
        }

        List<Operand> byRow = [];
        foreach (Operand limit in comparisons.Select(each => each.Limit))
        {
            errors.Attempt(() => byRow.Add(limit.Value.IsVector ? limit : throw NotAVector(limit)));
        }

        // The sides of a band may lie beyond 0 or 1, as b - 0.05 does.
        if (IsPlain && comparisons is [_] && byRow is [var only])
        {
            errors.Attempt(() => FuzzyRange.Require(only, RightSideRule, Syntax.Span));
        }

        if (Syntax.Within is { } within && !IsBestFit)
        {
            errors.Attempt(() => byRow.Add((width = new Operand(Width(within), within.Span)).Value));
        }

        List<Operand> wrong = byRow.FindAll(each => each.Value.Count != RowCount && !((Numbers)each.Value).IsPlainNumber);
        wrong.ForEach(vector => errors.Add(WrongLength(vector).Exception()));
        Labels = wrong.Count > 0 ? null : errors.Attempt(() => Paired(
            isWhole ? evaluator.DeclaredLabels(scope.Declared.Name, RowCount, "row") : null,
            byRow.Select(vector => vector.Value.VectorLabels).Aggregate(OwnLabels(), Paired)));
    }

    /// <summary>The relation of a plain constraint, whose rows and limits need no rearranging.</summary>
    /// <exception cref="ModelException">It is wrong.</exception>
    public Recognised AsWritten()
    {
        return Build(
            Entries, [.. comparisons.Select(each => new RowLimits(each.Relation, ByRow(each.Limit), each.Limit.Syntax))]);
    }

    /// <returns>Null unless every row has the same kinds of term and of limit.</returns>
    /// <exception cref="ModelException">It is a relation, but a wrong one.</exception>
    public Recognised? From(List<Requirement> requirements)
    {
        Requirement[][] sides = [.. requirements.GroupBy(asked => asked.Relation).Select(side => side.ToArray())];
        FormulaEntry[] rows = Array.ConvertAll(sides[0], asked => asked.Subject);
        bool HasEveryRow(Requirement[] side) => side.Select(asked => asked.Row).SequenceEqual(Enumerable.Range(0, RowCount))
            && side.Select(asked => asked.Subject).SequenceEqual(rows, ReferenceEqualityComparer.Instance);
        bool isBand = sides.Length > 1;
        bool IsUsable(Requirement asked) =>
            isBand ? asked.Relation != Relation.Equal && double.IsFinite(asked.Value) : asked.InRange is not null;
        if (!sides.All(HasEveryRow) || !AreRows(rows) || !requirements.TrueForAll(IsUsable))
        {
            return null;
        }

        double ValueOf(Requirement asked) => isBand ? asked.Value : asked.InRange!.Value;
        RowLimits[] limits = Array.ConvertAll(sides, side => new RowLimits(side[0].Relation, [.. side.Select(ValueOf)], null));
        return Build(rows, limits);
    }

    /// <summary>The tightest lower or upper limit of each row, which is infinite where there is none.</summary>
    public IEnumerable<double> Side(bool isLow) => comparisons
        .Where(each => each.Relation != (isLow ? Relation.AtMost : Relation.AtLeast))
        .Aggregate(
            Enumerable.Repeat(isLow ? double.NegativeInfinity : double.PositiveInfinity, RowCount),
            (side, each) => side.Zip<double, double, double>(ByRow(each.Limit), isLow ? Math.Max : Math.Min));

    /// <summary>Whether two rows have as many terms, and <c>1 - x</c> in the same ones.</summary>
    private static bool AreAlike(FormulaEntry one, FormulaEntry other) => (one, other) switch
    {
        (ComposedEntry a, ComposedEntry b) => a.Rows.IsComplemented == b.Rows.IsComplemented,
        (ExtremeEntry a, ExtremeEntry b) =>
            a.Parts.Length == b.Parts.Length && a.Parts.Zip(b.Parts, AreAlike).All(alike => alike),
        _ => false,
    };

    /// <summary>The left side's labels. A single entry carries none, so those of its terms' rows are paired instead.</summary>
    private Labels? OwnLabels() => IsPlain && Entries is [var row]
        && ((row as ExtremeEntry)?.Parts ?? [row]) is var terms && terms.Length <= scope.Compositions.Count
            ? terms.Cast<ComposedEntry>().Select(term => term.Rows.Labels?.Picked([term.Rows.Labels.Names[term.Row]]))
                .Aggregate(Paired)
            : subject.Value.EntryLabels;

    private Labels? Paired(Labels? left, Labels? right) => Labels.Pair(left, right, Syntax.Body, evaluator.Warn);

    private bool AreRows(FormulaEntry[] rows) =>
        Array.TrueForAll(rows, row => row.IsRowOfRelation(scope.Variables.Count) && AreAlike(row, rows[0]));

    private double[] ByRow(Operand vector) => (Numbers)vector.Value is { IsScalar: true } one
        ? [.. Enumerable.Repeat(one[0], RowCount)]
        : ((Numbers)vector.Value).ToVector();

    private Recognised Build(FormulaEntry[] rows, RowLimits[] limits)
    {
        var terms = new Term[(rows[0] as ExtremeEntry)?.Parts.Length ?? 1];
        var forms = new TermForm[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            (terms[index], forms[index]) = TermOf(rows, index);
        }

        Constraint relation = limits switch
        {
            [{ Relation: Relation.AtLeast } low, var high] => Constraint.Between(low.Values, terms, high.Values),
            [var high, var low] => Constraint.Between(low.Values, terms, high.Values),
            _ => new Constraint(terms, limits[0].Relation, limits[0].Values),
        };
        relation = IsBestFit ? relation.WithinLeast() : Widths is { } given ? relation.Within(given) : relation;
        var source = new RelationSource(scope.Declared, new RelationForm(forms, limits), Labels);
        return new Recognised(source) { Relation = relation.Without(scope.Declared.RowsDropped(RowCount)) };
    }

    /// <summary>The term at one position in every row. Its matrix is the one written, or shares its chosen rows.</summary>
    private (Term, TermForm) TermOf(FormulaEntry[] rows, int index)
    {
        ComposedEntry In(FormulaEntry row) => (ComposedEntry)((row as ExtremeEntry)?.Parts[index] ?? row);

        ComposedRows first = In(rows[0]).Rows;
        if (first.Matrix.RowCount == 1 && RowCount > 1 && rows[0] is ExtremeEntry && rows.All(row => In(row).Rows == first))
        {
            throw Codes.SizeMismatch.At(
                first.Written.Span,
                $"`{first.Written.Span.Excerpt}` gives 1 row, but the constraint has {RowCount}",
                "the terms of a constraint have the same rows; a zero entry leaves a variable out of a max-T term").Exception();
        }

        bool isWhole = first.Matrix.RowCount == rows.Length;
        for (int row = 0; row < rows.Length && isWhole; row++)
        {
            isWhole = In(rows[row]) is var entry && entry.Rows == first && entry.Row == row;
        }

        Matrix matrix = isWhole ? first.Matrix : Matrix.Own([.. rows.Select(In).Select(each => each.Rows.SharedRows[each.Row])]);
        return (
            new Term(matrix, first.Composition, first.IsComplemented!.Value),
            new TermForm(isWhole ? first.Written.Syntax : null, first.IsTransposed));
    }

    private ModelException NotAVector(Operand side)
    {
        if (!IsPlain)
        {
            return Evaluator.WrongKind(side.Syntax!, side.Value, "a vector");
        }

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
        int count = vector.Value.Count;
        if (scope.Compositions is not [var rows, ..] || rows.Matrix.RowCount != RowCount)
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
