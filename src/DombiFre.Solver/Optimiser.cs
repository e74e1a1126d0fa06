using DombiFre.Solver.Analysis;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Reducing;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver;

/// <summary>One solve, from start to finish: lower, search, check.</summary>
internal sealed class Optimiser(FuzzySystem system, SolveOptions options, CancellationToken cancellation)
{
    public Solution Solve(Objective? objective)
    {
        var stop = new Deadline(options.TimeLimit, cancellation);
        try
        {
            return system.Feasible(stop) is not { } all ? new Solution(SolveStatus.Infeasible) { Infeasibility = Diagnose(stop) }
                : objective is null ? AnySolution(all, stop)
                : Optimise(all, objective, stop);
        }
        catch (OperationCanceledException reason)
        {
            return objective is not null && system is { KnownCeilings: { } ceilings, GeneralConstraints: [] }
                && GreedyAnswer.Of(system.KnownFit!.Conditions, ceilings, objective) is { } hasty
                    ? Checked(StatusOf(reason), null, objective, hasty.X, hasty.Bound, nodes: 0)
                    : new Solution(StatusOf(reason)) { Misfit = system.KnownFit?.Misfit };
        }
    }

    public ParetoFront Pareto(Objective both, int limit)
    {
        var stop = new Deadline(options.TimeLimit, cancellation);
        try
        {
            return system.Feasible(stop) is { } all
                ? ParetoSearch.Run(this, all, both, limit, stop)
                : new(SolveStatus.Infeasible, true, []);
        }
        catch (OperationCanceledException reason)
        {
            return new ParetoFront(StatusOf(reason), IsComplete: false, []);
        }
    }

    public Solution Optimise(Feasible all, Objective objective, Deadline stop)
    {
        var search = new ObjectiveSearch(all.Region, objective);
        SearchResult<double> result = search.Solve(new SearchControl(Math.Max(1, options.Threads), options.Progress, stop));
        Point? x = result.Best is { } best
            ? all.Lowering.Lift(AwayFromJumps(all, objective, WithoutSpecks(all.Region, objective, best)))
            : null;
        SolveStatus status = result.Status switch
        {
            SearchStatus.Proved when x is null => SolveStatus.Undefined,
            SearchStatus.Proved when search.Confirms(x.Values) => SolveStatus.Optimal,
            SearchStatus.Unbounded => SolveStatus.Unbounded,
            SearchStatus.Stopped => StatusOf(null),
            _ => SolveStatus.Unproved,
        };
        bool hasBound = Math.Abs(result.Bound) < Interval.Huge && status is not (SolveStatus.Unbounded or SolveStatus.Undefined)
            && !(status == SolveStatus.Optimal && search.IsExactAt(x!.Values));
        double? bound = hasBound ? result.Bound + 0.0 : null;
        Solution solution = x is not null
            ? Checked(status, all, objective, x, bound, result.Nodes)
            : new Solution(status) { Bound = bound, Misfit = system.KnownFit!.Misfit, Nodes = result.Nodes };
        (solution.SolvedAs, solution.RowMethod) = (search.Kinds, search.RowMethod);
        return solution;
    }

    /// <summary>A solution whose x has been put back into the system. Without a bound, its own value is the bound.</summary>
    public Solution Checked(
        SolveStatus status, Feasible? all, Objective? objective, Point x, double? bound, long nodes, bool isGreatest = false)
    {
        (Conditions conditions, double? misfit) = system.KnownFit!;
        var check = AnswerCheck.Of(conditions, x);
        double[]? values = objective?.Priorities.Select(priority => priority.ValueAt(x.Values)).ToArray();
        List<Jump> jumps = Jump.Beside(conditions, x.Values);
        double[]? limit = status == SolveStatus.Optimal ? BetterLimit(all!.Region, objective, x.Values, jumps) : null;
        double? optimum = limit is not null && objective!.ValueAt(limit) is var best && double.IsFinite(best) ? best : values?[0];
        Lowering? plain = conditions.General is [] ? all?.Lowering : null;
        return new Solution(status)
        {
            X = x.Values.AsReadOnly(),
            Unrounded = x,
            Objective = values?[0],
            Objectives = values?.AsReadOnly(),
            Bound = bound ?? (status == SolveStatus.Optimal ? optimum : null),
            Greatest = plain is { Clauses.HasAtMost: false } ? plain.Ceiling.Values.AsReadOnly()
                : isGreatest ? x.Values.AsReadOnly()
                : null,
            Least = plain is { Clauses.HasAtLeast: false } ? plain.Floor.Values.AsReadOnly() : null,
            Misfit = misfit,
            Residual = check.Residual,
            Misses = check.Misses.AsReadOnly(),
            IsSensitiveToRounding = check.IsSensitiveToRounding,
            Jumps = jumps.AsReadOnly(),
            IsUnattained = limit is not null,
            Nodes = nodes,
        };
    }

