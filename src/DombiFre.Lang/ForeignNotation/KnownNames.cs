using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>What the text of a value shows of its size.</summary>
internal enum KnownShape
{
    Unknown,
    Scalar,
    Row,

    /// <summary>At least two rows and two columns.</summary>
    Matrix,
}

/// <summary>
/// The names that a model has assigned so far. They settle what the text alone cannot: <c>x1</c> is a variable unless it is such
/// a name, and <c>p(1 - t)</c> is a product if <c>p</c> is a single number.
/// </summary>
/// <param name="isAssignedElsewhere">Whether a name has a value that did not come from the statements seen here.</param>
internal sealed class KnownNames(Func<string, bool> isAssignedElsewhere)
{
    private readonly Dictionary<string, KnownShape> shapes = [];
    private readonly Dictionary<string, int> lastDefinitions = [];

    /// <summary>
    /// Whether a script has made an <c>np.matrix</c>, or a 2-D array of one row or column. NumPy combines those otherwise than
    /// a model does its vectors.
    /// </summary>
    public bool HasTwoDimensionalVectors { get; set; }

    public bool IsAssigned(string name) => shapes.ContainsKey(name) || isAssignedElsewhere(name);

    /// <summary>Whether <c>name =</c> stands further on, as in a paper's "where n = 2".</summary>
    public bool IsDefinedAfter(SourceSpan place, string name)
    {
        if (!lastDefinitions.TryGetValue(name, out int last))
        {
            ReadOnlySpan<char> text = place.Source.Text;
            last = text.Length;
            while ((last = text[..last].LastIndexOf(name)) > 0 && !(
                (char.IsWhiteSpace(text[last - 1]) || text[last - 1] is '$' or '&' or ',' or ';' or '(' or '[')
                && text[(last + name.Length)..].TrimStart(" \t&]") is ['=', ..] or ['<', '-', ..] or [':', '=', ..]))
            {
            }

            lastDefinitions[name] = last;
        }

        return last > place.Start;
    }

    public bool IsScalar(string name) => shapes.TryGetValue(name, out var shape) ? shape == KnownShape.Scalar : name == "pi";

    public KnownShape ShapeOf(Expression expression) => expression switch
    {
        _ when IsScalar(expression) => KnownShape.Scalar,
        NameReference name => shapes.GetValueOrDefault(name.Name),
        Transposed transposed when ShapeOf(transposed.Operand) == KnownShape.Matrix => KnownShape.Matrix,
        MatrixLiteral { Rows: [{ Length: > 1 }, _, ..] or [{ Entries: [MatrixLiteral { Rows: [{ Length: > 1 }] }, _, ..] }] } =>
            KnownShape.Matrix,
        MatrixLiteral { Rows: [var row] } when row.Entries.All(IsScalar) => KnownShape.Row,
        RangeExpression => KnownShape.Row,
        _ => KnownShape.Unknown,
    };

    /// <summary>Whether its text shows that it is a single number.</summary>
    public bool IsScalar(Expression expression) => expression switch
    {
        NumberLiteral => true,
        NameReference name => IsScalar(name.Name),
        Negated negated => IsScalar(negated.Operand),
        Grouped grouped => IsScalar(grouped.Inner),
        Power power => IsScalar(power.Base) && IsScalar(power.Exponent),
        Chain chain => IsScalar(chain.First) && chain.Links.All(link => IsScalar(link.Operand)),
        Indexed { Target: Unknown } variable => variable.Subscripts.All(IsScalar),
        FunctionCall { Options: [], Arguments: [var only] } call =>
            call.Function.Name is "sum" or "prod" or "mean" or "norm" or "length" or "max" or "min"
            || (call.Function.Name is "sqrt" or "exp" or "log" or "abs" && IsScalar(only)),
        _ => false,
    };

    public void Assign(string name, Expression? value) => shapes[name] = value is null ? KnownShape.Unknown : ShapeOf(value);

    public void Add(Statement statement)
    {
        if (statement is Assignment assignment)
        {
            Assign(assignment.Target.Name.Name, assignment.Target.Subscripts is [] ? assignment.Value : null);
        }

        foreach (LoopVariable variable in (statement as ForCommand)?.Variables ?? [])
        {
            shapes[variable.Name.Name] = KnownShape.Scalar;
        }
    }
}
