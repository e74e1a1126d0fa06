using System.Text.Json.Serialization;

namespace DombiFre.Lang.Results;

/// <summary>A series of answers to one model, each a row of a table: a sweep, or a Pareto front.</summary>
public abstract record SeriesResult(string Kind) : Result(Kind)
{
    [JsonIgnore]
    public int VariableCount => Answers.Max(x => x?.Count) ?? 0;

    /// <summary>The x of each row, if it has one.</summary>
    private protected abstract IEnumerable<IReadOnlyList<double>?> Answers { get; }

    /// <summary>
    /// All the variables, counted from 0, if they are no more than <paramref name="count"/>. Otherwise those with the widest
    /// ranges, where a tie goes to the larger. One that is always 0 is chosen only if all are.
    /// </summary>
    public int[] MovingMost(int count)
    {
        double[] least = [.. Enumerable.Repeat(1.0, VariableCount)], greatest = new double[least.Length];
        foreach (IReadOnlyList<double> x in Answers.Select(x => x ?? []))
        {
            for (int j = 0; j < x.Count; j++)
            {
                (least[j], greatest[j]) = (Math.Min(least[j], x[j]), Math.Max(greatest[j], x[j]));
            }
        }

        IEnumerable<int> ranked = Enumerable.Range(0, least.Length).OrderByDescending(j => (greatest[j] - least[j], greatest[j]));
        return [.. ranked.Where((j, rank) => least.Length <= count || greatest[j] > 0 || rank == 0).Take(count).Order()];
    }
}
