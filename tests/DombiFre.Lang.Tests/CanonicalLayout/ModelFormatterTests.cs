using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Tests.CanonicalLayout;

public class ModelFormatterTests
{
    private static string Format(string text) => ModelFormatter.Format(new SourceText("m.fre", text));

    private static void AssertBecomes(string text, string expected)
    {
        Assert.Equal(expected + '\n', Format(text));
        Assert.Equal(expected + '\n', Format(expected + '\n'));
    }

    [Theory]
    [InlineData("FOR n IN 1 : m - 1 ;for k in[1 2];record n,a=k;END;end",
        "for n in 1:m-1\n  for k in [1 2]\n    record n, a = k\n  end\nend")]
    [InlineData("for n in v # a\n\n# b\nA=[1\n2]\n\nend # c", "for n in v  # a\n  # b\n  A = [\n    1\n    2\n  ]\nend  # c")]
    [InlineData("for TNORM in[Min,Max-Dombi( 2 )];end", "for tnorm in [min, max-dombi(2)]\nend")]
    [InlineData("Composition MIN - Implication(Product)", "composition min-implication(product)")]
    [InlineData("a=c*2 .* x+1", "a = c*2 .* x + 1")]
    [InlineData("a=c*2.*x+1", "a=c*2.*x+1")]
    [InlineData("a=x .^ 2 .* c+2 ^ - 1", "a = x.^2.*c + 2^-1")]
    [InlineData("a=2. * b+2. ^ c", "a = 2. * b + 2. ^ c")]
    [InlineData("a=load( f,empty=0 )[ 2 : end,[ 3 1 ] ]", "a = load(f, empty = 0)[2:end,[3 1]]")]
    [InlineData("b = [0,9; 0,8]", "b = [0,9; 0,8]")]
    [InlineData("PARETO   LIMIT 2*n", "pareto limit 2 * n")]
    [InlineData("Pareto=addition+pareto [2]", "Pareto = addition + pareto[2]")]
    [InlineData("composition Addition - Min", "composition addition-min")]
    public void LoopsRangesAndPowersHaveOneLayout(string text, string expected) => AssertBecomes(text, expected);

    [Fact]
    public void ThePapersExampleIsCanonical()
    {
        const string Model = """
            # Ghodousian and Zal, Example 2
            lambda = 2
            tnorm dombi(lambda)

            A = [
              0.9452 0.4012 0.8976 0.6221 0.4368 0.8126
              0.5271 0.1113 0.2456 0.3419 0.5271 0.2192
              0.2073 0.8172 0.4386 0.4599 0.6152 0.2188
              0.9111 0.7243 0.3274 0.8327 0.8327 0.5845
            ]
            b = [0.7243 0.5271 0.6152 0.8327]
            c = [6.2944 8.1158 -7.4602 8.2675 2.6471 -8.0491]

            minimize c * x
            subject to A o x = b

            expect objective = -9.0039 within 1e-4
            """;
        AssertBecomes(Model, Model);
    }

