using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary><c>solve</c>.</summary>
internal static class SolveBlocks
{
    private const string SeeEveryValue = "`show x` lists every value.";

    // Objectives closer than this, as a share of their size, differ only by rounding.
    private const double LeastChange = 1e-12;

    public static IEnumerable<Block> Of(SolveResult solve, NumberStyle style) => Of(solve, style, all: false);

    /// <summary>For a document: every variable and every residual, and no comparison with the solve before.</summary>
    public static IEnumerable<Block> Whole(SolveResult solve, NumberStyle style) =>
        Of(solve with { Changes = null }, style, all: true);

    private static List<Block> Of(SolveResult solve, NumberStyle style, bool all)
    {
        List<Block> blocks = [Headline(solve, style)];
        if (Doubt(solve, style) is { } doubtful)
        {
            blocks.Add(new Paragraph(doubtful));
        }

        if (solve.Objectives is { } objectives)
        {
            string values = Phrases.List(objectives.Select(value => double.IsNaN(value) ? "undefined" : style.Of(value)));
            string doubt = solve.Status == SolveStatus.Optimal ? "" : " The gap is the first one's, and the last is not proved.";
            blocks.Add(new Paragraph($"The objectives, in order of priority, are {values}.{doubt}"));
        }

        if (solve.Misfit is { } misfit)
        {
            blocks.Add(new Paragraph(Misfit(misfit, style)));
        }

        if (solve.X is { } x)
        {
            blocks.AddRange(Answer(solve, x, style.For(solve), all));
        }

        if (solve.Misses is [_, ..] misses)
        {
            blocks.AddRange(Residuals(misses, style, all));
        }

        if (solve.Status == SolveStatus.Infeasible)
        {
            blocks.AddRange(Infeasibility(solve, style));
        }

        if (solve.Changes is { } changes)
        {
            blocks.Add(new Paragraph(ChangeSummary(solve, changes, style)));
            blocks.AddRange(ChangedVariables(solve, changes, style.For(solve)));
        }

        if (solve.Stats is { } stats)
        {
            string seconds = Numeral.Significant(stats.Seconds, 3);
            blocks.Add(new Paragraph($"Solved in {seconds} s, with {Numeral.Count(stats.Nodes, "node")}."));
        }

        return blocks;
    }

    /// <summary>What the headline's verdict leaves open.</summary>
    private static string? Doubt(SolveResult solve, NumberStyle style) => solve switch
    {
        { Status: SolveStatus.Unproved, SolvedAs.Count: > 0, Objectives: not null } =>
            $"Objective {Math.Min(solve.SolvedAs.Count + 1, solve.Objectives.Count)} could not be proved among the optima "
            + "of those before it, and more time would not help.",
        { Status: SolveStatus.Unproved } =>
            "Neither an optimum nor that there is none could be proved, and more time would not help. "
            + "The best value may lie at a pole, or need more digits than a number holds. "
            + "A bound such as `subject to x >= 0.001` often settles it.",
        { Status: SolveStatus.Optimal, Objective: { } value, Bound: { } bound, IsBesideJump: false }
            when SolveStatuses.HasWideGap(value, bound) =>
            $"That is proved to within {Numeral.Significant(Math.Abs(value - bound), 2)}: "
            + $"no solution is {(solve.IsMaximized ? "above" : "below")} {style.Of(bound)}.",
        _ => null,
    };

