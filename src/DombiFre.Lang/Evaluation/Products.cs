using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>The ordinary product and the composition, which pair the rows of one side with the columns of the other.</summary>
internal static class Products
{
    /// <summary>Two vectors always give their dot product, so that <c>c * x</c> and <c>c' * x</c> agree.</summary>
    public static MatrixValue Multiply(Operand left, Operand right, Evaluator evaluator)
    {
        (MatrixValue a, MatrixValue b) = left.Value.IsVector && right.Value.IsVector
            ? (left.Value.AsRow(), right.Value.AsColumn())
            : Turned(left.Value, right.Value);
        return Multiply(a, b, Check(a, b, left, right, evaluator), evaluator);
    }

    public static MatrixValue Outer(FunctionCall call, Evaluator evaluator)
    {
        MatrixValue Vector(Expression argument) => evaluator.OperandOf(argument).Value is var value && value.IsVector
            ? value
            : throw Evaluator.WrongKind(argument, value, "a vector");

        (MatrixValue u, MatrixValue v) = (Vector(call.Arguments[0]).AsColumn(), Vector(call.Arguments[1]).AsRow());
        MatrixValue.CheckSize(u.Rows, v.Columns, call.Span);
        return Multiply(u, v, call.Span, evaluator);
    }

    /// <summary>A column times a transposed column is a matrix in MATLAB, but here two vectors always pair.</summary>
    public static void WarnOfOuterProduct(Operand left, Link link, Operand right, Evaluator evaluator)
    {
        bool IsTransposed() => link.Operand is NameReference
            ? right.Value is Numbers { Origin: Origin.Flipped }
            : link.Operand.Descendants().Any(part => part is Transposed);

        if (left.Value is { Rows: > 1, Columns: 1 } && right.Value.Rows == 1 && right.Value.Count == left.Value.Count
            && IsTransposed())
        {
            SourceSpan span = left.Span.Through(right.Span);
            SourceSpan column = (link.Operand as Transposed)?.Operand.Span ?? right.Span;
            string product = link.Operator == Operator.Multiply ? "a dot product" : "a vector";
            evaluator.Warn(Codes.DoubtfulProduct.At(
                span,
                $"`{span.Excerpt}` is {product} here, but a column times a transposed column is a matrix in MATLAB",
                $"write `outer({left.Span.Excerpt}, {column.Excerpt})` for the matrix, or remove the `'` for {product}")
                .WithGuess(span, $"outer({left.Span.Text}, {column.Text})"));
        }
    }

    private static MatrixValue Multiply(MatrixValue a, MatrixValue b, SourceSpan span, Evaluator evaluator)
    {
        if ((a, b) is (Numbers left, Numbers right))
        {
            evaluator.Guard!.Nonzero(Smallest(left) * Smallest(right), span);
        }

        MatrixValue product = (a, b) switch
        {
            (Numbers one, Numbers other) => ByRows(a, span, evaluator, row => Weigh(one.Entries.Row(row), other.Entries, span)),
            (Numbers weights, _) => Weigh(weights, b, span, evaluator),
            (_, Numbers weights) => Weigh(weights.Transpose(), a.Transpose(), span, evaluator).Transpose(),
            _ => MultiplyFormulas(a, b, span, evaluator),
        };
        return product.Labelled(a.RowLabels, b.ColumnLabels);
    }

    public static MatrixValue Compose(Operand left, SourceSpan symbol, Operand right, Evaluator evaluator)
    {
        (MatrixValue a, MatrixValue b) = Turned(left.Value, right.Value);
        SourceSpan span = Check(a, b, left, right, evaluator);

        // The inner operator may not commute. As in a constraint, x o A means A' o x, so the relation gives its first argument.
        bool isRelationLast = a is Formulas
            || (a.IsVector && b is Numbers && (!b.IsVector || (MentionsUnknown(left) && !MentionsUnknown(right))));
        (MatrixValue first, MatrixValue vectors) = isRelationLast ? (b.Transpose(), a) : (a, b.Transpose());
        Matrix relation = (first as Numbers)?.Entries ?? throw Codes.WrongKind
            .At(span, "both sides of `o` depend on `x`", "one side must be the relation, such as `A` in `A o x`").Exception();

        SourceSpan? constraint = vectors is Formulas ? evaluator.Constraint?.Declared.Syntax.Span : null;
        Composition Checked()
        {
            string rule = constraint is null ? "the entries of a composition lie" : "a relation's entries lie";
            foreach (Operand operand in new[] { left, right }.Where(operand => operand.Value is Numbers))
            {
                FuzzyRange.Require(operand, rule, constraint ?? span);
            }

            return CompositionCalls.InForce(evaluator, constraint ?? symbol);
        }

        MatrixValue images;
        if (vectors is Numbers { Entries: var entries })
        {
            Composition composition = Checked();
            if (isRelationLast)
            {
                WarnOfRowOfMatrix(left, right, composition.Inner, evaluator);
            }

            images = ByRows(vectors, span, evaluator, row => composition.Compose(relation, entries.Row(row).ToArray()));
        }
        else
        {
            Formulas.CheckTerms(vectors.Rows > 1 ? (long)vectors.Count * relation.RowCount : 0, span);
            ComposedRows[] composed = [.. Enumerable.Range(0, vectors.Rows).Select(row =>
                new ComposedRows(isRelationLast ? right : left, relation, vectors.FormulasIn(row), Checked)
                {
                    IsTransposed = isRelationLast,
                    Labels = first.RowLabels,
                    Outer = CompositionCalls.OuterInForce(evaluator),
                })];
            evaluator.Constraint?.Compositions.AddRange(composed);
            images = Formulas.Generate(
                composed.Length, relation.RowCount, span, (vector, row) => new ComposedEntry(composed[vector], row));
        }

        // With one variable, x's label would otherwise pass for that of a row.
        images = images.Labelled(vectors is Formulas { Rows: 1 } ? null : vectors.RowLabels, first.RowLabels);
        images = isRelationLast ? images : images.Transpose();
        return images is Numbers numbers ? numbers with { Origin = new Origin.Computed(span) } : images;
    }

