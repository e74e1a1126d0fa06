namespace DombiFre.Solver;

/// <summary>How the solutions of a system are described.</summary>
public enum SolutionShape
{
    /// <summary>They lie between a minimal solution and the greatest solution, as those of a max-T system do.</summary>
    Greatest,

    /// <summary>They lie between the least solution and a maximal solution, as those of a min-max system do.</summary>
    Least,

    /// <summary>They are a union of boxes with no corner in common, as those of a bipolar system usually are.</summary>
    Boxes,

    /// <summary>There are general constraints, so the solutions cannot be listed. They still have ranges.</summary>
    General,
}
