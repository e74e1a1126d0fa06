using System.Globalization;
using DombiFre.Lang;
using DombiFre.Solver;

namespace DombiFre.Benchmarks;

/// <summary>The models, generated from a seed or read from a published file. The manual gives each recipe.</summary>
internal static class Families
{
    public static Instance AtLeast(int size, int seed)
    {
        var random = new Random(seed);
        double[][] a = Square(size, () => Math.Round(random.NextDouble(), 4));
        double[] b = Array.ConvertAll(a, row => Uniform(random, 0.3, 0.9) * row.Max());
        return new Instance($"at-least {size} #{seed}", a, [(">=", b)], Many(size, () => Uniform(random, 1, 10)));
    }

    /// <summary>At-least, with <c>w * x</c> at most halfway from its least value to its value at the unlimited optimum.</summary>
    public static Instance Budget(int size, int seed)
    {
        Instance free = AtLeast(size, seed);

        // Another stream than that of the matrix, whose first row the weights would repeat.
        var random = new Random(int.MaxValue - seed);
        double[] w = Many(size, () => Uniform(random, 1, 10));
        double Spent(Instance instance) => Optimum(instance).Zip(w, (x, weight) => x * weight).Sum();
        double most = (Spent(free with { Costs = w }) + Spent(free)) / 2;
        return Limited(free, $"budget {size} #{seed}", $"[{Instance.Row(w, ' ')}] * x", (j, level) => w[j] * level, most);
    }

    /// <summary>The same with <c>nnz(x)</c>, rounded down.</summary>
    public static Instance Count(int size, int seed)
    {
        Instance free = AtLeast(size, seed);
        int[] Reaching(double[] row, double b) => [.. Enumerable.Range(1, size).Where(column => row[column - 1] >= b)];
        Instance fewest = OfClauses("", [.. free.A.Zip(free.Constraints[0].B, Reaching)], Many(size, () => 1.0));
        int most = (Optimum(fewest).Count(x => x > 0) + Optimum(free).Count(x => x > 0)) / 2;
        return Limited(free, $"count {size} #{seed}", "nnz(x)", (_, _) => 1, most);
    }

    /// <summary>The peers have <c>x</c>, and then for each entry a <c>y</c> that is at most the entry and its <c>x</c>.</summary>
    public static Instance Addition(int size, int seed)
    {
        var random = new Random(seed);
        double[][] a = Square(size, random.NextDouble);
        double[] b = Array.ConvertAll(a, row => Uniform(random, 0.5, 0.7) * row.Sum());
        double[] costs = Many(size, () => Uniform(random, 1, 10));
        PeerRow[] rows =
        [
            .. b.Select((least, i) => new PeerRow([.. Enumerable.Range(size * (i + 1), size)], Many(size, () => 1.0), least)),
            .. Enumerable.Range(size, size * size).Select(y => new PeerRow([y % size, y], [1, -1], 0)),
        ];
        double[] uppers = [.. Many(size, () => 1.0), .. a.SelectMany(row => row)];
        return new Instance($"addition {size} #{seed}", a, [(">=", b)], costs)
        {
            Composition = "composition addition-min",
            Program = new PeerProgram([.. costs, .. new double[size * size]], rows, Uppers: uppers),
        };
    }

    public static Instance Band(int size, int seed)
    {
        var random = new Random(seed);
        double[][] a = Square(size, random.NextDouble);
        double[] middle = Instance.Dombi.Compose(Matrix.Own(a), Many(size, () => Uniform(random, 0.2, 0.8)));
        double[] Shifted(double by) => Array.ConvertAll(middle, value => Math.Clamp(value + by, 0, 1));

        double[] costs = Many(size, () => Uniform(random, 1, 10));
        return new Instance($"band {size} #{seed}", a, [("<=", Shifted(0.05)), (">=", Shifted(-0.05))], costs);
    }

