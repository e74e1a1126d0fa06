using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.ForeignNotation.PastedExpressions;
using static DombiFre.Lang.Syntax.Generated.PasteParser;

namespace DombiFre.Lang.ForeignNotation;

// Constraints, and the ways in which papers bound the variables.
internal sealed partial class PastedStatements
{
    private static bool IsNumber(Expression side, double value) => side is NumberLiteral number && number.Value == value;

    /// <summary>The index of a variable's entry, or 0.</summary>
    private static double IndexOf(Expression entry) =>
        entry is Indexed { Target: Unknown, Subscripts: [NumberLiteral index] } ? index.Value : 0;

    /// <summary>The vector of all the variables, as papers write it beside a matrix, is <c>x</c>.</summary>
    private static Expression WithWholeVector(Expression side)
    {
        static Expression Whole(Expression operand) =>
            (operand is Transposed transposed ? transposed.Operand : operand) is MatrixLiteral vector
            && (vector.Rows is [_] || vector.Rows.All(row => row.Length == 1))
            && vector.Rows.SelectMany(row => row.Entries).ToArray() is [_, _, ..] entries
            && entries.TakeWhile((entry, k) => IndexOf(entry) == k + 1).Count() is > 0 and int counted
            && entries[counted..]
                is [] or [Placeholder { Index: null }, Placeholder { Index: "n" } or Indexed { Target: Unknown }]
                ? new Unknown(operand.Span)
                : operand;

        return side is Chain { Links: [{ Operator: Operator.Compose or Operator.Multiply } link] } chain
            ? chain with { First = Whole(chain.First), Links = [link with { Operand = Whole(link.Operand) }] }
            : side;
    }

    /// <summary>The sides of a comparison and its relations, with <c>x ∈ [a, b]</c> as <c>a &lt;= x &lt;= b</c>.</summary>
    private (Expression[] Sides, string[] Relations) Sides(ComparisonContext body)
    {
        Expression[] sides = Array.ConvertAll(body.range(), expressions.Build);
        if (body.relation() is not [{ Start.Type: IN }])
        {
            return (sides, Array.ConvertAll(body.relation(), Symbol));
        }

        return (sides[1] is Power power && sides[0] is Unknown ? power.Base : sides[1])
            is MatrixLiteral { Rows: [{ Entries: [var low, var high] }] } interval && body.range(1).Start.Type == LBRACKET
            && !interval.Span.Characters.Contains('&')
            ? ([low, sides[0], high], ["<=", "<="])
            : (sides, ["∈"]);
    }

    /// <summary>
    /// A bound that every variable has anyway, as written for all of <c>x</c>. Which variables the paper lists cannot matter.
    /// </summary>
    private static string? AlwaysHolds(Expression[] sides, string[] relations) => (sides, relations) switch
    {
        ([var low, var each, var high], ["<=", "<="]) when IsVariable(each) && IsNumber(low, 0) && IsNumber(high, 1) =>
            "0 <= x <= 1",
        ([var each, var low], [">="]) when IsVariable(each) && IsNumber(low, 0) => "x >= 0",
        ([var each, var high], ["<="]) when IsVariable(each) && IsNumber(high, 1) => "x <= 1",
        _ => null,
    };