    private static void WarnOfRowOfMatrix(Operand left, Operand right, InnerOperator inner, Evaluator evaluator)
    {
        bool IsFromMatrix() => left.Value is Numbers { Origin: Origin.Computed { IsRowOfMatrix: true } }
            || left.Syntax?.Descendants().Any(part => part is Indexed { Subscripts: [EveryIndex, _] or [_, EveryIndex] }) == true;

        // An implication, or a mean with unequal weights, fails to commute at any two unequal arguments.
        if (Math.Abs(inner.Apply(0.3, 0.6) - inner.Apply(0.6, 0.3)) > 1e-12 && IsFromMatrix())
        {
            (string row, string matrix) = (left.Span.Excerpt, right.Span.Excerpt);
            evaluator.Warn(Codes.DoubtfulProduct.At(
                left.Span.Through(right.Span),
                $"`{row}` is a vector, so `{matrix}` gives the first argument of {inner}, "
                + "and this is not a row of the composition of the two matrices",
                $"compose the whole matrices and take the row afterwards; or write `{matrix}' o {row}` to keep this meaning"));
        }
    }

    private static bool MentionsUnknown(Operand operand) => operand.Syntax?.MentionsUnknown() == true;

    /// <summary>The two sides, with any vector turned so that they fit, unless they already do.</summary>
    private static (MatrixValue Left, MatrixValue Right) Turned(MatrixValue a, MatrixValue b) =>
        a.Columns == b.Rows ? (a, b) : (a.IsVector ? a.AsRow() : a, b.IsVector ? b.AsColumn() : b);

    private static SourceSpan Check(MatrixValue a, MatrixValue b, Operand left, Operand right, Evaluator evaluator)
    {
        SourceSpan span = left.Span.Through(right.Span);
        if (a.Columns != b.Rows)
        {
            throw Entrywise.Mismatch(left, right, "the left side needs a column for each row or entry of the right");
        }

        MatrixValue.CheckSize(a.Rows, b.Columns, span);
        if ((long)a.Count * b.Columns > Limits.ProductPairs)
        {
            string limit = Numeral.Grouped(Limits.ProductPairs);
            throw Codes.PastLimit.At(span, $"this combines more than the limit of {limit} pairs of entries").Exception();
        }

        LabelPairing.Along(a.ColumnLabels, b.RowLabels, span, evaluator.Warn);
        return span;
    }

    /// <summary>The least size of an entry that is not 0, and at most 1.</summary>
    private static double Smallest(Numbers matrix)
    {
        double least = 1;
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (double entry in matrix.Entries.Row(row))
            {
                least = entry != 0 && Math.Abs(entry) < least ? Math.Abs(entry) : least;
            }
        }

        return least;
    }

    /// <summary>The weighted sum of a matrix's rows.</summary>
    private static double[] Weigh(ReadOnlySpan<double> weights, Matrix rows, SourceSpan span)
    {
        var sums = new double[rows.ColumnCount];
        for (int inner = 0; inner < weights.Length; inner++)
        {
            ReadOnlySpan<double> row = rows.Row(inner);
            for (int column = 0; column < sums.Length; column++)
            {
                sums[column] += weights[inner] * row[column];
            }
        }

        return Array.ConvertAll(sums, sum => Entrywise.Finite(sum, span));
    }

    /// <summary>A linear map of formulas takes one new formula for each entry, not one for each pair.</summary>
    private static Formulas Weigh(Numbers weights, MatrixValue terms, SourceSpan span, Evaluator evaluator)
    {
        if (terms.Columns > 1)
        {
            Formulas.CheckTerms((long)weights.Count * terms.Columns, span);
        }

        Expr[][] columns =
            [.. Enumerable.Range(0, terms.Columns).Select(terms.Transpose().FormulasIn).Select(FormulaEntry.Exprs)];
        return Formulas.Generate(weights.Rows, columns.Length, span, (row, column) =>
        {
            evaluator.Stop.ThrowIfCancellationRequested();
            return Expr.WeightedSum(weights.Entries.Row(row), columns[column]);
        });
    }

    private static Formulas MultiplyFormulas(MatrixValue a, MatrixValue b, SourceSpan span, Evaluator evaluator)
    {
        Formulas.CheckTerms((long)a.Count * b.Columns, span);
        return Formulas.Generate(a.Rows, b.Columns, span, (row, column) =>
        {
            evaluator.Stop.ThrowIfCancellationRequested();
            return Expr.Sum(Enumerable.Range(0, a.Columns)
                .Select(inner => a.FormulaAt(row, inner).Expr * b.FormulaAt(inner, column).Expr));
        });
    }

    private static Numbers ByRows(MatrixValue a, SourceSpan span, Evaluator evaluator, Func<int, double[]> row)
    {
        var rows = new double[a.Rows][];
        for (int index = 0; index < rows.Length; index++)
        {
            evaluator.Stop.ThrowIfCancellationRequested();
            rows[index] = row(index);
        }

        return new Numbers(Matrix.Own(rows), new Origin.Computed(span));
    }
}
