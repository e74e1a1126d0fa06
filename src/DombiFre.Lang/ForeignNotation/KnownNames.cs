using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// The names that a model has assigned so far. They settle what the text alone cannot: <c>x1</c> is a variable unless it is such
/// a name, and <c>p(1 - t)</c> is a product if <c>p</c> is a single number.
/// </summary>
/// <param name="isAssignedElsewhere">Whether a name has a value that did not come from the statements seen here.</param>
internal sealed class KnownNames(Func<string, bool> isAssignedElsewhere)
{
    private readonly Dictionary<string, bool> isScalar = [];

    /// <summary>Whether <c>np.matrix</c> has been used, for which <c>*</c> is the matrix product.</summary>
    public bool HasNumPyMatrix { get; set; }

    public bool IsAssigned(string name) => isScalar.ContainsKey(name) || isAssignedElsewhere(name);

    public bool IsScalar(string name) => isScalar.GetValueOrDefault(name, name == "pi");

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

    public void Assign(string name, Expression? value) => isScalar[name] = value is not null && IsScalar(value);

    public void Add(Statement statement)
    {
        if (statement is Assignment assignment)
        {
            Assign(assignment.Target.Name.Name, assignment.Target.Subscripts is [] ? assignment.Value : null);
        }

        foreach (LoopVariable variable in (statement as ForCommand)?.Variables ?? [])
        {
            isScalar[variable.Name.Name] = true;
        }
    }
}
