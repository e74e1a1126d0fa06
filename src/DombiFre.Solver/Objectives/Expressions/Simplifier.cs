using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>
/// Rewrites an expression so that its enclosures are tighter and its structure shows: equal parts become one node, sums are
/// flattened and their like terms collected, constant factors leave products, and u·u becomes u². The domain stays the same,
/// except that u log u is given its limit at 0.
/// </summary>
internal sealed class Simplifier
{
    // Compositions with up to so many entries in all are written out in their terms, whose relaxations are much tighter.
    private const int MostExpandedTerms = 50_000;

    private readonly Dictionary<Expr, Expr> degrees = [];
    private readonly Dictionary<Expr, Expr> rewritten = [];
    private readonly HashSet<Expr> distinct = new(new SameNode());

    // The nodes that are needed in their own right, and not only as a part of one sum.
    private readonly HashSet<Expr> needed = [];

    public static Expr Simplify(Expr expression, int mostExpandedTerms = MostExpandedTerms)
    {
        List<Expr> nodes = NodesOf(expression);
        long composed = nodes.Sum(node => node.Operation == Operation.Compose ? (long)node.Operands.Length : 0);
        if (composed > 0 && composed <= mostExpandedTerms)
        {
            Dictionary<Expr, Expr> expanded = [];
            foreach (Expr node in nodes)
            {
                Expr same = node.With(Array.ConvertAll(node.Operands, operand => expanded.GetValueOrDefault(operand, operand)));
                expanded[node] = node.Operation == Operation.Compose ? same.Expanded() : same;
            }

            nodes = NodesOf(expanded[expression]);
        }

        return new Simplifier().Rewrite(nodes);
    }

    private static List<Expr> NodesOf(Expr expression) => expression.Nodes(node => node.Operation != Operation.Variable);

    /// <summary>A power of a power is one power, so that the square of a norm is a sum of squares.</summary>
    private static Expr Call(UnaryFunction function, Expr argument) => (function, argument) switch
    {
        (PowerFunction outer, { Function: PowerFunction { Exponent: > 0 } inner, Operands: [{ IsNonNegative: true } value] }) =>
            Expr.Pow(value, outer.Exponent * inner.Exponent),
        (PowerFunction { Exponent: var power }, { Function: Abs, Operands: [var value] }) when double.IsEvenInteger(power) =>
            Expr.Pow(value, power),
        (Abs, { IsNonNegative: true }) => argument,
        _ => Expr.Call(function, argument),
    };

    private Expr Rewrite(List<Expr> nodes)
    {
        Expr expression = nodes[^1];
        HashSet<Expr> used = [];
        needed.Add(expression);
        foreach (Expr node in nodes)
        {
            foreach (Expr operand in node.Operands)
            {
                if (operand.Operation == Operation.Sum
                    && (node.Operation != Operation.Sum || (!used.Add(operand) && operand.Operands.Length > 1)))
                {
                    needed.Add(operand);
                }
            }
        }

        foreach (Expr node in nodes.Where(node => node.Operation != Operation.Sum || needed.Contains(node)))
        {
            rewritten[node] = Intern(node.Operation switch
            {
                Operation.Sum => Collect(node),
                Operation.Product => Multiply(Rewritten(node.Operands[0]), Rewritten(node.Operands[1])),
                Operation.Max => Expr.Max(node.Operands.Select(Rewritten).Distinct()),
                Operation.Function => Call(node.Function!, Rewritten(node.Operands[0])),
                Operation.Compose => node.With(Array.ConvertAll(node.Operands, AsDegree)),
                _ => node,
            });
        }

        return rewritten[expression];
    }

    private Expr Rewritten(Expr node) => node.Operation == Operation.Variable ? Intern(node) : rewritten[node];

    /// <summary>An operand of a composition, made undefined outside [0, 1] so that each row need not check it.</summary>
    private Expr AsDegree(Expr operand) => CollectionsMarshal.GetValueRefOrAddDefault(degrees, operand, out _) ??=
        Rewritten(operand) is var value && value.Operation == Operation.Variable
            ? value
            : Intern(Expr.Apply(InnerOperator.Of(TNorm.Named("min")), 1, value));

    private Expr Intern(Expr node)
    {
        if (!distinct.TryGetValue(node, out Expr? known))
        {
            distinct.Add(known = node);
        }

        return known;
    }

