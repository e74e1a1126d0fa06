using DombiFre.Lang.AutoFix;
using DombiFre.Lang.Tests.Evaluation;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Tests.ForeignNotation;

/// <summary>Seeded pastes. FRE_FUZZ_ROUNDS lengthens the runs.</summary>
public class PastePropertyTests
{
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("FRE_FUZZ_ROUNDS"), out int rounds) ? rounds : 400;

    private static readonly string[] UnknownTokens = [@"\foo", @"\pm", @"\lfloor", @"\text{?}", "|", "!", "?", "∞", "`"];

    private static readonly string[] Pieces =
    [
        .. @"\min max Z = == <- \le >= < \in s.t. , ; . : & \\ \quad \, ~ $ \[ \] ( ) [ ] { } \{ \} \left \right. _ ^".Split(' '),
        .. @"x x_1 x2 x_j j n T p v A o φ 0 1 2 0.5 0,5 1{,}5 1\,200 + - * / ' @ ** .T ² ⁺ … \circ \frac \sqrt \hat \sum"
            .Split(' '),
        .. @"\prod ∑ \underset \mathbf \text \forall \lambda \times \begin{align} \end{align} \begin{array}{c} \end{array}"
            .Split(' '),
        .. @"\begin{bmatrix} \end{bmatrix} np.array np.sum matrix c print disp for end then using tnorm t-norm clc >> and"
            .Split(' '),
        "\n", "\r\n", "% c\n", "# c\n", "... c\n", "%{\n", "%}\n", "'a'", "\"a\"", "⎡", "𝑥", "import numpy", "nrow = 2", "(1)",
        "j = 1", "[0,1]", @"\sum_{j=1}^n", "0 \\le x_1", "M =",
    ];

    [Fact]
    public void RandomArithmeticKeepsItsValue()
    {
        foreach ((double[][] rows, string[] tokens) in Assignments())
        {
            string pasted = Text(tokens);
            FixedModel model = Pasted.Fix($"{RandomPastes.Names}{pasted}\nshow M");
            Assert.True(model.Remaining is [], $"{pasted}\n{string.Join('\n', model.Remaining.Select(error => error.Message))}");
            var shown = ((Numbers)new Script(model.Source.Text).Shown).Entries;
            Assert.Equal((rows.Length, rows[0].Length), (shown.RowCount, shown.Row(0).Length));
            Assert.True(
                rows.Select((row, i) => row.Zip(shown.Row(i).ToArray())).SelectMany(pairs => pairs)
                    .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * Math.Abs(pair.First)),
                $"{pasted}\n{model.Source.Text}");
        }
    }

    [Fact]
    public void WithAnUnknownTokenNothingIsTranslated()
    {
        var random = new Random(1);
        foreach ((_, string[] tokens) in Assignments())
        {
            int place = random.Next(tokens.Length + 1);
            string unknown = UnknownTokens[random.Next(UnknownTokens.Length)];
            string text = RandomPastes.Names + Text([.. tokens[..place], unknown, .. tokens[place..]]);
            FixedModel model = Pasted.Fix(text);
            Assert.Equal(text, model.Source.Text);
            Assert.Contains(model.Remaining, error => error.IsError);
        }
    }

    [Fact]
    public void AnyRunOfTokensIsTranslatedOnceOrLeft()
    {
        for (int seed = 0; seed < 10 * Rounds; seed++)
        {
            var random = new Random(seed);
            string[] start = random.Next(3) switch
            {
                0 => [],
                1 => new RandomPastes(seed).Assignment().Latex,
                _ => @"\min_x Z = 3 x_1 + \sum_j v_j x_j \\ s.t. & A \circ x = p , 0 \le x_j \le 1 , j = 1 , … , n".Split(' '),
            };
            List<string> tokens = [.. start];
            for (int edits = start is [] ? random.Next(1, 8) : random.Next(1, 3); edits > 0; edits--)
            {
                int place = random.Next(tokens.Count + 1);
                tokens.RemoveRange(place, Math.Min(random.Next(2), tokens.Count - place));
                tokens.Insert(place, Pieces[random.Next(Pieces.Length)]);
            }

            string text = RandomPastes.Names + string.Concat(tokens.Select(token => token + (random.Next(4) > 0 ? " " : "")));
            Exception? fault = Record.Exception(() =>
            {
                FixedModel once = Pasted.Fix(text);
                Assert.DoesNotContain(once.Remaining, error => error.Code.Id == "FRE007");
                Assert.Equal(0, Pasted.Fix(once.Source.Text).Mended);
            });
            Assert.True(fault is null, $"{text}\n{fault}");
        }
    }

    /// <summary>Memory stands for time, as it does not depend on the machine, and every stage allocates as it reads.</summary>
    [Theory]
    [InlineData("A = \\begin{bmatrix}\n", "0.5 & \\frac{1}{3} \\\\ % row\n", "\\end{bmatrix}")]
    [InlineData("A = np.array([", "[0.5, 0.25],\n", "])")]
    [InlineData("A =\n", "0.5 0.25\n", "")]
    [InlineData(@"\min 0", " + 2x_1", "")]
    [InlineData("min 0\n", "+ 2x1\n", "")]
    [InlineData("min 0\n", "+ 2 3x1\n", "")]
    [InlineData("tnorm min; subject to [1] o x >= 0; minimize 0", " + 2*x1", "")]
    [InlineData(@"\begin{align}", @"x_1 \le 0.5, \\ ", @"\end{align}")]
    [InlineData("", "$p = 0.5$ % note\n", "")]
    [InlineData("p = 1\n", "disp(p)\n", "")]
    [InlineData("$", "x_1, ", @"x_2 \ge 0$")]
    [InlineData("p = ", @"\frac{", "")]
    public void APasteTenTimesAsLongTakesTenTimesTheWork(string start, string repeated, string end)
    {
        long Work(int count)
        {
            string text = start + string.Concat(Enumerable.Repeat(repeated, count)) + end;
            long before = GC.GetAllocatedBytesForCurrentThread();
            Pasted.Fix(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Work(10);
        Assert.InRange((double)Work(2000) / Work(200), 0, 15);
    }

    private static IEnumerable<(double[][] Rows, string[] Tokens)> Assignments() =>
        from seed in Enumerable.Range(0, Rounds)
        let each = new RandomPastes(seed).Assignment()
        from tokens in new[] { each.Latex, each.Matlab }
        select (each.Rows, tokens);

    /// <summary>MATLAB reads a space in a matrix as a comma, so there is one only in LaTeX.</summary>
    private static string Text(string[] tokens) => string.Join(tokens[^1] == ".'" || tokens[^2] == ".'" ? "" : " ", tokens);
}
