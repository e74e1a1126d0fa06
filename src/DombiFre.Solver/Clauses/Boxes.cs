using System.Numerics;
using DombiFre.Solver.Covering;

namespace DombiFre.Solver.Clauses;

/// <summary>
/// The solutions of a system that has some, as boxes of which none holds another. Each is a minimal set of literals that meets
/// every open row: a minimal solution if all of them rise, and a maximal one if all fall.
/// </summary>
internal static class Boxes
{
    /// <summary>The literals of each box, in a stable order. Each list is good only until the next is asked for.</summary>
    public static IEnumerable<IEnumerable<Level>> List(ClauseSystem system, Deadline stop) =>
        system.HasMixedSigns ? SignedBoxes.List(system, stop) : ListCovers(CoverOf(system), stop);

    public static BigInteger Count(ClauseSystem system, Deadline stop)
    {
        if (system.HasMixedSigns)
        {
            return SignedBoxes.List(system, stop).LongCount();
        }

        CoverProblem problem = CoverOf(system).Problem;
        var covers = new MinimalCovers(problem);
        BigInteger total = 1;
        foreach (int[] part in IndependentParts(problem))
        {
            long count = 0;
            for (covers.Restart(part); covers.MoveNext(stop);)
            {
                count++;
            }

            total *= count;
        }

        return total;
    }

    /// <summary>The costs only keep every level apart.</summary>
    private static OpenCover CoverOf(ClauseSystem system)
    {
        int levels = 0;
        return new OpenCover(system, system.OpenRows(), [.. Enumerable.Range(0, system.VariableCount)], _ => ++levels);
    }

    private static IEnumerable<IEnumerable<Level>> ListCovers(OpenCover cover, Deadline stop)
    {
        var covers = new MinimalCovers(cover.Problem);
        IEnumerable<Level> chosen = covers.Chosen.Select(level => cover.Levels[level]);
        for (covers.Restart([.. Enumerable.Range(0, cover.Problem.RowCount)]); covers.MoveNext(stop);)
        {
            yield return chosen;
        }
    }

    /// <summary>The rows in groups that share no column, by union-find.</summary>
    private static IEnumerable<int[]> IndependentParts(CoverProblem problem)
    {
        int[] parents = [.. Enumerable.Range(0, problem.RowCount)];
        int Root(int row)
        {
            while (parents[row] != row)
            {
                row = parents[row] = parents[parents[row]];
            }

            return row;
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            int first = problem.RowStart[problem.LevelStart[column]];
            for (int entry = first + 1; entry < problem.RowStart[problem.LevelStart[column + 1]]; entry++)
            {
                parents[Root(problem.Rows[entry])] = Root(problem.Rows[first]);
            }
        }

        return Enumerable.Range(0, problem.RowCount).GroupBy(Root).Select(part => part.ToArray());
    }
}
