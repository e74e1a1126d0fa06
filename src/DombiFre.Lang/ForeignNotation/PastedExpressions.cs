using System.Globalization;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.PasteParser;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// Turns the parse tree of a pasted expression into a model's own. A shape with no meaning ends the translation in silence, as
/// the text is then more likely a slip or prose than another notation.
/// </summary>
internal sealed partial class PastedExpressions(Paste paste)
{
    private const int MostScripts = 4;

    /// <summary>The kind of statement that is being built, which decides how freely factors may stand side by side.</summary>
    public StatementRole Role { get; set; }

    /// <summary>Whether <c>*</c> is NumPy's or R's, which multiplies entry by entry.</summary>
    public bool MultipliesEntries { get; set; }

    public static PasteToken TokenOf(IToken token) => (PasteToken)token;

    public static SourceSpan SpanOf(ParserRuleContext rule) => TokenOf(rule.Start).Span with { End = TokenOf(rule.Stop).End };

    public static bool HasUnknown(Expression expression) =>
        expression.Descendants().Any(part => part is Unknown or Placeholder { Index: not null });

    public Expression Build(ComparisonContext comparison) => comparison.ChildCount == 1
        ? Build((RangeContext)comparison.children[0])
        : throw Paste.ComparisonInBrackets(SpanOf(comparison.relation(0))).Exception();

    public Expression Build(RangeContext range)
    {
        if (range.Start.Type == COLON)
        {
            return new EveryIndex(SpanOf(range));
        }

        return Array.ConvertAll(range.sum(), Build) switch
        {
            [var only] => only,
            [var from, var to] => new RangeExpression(SpanOf(range), from, null, to),
            [var from, var step, var to] => new RangeExpression(SpanOf(range), from, step, to),
            _ => throw ModelException.Silent(),
        };
    }

    public Expression Build(SumContext sum)
    {
        Expression first = Build((TermContext)sum.children[0]);
        var links = new Link[sum.ChildCount / 2];
        for (int k = 0; k < links.Length; k++)
        {
            PasteToken sign = TokenOf(((ITerminalNode)sum.children[(2 * k) + 1]).Symbol);
            Expression term = Build((TermContext)sum.children[(2 * k) + 2]);
            RequireVisibleGrouping(term, sign.Type == MINUS);
            links[k] = new Link(sign.Type == PLUS ? Operator.Add : Operator.Subtract, sign.Span, term);
        }

        return links is [] ? first : new Chain(SpanOf(sum), first, links);
    }

    private static Chain Joined(Expression first, List<Link> links) =>
        new(first.Span.Through(links[^1].Operand.Span), first, [.. links]);

    private static bool IsFraction(Expression factor) => factor is Chain { Links: [{ Operator: Operator.Divide }] };

    /// <summary><c>3 × 10^{-1}</c> as the number 0.3, which the product misses by a rounding error.</summary>
    private static NumberLiteral? Scientific(Expression left, Expression right) =>
        (left, right)
            is (NumberLiteral digits, Power { Base: NumberLiteral { Value: 10 }, Exponent: Negated { Operand: var power } })
        && power is NumberLiteral { Value: < 300 and var places } && double.IsInteger(places)
        && Numeral.Exact(digits.Value) is var mantissa && !mantissa.Contains('e', StringComparison.OrdinalIgnoreCase)
            ? Number(left.Span.Through(right.Span), $"{mantissa}e-{(int)places}")
            : null;

