using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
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

    /// <summary>
    /// A product with <c>(x_1, …, x_n)</c> as one with <c>x</c>, and with <c>(x_1, …, x_7)</c> as one with <c>x[1:7]</c>. A
    /// composition takes all the variables, so there any list that counts up from 1 is <c>x</c>.
    /// </summary>
    private static Expression WithWholeVector(Expression side)
    {
        static Expression Whole(Expression operand, bool isComposed)
        {
            if ((operand is Transposed transposed ? transposed.Operand : operand) is not MatrixLiteral vector
                || !(vector.Rows is [_] || vector.Rows.All(row => row.Length == 1)))
            {
                return operand;
            }

            Expression[] entries = [.. vector.Rows.SelectMany(row => row.Entries)];
            int counted = entries.TakeWhile((entry, k) => IndexOf(entry) == k + 1).Count();
            var all = new Unknown(operand.Span);
            return (counted == 0 ? null : entries[counted..]) switch
            {
                [] when isComposed && counted > 1 => all,
                [Placeholder { Index: null }, var last]
                    when last is Placeholder { Index: "n" } || (isComposed && IndexOf(last) > 0) => all,
                [Placeholder { Index: null }, Indexed { Target: Unknown, Subscripts: [var last] }] =>
                    new Indexed(all.Span, all, [new RangeExpression(all.Span, new NumberLiteral(all.Span, 1), null, last)]),
                _ => operand,
            };
        }

        return side is Chain { Links: [{ Operator: Operator.Compose or Operator.Multiply } link] } chain
            && (link.Operator == Operator.Compose) is var composes
            ? chain with { First = Whole(chain.First, composes), Links = [link with { Operand = Whole(link.Operand, composes) }] }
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
    /// A bound that every variable has anyway, as written for all of <c>x</c>.
    /// All lie in [0, 1], so which are listed cannot matter.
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
        static bool StartsWithVariable(StatementContext statement) => statement.head() is null
            && statement.comparison()?.range(0) is { Start.Type: UNKNOWN or DOTS, ChildCount: 1 } side
            && side.sum(0).children is [TermContext { children: [ProductContext { children: [FactorContext only] }] }]
            && only.script().All(script => script.Start.Type == SUB);

        int last = position;
        while (endsInComma[last - 1] && StartsWithVariable(statements[last]) && statements[last].comparison().ChildCount == 1)
        {
            last++;
        }

        bool isClosed = endsInComma[last - 1] && StartsWithVariable(statements[last]) && relations is ["<=" or ">="]
            && statements[last].comparison().relation() is [{ Start.Type: not (IN or ASSIGN) } relation]
            && Symbol(relation) == relations[0]
            && !(first is Unknown && statements[last].comparison().range(0).Stop.Type == UNKNOWN);
        if (!isClosed)
        {
            return last == position ? null : throw Paste.Refusal(
                SpanOf(statements[position]),
                "this variable may share the bound before it, or the one after it",
                "give each variable its own bound");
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

        int end = position + 1;
        bool isList = body.relation(0)?.Start.Type == EQUALS;
        while (isList && end < statements.Length
            && Leaves(statements[end]).Take(2).ToArray() is [{ Type: NUMBER or DOTS or WORD }])
        {
            end++;
        }

        // `k = 3` by itself is an assignment.
        position = isList && end == position + 1 ? position : end;
    }
}
