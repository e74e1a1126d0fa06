using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;

namespace DombiFre.Solver.Covering.Heuristics;

/// <summary>The part of a problem in which good solutions are likely to lie, as in Caprara, Fischetti and Toth's cores.</summary>
/// <param name="Formula">The clauses that are left, over the variables that are kept.</param>
/// <param name="Origins">What each variable stands for in the problem.</param>
/// <param name="Start">The variables that are true at first. They need not be a solution.</param>
internal sealed record CoreFormula(Cnf Formula, int[] Origins, int[] Start)
{
    /// <summary>What every solution holds besides, in the problem's numbers.</summary>
    public CostedSet Settled { get; init; } = new([], default);
}