    private Expr Collect(Expr sum)
    {
        Dictionary<Expr, int> positions = [];
        List<Expr> terms = [];
        List<double> weights = [];
        double offset = 0;
        double constant = Summands.Of(sum, inner => !needed.Contains(inner), (weight, summand) =>
        {
            Expr term = Rewritten(summand);
            if (term is { Operation: Operation.Sum, Operands: [var only] })
            {
                (offset, weight, term) = (offset + (weight * term.Offset), weight * term.Weights[0], only);
            }

            if (positions.TryAdd(term, terms.Count))
            {
                terms.Add(term);
                weights.Add(0);
            }

            CollectionsMarshal.AsSpan(weights)[positions[term]] += weight;
        });
        return Expr.SumOf([.. terms], [.. weights], constant + offset);
    }

    private Expr Multiply(Expr left, Expr right)
    {
        double factor = 1;
        Expr Unscaled(Expr operand)
        {
            // The factors of a long product stay apart, or they would underflow together.
            bool isScaled = operand is { Operation: Operation.Sum, Weights: [var weight], Offset: 0 }
                && Math.Abs(factor * weight) is > 1e-100 and < 1e100;
            factor *= isScaled ? operand.Weights[0] : 1;
            return isScaled ? operand.Operands[0] : operand;
        }

        (left, right) = (Unscaled(left), Unscaled(right));
        return factor * Intern(
            left == right ? Call(new PowerFunction(2), left) : Entropy(left, right) ?? Entropy(right, left) ?? left * right);
    }

    /// <summary>
    /// u log(k u), u log(u v) or u log(u^p) written with an entropy term, which is 0 at u = 0. Null if the factors are of no such
    /// form.
    /// </summary>
    private Expr? Entropy(Expr u, Expr logarithm)
    {
        if (logarithm is not { Function: Log, Operands: [var argument] })
        {
            return null;
        }

        Expr Term(Expr of) => Intern(Expr.Call(new Entropy(), of));
        bool isDegree = u.IsNonNegative || (u.IsAffine && u.Offset + u.Weights.Sum(weight => Math.Min(weight, 0)) >= 0
            && Array.TrueForAll(u.Operands, operand => operand.Operation == Operation.Variable));
        return Ratio(argument, u) is { } k ? 1 / k * Term(argument)
            : !isDegree ? null
            : argument is { Function: PowerFunction power } && argument.Operands[0] == u ? power.Exponent * Term(u)
            : argument is { Operation: Operation.Product, Operands: [var a, var b] } && (a == u || b == u)
                ? Term(u) + Intern(u * Intern(Expr.Log(a == u ? b : a)))
            : null;
    }

    /// <summary>The k for which one node is k times another, but for the rounding of its weights, if there is one.</summary>
    private static double? Ratio(Expr multiple, Expr u)
    {
        static (Expr[] Terms, double[] Numbers) Parts(Expr node) =>
            node.Operation == Operation.Sum ? (node.Operands, [.. node.Weights, node.Offset]) : ([node], [1, 0]);
        ((Expr[] terms, double[] numbers), (Expr[] own, double[] ownNumbers)) = (Parts(multiple), Parts(u));
        double k = numbers[0] / ownNumbers[0];
        return k != 0 && terms.SequenceEqual(own)
            && numbers.Zip(ownNumbers)
                .All(pair => Math.Abs(pair.First - (k * pair.Second)) <= 4 * Interval.Ulp * Math.Abs(pair.First))
                ? k
                : null;
    }

    /// <summary>Equality of nodes whose operands are already shared. The order of two factors does not count.</summary>
    private sealed class SameNode : IEqualityComparer<Expr>
    {
        public bool Equals(Expr? x, Expr? y) =>
            x!.HasSameOperation(y!) && (x.Operands.AsSpan().SequenceEqual(y!.Operands)
                || (x.Operation == Operation.Product && x.Operands[0] == y.Operands[1] && x.Operands[1] == y.Operands[0]));

        public int GetHashCode(Expr node)
        {
            int operands = 0;
            for (int i = 0; i < node.Operands.Length; i++)
            {
                operands += HashCode.Combine(
                    RuntimeHelpers.GetHashCode(node.Operands[i]), i < node.Weights.Length ? node.Weights[i] : 0);
            }

            return HashCode.Combine(node.Operation, node.VariableCount, node.Offset, node.Function, operands);
        }
    }
}
