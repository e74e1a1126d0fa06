using System.Runtime.CompilerServices;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Programs;
using DombiFre.Solver.Searching;

namespace DombiFre.Solver.Methods;

/// <summary>Branch and bound on a mixed 0-1 linear program, for rows and goals that one can express exactly.</summary>
internal sealed class ProgramMethod : Method
{
    private const int FirstRows = 6;
    private const int MostEntriesAtOnce = 3_000_000;

    private static readonly ConditionalWeakTable<Problem, TermSurvey> Surveys = [];

    public override bool Accepts(Problem problem) =>
        problem is { Rows.Count: > 0, Goal.HasAllStructure: true } && SurveyOf(problem).IsLinear;

    public override SearchResult<double> Solve(Problem problem, SearchControl control) =>
        problem.Goal.OverInner(control, inner => SolveByRounds(problem, SurveyOf(problem), inner));

    private static TermSurvey SurveyOf(Problem problem) =>
        Surveys.GetValue(problem, _ => new TermSurvey(problem.System, problem.Goal.Parts.Inner, problem.AllRows));

    /// <summary>
    /// Most rows of a large linear program are slack, and each may cut every variable into more pieces. So rows join only when an
    /// answer breaks them. All join at once if they have few kinks, or if a search on 0-1 columns would start again each time.
    /// </summary>
    private static SearchResult<double> SolveByRounds(Problem problem, TermSurvey survey, SearchControl control)
    {
        bool joinsAll = survey.Rows.Count <= FirstRows || survey.EntryCount <= 2 * survey.TermCount;
        List<Inequality> joined = joinsAll ? [.. survey.Rows] : [], waiting = joinsAll ? [] : [.. survey.Rows];
        double bound = double.NegativeInfinity;
        for (long nodes = 0; ;)
        {
            MixedProgram program;
            try
            {
                program = ProgramBuilder.Of(survey, joined, control.Stop);
            }
            catch (OperationCanceledException)
            {
                return new(SearchStatus.Stopped, null, bound, nodes);
            }

            if (waiting.Count > 0 && survey.EntryCount <= MostEntriesAtOnce && program.Columns.Any(column => column.IsBinary))
            {
                (joined, waiting) = ([.. joined, .. waiting], []);
                continue;
            }

            double ValueOf(double[] x) =>
                problem.System.Contains(x) && joined.TrueForAll(row => row.HoldsAt(x))
                    ? problem.Goal.Inner.ValueAt(x)
                    : double.NaN;
            SearchResult<double> result = new ProgramSearch(program, ValueOf, control.After(nodes)).Run(problem.Start);
            result = result with { Nodes = nodes += result.Nodes, Bound = bound = Math.Max(bound, result.Bound) };
            Inequality[] broken = result.Best is { } x
                ? [.. waiting.Where(row => !row.HoldsAt(x))
                    .OrderByDescending(row => (row.ValueAt(x) - row.Limit) / row.Size)]
                : [];
            if (broken is [] || !result.IsProved)
            {
                return broken is [] ? result : result with { Best = null };
            }

            joined.AddRange(broken.Take(Math.Max(FirstRows, joined.Count / 2)));
            waiting = [.. waiting.Except<Inequality>(joined, ReferenceEqualityComparer.Instance)];
        }
    }
}