    private Expression Build(TermContext term)
    {
        // A sum's sign takes the rest of the term, so the factors are read from one list.
        List<(OperationContext? Operation, ProductContext Product, FactorContext Factor)> factors = [];
        for (int k = 0; k < term.ChildCount; k += 2)
        {
            var product = (ProductContext)term.children[k];
            factors.AddRange(product.factor().Select(
                (factor, place) => (place == 0 && k > 0 ? (OperationContext)term.children[k - 1] : null, product, factor)));
        }

        int position = 0;
        return Term();

        Expression Term()
        {
            Expression first = Product();
            List<Link> links = [];
            while (position < factors.Count)
            {
                (OperationContext operation, ProductContext product) = (factors[position].Operation!, factors[position].Product);
                Expression right = Product();
                if (operation.Start.Type is DIVIDE or DOT_DIVIDE && product.factor(1) is not null)
                {
                    paste.Guess(
                        SpanOf(product),
                        $"`/` may divide by all of `{SpanOf(product).Excerpt}`, or only by its first factor",
                        "add parentheses, and write each `*`");
                }

                if (links is [] && operation.Start.Type == TIMES && Scientific(first, right) is { } number)
                {
                    first = number;
                    continue;
                }

                if (links is [.., var looser] && TokenOf(operation.Start).Span.Characters is "%*%"
                    && looser.OperatorSpan.Characters is not "%*%")
                {
                    // R's `%*%` binds tighter than its `*` and `/`.
                    links[^1] = looser with { Operand = Joined(looser.Operand, [LinkOf(operation, looser.Operand, right)]) };
                    continue;
                }

                links.Add(LinkOf(operation, links is [.., var last] ? last.Operand : first, right));
            }

            return links is [] ? first : Joined(first, links);
        }

        Expression Product()
        {
            ProductContext product = factors[position].Product;
            bool hasSigns = factors[position].Factor == product.factor(0) && TokenOf(product.Start).IsSign;
            Expression first = Factor();
            if (hasSigns)
            {
                bool isNegative = product.MINUS().Length % 2 == 1;
                RequireVisibleGrouping(first, isNegative);
                SourceSpan signed = TokenOf(product.Start).Span.Through(first.Span);
                first = !isNegative ? first with { Span = signed }
                    : first is Chain fraction && IsFraction(fraction)
                        ? fraction with { Span = signed, First = new Negated(signed, fraction.First) }
                        : new Negated(signed, first);
            }

            List<Link> links = [];
            while (position < factors.Count && factors[position].Operation is null)
            {
                PasteToken start = TokenOf(factors[position].Factor.Start);
                Expression left = links is [.., var last] ? last.Operand : first;
                links.Add(SideBySide(left, start, Factor()));
            }

            return links is [] ? first : Joined(first, links);
        }

        Expression Factor()
        {
            FactorContext factor = factors[position++].Factor;
            return factor.Start.Type is not (SUM or PRODUCT) ? Build(factor)
                : position < factors.Count && factors[position].Operation is null ? Summed(factor, Term)
                : throw ModelException.Silent();
        }
    }

    private Link LinkOf(OperationContext operation, Expression left, Expression right)
    {
        SourceSpan symbol = TokenOf(operation.Start).Span;
        RequireVisibleGrouping(left, true);
        RequireVisibleGrouping(right, true);
        if (operation.argument() is { } which && which.Start is not PasteToken { Word: "T" or "t" })
        {
            throw Paste.Refusal(
                SpanOf(operation),
                "this subscript names a composition, which a model declares apart",
                "write `o` alone, and end the constraint with `using` and the t-norm, as in `A o x = b using min`");
        }

        if (operation.Start.Type == RING)
        {
            paste.Note(symbol, "composition is written `o`, not `{}`");
            bool isOnlyComposition = symbol.Characters is "φ" or "ϕ" or "°" or @"\phi" or @"\varphi"
                || paste.Names.ShapeOf(left) == KnownShape.Matrix || paste.Names.ShapeOf(right) == KnownShape.Matrix;
            if (Role != StatementRole.Constraint || !(HasUnknown(left) || HasUnknown(right)) || !isOnlyComposition)
            {
                paste.Guess(symbol, $"`{symbol.Excerpt}` may be composition, or a product", "write `o`, `*` or `.*`");
            }
        }

        if (paste.IsLatex && symbol.Characters is "@")
        {
            throw Paste.Refusal(symbol, "in a paper, `@` may be the α-composition", "write `*`, or `o` under an implication");
        }

        bool isEntrywise = MultipliesEntries && symbol.Characters is "*"
            && !paste.Names.IsScalar(left) && !paste.Names.IsScalar(right);
        return new Link(
            operation.Start.Type switch
            {
                COMPOSE or RING => summing is null ? Operator.Compose : throw ModelException.Silent(),
                DOT_TIMES => Operator.MultiplyEntries,
                DOT_DIVIDE => Operator.DivideEntries,
                DIVIDE => Quotient,
                _ => isEntrywise ? Operator.MultiplyEntries : Times(left, right),
            },
            symbol,
            right);
    }

