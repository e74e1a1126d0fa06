using System.Globalization;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.FreParser;

namespace DombiFre.Lang.Parsing;

/// <summary>Turns ANTLR's tree for an expression into our own records.</summary>
internal sealed class ExpressionBuilder(SourceText source)
{
    // Signs, subscripts and transposes deepen the tree as brackets do, and everything that walks it recurses.
    private int depth;

    public List<Diagnostic> Warnings { get; } = [];

    public Expression Build(ExpressionContext expression)
    {
        if (expression.ChildCount == 1)
        {
            return Build(expression.sum(0));
        }

        Expression[] parts = Array.ConvertAll(expression.sum(), Build);
        return new RangeExpression(
            parts[0].Span.Through(parts[^1].Span), parts[0], parts.Length == 3 ? parts[1] : null, parts[^1]);
    }

    public Expression Build(SumContext sum) => BuildChain(sum, term => BuildChain((TermContext)term, BuildFactor));

    public NameReference Name(IToken token) => new(source.Span(token), source.Span(token).Text);

    public FunctionCall Call(NameContext name, ArgumentsContext? arguments)
    {
        SourceSpan span = source.Span(name.Start, arguments?.Stop ?? name.Stop);
        List<Expression> plain = [];
        List<NamedArgument> options = [];
        foreach (ArgumentContext argument in arguments?.argument() ?? [])
        {
            Expression value = Build(argument.expression());
            if (argument.name() is { } option)
            {
                options.Add(new NamedArgument(source.Span(argument.Start, argument.Stop), Name(option.Start), value));
            }
            else
            {
                plain.Add(value);
            }
        }

        var call = new FunctionCall(span, Name(name.Start), [.. plain]) { Options = [.. options] };
        return NamedArguments.Misuse(call) is { } error ? throw error.Exception() : call;
    }

    public Expression[] Subscripts(SubscriptsContext subscripts) => Array.ConvertAll(subscripts.subscript(), BuildSubscript);

    private Expression BuildSubscript(SubscriptContext subscript) =>
        subscript.expression() is { } index ? Build(index) : new EveryIndex(source.Span(subscript.Start));

    private Expression BuildChain(ParserRuleContext chain, Func<IParseTree, Expression> operand)
    {
        Expression first = operand(chain.children[0]);
        var links = new Link[chain.ChildCount / 2];
        for (int index = 0; index < links.Length; index++)
        {
            IToken symbol = ((ITerminalNode)chain.children[(2 * index) + 1]).Symbol;
            Operator kind = symbol.Type switch
            {
                PLUS => Operator.Add,
                MINUS => Operator.Subtract,
                TIMES => Operator.Multiply,
                DIVIDE => Operator.Divide,
                DOT_TIMES => Operator.MultiplyEntries,
                DOT_DIVIDE => Operator.DivideEntries,
                _ => Operator.Compose,
            };
            if (symbol.Type == TIMES && source.Text[symbol.StartIndex - 1] == '.')
            {
                WarnOfPointBeforeProduct(source.Span(symbol));
            }

            links[index] = new Link(kind, source.Span(symbol), operand(chain.children[(2 * index) + 2]));
        }

        return links.Length == 0 ? first : new Chain(source.Span(chain.Start, chain.Stop), first, links);
    }

    private void WarnOfPointBeforeProduct(SourceSpan times)
    {
        SourceSpan both = times with { Start = times.Start - 1 };
        Warnings.Add(Codes.DoubtfulLiteral.At(
            both,
            "this point is read as the end of the number, so the product is `*` and not `.*`",
            "for the product entry by entry, put a space before the point; for the dot product, leave the point out"));
    }

