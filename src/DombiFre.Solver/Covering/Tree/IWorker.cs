using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.Tree;

/// <summary>
/// Searches some subtrees. During a round it reads only the root and what it owns, so any thread may run it.
/// </summary>
internal interface IWorker<in TSelf>
{
    Incumbent Incumbent { get; }

    Effort Effort { get; }

    long Nodes { get; }

    int OpenCount { get; }

    /// <summary>The least bound of its open nodes; infinite if it has none.</summary>
    double Bound { get; }

    /// <summary>Searches until it has spent the effort or has nothing left.</summary>
    void Run(long effort, Deadline stop);

    /// <summary>Hands its open node with the least bound to a worker that has none.</summary>
    void Share(TSelf idle);
}
