using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary><c>norm</c>: the p-norm of a vector, and the spectral norm of a matrix.</summary>
internal static class Norms
{
    // The root of order 2^60 of a matrix's size is 1 to the last digit.
    private const int Squarings = 60;

    public static MatrixValue Apply(FunctionCall call, Evaluator evaluator)
    {
        Operand operand = evaluator.OperandOf(call.Arguments[0]);
        double p = call.Arguments is [_, var given] ? Order(call, given, evaluator) : 2;
        if (operand.Value.IsVector || call.Options.Length > 0)
        {
            return Aggregation.General(entries => Of(entries, p), terms => Expr.Norm(terms, p))
                .Apply(call, operand.Value, evaluator);
        }

        string name = operand.Span.Excerpt;
        string frobenius = $"`norm(norm({name}, each = \"row\"))` for the Frobenius norm";
        return (operand.Value, call.Arguments.Length, p) switch
        {
            (Numbers matrix, 2, 2) => Numbers.Of(call.Span, Entrywise.Finite(Spectral(matrix, call.Span, evaluator), call.Span)),
            (Numbers, 1, _) => throw Codes.AmbiguousOperation.At(
                call.Span,
                "`norm` of a matrix is the spectral norm in MATLAB, but the Frobenius norm in NumPy",
                $"write `norm({name}, 2)` for the spectral norm, or {frobenius}").Exception(),
            _ => throw Codes.BadCall.At(
                call.Span,
                $"{operand}, but this norm is of a vector",
                $"write `max(norm({name}, 1, each = \"column\"))` for the 1-norm, or {frobenius}").Exception(),
        };
    }

    private static double Order(FunctionCall call, Expression given, Evaluator evaluator)
    {
        if (given is NameReference { Name: "inf" or "Inf" } name && evaluator.Workspace.Values[name.Name] is null)
        {
            SourceSpan vector = call.Arguments[0].Span;
            throw Codes.ForeignSpelling.At(given.Span, "there is no infinite number", $"write `max(abs({vector.Excerpt}))`")
                .WithGuess(call.Span, $"max(abs({vector.Text}))").Exception();
        }

        double p = evaluator.ScalarOf(given);
        return p > 0
            ? p
            : throw Codes.BadCall.At(given.Span, $"the norm's p is {Numeral.Exact(p)}, but must be above 0").Exception();
    }

    /// <summary>Scaled so that no power overflows; by a power of 2 where that will do, as it adds no rounding.</summary>
    private static double Of(double[] entries, double p)
    {
        double largest = entries.Max(Math.Abs);
        if (largest == 0)
        {
            return 0;
        }

        double scale = p <= 2 ? Math.ScaleB(1, Math.ILogB(largest)) : largest;
        double sum = entries.Sum(entry => Math.Pow(Math.Abs(entry) / scale, p));
        return scale * (p == 2 ? Math.Sqrt(sum) : Math.Pow(sum, 1 / p));
    }

    /// <summary>
    /// The greatest singular value, by Gelfand's formula: with G = A A', it is the limit of the 2k-th root of the norm of G^k.
    /// </summary>
    private static double Spectral(Numbers matrix, SourceSpan span, Evaluator evaluator)
    {
        double[][] rows = (matrix.Rows <= matrix.Columns ? matrix : matrix.Transpose()).Entries.ShareRows();
        if ((double)rows.Length * rows.Length * (rows[0].Length + (Squarings * rows.Length)) > Limits.ProductPairs)
        {
            string limit = Numeral.Grouped(Limits.ProductPairs);
            throw Codes.PastLimit.At(span, $"this combines more than the limit of {limit} pairs of entries").Exception();
        }

        double result = 1;
        for (int squaring = 0; squaring < Squarings && result > 0; squaring++)
        {
            evaluator.Stop.ThrowIfCancellationRequested();
            double largest = rows.Max(row => row.Max(Math.Abs));
            result *= Math.Pow(largest, Math.ScaleB(1, -squaring));
            double[][] scaled = Array.ConvertAll(rows, row => Array.ConvertAll(row, entry => entry / largest));
            rows = Array.ConvertAll(scaled, row => Array.ConvertAll(scaled, other => row.Zip(other, (a, b) => a * b).Sum()));
        }

        // Each squaring rounds once more, so the last digit or two mean nothing.
        return Numeral.RoundToSignificant(result, 14);
    }
}