    /// <summary>A product with no sign. Outside LaTeX, it is one only before a variable or hard against a number.</summary>
    private Link SideBySide(Expression left, PasteToken start, Expression right)
    {
        static Expression Core(Expression factor) => factor switch
        {
            Negated each => Core(each.Operand),
            Power each => Core(each.Base),
            Transposed each => Core(each.Operand),
            _ => factor,
        };

        bool IsProse(Expression factor) => Core(factor) is TextLiteral || (Core(factor) is NameReference { Name.Length: > 1 } name
            && name.Name is not "pi" && !paste.Names.IsAssigned(name.Name) && !name.Name.Contains('_', StringComparison.Ordinal)
            && !char.IsDigit(name.Name[^1]) && (name.Span.Characters is not ['\\', ..] || name.Name is "min" or "max" or "exp"
                or "log" or "sin" or "cos"));

        bool followsNumber = Core(left) is NumberLiteral;
        bool isProduct = paste.IsLatex || HasUnknown(right) || (followsNumber && Role == StatementRole.Objective)
            || (start.Space == Spacing.None && (followsNumber || start.Type == LPAREN || left is Transposed));
        if (!isProduct || start.Type == NUMBER || Core(right) is NumberLiteral || IsProse(left) || IsProse(right)
            || paste.Language != ScriptLanguage.None && Role == StatementRole.Assignment)
        {
            throw ModelException.Silent();
        }

        SourceSpan both = left.Span.Through(right.Span);
        if (followsNumber && IsFraction(right) && right.IsClosed())
        {
            paste.Guess(both, $"`{both.Excerpt}` may be a product, or a whole number and a fraction", "write `*` or `+`");
        }
        else if (!paste.IsLatex && Role == StatementRole.Assignment && followsNumber && start.Word is "i" or "j")
        {
            paste.Guess(both, $"`{both.Excerpt}` may be a product, or an imaginary number", "write `*` for a product");
        }

        RequireVisibleGrouping(left, true);
        RequireVisibleGrouping(right, true);
        paste.Note(both, "`{}` needs a `*` between its factors");
        return new Link(Times(left, right), start.Span with { End = start.Span.Start }, right);
    }

    /// <summary>Braces do not print, so a reader of <c>2{a+b}</c> sees 2a + b.</summary>
    private void RequireVisibleGrouping(Expression operand, bool matters)
    {
        if (matters && operand is Chain { Links: [{ Operator: Operator.Add or Operator.Subtract }, ..] } or Negated
            && operand.Span.Characters is ['{', ..])
        {
            paste.Guess(operand.Span, "LaTeX prints no braces, so these may or may not group", "write parentheses if they do");
        }
    }

    private Expression Build(FactorContext factor)
    {
        ScriptContext[] scripts = factor.script();
        SourceSpan span = SpanOf(factor);
        SourceSpan command = TokenOf(factor.Start).Span;
        Expression result = factor.Start.Type switch
        {
            FRACTION =>
                new Chain(span, Argument(factor.argument(0)), [new Link(Quotient, command, Argument(factor.argument(1)))]),
            ROOT when factor.argument(0).Start.Type != LBRACKET =>
                new FunctionCall(span, new NameReference(span, "sqrt"), [Argument(factor.argument(0))]),
            ROOT => throw Paste.Refusal(span, "only a square root is translated", "write it as a power, such as `v^(1/3)`"),
            ACCENT => Suffixed(
                Build(factor.argument(0)), command.Text[1..].Replace("wide", "", StringComparison.Ordinal), span),
            _ => Build(factor.argument(0)),
        };
        if (scripts.Length > MostScripts)
        {
            throw ModelException.Silent();
        }

        // What names the thing comes first, whichever of `^` and `_` was typed first.
        foreach (ScriptContext script in scripts.OrderBy(each => each.Start.Type switch { DECORATION => 0, SUB => 1, _ => 2 }))
        {
            result = script.Start.Type switch
            {
                DECORATION => Suffixed(result, DecorationOf(SpanOf(script).Characters), span),
                SUB => Subscripted(result, script.argument(), span),
                TRANSPOSE => new Transposed(span, result),
                _ => Raised(result, script, span),
            };
        }

        return Summand(result);
    }

    private static string DecorationOf(ReadOnlySpan<char> text) =>
        text.ContainsAny('+', '⁺') ? "plus" : text.ContainsAny('*', '\\') ? "star" : "minus";

    private static NameReference Suffixed(Expression name, string suffix, SourceSpan span) => name switch
    {
        NameReference each => new NameReference(span, $"{each.Name}_{suffix}"),
        Unknown => new NameReference(span, $"x_{suffix}"),
        _ => throw ModelException.Silent(),
    };

