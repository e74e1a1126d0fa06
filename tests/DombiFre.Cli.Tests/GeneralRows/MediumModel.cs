using System.Globalization;
using System.Text;

namespace DombiFre.Cli.Tests.GeneralRows;

/// <summary>
/// A seeded model of 15 to 30 variables, written twice: as model text, and as a mixed 0-1 program made from the definitions.
/// Its relations hold at a planted point. Its other rows hold there or nearly, so most models are feasible and their rows bind.
/// </summary>
internal sealed class MediumModel
{
    private readonly Random random;
    private readonly string tNorm;
    private readonly double[] planted;
    private readonly StringBuilder text = new();
    private readonly List<string> rows = [], binaries = [];
    private readonly string objective;
    private int columnCount;

    public MediumModel(int seed)
    {
        random = new Random(seed);
        tNorm = random.Pick(["min", "product", "lukasiewicz"]);
        planted = Many(random.Next(15, 31), _ => random.Next(3) == 0 ? 0 : random.Next(1, 11) / 10.0);

        // Few different values make ties, and in every other model some are zero or negative.
        double[] costs = Many(Size, _ => (double)random.Next(seed % 2 == 0 ? 1 : -2, 6));
        objective = Sum(costs, X);
        text.Append(CultureInfo.InvariantCulture, $"tnorm {tNorm}\nminimize {Vector(costs)} * x\n");

        // With several components, only a budget joins them.
        int components = seed % 3 == 0 ? 3 : 1;
        for (int component = 0; component < components; component++)
        {
            AddRelation(random.Next(9, 18) / components, column => column % components == component);
        }

        Action[] kinds = [AddBudget, AddCount, AddQuota, AddOrder, () => AddAddition(">="), () => AddAddition("<=")];
        random.Shuffle(kinds);
        Array.ForEach(components > 1 ? [AddBudget] : kinds[..random.Next(1, 4)], add => add());
    }

    public string Text => text.ToString();

    /// <summary>In CPLEX's LP format.</summary>
    public string Program => $"""
        Minimize
        obj: {objective}
        Subject To
        {string.Join('\n', rows.Select((row, index) => $"r{index}: {row}"))}
        Bounds
        {string.Join('\n', Many(Size, j => $"0 <= {X(j)} <= 1"))}
        Binaries
        {string.Join('\n', binaries)}
        End

        """;

    private int Size => planted.Length;

    private static T[] Many<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    private static string X(int column) => $"x{column}";

    private static string Number(double value) => value.ToString("0.###############", CultureInfo.InvariantCulture);

    private static string Vector(double[] values) => $"[{string.Join(", ", values.Select(Number))}]";

    private static string Matrix(double[][] values) => $"[{string.Join("; ", values.Select(row => Vector(row)[1..^1]))}]";

    private static string Term(double weight, string column) => $"{(weight < 0 ? '-' : '+')} {Number(Math.Abs(weight))} {column}";

    private static string Sum(double[] weights, Func<int, string> column) =>
        string.Join(' ', weights.Select((weight, j) => Term(weight, column(j))));

    private static string Total(IEnumerable<string> columns) => string.Join(" + ", columns);

    private double T(double a, double x) => tNorm switch
    {
        "min" => Math.Min(a, x),
        "product" => a * x,
        _ => Math.Max(0, a + x - 1),
    };

    /// <summary>The x at which T(a, x) reaches b, for a ≥ b > 0. Where a > b, T passes b there.</summary>
    private double Level(double a, double b) => tNorm switch
    {
        "min" => b,
        "product" => b / a,
        _ => 1 + b - a,
    };

    /// <summary>A new column, which is at least 0.</summary>
    private string Continuous() => $"y{columnCount++}";

    private string Binary()
    {
        binaries.Add($"z{columnCount++}");
        return binaries[^1];
    }

    private double[][] Entries(int height, Func<int, bool> isUsed) =>
        Many(height, _ => Many(Size, j => isUsed(j) && random.Next(3) > 0 ? random.Next(1, 21) / 20.0 : 0));