    public static Headline Headline(SolveResult solve, NumberStyle style)
    {
        string optimum = solve.IsMaximized ? "maximum" : "minimum";
        string stopped = Phrases.Stopped(solve.Status);
        return solve switch
        {
            { Status: SolveStatus.Optimal } => new($"Optimal: the {optimum} is {style.Of(solve.Objective)}", Tone.Good),
            { Status: SolveStatus.Feasible } => new($"Feasible: with no objective, x is {WhichSolution(solve)}", Tone.Good),
            { Status: SolveStatus.Infeasible } => new("Infeasible: no x satisfies all the constraints", Tone.Bad),
            { Status: SolveStatus.Unbounded } => new($"Unbounded: the objective has no {optimum} on the solution set", Tone.Bad),
            { Status: SolveStatus.Undefined } => new("Undefined: the objective has no value at any solution", Tone.Bad),
            { Status: SolveStatus.Unproved, Objective: { } best, Bound: null } =>
                new($"{stopped}: best {style.Of(best)}, and no finite bound", Tone.Doubtful),
            { Objective: { } best } =>
                new($"{stopped}: {Phrases.Standing(best, solve.Bound ?? double.NaN, style)}", Tone.Doubtful),
            { Bound: { } bound } when double.IsFinite(bound) =>
                new($"{stopped} before there was an answer, with bound {style.Of(bound)}", Tone.Doubtful),
            _ => new($"{stopped} before there was an answer", Tone.Doubtful),
        };
    }

    public static bool FitsOneLine(Result owner, IReadOnlyList<double> x) =>
        owner.Labels is null && x.Count <= NumberStyle.ShortVector;

    public static string AboveZero(IReadOnlyList<double> x)
    {
        int count = Result.InUse(x).Count();
        return $"{Numeral.Grouped(count)} of the {Numeral.Grouped(x.Count)} variables {(count == 1 ? "is" : "are")} above 0.";
    }

    public static string Conflict(IReadOnlyList<RowReference> conflict, bool all = false)
    {
        string hold = conflict.Count switch
        {
            1 => "be met",
            2 => "both hold",
            _ => "all hold",
        };
        return $"{Phrases.Capital(Phrases.List(conflict, all))} cannot {hold}.";
    }

    public static string Nearest(NearestLimit nearest, NumberStyle style)
    {
        (RowReference row, double target, double value, double limit) = nearest;
        (string least, string rise, string side) = value > target ? ("least", "rise", "above") : ("most", "fall", "below");
        NumberStyle fine = style.Separating(target, limit);
        return "While the other constraints hold, " + (nearest.IsDifference
            ? $"the left side of {row} is {side} the right by at least {fine.Of(Math.Abs(value))}"
                + (limit == value ? "." : $", which is {fine.Of(Math.Abs(limit))} more than it may be.")
            : $"{row} is at {least} {fine.Of(value)}, "
                + $"so its limit of {fine.Of(target)} would have to {rise} to {(limit == value ? "that" : fine.Of(limit))}.");
    }

    public static string LeastTolerance(double least, NumberStyle style) =>
        $"The least tolerance that admits a solution is {(least < 1e-4 ? style : style.AtLeast(8)).Of(least)}.";

    public static string Rounding(double tolerance) =>
        $"That is small enough to come from rounded data. If it does, add `tolerance {Numeral.Exact(tolerance)}`.";

    public static string Misfit(double width, NumberStyle style) => width == 0
        ? "The misfit is 0: the system is consistent as it stands."
        : $"The misfit is {style.Of(width)}, the least width that has a solution (the Chebyshev distance).";

    private static string WhichSolution(SolveResult solve) => solve switch
    {
        { Greatest: { } greatest, X: { } x } when greatest.SequenceEqual(x) => "the maximum solution",
        { Least: { } least, X: { } x } when least.SequenceEqual(x) => "the minimum solution",
        _ => "one of the solutions",
    };

    private static IEnumerable<Block> Residuals(IReadOnlyList<RowMiss> misses, NumberStyle style, bool all)
    {
        static Cell[] Cells(RowMiss miss) => [miss.Row.Text, miss.Target, miss.Value, miss.Value - miss.Target];

        (RowReference row, double target, double value) = misses[0];
        string worst = style.Of(Math.Abs(value - target));
        if (misses.Count == 1)
        {
            NumberStyle fine = style.Separating(target, value);
            return [new Paragraph($"This x misses {row} by {worst}: it gives {fine.Of(value)} for {fine.Of(target)}.")];
        }

        Column[] columns = ["row", "target", "at x", new("residual", ColumnRole.Difference)];
        return Grid.Summary(columns, misses, Cells, style, all, "Their residuals are no larger.")
            .Prepend(new Paragraph($"This x misses {Numeral.Count(misses.Count, "row")}, by at most {worst}:"));
    }