    /// <summary>A consistent system, unless each right-hand side is moved by up to the noise.</summary>
    public static Instance Planted(int size, int seed, double noise = 0)
    {
        var random = new Random(seed);
        double[][] a = Square(size, random.NextDouble);
        double[] b = Instance.Dombi.Compose(Matrix.Own(a), Many(size, random.NextDouble));
        double[] costs = Many(size, () => Uniform(random, -10, 10));
        b = Array.ConvertAll(b, value => Math.Clamp(value + Uniform(random, -noise, noise), 0, 1));
        return new Instance($"planted {size} #{seed}", a, [("=", b)], costs);
    }

    /// <summary>Points in the unit square, each within reach of a chosen one. A disc holds so many points on average.</summary>
    public static Instance Sites(int size, double perDisc, int seed)
    {
        var random = new Random(seed);
        (double X, double Y)[] points = Many(size, () => (random.NextDouble(), random.NextDouble()));
        int[] Near((double X, double Y) centre) => [.. Enumerable.Range(1, size).Where(site =>
            double.Hypot(points[site - 1].X - centre.X, points[site - 1].Y - centre.Y) <= Math.Sqrt(perDisc / Math.PI / size))];

        string name = string.Create(CultureInfo.InvariantCulture, $"sites {size}, {perDisc} #{seed}");
        return OfClauses(name, Array.ConvertAll(points, Near), WholeCosts(random, size, 50, 100));
    }

    public static Instance Graph(int size, int edgeCount, int mostCost, int seed)
    {
        var random = new Random(seed);
        int[][] edges = [.. Enumerable.InfiniteSequence(0, 1)
            .Select(_ => Sample(random, size, 2)).DistinctBy(edge => (edge[0], edge[1])).Take(edgeCount)];
        return OfClauses($"graph {size}, {edgeCount} #{seed}", edges, WholeCosts(random, size, 1, mostCost));
    }

    public static Instance Sparse(int size, int seed)
    {
        var random = new Random(seed);
        return OfClauses($"sparse {size} #{seed}", Many(size, () => Sample(random, size, 4)), WholeCosts(random, size, 1, 100));
    }

    public static Instance Signed(int rows, int size, int width, double negated, int seed)
    {
        var random = new Random(seed);
        bool[] planted = Many(size, () => random.Next(2) == 1);
        int[][] clauses = [.. Enumerable.InfiniteSequence(0, 1)
            .Select(_ => Array.ConvertAll(Sample(random, size, width), each => random.NextDouble() < negated ? -each : each))
            .Where(clause => clause.Any(literal => planted[Math.Abs(literal) - 1] == literal > 0))
            .Take(rows)];
        string name = string.Create(CultureInfo.InvariantCulture, $"signed {rows}, {size}, {width}, {negated} #{seed}");
        return OfClauses(name, clauses, WholeCosts(random, size, 1, 100));
    }

    /// <summary>A set-covering instance, scaled so that using a column costs what the file says.</summary>
    public static Instance OrLibrary(string path)
    {
        Queue<int> numbers = Numbers(File.ReadLines(path));
        (int rows, int columns) = (numbers.Dequeue(), numbers.Dequeue());
        double[] costs = Many(columns, () => numbers.Dequeue() / Instance.Dombi.Cap(0.8, 0.6));
        double[][] a = Many(rows, () => Indicator(Many(numbers.Dequeue(), numbers.Dequeue), columns, 0.8));
        return new Instance(Path.GetFileNameWithoutExtension(path), a, [("=", Many(rows, () => 0.6))], costs);
    }

    /// <summary>A formula in DIMACS form, in which as few variables as possible are to be true.</summary>
    public static Instance Satlib(string path)
    {
        IEnumerable<string> lines = File.ReadLines(path).TakeWhile(line => line != "%");
        Queue<int> numbers = Numbers(lines.Where(line => line is not ['c' or 'p', ..]));
        List<int[]> clauses = [];
        while (numbers.Count > 0)
        {
            clauses.Add([.. Enumerable.InfiniteSequence(0, 1).Select(_ => numbers.Dequeue()).TakeWhile(literal => literal != 0)]);
        }

        double[] costs = Many(clauses.SelectMany(clause => clause).Max(Math.Abs), () => 1.0);
        return OfClauses(Path.GetFileNameWithoutExtension(path), [.. clauses], costs);
    }

