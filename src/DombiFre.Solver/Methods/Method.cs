using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>A way to solve some problems.</summary>
internal abstract class Method
{
    // The first that accepts a problem is used.
    private static readonly Method[] All =
    [
        new LinearMethod(),
        new MinimaxMethod(),
        new SeparableMethod(),
        new RatioMethod(),
        new ProgramMethod(),
        new GeneralMethod(),
        new LaterMinimaxMethod(),
        new SeparablePenaltyMethod(),
        new GeneralPenaltyMethod(),
    ];

    public static Method For(Problem problem) => Array.Find(All, method => method.Accepts(problem))!;

    public abstract bool Accepts(Problem problem);

    /// <summary>
    /// Values and bounds are those of the problem's goal. The bound must be true whatever happens, but a result that says it is
    /// proved is not believed until it has passed <see cref="Verdict"/>.
    /// </summary>
    public abstract SearchResult<double> Solve(Problem problem, SearchControl control);
}
