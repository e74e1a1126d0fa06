using System.Collections.Concurrent;

namespace DombiFre.Lang.Experiments;

/// <summary>Works on items on several threads, and gives the results in the items' order.</summary>
public sealed class OrderedWork<TItem, TResult> : IDisposable
{
    // At least a main thread's stack, so that a deep expression does not overflow only in parallel.
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);

    private readonly BlockingCollection<(TItem Item, TaskCompletionSource<TResult> Done)> waiting = [];
    private readonly List<Thread> threads;
    private readonly int mostAhead;

    /// <param name="work">What is done to each item.</param>
    /// <param name="threadCount">How many to start. The thread pool is left free for searches on several threads.</param>
    /// <param name="mostAhead">How many items may be started beyond the one whose result is next.</param>
    public OrderedWork(Func<TItem, TResult> work, int threadCount, int mostAhead)
    {
        this.mostAhead = mostAhead;
        threads = [.. Enumerable.Range(0, threadCount).Select(_ => new Thread(() => Serve(work), StackBytes))];
        threads.ForEach(thread => thread.Start());
    }

    /// <summary>If reading the items fails, the results of those before the fault still come first.</summary>
    /// <param name="items">Read on the calling thread.</param>
    /// <param name="onWait">Told now and then, on the calling thread, which item's result is next.</param>
    public IEnumerable<(TItem Item, TResult Result)> Of(IEnumerable<TItem> items, Action<TItem> onWait)
    {
        Queue<(TItem Item, Task<TResult> Result)> started = [];
        using IEnumerator<TItem> source = items.GetEnumerator();
        bool hasMore = true;
        while (true)
        {
            while (hasMore && started.Count < mostAhead)
            {
                hasMore = TryStartNext(source, started);
            }

            if (!started.TryDequeue(out var next))
            {
                yield break;
            }

            do
            {
                onWait(next.Item);
            }
            while (Task.WaitAny([next.Result], Interval) < 0);

            yield return (next.Item, next.Result.GetAwaiter().GetResult());
        }
    }

    public void Dispose()
    {
        waiting.CompleteAdding();
        threads.ForEach(thread => thread.Join());
        waiting.Dispose();
    }

    private bool TryStartNext(IEnumerator<TItem> source, Queue<(TItem Item, Task<TResult> Result)> started)
    {
        try
        {
            if (!source.MoveNext())
            {
                return false;
            }
        }
        catch (Exception error) when (started.Count > 0)
        {
            started.Enqueue((started.Last().Item, Task.FromException<TResult>(error)));
            return false;
        }

        var done = new TaskCompletionSource<TResult>();
        started.Enqueue((source.Current, done.Task));
        waiting.Add((source.Current, done));
        return true;
    }

    private void Serve(Func<TItem, TResult> work)
    {
        foreach ((TItem item, TaskCompletionSource<TResult> done) in waiting.GetConsumingEnumerable())
        {
            try
            {
                done.SetResult(work(item));
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        }
    }
}
