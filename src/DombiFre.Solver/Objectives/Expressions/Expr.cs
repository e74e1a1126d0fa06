using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver;

/// <summary>
/// An immutable expression in x that gives a number. A number converts to one, so <c>2 * x[0] + 1</c> can be written as it
/// stands. An expression is undefined where any part of it is: at a division by 0, say, or everywhere if a constant is not
/// finite.
/// </summary>
public sealed partial class Expr
{
    // Up to this power, numbers from 1e-9 to 1e9 neither vanish nor overflow.
    private const double HighestPlainPower = 32;

    /// <summary>One more than the highest variable that occurs, so 0 for a constant.</summary>
    public int VariableCount { get; }

    /// <summary>The number, if no variable occurs. It is NaN if it is undefined.</summary>
    public double? ConstantValue => IsConstant ? Offset : null;

    /// <summary>A constant.</summary>
    public static implicit operator Expr(double value) => Constant(value);

    /// <summary>The negative.</summary>
    public static Expr operator -(Expr operand) => SumOf([NotNull(operand)], [-1], 0);

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, Expr right) => SumOf([NotNull(left), NotNull(right)], [1, 1], 0);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, Expr right) => SumOf([NotNull(left), NotNull(right)], [1, -1], 0);

    /// <summary>The product.</summary>
    public static Expr operator *(Expr left, Expr right) =>
        NotNull(left).IsConstant ? SumOf([NotNull(right)], [left.Offset], 0)
        : NotNull(right).IsConstant ? SumOf([left], [right.Offset], 0)
        : new Expr(Operation.Product, [left, right], []);

    /// <summary>The quotient.</summary>
    public static Expr operator /(Expr left, Expr right)
    {
        if (!NotNull(left).IsAffine || !NotNull(right).IsConstant)
        {
            return left * Pow(right, -1);
        }

        // Each cost is divided, since 49 * (1 / 49) is not 1.
        List<(Expr Term, double Weight)> terms = [];
        double constant = Summands.Of(left, _ => true, (weight, term) => terms.Add((term, weight / right.Offset)));
        return SumOf([.. terms.Select(each => each.Term)], [.. terms.Select(each => each.Weight)], constant / right.Offset);
    }

    /// <summary>A constant.</summary>
    public static Expr Constant(double value) => SumOf([], [], value);

    /// <summary>One variable, counted from 0.</summary>
    public static Expr Variable(int index) => index is >= 0 and < NoVariable
        ? new Expr(index)
        : throw new ArgumentOutOfRangeException(nameof(index), index, "Variables are counted from 0.");

    /// <summary>The first variables, in order.</summary>
    public static Expr[] Variables(int count) => [.. Enumerable.Range(0, count).Select(Variable)];

    /// <summary>The sum, which is 0 if there are no terms.</summary>
    public static Expr Sum(params IEnumerable<Expr> terms)
    {
        Expr[] all = Copy(terms);
        return SumOf(all, Array.ConvertAll(all, _ => 1.0), 0);
    }

    /// <summary>The sum of each weight times its term, plus a constant.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    public static Expr WeightedSum(ReadOnlySpan<double> weights, IEnumerable<Expr> terms, double constant = 0)
    {
        Expr[] all = Copy(terms);
        return all.Length == weights.Length
            ? SumOf(all, weights.ToArray(), constant)
            : throw new ArgumentException($"There are {weights.Length} weights for {all.Length} terms.", nameof(weights));
    }

    /// <summary>The product, which is 1 if there are no factors.</summary>
    public static Expr Product(params IEnumerable<Expr> factors)
    {
        static Expr Balanced(ReadOnlySpan<Expr> part) =>
            part.Length == 1 ? part[0] : Balanced(part[..(part.Length / 2)]) * Balanced(part[(part.Length / 2)..]);

        return Copy(factors) is { Length: > 0 } all ? Balanced(all) : 1;
    }

    /// <summary>The greatest.</summary>
    /// <exception cref="ArgumentException">There are no terms.</exception>
    public static Expr Max(params IEnumerable<Expr> terms)
    {
        Expr[] all = Copy(terms);
        double floor =
            all.Aggregate(double.NegativeInfinity, (most, term) => term.IsConstant ? Math.Max(most, term.Offset) : most);
        Expr[] varying = Array.FindAll(all, term => !term.IsConstant);
        return all.Length == 0 ? throw new ArgumentException("There must be a term.", nameof(terms))
            : varying.Length == 0 || double.IsNaN(floor) ? floor
            : all.Length == 1 ? all[0]
            : new Expr(Operation.Max, varying.Length == all.Length ? all : [.. varying, floor], []);
    }

    /// <summary>The least.</summary>
    /// <exception cref="ArgumentException">There are no terms.</exception>
    public static Expr Min(params IEnumerable<Expr> terms) => -Max(Copy(terms).Select(term => -term));

    /// <summary>A power. If the exponent varies, it is defined only where the base is positive.</summary>
    public static Expr Pow(Expr value, Expr exponent) =>
        !NotNull(exponent).IsConstant ? Exp(exponent * Log(value))
        : exponent.Offset switch
        {
            double.NaN => exponent,
            0 => SumOf([NotNull(value)], [0], 1),
            1 => NotNull(value),
            double power => Call(new PowerFunction(power), value),
        };

    /// <summary>The absolute value.</summary>
    public static Expr Abs(Expr value) => Call(new Abs(), value);

    /// <summary>The square root.</summary>
    public static Expr Sqrt(Expr value) => Pow(value, 0.5);

    /// <summary>The exponential.</summary>
    public static Expr Exp(Expr value) => Call(new Exp(), value);

    /// <summary>The natural logarithm.</summary>
    public static Expr Log(Expr value) => Call(new Log(), value);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expr Sin(Expr value) => Call(new Sin(), value);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expr Cos(Expr value) => Call(new Cos(), value);

    /// <summary>The value rounded to so many decimals, with halves away from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="digits"/> is not between 0 and 15.</exception>
    [Experimental("FRE9001")]
    public static Expr Round(Expr value, int digits = 0) => digits is >= 0 and <= 15
        ? Call(new Round(digits), value)
        : throw new ArgumentOutOfRangeException(nameof(digits), digits, "Must be between 0 and 15.");

    /// <summary>The number of terms that are not 0.</summary>
    public static Expr CountNonzero(params IEnumerable<Expr> terms) => Sum(Copy(terms).Select(term => Call(new Nonzero(), term)));

    /// <summary>The p-norm, for a positive <paramref name="p"/>. An infinite one gives the greatest absolute value.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is not positive.</exception>
    public static Expr Norm(IEnumerable<Expr> terms, double p = 2) =>
        !(p > 0) ? throw new ArgumentOutOfRangeException(nameof(p), p, "Must be positive.")
        : double.IsInfinity(p) ? Max(Copy(terms).Select(Abs).DefaultIfEmpty(0))
        : p > HighestPlainPower && Copy(terms) is [_, ..] all ? ScaledNorm(all, p)
        : Pow(Sum(Copy(terms).Select(term => Pow(double.IsEvenInteger(p) ? term : Abs(term), p))), 1 / p);

    /// <summary>A function of the catalogue.</summary>
    [Experimental("FRE9001")]
    public static Expr Apply(ElementaryFunction function, Expr argument)
    {
        ArgumentNullException.ThrowIfNull(function);
        return Call(function.Formula, argument);
    }

    /// <summary>One term of a composition. It is defined where <paramref name="x"/> is between 0 and 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="a"/> is not between 0 and 1.</exception>
    public static Expr Apply(InnerOperator inner, double a, Expr x)
    {
        ArgumentNullException.ThrowIfNull(inner);
        return a is >= 0 and <= 1
            ? Call(new InnerTerm(inner, a), x)
            : throw new ArgumentOutOfRangeException(nameof(a), a, "Must be between 0 and 1.");
    }

    /// <summary>
    /// The rows of <c>A o x</c>. They are defined where every entry of <paramref name="x"/> is between 0 and 1.
    /// </summary>
    /// <exception cref="ArgumentException">The sizes differ, or an entry of the matrix is not between 0 and 1.</exception>
    public static Expr[] Compose(Composition composition, Matrix a, IEnumerable<Expr> x)
    {
        ArgumentNullException.ThrowIfNull(composition);
        ArgumentNullException.ThrowIfNull(a);
        Expr[] entries = Copy(x);
        bool hasConstants = Array.Exists(entries, entry => entry.IsConstant);
        Expr Row(int row)
        {
            double[] weights = a.Row(row).ToArray();
            if (composition.Outer == OuterOperator.Sum)
            {
                return Sum(entries.Select((entry, column) => Apply(composition.Inner, weights[column], entry)));
            }

            var composed = Array.TrueForAll(weights, entry => entry is >= 0 and <= 1)
                ? new Expr(Operation.Compose, entries, weights, composition: composition)
                : throw new ArgumentOutOfRangeException(nameof(a), "Its entries must be between 0 and 1.");

            // Constants are worked out at once, so that a row with no value anywhere is known to have none.
            return hasConstants ? composed.Expanded() : composed;
        }

        return entries.Length == a.ColumnCount
            ? [.. Enumerable.Range(0, a.RowCount).Select(Row)]
            : throw new ArgumentException($"The matrix needs {entries.Length} columns.", nameof(a));
    }

    /// <summary>The value at a point, or NaN where it is undefined.</summary>
    /// <exception cref="ArgumentException">The point has fewer than <see cref="VariableCount"/> entries.</exception>
    public double ValueAt(IReadOnlyList<double> x)
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.Count < VariableCount)
        {
            throw new ArgumentException($"The point needs {VariableCount} entries.", nameof(x));
        }

        return new Tape(this).ValueAt(x);
    }

    /// <summary>The limits of 1 change no value. They tell the interval arithmetic what it cannot see.</summary>
    private static Expr ScaledNorm(Expr[] terms, double p)
    {
        Expr[] sizes = Array.ConvertAll(terms, Abs);
        Expr largest = Max(sizes), scale = Pow(Max(largest, 1e-290), -1);
        return largest * Pow(Max(1, Sum(sizes.Select(size => Pow(Min(1, size * scale), p)))), 1 / p);
    }

    private static Expr[] Copy(IEnumerable<Expr> terms)
    {
        Expr[] all = [.. terms ?? throw new ArgumentNullException(nameof(terms))];
        return Array.IndexOf(all, null) < 0 ? all : throw new ArgumentNullException(nameof(terms));
    }
}
