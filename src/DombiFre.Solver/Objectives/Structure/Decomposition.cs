namespace DombiFre.Solver.Objectives.Structure;

/// <summary>A function to minimise, written as a rising function of an inner one of a known kind.</summary>
/// <param name="Kind">Of the inner function. It is never linear, which is a case of separable.</param>
/// <param name="Outer">What turns the inner function's value into the whole one's.</param>
/// <param name="Inner">The inner function.</param>
internal sealed record Decomposition(ObjectiveKind Kind, OuterFunction Outer, Expr Inner)
{
    /// <summary>The parts of a separable or minimax function, by variable. Less is better in each.</summary>
    public IReadOnlyDictionary<int, Expr> Terms { get; init; } = new Dictionary<int, Expr>();

    /// <summary>
    /// The constant that is added to the terms, or is one more term of their maximum, or is the logarithm of a factor.
    /// </summary>
    public double Constant { get; init; }

    /// <summary>
    /// 0 unless the terms are multiplied. Then each term is this sign times a factor that is never negative, and the inner
    /// function is this sign times the factors and the exponential of <see cref="Constant"/>.
    /// </summary>
    public int ProductSign { get; init; }

    /// <summary>The parts of a fractional function.</summary>
    public Ratio? Ratio { get; init; }

    /// <summary>Whether the whole function is a sum of terms and a constant.</summary>
    public bool IsPlainSum => Kind == ObjectiveKind.Separable && ProductSign == 0 && Outer == OuterFunction.Identity;

    /// <summary>The decomposition that assumes nothing.</summary>
    public static Decomposition Whole(Expr function) => new(ObjectiveKind.General, OuterFunction.Identity, function);
}

/// <summary>Two separable sums, the second of which is never negative.</summary>
internal sealed record Ratio(Expr Numerator, Expr Denominator);
