using System.Collections.Concurrent;
using System.Diagnostics;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// Interval branch and bound over a box and clauses (Hansen and Walster, Global Optimization Using Interval Analysis, 2004). It
/// goes in rounds of dives, whose number and length depend only on the round, so the answer does not depend on the threads.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="control">The threads, progress and cancellation.</param>
/// <param name="capacity">The number of boxes to keep in order of their bounds.</param>
internal sealed class IntervalSearch(BoxProblem problem, SearchControl control, int capacity = 200_000)
{
    private const int MostDives = 32;
    private const int LongestDive = 32;

    // Once a box cannot be resolved, only a better solution can still close the gap. This many more boxes are searched for one.
    private const int LastNodes = 4000;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.05);

    private readonly ConcurrentBag<Worker> idle = [];
    private readonly OpenBoxes open = new(capacity);
    private readonly List<BoxNode> unresolved = [];
    private BestPoint incumbent = BestPoint.None;
    private double rootBound = double.NegativeInfinity;
    private double unresolvedBound = double.PositiveInfinity;
    private long nodes;
    private long mostNodes = long.MaxValue;
    private bool isUnbounded;

    private double Bound => Math.Max(rootBound, Math.Min(Math.Min(open.Bound, unresolvedBound), incumbent.Cutoff));

    /// <param name="start">A point to descend from.</param>
    public SearchResult<double> Run(double[] start)
    {
        if (problem.FromSystem(start) is var first && problem.MeetsClauses(first))
        {
            incumbent = WithWorker(worker => worker.Descend(first));
        }

        if (new Enclosure(problem.Tape).Evaluate(problem.Root) is { IsEmpty: false } range)
        {
            open.Add(BoxNode.Root(rootBound = range.Low));
        }

        long reportedAt = Stopwatch.GetTimestamp();
        bool IsOver() => open.Bound >= incumbent.Cutoff || nodes >= mostNodes || isUnbounded || control.Stop.HasPassed;
        for (int round = 0; !IsOver(); round++)
        {
            Advance(round);
            if (incumbent.Point is not null && Stopwatch.GetElapsedTime(reportedAt) >= ProgressInterval)
            {
                control.Progress?.Invoke(new SolveProgress(incumbent.Value, Bound, nodes));
                reportedAt = Stopwatch.GetTimestamp();
            }
        }

        SearchStatus status = isUnbounded ? SearchStatus.Unbounded
            : Bound >= incumbent.Cutoff ? SearchStatus.Proved
            : control.Stop.HasPassed ? SearchStatus.Stopped
            : SearchStatus.Unproved;
        return new(status, incumbent.Point is { } point ? problem.ToSystem(point) : null, Bound, nodes);
    }

    private void Advance(int round)
    {
        // Small problems end in the early rounds, where each dive learns from the one before and no thread is started.
        List<BoxNode> starts = open.Take(Math.Min(MostDives, 1 + (round / 8)), incumbent.Cutoff);
        var dives = new Dive[starts.Count];
        void Explore(int index) =>
            dives[index] = WithWorker(worker => worker.Explore(starts[index], incumbent, Math.Min(LongestDive, 8 + round)));

        if (control.Threads > 1 && dives.Length > 3)
        {
            Parallel.For(0, dives.Length, new ParallelOptions { MaxDegreeOfParallelism = control.Threads }, Explore);
        }
        else
        {
            for (int index = 0; index < dives.Length; index++)
            {
                Explore(index);
            }
        }

        BestPoint before = incumbent;
        foreach (Dive dive in dives)
        {
            BestPoint better = dive.BestPoint.Value < incumbent.Value ? dive.BestPoint : incumbent;
            incumbent = better with { Cutoff = Math.Min(incumbent.Cutoff, dive.BestPoint.Cutoff) };
            (nodes, isUnbounded) = (nodes + dive.Nodes, isUnbounded || dive.IsUnbounded);
            Array.ForEach(dive.Open, open.Add);
            unresolved.AddRange(dive.Unresolved);
        }

        // A lower cutoff may rule out what could not be before.
        if (incumbent.Value < before.Cutoff)
        {
            unresolved.ForEach(open.Add);
            unresolved.Clear();
        }

        unresolved.RemoveAll(node => node.Bound >= incumbent.Cutoff);
        unresolvedBound = unresolved.Select(node => node.Bound).Append(double.PositiveInfinity).Min();
        mostNodes = unresolvedBound < Interval.Huge ? Math.Min(mostNodes, (2 * nodes) + LastNodes) : long.MaxValue;
    }

    private T WithWorker<T>(Func<Worker, T> work)
    {
        Worker worker = idle.TryTake(out Worker? free) ? free : new Worker(problem, control.Stop);
        T result = work(worker);
        idle.Add(worker);
        return result;
    }
}
