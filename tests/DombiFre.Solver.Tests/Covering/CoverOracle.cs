using System.Numerics;
using DombiFre.Solver.Covering;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>Slow and plain answers that share nothing with the search.</summary>
internal static class CoverOracle
{
    /// <summary>Tries every level of every column, keeping the cheapest way to reach each set of rows.</summary>
    public static double Exhaustive(CoverProblem problem) => Exhaustive(problem, cost => cost, double.PositiveInfinity);

    /// <summary>The same in another arithmetic.</summary>
    public static T Exhaustive<T>(CoverProblem problem, Func<double, T> convert, T infinity)
        where T : INumber<T>
    {
        var cheapest = new T[1 << problem.RowCount];
        Array.Fill(cheapest, infinity, 1, cheapest.Length - 1);
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            T[] before = [.. cheapest];
            for (int level = problem.LevelStart[column], rows = 0; level < problem.LevelStart[column + 1]; level++)
            {
                rows |= OwnRows(problem, level).Sum(row => 1 << row);
                T cost = convert(problem.LevelCost[level]);
                for (int met = 0; met < before.Length; met++)
                {
                    cheapest[met | rows] = T.Min(cheapest[met | rows], before[met] + cost);
                }
            }
        }

        return cheapest[^1];
    }

    /// <summary>For problems of up to 64 rows: tries every way to meet the first unmet row, giving up only on cost.</summary>
    public static double RowByRow(CoverProblem problem)
    {
        ulong SetOf(int level) => RowsMetBy(problem, level).Aggregate(0UL, (set, row) => set | (1UL << row));

        var levels = problem.LevelCost.Select((cost, level) => (Cost: cost, Rows: SetOf(level))).Order().ToArray();
        var options = Enumerable.Range(0, problem.RowCount)
            .Select(row => Array.FindAll(levels, level => ((level.Rows >> row) & 1) != 0)).ToArray();
        Dictionary<ulong, double> cheapest = [];
        double best = double.PositiveInfinity;
        Visit(0, 0);
        return best;

        void Visit(ulong met, double paid)
        {
            int row = BitOperations.TrailingZeroCount(~met);
            if (row == problem.RowCount)
            {
                best = Math.Min(best, paid);
            }
            else if (paid < cheapest.GetValueOrDefault(met, double.PositiveInfinity))
            {
                cheapest[met] = paid;
                foreach (var (cost, rows) in options[row].TakeWhile(level => paid + level.Cost < best))
                {
                    Visit(met | rows, paid + cost);
                }
            }
        }
    }

    /// <summary>Checks that the levels are a cover with nothing to spare, and returns its cost.</summary>
    public static double CheckedCost(CoverProblem problem, int[] levels)
    {
        Assert.Distinct(levels.Select(level => ColumnOf(problem, level)));
        var timesMet = new int[problem.RowCount];
        foreach (int row in levels.SelectMany(level => RowsMetBy(problem, level)))
        {
            timesMet[row]++;
        }

        Assert.DoesNotContain(0, timesMet);
        Assert.All(levels, level => Assert.Contains(OwnRows(problem, level), row => timesMet[row] == 1));
        return levels.Sum(level => problem.LevelCost[level]);
    }

    public static void AssertOptimal(CoverProblem problem, SearchResult<int> result, double optimum)
    {
        double cost = CheckedCost(problem, result.Best!);
        Assert.True(result.IsProved);
        Assert.InRange(cost, optimum * (1 - 1e-12), optimum * (1 + 1e-9));
        Assert.InRange(result.Bound, cost * (1 - 1e-9), optimum);
    }

    private static int ColumnOf(CoverProblem problem, int level) =>
        Array.BinarySearch(problem.LevelStart, level) is var found && found >= 0 ? found : ~found - 1;

    private static int[] OwnRows(CoverProblem problem, int level) =>
        problem.Rows[problem.RowStart[level]..problem.RowStart[level + 1]];

    private static int[] RowsMetBy(CoverProblem problem, int level) =>
        problem.Rows[problem.RowStart[problem.LevelStart[ColumnOf(problem, level)]]..problem.RowStart[level + 1]];
}
