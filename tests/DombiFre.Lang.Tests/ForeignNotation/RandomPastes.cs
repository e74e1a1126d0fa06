using System.Globalization;

namespace DombiFre.Lang.Tests.ForeignNotation;

/// <summary>
/// Random arithmetic, with its value computed directly and its text in LaTeX and in MATLAB. A piece of text is a list of tokens,
/// so that a test can insert one.
/// </summary>
internal sealed class RandomPastes(int seed)
{
    public const string Names = "p = 1.5; q = 0.25; lambda = 3; v = [2 5 0.5]\n";

    private const int Sum = 0, Product = 1, Power = 2, Atom = 3;

    private readonly Random random = new(seed);

    /// <summary>A statement that assigns <c>M</c>, and the rows that it should then have.</summary>
    public (double[][] Rows, string[] Latex, string[] Matlab) Assignment()
    {
        bool isMatrix = random.Next(2) == 0;
        (int height, int width) = isMatrix ? (random.Next(1, 4), random.Next(2, 4)) : (1, 1);
        Piece[][] rows =
            [.. Enumerable.Range(0, height)
                .Select(_ => Enumerable.Range(0, width).Select(_ => Next(isMatrix ? 2 : 4)).ToArray())];
        double[][] values = [.. rows.Select(row => row.Select(entry => entry.Value).ToArray())];
        string[] latex = Join(rows.Select(row => Join(row.Select(entry => entry.Latex), "&")), Pick(@"\\", "\\\\\n", @"\\[2pt]"));
        string[] matlab = Join(rows.Select(row => Join(row.Select(entry => entry.Matlab), ",")), Pick(";", ";\n", "\n"));
        if (isMatrix)
        {
            string name = Pick("bmatrix", "pmatrix");
            latex = random.Next(3) == 0
                ? [@"\left[", $@"\begin{{array}}{{{new string('c', width)}}}", .. latex, @"\end{array}", @"\right]"]
                : [$@"\begin{{{name}}}", .. latex, $@"\end{{{name}}}"];
            matlab = ["[", .. matlab, "]"];
        }

        (string open, string close) = Pick(("$", "$"), (@"\[", @"\]"), (@"\begin{equation}", @"\end{equation}"));
        return (
            values,
            [open, Pick("M", @"\mathbf{M}", "{M}"), "=", .. latex, close],
            ["M", "=", "(", .. matlab, ")", ".'", ".'"]);
    }

    private static string[] Join(IEnumerable<string[]> parts, string separator) =>
        [.. parts.SelectMany((part, k) => k == 0 ? part : part.Prepend(separator))];

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string[] Latex(Piece piece, int least) => piece.LatexLevel >= least ? piece.Latex
        : random.Next(2) == 0 ? ["(", .. piece.Latex, ")"] : [@"\left(", .. piece.Latex, @"\right)"];

    private static string[] Matlab(Piece piece, int least) =>
        piece.MatlabLevel >= least ? piece.Matlab : ["(", .. piece.Matlab, ")"];

    private Piece Next(int depth)
    {
        Piece piece = depth == 0 ? Leaf() : Combined(Next(random.Next(depth)), Next(depth - 1));
        return Math.Abs(piece.Value) is > 1e-3 and < 1e4 ? piece : Leaf();
    }

    private Piece Leaf()
    {
        double number = random.Next(1, 40) / Pick(1.0, 10.0);
        string digits = number.ToString(CultureInfo.InvariantCulture);
        return random.Next(6) switch
        {
            0 => new(1.5, [Pick("p", "{p}", @"\mathit{p}")], Atom, ["p"], Atom),
            1 => new(3, [@"\lambda"], Atom, ["lambda"], Atom),
            2 => new(5, [@"\sum_{j=2}^{2}", "v_j"], Sum, ["v(2)"], Atom),
            _ => new(number, [digits.Replace(".", Pick(".", "{,}"), StringComparison.Ordinal)], Atom, [digits], Atom),
        };
    }

    private Piece Combined(Piece a, Piece b)
    {
        string[] right = Latex(b, Power);
        bool isSideBySide = random.Next(2) == 0 && right[0] is "p" or @"\lambda" or "(" or @"\left(" or @"\sqrt"
            && a.Latex is not [.., "}"];
        string[] times = isSideBySide ? [] : [Pick(@"\cdot", @"\times")];
        return random.Next(8) switch
        {
            0 => new(a.Value + b.Value, [.. Latex(a, Sum), "+", .. Latex(b, Product)], Sum,
                [.. a.Matlab, "+", .. Matlab(b, Product)], Sum),
            1 => new(a.Value - b.Value, [.. Latex(a, Sum), "-", .. Latex(b, Product)], Sum,
                [.. a.Matlab, "-", .. Matlab(b, Product)], Sum),
            2 or 3 => new(a.Value * b.Value, [.. Latex(a, Product), .. times, .. right], Product,
                [.. Matlab(a, Product), Pick("*", ".*"), .. Matlab(b, Power)], Product),
            4 => new(a.Value / b.Value, [Pick(@"\frac", @"\dfrac"), "{", .. a.Latex, "}", "{", .. b.Latex, "}"], Power,
                [.. Matlab(a, Product), Pick("/", "./"), .. Matlab(b, Power)], Product),
            5 when a.Value > 0 => new(Math.Pow(a.Value, b.Value), [.. Latex(a, Atom), "^", "{", .. b.Latex, "}"], Power,
                [.. Matlab(a, Atom), Pick("^", ".^"), .. Matlab(b, Atom)], Power),
            6 when b.Value > 0 =>
                new(Math.Sqrt(b.Value), [@"\sqrt", "{", .. b.Latex, "}"], Power, ["sqrt(", .. b.Matlab, ")"], Atom),
            _ => new(-b.Value, ["-", .. Latex(b, Product)], Sum, ["-", .. Matlab(b, Power)], Sum),
        };
    }

    private sealed record Piece(double Value, string[] Latex, int LatexLevel, string[] Matlab, int MatlabLevel);
}