    /// <summary>Rows of <c>A o x</c>, or bipolar ones, that are at least or equal to a right-hand side.</summary>
    private void AddRelation(int height, Func<int, bool> isUsed)
    {
        (bool isBipolar, bool isEquation) = (random.Next(3) == 0, random.Next(3) == 0);
        double[][] a = Entries(height, isUsed), n = Entries(height, j => isBipolar && isUsed(j) && random.Next(3) == 0);
        double[] b = Many(height, i => Math.Round(
            Many(Size, j => Math.Max(T(a[i][j], planted[j]), T(n[i][j], 1 - planted[j]))).Max()
            * (isEquation ? 1 : random.Next(6, 11) / 10.0),
            6));
        string left = isBipolar ? $"max({Matrix(a)} o x, {Matrix(n)} o (1 - x))" : $"{Matrix(a)} o x";
        Declare($"{left} {(isEquation ? "=" : ">=")} {Vector(b)}");
        for (int i = 0; i < height; i++)
        {
            List<string> choices = [];
            foreach ((double[] row, int sign) in new[] { (a[i], 1), (n[i], -1) })
            {
                // The term's argument is x, or 1 - x: sign * x + shift.
                int shift = sign < 0 ? 1 : 0;
                foreach (int j in Enumerable.Range(0, Size).Where(j => row[j] > 0 && row[j] >= b[i]))
                {
                    choices.Add(Binary());
                    rows.Add($"{Term(sign, X(j))} {Term(-Level(row[j], b[i]), choices[^1])} >= {-shift}");
                    if (isEquation && row[j] > b[i])
                    {
                        rows.Add($"{Term(sign, X(j))} <= {Number(Level(row[j], b[i]) - shift)}");
                    }
                }
            }

            if (b[i] > 0)
            {
                rows.Add($"{Total(choices)} >= 1");
            }
        }
    }

    private void AddBudget()
    {
        double[] weights = Many(Size, _ => (double)random.Next(0, 10));
        string most = Number(Math.Round(weights.Zip(planted, (w, x) => w * x).Sum() * random.Next(25, 90) / 100, 2));
        Declare($"{Vector(weights)} * x <= {most}");
        rows.Add($"{Sum(weights, X)} <= {most}");
    }

    private void AddCount()
    {
        int most = random.Next(3, 10);
        string[] used = Many(Size, _ => Binary());
        Declare($"nnz(x) <= {most}");
        rows.AddRange([.. Many(Size, j => $"{X(j)} - {used[j]} <= 0"), $"{Total(used)} <= {most}"]);
    }

    private void AddQuota()
    {
        int first = random.Next(Size - 6);
        string least = Number(Math.Round(planted[first..(first + 6)].Sum() * random.Next(70, 110) / 100, 2));
        Declare($"sum(x[{first + 1}:{first + 6}]) >= {least}");
        rows.Add($"{Total(Many(6, j => X(first + j)))} >= {least}");
    }

    private void AddOrder()
    {
        int[] columns = Many(Size, j => j);
        random.Shuffle(columns);
        int[] chain = [.. columns[..5].OrderBy(j => planted[j])];
        Declare(string.Join(" <= ", chain[..3].Select(j => $"x[{j + 1}]")));
        Declare($"x[[{chain[2] + 1} {chain[3] + 1}]] <= x[[{chain[3] + 1} {chain[4] + 1}]]");
        rows.AddRange(chain.Zip(chain[1..], (lower, higher) => $"{X(lower)} - {X(higher)} <= 0"));
    }

    /// <summary>Each min(a, x) is a column y: under both for <c>&gt;=</c>, and over a chosen one for <c>&lt;=</c>.</summary>
    private void AddAddition(string relation)
    {
        double[][] a = Entries(relation == ">=" ? 4 : 2, _ => true);
        double[] b = Array.ConvertAll(a, row => Math.Round(row.Zip(planted, Math.Min).Sum() * random.Next(40, 100) / 100, 2));
        Declare($"{Matrix(a)} o x {relation} {Vector(b)} using addition-min");
        foreach ((double[] row, double side) in a.Zip(b))
        {
            string[] terms = Many(Size, _ => Continuous());
            foreach ((int j, string y) in terms.Index())
            {
                rows.AddRange(relation == ">=" ? [$"{y} <= {Number(row[j])}", $"{y} - {X(j)} <= 0"]
                    : [$"{y} - {X(j)} + {Binary()} >= 0", $"{y} {Term(-row[j], binaries[^1])} >= 0"]);
            }

            rows.Add($"{Total(terms)} {relation} {Number(side)}");
        }
    }

    private void Declare(string constraint) => text.Append("subject to ").Append(constraint).Append('\n');
}
