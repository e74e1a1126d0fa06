using DombiFre.Solver.Analysis;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Numerics;
using DombiFre.Solver.Searching;
using DombiFre.Solver.Methods;
using DombiFre.Solver.Reducing;

namespace DombiFre.Solver;

/// <summary>One solve, from start to finish: lower, search, check.</summary>
internal sealed class Optimiser(FuzzySystem system, Objective? objective, SolveOptions options, CancellationToken cancellation)
{
    private SolveStatus Stopped => cancellation.IsCancellationRequested ? SolveStatus.Interrupted : SolveStatus.TimeLimit;

    public Solution Solve()
    {
        var stop = new Deadline(options.TimeLimit, cancellation);
        Lowering lowering;
        try
        {
            lowering = system.Lowered(stop);
            if (!lowering.IsFeasible(stop))
            {
                return new Solution(SolveStatus.Infeasible) { Infeasibility = Diagnose(lowering, stop) };
            }
        }
        catch (OperationCanceledException)
        {
            return objective is not null && system.KnownCeilings is { } ceilings
                && GreedyAnswer.Of(system.KnownFit!.Conditions, ceilings, objective) is { } hasty
                    ? Checked(Stopped, hasty.X, lowering: null, hasty.Bound, nodes: 0)
                    : new Solution(Stopped) { Misfit = system.KnownFit?.Misfit };
        }

        return objective is null
            ? Checked(SolveStatus.Feasible, AnySolution(lowering), lowering, bound: null, nodes: 0)
            : Optimise(lowering, objective, stop);
    }

    private static Infeasibility Diagnose(Lowering lowering, Deadline stop)
    {
        Conditions? conflict = null;
        double? leastTolerance = null;
        try
        {
            conflict = Conflicts.Find(lowering, stop);
            leastTolerance = LeastTolerance.Of(lowering.Conditions, stop);
        }
        catch (OperationCanceledException)
        {
            // Infeasibility is already proved, so it is reported with as much of the explanation as there was time for.
        }

        RowIndex[] rows = Array.ConvertAll(conflict?.Rows ?? [], row => row.Index);
        int[] bounds = Array.ConvertAll(conflict?.Bounds ?? [], bound => bound.Index);
        return new Infeasibility(rows, bounds, leastTolerance);
    }

    private Point AnySolution(Lowering lowering) => new SolutionSet(lowering, Deadline.None).Shape switch
    {
        SolutionShape.Greatest => lowering.Ceiling,
        SolutionShape.Least => lowering.Floor,
        _ => lowering.Lift(AwayFromJumps(lowering, lowering.Clauses.FindPoint(Deadline.None)!)),
    };

    private Solution Optimise(Lowering lowering, Objective objective, Deadline stop)
    {
        var search = new ObjectiveSearch(lowering.Clauses, objective);
        SearchResult<double> result = search.Solve(new SearchControl(Math.Max(1, options.Threads), options.Progress, stop));
        Point? x = result.Best is { } best ? lowering.Lift(AwayFromJumps(lowering, best)) : null;
        SolveStatus status = result.Status switch
        {
            SearchStatus.Proved when x is null => SolveStatus.Undefined,
            SearchStatus.Proved when search.Confirms(x.Values) => SolveStatus.Optimal,
            SearchStatus.Unbounded => SolveStatus.Unbounded,
            SearchStatus.Stopped => Stopped,
            _ => SolveStatus.Unproved,
        };
        bool hasBound = Math.Abs(result.Bound) < 1e300 && status is not (SolveStatus.Unbounded or SolveStatus.Undefined)
            && !(status == SolveStatus.Optimal && search.IsExactAt(x!.Values));
        double? bound = hasBound ? result.Bound + 0.0 : null;
        Solution solution = x is not null
            ? Checked(status, x, lowering, bound, result.Nodes)
            : new Solution(status) { Bound = bound, Misfit = system.KnownFit!.Misfit, Nodes = result.Nodes };
        solution.SolvedAs = search.Kinds;
        return solution;
    }

    /// <summary>
    /// Moves a variable that has no reason to be next to a jump, where rounding it for print would break a row.
    /// </summary>
    private double[] AwayFromJumps(Lowering lowering, double[] x)
    {
        foreach ((int variable, double limit) in Jump.Beside(lowering.Conditions, x))
        {
            bool falls = limit > x[variable];
            double[] moved = [.. x];
            moved[variable] = (falls ? lowering.Clauses.Low : lowering.Clauses.High)[variable];
            foreach (Level level in lowering.Clauses.Ladder(variable, isAtLeast: falls))
            {
                if (level.HoldsAt(x[variable]) && !level.HoldsAt(moved[variable]))
                {
                    moved[variable] = level.Value;
                }
            }

            x = Compare(moved, x) == 0 ? moved : x;
        }

        return x;
    }

    /// <summary>
    /// Negative if x is better than the other point, by the first priority that differs, or is undefined there.
    /// </summary>
    private int Compare(double[] x, double[] other) => (objective?.Priorities ?? [])
        .Select(priority => (priority.Sign * priority.ValueAt(x)).CompareTo(priority.Sign * priority.ValueAt(other)))
        .FirstOrDefault(order => order != 0);

    /// <summary>The point with variables moved onto their jumps, if that would improve on it.</summary>
    private double[]? BetterLimit(double[] x, List<Jump> jumps)
    {
        // Some objectives, such as the least of x, improve only when several variables move.
        double[] limit = jumps.Aggregate(x, (point, jump) => Compare(jump.Taken(point), point) <= 0 ? jump.Taken(point) : point);
        return jumps.Count > 0 && Compare(limit, x) < 0 ? limit : null;
    }

    /// <summary>A solution whose x has been put back into the system. Without a bound, its own value is the bound.</summary>
    private Solution Checked(SolveStatus status, Point x, Lowering? lowering, double? bound, long nodes)
    {
        (Conditions conditions, double? misfit) = system.KnownFit!;
        var check = AnswerCheck.Of(conditions, x);
        double[]? values = objective?.Priorities.Select(priority => priority.ValueAt(x.Values)).ToArray();
        List<Jump> jumps = Jump.Beside(conditions, x.Values);
        double[]? limit = status == SolveStatus.Optimal ? BetterLimit(x.Values, jumps) : null;
        double? optimum = limit is not null && objective!.ValueAt(limit) is var best && double.IsFinite(best) ? best : values?[0];
        return new Solution(status)
        {
            X = x.Values.AsReadOnly(),
            Unrounded = x,
            Objective = values?[0],
            Objectives = values?.AsReadOnly(),
            Bound = bound ?? (status == SolveStatus.Optimal ? optimum : null),
            Greatest = lowering is { Clauses.HasAtMost: false } ? lowering.Ceiling.Values.AsReadOnly() : null,
            Least = lowering is { Clauses.HasAtLeast: false } ? lowering.Floor.Values.AsReadOnly() : null,
            Misfit = misfit,
            Residual = check.Residual,
            Misses = check.Misses.AsReadOnly(),
            IsSensitiveToRounding = check.IsSensitiveToRounding,
            Jumps = jumps.AsReadOnly(),
            IsUnattained = limit is not null,
            Nodes = nodes,
        };
    }
}