    private Expression BuildFactor(IParseTree tree)
    {
        // An exponent is a factor too, after its operator.
        var factor = (ParserRuleContext)tree;
        depth += factor.ChildCount - 1;
        if (depth > Limits.Nesting)
        {
            throw Codes.PastLimit.At(
                source.Span(factor.Start),
                $"signs, subscripts and transposes are nested more than the limit of {Limits.Nesting} deep").Exception();
        }

        PrimaryContext primary = factor.GetRuleContext<PrimaryContext>(0);
        int position = factor.children.IndexOf(primary);
        Expression result = BuildPrimary(primary);
        for (int index = position + 1; index < factor.ChildCount; index++)
        {
            result = factor.children[index] switch
            {
                SubscriptsContext part => new Indexed(source.Span(primary.Start, part.Stop), result, Subscripts(part)),
                ExponentContext part => new Power(
                    source.Span(primary.Start, part.Stop),
                    result,
                    source.Span(part.Start),
                    BuildFactor(part),
                    part.POWER() is null),
                var part => new Transposed(source.Span(primary.Start, ((ITerminalNode)part).Symbol), result),
            };
        }

        depth -= factor.ChildCount - 1;
        int firstSign = factor is ExponentContext ? 1 : 0;
        if (position == firstSign)
        {
            return result;
        }

        SourceSpan span = source.Span(((ITerminalNode)factor.children[firstSign]).Symbol, factor.Stop);
        return factor.GetTokens(MINUS).Length % 2 == 1 ? new Negated(span, result) : new Grouped(span, result);
    }

    private Expression BuildPrimary(PrimaryContext primary)
    {
        SourceSpan span = source.Span(primary.Start, primary.Stop);
        return primary.Start.Type switch
        {
            NUMBER => BuildNumber(span),
            STRING => new TextLiteral(span, Quoting.Unquote(span.Text)),
            UNKNOWN => new Unknown(span),
            LPAREN => new Grouped(span, Build(primary.expression())),
            LBRACKET => BuildMatrix(span, primary.matrix()),
            _ => primary.arguments() is { } arguments ? Call(primary.name(), arguments) : Name(primary.Start),
        };
    }

    private static NumberLiteral BuildNumber(SourceSpan span)
    {
        // All that a number can hold beyond ASCII is a typographic minus in its exponent.
        char[] plain = Array.ConvertAll(span.Characters.ToArray(), character => char.IsAscii(character) ? character : '-');
        double value = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            throw Codes.NumberTooLarge
                .At(span, $"{span.Excerpt} is too large for a number", "numbers go up to about 1.8e308").Exception();
        }

        return new NumberLiteral(span, value);
    }

    private MatrixLiteral BuildMatrix(SourceSpan span, MatrixContext context)
    {
        var matrix = new MatrixLiteral(span, Array.ConvertAll(context.matrixRow(), BuildRow), context.SEMICOLON(0) is not null);
        if ((DecimalCommas.In(matrix) ?? ElidedRows(matrix)) is { } doubt)
        {
            Warnings.Add(doubt.IsError ? throw doubt.Exception() : doubt);
        }

        return matrix;
    }

    /// <summary>
    /// NumPy prints a line of dots in place of a long matrix's middle rows, which here would only continue the line.
    /// </summary>
    private static Diagnostic? ElidedRows(MatrixLiteral matrix) => (
        from pair in matrix.Rows.Zip(matrix.Rows.Skip(1))
        where pair.First.Entries is [MatrixLiteral]
        let between = matrix.Span.Source.Span(pair.First.Span.End, pair.Second.Span.Start)
        where between.Characters.Trim() is "..."
        let start = between.Start + between.Characters.IndexOf('.')
        select Codes.DoubtfulLiteral.At(
            between.Source.Span(start, start + 3),
            "this `...` looks like NumPy's sign for rows that were left out, so the matrix may be incomplete",
            "save the whole matrix to a file, in NumPy with `np.savetxt`, and read it with `load`")).FirstOrDefault();

    private LiteralRow BuildRow(MatrixRowContext row)
    {
        SourceSpan span = source.Span(row.Start, row.Stop);
        if (row.Start is NumbersToken numbers)
        {
            return new LiteralRow(span, numbers.Values, []);
        }

        return new LiteralRow(span, null, Array.ConvertAll(row.expression(), Build));
    }
}
