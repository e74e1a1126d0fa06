using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Programs;

/// <summary>Which way some functions would have a variable go, for each to be as low as it can.</summary>
[Flags]
internal enum Pull
{
    None = 0,
    Down = 1,
    Up = 2,
    Both = Down | Up,
}

/// <summary>
/// Finds the functions of one variable that sums and maxima are made of, and how they pull. A variable that is pulled only one
/// way always sits on a level, so its functions need only be monotone. Those of any other must be piecewise linear.
/// </summary>
internal sealed class TermSurvey
{
    // Sums and maxima may be nested so deep.
    private const int MostDepth = 100;

    private readonly Dictionary<Expr, Polyline?> lines = [];
    private readonly HashSet<(Expr, int)> seen = [];
    private readonly List<(Expr Term, int Sign)> curved = [];
    private long kinkCount;

    /// <param name="system">The box and clauses.</param>
    /// <param name="objective">The function to minimise.</param>
    /// <param name="rows">The rows.</param>
    public TermSurvey(ClauseSystem system, Expr objective, IEnumerable<Inequality> rows)
    {
        (System, Objective, Rows, Pulls) = (system, objective, [.. rows.Select(WithoutRoot)], new Pull[system.VariableCount]);
        IsLinear = Add(objective, 1) && Rows.All(row => Add(row.Function, 1))
            && curved.TrueForAll(each => Pulls[each.Term.OnlyVariable] != Pull.Both || IsCount(each.Term, each.Sign, 0));
    }

    public ClauseSystem System { get; }

    public Expr Objective { get; }

    public IReadOnlyList<Inequality> Rows { get; }

    public Pull[] Pulls { get; }

    /// <summary>Whether a mixed 0-1 linear program can express the problem exactly.</summary>
    public bool IsLinear { get; }

    /// <summary>The number of one-variable terms.</summary>
    public long TermCount { get; private set; }

    /// <summary>About how many entries the whole program has, as each term has one for each piece of its variable.</summary>
    public double EntryCount => TermCount * (1 + ((double)kinkCount / Pulls.Length));

    public Interval RangeOf(int variable) => new(System.Low[variable], System.High[variable]);

    public Polyline? LineOf(Expr term) =>
        lines.TryGetValue(term, out Polyline? line) ? line : lines[term] = Polyline.Of(term, RangeOf(term.OnlyVariable));

    /// <summary>norm(x) &lt;= 2 is a limit of 4 on a sum of squares, and the same for a lower limit.</summary>
    private static Inequality WithoutRoot(Inequality row)
    {
        (Expr node, double weight, double offset) = row.Function is { Operation: Operation.Sum, Operands: [var only] } sum
            ? (only, sum.Weights[0], sum.Offset)
            : (row.Function, 1, 0);
        return node is { HasSeveralVariables: true, Function: PowerFunction { Exponent: > 0 and var power } }
            && node.Operands[0].IsNonNegative && (row.Limit - offset) / weight is >= 0 and < 1e100 and var limit
                ? new(Math.Sign(weight) * node.Operands[0], Math.Sign(weight) * Math.Pow(limit, 1 / power))
                {
                    Source = row.Source,
                }
                : row;
    }

    /// <summary>Whether a term is piecewise linear but for counts that are to be low, each of which takes one switch.</summary>
    private bool IsCount(Expr term, int sign, int depth) => term switch
    {
        _ when term.IsConstant || LineOf(term) is not null => true,
        { Operation: Operation.Sum } => depth < MostDepth
            && term.Operands.Index().All(each => IsCount(each.Item, term.Weights[each.Index] < 0 ? -sign : sign, depth + 1)),
        { Function: Nonzero } => sign > 0 && LineOf(term.Operands[0]) is not null,
        _ => false,
    };

    /// <summary>
    /// Notes the terms of a function that is to be low, or with a sign of -1 high. False if it has another form.
    /// </summary>
    private bool Add(Expr node, int sign, int depth = 0)
    {
        if (node.IsConstant || !node.HasSeveralVariables)
        {
            return node.IsConstant ? node.IsTotal : AddTerm(node, sign);
        }

        return !seen.Add((node, sign)) || (depth < MostDepth && node switch
        {
            { Operation: Operation.Sum } => node.Operands.Index().All(each =>
                Add(each.Item, node.Weights[each.Index] < 0 ? -sign : sign, depth + 1)),
            { Operation: Operation.Max } => node.Operands.All(operand => Add(operand, sign, depth + 1)),
            { Function: Abs } => Add(node.Operands[0], 1, depth + 1) && Add(node.Operands[0], -1, depth + 1),
            _ => false,
        });
    }

    private bool AddTerm(Expr term, int sign)
    {
        int variable = term.OnlyVariable;
        Interval slope = 0;
        TermCount++;
        if (term.AsInnerTerm is { IsPiecewiseLinear: true } rising)
        {
            // Most rows of a large system never join the program, so their lines are not worked out.
            slope = rising.At(System.High[variable]) - rising.At(System.Low[variable]);
            kinkCount += rising.Rising == Interval.Unit ? 0 : 1;
        }
        else if (LineOf(term) is { } line)
        {
            kinkCount += Math.Max(0, line.Points.Length - 2);
            for (int piece = 0; piece + 1 < line.Points.Length; piece++)
            {
                slope = slope.Hull(line.Values[piece + 1] - line.Values[piece]);
            }
        }
        else if (new Enclosure(new Tape(term)) is var enclosure && enclosure.Evaluate([RangeOf(variable)]).IsFinite
            && enclosure.IsDefined)
        {
            curved.Add((term, sign));
            slope = RangeOf(variable).IsPoint ? 0 : enclosure.Differentiate()[0];
        }
        else
        {
            return false;
        }

        Pulls[variable] |= ((sign * slope).High > 0 ? Pull.Down : Pull.None) | ((sign * slope).Low < 0 ? Pull.Up : Pull.None);
        return true;
    }
}
