using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Programs;

namespace DombiFre.Solver.Methods;

/// <summary>
/// A row that keeps the greatest of some rising functions of one variable each below a rising function of them all, as each side
/// of A o x = B o x does. The greater of two of its solutions is one too. No solution can have a variable above what the right
/// side at the ceilings allows, so lowering the ceilings to that, over and over, leads to the greatest.
/// </summary>
/// <param name="Left">The functions of one variable.</param>
/// <param name="Right">What they must stay below.</param>
internal sealed record OrderedRow(Tape[] Left, Tape Right)
{
    private const int MostRounds = 2000;

    // Ceilings that fall by less than this are only tending to their limit, as they may under the product.
    private const double LeastStep = 1e-9;

    private const double Rounding = 1e-15;

    /// <summary>Null if it is not of that form on the box.</summary>
    public static OrderedRow? Of(Inequality row, ClauseSystem box)
    {
        (Expr[] operands, double[] weights, double offset) = PartsOf(row.Function);
        int left = Array.FindIndex(weights, weight => weight > 0);
        Expr[] terms = left < 0 ? [] : operands[left].Operation == Operation.Max ? operands[left].Operands : [operands[left]];
        if (weights.Count(weight => weight > 0) > 1 || Array.Exists(terms, term => term.HasSeveralVariables))
        {
            return null;
        }

        double scale = left < 0 ? 1 : weights[left];
        var right = new Tape(Expr.WeightedSum(
            [.. weights.Where((_, i) => i != left).Select(weight => -weight / scale)], operands.Where((_, i) => i != left),
                (row.Limit - offset) / scale));
        bool Rises(Tape tape) => new Enclosure(tape) is var enclosure
            && !enclosure.Over(box.Low, box.High).IsEmpty && enclosure.IsDefined
            && enclosure.Differentiate().ToArray().All(slope => slope.Low >= 0);
        Tape[] tapes = [.. terms.Where(term => !term.IsConstant).Select(term => new Tape(term))];
        return Rises(right) && Array.TrueForAll(tapes, Rises) ? new OrderedRow(tapes, right) : null;
    }

    /// <summary>The same system, with the ceilings that the ordered rows among these leave.</summary>
    public static ClauseSystem LowerCeilings(ClauseSystem system, IEnumerable<Inequality> rows, Deadline stop)
    {
        OrderedRow[] ordered =
            [.. rows.Where(row => HasLeftSide(row.Function))
                .TakeWhile(_ => !stop.HasPassed).Select(row => Of(row, system)).OfType<OrderedRow>()];
        double[] high = [.. system.High];
        (double step, bool creeps) = (1, false);
        for (int round = 0; round < MostRounds && step > 0; round++)
        {
            step = ordered.Aggregate(0.0, (most, row) => Math.Max(most, row.Lower(high, system, stop)));

            // A search finds the limit of linear rows exactly.
            bool startsCreeping = !creeps && step > 0 && (step < LeastStep || round == MostRounds / 10);
            if (startsCreeping && AreLinear(system, rows))
            {
                return system;
            }

            creeps |= startsCreeping;
        }

        high = creeps && step == 0 ? [.. high.Zip(system.Low, (top, floor) => top < floor + 1e-12 ? floor : top)] : high;
        return high.SequenceEqual(system.High) ? system : system.Within(system.Low, high);
    }

    public static bool AreLinear(ClauseSystem system, IEnumerable<Inequality> rows) =>
        new TermSurvey(system, -Expr.Sum(Expr.Variables(system.VariableCount)), rows).IsLinear;

    private static bool HasLeftSide(Expr function) => function.Operation != Operation.Sum
        || function.Operands.Index().Any(each => function.Weights[each.Index] > 0 || each.Item.Operation == Operation.Sum);

    private static (Expr[] Operands, double[] Weights, double Offset) PartsOf(Expr function)
    {
        List<(Expr Operand, double Weight)> parts = [];
        double offset = Summands.Of(function, _ => true, (weight, operand) => parts.Add((operand, weight)));
        return ([.. parts.Select(part => part.Operand)], [.. parts.Select(part => part.Weight)], offset);
    }

    /// <summary>Gives the most that it lowered a ceiling by.</summary>
    private double Lower(double[] high, ClauseSystem system, Deadline stop)
    {
        stop.ThrowIfPassed();
        (double limit, double step) = (Right.ValueAt(high), 0);
        double loose = limit + (Rounding * (1 + (10 * Math.Abs(limit))));
        foreach (Tape term in Left)
        {
            (int variable, double[] values) = (term.Variables[0], new double[term.Length]);
            if (!(term.Evaluate([high[variable]], values) > loose) || high[variable] == system.Low[variable])
            {
                continue;
            }

            // Bisection on the bits finds the last double that is allowed.
            double LastWithin(double most)
            {
                long allowed = BitConverter.DoubleToInt64Bits(system.Low[variable] + 0.0);
                long refused = BitConverter.DoubleToInt64Bits(high[variable]);
                for (long middle; (middle = allowed + ((refused - allowed) / 2)) != allowed;)
                {
                    bool isAllowed = term.Evaluate([BitConverter.Int64BitsToDouble(middle)], values) <= most;
                    (allowed, refused) = isAllowed ? (middle, refused) : (allowed, middle);
                }

                return BitConverter.Int64BitsToDouble(allowed) is var last && last < Interval.Tiny ? system.Low[variable] : last;
            }

            // A flat stretch or a level that is beyond the limit only by rounding stays.
            (double ceiling, double farthest) = (LastWithin(limit), LastWithin(loose));
            ceiling = farthest > ceiling + LeastStep ? LastWithin(term.Evaluate([0.5 * (ceiling + farthest)], values)) : ceiling;
            foreach (Level level in system.Ladder(variable, isAtLeast: true))
            {
                bool isJustAbove = level.Value > ceiling && level.Value <= ceiling * (1 + Inequality.Rounding);
                ceiling = isJustAbove ? Math.Min(level.Value, high[variable]) : ceiling;
            }

            (high[variable], step) = (ceiling, Math.Max(step, high[variable] - ceiling));
        }

        return step;
    }
}
