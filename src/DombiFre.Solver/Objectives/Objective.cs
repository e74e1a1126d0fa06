using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Structure;

namespace DombiFre.Solver;

/// <summary>A function of x to minimise or maximise, perhaps followed by others of lower priority.</summary>
public sealed class Objective
{
    // This leaves room to add up and square a linear objective's numbers.
    private const double LargestCost = 1e100;

    // A linear function has costs, and any other a tape.
    private readonly double[]? costs;
    private readonly double constant;
    private readonly Tape? tape;
    private readonly Objective[] later = [];

    // An expression does not say how many variables there are beyond those that occur in it.
    private readonly bool isOpenEnded;
    private Decomposition? decomposition;

    private Objective(double[] costs, double constant, bool isMaximized, bool isOpenEnded)
    {
        if (!Array.TrueForAll(costs, IsUsable) || !IsUsable(constant))
        {
            throw new ArgumentException("The costs and the constant must be at most 1e100 in size.", nameof(costs));
        }

        (this.costs, this.constant, this.isOpenEnded, IsMaximized) = (costs, constant, isOpenEnded, isMaximized);
    }

    private Objective(Tape tape, bool isMaximized) => (this.tape, IsMaximized) = (tape, isMaximized);

    private Objective(Objective first, Objective[] later)
    {
        (costs, constant, tape, isOpenEnded) = (first.costs, first.constant, first.tape, first.isOpenEnded);
        (decomposition, IsMaximized, this.later) = (first.decomposition, first.IsMaximized, later);
    }

    /// <summary>Whether this is one linear function, with no later priority.</summary>
    public bool IsLinear => costs is not null && later.Length == 0;

    /// <summary>The coefficient of each variable in the first priority.</summary>
    /// <exception cref="InvalidOperationException">That is not linear.</exception>
    public IReadOnlyList<double> Costs => costs?.AsReadOnly() ?? throw NotLinear();

    /// <summary>The constant term of the first priority.</summary>
    /// <exception cref="InvalidOperationException">That is not linear.</exception>
    public double Constant => costs is null ? throw NotLinear() : constant;

    /// <summary>Whether greater values of the first priority are better.</summary>
    public bool IsMaximized { get; }

    /// <summary>Each function as an objective by itself, the most important first.</summary>
    public IReadOnlyList<Objective> Priorities => later.Length == 0 ? [this] : [new Objective(this, []), .. later];

    /// <summary>What was recognised in the first priority, and so which method solves it.</summary>
    [Experimental("FRE9001")]
    public ObjectiveStructure Structure => costs is not null
        ? new(ObjectiveKind.Linear, false, [])
        : new(
            Decomposition.Kind,
            Decomposition.ProductSign != 0,
            [.. Decomposition.Outer.Steps.Select(step => step.Function?.Name).OfType<string>()]);

    /// <summary>The factor that turns the first priority into one to minimise.</summary>
    internal double Sign => IsMaximized ? -1 : 1;

    /// <summary>The first priority, unless it is linear.</summary>
    internal Tape? Tape => tape;

    /// <summary>The constant that is added last in the first priority.</summary>
    internal double Offset => tape is null ? constant : tape.Nodes[^1] is { IsConstant: false } top ? top.Offset : 0;

    /// <summary>The first priority less its <see cref="Offset"/>, whose digits would crowd out those that vary.</summary>
    internal Objective WithoutOffset => field ??= Offset == 0 ? this
        : tape?.Nodes[^1] is { } sum ? new Objective(new Tape(Expr.SumOf([.. sum.Operands], [.. sum.Weights], 0)), IsMaximized)
        : new Objective(costs!, 0, IsMaximized, isOpenEnded);

    /// <summary>The first priority, turned into a function to minimise.</summary>
    internal Expr Minimized => Sign * (tape?.Nodes[^1] ?? Expr.WeightedSum(costs, Expr.Variables(costs!.Length), constant));

    /// <summary>The structure of <see cref="Minimized"/>.</summary>
    internal Decomposition Decomposition =>
        decomposition ??= tape is null ? Recogniser.Decompose(new Tape(Minimized), 1) : Recogniser.Decompose(tape, (int)Sign);

    /// <summary>Minimise <c>costs · x + constant</c>.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or is over 1e100 in size.</exception>
    public static Objective Minimize(IReadOnlyList<double> costs, double constant = 0) => Linear(costs, constant, false);

