using System.Numerics;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.Tree;

/// <summary>
/// Deterministic parallel branch and bound. In a round the workers and the heuristics each spend a set effort on their own;
/// between rounds they share solutions and subtrees in a fixed order. So threads decide only who runs what, never the result.
/// </summary>
internal abstract class BranchAndBound<TWorker>(Incumbent incumbent, int[] origins, SearchLimits limits)
    : ComponentSearch(incumbent, origins)
    where TWorker : class, IWorker<TWorker>
{
    private const int MostWorkers = 16;
    private const int LongestRound = 64;
    private const long MostRootCopiesBytes = 256 << 20;

    private readonly List<TWorker> workers = [];
    private bool hasSolvedRoot;

    protected SearchLimits Limits { get; } = limits;

    /// <summary>Roughly the memory that one more worker needs.</summary>
    protected abstract long WorkerBytes { get; }

    /// <summary>Whether the heuristics have proved that nothing is within the cutoff.</summary>
    protected virtual bool IsRefuted => false;

    /// <summary>Makes a worker with a copy of the incumbent.</summary>
    protected abstract TWorker NewWorker();

    /// <summary>Works on the root. Returns a bound if that needs another round, or null once it is split or pruned.</summary>
    protected abstract double? AdvanceRoot(TWorker first, Deadline stop);

    /// <summary>Looks for better solutions, beside workers that spend the given effort between them.</summary>
    protected abstract void RunHeuristics(long treeEffort, Deadline stop);

    protected sealed override void Advance(int threads, Deadline stop)
    {
        double? rootBound = null;
        if (hasSolvedRoot)
        {
            RunRound(threads, stop);
        }
        else
        {
            if (workers.Count == 0)
            {
                workers.Add(NewWorker());
            }

            workers[0].Incumbent.Offer(Incumbent.Best);
            rootBound = AdvanceRoot(workers[0], stop);
            hasSolvedRoot = rootBound is null;
        }

        Collect(rootBound ?? double.PositiveInfinity);
    }

    private void RunRound(int threads, Deadline stop)
    {
        long effort = Math.Clamp(Spent / 8, Limits.FirstRound, LongestRound * Limits.WorkerEffort);
        List<TWorker> busy = ShareOut();
        void Run(int task)
        {
            if (task < busy.Count)
            {
                busy[task].Run(effort / busy.Count, stop);
            }
            else
            {
                RunHeuristics(effort, stop);
            }
        }

        if (threads > 1 && effort >= Limits.WorkerEffort)
        {
            Parallel.For(0, busy.Count + 1, new ParallelOptions { MaxDegreeOfParallelism = threads }, Run);
            return;
        }

        for (int task = 0; task <= busy.Count; task++)
        {
            Run(task);
        }
    }

    /// <summary>
    /// Gives every worker the best solution and, where there is one to spare, a subtree. Returns the busy ones.
    /// </summary>
    private List<TWorker> ShareOut()
    {
        // Each worker needs memory of its own, so they double only as the search grows eightfold.
        int doublings = BitOperations.Log2((ulong)(Spent / Limits.WorkerEffort)) / 3;
        long wanted = Math.Min(Math.Min(1L << doublings, MostWorkers), MostRootCopiesBytes / WorkerBytes);
        while (workers.Count < wanted)
        {
            workers.Add(NewWorker());
        }

        foreach (TWorker worker in workers)
        {
            worker.Incumbent.Offer(Incumbent.Best);
            if (worker.OpenCount == 0)
            {
                workers.Where(other => other.OpenCount > 1).MinBy(other => other.Bound)?.Share(worker);
            }
        }

        return workers.FindAll(worker => worker.OpenCount > 0);
    }

    private void Collect(double bound)
    {
        (Nodes, Spent) = (0, 0);
        foreach (TWorker worker in workers)
        {
            Incumbent.Offer(worker.Incumbent.Best);
            (bound, Nodes, Spent) = (Math.Min(bound, worker.Bound), Nodes + worker.Nodes, Spent + worker.Effort.Spent);
        }

        IsFinished = IsRefuted || bound > Incumbent.Cutoff;
        Bound = Math.Max(Bound, Incumbent.GlobalBound(IsFinished ? Incumbent.Best.Cost : bound));
        if (IsFinished)
        {
            workers.Clear();
        }
    }
}