    private string[] Constraint(ComparisonContext body, bool isHeaded)
    {
        Begin(StatementRole.Constraint);
        (Expression[] sides, string[] relations) = Sides(body);
        string lead = "subject to ";
        if (isHeaded && sides[0] is RangeExpression { From: NameReference name, Step: null } named)
        {
            (lead, sides[0]) = ($"{lead}{name.Name}: ", named.To);
        }

        if (!isHeaded)
        {
            paste.Note(SpanOf(body) with { Start = SpanOf(body).End }, "every constraint starts with `subject to`");
        }

        if (listed is [] && sides is [var low, var first] && IsVariable(first) && !HasUnknown(low)
            && SharedBound(low, first, relations) is { } shared)
        {
            return [lead + shared];
        }

        Expression[] variables = [.. listed, sides[0]];
        listed.Clear();
        if (AlwaysHolds(sides, relations) is { } always
            && (variables.Length > 1 || sides.Any(side => side is Placeholder or Unknown)))
        {
            SkipQuantifier();
            return [lead + always];
        }

        int unknowns = sides.Count(side => HasUnknown(side) || side.Descendants().Any(IsOwnVariable));
        bool isInterval = body.relation(0).Start.Type == IN;
        int own = isInterval ? 1 : 0;
        if (unknowns == 0 || relations is ["∈"] || body.Start.Type == PLUS || sides.Length > 3
            || (sides.Length == 3 && (unknowns > 1 || !HasUnknown(sides[1])))
            || (variables.Length > 1 && (!IsVariable(sides[own]) || (sides.Length == 3 && !isInterval) || lead != "subject to ")))
        {
            throw ModelException.Silent();
        }

        if (sides.SelectMany(side => side.Descendants()).OfType<FunctionCall>().FirstOrDefault(
            call => call.Function.Name is [_] && !paste.Names.IsAssigned(call.Function.Name)) is { } defined)
        {
            throw DefinedFunction(defined.Span);
        }

        // Each listed variable has the bound.
        variables[^1] = sides[own];
        return Array.ConvertAll(variables, variable =>
        {
            sides[own] = variable;
            return lead + Print(WithWholeVector(sides[0]))
                + string.Concat(relations.Select((relation, k) => $" {relation} {Print(WithWholeVector(sides[k + 1]))}"));
        });
    }

    /// <summary><c>a ≤ x_1, x_2 ≤ b</c> may give both bounds to both variables, or one to each.</summary>
    private string? SharedBound(Expression low, Expression first, string[] relations)
    {
        static bool StartsWithVariable(StatementContext statement) =>
            statement.head() is null && statement.comparison() is { } body
            && Leaves(body.range(0)).Take(4).ToArray() is [{ Type: UNKNOWN or DOTS }] or [{ Type: UNKNOWN }, { Type: SUB }, _];

        int last = position;
        while (last < statements.Length && StartsWithVariable(statements[last]) && statements[last].comparison().ChildCount == 1)
        {
            last++;
        }

        if (relations is not ["<=" or ">="] || last == statements.Length || !StartsWithVariable(statements[last])
            || statements[last].comparison().relation() is not [var relation]
            || relation.Start.Type == IN || Symbol(relation) != relations[0]
            || (first is Unknown && statements[last].comparison().range(0).Stop.Type == UNKNOWN))
        {
            return null;
        }

        SourceSpan between = first.Span with { Start = first.Span.End, End = SpanOf(statements[position]).Start };
        if (!between.Characters.Contains(',') || between.Characters.Contains(@"\\", StringComparison.Ordinal))
        {
            return null;
        }

        Expression high = expressions.Build(statements[last].comparison().range(1));
        string bound = (statements[last].option(0) is null ? AlwaysHolds([low, first, high], [relations[0], relations[0]]) : null)
            ?? throw Paste.Refusal(
                low.Span.Through(high.Span),
                "these two bounds may hold for every variable listed, or one for the first and one for the last",
                "write it like `subject to 0.2 <= x[1:2] <= 0.8`, or give each bound its own line");
        position = last + 1;
        SkipQuantifier();
        return bound;
    }

    /// <summary>Passes over <c>∀ j</c>, <c>j ∈ J</c> or <c>j = 1, …, n</c>, after a bound that always holds.</summary>
    private void SkipQuantifier()
    {
        if (statements.ElementAtOrDefault(position) is not { } next
            || next.comparison() is not { } body || next.option(0) is not null
            || Leaves(body.range(0)).ToArray() is not [{ Type: WORD } index] || !PasteToken.IsIndex(index.Word)
            || !(next.head() is null ? body.relation() is [{ Start.Type: EQUALS or IN }] : next.Start.Type == FORALL)
            || Leaves(body).Any(token => token.Type == UNKNOWN))
        {
            return;
        }

        do
        {
            position++;
        }
        while (body.relation(0)?.Start.Type == EQUALS && position < statements.Length
            && Leaves(statements[position]).Take(2).ToArray() is [{ Type: NUMBER or DOTS or WORD }]);
    }
}
