using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>That a function is defined and at most a limit: one side of a general row, or an earlier priority.</summary>
/// <param name="Function">A simplified expression.</param>
/// <param name="Limit">The limit.</param>
internal sealed record Inequality(Expr Function, double Limit)
{
    /// <summary>The relative error that a search may leave in each variable.</summary>
    public const double Rounding = 1e-11;

    /// <summary>The row that it is a side of.</summary>
    public RowIndex? Source { get; init; }

    public Tape Tape => field ??= new Tape(Function);

    /// <summary>The limit, with room for the rounding of the data. Only what is above this may be ruled out.</summary>
    public double LooseLimit => Limit + (1e-14 * Math.Abs(Limit));

    /// <summary>About how large its terms are.</summary>
    public double Size =>
        Math.Abs(Limit) + (Function.Operation == Operation.Sum ? Math.Abs(Function.Offset) + Function.Weights.Sum(Math.Abs) : 1);

    /// <summary>
    /// The most by which a point at which it holds can be over the limit: a tenth of the usual tolerance, unless the rounding of
    /// large terms is more.
    /// </summary>
    public double Allowance => Math.Clamp(1e-10, 16 * Interval.Ulp * Size, 2 * Rounding * Size);

    /// <summary>The function's value. A row of an addition composition, of which there may be many, needs no tape.</summary>
    public double ValueAt(double[] x)
    {
        double sum = 0;
        for (int i = 0; i < Function.Operands.Length && Function.Operation == Operation.Sum; i++)
        {
            Expr operand = Function.Operands[i];
            sum += Function.Weights[i] * (operand.AsInnerTerm?.At(x[operand.OnlyVariable]) ?? double.NaN);
        }

        return Function.Operation == Operation.Sum && !double.IsNaN(sum) ? sum + Function.Offset : Tape.ValueAt(x);
    }

    /// <summary>
    /// Whether it holds at a point, or may at one that differs only by rounding. So x + y &lt;= 0.3 holds at (0.1, 0.2), but
    /// x y &lt;= 0 does not at (0.5, 1e-300).
    /// </summary>
    public bool HoldsAt(double[] x)
    {
        double excess = ValueAt(x) - Limit;
        static Interval Around(double value) => new(value * (1 - Rounding), Math.Min(1, value * (1 + Rounding)));
        return excess <= 0 || (excess <= Allowance
            && new Enclosure(Tape).Evaluate(Array.ConvertAll(Tape.Variables, variable => Around(x[variable]))).Low <= LooseLimit);
    }
}
