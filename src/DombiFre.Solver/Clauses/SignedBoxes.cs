namespace DombiFre.Solver.Clauses;

/// <summary>
/// Boxes whose union is the solutions of a system of mixed signs. It splits the box on a literal that holds at a known solution,
/// and searches the other part later, so no time goes on parts without a solution. Once a part meets every row, it is grown as
/// far as it can be. Two parts may grow into the same box, so those given are remembered.
/// </summary>
internal static class SignedBoxes
{
    public static IEnumerable<List<Level>> List(ClauseSystem system, Deadline stop)
    {
        HashSet<string> given = [];
        Stack<(double[] Low, double[] High)> parts = new([([.. system.Low], [.. system.High])]);
        while (parts.TryPop(out var part))
        {
            stop.ThrowIfPassed();
            if (system.Within(part.Low, part.High).FindPoint(stop) is not { } x)
            {
                continue;
            }

            (double[] low, double[] high) = part;
            bool HoldsThroughout(Literal literal) => literal.HoldsAt((literal.IsAtLeast ? low : high)[literal.Variable]);
            foreach (Literal[] clause in system.Clauses.Where(clause => !Array.Exists(clause, HoldsThroughout)))
            {
                (int variable, bool isAtLeast, double level) =
                    Array.Find(clause, literal => literal.HoldsAt(x[literal.Variable]));
                (double[] Low, double[] High) rest = ([.. low], [.. high]);
                (isAtLeast ? rest.High : rest.Low)[variable] = isAtLeast ? Math.BitDecrement(level) : Math.BitIncrement(level);
                (isAtLeast ? low : high)[variable] = level;
                parts.Push(rest);
            }

            List<Level> literals = Grown(system, low, high);
            if (given.Add(string.Join(' ', literals.Select(level => (level.Variable, level.IsAtLeast, level.Rows[0])))))
            {
                yield return literals;
            }
        }
    }

    /// <summary>Moves each end of a box outward in turn, as far as the strongest level that some row then relies on.</summary>
    private static List<Level> Grown(ClauseSystem system, double[] low, double[] high)
    {
        bool HoldsThroughout(Level level) => level.HoldsAt((level.IsAtLeast ? low : high)[level.Variable]);
        int[] literalCounts = system.CountLiterals(HoldsThroughout);
        List<Level> kept = [];
        foreach (Level level in system.Levels.ToArray().Reverse().Where(HoldsThroughout))
        {
            if (kept is [.., var last] && (last.Variable, last.IsAtLeast) == (level.Variable, level.IsAtLeast))
            {
                continue;
            }

            if (Array.Exists(level.Rows, row => literalCounts[row] == 1 && system.IsOpen(row)))
            {
                kept.Add(level);
            }
            else
            {
                Array.ForEach(level.Rows, row => literalCounts[row]--);
            }
        }

        return kept;
    }
}
