namespace DombiFre.Solver.Clauses;

/// <summary>
/// Each variable's least and greatest value over all solutions. From one solution, a variable can move until a row that it alone
/// meets would fail. With one sign to a variable, the corner that meets most rows gives the whole answer in that way. With mixed
/// signs, a search is asked for a solution beyond each end, until there is none.
/// </summary>
internal sealed class Ranges
{
    private readonly ClauseSystem system;

    /// <param name="system">A system that has a solution.</param>
    /// <param name="stop">Throws when cancelled.</param>
    public Ranges(ClauseSystem system, Deadline stop)
    {
        this.system = system;
        double[] x = system.FindPoint(stop)!;
        (Least, Greatest) = ([.. x], [.. x]);
        SpreadFrom(x);
        double[] low = [.. system.Low], high = [.. system.High];
        for (int variable = 0; system.HasMixedSigns && variable < x.Length; variable++)
        {
            SearchEnd(variable, isLeast: true, low, high, stop);
            SearchEnd(variable, isLeast: false, low, high, stop);
        }
    }

    public double[] Least { get; }

    public double[] Greatest { get; }

    /// <summary>Settles one end, and narrows the box to it so that later searches need not prove it again.</summary>
    private void SearchEnd(int variable, bool isLeast, double[] low, double[] high, Deadline stop)
    {
        // The least value is the box's end or an "at least" level; the greatest likewise.
        (double[] found, double[] near, double[] far) = isLeast ? (Least, low, high) : (Greatest, high, low);
        List<double> ends = [near[variable], .. system.Ladder(variable, isLeast).ToArray().Select(level => level.Value)];
        double farEnd = far[variable];
        bool IsReached(double end) => isLeast ? end >= found[variable] : end <= found[variable];
        while (ends.RemoveAll(IsReached) >= 0 && ends.Count > 0)
        {
            stop.ThrowIfPassed();
            far[variable] = ends[ends.Count / 2];
            if (system.Within(low, high).FindPoint(stop) is { } x)
            {
                SpreadFrom(x);
            }
            else
            {
                ends.RemoveRange(0, (ends.Count / 2) + 1);
            }
        }

        (near[variable], far[variable]) = (found[variable], farEnd);
    }

    private void SpreadFrom(double[] x)
    {
        int[] literalCounts = system.CountLiterals(level => level.HoldsAt(x[level.Variable]));
        Predicate<int> hasOneLiteral = row => literalCounts[row] == 1 && system.IsOpen(row);
        for (int variable = 0; variable < x.Length; variable++)
        {
            (double low, double high) = (system.Low[variable], system.High[variable]);
            foreach (Level level in system.Ladder(variable))
            {
                if (level.HoldsAt(x[variable]) && Array.Exists(level.Rows, hasOneLiteral))
                {
                    (low, high) = level.IsAtLeast ? (level.Value, high) : (low, level.Value);
                }
            }

            (Least[variable], Greatest[variable]) = (Math.Min(Least[variable], low), Math.Max(Greatest[variable], high));
        }
    }
}
