using System.Diagnostics.CodeAnalysis;

namespace DombiFre.Solver;

/// <summary>The kinds of objective, each of which has its own method.</summary>
[Experimental("FRE9001")]
public enum ObjectiveKind
{
    /// <summary>A weighted sum of the variables, plus a constant.</summary>
    Linear,

    /// <summary>A sum of functions of one variable each, or a product of such functions that are never negative.</summary>
    Separable,

    /// <summary>The greatest of functions of one variable each, to minimise, or the least of them, to maximise.</summary>
    Minimax,

    /// <summary>A ratio of two sums of functions of one variable each, whose denominator is never negative.</summary>
    Fractional,

    /// <summary>Any other, for the interval branch and bound.</summary>
    General,
}

/// <summary>How a solve dealt with the general constraints.</summary>
[Experimental("FRE9001")]
public enum RowMethod
{
    /// <summary>There were none, or they only lowered ceilings, or the optimum without them meets them.</summary>
    None,

    /// <summary>Branch and bound on a mixed 0-1 linear program.</summary>
    MixedProgram,

    /// <summary>The interval branch and bound.</summary>
    Intervals,
}

/// <summary>What was recognised in an objective. It does not depend on the system.</summary>
/// <param name="Kind">The kind, once the outer functions are set aside.</param>
/// <param name="IsProduct">Whether a separable objective is a product, which is solved as the sum of its logarithms.</param>
/// <param name="OuterFunctions">
/// The monotone functions around the rest, outermost first, such as <c>sqrt</c>, <c>log</c> or <c>^3</c>. They do not move the
/// optimum.
/// </param>
[Experimental("FRE9001")]
public sealed record ObjectiveStructure(ObjectiveKind Kind, bool IsProduct, IReadOnlyList<string> OuterFunctions);
