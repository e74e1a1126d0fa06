using System.Numerics;
using DombiFre.Lang.Results;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>The box and the clauses. For a max-T system they are Ghodousian and Zal's maximum solution and Theorem 1.</summary>
internal static class ReductionExplainer
{
    public static GreatestExplanation Greatest(ModelFacts facts, bool all)
    {
        Reduction reduction = facts.Reduction;
        IEnumerable<RowCaps> rows = facts.Rows.Where(row => reduction.Rows[row].LimitsVariables).Select(row =>
        {
            facts.Stop.ThrowIfPassed();
            return new RowCaps(
                facts.Refer(row), [.. facts.Variables.Select(each => reduction.LimitOf(row, each, isCeiling: true))]);
        });
        VariableLimit[] ceilings = [.. facts.Variables.Select(facts.Ceiling)];
        return new GreatestExplanation(all || facts.IsSmall ? [.. rows] : null, ceilings, reduction.IsFeasible)
        {
            Floors = reduction.IsMaxT ? null : [.. facts.Variables.Select(facts.Floor)],
            HasBands = facts.HasBands,
            Shape = reduction.Shape,
        };
    }

    public static ReductionExplanation Reduction(ModelFacts facts, bool all)
    {
        RowReduction[] rows = [.. facts.Rows.Select(row => Reduce(facts, row, detailed: all || facts.IsSmall))];
        RowReduction[] branching = Array.FindAll(rows, row => row.NeedsColumn);
        (BigInteger? before, double? logBefore) = Product([.. branching.Select(row => row.JCount)]);
        (BigInteger? after, double? logAfter) = Product([.. branching.Select(row => row.ReducedJCount)]);
        return new ReductionExplanation(rows, new PathCounts(before, after, logBefore, logAfter), facts.Reduction.VariableCount)
        {
            IsMaxT = facts.IsMaxT,
            IsWidened = facts.HasBands || facts.HasWideTolerance,
        };
    }

    private static (BigInteger? Exact, double? Log10) Product(int[] factors)
    {
        if (factors.Contains(0))
        {
            return (0, null);
        }

        double log = factors.Sum(factor => Math.Log10(factor));
        return (log > 300 ? null : factors.Aggregate(BigInteger.One, (product, factor) => product * factor), log);
    }

    private static RowReduction Reduce(ModelFacts facts, int row, bool detailed)
    {
        facts.Stop.ThrowIfPassed();
        Reduction reduction = facts.Reduction;
        ReducedRow source = reduction.Rows[row];
        if (!source.HasClause)
        {
            return new RowReduction(facts.Refer(row), NeedsColumn: false, 0, 0);
        }

        // Counting needs no thresholds, which are most of the work.
        int reaching = Enumerable.Range(0, source.Constraint.Terms.Count)
            .Sum(term => facts.Variables.Count(variable => reduction.CanReach(row, term, variable)));
        var summary = new RowReduction(facts.Refer(row), NeedsColumn: true, reaching, reduction.Literals(row).Count);
        if (!detailed)
        {
            return summary;
        }

        IReadOnlyList<Candidate> candidates = reduction.Candidates(row);
        Candidate[] kept = [.. candidates.Where(candidate => candidate.Blocker is null)];
        summary = summary with { J = VariablesOf(candidates), ReducedJ = VariablesOf(kept) };
        if (!facts.IsMaxT)
        {
            return summary with { Terms = [.. candidates.Select(candidate => facts.Describe(candidate, answer: null))] };
        }

        Dictionary<int, Candidate> byVariable = candidates.ToDictionary(candidate => candidate.Variable);
        bool IsKept(int variable) => byVariable.GetValueOrDefault(variable) is { Blocker: null };
        return summary with
        {
            Reduced = [.. facts.Variables.Select(variable => IsKept(variable) ? byVariable[variable].Entry!.Value : 0)],
            Removed = [.. facts.Variables.Where(each => !IsKept(each)).Select(each => Removal(facts, each, byVariable))],
        };
    }

    private static int[] VariablesOf(IEnumerable<Candidate> candidates) =>
        [.. candidates.Select(candidate => candidate.Variable + 1).Distinct().Order()];

    private static Removal Removal(ModelFacts facts, int variable, Dictionary<int, Candidate> candidates)
    {
        if (!candidates.TryGetValue(variable, out Candidate? candidate))
        {
            return new Removal(variable + 1, "I", null);
        }

        string rule = candidate.Blocker!.By.Row is not { } row ? "bound" : facts.RowAt(row).High == 0 ? "III" : "II";
        return new Removal(variable + 1, rule, facts.BlockageOf(candidate));
    }
}
