using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>The functions that go entry by entry.</summary>
internal static class EntryFunctions
{
    public static MatrixValue Elementary(ElementaryFunction function, FunctionCall call, Evaluator evaluator)
    {
        double At(double argument) => function.ValueAt(argument) is var value and not double.NaN
            ? function.Name == "exp" ? evaluator.Guard!.Nonzero(value, call.Span) : value
            : throw Codes.BadArithmetic
                .At(call.Span, $"the argument of `{function.Name}` is {Numeral.Exact(argument)}, but must be {function.Domain}")
                .Exception();

        return Entrywise.Map(
            evaluator.OperandOf(call.Arguments[0]).Value,
            call.Span,
            At,
            formula => formula.Constant is { } constant ? Expr.Constant(At(constant))
                : function.Name == "abs" ? FormulaEntry.Absolute(formula)
                : Expr.Apply(function, formula.Expr));
    }

    /// <summary>Rounds the decimal that a number prints as, with halves away from zero, so that 0.285 becomes 0.29.</summary>
    public static MatrixValue Round(FunctionCall call, Evaluator evaluator)
    {
        MatrixValue value = evaluator.OperandOf(call.Arguments[0]).Value;
        int digits = call.Arguments is [_, var given]
            ? (int)evaluator.WholeNumberOf(given, 0, 15, "the number of decimals", Codes.BadCall)
            : 0;
        double scale = Math.Pow(10, digits);
        return Entrywise.Map(
            value,
            call.Span,
            entry => Math.Abs(entry) * scale >= 1e15
                ? entry
                : (double)Math.Round((decimal)entry, digits, MidpointRounding.AwayFromZero),
            formula => Expr.Round(formula.Expr, digits));
    }

    /// <summary>Combines all the arguments, two at a time.</summary>
    public static MatrixValue Fold(
        FunctionCall call,
        Func<double, double, double> numbers,
        Func<FormulaEntry, FormulaEntry, FormulaEntry> formulas,
        Evaluator evaluator)
    {
        if (call.Options is [var option, ..])
        {
            throw Codes.BadCall
                .At(option.Span, $"`{option.Name.Name}` applies to one matrix, but there are several values", "remove it")
                .Exception();
        }

        return call.Arguments.Select(evaluator.OperandOf)
            .Aggregate((left, right) =>
                new Operand(Entrywise.Combine(left, right, numbers, formulas, evaluator), left.Span.Through(right.Span)))
            .Value;
    }
}
