using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver.Inspection;

namespace DombiFre.Output.Figures;

/// <summary>Why a model is infeasible, and what would repair it.</summary>
internal static class ConflictFigures
{
    public static Figure? Shortfall(InfeasibleExplanation why, NumberStyle style)
    {
        // A row with no candidates is drawn only if it is max-T, where the cause is that its largest entry is too small.
        if (why.Demand is not ({ Candidates: [_, ..] } or { Form: RowForm.MaxT, Kind: not ConflictKind.BrokenRow }))
        {
            return null;
        }

        BarRow Row(string name, double limit, double needed, bool mustFall = false)
        {
            NumberStyle fine = style.Separating(limit, needed);
            return new BarRow(
                name, mustFall ? 1 : 0, limit, needed, $"{fine.Of(limit)} {(mustFall ? '>' : '<')} {fine.Of(needed)}");
        }

        Demand demand = why.Demand;
        bool hasCandidates = demand.Candidates.Count > 0;
        BarRow[] rows = hasCandidates
            ? [.. demand.Candidates.Take(BarRows.Most).Select(each =>
                Row(
                    why.NameOf(each.Variable),
                    each.Blocked!.CapWithinTolerance ?? each.Blocked.Cap,
                    each.Blocked.NeedsWithinTolerance ?? each.Blocked.Needs,
                    each.Blocked.AtMost == true))]
            : [Row(demand.Row.Text, demand.LargestEntry ?? 0, demand.Target)];
        Canvas canvas = BarRows.Draw(rows, new Scale(0, 1, BarRows.Width), "value", Mark.Diamond);
        canvas.Legend(
            (Mark.Bar, hasCandidates ? "what the rest of the conflict allows" : "up to the row's largest entry"),
            (Mark.Diamond, $"what {demand.Row} needs"));
        return canvas.Finish(
            "conflict", "The conflict", $"What is needed is out of reach.{FirstOf(demand.Candidates.Count, "variable")}");
    }

    public static Figure? Repair(InfeasibleExplanation why, NumberStyle style)
    {
        if (why is not { Repair: [_, ..] repairs, LeastTolerance: { } least })
        {
            return null;
        }

        BarRow Row(RowRepair repair)
        {
            NumberStyle fine = style.Separating(repair.From, repair.To);
            double change = repair.To - repair.From;
            return new BarRow(repair.Row.Text, 0, change, change, $"{fine.Of(repair.From)} → {fine.Of(repair.To)}");
        }

        BarRow[] rows = [.. repairs.Take(BarRows.Most).Select(Row)];
        Scale scale = Scale.Around([-least, least, .. rows.Select(row => row.Point)], BarRows.Width);
        Canvas canvas = BarRows.Draw(rows, scale, "change in the right-hand side", Mark.Disc);
        canvas.Legend((Mark.Disc, "a nearest consistent right-hand side"));
        return canvas.Finish("repair", "The repair",
            $"All of these changes are made together; the other rows stay as they are.{FirstOf(repairs.Count, "row")}");
    }

    private static string FirstOf(int count, string noun) =>
        count > BarRows.Most ? $" These are the first {BarRows.Most} of {Numeral.Count(count, noun)}." : "";
}
