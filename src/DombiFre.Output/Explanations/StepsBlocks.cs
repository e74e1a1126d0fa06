using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Solver;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain</c>: the method, on one screen.</summary>
internal static class StepsBlocks
{
    private const int MostRowsListed = 6;

    public static IEnumerable<Block> Of(Explanation steps, NumberStyle style) =>
        steps is GeneralExplanation general ? GeneralBlocks.Of(general, style) : Of((StepsExplanation)steps, style);

    public static IEnumerable<Block> Of(StepsExplanation steps, NumberStyle style)
    {
        string size = $"{Numeral.Count(steps.Greatest.Count, "variable")} and {Numeral.Count(steps.Rows.Count, "row")}";
        string credit = steps switch
        {
            { Least: not null } => "",
            { Methods: null } => " The steps, corollary and theorem are Ghodousian and Zal's.",
            _ => " Steps 1 to 3 and the corollary are Ghodousian and Zal's.",
        };
        string tolerance = Numeral.Exact(steps.Tolerance);
        List<Block> blocks = [new Paragraph($"{size} under {Phrases.List(steps.TNorms)}, with tolerance {tolerance}.{credit}")];
        if (steps.Answer.Misfit is { } misfit)
        {
            string use = misfit == 0 ? "" : " The steps treat each `within least` row as a band of that width.";
            blocks.Add(new Paragraph(SolveBlocks.Misfit(misfit, style) + use));
        }

        blocks.AddRange(steps.Least is { } least ? BoxAndClauses(steps, least, style) : MaxT(steps, style));
        return steps.Answer.Status == SolveStatus.Infeasible ? blocks : [.. blocks, .. Optimisation(steps, style)];
    }

    private static IEnumerable<Block> MaxT(StepsExplanation steps, NumberStyle style)
    {
        yield return new Headline("Step 1. Compute the maximum solution (`explain greatest`)");
        yield return new Paragraph($"greatest = {style.Vector(steps.Greatest, steps.ShowAll)}");
        yield return new Headline("Step 2. The system is consistent if and only if that x satisfies it (Corollary 1)");
        if (steps.Unmet.Count > 0)
        {
            yield return new Paragraph($"It does not: it fails {Phrases.List(steps.Unmet, steps.ShowAll)}. "
                + $"So the model is infeasible, and the other steps do not apply. {Phrases.SeeConflict}");
            yield break;
        }

        yield return new Paragraph("It does.");
        yield return new Headline("Step 3. Keep for each row the variables that can meet it (`explain reduction`)");
        RowReduction[] branching = [.. steps.Rows.Where(row => row.NeedsColumn)];
        if (branching.Length > 0 && IsListed(steps, branching))
        {
            yield return new Paragraph(string.Join("; ", branching.Select(row => $"{row.Row}: {Phrases.Set(row.ReducedJ!)}")));
        }

        yield return new Paragraph(ReductionBlocks.Paths(steps.Paths, branching.Length));
    }

    private static IEnumerable<Block> BoxAndClauses(StepsExplanation steps, IReadOnlyList<double> least, NumberStyle style)
    {
        RowReduction[] branching = [.. steps.Rows.Where(row => row.NeedsColumn)];
        return
        [
            new Headline("Step 1. Find the limits that the rows put on every variable (`explain greatest`)"),
            new Paragraph($"x >= {style.Vector(least, steps.ShowAll)}"),
            new Paragraph($"x <= {style.Vector(steps.Greatest, steps.ShowAll)}"),
            new Headline("Step 2. Keep for each row the conditions that can meet it (`explain reduction`)"),
            .. IsListed(steps, branching) ? ClauseBlocks.Table(branching, steps.ShowAll, style) : [],
            new Paragraph(ClauseBlocks.Count(branching)),
            new Headline("Step 3. Decide whether the system is consistent"),
            new Paragraph(Consistency(steps)),
        ];
    }

    private static bool IsListed(StepsExplanation steps, RowReduction[] rows) =>
        steps.ShowAll || (rows.Length <= MostRowsListed && rows.All(row => row.J?.Count <= NumberStyle.ShortVector));

    private static bool IsEmpty((double Floor, double Ceiling) range) => range.Floor > range.Ceiling;

    private static string Consistency(StepsExplanation steps)
    {
        const string Mixed = "Some variables meet one row by being high and another by being low, so this takes a search.";
        bool isConsistent = steps.Answer.Status != SolveStatus.Infeasible;
        return steps switch
        {
            { Unmet: [_, ..], Least: { } least } when least.Zip(steps.Greatest).ToList().FindIndex(IsEmpty) is >= 0 and var j =>
                $"It is not: the lower limit of {steps.NameOf(j + 1)} is above its upper limit. {Phrases.SeeConflict}",
            { Unmet: [_, ..] unmet } =>
                $"It is not: no x within the limits satisfies {Phrases.List(unmet, steps.ShowAll)}. {Phrases.SeeConflict}",
            _ when !isConsistent => $"{Mixed} It proves that no x meets every row. {Phrases.SeeConflict}",
            { HasMixedSigns: true } => $"{Mixed} It finds a solution.",
            { Shape: SolutionShape.Boxes } =>
                "It is: no variable is needed both high and low, so each can go to the limit at which it meets all its rows.",
            _ => $"It is. {GreatestBlocks.Corners(steps.Shape)}",
        };
    }

    private static IEnumerable<Block> Optimisation(StepsExplanation steps, NumberStyle style)
    {
        if (steps.Methods is { } methods)
        {
            yield return new Headline("Step 4. Optimise the objective by the method that its structure allows");
            foreach (string sentence in ObjectivePhrases.Of(methods, steps.HasMixedSigns, steps.Answer.Status))
            {
                yield return new Paragraph(sentence);
            }
        }
        else if (steps.Path is { } path)
        {
            yield return new Headline("Step 4. Find the cheapest path by branch and bound (`explain tree`)");
            yield return new Paragraph(Search(steps, [.. path.Where(variable => variable > 0)], style));
            yield return new Headline($"Step 5. Set x[j] to its maximum where c[j] {(steps.Answer.IsMaximized ? ">=" : "<=")} 0, "
                + "and elsewhere to what the path needs (Theorem 2)");
        }
        else
        {
            yield return new Headline("There is no objective, so there is nothing to optimise");
        }

        yield return new Paragraph(SolveBlocks.Headline(steps.Answer, style).Text);
        if (steps.Answer.X is { } x)
        {
            yield return new Paragraph(steps.ShowAll || x.Count <= NumberStyle.ShortVector
                ? $"x = {style.For(steps.Answer).Vector(x, steps.ShowAll)}"
                : $"{SolveBlocks.AboveZero(x)} `solve` lists them.");
        }
    }

    private static string Search(StepsExplanation steps, double[] path, NumberStyle style)
    {
        string cost = $"Z1 = sum of max({(steps.Answer.IsMaximized ? "-" : "")}c[j], 0) x[j]";
        string found = path is [] ? $"With no path to choose, Z1 = {style.Of(steps.Z1)}."
            : steps.Answer.Status == SolveStatus.Optimal
                ? $"No path is cheaper than e = {style.Vector(path, steps.ShowAll)}, with Z1 = {style.Of(steps.Z1)}."
                : $"The cheapest path found before the solve was stopped is e = {style.Vector(path, steps.ShowAll)}, "
                    + $"with Z1 = {style.Of(steps.Z1)}.";
        return $"The objective is linear, so a path costs {cost}. {found}";
    }
}
