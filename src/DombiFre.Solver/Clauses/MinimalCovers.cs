using DombiFre.Solver.Covering;

namespace DombiFre.Solver.Clauses;

/// <summary>
/// Visits each minimal cover once, by Murakami and Uno's MMCS extended to ladders. A chosen level must keep a critical row: one
/// of its own rows that nothing else meets, so that stepping down even one level would uncover it. Choosing more never restores a
/// critical row, so a branch is cut as soon as a level loses its last. Memory is linear in the problem.
/// </summary>
internal sealed class MinimalCovers
{
    private readonly CoverProblem problem;

    // The levels that meet row r are ranges, one per column: from the level that owns the row to the top of that ladder.
    private readonly List<int>[] owningLevels;
    private readonly int[] ladderBottom;
    private readonly int[] ladderEnd;

    private readonly int[] coverCount;

    // For each row, the sum of 1 + level over the chosen levels that own it. With a cover count of 1 it names the only one.
    private readonly long[] ownerSum;
    private readonly int[] criticalCount;
    private readonly bool[] excluded;

    private readonly List<int> chosen = [];
    private readonly List<int> candidates = [];
    private readonly Stack<RowChoice> choices = new();
    private int[] rows = [];
    private int levelsWithoutCriticalRow;
    private bool started;

    public MinimalCovers(CoverProblem problem)
    {
        this.problem = problem;
        owningLevels = [.. Enumerable.Range(0, problem.RowCount).Select(_ => new List<int>())];
        ladderBottom = new int[problem.LevelCount];
        ladderEnd = new int[problem.LevelCount];
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            for (int level = problem.LevelStart[column]; level < problem.LevelStart[column + 1]; level++)
            {
                (ladderBottom[level], ladderEnd[level]) = (problem.LevelStart[column], problem.LevelStart[column + 1]);
                for (int entry = problem.RowStart[level]; entry < problem.RowStart[level + 1]; entry++)
                {
                    owningLevels[problem.Rows[entry]].Add(level);
                }
            }
        }

        coverCount = new int[problem.RowCount];
        ownerSum = new long[problem.RowCount];
        criticalCount = new int[problem.LevelCount];
        excluded = new bool[problem.LevelCount];
    }

    /// <summary>The levels of the current cover.</summary>
    public List<int> Chosen => chosen;

    /// <summary>
    /// Starts on rows that share no column with any other row. An earlier enumeration must have run to its end.
    /// </summary>
    public void Restart(int[] part)
    {
        // Rows with the fewest ways of being met go first, which keeps the tree narrow.
        rows = [.. part.OrderBy(row => owningLevels[row].Sum(level => ladderEnd[level] - level))];
        started = false;
    }

    public bool MoveNext(Deadline stop)
    {
        if (!started)
        {
            started = true;
            if (!BranchOnUncoveredRow(0))
            {
                return true;
            }
        }

        while (choices.TryPeek(out RowChoice? choice))
        {
            stop.ThrowIfPassed();
            if (choice.Next > choice.First)
            {
                // The level just tried may join the covers of later branches, but not those of earlier ones.
                excluded[chosen[^1]] = false;
                Remove(chosen[^1]);
            }

            if (choice.Next == candidates.Count)
            {
                candidates.RemoveRange(choice.First, candidates.Count - choice.First);
                choices.Pop();
                continue;
            }

            Add(candidates[choice.Next++]);
            if (levelsWithoutCriticalRow == 0 && !BranchOnUncoveredRow(choice.RowPosition + 1))
            {
                return true;
            }
        }

        return false;
    }

    private bool BranchOnUncoveredRow(int position)
    {
        while (position < rows.Length && coverCount[rows[position]] > 0)
        {
            position++;
        }

        if (position == rows.Length)
        {
            return false;
        }

        choices.Push(new RowChoice(position, candidates.Count));
        foreach (int lowest in owningLevels[rows[position]])
        {
            for (int level = lowest; level < ladderEnd[lowest]; level++)
            {
                if (!excluded[level])
                {
                    excluded[level] = true;
                    candidates.Add(level);
                }
            }
        }

        return true;
    }

    private void Add(int level)
    {
        chosen.Add(level);
        levelsWithoutCriticalRow++;
        Cover(level, 1);
    }

    private void Remove(int level)
    {
        Cover(level, -1);
        levelsWithoutCriticalRow--;
        chosen.RemoveAt(chosen.Count - 1);
    }

    private void Cover(int level, int change)
    {
        int firstOwn = problem.RowStart[level];
        for (int entry = problem.RowStart[ladderBottom[level]]; entry < problem.RowStart[level + 1]; entry++)
        {
            int row = problem.Rows[entry];
            CountIfCritical(row, -1);
            coverCount[row] += change;
            ownerSum[row] += entry >= firstOwn ? change * (level + 1) : 0;
            CountIfCritical(row, 1);
        }
    }

    private void CountIfCritical(int row, int change)
    {
        if (coverCount[row] == 1 && ownerSum[row] > 0)
        {
            ref int count = ref criticalCount[ownerSum[row] - 1];
            levelsWithoutCriticalRow += (count + change == 0 ? 1 : 0) - (count == 0 ? 1 : 0);
            count += change;
        }
    }

    /// <summary>A row being branched on, whose candidates run from <paramref name="First"/> to the end of the list.</summary>
    private sealed record RowChoice(int RowPosition, int First)
    {
        public int Next { get; set; } = First;
    }
}
