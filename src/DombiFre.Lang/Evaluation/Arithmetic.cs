using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>What each operator means.</summary>
internal static class Arithmetic
{
    private const int LongestProductWrittenOut = 5;

    public static MatrixValue Negate(MatrixValue value, SourceSpan span) =>
        Entrywise.Map(value, span, a => -a, a => FormulaEntry.Of(Expr.Constant(-1), Operator.Multiply, a));

    public static MatrixValue Apply(Operand left, Link link, Operand right, Evaluator evaluator) => link.Operator switch
    {
        Operator.Add => Entrywise.Combine(left, right, (a, b) => a + b, Formula(Operator.Add), evaluator),
        Operator.Subtract => Entrywise.Combine(left, right, (a, b) => a - b, Formula(Operator.Subtract), evaluator),
        Operator.Compose => Products.Compose(left, link.OperatorSpan, right, evaluator),
        Operator.Multiply when !Scales(left.Value, right.Value) && !Scales(right.Value, left.Value) =>
            Products.Multiply(left, right, evaluator),
        Operator.Multiply or Operator.MultiplyEntries => Entrywise.Combine(
            left,
            right,
            (a, b) => a == 0 || b == 0 ? 0 : evaluator.Guard!.Nonzero(a * b, left.Span.Through(right.Span)),
            Formula(Operator.Multiply),
            evaluator),
        Operator.Divide when !left.Value.IsScalar && !right.Value.IsScalar => throw Codes.WrongKind.At(
            link.OperatorSpan,
            $"one side of `/` must be a single number: {left}, and {right}",
            "write `./` to divide entry by entry").WithGuess(link.OperatorSpan, "./").Exception(),
        _ => Divide(left, right, evaluator),
    };

    public static MatrixValue Raise(Power power, Evaluator evaluator)
    {
        if (power.Exponent is NameReference { Name: "T" } && evaluator.Workspace.Values["T"] is null)
        {
            SourceSpan mark = power.OperatorSpan.Through(power.Exponent.Span);
            Diagnostic error =
                Codes.ForeignSpelling.At(mark, "a transpose is written `'`", $"write `{power.Base.Span.Excerpt}'`");

            // 2^T and v.^T may be powers whose T was never assigned.
            bool isSure = !power.IsEntrywise && evaluator.TryEvaluate(power.Base) is not { IsScalar: true };
            throw (isSure ? error.WithFix(mark, "'") : error.WithGuess(mark, "'")).Exception();
        }

        (Operand value, Operand exponent) = (evaluator.OperandOf(power.Base), evaluator.OperandOf(power.Exponent));
        if (!power.IsEntrywise && !(value.Value.IsVector && exponent.Value.IsVector))
        {
            throw MatrixPower(power, value, exponent).Exception();
        }

        double Raised(double a, double b) => (a, b) switch
        {
            (0, < 0) => throw DivisionByZero(power.Span),
            ( < 0, _) when !double.IsInteger(b) => throw Codes.BadArithmetic
                .At(power.Span, $"{Numeral.Exact(a)} is negative, so its power {Numeral.Exact(b)} is not a real number")
                .Exception(),
            (0, _) => Math.Pow(a, b),
            _ => evaluator.Guard!.Nonzero(Math.Pow(a, b), power.Span),
        };
        return Entrywise.Combine(value, exponent, Raised, (a, b) => Expr.Pow(a.Expr, b.Expr), evaluator);
    }

    private static Func<FormulaEntry, FormulaEntry, FormulaEntry> Formula(Operator sign) => (a, b) => FormulaEntry.Of(a, sign, b);

    /// <summary>
    /// A single number scales anything. An x of one variable does not count, so that <c>[1 2] * x</c> is a size error for it.
    /// </summary>
    private static bool Scales(MatrixValue factor, MatrixValue other) =>
        factor.IsScalar && (other.IsScalar || !Entrywise.IsAlongUnknown(factor));

    private static MatrixValue Divide(Operand left, Operand right, Evaluator evaluator) => Entrywise.Combine(
        left,
        right,
        (a, b) => b == 0 ? throw DivisionByZero(right.Span)
            : a == 0 ? 0
            : evaluator.Guard!.Nonzero(a / b, left.Span.Through(right.Span)),
        (a, b) => b.Constant == 0 ? throw DivisionByZero(right.Span) : FormulaEntry.Of(a, Operator.Divide, b),
        evaluator);

    private static ModelException DivisionByZero(SourceSpan span) => Codes.BadArithmetic.At(span, "division by zero").Exception();

    private static Diagnostic MatrixPower(Power power, Operand value, Operand exponent)
    {
        string name = value.Span.Excerpt;
        string product = exponent.Value switch
        {
            Numbers { IsScalar: true } count when value.Value.Rows == value.Value.Columns && double.IsInteger(count[0])
                && count[0] is >= 1 and <= LongestProductWrittenOut =>
                $", or `{string.Join(" * ", Enumerable.Repeat(name, (int)count[0]))}` for the matrix power",
            { IsScalar: true } when value.Value.Rows == value.Value.Columns =>
                $"; a matrix power is written out as a product, such as `{name} * {name}`",
            _ => "",
        };
        return Codes.AmbiguousOperation.At(
            power.Span,
            "`^` with a matrix is a matrix power in MATLAB, but goes entry by entry in NumPy",
            $"write `{name} .^ {exponent.Span.Excerpt}` for each entry's power{product}");
    }
}