    /// <summary>The same with each cost moved by up to a tenth, so that no search can count on whole steps.</summary>
    public static Instance WithRealCosts(Instance instance, int seed)
    {
        var random = new Random(seed);
        double[] costs = Array.ConvertAll(instance.Costs, cost => cost * Uniform(random, 0.9, 1.1));
        return instance with { Name = $"{instance.Name} real", Costs = costs, BestKnown = null };
    }

    private static IReadOnlyList<double> Optimum(Instance instance) =>
        instance.ToSystem().Solve(Objective.Minimize(instance.Costs)).X!;

    /// <summary>
    /// An at-least model with a limit on a sum. The peers have a 0-1 column for each level at which a variable just meets a row.
    /// It meets every row that needs no more of that variable, and two levels of one variable are never better than the higher.
    /// </summary>
    private static Instance Limited(Instance free, string name, string sum, Func<int, double, double> term, double most)
    {
        double[] b = free.Constraints[0].B;
        (int Row, int Variable, double Level)[] levels =
        [
            .. from i in Enumerable.Range(0, b.Length)
               from j in Enumerable.Range(0, free.Costs.Length)
               where free.A[i][j] >= b[i]
               select (i, j, Instance.Dombi.Cap(free.A[i][j], b[i])),
        ];
        var byVariable = levels.Index().ToLookup(each => each.Item.Variable);
        PeerProgram cover = PeerProgram.OfClauses(
            Array.ConvertAll(levels, each => free.Costs[each.Variable] * each.Level),
            from need in levels
            from each in byVariable[need.Variable]
            where each.Item.Level >= need.Level
            group each.Index + 1 by need.Row);
        var limit = new PeerRow(
            [.. Enumerable.Range(0, levels.Length)], Array.ConvertAll(levels, each => -term(each.Variable, each.Level)), -most);
        return free with
        {
            Name = name,
            General = [$"{sum} <= {Numeral.Exact(most)}"],
            Program = cover with { Rows = [.. cover.Rows, limit] },
        };
    }

    /// <summary>Clauses of variables that count from 1, and are negated by a minus sign.</summary>
    private static Instance OfClauses(string name, int[][] clauses, double[] costs)
    {
        double[][] WithSign(int sign) => Array.ConvertAll(
            clauses, clause => Indicator(clause.Select(each => sign * each).Where(each => each > 0), costs.Length, 1));

        return new Instance(name, WithSign(1), [("=", Many(clauses.Length, () => 1.0))], costs)
        {
            Clauses = clauses,
            Complemented = clauses.Any(clause => clause.Any(literal => literal < 0)) ? WithSign(-1) : null,
        };
    }

    private static double[] Indicator(IEnumerable<int> members, int length, double value)
    {
        var row = new double[length];
        foreach (int member in members)
        {
            row[member - 1] = value;
        }

        return row;
    }

    private static Queue<int> Numbers(IEnumerable<string> lines) =>
        new(lines.SelectMany(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Select(int.Parse));

    private static int[] Sample(Random random, int size, int count) =>
        [.. Enumerable.InfiniteSequence(0, 1).Select(_ => random.Next(size) + 1).Distinct().Take(count).Order()];

    private static double[] WholeCosts(Random random, int size, int least, int most) =>
        Many(size, () => (double)random.Next(least, most + 1));

    private static double Uniform(Random random, double least, double most) => least + ((most - least) * random.NextDouble());

    private static T[] Many<T>(int length, Func<T> entry) => [.. Enumerable.Range(0, length).Select(_ => entry())];

    private static double[][] Square(int size, Func<double> entry) => Many(size, () => Many(size, entry));
}
