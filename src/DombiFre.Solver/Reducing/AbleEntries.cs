using System.Runtime.InteropServices;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver.Reducing;

/// <summary>
/// Neighbours among a row's able columns whose entries are equal, and so are their thresholds. Graded data repeat a few values,
/// and then this saves most of the arithmetic.
/// </summary>
/// <param name="Position">The row.</param>
/// <param name="Start">Where it starts among the row's able columns. It ends where the next begins.</param>
/// <param name="Need">The least value within the tolerance.</param>
/// <param name="Threshold">The value that meets the row exactly.</param>
internal readonly record struct Run(int Position, int Start, Degree Need, Degree Threshold);

/// <summary>The entries that can meet their rows within the box, gathered row by row and then sorted by column.</summary>
internal sealed class AbleEntries
{
    private readonly List<Run> runs;
    private readonly int[]?[] columnsByRow;
    private readonly int[] entryCounts;

    public AbleEntries(Conditions conditions, Ceilings ceilings, Deadline stop)
    {
        RowCondition[] rows = conditions.Rows;
        (runs, columnsByRow, entryCounts) = (new(rows.Length), new int[rows.Length][], new int[2 * conditions.VariableCount]);
        var buffer = new int[conditions.VariableCount * rows.Aggregate(1, (most, row) => Math.Max(most, row.Terms.Length))];
        for (int position = 0; position < rows.Length; position++)
        {
            stop.ThrowIfPassed();
            if (rows[position].HasClause)
            {
                int count = 0;
                foreach (OrientedTerm term in rows[position].Terms)
                {
                    count = AddTerm(ceilings, rows[position], position, term, buffer, count);
                }

                columnsByRow[position] = buffer[..count];
                HasUnmetRow |= count == 0;
            }
        }

        ByColumn = SortByColumn(stop);
    }

    public bool HasUnmetRow { get; }

    public ReadOnlySpan<Run> Runs => CollectionsMarshal.AsSpan(runs);

    /// <summary>For each column that has any able entries, their places in <see cref="Runs"/>.</summary>
    public int[]?[] ByColumn { get; }

    /// <summary>
    /// Adds a term's able columns to the <paramref name="count"/> in the buffer, and says how many there are then.
    /// </summary>
    private int AddTerm(Ceilings ceilings, RowCondition row, int position, OrientedTerm term, int[] buffer, int count)
    {
        ReadOnlySpan<double> entries = row.Entries(term);
        double entry = double.NaN, entryOfRun = double.NaN;
        Degree need = default;
        bool canReach = false;
        int first = term.FirstColumn;
        foreach (int variable in ceilings.Candidates(row, term, buffer.AsSpan(count)))
        {
            if (entries[variable] != entry)
            {
                entry = entries[variable];
                canReach = row.CanReach(term, entry);
                need = canReach ? row.Need(term, entry) : default;
            }

            if (canReach && ceilings.Admits(row, term, first + variable, need))
            {
                if (entry != entryOfRun)
                {
                    runs.Add(new Run(position, count, need, term.Threshold(entryOfRun = entry, row.Demand)));
                }

                buffer[count++] = first + variable;
                entryCounts[first + variable]++;
            }
        }

        return count;
    }

    private int[]?[] SortByColumn(Deadline stop)
    {
        int[]?[] byColumn = Array.ConvertAll(entryCounts, count => count > 0 ? new int[count] : null);
        Span<int> left = entryCounts;
        for (int index = runs.Count - 1, end = 0; index >= 0; index--)
        {
            stop.ThrowIfPassed();
            Run run = runs[index];
            int[] columns = columnsByRow[run.Position]!;
            foreach (int column in columns.AsSpan(run.Start..(end > 0 ? end : columns.Length)))
            {
                byColumn[column]![--left[column]] = index;
            }

            end = run.Start;
        }

        return byColumn;
    }
}
