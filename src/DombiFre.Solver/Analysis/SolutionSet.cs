using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using DombiFre.Solver.Analysis;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver;

/// <summary>
/// All the solutions of a system. Any member may throw <see cref="OperationCanceledException"/> once its deadline has passed.
/// </summary>
[Experimental("FRE9001")]
public sealed class SolutionSet
{
    private readonly Lowering lowering;
    private readonly ClauseSystem clauses;
    private readonly Deadline stop;

    internal SolutionSet(Lowering lowering, Deadline stop) =>
        (this.lowering, clauses, this.stop) = (lowering, lowering.Clauses, stop);

    /// <summary>
    /// A single box has both a greatest and a least solution, and is described as its terms lead one to expect.
    /// </summary>
    public SolutionShape Shape => (clauses.HasAtLeast, clauses.HasAtMost) switch
    {
        _ when lowering.Conditions.General is not [] => SolutionShape.General,
        (true, true) => SolutionShape.Boxes,
        (false, true) => SolutionShape.Least,
        (false, false) when lowering.Conditions is { HasUprightTerm: false, HasReflectedTerm: true } => SolutionShape.Least,
        _ => SolutionShape.Greatest,
    };

    internal Func<Feasible?>? FindFeasible { get; init; }

    /// <summary>Boxes, none inside another, whose union is the set.</summary>
    public IEnumerable<Box> ListBoxes() => LiteralSets().Select(set => new Box(Corner(set, true), Corner(set, false)));

    /// <summary>The number of those boxes.</summary>
    public BigInteger CountBoxes() => HasBoxes() ? Boxes.Count(clauses, stop) : 0;

    /// <summary>The minimal solutions, or else the maximal ones.</summary>
    public IEnumerable<double[]> ListExtremes(bool areMinimal)
    {
        IEnumerable<double[]> corners = LiteralSets().Select(set => Corner(set, areMinimal));
        return AllShare(areMinimal) ? corners.Take(1) : corners;
    }

    /// <summary>The number of minimal solutions.</summary>
    public BigInteger CountMinimal() => AllShare(isLow: true) ? LiteralSets().Take(1).Count() : CountBoxes();

    /// <summary>Each variable's least and greatest value, or null if the set is empty.</summary>
    public Box? FindRanges() =>
        Shape == SolutionShape.General ? FindFeasible!() is { } all ? SearchRanges(all) : null
        : lowering.IsFeasible(stop) && new Ranges(clauses, stop) is var ranges
            ? new Box(lowering.Lift(ranges.Least).Values, lowering.Lift(ranges.Greatest).Values)
        : null;

    /// <summary>A solve for each end that no solution seen so far has at the end of the box.</summary>
    private Box SearchRanges(Feasible all)
    {
        (Region region, double[] least, double[] greatest) = (all.Region, [.. all.Region.Start!], [.. all.Region.Start!]);
        for (int end = 0; end < 2 * least.Length; end++)
        {
            (int variable, bool isLeast) = (end / 2, end % 2 == 0);
            if (isLeast ? least[variable] > region.Clauses.Low[variable] : greatest[variable] < region.Clauses.High[variable])
            {
                double[] x = region.Least((isLeast ? 1 : -1) * Expr.Variable(variable), stop)!;
                (least, greatest) = ([.. least.Zip(x, Math.Min)], [.. greatest.Zip(x, Math.Max)]);
            }
        }

        return new Box(all.Lowering.Lift(least).Values, all.Lowering.Lift(greatest).Values);
    }

    private bool HasBoxes() => Shape != SolutionShape.General
        ? lowering.IsFeasible(stop)
        : throw new InvalidOperationException(
            "The solutions of general constraints are not a union of boxes. Ask for their ranges.");

    /// <summary>Whether all boxes have this corner in common, where they must have one of the two.</summary>
    private bool AllShare(bool isLow) => Shape != SolutionShape.Boxes || !lowering.IsFeasible(stop)
        ? !(isLow ? clauses.HasAtLeast : clauses.HasAtMost)
        : throw new InvalidOperationException("The system has neither a greatest nor a least solution. List its boxes.");

    private IEnumerable<IEnumerable<Level>> LiteralSets()
    {
        foreach (IEnumerable<Level> set in HasBoxes() ? Boxes.List(clauses, stop) : [])
        {
            yield return set;
        }
    }

    private double[] Corner(IEnumerable<Level> literals, bool isLow)
    {
        double[] x = [.. (isLow ? lowering.Floor : lowering.Ceiling).Values];
        foreach (Level level in literals.Where(level => level.IsAtLeast == isLow))
        {
            x[level.Variable] = level.Unrounded.Value;
        }

        return x;
    }
}