    [Theory]
    [InlineData("  a=1;b = .50 ;", "a = 1\nb = .50")]
    [InlineData("MAXIMIZE 3 * x[ 1 ]-x[2]+10", "maximize 3*x[1] - x[2] + 10")]
    [InlineData("Minimise(c*x)", "minimise (c * x)")]
    [InlineData("SUBJECT  TO limits :D o x<=d USING Yager (3)", "subject to limits: D o x <= d using yager(3)")]
    [InlineData("subject to A∘x≤b", "subject to A ∘ x ≤ b")]
    [InlineData("Label x=[“flu”,\"a\"\"b # c\"]", "label x = [\"flu\", \"a\"\"b # c\"]")]
    [InlineData("a = − 2×B’ + 1e−3", "a = -2*B' + 1e-3")]
    [InlineData("A [2 , :]=random( 3,4,1 / 3 )", "A[2,:] = random(3, 4, 1/3)")]
    [InlineData("a = b[n + 1]", "a = b[n+1]")]
    [InlineData("Sweep b[2] Over [0.4   0.5]", "sweep b[2] over [0.4 0.5]")]
    [InlineData("Step=1; SWEEP Step FROM -1 TO To STEP Step", "Step = 1\nsweep Step from -1 to To step Step")]
    [InlineData("Show All[1]+Count(2)", "show All[1] + Count(2)")]
    [InlineData("EXPLAIN Row[2] ALL", "explain Row[2] all")]
    [InlineData("help  o  x", "help o x")]
    [InlineData("a = [1  -2]", "a = [1 -2]")]
    [InlineData("a = [1 - 2]", "a = [1-2]")]
    [InlineData("a = [A [2,5]]", "a = [A [2, 5]]")]
    [InlineData("a = [A[2, 5]]", "a = [A[2,5]]")]
    [InlineData("a = [f (1) f(1) A o b]", "a = [f (1) f(1) A o b]")]
    [InlineData("tnorm dombi( 2,5 )", "tnorm dombi(2,5)")]
    [InlineData("a = [ 0,5 ]", "a = [0, 5]")]
    [InlineData("a = [1 2 ;3 4;]", "a = [1 2; 3 4]")]
    [InlineData("a = [[1,2],[3,4],]", "a = [[1, 2], [3, 4]]")]
    [InlineData("a = [[1 2];]", "a = [[1 2];]")]
    [InlineData("\n\n# a  \n\n\n\n   #b\na=1#c\nlonger=2 # d\n\n\n", "# a\n\n#b\na = 1       #c\nlonger = 2  # d")]
    [InlineData("minimize x[1]+ # a\n\n      x[2] ...\n-x[3]", "minimize x[1] +  # a\n  x[2] ...\n  - x[3]")]
    [InlineData("a = [1 -2.5 1/3\n-10.25 3 -b]", "a = [\n    1    -2.5  1/3\n  -10.25  3   -b\n]")]
    [InlineData("a = [0.25,1;\n.5,0;]", "a = [\n  0.25, 1;\n   .5,  0\n]")]
    [InlineData("a = [[0.1, -2],\n     [0.25, 4]]", "a = [\n  [0.1,  -2],\n  [0.25,  4]\n]")]
    [InlineData(
        "a = [ # a\n\n# b\n1 2.5 # c\n\n\n3 4 # d\n#e\n\n] # f", "a = [  # a\n  # b\n  1 2.5  # c\n\n  3 4  # d\n  #e\n]  # f")]
    [InlineData("a = [1 2 ... # a, b\n-3]", "a = [\n  1 2 ...  # a, b\n    -3\n]")]
    [InlineData("a = [1 ...\n- 2]", "a = [\n  1 ...\n    - 2\n]")]
    [InlineData("a = [1 -# a\n2]", "a = [\n  1 -...  # a\n    2\n]")]
    public void TextTakesItsCanonicalLayout(string text, string expected) => AssertBecomes(text, expected);

    [Theory]
    [InlineData("", "")]
    [InlineData(" \n\n", "")]
    [InlineData("a=[1\r\n2] # c\r\n", "a = [\r\n  1\r\n  2\r\n]  # c\r\n")]
    [InlineData("a=1\rb=2", "a = 1\rb = 2\r")]
    [InlineData("a=1\r\nb=2\n", "a = 1\r\nb = 2\r\n")]
    public void TheFirstLineEndingIsUsedThroughout(string text, string expected) => Assert.Equal(expected, Format(text));

    [Fact]
    public void EverySyntaxErrorIsReported() => Assert.Equal(
        [Codes.DecimalComma, Codes.UnclosedBracket],
        Assert.Throws<ModelException>(() => Format("b = [0,5 0,7]\na = 1\nc = [1 2")).Diagnostics.Select(error => error.Code));

    [Fact]
    public void OneLongEntryDoesNotPadTheOtherRows()
    {
        string sum = string.Join('+', Enumerable.Repeat('a', 5000));
        AssertBecomes($"A = [{sum} 1\n2 3]", $"A = [\n  {sum} 1\n  2 3\n]");
    }

    [Theory]
    [InlineData("a = [1 -2]", "a = [1 - 2]")]
    [InlineData("a = [1 -2]", "a = [1 2]")]
    [InlineData("a = [1 2]", "a = [1 b]")]
    [InlineData("a = [A[2,5]]", "a = [A [2,5]]")]
    [InlineData("a = [[1 2]\n[3 4]]", "a = [[1 2];[3 4]]")]
    [InlineData("Step = 1", "step = 1")]
    [InlineData("a = F(1)", "a = f(1)")]
    [InlineData("a = b + c", "a = b - c")]
    [InlineData("minimize x", "maximize x")]
    [InlineData("subject to x <= 1", "subject to x >= 1")]
    [InlineData("solve", "solve\nsolve")]
    public void TheSafetyCheckSeesAChangeOfMeaning(string left, string right) => Assert.False(
        SameSyntax.Holds(ModelParser.Parse(new SourceText("", left)), ModelParser.Parse(new SourceText("", right))));
}
