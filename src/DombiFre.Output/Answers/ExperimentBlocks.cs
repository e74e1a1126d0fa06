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
        DataTable whole = ResultTables.Of(sweep);
        int[] variables = whole.IndicesOf(ColumnRole.Variable);
        int[] hidden = [.. variables.Except(whole.VariablesThatMoveMost(MostVariables))];
        DataTable shown = whole.WithColumns([.. Enumerable.Range(0, whole.Columns.Count).Except(hidden)]);
        var note = new Paragraph(
            $"Of the {Numeral.Grouped(variables.Length)} variables, these {MostVariables} move most. {Phrases.SaveAll}");
        return (new Grid(shown with { Rows = [.. shown.Rows] }, style.For(sweep)), hidden is [] ? [] : [note]);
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
