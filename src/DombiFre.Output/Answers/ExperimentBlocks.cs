using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Answers;

/// <summary>The table of a <c>for</c> or a <c>sweep</c>. No row is left out, since the run may have been long.</summary>
internal static class ExperimentBlocks
{
    private const int MostVariables = 8;

    public static IEnumerable<Block> Of(TableResult loop, NumberStyle style) =>
        [Headline(loop), new Alternatives(new Grid(loop.Table, style.For(loop)))];

    public static IEnumerable<Block> Of(SweepResult sweep, NumberStyle style)
    {
        (Grid grid, Block[] notes) = Summary(sweep, style);
        bool isPlotted = sweep.Points.Count(point => point.Objective is not null) > 1;
        return [Headline(sweep), new Alternatives(grid), .. notes, .. isPlotted ? [TextPlot.Of(grid)] : Array.Empty<Block>()];
    }

    /// <summary>A sweep's table for a screen. If that leaves variables out, a note says so.</summary>
    public static (Grid Grid, Block[] Notes) Summary(SweepResult sweep, NumberStyle style)
    {
        DataTable table = ResultTables.Of(sweep, MostVariables);
        int shown = table.IndicesOf(ColumnRole.Variable).Length;
        string count = Numeral.Grouped(sweep.VariableCount);
        string note = shown < MostVariables
            ? $"Of the {count} variables, those not shown are 0 in every row."
            : $"Of the {count} variables, these {shown} move most. {Phrases.SaveAll}";
        return (
            new Grid(table with { Rows = [.. table.Rows] }, style.For(sweep)),
            shown < sweep.VariableCount ? [new Paragraph(note)] : []);
    }

    public static Headline Headline(TableResult loop)
    {
        string names = Phrases.List(loop.Columns.Take(loop.Table.IndicesOf(ColumnRole.Parameter).Length));
        string title = $"Table of {Numeral.Count(loop.Rows.Count(), "row")}{(names == "" ? "" : $", by {names}")}";
        return loop.Complete ? new(title) : new($"{title}, incomplete", Tone.Doubtful);
    }

    public static Headline Headline(SweepResult sweep)
    {
        string title = $"Sweep of {sweep.Target} over {Numeral.Count(sweep.Points.Count, "value")}";
        return sweep.Complete ? new(title) : new($"{title}, interrupted", Tone.Doubtful);
    }
}
