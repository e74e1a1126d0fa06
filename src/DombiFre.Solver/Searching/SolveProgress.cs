namespace DombiFre.Solver;

/// <summary>The state of a search that is still running.</summary>
/// <param name="Best">The objective value of the best answer so far.</param>
/// <param name="Bound">No answer is better than this.</param>
/// <param name="Nodes">The number of search nodes visited.</param>
public sealed record SolveProgress(double Best, double Bound, long Nodes);
