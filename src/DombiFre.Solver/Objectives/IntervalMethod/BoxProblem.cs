using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// A function to minimise over a box, clauses and rows. Its variables are those of the function and the rows, which all their
/// tapes share, and then the others that occur in a clause.
/// </summary>
internal sealed class BoxProblem
{
    // Interval.Tiny to this power is 1e-12.
    private const double LeastGentlePower = 0.04;

    private readonly ClauseSystem system;
    private readonly List<int> variables;

    /// <param name="system">The box and clauses.</param>
    /// <param name="tape">The function.</param>
    /// <param name="cutoff">For a value that has been reached, the bound from which a box is of no more interest.</param>
    /// <param name="rows">The rows.</param>
    public BoxProblem(ClauseSystem system, Tape tape, Func<double, double> cutoff, params IReadOnlyList<Inequality> rows)
    {
        int[] shared = [.. tape.Variables.Union(rows.SelectMany(row => row.Tape.Variables)).Order()];
        Tape Sharing(Tape own) => own.Variables.Length == shared.Length ? own : new Tape(own.Nodes[^1], shared);
        (this.system, Tape, Cutoff, variables) = (system, Sharing(tape), cutoff, [.. shared]);
        (Rows, RowTapes) = (rows, [.. rows.Select(row => Sharing(row.Tape))]);
        Dictionary<int, int> numbers = variables.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Literal Renumbered(Literal literal)
        {
            if (numbers.TryAdd(literal.Variable, variables.Count))
            {
                variables.Add(literal.Variable);
            }

            return literal with { Variable = numbers[literal.Variable] };
        }

        Clauses = [.. system.Clauses.OrderBy(clause => clause.Length).Select(clause => Array.ConvertAll(clause, Renumbered))];
        Root = [.. variables.Select(variable => new Interval(system.Low[variable], system.High[variable]))];
        Breakpoints = RowTapes.Select(each => Expressions.Breakpoints.Of(each)).Aggregate(
            Expressions.Breakpoints.Of(Tape), (all, more) => [.. all.Zip(more, (a, b) => a.Union(b).Order().ToArray())]);

        // The least power of x that each step behaves like.
        var powers = new double[tape.Length];
        foreach ((int position, Step step) in tape.Steps.Index())
        {
            powers[position] = (step.Operands ?? []).Select(operand => powers[operand]).Append(1).Min()
                * (step.Function is PowerFunction { Exponent: > 0 and < 1 and var power } ? power : 1);
        }

        IsSteepAtZero = powers[^1] < LeastGentlePower;
    }

    public Tape Tape { get; }

    public IReadOnlyList<Inequality> Rows { get; }

    public Tape[] RowTapes { get; }

    public Func<double, double> Cutoff { get; }

    public Interval[] Root { get; }

    /// <summary>The shortest first.</summary>
    public Literal[][] Clauses { get; }

    public double[][] Breakpoints { get; }

    /// <summary>
    /// Whether the function may change by more than rounding below <see cref="Interval.Tiny"/>, as x^0.001 does.
    /// </summary>
    public bool IsSteepAtZero { get; }

    public bool MeetsClauses(double[] point) =>
        Array.TrueForAll(Clauses, clause => Array.Exists(clause, literal => literal.HoldsAt(point[literal.Variable])));

    public bool MeetsRows(double[] point) => Rows.Count == 0 || (ToSystem(point) is var x && Rows.All(row => row.HoldsAt(x)));

    public double[] FromSystem(double[] x) => [.. variables.Select((variable, index) => Root[index].Clamp(x[variable]))];

    public double[] ToSystem(double[] point)
    {
        double[] x = [.. system.High];
        for (int index = 0; index < point.Length; index++)
        {
            x[variables[index]] = point[index];
        }

        return x;
    }

    /// <summary>A box that meets the clauses around a point that does. Each keeps the literal that holds most widely.</summary>
    public Interval[] BoxAround(double[] point)
    {
        Interval[] box = [.. Root];
        foreach (Literal[] clause in Clauses)
        {
            (Literal Literal, double Margin) best = (default, double.NegativeInfinity);
            foreach (Literal literal in clause)
            {
                double margin = OpenClauses.Holding(literal, box[literal.Variable]) == box[literal.Variable]
                    ? double.PositiveInfinity
                    : (literal.IsAtLeast ? 1 : -1) * (point[literal.Variable] - literal.Level);
                best = margin > best.Margin ? (literal, margin) : best;
            }

            box[best.Literal.Variable] = OpenClauses.Holding(best.Literal, box[best.Literal.Variable]);
        }

        return box;
    }

    /// <summary>
    /// A box of solutions around a solution. Variables are set free one at a time, both ways or one, for as long as each row is
    /// within its limit or no higher than at the point.
    /// </summary>
    public Interval[] SolutionsAround(double[] point, Deadline stop)
    {
        Interval[] widest = BoxAround(point), box = Rows.Count == 0 ? widest : Array.ConvertAll(point, x => (Interval)x);
        Enclosure[] rows = Array.ConvertAll(RowTapes, tape => new Enclosure(tape));
        bool Holds(Enclosure row, double limit) => row.Evaluate(box) is { IsEmpty: false } range && row.IsDefined
            && (range.High <= limit || row.Differentiate().ToArray().Index()
                .All(each => (each.Item * (box[each.Index] - point[each.Index])).High <= 0));
        for (int variable = 0; rows.Length > 0 && variable < Tape.Variables.Length && !stop.HasPassed; variable++)
        {
            (Interval range, double x) = (widest[variable], point[variable]);
            bool Allows(Interval part)
            {
                box[variable] = part;
                return !part.IsPoint && rows.Zip(Rows).All(each => Holds(each.First, each.Second.Limit));
            }

            box[variable] =
                Allows(range) || Allows(range with { High = x }) || Allows(range with { Low = x }) ? box[variable] : x;
        }

        return box;
    }
}
