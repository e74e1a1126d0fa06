namespace DombiFre.Solver.Tests.Support;

/// <summary>
/// The operators exactly as they are printed, for moderate parameters, with inverses by bisection. Shares no code with the
/// solver.
/// </summary>
internal static class Textbook
{
    public static readonly (string Name, double?[] Parameters)[] Families =
    [
        ("dombi", [0.5, 1, 2, 3]), ("minimum", [null]), ("product", [null]), ("lukasiewicz", [null]), ("einstein", [null]),
        ("hamacher", [0, 0.5, 4]), ("frank", [0.05, 1, 8]), ("yager", [0.6, 1, 3]), ("schweizer_sklar", [-2, 0, 0.5, 1.25]),
        ("sugeno_weber", [-0.5, 0, 3]), ("aczel_alsina", [0.6, 2]), ("dubois_prade", [0, 0.45, 0.7, 1]),
        ("mayor_torrens", [0, 0.6, 1]),
    ];

    public static readonly InnerOperator[] Operators =
    [
        .. TNorms("minimum", "minimum", "product", "lukasiewicz", "dombi", "dubois_prade").Select(InnerOperator.Of),
        .. TNorms("minimum", "product", "lukasiewicz", "dombi", "dubois_prade").Select(InnerOperator.Conorm),
        .. TNorms("minimum", "minimum", "product", "lukasiewicz", "dubois_prade").Select(InnerOperator.Implication),
        InnerOperator.Max, InnerOperator.Average, InnerOperator.PowerMean(0.25, 2), InnerOperator.PowerMean(0.6, 0.8),
    ];

    public static TheoryData<string> Names => [.. Families.Select(family => family.Name)];

    public static TNorm[] Members(string name) =>
        [.. Families.Single(family => family.Name == name).Parameters.Select(p => TNorm.Named(name, p))];

    public static double Apply(TNorm tNorm, double a, double x)
    {
        double p = tNorm.Parameter ?? 0;
        return a == 0 || x == 0 ? 0 : x == 1 ? a : a == 1 ? x : tNorm.Family.Name switch
        {
            "dombi" => 1 / (1 + Math.Pow(Math.Pow((1 - a) / a, p) + Math.Pow((1 - x) / x, p), 1 / p)),
            "minimum" => Math.Min(a, x),
            "product" => a * x,
            "lukasiewicz" => Math.Max(0, a + x - 1),
            "einstein" => a * x / (2 - (a + x - (a * x))),
            "hamacher" => a * x / (p + ((1 - p) * (a + x - (a * x)))),
            "frank" => p == 1 ? a * x : Math.Log(1 + ((Math.Pow(p, a) - 1) * (Math.Pow(p, x) - 1) / (p - 1)), p),
            "yager" => Math.Max(0, 1 - Math.Pow(Math.Pow(1 - a, p) + Math.Pow(1 - x, p), 1 / p)),
            "schweizer_sklar" => p == 0 ? a * x : Math.Pow(Math.Max(0, Math.Pow(a, p) + Math.Pow(x, p) - 1), 1 / p),
            "sugeno_weber" => Math.Max(0, (a + x - 1 + (p * a * x)) / (1 + p)),
            "aczel_alsina" => Math.Exp(-Math.Pow(Math.Pow(-Math.Log(a), p) + Math.Pow(-Math.Log(x), p), 1 / p)),
            "dubois_prade" => a * x / Math.Max(Math.Max(a, x), p),
            "mayor_torrens" => a <= p && x <= p ? Math.Max(0, a + x - p) : Math.Min(a, x),
            string other => throw new ArgumentException($"No formula for {other}."),
        };
    }

    public static double Cap(TNorm tNorm, double a, double b) =>
        a <= b + 1e-13 ? 1
        // A strict t-norm leaves 0 so slowly, for some parameters, that bisection would stop where the formula underflows.
        : b == 0 && Apply(tNorm, 0.01, 0.01) > 0 ? 0
        : Bisect(x => Apply(tNorm, a, x) > b);

    /// <summary>
    /// Where T only approaches a, it is flat to rounding long before x = 1, so that case is settled by its definition.
    /// </summary>
    public static double Threshold(TNorm tNorm, double a, double b) =>
        b <= 0 ? 0
        : b > a - 1e-13 && tNorm.Family.Name is not ("minimum" or "dubois_prade" or "mayor_torrens") ? 1
        : Bisect(x => Apply(tNorm, a, x) >= b - 1e-15);

