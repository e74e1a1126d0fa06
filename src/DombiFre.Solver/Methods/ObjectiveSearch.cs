using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Separable;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>Optimises an objective's priorities in turn, over a region.</summary>
/// <param name="region">The solutions.</param>
/// <param name="objective">It must have been fitted to the system by <see cref="Objective.Over"/>.</param>
internal sealed class ObjectiveSearch(Region region, Objective objective)
{
    private readonly List<(Goal Goal, double Bound)> proved = [];

    /// <inheritdoc cref="Solution.RowMethod"/>
    public RowMethod RowMethod { get; private set; }

    /// <summary>The structure by which each priority was proved, as far as they were.</summary>
    public ObjectiveKind[] Kinds => [.. proved.Select(each => each.Goal.Kind)];

    /// <summary>
    /// The costs, to minimise, of an objective that is a constant plus a function of each variable. Null for any other, and if a
    /// function has no least value.
    /// </summary>
    public static CheapestPoint? AsSum(ClauseSystem system, Objective objective, out double constant)
    {
        var goal = new Goal(objective.Priorities[0], system, isFollowed: false, Deadline.None);
        constant = goal.Offset;
        if (objective.IsLinear || objective.Priorities.Count > 1 || !goal.Parts.IsPlainSum || goal.Terms is not { } terms)
        {
            return objective.IsLinear ? LinearMethod.CostsOf(objective) : null;
        }

        constant += terms.Constant;
        double[] x = terms.CheapestIn(system);
        return double.IsNaN(goal.ValueAt(x)) || Verdict.IsOptimal(goal, x, terms.TotalAt(x)) ? terms.Cheapest : null;
    }

    /// <summary>The bound is that of the first priority. It and the progress are in the objective's own sense.</summary>
    public SearchResult<double> Solve(SearchControl control)
    {
        (double sign, double offset) = (objective.Sign, objective.Offset);
        Alignment? alignment = objective.IsLinear ? null : new Alignment(objective);
        return Postsolve.OfValues<double>(value => offset + (sign * value), bound => offset + (sign * bound))
            .Run(control, inner => SolveInTurn(alignment?.Of(region.Clauses) ?? region.Clauses, alignment, inner));
    }

    /// <summary>
    /// The check that stands before every "optimal": each priority is proved at the point that will be reported.
    /// </summary>
    public bool Confirms(double[] x) => proved.Count == objective.Priorities.Count && KeepsOptima(x);

    /// <summary>Whether the first priority was proved so closely that its value serves as its bound.</summary>
    public bool IsExactAt(double[] x) => proved[0] is var (goal, bound)
        && RowMethod switch
        {
            RowMethod.None => goal.IsLinear || (goal.Terms is not null && Verdict.IsExact(goal, x, bound)),
            RowMethod.MixedProgram => Verdict.IsExact(goal, x, bound),
            _ => false,
        };

    /// <summary>
    /// Uses the first method that accepts the problem. If that proves nothing, less of the goal's structure is relied on, and
    /// then the held goals are made rows.
    /// </summary>
    private SearchResult<double> Minimize(ref Problem problem, SearchControl control)
    {
        (Goal given, double gaps) = (problem.Goal, proved.Count == 0 ? 1 : Verdict.LaterGaps);
        SearchResult<double> known = new(SearchStatus.Unproved, null, double.NegativeInfinity, 0);

        // Without the rows the fast methods apply. That gives a bound, and the answer too if the rows are slack.
        if (problem is { Rows.Count: > 0, Held: [] } && (given.IsLinear || given.Terms is not null)
            && problem with { Rows = [] } is var plain)
        {
            SearchResult<double> relaxed =
                Method.For(plain).Solve(plain, control with { Progress = null, Stop = control.Stop.Halfway });
            if (relaxed is { IsProved: true, Best: { } free } && problem.Rows.All(row => row.HoldsAt(free))
                && Verdict.IsOptimal(given, free, relaxed.Bound, gaps) && KeepsOptima(free))
            {
                return relaxed;
            }

            foreach (double[]? x in new[] { plain.Start, relaxed.Best })
            {
                bool isSolution = x is not null && problem.Rows.All(row => row.HoldsAt(x));
                known = Merged(given, known, relaxed with { Best = isSolution ? x : null });
            }

            problem = known.Best is { } start ? problem with { Start = start } : problem;
        }

        while (true)
        {
            (Goal goal, Method method) = (problem.Goal, Method.For(problem));
            RowMethod = proved.Count > 0 || problem.Rows is [] ? RowMethod : method is ProgramMethod ? RowMethod.MixedProgram
                : RowMethod.Intervals;
            SearchResult<double> result = method.Solve(problem, known.Nodes == 0 ? control : control.After(known.Nodes));
            result = result with { Nodes = known.Nodes + result.Nodes };
            if (proved.Count > 0 && result.Best is { } y
                && (!KeepsOptima(y) || Verdict.OwesToDrift(problem, proved.Select(each => each.Goal), y)))
            {
                result = result with { Status = result.IsProved ? SearchStatus.Unproved : result.Status, Best = null };
            }

            if (result.IsProved && (result.Best is not { } x || Verdict.IsOptimal(goal, x, result.Bound, gaps)))
            {
                return result;
            }

            if (result.Status == SearchStatus.Unbounded
                || (!goal.IsLinear && Verdict.IsUnbounded(problem, result.Best ?? problem.Start, control.Stop)))
            {
                return new(SearchStatus.Unbounded, null, double.NegativeInfinity, result.Nodes);
            }

            known = Merged(goal, known, result);
            if (result.Status == SearchStatus.Stopped || control.Stop.HasPassed)
            {
                return known with { Status = SearchStatus.Stopped };
            }

            Goal? plainer = goal.WithLessStructure();
            if (plainer is null && known.Best is { } best && Verdict.IsOptimal(goal, best, known.Bound, gaps))
            {
                return known with { Status = SearchStatus.Proved };
            }

            Problem? next = plainer is null ? WithHeldAsRows(problem, given) : problem with { Goal = plainer };
            if (next is null)
            {
                return known;
            }

            problem = next;
        }
    }

