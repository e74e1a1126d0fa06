using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// A function to minimise over a box and clauses. Its variables are the tape's, and then the others that occur in a clause.
/// </summary>
internal sealed class BoxProblem
{
    private readonly ClauseSystem system;
    private readonly List<int> variables;

    /// <param name="system">The solutions.</param>
    /// <param name="tape">The function.</param>
    /// <param name="cutoff">For a value that has been reached, the bound from which a box is of no more interest.</param>
    public BoxProblem(ClauseSystem system, Tape tape, Func<double, double> cutoff)
    {
        (this.system, Tape, Cutoff, variables) = (system, tape, cutoff, [.. tape.Variables]);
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
        Breakpoints = Expressions.Breakpoints.Of(tape);
        HasJumps = Array.Exists(
            tape.Steps, step => step.Function?.JumpsIn(Interval.Entire) == true || step.Composition?.Inner.CanJump == true);
    }

    public Tape Tape { get; }

    public Func<double, double> Cutoff { get; }

    public Interval[] Root { get; }

    /// <summary>The shortest first.</summary>
    public Literal[][] Clauses { get; }

    public double[][] Breakpoints { get; }

    public bool HasJumps { get; }

    public bool IsSolution(double[] point) =>
        Array.TrueForAll(Clauses, clause => Array.Exists(clause, literal => literal.HoldsAt(point[literal.Variable])));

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

    /// <summary>
    /// A box of solutions that holds a solution. Each clause keeps the literal that holds by the widest margin.
    /// </summary>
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
}
