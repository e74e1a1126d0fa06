using System.Text.Json;
using DombiFre.Cli.Tests.Exporting;

namespace DombiFre.Cli.Tests.GeneralRows;

/// <summary>Models too large for an exhaustive oracle, against CBC on a formulation of their own.</summary>
public sealed class MediumModelTests
{
    // CBC takes a 0-1 column within 1e-6 of whole, which lets each of 30 variables slip by that much.
    private const double SameOptimum = 1e-4;

    [PeerFact]
    public void FuzzedModelsWithGeneralRowsAgreeWithCbc()
    {
        using var folder = new TempFolder();
        List<string> disagreements = [];
        int feasible = 0, rounds = FuzzRounds.Or(60);
        for (int seed = 0; seed < rounds; seed++)
        {
            var model = new MediumModel(seed);
            string program = folder.Write("m.lp", model.Program);
            FreRun run = Fre.Model(model.Text, "--json");

            // CBC's preprocessing calls the odd feasible program infeasible, as it does that of seed 437. GLPK settles those.
            double? expected =
                (Peers.Solve("cbc", program) ?? (run.ExitCode == 0 ? Peers.Solve("glpsol", program) : null))?.Objective;
            bool agrees = run.Results is [JsonElement solve] && (expected is { } optimum
                ? solve.Text("status") == "optimal" && Math.Abs(solve.Number("objective") - optimum) <= SameOptimum
                : solve.Text("status") == "infeasible");
            disagreements.AddRange(agrees ? [] : [$"# Seed {seed}; CBC: {expected}\n{model.Text}{run}"]);
            feasible += expected is null ? 0 : 1;
        }

        Assert.True(disagreements is [], string.Join('\n', disagreements));
        Assert.InRange(feasible, rounds / 2, rounds - 1);
    }
}