    /// <summary>A descent along a row may end at 1e-100, where 0 does as well.</summary>
    private static double[] WithoutSpecks(Region region, Objective objective, double[] x) =>
        region.Rows is not [] && Array.ConvertAll(x, value => value < 1e-15 ? 0 : value) is var clean
        && Compare(objective, clean, x) == 0 && region.Clauses.Contains(clean) && region.MeetsRows(clean) ? clean : x;

    /// <summary>
    /// Moves a variable that has no reason to be next to a jump, where rounding it for print would break a row.
    /// </summary>
    private static double[] AwayFromJumps(Feasible all, Objective? objective, double[] x)
    {
        (Lowering lowering, Region region) = all;
        foreach ((int variable, double limit) in Jump.Beside(lowering.Conditions, x))
        {
            bool falls = limit > x[variable];
            double[] moved = [.. x];
            moved[variable] = (falls ? region.Clauses.Low : region.Clauses.High)[variable];
            foreach (Level level in region.Clauses.Ladder(variable, isAtLeast: falls))
            {
                if (level.HoldsAt(x[variable]) && !level.HoldsAt(moved[variable]))
                {
                    moved[variable] = level.Value;
                }
            }

            x = Compare(objective, moved, x) == 0 && region.MeetsRows(moved) ? moved : x;
        }

        return x;
    }

    /// <summary>
    /// Negative if x is better than the other point, by the first priority that differs, or is undefined there.
    /// </summary>
    private static int Compare(Objective? objective, double[] x, double[] other) => (objective?.Priorities ?? [])
        .Select(priority => (priority.Sign * priority.ValueAt(x)).CompareTo(priority.Sign * priority.ValueAt(other)))
        .FirstOrDefault(order => order != 0);

    /// <summary>The point with variables moved onto their jumps, if that would improve on it.</summary>
    private static double[]? BetterLimit(Region region, Objective? objective, double[] x, List<Jump> jumps)
    {
        // Some objectives, such as the least of x, improve only when several variables move.
        double[] limit = jumps.Aggregate(x, (point, jump) =>
            Compare(objective, jump.Taken(point), point) <= 0 && region.MeetsRows(jump.Taken(point)) ? jump.Taken(point) : point);
        return jumps.Count > 0 && Compare(objective, limit, x) < 0 ? limit : null;
    }

    private Solution AnySolution(Feasible all, Deadline stop)
    {
        (Lowering lowering, Region region) = all;
        SolutionShape shape = new SolutionSet(lowering, Deadline.None).Shape;
        double[]? greatest = shape == SolutionShape.General ? region.Greatest(stop) : null;
        Point x = shape switch
        {
            SolutionShape.Greatest => lowering.Ceiling,
            SolutionShape.Least => lowering.Floor,
            _ => lowering.Lift(greatest ?? AwayFromJumps(all, null, region.Start ?? lowering.Clauses.FindPoint(Deadline.None)!)),
        };
        return Checked(SolveStatus.Feasible, all, null, x, bound: null, nodes: 0, isGreatest: greatest is not null);
    }

    private SolveStatus StatusOf(OperationCanceledException? reason) =>
        cancellation.IsCancellationRequested ? SolveStatus.Interrupted
        : reason is NotProvedException ? SolveStatus.Unproved
        : SolveStatus.TimeLimit;

    private Infeasibility Diagnose(Deadline stop)
    {
        Lowering lowering = system.Lowered(stop);
        if (lowering.IsFeasible(stop))
        {
            return GeneralRows.Diagnose(lowering.Conditions, stop);
        }

        Conditions? conflict = null;
        double? leastTolerance = null;
        try
        {
            conflict = Conflicts.Find(lowering, stop);
            leastTolerance = lowering.Conditions.General is [] ? LeastTolerance.Of(lowering.Conditions, stop) : null;
        }
        catch (OperationCanceledException)
        {
            // Infeasibility is already proved, so it is reported with as much of the explanation as there was time for.
        }

        RowIndex[] rows = Array.ConvertAll(conflict?.Rows ?? [], row => row.Index);
        int[] bounds = Array.ConvertAll(conflict?.Bounds ?? [], bound => bound.Index);
        return new Infeasibility(rows, bounds, leastTolerance);
    }
}
