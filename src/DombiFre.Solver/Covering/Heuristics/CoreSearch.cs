using DombiFre.Solver.Covering.Tree;

namespace DombiFre.Solver.Covering.Heuristics;

/// <summary>
/// Keeps a <see cref="LocalSearch"/> going, and starts it again on a broader core when it has long found nothing.
/// </summary>
/// <param name="coreOf">The core of a given breadth, around the incumbent as it then is.</param>
/// <param name="incumbent">Receives the solutions.</param>
internal sealed class CoreSearch(Func<int, CoreFormula> coreOf, Incumbent incumbent)
{
    private const int FirstBreadth = 6;
    private const int MostBreadth = 64;

    private LocalSearch? search;
    private int breadth = FirstBreadth;
    private long spent;
    private long spentAtGain;
    private long spentAtStart;

    /// <summary>Whether it found a better solution in the later half of its effort.</summary>
    public bool IsGaining => spent < 2 * spentAtGain;

    public void Run(long effort, Deadline stop)
    {
        if (effort == 0 || stop.HasPassed)
        {
            return;
        }

        if (search is null)
        {
            search = new LocalSearch(coreOf(breadth));
            spentAtStart = spent;
        }

        CostedSet before = incumbent.Best;
        search.Run(incumbent, effort, stop);
        spent += effort;
        spentAtGain = incumbent.Best.Cost < before.Cost ? spent : spentAtGain;
        if (spent > (4 * Math.Max(spentAtGain, spentAtStart)) + search.FairTrial)
        {
            breadth = Math.Min(2 * breadth, MostBreadth);
            Restart();
        }
    }

    /// <summary>The next run starts from the best solution, on a core from the root's duals as they then are.</summary>
    public void Restart() => search = null;
}
