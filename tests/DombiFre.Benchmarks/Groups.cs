using System.Globalization;

namespace DombiFre.Benchmarks;

/// <summary>Models that are summarised together.</summary>
/// <param name="Name">The name.</param>
/// <param name="Target">The speed-up over the best peer that is aimed at; null to compare answers in a set time.</param>
/// <param name="Instances">The models.</param>
/// <param name="TimeLimit">The seconds that every solver gets for each.</param>
internal sealed record Group(string Name, double? Target, IEnumerable<Instance> Instances, double TimeLimit = 60)
{
    /// <summary>Whether the models are small enough to give the paper's own search a try.</summary>
    public bool TriesPaper { get; init; }
}

internal static class Groups
{
    public static IEnumerable<Group> All(Workbench bench, int mostSeeds, string? orLibrary, string? satlib)
    {
        IEnumerable<Instance> Seeded<T>(int seeds, Func<T, int, Instance> family, params T[] shapes) =>
            from shape in bench.IsQuick ? shapes[..1] : shapes
            from seed in Enumerable.Range(bench.Seed, bench.IsQuick ? 1 : Math.Min(seeds, mostSeeds))
            select family(shape, seed);

        IEnumerable<Instance> Covers(params string[] sets) => sets
            .SelectMany(set => Published(orLibrary, $"{set}*.txt", "best-known.csv", Families.OrLibrary))
            .Take(bench.IsQuick ? 2 : int.MaxValue);

        IEnumerable<Instance> classic = Covers("scp4", "scp5", "scp6", "scpa", "scpb", "scpc", "scpd");
        yield return new Group("small at-least", 20, Seeded(1, Families.AtLeast, 15, 25, 35)) { TriesPaper = true };
        yield return new Group("OR-Library 4 to D", 60, classic);
        yield return new Group("real costs", 60, classic.Select(each => Families.WithRealCosts(each, bench.Seed)));
        yield return new Group("at-least", 150, Seeded(2, Families.AtLeast, 100, 150, 200));
        yield return new Group("band", 400, Seeded(2, Families.Band, 100, 125, 150));
        yield return new Group("budget", 10, Seeded(3, Families.Budget, 50, 100));
        yield return new Group("count", 10, Seeded(3, Families.Count, 50, 100));
        yield return new Group("addition", 10, Seeded(3, Families.Addition, 50, 150));
        yield return new Group("sites", 3, Seeded(3, (size, seed) => Families.Sites(size, 8.5, seed), 1000, 2000, 3000, 6000));
        yield return new Group("graph", 3, Seeded<(int Size, int Edges)>(
            3, (shape, seed) => Families.Graph(shape.Size, shape.Edges, 1, seed), (100, 500), (150, 450), (200, 600)));
        yield return new Group("sparse", 3, Seeded(3, Families.Sparse, 1000));
        yield return new Group("signed", 3, Seeded<(int Rows, int Size, int Width, double Negated)>(
            3,
            (shape, seed) => Families.Signed(shape.Rows, shape.Size, shape.Width, shape.Negated, seed),
            (300, 100, 6, 0.2), (600, 150, 6, 0.2), (600, 200, 3, 0.4), (400, 1000, 20, 0.02)));
        yield return new Group("SATLIB", 3, Published(satlib, "*.cnf", "optima.csv", Families.Satlib));
        if (bench.IsQuick)
        {
            yield break;
        }

        yield return new Group("20 s each", null, Seeded(3, Families.Sparse, 2000)
            .Concat(Seeded(3, (size, seed) => Families.Graph(size, 2500, 100, seed), 1000))
            .Concat(Seeded(3, (size, seed) => Families.Sites(size, 14, seed), 3000)), TimeLimit: 20);
        yield return new Group("hard", 20, Covers("scpnre", "scpnrf")
            .Concat(Seeded(1, Families.AtLeast, 400))
            .Concat(Seeded(1, Families.Band, 300)));
        yield return new Group("unsolved", null, Covers("scpnrg"), TimeLimit: 10);
    }

    private static IEnumerable<Instance> Published(string? folder, string pattern, string table, Func<string, Instance> read) =>
        from path in folder is null ? [] : Directory.GetFiles(folder, pattern)
        orderby path
        let instance = read(path)
        select instance with { BestKnown = BestKnown(Path.Combine(folder!, table), instance.Name) };

    private static double? BestKnown(string table, string name) => (File.Exists(table) ? File.ReadLines(table) : [])
        .Select(line => line.Split(','))
        .Where(cells => cells[0] == name)
        .Select(cells => (double?)double.Parse(cells[1].Replace("infeasible", "Infinity"), CultureInfo.InvariantCulture))
        .FirstOrDefault();
}