    public static double Apply(InnerOperator inner, double a, double x) => (inner.Family?.Name, inner.TNorm?.Family.Name) switch
    {
        (null, _) => Apply(inner.TNorm!, a, x),
        ("max", _) => Math.Max(a, x),
        ("conorm", _) => 1 - Apply(inner.TNorm!, 1 - a, 1 - x),
        ("implication", _) when x >= a - 1e-12 => 1,
        ("implication", "minimum") => x,
        ("implication", "product") => x / a,
        ("implication", "lukasiewicz") => 1 - a + x,
        ("implication", "dubois_prade") => x * Math.Max(1, inner.TNorm!.Parameter!.Value / a),
        ("implication", _) => Cap(inner.TNorm!, a, x),
        ("average", _) => (a + x) / 2,
        ("power_mean", _) when inner.Parameters is [var w, var p] =>
            Math.Pow((w * Math.Pow(a, p)) + ((1 - w) * Math.Pow(x, p)), 1 / p),
        _ => throw new ArgumentException($"No formula for {inner}."),
    };

    /// <summary>The greatest x that gives at most b, or 0. Before a jump it is the manual's 2e-9 short of it.</summary>
    public static double Cap(InnerOperator inner, double a, double b)
    {
        if (inner.Family is null || b >= Apply(inner, a, 1) - 1e-13)
        {
            return inner.Family is null ? Cap(inner.TNorm!, a, Math.Max(0, b)) : 1;
        }

        // An operator may leave its value at 0 so slowly that it is flat to rounding.
        double x = Bisect(x => Apply(inner, a, x) > b + 1e-15);
        return x < 1e-3 && b <= Apply(inner, a, 0) + 1e-13 ? 0
            : inner.Family.Name == "implication" && Apply(inner, a, x) > b + 1e-6 ? x - 2e-9
            : x;
    }

    /// <summary>The least x that gives at least b, or 1.</summary>
    public static double Threshold(InnerOperator inner, double a, double b) =>
        inner.Family is null ? Threshold(inner.TNorm!, a, b)
        : b <= Apply(inner, a, 0) + 1e-13 ? 0
        : inner.Family.Name == "implication" ? Apply(inner.TNorm!, a, Math.Min(1, b))
        : Bisect(x => Apply(inner, a, x) >= b - 1e-15);

    public static double Apply(Term term, int row, int column, double x) =>
        Apply(term.Composition.Inner, term.A[row, column], term.IsComplemented ? 1 - x : x);

    public static double Compose(IReadOnlyList<Term> terms, int row, IReadOnlyList<double> x)
    {
        IEnumerable<double> values = terms.SelectMany(term => x.Select((value, column) => Apply(term, row, column, value)));
        return terms[0].Composition.Outer == OuterOperator.Max ? values.Max() : values.Min();
    }

    /// <summary>The most by which x misses a row, beyond its width, or a bound.</summary>
    public static double Violation(FuzzySystem system, IReadOnlyList<double> x, double misfit = 0) =>
        system.Constraints
            .SelectMany(c => c.B.Select((_, row) => Compose(c.Terms, row, x))
                .Select((value, row) => Math.Max(c.Low[row] - value, value - c.High[row]) - (c.IsBestFit ? misfit : 0))
                .Where((_, row) => !c.DroppedRows.Contains(row)))
            .Concat(system.Bounds.Select(bound => Miss(x[bound.Variable], bound.Relation, bound.Value)))
            .Append(0)
            .Max();

    public static double Miss(double value, Relation relation, double target) => relation switch
    {
        Relation.AtMost => Math.Max(0, value - target),
        Relation.AtLeast => Math.Max(0, target - value),
        _ => Math.Abs(value - target),
    };

    private static IEnumerable<TNorm> TNorms(params string[] names) =>
        names.Select(name => TNorm.Named(name, name switch { "dombi" => 2, "dubois_prade" => 0.7, _ => null }));

    private static double Bisect(Func<double, bool> isHighEnough)
    {
        (double low, double high) = (0, 1);
        for (int step = 0; step < 60; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = isHighEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
