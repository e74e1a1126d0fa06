namespace DombiFre.Solver.Searching;

/// <summary>
/// The way back from a reduced problem to the one that it was made from. Every reduction has one, so that the solution, the bound
/// and the progress of a search are always converted together.
/// </summary>
/// <param name="Solution">Turns a solution of the reduced problem into one of the original.</param>
/// <param name="Value">Does the same for the objective's value.</param>
/// <param name="Bound">Does the same for a bound, rounding down.</param>
internal sealed record Postsolve<TReduced, T>(
    Func<TReduced[], T[]> Solution, Func<double, double> Value, Func<double, double> Bound)
{
    /// <summary>Runs a search of the reduced problem, and gives its result for the original.</summary>
    public SearchResult<T> Run(SearchControl control, Func<SearchControl, SearchResult<TReduced>> search)
    {
        SearchResult<TReduced> found = search(control.Reporting(now => new(Value(now.Best), Bound(now.Bound), now.Nodes)));
        return new(found.Status, found.Best is { } best ? Solution(best) : null, Bound(found.Bound), found.Nodes);
    }
}

internal static class Postsolve
{
    /// <summary>For a reduction that settles a part of the solution, at a known cost.</summary>
    public static Postsolve<TReduced, T> Adding<TReduced, T>(double cost, Func<TReduced[], T[]> solution) =>
        new(solution, value => cost + value, bound => cost + bound);

    /// <summary>For a reduction that changes only the objective, by a function that never falls.</summary>
    public static Postsolve<T, T> OfValues<T>(Func<double, double> value, Func<double, double> bound) =>
        new(x => x, value, bound);
}
