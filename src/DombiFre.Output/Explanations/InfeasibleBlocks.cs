using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Solver.Inspection;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain infeasible</c>.</summary>
internal static class InfeasibleBlocks
{
    private const string SeeMore = "`explain infeasible all` shows them.";

    public static IEnumerable<Block> Of(InfeasibleExplanation why, NumberStyle style)
    {
        if (why.Conflict is not { } conflict)
        {
            var feasible = new Headline("The model is feasible, so there is no conflict", Tone.Good);
            return why.Misfit is { } misfit ? [feasible, new Paragraph(SolveBlocks.Misfit(misfit, style))] : [feasible];
        }

        if (why is { HasGeneralRows: true, Demand: null })
        {
            return WithGeneralRows(why, conflict, style);
        }

        List<Block> blocks =
        [
            new Headline($"Infeasible. {SolveBlocks.Conflict(conflict, why.ShowAll)}", Tone.Bad),
            new Paragraph(why.Demand is { } demand
                ? Shortfall(demand, style)
                : "Each can hold by itself, but a search shows that every way of meeting them all needs "
                    + "some variable to be both high and low. `explain reduction` shows what each row needs."),
            .. Candidates(why, why.Demand?.Candidates ?? [], style),
        ];
        if (conflict.Count > 1)
        {
            blocks.Add(new Paragraph("Without any one of these, the others can hold."));
        }

        return why.HasGeneralRows ? blocks : [.. blocks, .. Remedies(why, style)];
    }

    private static IEnumerable<Block> WithGeneralRows(
        InfeasibleExplanation why, IReadOnlyList<RowReference> conflict, NumberStyle style)
    {
        string?[] sentences =
        [
            conflict.Count > 1 ? "Without any one of these, the others can hold." : null,
            .. why.Nearest?.Select(nearest => SolveBlocks.Nearest(nearest, style)) ?? [],
            why.LeastTolerance is { } least ? SolveBlocks.LeastTolerance(least, style) : null,
        ];
        string cause = conflict is [] ? "The search for a conflict was stopped." : SolveBlocks.Conflict(conflict, why.ShowAll);
        return [new Headline($"Infeasible. {cause}", Tone.Bad), .. sentences.OfType<string>().Select(one => new Paragraph(one))];
    }

    private static string Shortfall(Demand demand, NumberStyle style)
    {
        string name = Phrases.Capital(demand.Row.Text);
        NumberStyle fine = style.Separating(demand.Target, demand.LargestEntry ?? 0);
        if (demand is not { Form: { } form, LargestEntry: { } extreme })
        {
            return $"{name} needs a variable to be higher than it may be:";
        }

        return demand switch
        {
            { Kind: ConflictKind.BrokenRow } => form == RowForm.Min
                ? $"{name} must be at least {fine.Of(demand.Target)}, but one of its terms is never above {fine.Of(extreme)}."
                : $"{name} must be at most {fine.Of(demand.Target)}, but one of its terms is never below {fine.Of(extreme)}.",
            { Candidates: [] } => $"{name} must {RowBlocks.Task(form, demand.Target, demand.Tolerance, fine)}, "
                + $"but {RowBlocks.OutOfReach(form, extreme, fine)}.",
            _ => $"{name} must {RowBlocks.Task(form, demand.Target, demand.Tolerance, style)}, "
                + "and every variable that could do that is held back:",
        };
    }

    private static IEnumerable<Block> Candidates(Explanation why, IReadOnlyList<RowCandidate> candidates, NumberStyle style)
    {
        bool hasEntries = candidates is [{ Entry: not null }, ..];
        Column[] columns = hasEntries ? ["variable", "entry", "why"] : ["variable", "why"];
        Cell[] Cells(RowCandidate candidate) =>
        [
            why.NameOf(candidate.Variable),
            .. hasEntries ? [candidate.Entry] : Array.Empty<Cell>(),
            LimitPhrases.Blocked(candidate.Blocked!, style),
        ];

        return Grid.Summary(columns, candidates, Cells, style, why.ShowAll, SeeMore);
    }

    private static IEnumerable<Block> Remedies(InfeasibleExplanation why, NumberStyle style)
    {
        if (why is not { LeastTolerance: { } least, SuggestedTolerance: { } suggested, Repair: { } repairs })
        {
            const string NoRemedy =
                "Two bounds contradict each other, so no tolerance or right-hand side can help. Change or `drop` one.";
            return [new Paragraph(NoRemedy)];
        }

        string advice = why.LooksLikeRounding == true
            ? SolveBlocks.Rounding(suggested)
            : $"That is too large to be rounding. For the best fit to measured data, {BestFit(why.ToFit)}.";
        string largest = style.Of(repairs.Select(repair => Math.Abs(repair.To - repair.From)).DefaultIfEmpty().Max());
        string nearest = why.HasBands
            ? $"The system is also consistent if the sides of these rows move, by at most {largest}:"
            : "The least tolerance is also the Chebyshev distance from b to a consistent right-hand side. "
                + $"This one changes {Numeral.Count(repairs.Count, "row")}, by at most {largest}:";
        Column[] columns = ["row", "now", new("change", ColumnRole.Difference), "to make it"];
        Cell[] Cells(RowRepair repair) =>
            [repair.Row.Text, repair.From, repair.To - repair.From, repair.Statement ?? $"set it to {Numeral.Exact(repair.To)}"];

        return
        [
            new Headline("What would give a solution"),
            new Paragraph($"{SolveBlocks.LeastTolerance(least, style)} {advice}"),
            new Paragraph(nearest),
            .. Grid.Summary(columns, repairs, Cells, style, why.ShowAll, SeeMore),
        ];
    }

    private static string BestFit(IReadOnlyList<ConstraintToFit> constraints) => Phrases.List(
        constraints.GroupBy(each => (each.HasWidth, each.IsTwoSided), each => each.Name).Select(names => names.Key switch
        {
            (_, IsTwoSided: true) => $"write {Phrases.List(names)} as an equation with `within least`",
            (HasWidth: true, _) => $"change the width of {Phrases.List(names)} to `within least`",
            _ => $"add `within least` to {Phrases.List(names)}",
        }));
}
