using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;
using DombiFre.Solver;
using static DombiFre.Output.Notation.Symbols;

namespace DombiFre.Output.Notation;

/// <summary>One relation, with matrices and then row by row.</summary>
internal sealed class RelationNotation(Model model, int index, OperatorNotation operators, DataNotation data, NumberStyle style)
{
    private readonly Constraint constraint = model.System.Constraints[index];
    private readonly RelationSource source = model.Relations[index];

    /// <summary>The width of <c>within least</c>.</summary>
    public static Identifier LeastWidth { get; } = new("δ");

    /// <summary>Whether x is written first, so that the rows are the matrix's columns.</summary>
    private bool IsTransposed => source.Form.Terms.All(term => term.IsTransposed);

    private string Row => IsTransposed ? "j" : "i";

    private string Column => IsTransposed ? "i" : "j";

    private int? Number => model.Relations.Count > 1 ? index + 1 : null;

    public StatementLine Line()
    {
        DataName[] matrices = [.. constraint.Terms.Select(MatrixOf)];
        Func<Formula, Func<DataName, Formula>, Formula> compared = Comparison();
        string outer = constraint.Terms[0].Composition.Outer == OuterOperator.Max ? "max" : "min";
        Formula Gathered(Func<Term, DataName, Formula> write) => matrices is [var only]
            ? write(constraint.Terms[0], only)
            : Call(new FunctionName(outer), constraint.Terms.Zip(matrices, write));

        Formula rowSide = new Sequence(Over(outer, new Identifier(Column)), Gathered(Applied));
        string except = constraint.DroppedRows is [] ? "" : $" except {Phrases.List(constraint.DroppedRows.Select(i => i + 1))}";
        Piece[] name = Number is null ? [] : [new($"({Clipping.Name(source.Name)})")];
        return new StatementLine("",
        [
            compared(Gathered(Composed), vector => vector.Whole),
            new Piece("that is,"),
            compared(rowSide, vector => vector.At(Row)),
            new Piece("for ", Range(Row, constraint.A.RowCount), except),
            .. name,
        ]);
    }

    private static Formula Complemented(Formula x) => Infix(new Number("1"), '−', x);

    private Formula Composed(Term term, DataName matrix)
    {
        Formula x = term.IsComplemented ? new Fenced(Complemented(X)) : X;
        return IsTransposed ? Infix(x, '∘', matrix.Whole) : Infix(matrix.Whole, '∘', x);
    }

    /// <summary>The entry comes first however the relation is written, as an implication and a mean are not symmetric.</summary>
    private Formula Applied(Term term, DataName matrix)
    {
        Formula x = new Scripted(X, new Identifier(Column));
        return Call(operators.Symbol(term.Composition.Inner), matrix.At("i j"), term.IsComplemented ? Complemented(x) : x);
    }

    private DataName MatrixOf(Term term, int position)
    {
        // A matrix that lies the other way from the rest is shown transposed, and so under another name.
        TermForm form = source.Form.Terms[position];
        DataName name =
            data.Name(form.IsTransposed == IsTransposed ? form.Matrix : null, term.IsComplemented ? "N" : "A", Number);
        (int rows, int columns) = (term.A.RowCount, term.A.ColumnCount);
        if (IsTransposed)
        {
            data.Define(name, columns, rows, (i, j) => term.A[j, i], (_, j) => constraint.DroppedRows.Contains(j));
        }
        else
        {
            data.Define(name, rows, columns, (i, j) => term.A[i, j], (i, _) => constraint.DroppedRows.Contains(i));
        }

        return name;
    }

    private DataName VectorOf(IReadOnlyList<double> values, Expression? written, string letter)
    {
        DataName name = data.Name(written, letter, Number);
        (int rows, int columns) = IsTransposed ? (1, values.Count) : (values.Count, 1);
        data.Define(name, rows, columns, (i, j) => values[i + j], (i, j) => constraint.DroppedRows.Contains(i + j));
        return name;
    }

    /// <summary>What puts a left side between its limits, given how to write a vector.</summary>
    private Func<Formula, Func<DataName, Formula>, Formula> Comparison()
    {
        // The two sides of a constraint already count a width that was given.
        RowLimits[] limits = source.Form.Limits;
        Expression? Written(Relation relation) =>
            constraint.Width is null ? limits.FirstOrDefault(limit => limit.Relation == relation)?.Written : null;

        DataName low = constraint.IsTwoSided
            ? VectorOf(constraint.Low, Written(Relation.AtLeast), "l")
            : VectorOf(constraint.B, limits[0].Written, "b");
        DataName high = constraint.IsTwoSided ? VectorOf(constraint.High, Written(Relation.AtMost), "u") : low;
        IReadOnlyList<double>? widths = constraint.IsTwoSided ? null : constraint.Width;
        DataName? varying =
            widths?.Any(each => each != widths[0]) == true ? VectorOf(widths, source.Declared.Syntax.Within, "ε") : null;
        return (side, write) =>
        {
            Formula? width = constraint.IsBestFit ? LeastWidth
                : varying is not null ? write(varying)
                : widths is [var all, ..] ? new Number(style.Of(all))
                : null;
            Formula Limit(DataName vector, char sign) => width is null ? write(vector) : Infix(write(vector), sign, width);

            return constraint.Relation switch
            {
                Relation.AtMost => Infix(side, '≤', Limit(high, '+')),
                Relation.AtLeast => Infix(side, '≥', Limit(low, '−')),
                _ when width is null && !constraint.IsTwoSided => Infix(side, '=', write(low)),
                _ => Infix(Limit(low, '−'), '≤', Infix(side, '≤', Limit(high, '+'))),
            };
        };
    }
}
