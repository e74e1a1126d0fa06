using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.CanonicalLayout;

/// <summary>Compares syntax trees, whatever the layout of their text.</summary>
internal static class SameSyntax
{
    public static bool Holds(IReadOnlyList<Statement> left, IReadOnlyList<Statement> right) => All(left, right, Same);

    private static bool All<T>(IReadOnlyList<T> left, IReadOnlyList<T> right, Func<T, T, bool> same) =>
        left.Count == right.Count && left.Zip(right, same).All(isSame => isSame);

    private static bool Same(Statement left, Statement right) =>
        left.GetType() == right.GetType()
        && Words(left).SequenceEqual(Words(right))
        && Equals(Choices(left), Choices(right))
        && All(Expressions(left), Expressions(right), Same)
        && (left is not ForCommand loop || Holds(loop.Body, ((ForCommand)right).Body));

    /// <summary>What a statement's keywords and relations say.</summary>
    private static object? Choices(Statement statement) => statement switch
    {
        ObjectiveDeclaration each => string.Join(' ', each.Goals.Select(goal => goal.IsMaximized)),
        ConstraintDeclaration each => (string.Join(' ', each.Relations), each.Within is null),
        DropStatement each => each.IsRestore,
        SolutionsCommand each => (each.All, each.CountOnly),
        SweepCommand each => (each.Target.Subscripts.Length, each.Range is null),
        ExplainCommand each => (each.Topic, each.All),
        ShowCommand each => each.IsBare,
        ExpectStatus each => each.IsFeasible,
        ExpectValue each => each.Relation,
        ReplStatement each => (each.Verb, each.Verb == ReplVerb.Help ? null : each.Argument),
        _ => null,
    };

    private static IEnumerable<string?> Words(Statement statement) => TokenRoles.OwnNames(statement).Select(name => name.Name)
        .Concat(statement.OwnCompositions().Select(composition => composition.Outer?.Name.ToUpperInvariant()));

    /// <summary>With the names of t-norms in lower case, as the formatter writes them.</summary>
    private static Expression[] Expressions(Statement statement)
    {
        HashSet<int> operators =
            [.. statement.OwnCompositions().SelectMany(each => each.Operators()).Select(call => call.Span.Start)];
        Expression Lowered(Expression expression) => expression is FunctionCall call && operators.Contains(call.Span.Start)
            ? call with
            {
                Function = call.Function with { Name = call.Function.Name.ToLowerInvariant() },
                Arguments = Array.ConvertAll(call.Arguments, Lowered),
            }
            : expression;

        return [.. statement.OwnExpressions().Select(Lowered)];
    }

    private static bool Same(FunctionCall left, FunctionCall right) =>
        left.Function.Name == right.Function.Name
        && All(left.Arguments, right.Arguments, Same)
        && All(left.Options, right.Options, (a, b) => a.Name.Name == b.Name.Name && Same(a.Value, b.Value));

    private static bool Same(Expression? left, Expression? right) => (left, right) switch
    {
        (NumberLiteral a, NumberLiteral b) => a.Value == b.Value,
        (TextLiteral a, TextLiteral b) => a.Value == b.Value,
        (NameReference a, NameReference b) => a.Name == b.Name,
        (Unknown, Unknown) or (EveryIndex, EveryIndex) => true,
        (FunctionCall a, FunctionCall b) => Same(a, b),
        (Power a, Power b) => a.IsEntrywise == b.IsEntrywise && Same(a.Base, b.Base) && Same(a.Exponent, b.Exponent),
        (RangeExpression a, RangeExpression b) => Same(a.From, b.From) && Same(a.Step, b.Step) && Same(a.To, b.To),
        (null, null) => true,
        (Indexed a, Indexed b) => Same(a.Target, b.Target) && All(a.Subscripts, b.Subscripts, Same),
        (Transposed a, Transposed b) => Same(a.Operand, b.Operand),
        (Negated a, Negated b) => Same(a.Operand, b.Operand),
        (Grouped a, Grouped b) => Same(a.Inner, b.Inner),
        (Chain a, Chain b) => Same(a.First, b.First) && All(a.Links, b.Links, Same),
        (MatrixLiteral a, MatrixLiteral b) => a.HasSemicolons == b.HasSemicolons && All(a.Rows, b.Rows, Same),
        _ => false,
    };

    private static bool Same(Link left, Link right) => left.Operator == right.Operator && Same(left.Operand, right.Operand);

    // Tidying can make a row plain enough for the reader's short cut.
    private static bool Same(LiteralRow left, LiteralRow right) => left.Numbers is null && right.Numbers is null
        ? All(left.Entries, right.Entries, Same)
        : NumbersOf(left).AsSpan().SequenceEqual(NumbersOf(right));

    /// <summary>An entry that is not a plain number gives NaN, which no plain number equals.</summary>
    private static double[] NumbersOf(LiteralRow row) => row.Numbers ?? Array.ConvertAll(row.Entries, entry => entry switch
    {
        NumberLiteral number => number.Value,
        Negated { Operand: NumberLiteral number } => -number.Value,
        Grouped { Inner: NumberLiteral number } => number.Value,
        _ => double.NaN,
    });
}
