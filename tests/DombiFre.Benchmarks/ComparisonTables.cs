using DombiFre.Lang;
using static DombiFre.Benchmarks.Markdown;

namespace DombiFre.Benchmarks;

/// <summary>Prints how we compare with the peers.</summary>
internal static class ComparisonTables
{
    public static void ModelHeading() => Heading(["Model", "Objective", "fre", "2 threads", .. Peer.Names, "Best peer ÷ fre"]);

    public static void ModelRow(Contest contest) => Row([
        contest.Model,
        contest.One is { IsProved: true, Objective: null } ? "infeasible" : Figure(contest.One.Objective),
        .. new[] { contest.One, contest.Two }.Concat(Peer.Names.Select(name => contest.Peers.GetValueOrDefault(name)))
            .Select(attempt => attempt is null ? "" : attempt.IsProved ? Time(attempt.Seconds) : $"> {Time(attempt.Seconds)}"),
        contest.One.IsProved ? Speedup([contest], each => each.One) : "",
    ]);

    /// <summary>A row for each group whose proofs are timed.</summary>
    public static void Proofs(IEnumerable<(Group Group, Contest[] Contests)> results)
    {
        Heading("Group", "Models", "Proved by fre", "By a peer", "Best peer ÷ fre", "Least", "On 2 threads", "Best peer");
        foreach ((Group group, Contest[] all) in results)
        {
            Contest[] proved = Array.FindAll(all, each => each.One.IsProved);
            Contest[] closest = [.. proved.OrderBy(each => each.PeerSeconds / each.One.Seconds).Take(1)];
            var winners = all.Select(each => each.BestPeer).OfType<string>().CountBy(name => name).OrderBy(each => -each.Value);
            Row(
                group.Name, all.Length, proved.Length, winners.Sum(each => each.Value),
                Speedup(proved, each => each.One), Speedup(closest, each => each.One), Speedup(proved, each => each.Two),
                string.Join(", ", winners.Select(each => $"{each.Key} {each.Value}")));
        }
    }

    /// <summary>A row for each model on which everyone had the same time.</summary>
    public static void Answers(IEnumerable<Contest> contests)
    {
        static double? BoundOf(Attempt attempt) => attempt.IsProved ? attempt.Objective : attempt.Bound;

        Heading("Model", "fre's answer", "fre's bound", "The peers' best answer", "Their best bound");
        foreach (Contest contest in contests)
        {
            var answer = contest.Peers.MinBy(peer => peer.Value.Objective ?? double.MaxValue);
            var bound = contest.Peers.MaxBy(peer => BoundOf(peer.Value) ?? double.MinValue);
            Row(
                contest.Model,
                Figure(contest.One.Objective),
                contest.One.IsProved ? $"proved in {Time(contest.One.Seconds)}" : Figure(contest.One.Bound),
                $"{Figure(answer.Value.Objective)} ({answer.Key})",
                $"{(bound.Value.IsProved ? $"proved in {Time(bound.Value.Seconds)}" : Figure(bound.Value.Bound))} ({bound.Key})");
        }
    }

    private static string Figure(double? value) => value is { } known ? Numeral.Significant(known, 6) : "none";

    /// <summary>The geometric mean of the best peer's time over ours.</summary>
    private static string Speedup(Contest[] contests, Func<Contest, Attempt> ours) => contests is []
        ? ""
        : (contests.All(each => each.BestPeer is not null) ? "" : "over ")
            + Ratio(Math.Exp(contests.Average(each => Math.Log(each.PeerSeconds / ours(each).Seconds))));
}
