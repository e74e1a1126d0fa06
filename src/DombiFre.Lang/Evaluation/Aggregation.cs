using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>A function that makes one number of a vector, or of each row or column of a matrix.</summary>
/// <param name="OfNumbers">Its value.</param>
/// <param name="OfFormulas">Its formula, if the entries depend on x.</param>
internal sealed record Aggregation(Func<double[], double> OfNumbers, Func<FormulaEntry[], FormulaEntry> OfFormulas)
{
    public const string Option = "each";

    /// <summary>Whether MATLAB and NumPy agree that of a matrix it takes all the entries.</summary>
    public bool TakesMatrix { get; init; }

    /// <summary>Whether it is 0 only if an entry is, so that any other 0 is an underflow.</summary>
    public bool IsProduct { get; init; }

    public static Aggregation General(Func<double[], double> ofNumbers, Func<Expr[], Expr> ofFormulas) =>
        new(ofNumbers, entries => ofFormulas(FormulaEntry.Exprs(entries)));

    public static string Detail(string name) =>
        $"{name}(A, {Option} = \"row\") has an entry for each row of a matrix, and \"column\" for each column.";

    /// <summary>The error for a dimension as in <c>max(A, [], 2)</c>, <c>sum(A, 2)</c> or <c>sum(A, axis = 1)</c>.</summary>
    /// <param name="call">The call.</param>
    /// <param name="mostArguments">How many the function takes.</param>
    public static Diagnostic? ForeignDimension(FunctionCall call, int mostArguments)
    {
        string[] sides = (call.Arguments, call.Options) switch
        {
            ([_, MatrixLiteral { Rows: [] }, NumberLiteral { Value: 1 }], []) => ["column"],
            ([_, MatrixLiteral { Rows: [] }, NumberLiteral { Value: 2 }], []) => ["row"],
            ([_, MatrixLiteral { Rows: [] }, _], []) => ["column", "row"],
            ([_], [{ Name.Name: "axis", Value: NumberLiteral { Value: 0 } }]) => ["column"],
            ([_], [{ Name.Name: "axis", Value: NumberLiteral { Value: 1 } }]) => ["row"],
            _ when mostArguments > 1 => [],
            ([_, NumberLiteral { Value: 0 }], []) => ["column"],
            ([_, NumberLiteral { Value: 1 }], []) => ["column", "row"],
            ([_, NumberLiteral { Value: 2 }], []) => ["row"],
            _ => [],
        };
        if (sides is [])
        {
            return null;
        }

        (string name, SourceSpan matrix) = (call.Function.Name, call.Arguments[0].Span);
        Diagnostic error = Codes.BadCall.At(
            call.Span,
            $"`{name}` takes the dimension as `{Option} = \"row\"` or `{Option} = \"column\"`",
            $"write {string.Join(" or ", sides.Select(side => $"`{Each(name, matrix.Excerpt, side)}`"))}");

        // NumPy's axis 0 of a one-dimensional array is all of it.
        bool isAxis0 = sides is ["column"] && call.Arguments.Length < 3;
        return sides is not [var only] ? error
            : isAxis0 ? error.WithGuess(call.Span, Each(name, matrix.Text, only)) with
            {
                Help = $"{error.Help} for a matrix, or `{name}({matrix.Excerpt})` for a vector",
            }
            : error.WithFix(call.Span, Each(name, matrix.Text, only));
    }

    public MatrixValue Apply(FunctionCall call, Evaluator evaluator) =>
        Apply(call, evaluator.OperandOf(call.Arguments[0]).Value, evaluator);

    public MatrixValue Apply(FunctionCall call, MatrixValue value, Evaluator evaluator)
    {
        if (call.Options is [var each])
        {
            return evaluator.TextOf(each.Value).ToLowerInvariant() switch
            {
                "row" => OfEachRow(value, call, evaluator).Labelled(value.RowLabels, null),
                "column" => OfEachRow(value.Transpose(), call, evaluator).Labelled(value.ColumnLabels, null).Transpose(),
                _ => throw Codes.BadCall.At(each.Value.Span, $"`{Option}` is \"row\" or \"column\"").Exception(),
            };
        }

        return value.IsVector ? OfEachRow(value.AsRow(), call, evaluator)
            : TakesMatrix ? OfAll(value, call)
            : throw Ambiguous(call).Exception();
    }

    private static string Each(string name, string matrix, string side) => $"{name}({matrix}, {Option} = \"{side}\")";

    private static Diagnostic Ambiguous(FunctionCall call)
    {
        (string name, string matrix) = (call.Function.Name, call.Arguments[0].Span.Excerpt);
        (string columns, string rows) = (Each(name, matrix, "column"), Each(name, matrix, "row"));
        return Codes.AmbiguousOperation.At(
            call.Span,
            $"`{name}` of a matrix takes each column in MATLAB, but all the entries in NumPy",
            $"write `{columns}`, `{rows}`, or `{name}({rows})` for all the entries");
    }

    private MatrixValue OfEachRow(MatrixValue value, FunctionCall call, Evaluator evaluator)
    {
        double Of(double[] row) =>
            IsProduct && !row.Contains(0) ? evaluator.Guard!.Nonzero(OfNumbers(row), call.Span) : OfNumbers(row);

        return value is Numbers { Entries: var entries }
            ? Numbers.Generate(value.Rows, 1, call.Span, (row, _) => Entrywise.Finite(Of([.. entries.Row(row)]), call.Span))
            : Formulas.Generate(value.Rows, 1, call.Span, (row, _) => OfFormulas(value.FormulasIn(row)));
    }

    private MatrixValue OfAll(MatrixValue value, FunctionCall call) => value is Numbers numbers
        ? Numbers.Of(call.Span, OfNumbers([.. numbers.Entries.ShareRows().SelectMany(row => row)]))
        : new Formulas(1, [OfFormulas([.. Enumerable.Range(0, value.Rows).SelectMany(value.FormulasIn)])]);
}
