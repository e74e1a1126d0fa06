using System.Diagnostics;
using System.Text.Json;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;
using static DombiFre.Benchmarks.Markdown;

namespace DombiFre.Benchmarks;

/// <summary>Solves each model with every solver, and checks that the proved optima agree.</summary>
/// <param name="bench">The workbench.</param>
/// <param name="margin">Peers are stopped once we have beaten a group's target by this factor.</param>
/// <param name="peerSeconds">The most that a peer gets to prove a model.</param>
internal sealed class SolverComparison(Workbench bench, double margin, double peerSeconds)
{
    private const double PaperSeconds = 1;
    private const double LeastPeerSeconds = 0.25;

    // The peers' own feasibility and gap tolerances are about this.
    private const double SameOptimum = 1e-6;

    private readonly List<string> peerOrder = [.. Peer.Names];
    private readonly List<(string Model, Attempt Paper, Attempt Ours)> paperAttempts = [];

    public List<string> Disagreements { get; } = [];

    public void Run(List<Group> groups)
    {
        if (groups.Count == 0)
        {
            return;
        }

        ComparisonTables.ModelHeading();
        List<(Group Group, Contest[] Contests)> results =
            [.. groups.Select(group => (group, group.Instances.Select(each => Compare(each, group)).ToArray()))];
        ComparisonTables.Proofs(results.Where(result => result is { Group.Target: not null, Contests: [_, ..] }));
        if (results.Where(result => result.Group.Target is null).SelectMany(result => result.Contests).ToList() is [_, ..] timed)
        {
            ComparisonTables.Answers(timed);
        }

        if (paperAttempts.Count > 0)
        {
            Heading("Model", "fre", "The paper's search");
            paperAttempts.ForEach(each =>
                Row(each.Model, Time(each.Ours.Seconds), (each.Paper.IsProved ? "" : "> ") + Time(each.Paper.Seconds)));
        }
    }

    private static Attempt PaperSearchOn(Instance instance)
    {
        using var clock = new CancellationTokenSource();
        var (reduction, objective) = (new Reduction(instance.ToSystem(), clock.Token), Objective.Minimize(instance.Costs));
        clock.CancelAfter(TimeSpan.FromSeconds(PaperSeconds));
        long start = Stopwatch.GetTimestamp();
        var tree = reduction.PaperSearch(objective, null);
        return tree.IsComplete
            ? new Attempt(Stopwatch.GetElapsedTime(start).TotalSeconds, true, objective.ValueAt(tree.X!))
            : new Attempt(PaperSeconds, false);
    }

    private Contest Compare(Instance instance, Group group)
    {
        string model = bench.PathOf("model.fre");
        instance.Write(model);
        (Attempt one, string x) = Fre(model, 1, group.TimeLimit);
        (Attempt two, string xOnTwo) = Fre(model, 2, group.TimeLimit);

        double enough = Math.Max(LeastPeerSeconds, Math.Min(peerSeconds, (margin * group.Target * one.Seconds) ?? 0));
        double limit = group.Target is null || !one.IsProved ? group.TimeLimit : Math.Min(group.TimeLimit, enough);
        var contest = new Contest(instance.Name, one, two, Peers(instance, limit), limit);
        List<Attempt> attempts = [one, two, .. contest.Peers.Values];
        if (group.TriesPaper)
        {
            attempts.Add(PaperSearchOn(instance));
            paperAttempts.Add((instance.Name, attempts[^1], one));
        }

        Check(instance, attempts, sameX: !one.IsProved || !two.IsProved || x == xOnTwo);
        ComparisonTables.ModelRow(contest);
        return contest;
    }

    /// <summary>One run under the time limit and, if that is short, the median of a few without it.</summary>
    private (Attempt Attempt, string X) Fre(string model, int threads, double timeLimit)
    {
        (Attempt Attempt, string X) Once(params string[] options)
        {
            string[] arguments = [model, "--json", "--stats", $"--threads={threads}", .. options];
            JsonElement solve = JsonElement.Parse(Child.Run(bench.Native, arguments).Output).GetProperty("results")[0];
            double? Number(string name) =>
                solve.TryGetProperty(name, out JsonElement value) ? value.Deserialize<double?>() : null;

            var attempt = new Attempt(
                solve.GetProperty("stats").GetProperty("seconds").GetDouble(),
                solve.GetProperty("status").GetString() is "optimal" or "infeasible",
                Number("objective"),
                Number("bound"));
            return (attempt, solve.TryGetProperty("x", out JsonElement x) ? x.GetRawText() : "");
        }

        var first = Once($"--time-limit={timeLimit}");
        int runs = first.Attempt.Seconds switch { < 0.05 => 5, < 0.25 => 3, _ => 0 };
        return runs == 0
            ? first
            : Enumerable.Range(0, runs).Select(_ => Once()).OrderBy(run => run.Attempt.Seconds).ElementAt(runs / 2);
    }

    /// <summary>Only the best peer counts, so one that is slower already is stopped. The last winner goes first.</summary>
    private Dictionary<string, Attempt> Peers(Instance instance, double limit)
    {
        PeerProgram program = instance.ForPeers();
        string problem = bench.Write("problem.json", JsonSerializer.Serialize(program));
        Dictionary<string, Attempt> attempts = [];
        double best = double.PositiveInfinity;
        foreach (string peer in peerOrder.FindAll(peer => Peer.Takes(peer, program)))
        {
            Attempt attempt = attempts[peer] = Peer.Solve(peer, problem, Math.Clamp(best, LeastPeerSeconds, limit));
            if (attempt.IsProved && attempt.Seconds < best)
            {
                best = attempt.Seconds;
                peerOrder.Remove(peer);
                peerOrder.Insert(0, peer);
            }
        }

        return attempts;
    }

    private void Check(Instance instance, List<Attempt> attempts, bool sameX)
    {
        // Every answer, proved or not, must be at or above every proof and each of our bounds.
        double[] proofs = [.. attempts.Where(each => each.IsProved).Select(each => each.Objective ?? double.PositiveInfinity)];
        double floor = proofs.Concat(attempts[..2].Select(ours => ours.Bound ?? 0)).Max();
        double best = attempts.Select(each => each.Objective).Append(instance.BestKnown).Min() ?? double.PositiveInfinity;
        bool beatsPublished = proofs.Any(proof => proof < instance.BestKnown * (1 - SameOptimum));
        if (floor - best > SameOptimum * Math.Abs(best) || beatsPublished || !sameX)
        {
            Disagreements.Add($"The answers differ on {instance.Name}{(sameX ? "" : ", between thread counts")}: "
                + $"published {instance.BestKnown}, {string.Join(", ", attempts)}");
        }
    }
}
