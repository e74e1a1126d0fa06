using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary>The table of a <c>for</c>, a <c>sweep</c> or <c>pareto</c>. No row is left out.</summary>
internal static class ExperimentBlocks
{
    private const int MostVariables = 8;

    public static IEnumerable<Block> Of(TableResult loop, NumberStyle style) =>
        [Headline(loop), new Alternatives(new Grid(loop.Table, style.For(loop)))];

    public static IEnumerable<Block> Of(SeriesResult series, NumberStyle style)
    {
        Block[] table = Table(series, style);
        bool isPlotted = series is ParetoResult { Points.Count: > 1 }
            || (series as SweepResult)?.Points.Count(point => point.Objective is not null) > 1;
        return
        [
            .. Introduction(series, style),
            .. table.Select(block => block is Grid ? new Alternatives(block) : block),
            .. isPlotted ? [TextPlot.Of((Grid)table[0])] : Array.Empty<Block>(),
        ];
    }

    /// <summary>Its table, if it has a row. If that leaves variables out, a note follows.</summary>
    public static Block[] Table(SeriesResult series, NumberStyle style, int mostVariables = MostVariables)
    {
        DataTable table = ResultTables.Of(series, mostVariables);
        int shown = table.IndicesOf(ColumnRole.Variable).Length;
        string count = Numeral.Grouped(series.VariableCount);
        string note = shown < mostVariables
            ? $"Of the {count} variables, those not shown are 0 in every row."
            : $"Of the {count} variables, these {shown} move most. {Phrases.SaveAll}";
        var grid = new Grid(table, style.For(series));
        return series is ParetoResult { Points: [] } or SweepResult { Points: [] } ? []
            : shown < series.VariableCount ? [grid, new Paragraph(note)]
            : [grid];
    }

    /// <summary>What goes above its table.</summary>
    public static IEnumerable<Block> Introduction(SeriesResult series, NumberStyle style)
    {
        if (series is SweepResult sweep)
        {
            string title = $"Sweep of {sweep.Target} over {Numeral.Count(sweep.Points.Count, "value")}";
            return [sweep.Complete ? new Headline(title) : new Headline($"{title}, interrupted", Tone.Doubtful)];
        }

        var front = (ParetoResult)series;
        string points = Numeral.Count(front.Points.Count, "point");
        Block[] verdict = front switch
        {
            { Status: SolveStatus.Infeasible } => SolutionsBlocks.NoSolutions,
            { Complete: true, Points: [_] } =>
                [new Headline("Pareto front of 1 point: one solution is best in both objectives", Tone.Good)],
            { Complete: true } => [new Headline($"Pareto front of {points}", Tone.Good)],
            { Status: SolveStatus.Optimal } =>
            [
                new Headline($"{points} of a larger Pareto front"),
                new Paragraph($"{(front.Points is [_] ? "It is best in objective 1." : "They are spread along it.")} "
                    + "A higher `pareto limit` gives more."),
            ],
            _ when front.Status.IsStopped() =>
                [new Headline($"{Phrases.Stopped(front.Status)} after {points} of the Pareto front", Tone.Doubtful)],
            _ => [new Headline($"No whole Pareto front: an objective is {front.Status.Word()}", Tone.Bad)],
        };
        string?[] remarks =
        [
            front.Points is [] ? null : $"Objective 1 is to {front.Goals[0]}, and objective 2 to {front.Goals[1]}.",
            front.Misfit is { } misfit ? SolveBlocks.Misfit(misfit, style) : null,
        ];
        return [.. verdict, .. remarks.OfType<string>().Select(remark => new Paragraph(remark))];
    }

    public static Headline Headline(TableResult loop)
    {
        string names = Phrases.List(loop.Columns.Take(loop.Table.IndicesOf(ColumnRole.Parameter).Length));
        string title = $"Table of {Numeral.Count(loop.Rows.Count(), "row")}{(names == "" ? "" : $", by {names}")}";
        return loop.Complete ? new(title) : new($"{title}, incomplete", Tone.Doubtful);
    }
}