    private Power Raised(Expression value, ScriptContext script, SourceSpan span)
    {
        if (value is Power)
        {
            throw ModelException.Silent();
        }

        if (value is Chain or Negated && value.Span.Characters is ['{', ..])
        {
            paste.Guess(value.Span, "LaTeX prints no braces, so these may or may not group", "write parentheses if they do");
        }

        SourceSpan symbol = TokenOf(script.Start).Span;
        bool isEntrywise = script.Start.Type == DOT_POWER;
        value = Summand(value);
        if (script.Start.Type == SUPERSCRIPT)
        {
            string digits = string.Concat(
                symbol.Text.TrimStart('⁻').Select(each => "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(each, StringComparison.Ordinal)));
            Expression number = symbol.Characters is "ⁿ" ? new NameReference(symbol, "n") : Number(symbol, digits);
            return new Power(span, value, symbol, symbol.Characters is ['⁻', ..] ? new Negated(symbol, number) : number, false);
        }

        Expression exponent = Argument(script.argument());
        if (exponent is NameReference { Name: "T" } && !paste.Names.IsAssigned("T"))
        {
            throw Paste.Refusal(
                span, "this may be a vector of equal entries, transposed", "write it like `sum(x)` or `ones(1, 3)`");
        }

        if (paste.IsLatex && script.MINUS(0) is not null && exponent is not NumberLiteral)
        {
            paste.Guess(span, "LaTeX raises only the sign here, which may be part of a name", "put the exponent in parentheses");
        }
        else if (paste.IsLatex && value is NameReference && exponent is Grouped && script.argument().Start.Type == LBRACE)
        {
            paste.Guess(span, "this may be a power, or the number of a matrix or an iterate", "give each its own name");
        }

        return new Power(
            span, value, symbol, script.MINUS().Length % 2 == 1 ? new Negated(span, exponent) : exponent, isEntrywise);
    }

    private Expression Subscripted(Expression value, ArgumentContext subscript, SourceSpan span)
    {
        PasteToken[] parts = [.. Leaves(subscript).Where(part => part.Type is not (LBRACE or RBRACE))];
        if (parts is [{ Type: NUMBER or WORD } rows, { Type: TIMES }, { Type: NUMBER or WORD } columns]
            && value is MatrixLiteral or NameReference)
        {
            bool Fits(PasteToken size, int count) => size.Type == WORD || size.Word == Numeral.Exact(count);
            return value is not MatrixLiteral matrix || (Fits(rows, matrix.Rows.Length) && Fits(columns, matrix.Rows[0].Length))
                ? value
                : throw Paste.Refusal(SpanOf(subscript), "this is not the size of the matrix", "check that no entry is missing");
        }

        string word = parts is [{ Type: NUMBER or WORD or UNKNOWN } only] && !only.Word.Contains('.', StringComparison.Ordinal)
            && value is not NameReference { Name: "log" or "min" or "max", Span.Characters: ['\\', ..] }
            ? only.Word
            : throw Paste.Refusal(
                SpanOf(subscript), "this subscript is not translated", "put subscripts in square brackets, as in `x[j + 1]`");
        if (IsSummedOver(word) && value is Unknown or NameReference)
        {
            return Slice(value, span);
        }

        if (value is not Unknown || !(word is [>= '1' and <= '9', ..] or "n" || PasteToken.IsIndex(word)))
        {
            return Suffixed(value, word, span);
        }

        paste.Note(span, "a variable is written with its subscript in square brackets, not as `{}`");
        return parts[0].Type == NUMBER ? new Indexed(span, value, [Number(parts[0].Span, word)]) : new Placeholder(span, word);
    }

    public static IEnumerable<PasteToken> Leaves(IParseTree tree) => tree is ITerminalNode leaf
        ? [TokenOf(leaf.Symbol)]
        : Enumerable.Range(0, tree.ChildCount).SelectMany(child => Leaves(tree.GetChild(child)));

    private static NumberLiteral Number(SourceSpan span, string digits) =>
        new(span, double.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture));

    /// <summary>The argument of a LaTeX command, whose braces do group.</summary>
    private Expression Argument(ArgumentContext argument)
    {
        PasteToken first = TokenOf(argument.Start);
        if (paste.IsLatex && first is { Type: NUMBER, Word.Length: > 1 } && first.End == first.Span.End)
        {
            paste.Guess(first.Span, "without braces, LaTeX takes only the first digit of this", "put the number in braces");
        }

        return Summand(first.Type == LBRACE && argument.ChildCount == 1
            ? Build(SoleEntry(argument.bracket(0)) ?? throw ModelException.Silent())
            : Build(argument));
    }

    private Expression Build(ArgumentContext argument)
    {
        PasteToken first = TokenOf(argument.Start);
        BracketContext[] brackets = argument.bracket(MostScripts) is null ? argument.bracket() : throw ModelException.Silent();
        Expression result = first.Type switch
        {
            NUMBER => Number(first.Span, first.Word),
            STRING => new TextLiteral(first.Span, first.Word),
            DOTS => new Placeholder(first.Span, null),
            UNKNOWN => new Unknown(first.Span),
            WORD => new NameReference(first.Span, first.Word),
            _ => Bracketed(brackets[0]),
        };
        foreach (BracketContext bracket in brackets.Skip(first.Opens ? 1 : 0))
        {
            result = Applied(result, bracket, first.Span.Through(SpanOf(bracket)));
        }

        return result;
    }
}
