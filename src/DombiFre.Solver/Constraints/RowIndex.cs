namespace DombiFre.Solver;

/// <summary>One row of a system.</summary>
/// <param name="Constraint">
/// The position among the system's constraints, from 0. Its general constraints are counted on from there.
/// </param>
/// <param name="Row">The row within that constraint, from 0.</param>
public sealed record RowIndex(int Constraint, int Row);
