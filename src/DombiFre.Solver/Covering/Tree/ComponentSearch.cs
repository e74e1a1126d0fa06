using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.Tree;

/// <summary>The search of one connected component, which can be advanced a round at a time.</summary>
/// <param name="incumbent">Its first solution.</param>
/// <param name="origins">The number that each of its levels or variables has in the whole problem.</param>
internal abstract class ComponentSearch(Incumbent incumbent, int[] origins)
{
    public Incumbent Incumbent { get; } = incumbent;

    public int[] Origins { get; } = origins;

    public bool IsFinished { get; protected set; }

    public double Bound { get; protected set; }

    public long Nodes { get; protected set; }

    /// <summary>The effort of the tree search so far.</summary>
    public long Spent { get; protected set; }

    /// <summary>Lets components take turns, so that a search that is stopped has a fair solution and bound for each.</summary>
    public static SearchResult<int> SolveAll(IReadOnlyList<ComponentSearch> components, SearchControl control)
    {
        Deadline stop = control.Stop;
        List<ComponentSearch> open = [.. components];
        for (long spent = 0, reportedAt = 0; open.Count > 0 && spent < control.MostEffort && !stop.HasPassed;)
        {
            for (int i = 0; i < open.Count && !stop.HasPassed; i++)
            {
                spent -= open[i].Spent;
                open[i].Advance(control.Threads, stop);
                spent += open[i].Spent;
            }

            open.RemoveAll(component => component.IsFinished);
            if (open.Count > 0 && control.Progress is not null && spent >= reportedAt + control.Limits.WorkerEffort)
            {
                control.Progress(Total(components));
                reportedAt = spent;
            }
        }

        List<int> items = [];
        foreach (ComponentSearch component in components)
        {
            items.AddRange(Array.ConvertAll(component.Incumbent.Best.Items, item => component.Origins[item]));
        }

        SolveProgress total = Total(components);
        return new(isFinished: open.Count == 0, [.. items], total.Bound, total.Nodes);
    }

    /// <summary>Runs one round, of which the first ones are the root's.</summary>
    protected abstract void Advance(int threads, Deadline stop);

    private static SolveProgress Total(IReadOnlyList<ComponentSearch> all)
    {
        (double Cost, double Bound, long Nodes) sum = default;
        foreach (ComponentSearch each in all)
        {
            sum = (sum.Cost + each.Incumbent.Best.Cost, sum.Bound + each.Bound, sum.Nodes + each.Nodes);
        }

        return new SolveProgress(sum.Cost, sum.Bound, sum.Nodes);
    }
}
