using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Figures;

/// <summary>Plots columns of an experiment's table against one parameter, with a line for each value of the others.</summary>
internal sealed class TablePlots
{
    public const int MostVariables = 4;
    private const int MostPlots = 6;

    private readonly DataTable table;
    private readonly int parameter;
    private readonly IGrouping<string, Cell[]>[] series;

    // Whether each series has at most one row for each value of the parameter.
    private bool isJoined;

    private TablePlots(DataTable table, int parameter, NumberStyle style)
    {
        (this.table, this.parameter) = (table, parameter);
        IGrouping<string, Cell[]>[] By(IEnumerable<int> names) =>
        [
            .. table.Rows.GroupBy(row => string.Join(", ", names.Select(column =>
                row[column].Text ?? $"{table.Columns[column].Heading} = {style.ForParameters.Of(row[column].Number)}"))),
        ];

        int[] others = [.. table.IndicesOf(ColumnRole.Parameter).Where(column => column != parameter)];
        series = new[] { others, [.. others.Where(column => !IsNumeric(table, column))], [] }
            .Select(By).First(groups => groups.Length <= LineChart.MostSeries);
        isJoined = series.All(rows => rows.DistinctBy(row => row[parameter]).Count() == rows.Count());
    }

    /// <summary>A figure for each recorded column of numbers, against the first name that takes several numbers.</summary>
    public static IEnumerable<Block> OfLoop(DataTable table, string name, NumberStyle style)
    {
        bool Varies(int column) => IsNumeric(table, column) && table.Rows.DistinctBy(row => row[column]).Skip(1).Any();

        if (Array.FindAll(table.IndicesOf(ColumnRole.Parameter), Varies) is not [int parameter, ..])
        {
            return [];
        }

        var plots = new TablePlots(table, parameter, style);
        ColumnContents[] contents = table.Contents();
        int[] recorded = Array.FindAll(table.IndicesOf(ColumnRole.Measured), column => contents[column].HasNumber);
        IEnumerable<Block> figures = recorded.Take(MostPlots)
            .Select((column, index) => plots.Draw($"{name}-{index + 1}", table.Columns[column].Heading, [column]));
        return recorded.Length <= MostPlots
            ? figures
            : figures.Append(new Note($"Only {MostPlots} of the {Numeral.Grouped(recorded.Length)} columns are plotted."));
    }

    /// <summary>The measured column, or else the variables of the table, which may be only some of the model's.</summary>
    public static Figure OfSweep(DataTable table, int variables, string name, NumberStyle style)
    {
        var plots = new TablePlots(table, 0, style);
        string? unsolved = variables == 0 ? " No value gave a solution." : null;
        string? chosen = variables > MostVariables ? " Only the variables that move most are drawn." : null;
        return table.IndicesOf(ColumnRole.Measured) is [int measured]
            ? plots.Draw(name, table.Columns[measured].Heading, [measured], unsolved)
            : plots.Draw(name, "solution", table.IndicesOf(ColumnRole.Variable), unsolved ?? chosen);
    }

    /// <summary>No line joins the points, since no solution may lie between two of them.</summary>
    public static Figure OfFront(DataTable table, string name, NumberStyle style) =>
        new TablePlots(table, 0, style) { isJoined = false }.Draw(name, table.Columns[1].Heading, [1]);

    private static bool IsNumeric(DataTable table, int column) => table.Rows.All(row => row[column].Number is not null);

    private Figure Draw(string name, string quantity, int[] columns, string? note = null)
    {
        bool hasSpread = isJoined && columns is [int only] && table.IndicesOf(ColumnRole.Deviation).Contains(only + 1);
        ChartPoint At(Cell[] row, int column) =>
            new(row[parameter].Number!.Value, row[column].Number, hasSpread ? row[column + 1].Number ?? 0 : 0);
        IEnumerable<ChartPoint> PointsOf(IEnumerable<Cell[]> rows) =>
            rows.SelectMany(row => columns.Select(column => At(row, column))).Where(point => point.Height is not null);
        (int[] status, int[] change) = (table.IndicesOf(ColumnRole.Status), table.IndicesOf(ColumnRole.Change));
        SolveStatus? StatusOf(Cell[] row) => status is [int column] ? SolveStatuses.Named(row[column].Text) : null;

        ILookup<bool, ChartPoint> lacking = table.Rows.Where(row => columns.All(column => row[column].Number is null)).ToLookup(
            row => StatusOf(row) == SolveStatus.Infeasible, row => new ChartPoint(row[parameter].Number!.Value, null));
        string across = table.Columns[parameter].Heading;
        var chart = new LineChart(
            across,
            table.Rows.Select(row => row[parameter].Number!.Value),
            quantity,
            PointsOf(table.Rows).SelectMany(point => new[] { point.Lowest, point.Highest }).OfType<double>(),
            hasBand: lacking.Count > 0);
        Action<string, ChartPoint[]> draw = isJoined ? chart.Line : chart.Points;
        foreach ((int column, IGrouping<string, Cell[]> rows) in columns.SelectMany(_ => series, ValueTuple.Create))
        {
            (string heading, ColumnRole role) = table.Columns[column];
            string key = role == ColumnRole.Variable ? heading : rows.Key == "" ? quantity : rows.Key;
            draw(key, [.. rows.Select(row => At(row, column)).OrderBy(point => point.Value)]);
        }

        IEnumerable<Cell[]> unproved = table.Rows.Where(row => StatusOf(row)?.IsStopped() == true);
        IEnumerable<Cell[]> changed = table.Rows.Where(row => change.Any(column => row[column].Text is [_, ..]));
        chart.Highlight(Mark.Ring, "not proved: the best found", PointsOf(unproved));
        chart.Highlight(Mark.Diamond, "feasibility or the variables above 0 change", PointsOf(changed));
        chart.Highlight(Mark.Cross, "infeasible", lacking[true]);
        chart.Highlight(Mark.Dash, "a row with no value", lacking[false]);
        note = hasSpread ? " A bar spans one standard deviation to each side of its mean." : note;
        return chart.Finish(name, $"{quantity} against {across}", $"Each point is a row of the table.{note}");
    }
}
