using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain row 2</c>.</summary>
internal static class RowBlocks
{
    public static IEnumerable<Block> Of(RowExplanation row, NumberStyle style)
    {
        if (row is { IsBestFit: true, IsInfeasible: true })
        {
            return
            [
                new Headline($"{Phrases.Capital(row.Row.Text)} is fitted to {style.Of(row.Target)}, and the model is infeasible"),
                new Paragraph("It may miss that by any amount, so it is not the cause. `explain infeasible` says what is."),
            ];
        }

        string?[] before = [Width(row, style), Needs(row, style)];
        return
        [
            new Headline(Demand(row, style)),
            .. before.OfType<string>().Select(text => new Paragraph(text)),
            .. Candidates(row, style),
            .. row.LimitsVariables ? [new Paragraph(Limits(row, style))] : Array.Empty<Block>(),
        ];
    }

    /// <summary>What one term of a row must do: "reach 0.7".</summary>
    public static string Task(RowForm form, double side, double tolerance, NumberStyle style)
    {
        (string verb, int sign) = form == RowForm.Min ? ("fall to", 1) : ("reach", -1);
        NumberStyle fine = style.Separating(side, side + (sign * tolerance));
        return tolerance == 0
            ? $"{verb} {style.Of(side)}"
            : $"{verb} {fine.Of(side + (sign * tolerance))} ({fine.Of(side)} {(sign < 0 ? "less" : "plus")} the tolerance)";
    }

    /// <summary>Why no term can: "its largest entry is 0.4, and T(a, x) &lt;= a".</summary>
    public static string OutOfReach(RowForm form, double extreme, NumberStyle style) => form switch
    {
        RowForm.MaxT => $"its largest entry is {style.Of(extreme)}, and T(a, x) <= a",
        RowForm.Max => $"no term can rise above {style.Of(extreme)}",
        _ => $"no term can fall below {style.Of(extreme)}",
    };

    private static string Demand(RowExplanation row, NumberStyle style)
    {
        string relation = (row.Relation, row.Low ?? row.Target, row.High ?? row.Target) switch
        {
            ("<=", _, var high) => $"be at most {style.Of(high)}",
            (">=", var low, _) => $"be at least {style.Of(low)}",
            (_, var low, var high) when style.Of(low) == style.Of(high) => $"equal {style.Of(low)}",
            (_, var low, var high) => $"lie between {style.Of(low)} and {style.Of(high)}",
        };
        string outcome = row.Value is { } value ? $", and is {style.Of(value)} in the answer"
            : row.IsInfeasible ? ", and the model is infeasible"
            : "";
        return $"{Phrases.Capital(row.Row.Text)} must {relation}{outcome}";
    }

    private static string? Width(RowExplanation row, NumberStyle style) => row is { Width: > 0, IsTwoSided: false }
        ? $"That is its right-hand side, {style.Of(row.Target)}, within the {(row.IsBestFit ? "misfit" : "width")} "
            + $"{style.Of(row.Width)}."
        : null;

    private static string? Needs(RowExplanation row, NumberStyle style)
    {
        if (!row.NeedsColumn)
        {
            return row.Form == RowForm.MaxT ? "It needs no variable above 0."
                : row.LimitsVariables ? null
                : "Every x satisfies it.";
        }

        double side = (row.Form == RowForm.Min ? row.High : row.Low) ?? row.Target;
        NumberStyle fine = style.Separating(side, row.LargestEntry);
        string task = $"One of its terms must {Task(row.Form, side, row.Tolerance, row.Candidates is [] ? fine : style)}";
        string others = row.Form == RowForm.MaxT
            ? $"{Numeral.Count(row.TooSmall, "entry")} {(row.TooSmall == 1 ? "is" : "are")} too small"
            : $"{Numeral.Count(row.TooSmall, "term")} cannot at any x";
        return row.Candidates is [] ? $"{task}, but {OutOfReach(row.Form, row.LargestEntry, fine)}."
            : row.TooSmall == 0 ? $"{task}:"
            : $"{task}, but {others}. That leaves:";
    }

    /// <summary>Those that meet the row, then those that could, then those that cannot.</summary>
    private static IEnumerable<Block> Candidates(RowExplanation row, NumberStyle style)
    {
        RowCandidate[] ranked = [.. row.Candidates.OrderBy(candidate => (!candidate.Meets, candidate.Blocked is not null))];
        Cell[] Cells(RowCandidate candidate) =>
            [row.NameOf(candidate.Variable), candidate.Entry, Verdict(candidate, style.For(row))];

        return Grid.Summary(["variable", "entry", "verdict"], ranked, Cells, style, row.ShowAll, "Add `all` to see them.");
    }

    private static string Verdict(RowCandidate term, NumberStyle style) => term switch
    {
        { Blocked: { } blocked } => $"cannot: it {LimitPhrases.Blocked(blocked, style)}",
        { Meets: true } or { Value: null } when LimitPhrases.IsAlways(term) => "meets it at any value",
        { Meets: true } => $"meets it: it needs {LimitPhrases.Needs(term, style)}, and is {style.Of(term.Value)}",
        { Value: { } value } when style.Separating(value, LimitPhrases.Threshold(term)) is var fine =>
            $"could: it needs {LimitPhrases.Needs(term, fine)}, but is {fine.Of(value)}",
        _ => $"could: it needs {LimitPhrases.Needs(term, style)}",
    };

    private static string Limits(RowExplanation row, NumberStyle style)
    {
        bool isMin = row.Form == RowForm.Min;
        double side = (isMin ? row.Low : row.High) ?? row.Target;
        NumberStyle fine = style.Separating(side, row.Unavoidable ?? side), exact = style.For(row);
        string rule = $"No term may {(isMin ? "fall below" : "rise above")} {fine.Of(side)}"
            + (row.Tolerance > 0 ? " by more than the tolerance" : "");
        string[] limits =
        [
            .. row.Caps.Select(cap => $"{row.NameOf(cap.Variable)} {LimitPhrases.Inequality(cap, isCeiling: true, exact)}"),
            .. from floor in row.Floors ?? []
               select $"{row.NameOf(floor.Variable)} {LimitPhrases.Inequality(floor, isCeiling: false, exact)}",
        ];
        return row.Unavoidable is { } worst ? $"{rule}, but one is never {(isMin ? "above" : "below")} {fine.Of(worst)}."
            : limits is [] ? $"{rule}, but that is not the tightest limit on any variable."
            : $"{rule}, which gives the {(limits.Length == 1 ? "limit" : "limits")} {Phrases.List(limits, row.ShowAll)}.";
    }
}
