using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Makes arithmetic on numbers agree with the same text in an objective. If a step underflows or has no result, the whole
/// expression is evaluated again as formulas, which the solver computes in range and with 0 log 0 = 0.
/// </summary>
internal sealed class RangeGuard
{
    private const double LeastNormal = 2.2250738585072014e-308;

    // Formulas take far more time and memory than numbers.
    private const int MostVariables = 100_000;
    private const int MostResults = 10_000;

    private SourceSpan? underflow;

    /// <summary>Evaluates an outermost expression.</summary>
    public static Value Evaluate(Expression expression, Evaluator evaluator)
    {
        var guard = new RangeGuard();
        Value plain;
        try
        {
            plain = (evaluator with { Guard = guard }).Evaluate(expression);
        }
        catch (ModelException error) when (error.Diagnostics is [{ Code: var code }] && code == Codes.BadArithmetic)
        {
            return AsFormulas(expression, evaluator, null) ?? throw new ModelException(error.Diagnostics);
        }

        if (guard.underflow is not { } step)
        {
            return plain;
        }

        Numbers? inRange = plain is Numbers numbers ? AsFormulas(expression, evaluator, numbers) : null;
        if (inRange is null || (inRange.IsScalar && Math.Abs(inRange[0]) < LeastNormal))
        {
            evaluator.Warn(Codes.Underflow.At(
                step,
                $"`{step.Excerpt}` has a result under 2.2e-308 in size, which is rounded to 0 or loses digits",
                "if that matters, work with logarithms, as in `exp(mean(log(v)))`"));
        }

        return inRange ?? plain;
    }

    /// <summary>Takes the result of a product, quotient, power or exponential that is not 0 in exact arithmetic.</summary>
    public double Nonzero(double result, SourceSpan span)
    {
        if (Math.Abs(result) < LeastNormal)
        {
            underflow ??= span;
        }

        return result;
    }

    /// <summary>The value with x as the variables, or else the named vectors and matrices. Null if that fails too.</summary>
    private static Numbers? AsFormulas(Expression expression, Evaluator evaluator, Numbers? plain)
    {
        List<double> point = [];
        Dictionary<string, FormulaEntry[]> known = [];
        bool readsUnknown = expression.MentionsUnknown();

        // The solver takes a bare variable to lie between 0 and 1, and any variable not to be negative.
        FormulaEntry Variable(double number)
        {
            double factor = number is >= 0 and <= 1 ? 1 : Math.CopySign(2, number);
            point.Add(number / factor);
            return factor * Expr.Variable(point.Count - 1);
        }

        MatrixValue Symbolic(Expression part, MatrixValue value)
        {
            if (value is not Numbers numbers || !(readsUnknown ? part is Unknown : part is NameReference && !value.IsScalar))
            {
                return value;
            }

            if (!known.TryGetValue(part.Span.Text, out FormulaEntry[]? entries))
            {
                known[part.Span.Text] = entries = point.Count + value.Count <= MostVariables
                    ? [.. numbers.Entries.ShareRows().SelectMany(row => row).Select(Variable)]
                    : throw ModelException.Silent();
            }

            return new Formulas(value.Rows, entries).Labelled(value.RowLabels, value.ColumnLabels);
        }

        var guard = new RangeGuard();
        if (evaluator.Variables is not null
            || (evaluator with { Guard = guard, Watch = Symbolic, Warn = _ => { } }).TryEvaluate(expression)
                is not Formulas { Count: <= MostResults } formulas
            || guard.underflow is not null)
        {
            return null;
        }

        double At(int row, int column)
        {
            evaluator.Stop.ThrowIfCancellationRequested();
            double value = formulas.FormulaAt(row, column).Simplified()?.ValueAt(point) ?? double.NaN;

            // Where the underflow did no harm, the last digits stay as they were.
            double before = plain?.Entries[row, column] ?? double.NaN;
            return double.IsFinite(value) && Math.Abs(before - value) <= 1e-12 * Math.Abs(value)
                ? before
                : Entrywise.Finite(value, expression.Span);
        }

        try
        {
            return (Numbers)Numbers.Generate(formulas.Rows, formulas.Columns, expression.Span, At)
                .Labelled(formulas.RowLabels, formulas.ColumnLabels);
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
