using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// A box that waits to be searched. It is stored as its differences from its ancestors, so it takes little memory.
/// </summary>
/// <param name="Parent">The box that it was cut from, or null for the root.</param>
/// <param name="Variable">The variable that was split, or -1 for the root.</param>
/// <param name="Range">That variable's range.</param>
/// <param name="Bound">No point of the box has a lower value.</param>
/// <param name="Depth">The number of splits above it.</param>
internal readonly record struct BoxNode(Narrowing? Parent, int Variable, Interval Range, double Bound, int Depth)
{
    public static BoxNode Root(double bound) => new(null, -1, default, bound, 0);

    /// <summary>Fills in the parent's box. Ranges only shrink, so the changes can be applied in any order.</summary>
    public void RestoreParent(Interval[] root, Interval[] box)
    {
        root.CopyTo(box, 0);
        for (Narrowing? step = Parent; step is not null; step = step.Earlier)
        {
            foreach ((int variable, Interval range) in step.Changes)
            {
                box[variable] = box[variable].Intersect(range);
            }
        }
    }
}

/// <summary>The ranges in which a box differs from the one that it was cut from.</summary>
internal sealed class Narrowing(Narrowing? earlier, (int Variable, Interval Range)[] changes)
{
    public Narrowing? Earlier => earlier;

    public (int Variable, Interval Range)[] Changes => changes;
}