    /// <summary>Maximise <c>costs · x + constant</c>.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or is over 1e100 in size.</exception>
    public static Objective Maximize(IReadOnlyList<double> costs, double constant = 0) => Linear(costs, constant, true);

    /// <summary>Minimise an expression, over the solutions at which it is defined.</summary>
    /// <exception cref="ArgumentException">It is linear, with a number over 1e100 in size.</exception>
    public static Objective Minimize(Expr expression) => Of(expression, false);

    /// <summary>Maximise an expression, over the solutions at which it is defined.</summary>
    /// <exception cref="ArgumentException">It is linear, with a number over 1e100 in size.</exception>
    public static Objective Maximize(Expr expression) => Of(expression, true);

    /// <summary>This objective first, and among its optima <paramref name="next"/>.</summary>
    public Objective Then(Objective next)
    {
        ArgumentNullException.ThrowIfNull(next);
        return new Objective(this, [.. later, .. next.Priorities]);
    }

    /// <summary>The value of the first priority at a point, or NaN where it is undefined.</summary>
    public double ValueAt(IReadOnlyList<double> x)
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.Count < (costs?.Length ?? tape!.Nodes[^1].VariableCount))
        {
            throw new ArgumentException("The point needs an entry for each variable.", nameof(x));
        }

        if (costs is null)
        {
            return tape!.ValueAt(x);
        }

        // Large costs may cancel.
        var sum = new ExactSum();
        for (int variable = 0; variable < costs.Length; variable++)
        {
            sum.Add(costs[variable] * x[variable]);
        }

        sum.Add(constant);
        return sum.Value;
    }

    /// <summary>The same objective for a system of so many variables, with a cost for each in every linear priority.</summary>
    /// <exception cref="ArgumentException">It has a variable beyond those, or was given another number of costs.</exception>
    [Experimental("FRE9001")]
    [SuppressMessage("Usage", "CA2208", Justification = "It is the argument of FuzzySystem.Solve that is at fault.")]
    public Objective Over(int variableCount)
    {
        int own = costs?.Length ?? tape!.Nodes[^1].VariableCount;
        if (own > variableCount || (own < variableCount && costs is not null && !isOpenEnded))
        {
            throw new ArgumentException(costs is not null && !isOpenEnded
                ? $"The objective needs {variableCount} costs."
                : $"The objective uses variable {own - 1}, but there are only {variableCount}, counted from 0.", "objective");
        }

        Objective first = costs is null || own == variableCount
            ? this
            : new Objective([.. costs, .. new double[variableCount - own]], constant, IsMaximized, isOpenEnded);
        return later.Length == 0 ? first : new Objective(first, Array.ConvertAll(later, next => next.Over(variableCount)));
    }

    /// <summary>Whether the other has the same priorities, built in the same way, and so the same optimum.</summary>
    [Experimental("FRE9001")]
    public bool SameAs(Objective other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return IsMaximized == other.IsMaximized && constant == other.constant
            && (tape is null ? other.tape is null && costs.AsSpan().SequenceEqual(other.costs) : other.tape?.SameAs(tape) == true)
            && later.Length == other.later.Length
            && later.Zip(other.later, (mine, theirs) => mine.SameAs(theirs)).All(same => same);
    }

    /// <summary>What each unit of a variable costs when a linear objective is turned into one to minimise.</summary>
    internal double CostToMinimize(int variable) => Sign * costs![variable];

    private static bool IsUsable(double cost) => Math.Abs(cost) <= LargestCost;

    private static InvalidOperationException NotLinear() => new("The objective is not linear.");

    private static Objective Linear(IReadOnlyList<double> costs, double constant, bool isMaximized)
    {
        ArgumentNullException.ThrowIfNull(costs);
        return new Objective([.. costs], constant, isMaximized, isOpenEnded: false);
    }

    private static Objective Of(Expr expression, bool isMaximized)
    {
        ArgumentNullException.ThrowIfNull(expression);
        expression = expression.IsAffine ? expression : Simplifier.Simplify(expression);
        if (!expression.IsAffine || !expression.IsTotal)
        {
            return new Objective(new Tape(expression), isMaximized);
        }

        var costs = new double[expression.VariableCount];
        double constant = Summands.Of(expression, _ => true, (weight, variable) => costs[variable.OnlyVariable] += weight);
        return new Objective(costs, constant, isMaximized, isOpenEnded: true);
    }
}