    /// <summary>Null if no goal is held.</summary>
    private static Problem? WithHeldAsRows(Problem problem, Goal goal) => problem.Held is [var first, ..]
        ? problem with
        {
            System = problem.Rows is [] && first.Terms is { } terms
                ? new Sublevels(problem.System, terms, [], problem.Start).OffSlopes()
                : problem.System,
            Goal = goal,
            Rows = problem.AllRows,
            Held = [],
        }
        : null;

    /// <summary>The better point and the better bound. A bound that a point is seen to beat is dropped.</summary>
    private static SearchResult<double> Merged(Goal goal, SearchResult<double> known, SearchResult<double> latest)
    {
        double Worst(double[]? x) =>
            x is not null && double.IsFinite(goal.ValueAt(x)) ? goal.EncloseAt(x).High : double.PositiveInfinity;
        double[]? best = Worst(latest.Best) < Worst(known.Best) ? latest.Best : known.Best;
        double value = Worst(best);
        double bound =
            latest.Bound <= value + (SumSearch.Gap * Math.Abs(value)) ? Math.Max(known.Bound, latest.Bound) : known.Bound;
        return new(SearchStatus.Unproved, best, best is null ? bound : Math.Min(bound, goal.ValueAt(best)), latest.Nodes);
    }

    /// <summary>
    /// The problem of the next priority. The optima of the last are a box and clauses if they can be, and else held.
    /// </summary>
    private static Problem Following(Problem problem, double[] x, Func<ClauseSystem, Goal> next)
    {
        (ClauseSystem system, Goal goal) = problem;
        ClauseSystem? optima = goal.Terms is not { } terms ? null
            : terms.IsMinimax ? new Sublevels(system, terms, [], x).AtMost(terms.TotalAt(x))
            : terms.VanishesAt(x) ? goal.Parts.ProductSign < 0 ? system : new Sublevels(system, terms, [], x).Vanishing()
            : terms.TotalAt(x) <= terms.TotalAt(terms.CheapestIn(system)) ? new Sublevels(system, terms, [], x).AsCheapAs(x)
            : null;
        Goal held = goal.Terms?.VanishesAt(x) == true ? goal.WithLessStructure()! : goal;
        return new Problem(optima ?? system, next(optima ?? system))
        {
            Rows = problem.Rows,
            Held = optima is null ? [.. problem.Held, held] : problem.Held,
            Start = x,
        };
    }

    private bool KeepsOptima(double[] x) =>
        proved.Index()
            .All(each => Verdict.IsOptimal(each.Item.Goal, x, each.Item.Bound, each.Index == 0 ? 1 : Verdict.LaterGaps));

    private SearchResult<double> SolveInTurn(ClauseSystem aligned, Alignment? alignment, SearchControl control)
    {
        IReadOnlyList<Objective> priorities = objective.Priorities;
        Goal GoalOf(int k, ClauseSystem within) => new(priorities[k], within, isFollowed: k + 1 < priorities.Count, control.Stop);

        var problem = new Problem(aligned, GoalOf(0, aligned)) { Rows = region.Rows };
        problem = region.Start is { } start && aligned.Contains(start) ? problem with { Start = start } : problem;
        SearchResult<double> first = Minimize(ref problem, control), last = first;
        while (last is { IsProved: true, Best: { } x })
        {
            proved.Add((problem.Goal, last.Bound));
            if (proved.Count == priorities.Count)
            {
                last = alignment?.OntoJumps(x, aligned) is { } moved && Confirms(moved) && region.MeetsRows(moved)
                    ? last with { Best = moved } : last;
                break;
            }

            double value = proved[0].Goal.ValueAt(x);
            problem = Following(problem, x, within => GoalOf(proved.Count, within));
            SearchResult<double> next = Minimize(
                ref problem, control.After(last.Nodes).Reporting(now => new(value, Math.Min(value, first.Bound), now.Nodes)));
            bool hasEnded = next.Status is SearchStatus.Proved or SearchStatus.Unbounded;
            last = next with { Best = hasEnded ? next.Best : next.Best ?? x, Nodes = last.Nodes + next.Nodes };
        }

        // A bound may have been summed in another order than the value.
        double reached = last.Best is { } best ? (proved.Count > 0 ? proved[0].Goal : problem.Goal).ValueAt(best) : double.NaN;
        return last with { Bound = reached < first.Bound ? reached : first.Bound };
    }
}
