using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>The functions that make a matrix of a given size.</summary>
internal static class Generators
{
    private const double LargestSeed = 1L << 53;

    public static Numbers Identity(FunctionCall call, Evaluator evaluator)
    {
        (int rows, int columns) = SizeOf(call, evaluator);
        return Numbers.Generate(rows, columns, call.Span, (row, column) => row == column ? 1 : 0);
    }

    /// <summary>
    /// The top 53 bits of Steele, Lea and Flood's SplitMix64, row by row. Models depend on these exact numbers.
    /// </summary>
    public static Numbers Random(FunctionCall call, Evaluator evaluator)
    {
        ulong state = (ulong)evaluator.WholeNumberOf(call.Arguments[2], 0, LargestSeed, "the seed", Codes.BadCall);
        (int rows, int columns) = SizeOf(call, evaluator);
        return Numbers.Generate(rows, columns, call.Span, (_, _) =>
        {
            ulong bits = state += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return ((bits ^ (bits >> 31)) >> 11) / LargestSeed;
        });
    }

    /// <summary>The first two arguments as a size. One alone gives a square, or is a pair such as <c>size(A)</c>.</summary>
    private static (int Rows, int Columns) SizeOf(FunctionCall call, Evaluator evaluator)
    {
        // The argument is evaluated once, or nested calls would take exponential time.
        Expression[] written = call.Arguments;
        if (written is [var only])
        {
            Numbers given = evaluator.NumbersOf(only);
            written = given.Count <= 2
                ? [new NumberLiteral(only.Span, given[0]), new NumberLiteral(only.Span, given[1])]
                : throw Evaluator.WrongKind(only, given, "a single number or a pair");
        }

        double Side(Expression side) => evaluator.WholeNumberOf(side, 1, double.PositiveInfinity, "the size", Codes.BadCall);
        double[] sides = [.. written.Take(2).Select(Side)];
        MatrixValue.CheckSize(sides[0], sides[^1], call.Span);
        return ((int)sides[0], (int)sides[^1]);
    }

    public static Func<FunctionCall, Evaluator, Value> FilledWith(double entry) => (call, evaluator) =>
    {
        (int rows, int columns) = SizeOf(call, evaluator);
        double[] shared = [.. Enumerable.Repeat(entry, columns)];
        return new Numbers(Matrix.Own([.. Enumerable.Repeat(shared, rows)]), new Origin.Computed(call.Span));
    };
}
