using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using DombiFre.Lang;
using Google.OrTools.LinearSolver;
using Milp = Google.OrTools.LinearSolver.Solver;

namespace DombiFre.Benchmarks;

/// <summary>How one solver did on one model. A proof without an objective is one of infeasibility.</summary>
internal sealed record Attempt(double Seconds, bool IsProved, double? Objective = null, double? Bound = null);

/// <summary>A linear program to minimise. Its columns are 0-1, or continuous from 0 to their <c>Uppers</c>.</summary>
internal sealed record PeerProgram(double[] Costs, PeerRow[] Rows, double Constant = 0, double[]? Uppers = null)
{
    /// <summary>Of clauses whose variables count from 1, and are negated by a minus sign.</summary>
    public static PeerProgram OfClauses(double[] costs, IEnumerable<IEnumerable<int>> clauses, double constant = 0) => new(
        costs,
        [
            .. clauses.Select(clause => new PeerRow(
                [.. clause.Select(literal => Math.Abs(literal) - 1)],
                [.. clause.Select(literal => (double)Math.Sign(literal))],
                1 - clause.Count(literal => literal < 0))),
        ],
        constant);
}

/// <summary>The weighted sum of some columns, which count from 0, is at least <paramref name="Least"/>.</summary>
internal sealed record PeerRow(int[] Columns, double[] Weights, double Least);

/// <summary>
/// A general solver. Only its solve is timed. It runs in a process of its own, because the peers can overrun their time limits by
/// minutes.
/// </summary>
internal static class Peer
{
    public const string ChildFlag = "--peer";

    private const string ResultMark = "result: ";
    private const string CpSat = "CP-SAT";

    // Beyond its limit, a peer gets this long to build its model, and then as long again as the limit, up to the same, to stop.
    private const double GraceSeconds = 4;

    public static IReadOnlyList<string> Names { get; } = ["CBC", "SCIP", "HiGHS", CpSat];

    /// <summary>CP-SAT would make continuous columns whole, and so solve another problem.</summary>
    public static bool Takes(string peer, PeerProgram program) => peer != CpSat || program.Uppers is null;

    public static Attempt Solve(string peer, string problem, double timeLimit)
    {
        string[] arguments = [ChildFlag, peer, problem, Numeral.Exact(timeLimit)];
        var patience = TimeSpan.FromSeconds(GraceSeconds + timeLimit + Math.Min(timeLimit, GraceSeconds));
        Child child = Child.Run(Environment.ProcessPath!, arguments, patience);
        return child.ExitCode is null
            ? new Attempt(timeLimit, IsProved: false)
            : JsonSerializer.Deserialize<Attempt>(child.RequireSuccess().Output.Split(ResultMark)[^1].Split('\n')[0])!;
    }

    public static void SolveInThisProcess(string peer, string path, string timeLimit)
    {
        using Milp solver = Milp.CreateSolver(peer == CpSat ? "SAT" : peer.ToUpperInvariant());
        Build(solver, JsonSerializer.Deserialize<PeerProgram>(File.ReadAllText(path))!);
        solver.SetTimeLimit((long)Math.Ceiling(1000 * double.Parse(timeLimit, CultureInfo.InvariantCulture)));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        // HiGHS is told the gap in its own terms too, so as not to rely on OR-Tools passing it on.
        if (peer switch { "HiGHS" => "mip_rel_gap=0", CpSat => "num_workers:1,linearization_level:2", _ => null } is { } own)
        {
            solver.SetSolverSpecificParametersAsString(own);
        }

        long start = Stopwatch.GetTimestamp();
        Milp.ResultStatus status = solver.Solve(parameters);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Attempt attempt = status switch
        {
            Milp.ResultStatus.OPTIMAL => new(seconds, true, solver.Objective().Value()),
            Milp.ResultStatus.FEASIBLE => new(seconds, false, solver.Objective().Value(), Finite(solver.Objective().BestBound())),

            // A claim of infeasibility near the time limit may only mean that it was stopped.
            Milp.ResultStatus.INFEASIBLE => new(seconds, seconds < 0.5 * double.Parse(timeLimit, CultureInfo.InvariantCulture)),
            _ => new(seconds, false),
        };
        Console.WriteLine(ResultMark + JsonSerializer.Serialize(attempt));
    }

    private static double? Finite(double bound) => Math.Abs(bound) < 1e19 ? bound : null;

    private static void Build(Milp solver, PeerProgram program)
    {
        Variable[] variables = program.Uppers is { } uppers
            ? Array.ConvertAll(uppers, upper => solver.MakeNumVar(0, upper, ""))
            : Array.ConvertAll(program.Costs, _ => solver.MakeBoolVar(""));
        foreach (var (variable, cost) in variables.Zip(program.Costs))
        {
            solver.Objective().SetCoefficient(variable, cost);
        }

        foreach (PeerRow row in program.Rows)
        {
            Constraint constraint = solver.MakeConstraint(row.Least, double.PositiveInfinity);
            foreach (var (column, weight) in row.Columns.Zip(row.Weights))
            {
                constraint.SetCoefficient(variables[column], weight);
            }
        }

        solver.Objective().SetOffset(program.Constant);
        solver.Objective().SetMinimization();
    }
}
