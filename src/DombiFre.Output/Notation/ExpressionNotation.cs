using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Solver;
using static DombiFre.Output.Notation.Symbols;

namespace DombiFre.Output.Notation;

/// <summary>An expression as it was written, in a paper's notation: <c>sum(c .* x.^2)</c> becomes Σ c_j x_j².</summary>
/// <param name="workspace">Holds the names.</param>
/// <param name="scalars">The parts of the expression that evaluated to single numbers.</param>
/// <param name="style">How to write data.</param>
internal sealed class ExpressionNotation(Workspace workspace, IReadOnlySet<Expression> scalars, NumberStyle style)
{
    private static readonly Identifier J = new("j");

    /// <summary>Whether something was set that acts on each entry of a vector, with no index to show it.</summary>
    public bool HasEntrywiseOperation { get; private set; }

    /// <summary>Whether an `o` was set.</summary>
    public bool HasComposition { get; private set; }

    /// <summary>The terms of its outermost sum, each later one with its sign, so that a line can break between them.</summary>
    public IEnumerable<Formula> Terms(Expression expression) =>
        IsSum(expression) ? Terms((Chain)expression, indexed: false) : [Of(expression, indexed: false)];

    private static bool IsSum(Expression expression) =>
        expression is Chain { Links: [{ Operator: Operator.Add or Operator.Subtract }, ..] };

    private static string NameOf(FunctionCall call) => call.Function.Name.ToLowerInvariant();

    private static bool ActsOnEntries(FunctionCall call) => NameOf(call) is "max" or "min"
        ? call.Arguments.Length > 1
        : ElementaryFunction.All.Any(function => function.Name == NameOf(call));

    private static Sign SignOf(Link link) => new(link.Operator == Operator.Add ? '+' : '−');

    /// <summary>Under or over a fraction's bar, in an exponent and between bars, brackets are not needed.</summary>
    private static Formula Bare(Formula formula) => FormulaParser.Bare(formula);

    /// <summary>What a script can be put on with no doubt about what it belongs to.</summary>
    private static Formula Base(Formula formula) =>
        formula is Identifier or Fenced or Scripted { Above: null, AreLimits: false } || (formula is Number(var numeral)
            && !numeral.AsSpan().ContainsAny('e', '-'))
            ? formula
            : new Fenced(formula);

    private static Scripted Raised(Formula body, Formula exponent) =>
        Base(body) is Scripted scripted ? scripted with { Above = exponent } : new Scripted(Base(body), null, exponent);

    /// <summary>Whether a factor after it would seem part of it, as after a sum over an index or a composition.</summary>
    private static bool IsOpenEnded(Formula formula) => formula is Sequence(var parts)
        && (parts is [Scripted { AreLimits: true }, ..] or [_, Sign('∘' or '⊙' or '⊘'), _] || IsOpenEnded(parts[^1]));

    private static bool StartsWithNumber(Formula formula) => formula switch
    {
        Sequence(var parts) => StartsWithNumber(parts[0]),
        Scripted scripted => StartsWithNumber(scripted.Base),
        _ => formula is Number or Fraction,
    };

    private bool IsScalar(Expression expression) => scalars.Contains(expression);

    /// <summary>Whether entry j of a vector can be written by putting j on each named vector in it.</summary>
    private bool IsEntrywise(Expression expression) => IsScalar(expression) || expression switch
    {
        Unknown or NameReference => true,
        Power power => IsEntrywise(power.Base) && IsEntrywise(power.Exponent),
        Transposed { Operand: var inner } => IsEntrywise(inner),
        Negated { Operand: var inner } => IsEntrywise(inner),
        Grouped { Inner: var inner } => IsEntrywise(inner),
        FunctionCall call => ActsOnEntries(call) && call.Arguments.All(IsEntrywise),
        Chain { First: var first, Links: var links } => IsEntrywise(first) && links.Index().All(each =>
            IsEntrywise(each.Item.Operand) && each.Item.Operator != Operator.Compose
            && (each.Item.Operator != Operator.Multiply || IsScalar(each.Item.Operand)
                || (IsScalar(first) && links.Take(each.Index).All(earlier => IsScalar(earlier.Operand))))),
        _ => false,
    };

    /// <param name="expression">What to set.</param>
    /// <param name="indexed">Whether to set entry j of it, which <see cref="IsEntrywise"/> must allow.</param>
    private Formula Of(Expression expression, bool indexed)
    {
        indexed &= !IsScalar(expression);
        Formula Inner(Expression part) => Of(part, indexed);

        switch (expression)
        {
            case Power power:
                HasEntrywiseOperation |= !indexed && !IsScalar(power);
                return Raised(Inner(power.Base), Bare(Inner(power.Exponent)));
            case Transposed transposed:
                return indexed ? Inner(transposed.Operand) : Raised(Inner(transposed.Operand), new Sign('⊤'));
            case Negated negated:
                return new Sequence(new Sign('−'), Inner(negated.Operand));
            case Grouped grouped:
                return new Fenced(Inner(grouped.Inner));
            case Chain chain when IsSum(chain):
                Formula[] terms = [.. Terms(chain, indexed)];
                return new Sequence([terms[0], .. terms.Skip(1).Cast<Sequence>().SelectMany(signed => signed.Parts)]);
            case Chain chain:
                return Product(chain, indexed);
            case FunctionCall call:
                return Function(call, indexed);
            default:
                return indexed ? new Scripted(Atom(expression), J) : Atom(expression);
        }
    }

