using System.Diagnostics.CodeAnalysis;

namespace DombiFre.Solver.Programs;

/// <summary>What a column of a <see cref="MixedProgram"/> stands for.</summary>
[Experimental("FRE9001")]
public enum ColumnKind
{
    /// <summary>1 if its variable is at least its level.</summary>
    AtLeast,

    /// <summary>1 if its variable is at most its level.</summary>
    AtMost,

    /// <summary>How far its variable has gone along the straight piece that starts at its level.</summary>
    Piece,

    /// <summary>
    /// A choice of 0 or 1: whether a kink is passed, which term of a maximum is the greatest, or whether a term is 0.
    /// </summary>
    Switch,

    /// <summary>The value of a maximum.</summary>
    Extreme,
}

/// <summary>A column of a <see cref="MixedProgram"/>.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Low">Its least value.</param>
/// <param name="High">Its greatest value.</param>
/// <param name="Variable">The variable of the system that it belongs to, if any.</param>
/// <param name="Level">A value of that variable.</param>
[Experimental("FRE9001")]
public sealed record ProgramColumn(ColumnKind Kind, double Low, double High, int? Variable = null, double Level = 0)
{
    /// <summary>Where a piece ends, which its level and its length may not add up to exactly.</summary>
    internal double End { get; init; }

    /// <summary>Whether it must be 0 or 1.</summary>
    public bool IsBinary => Kind is ColumnKind.AtLeast or ColumnKind.AtMost or ColumnKind.Switch;

    /// <summary>Whether both are levels of one ladder.</summary>
    internal bool SharesLadderWith(ProgramColumn other) =>
        Kind is ColumnKind.AtLeast or ColumnKind.AtMost && (Kind, Variable) == (other.Kind, other.Variable);
}

/// <summary>A constant plus a multiple of each of some columns.</summary>
/// <param name="Terms">The columns, none of them twice, and their coefficients.</param>
/// <param name="Constant">The constant.</param>
[Experimental("FRE9001")]
public sealed record LinearSum(ReadOnlyMemory<(int Column, double Coefficient)> Terms, double Constant)
{
    /// <summary>The size of the numbers that the constant was added up from, and so of its rounding.</summary>
    internal double Size { get; init; }
}

/// <summary>A row of a <see cref="MixedProgram"/>, which says that a sum is at least 0.</summary>
/// <param name="Sum">The sum.</param>
/// <param name="Source">The row of the system that it stands for, or null if it only ties columns together.</param>
[Experimental("FRE9001")]
public sealed record ProgramRow(LinearSum Sum, RowIndex? Source = null);

/// <summary>A system and an objective as a mixed 0-1 linear program, to minimise.</summary>
/// <param name="Columns">
/// The columns. One variable's levels of one kind are neighbours, the weakest first, and one at most is needed.
/// </param>
/// <param name="Rows">The rows.</param>
/// <param name="Objective">The function to minimise, which is the negative of one to maximise.</param>
/// <param name="X">Each variable of the system, at a solution that takes at most one of its levels of each kind.</param>
[Experimental("FRE9001")]
public sealed record MixedProgram(
    IReadOnlyList<ProgramColumn> Columns, IReadOnlyList<ProgramRow> Rows, LinearSum Objective, IReadOnlyList<LinearSum> X);
