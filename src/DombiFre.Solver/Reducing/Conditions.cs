namespace DombiFre.Solver.Reducing;

/// <summary>A system taken apart into single rows and bounds, so that any subset of it is a system too.</summary>
internal sealed record Conditions(int VariableCount, RowCondition[] Rows, BoundCondition[] Bounds)
{
    /// <summary>The rows that are not relations.</summary>
    public GeneralRow[] General { get; init; } = [];

    /// <summary>A point that may meet those, where one would be hard to find again.</summary>
    public double[]? Hint { get; init; }

    public int Count => Rows.Length + Bounds.Length;

    /// <summary>Whether some term is read in x, so that it caps from above and is met by rising.</summary>
    public bool HasUprightTerm => Array.Exists(Rows, row => Array.Exists(row.Terms, term => term.IsUpright));

    /// <summary>Whether some term is read in -x.</summary>
    public bool HasReflectedTerm => Array.Exists(Rows, row => Array.Exists(row.Terms, term => !term.IsUpright));

    /// <summary>Whether signs may be mixed. If not, a system with no <see cref="Fault"/> has a solution.</summary>
    public bool HasBothOrientations => HasUprightTerm && HasReflectedTerm;

    public static Conditions Of(
        int variableCount, IReadOnlyList<Constraint> constraints, IReadOnlyList<Bound> bounds, double tolerance)
    {
        var rows = new List<RowCondition>(constraints is [var first, ..] ? first.A.RowCount : 0);
        for (int index = 0; index < constraints.Count; index++)
        {
            Constraint constraint = constraints[index];
            OrientedTerm[] terms = [.. constraint.Terms.Select(term => new OrientedTerm(term))];
            HashSet<int> dropped = [.. constraint.DroppedRows];
            for (int row = 0; row < constraint.A.RowCount; row++)
            {
                if (!dropped.Contains(row))
                {
                    (double low, double high) = (constraint.Low[row], constraint.High[row]);
                    rows.Add(new RowCondition(new RowIndex(index, row), constraint, terms, low, high, tolerance));
                }
            }
        }

        return new Conditions(
            variableCount, [.. rows], [.. bounds.Select((bound, index) => new BoundCondition(index, bound, variableCount))]);
    }

    public Conditions Only(IReadOnlySet<Condition> kept) =>
        this with { Rows = Array.FindAll(Rows, kept.Contains), Bounds = Array.FindAll(Bounds, kept.Contains) };

    public Conditions WithRows(Converter<RowCondition, RowCondition> change) =>
        this with { Rows = Array.ConvertAll(Rows, change) };
}
