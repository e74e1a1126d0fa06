using DombiFre.Solver.Covering.CutMethod.Nodes;
using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Heuristics;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Covering.CutMethod;

/// <summary>
/// Spends shares of the tree search's effort on other ways to a better solution: local search on a core; Danna, Rothberg and Le
/// Pape's RINS, which searches exactly among the variables on which the incumbent and the relaxation disagree; and, if there are
/// both signs, conflict learning, which may also prove that there is none.
/// </summary>
internal sealed class PrimalHeuristics
{
    private const double GainingLocalShare = 0.15;
    private const double LocalShare = 0.04;
    private const double RinsShare = 0.1;
    private const double LearningShare = 0.1;

    // A search that has lasted this many workers' rounds may well be stopped, so its answer is worth more.
    private const int LongSearch = 250;
    private const double LongSearchFactor = 3;

    // A core keeps the variables whose reduced cost is within this share of the gap, for each unit of its breadth.
    private const double CoreShare = 0.1;

    // RINS frees a variable whose value in the relaxation is this far from the incumbent's. Each is tried if the last finished.
    private static readonly double[] Disagreements = [0.4, 0.2, 0.1, 0.01];

    private readonly Cnf formula;
    private readonly Incumbent incumbent;
    private readonly SearchControl control;
    private readonly CoreSearch coreSearch;
    private Subproblem root = null!;
    private double[] rootValues = [];
    private ConflictSearch? learning;
    private long followed;
    private long localEffort;
    private long restartAt;
    private long rinsEffort;

    public PrimalHeuristics(Cnf formula, Incumbent incumbent, SearchControl control) =>
        (this.formula, this.incumbent, this.control, coreSearch) = (formula, incumbent, control, new(CoreOf, incumbent));

    /// <summary>Whether it has proved that nothing is within the cutoff.</summary>
    public bool IsRefuted => learning?.IsExhausted ?? false;

    /// <summary>Takes its guidance from the root's latest relaxation.</summary>
    public void Follow(Subproblem solvedRoot, ReadOnlySpan<double> values)
    {
        (root, rootValues) = (solvedRoot, [.. values]);
        if (localEffort > restartAt)
        {
            coreSearch.Restart();
            restartAt = 2 * localEffort;
        }
    }

    /// <summary>Spends its share of what the tree search has spent so far.</summary>
    public void CatchUp(long treeEffort, Deadline stop)
    {
        long fresh = treeEffort - followed;
        if (fresh * GainingLocalShare < control.Limits.FirstRound)
        {
            return;
        }

        double share = coreSearch.IsGaining || localEffort == 0 ? GainingLocalShare : LocalShare;
        long effort = (long)(fresh * share * (treeEffort > LongSearch * control.Limits.WorkerEffort ? LongSearchFactor : 1));
        coreSearch.Run(effort, stop);
        (followed, localEffort) = (treeEffort, localEffort + effort);
        if (control.MostEffort < long.MaxValue || treeEffort < 2 * control.Limits.WorkerEffort)
        {
            return;
        }

        if (formula.HasNegation
            && (learning ??= new(formula)).FindWithin(incumbent.LooseCutoff, (long)(fresh * LearningShare), stop) is { } found)
        {
            incumbent.Offer([.. found]);
        }

        // Each search gets at least the effort of all before it, so that a few long ones have a chance to finish.
        effort = (long)(treeEffort * RinsShare) - rinsEffort;
        if (effort > Math.Max(2 * control.Limits.WorkerEffort, rinsEffort))
        {
            rinsEffort += effort;
            for (int next = 0; next < Disagreements.Length && SearchNeighbourhood(Disagreements[next], effort, stop);)
            {
                next++;
            }
        }
    }

    /// <summary>Returns whether the search finished.</summary>
    private bool SearchNeighbourhood(double disagreement, long effort, Deadline stop)
    {
        bool[] best = formula.ValuesOf(incumbent.Best.Items);
        bool?[] values = Array.ConvertAll(best, value => (bool?)value);
        for (int column = 0; column < root.ColumnCount; column++)
        {
            if (Math.Abs(rootValues[column] - (best[root.Origins[column]] ? 1 : 0)) > disagreement)
            {
                values[root.Origins[column]] = null;
            }
        }

        Restriction near = Restriction.Whole(formula).With(values);
        SearchControl nested = control with { Threads = 1, Progress = null, MostEffort = effort, Stop = stop };
        SearchResult<int> result = FormulaSearch.Solve(near.Formula, nested);
        if (result.Best is { } found)
        {
            incumbent.Offer([.. near.Settled, .. found.Select(variable => near.Origins[variable])]);
        }

        return result.IsProved;
    }

    /// <summary>Fixes the variables with the largest reduced costs at the root, where the incumbent agrees.</summary>
    private CoreFormula CoreOf(int breadth)
    {
        bool[] best = formula.ValuesOf(incumbent.Best.Items);
        var values = new bool?[best.Length];
        bool[] taken = formula.ValuesOf([.. root.Taken]);
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = taken[variable] == best[variable] ? best[variable] : null;
        }

        double gap = (incumbent.Cutoff - root.DualBound) * Math.Min(1, breadth * CoreShare);
        for (int column = 0; column < root.ColumnCount; column++)
        {
            bool value = best[root.Origins[column]];
            values[root.Origins[column]] = (value ? -1 : 1) * root.ReducedCosts[column] > gap ? value : null;
        }

        Restriction core = Restriction.Whole(formula).With(values);
        int[] start = [.. Enumerable.Range(0, core.Origins.Length).Where(variable => best[core.Origins[variable]])];
        return new CoreFormula(core.Formula, core.Origins, start) { Settled = CostedSet.Of(core.Settled, formula.Costs) };
    }
}