    private IEnumerable<Formula> Terms(Chain sum, bool indexed) =>
        sum.Links.Select(link => new Sequence(SignOf(link), Operand(link.Operand, indexed))).Prepend(Of(sum.First, indexed));

    private Formula Operand(Expression operand, bool indexed) =>
        operand is Negated ? new Fenced(Of(operand, indexed)) : Of(operand, indexed);

    private Formula Atom(Expression expression) => expression switch
    {
        Unknown => X,
        NumberLiteral number => new Number(Lang.Numeral.Exact(number.Value)),
        NameReference { Name: "pi" } when workspace.Values["pi"] is null => new Identifier("π"),
        NameReference reference => new Identifier(Clipping.Name(reference.Name)),
        TextLiteral text => new TextRun($"“{Clipping.Name(text.Value)}”"),
        EveryIndex => new Sign(':'),
        RangeExpression range => new Sequence([.. new[] { range.From, range.Step, range.To }.OfType<Expression>()
            .SelectMany(part => new[] { new Sign(':'), Of(part, indexed: false) }).Skip(1)]),
        Indexed part => new Scripted(
            Of(part.Target, indexed: false) is (Identifier or Fenced) and var plain ? plain : new Fenced(Of(part.Target, false)),
            List(part.Subscripts.Select(subscript => Of(subscript, indexed: false)))),
        MatrixLiteral { Rows: [var first, ..] rows } when rows.All(row => row.Length == first.Length) => Matrix(
            rows.Length,
            first.Length,
            (i, j) => rows[i].Numbers is { } numbers ? new Number(style.Of(numbers[j])) : Of(rows[i].Entries[j], indexed: false)),
        _ => new TextRun(expression.Span.Excerpt),
    };

    private Formula Product(Chain chain, bool indexed)
    {
        Formula product = Of(chain.First, indexed);
        bool isScalar = IsScalar(chain.First);
        foreach (Link link in chain.Links)
        {
            Formula left = IsOpenEnded(product) ? new Fenced(product) : product;
            Formula right = Operand(link.Operand, indexed);
            bool isPlain = indexed || IsScalar(link.Operand);
            HasComposition |= link.Operator == Operator.Compose;
            HasEntrywiseOperation |= link.Operator is Operator.MultiplyEntries or Operator.DivideEntries && !isPlain;
            product = link.Operator switch
            {
                Operator.Compose => Infix(left, '∘', right),
                Operator.DivideEntries when !isPlain => Infix(left, '⊘', right),
                Operator.MultiplyEntries when !isPlain && !isScalar => Infix(left, '⊙', right),
                Operator.Divide or Operator.DivideEntries => new Fraction(Bare(product), Bare(right)),
                _ => StartsWithNumber(right) ? Infix(left, '·', right) : new Sequence(left, right),
            };
            isScalar &= IsScalar(link.Operand);
        }

        return product;
    }

    private Formula Function(FunctionCall call, bool indexed)
    {
        string name = NameOf(call);
        if (call is { Arguments: [var vector], Options: [] } && name is "sum" or "prod" or "max" or "min"
            && !IsScalar(vector) && IsEntrywise(vector))
        {
            Formula range = name is "sum" or "prod"
                ? new Scripted(new Sign(name == "sum" ? '∑' : '∏'), J) { AreLimits = true }
                : Over(name, J);
            Formula term = Of(vector, indexed: true);
            return new Sequence(range, IsSum(vector) || vector is Negated ? new Fenced(term) : term);
        }

        HasEntrywiseOperation |= !indexed && ActsOnEntries(call) && !IsScalar(call);
        Formula[] arguments =
        [
            .. call.Arguments.Select(argument => Bare(Of(argument, indexed))),
            .. call.Options.Select(option => Infix(new Identifier(option.Name.Name), '=', Of(option.Value, indexed: false))),
        ];
        return (name, arguments) switch
        {
            ("abs", [var inner]) => new Fenced(inner, '|', '|'),
            ("sqrt", [var inner]) => new SquareRoot(inner),
            ("norm", [var inner, .. var order]) =>
                new Scripted(new Fenced(inner, '‖', '‖'), order is [var p] ? p : new Number("2")),
            _ => Call(new FunctionName(name == "log" ? "ln" : name), arguments),
        };
    }
}
