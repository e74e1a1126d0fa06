using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Tests.Syntax;

public class ModelParserTests
{
    public static TheoryData<string> Keywords => [.. Lexeme.Keywords, "least"];

    [Theory]
    [InlineData("-x^2", "-(x ^ 2)")]
    [InlineData("2^-1 * a", "((2 ^ -1) * a)")]
    [InlineData("2.*x", "(2 .* x)")]
    [InlineData("2. * x", "(2. * x)")]
    [InlineData("x.^2./c", "((x .^ 2) ./ c)")]
    [InlineData("a.^b'", "(a .^ b)'")]
    [InlineData("a'^b[1]", "(a' ^ b[1])")]
    [InlineData("1:n-1", "(1 : (n - 1))")]
    [InlineData("5:-1:1", "(5 : -1 : 1)")]
    [InlineData("[1 .5 2 .^ 3 1:3 -4]", "[1|.5|(2 .^ 3)|(1 : 3)|-4]")]
    [InlineData("A[2:end,:]", "A[(2 : end)|:]")]
    [InlineData("c[[a b]]", "c[[a|b]]")]
    [InlineData("load(f,\n range = r, empty = 0)", "load(f|range=r|empty=0)")]
    public void OperatorsBindAsInMatlab(string text, string tree) =>
        Assert.Equal(tree, Tree(Single<Assignment>($"v = {text}").Value));

    [Theory]
    [MemberData(nameof(Keywords))]
    public void EveryKeywordIsAName(string word)
    {
        List<Statement> statements = Parse($"""
            {word} = 2
            {word}[2] = {word}
            subject to {word}: {word} o x = {word} within {word}
            minimize {word} * x then maximize 1 + {word}
            show {word}
            """);
        Assert.Equal(
            [typeof(Assignment), typeof(Assignment), typeof(ConstraintDeclaration),
                typeof(ObjectiveDeclaration), typeof(ShowCommand)],
            statements.Select(statement => statement.GetType()));
        Assert.Equal(7, statements.SelectMany(statement => statement.NamesRead()).Count(name => name.Name == word));
    }

    [Theory]
    [InlineData("record [2] = 1")]
    [InlineData("for [2] = 1")]
    [InlineData("v = in [2] + end [1]")]
    public void ASubscriptMayStandApartFromAnAddedWord(string text) => Single<Assignment>(text);

    [Fact]
    public void RecordIsANameOutsideALoop()
    {
        Assert.True(Single<ShowCommand>("record - 1").IsBare);
        Assert.IsType<RecordCommand>(Single<ForCommand>("for n in 1:2; record -n; end").Body.Single());
    }

    [Fact]
    public void ALoopHoldsItsValuesAndBody()
    {
        ForCommand loop = Single<ForCommand>("""
            for n in [a 20], composition in [min, max-power_mean(w, 2), min-implication(product)],
                seed in 1:b
              for k in c; end = d; end
              record e, used = f averaged over seed
            end
            """);
        Assert.Equal(["n", "composition", "seed"], loop.Variables.Select(variable => variable.Name.Name));
        Assert.Equal(
            ["-min()", "max-power_mean(w|2)", "min-implication(product())"],
            loop.OwnCompositions().Select(each => $"{each.Outer?.Name}-{Tree(each.Inner)}"));
        Assert.Equal(["a", "w", "b", "c", "d", "e", "f"], loop.NamesRead().Select(name => name.Name));
        RecordCommand record = Assert.IsType<RecordCommand>(loop.Body[1]);
        Assert.Equal([null, "used", "seed"], record.Items.Select(item => item.Name?.Name).Append(record.AveragedOver?.Name));
    }

    [Theory]
    [InlineData("subject to a:\n  A o x = b within least using min-max")]
    [InlineData("subject to a: A o x = b using min-max within LEAST")]
    public void AConstraintTakesItsOptionsInEitherOrder(string text)
    {
        ConstraintDeclaration constraint = Single<ConstraintDeclaration>(text);
        Assert.Equal(
            ("a", true, "min-max"), (constraint.Name?.Name, constraint.IsWithinLeast, constraint.Composition?.Span.Text));
    }

    [Fact]
    public void ALoopWithAMistakeCannotRunInPart()
    {
        List<Statement> statements = Parse("for n in 1:2\n a = 1\n for k in 1:2\n b = )\n end\n c = 1 +* 2\nend\nsolve");
        Assert.Equal([4, 6], statements.SkipLast(1).Select(each => Assert.IsType<BrokenStatement>(each).Error.Span!.Value.Line));
        Assert.IsType<SolveCommand>(statements[^1]);
    }

    [Theory]
    [InlineData("for n in 1:2\n", "", "end\n")]
    [InlineData("2^(", "1", ")")]
    [InlineData("(1:", "1", ")")]
    [InlineData("f(a = ", "1", ")")]
    public void NestingStopsAtTheLimit(string opening, string inside, string closing)
    {
        string Nested(int depth) =>
            string.Concat([.. Enumerable.Repeat(opening, depth), inside, .. Enumerable.Repeat(closing, depth)]);

        Assert.IsNotType<BrokenStatement>(Parse(Nested(Limits.Nesting / 2)).Single());
        Assert.Equal(Codes.PastLimit, Single<BrokenStatement>(Nested(100_000)).Error.Code);
    }

    [Theory]
    [InlineData("for n in 1:2", "  for k in [1", "2]; end", "  end = 3", "", "show end # end", "end")]
    [InlineData("for n in 1:2,", "k in 1:2", "end")]
    [InlineData("for n = 1:2", "end")]
    [InlineData("for n in 1:2; solve; end")]
    [InlineData("for = 2")]
    [InlineData("end")]
    [InlineData("A = load(\"a.csv\", empty = 0,", "range = \"A1:B2\")")]
    [InlineData("minimize max(x) then", "minimize then")]
    [InlineData("subject to a:", "A o x =", "b")]
    [InlineData("help ^")]
    public void TypedInputWaitsForItsLastLine(params string[] lines)
    {
        var input = new PendingInput();
        foreach ((int index, string line) in lines.Index())
        {
            input.AddLine(line);
            Assert.Equal((line, index < lines.Length - 1), (line, input.NeedsMore));
        }
    }

    private static List<Statement> Parse(string text) => ModelParser.Parse(new SourceText("m.fre", text));

    private static T Single<T>(string text) => Assert.IsType<T>(Assert.Single(Parse(text)));

    private static string List(IEnumerable<Expression> parts) => string.Join('|', parts.Select(Tree));

    private static string Tree(Expression expression) => expression switch
    {
        Chain chain => $"({Tree(chain.First)}"
            + $"{string.Concat(chain.Links.Select(link => $" {link.OperatorSpan.Text} {Tree(link.Operand)}"))})",
        Power power => $"({Tree(power.Base)} {(power.IsEntrywise ? ".^" : "^")} {Tree(power.Exponent)})",
        RangeExpression range => $"({Tree(range.From)} : {(range.Step is { } step ? $"{Tree(step)} : " : "")}{Tree(range.To)})",
        Negated negated => $"-{Tree(negated.Operand)}",
        Transposed transposed => $"{Tree(transposed.Operand)}'",
        Indexed indexed => $"{Tree(indexed.Target)}[{List(indexed.Subscripts)}]",
        MatrixLiteral matrix => $"[{List(matrix.Rows[0].Entries)}]",
        FunctionCall call => $"{call.Function.Name}({List(call.Arguments)}"
            + $"{string.Concat(call.Options.Select(option => $"|{option.Name.Name}={Tree(option.Value)}"))})",
        _ => expression.Span.Text,
    };
}