    /// <summary>A short x on one line; a labelled or long one as a table, without its zeros if it is long.</summary>
    private static IEnumerable<Block> Answer(SolveResult solve, IReadOnlyList<double> x, NumberStyle style, bool all)
    {
        if (!all && FitsOneLine(solve, x))
        {
            return [new Lines([$"x = {style.Vector(x)}"])];
        }

        int[] shown = [.. all || x.Count <= NumberStyle.ShortVector ? Enumerable.Range(1, x.Count) : Result.InUse(x)];
        Cell[] Cells(int variable) => [solve.NameOf(variable), x[variable - 1]];

        Column[] columns = ["variable", "value"];
        IEnumerable<Block> table = Grid.Summary(columns, shown, Cells, style, all, SeeEveryValue);
        return shown.Length == x.Count ? table : table.Prepend(new Paragraph(AboveZero(x)));
    }

    private static IEnumerable<Block> Infeasibility(SolveResult solve, NumberStyle style)
    {
        if (solve.Conflict is [_, ..] conflict)
        {
            yield return new Paragraph(Conflict(conflict));
        }

        foreach (NearestLimit nearest in solve.Nearest ?? [])
        {
            yield return new Paragraph(Nearest(nearest, style));
        }

        if (solve.LeastTolerance is { } least)
        {
            yield return new Paragraph(LeastTolerance(least, style));
        }

        if (solve.SuggestedTolerance is { } suggested)
        {
            yield return new Paragraph(Rounding(suggested));
        }
        else if (solve.LeastTolerance is not null)
        {
            yield return new Paragraph(
                "That is too large to be rounding. For measured data, add `within least` to the constraint for the best fit.");
        }

        if (!solve.HasGeneralConflict)
        {
            yield return new Paragraph(Phrases.SeeConflict);
        }
    }

    private static string ChangeSummary(SolveResult solve, SolveChanges changes, NumberStyle style)
    {
        List<string> parts = [];
        if (changes.PreviousStatus != solve.Status)
        {
            parts.Add($"the status went from {changes.PreviousStatus.Word()} to {solve.Status.Word()}");
        }

        if (changes.IsObjectiveReplaced)
        {
            parts.Add("the objective was replaced");
        }
        else if (changes.PreviousObjective is { } before && solve.Objective - before is { } rise
            && Math.Abs(rise) > LeastChange * Math.Abs(before))
        {
            parts.Add($"the objective {(rise > 0 ? "rose" : "fell")} by {style.Of(Math.Abs(rise))} from {style.Of(before)}");
        }

        if (changes.Variables.Count > 0)
        {
            parts.Add($"{Numeral.Count(changes.Variables.Count, "variable")} changed");
        }

        return parts is [] ? "The answer is the same as at the last solve." : $"Since the last solve, {Phrases.List(parts)}.";
    }

    private static IEnumerable<Block> ChangedVariables(SolveResult solve, SolveChanges changes, NumberStyle style)
    {
        // A variable that no longer exists has no label.
        string Name(int variable) => variable <= solve.X!.Count ? solve.NameOf(variable) : $"x[{variable}]";
        Cell[] Cells(VariableChange change) => [Name(change.Variable), change.From, change.To, change.To - change.From];

        Column[] columns = ["variable", "was", "now", new("change", ColumnRole.Difference)];
        return Grid.Summary(columns, changes.Variables, Cells, style, all: false, SeeEveryValue);
    }
}
