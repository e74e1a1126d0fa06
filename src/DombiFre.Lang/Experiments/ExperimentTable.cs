using DombiFre.Lang.Results;

namespace DombiFre.Lang.Experiments;

/// <summary>Gathers a loop's recorded rows, and lays them out as a table.</summary>
internal sealed class ExperimentTable
{
    private readonly List<RecordedRow> rows = [];
    private readonly TableColumns columns = new();

    public long CellCount => (long)rows.Count * columns.Count;

    public void Add(RecordedRow row)
    {
        rows.Add(row);
        columns.Include(row);
    }

    /// <param name="averagedOver">The loop name whose rows are merged, if any.</param>
    /// <param name="isComplete">Whether every pass ran.</param>
    /// <returns>Null if nothing was recorded.</returns>
    public TableResult? ToResult(string? averagedOver, bool isComplete) =>
        rows.Count == 0 ? null : new(averagedOver is null ? Plain() : Averaged(averagedOver), isComplete);

    private static Column Parameter(string name) => new(name, ColumnRole.Parameter);

    /// <summary>A built-in heading such as <c>status</c>, with a 2 after it if one of the loop's names is the same.</summary>
    private string Own(string heading) => columns.LoopNames.Contains(heading) ? $"{heading} 2" : heading;

    private bool ReadsAnswer() => rows.Exists(row => row.Status is not null);

    private DataTable Plain()
    {
        bool hasStatus = ReadsAnswer();
        List<Column> heads = [.. columns.LoopNames.Select(Parameter)];
        heads.AddRange(hasStatus ? [new Column(Own("status"), ColumnRole.Status)] : []);
        string[] recorded = columns.Headings(heads.Select(head => head.Heading));
        heads.AddRange(recorded.Select(heading => new Column(heading, ColumnRole.Measured)));
        Cell[] CellsOf(RecordedRow row) =>
        [
            .. columns.LoopNames.Select(name => TableColumns.ValueOf(name, row)),
            .. hasStatus ? [row.Status?.JsonName()] : Array.Empty<Cell>(),
            .. columns.CellsOf(row),
        ];

        return new DataTable(heads, [.. rows.Select(CellsOf)]);
    }

    private DataTable Averaged(string over)
    {
        string[] names = [.. columns.LoopNames.Where(name => name != over)];
        string[] counts = ReadsAnswer() ? ["passes", "solved"] : ["passes"];
        List<Column> heads = [.. names.Select(Parameter), .. counts.Select(Own)];
        foreach (string heading in columns.Headings([]))
        {
            heads.AddRange(new Column($"{heading} mean", ColumnRole.Measured), new Column($"{heading} sd", ColumnRole.Deviation));
        }

        Cell[] Merge(IGrouping<Cell[], RecordedRow> group)
        {
            // A stopped pass has only a best answer so far, which would bias the mean.
            Cell[][] solved = [.. group.Where(row => row.IsSolved).Select(columns.CellsOf)];
            return
            [
                .. group.Key,
                .. new Cell[] { group.Count(), solved.Length }.Take(counts.Length),
                .. Enumerable.Range(0, columns.Count).SelectMany(column =>
                    MeanAndDeviation([.. solved.Select(cells => cells[column].Number).OfType<double>()])),
            ];
        }

        var sameCells = EqualityComparer<Cell[]>.Create(
            (left, right) => left.AsSpan().SequenceEqual(right), cells => cells.Aggregate(0, HashCode.Combine));
        var groups = rows.GroupBy(row => Array.ConvertAll(names, name => TableColumns.ValueOf(name, row)), sameCells);
        return new DataTable(heads, [.. groups.Select(Merge)]);
    }

    /// <summary>The deviation is that of a sample, with n - 1, so one value has none.</summary>
    private static Cell[] MeanAndDeviation(double[] values)
    {
        if (values.Length == 0)
        {
            return new Cell[2];
        }

        // Scaling by a power of two is exact, and keeps squares from overflowing. Equal values give a deviation of exactly 0.
        int exponent = values.Max(Math.Abs) is > 0 and double largest ? Math.ILogB(largest) : 0;
        double[] scaled = Array.ConvertAll(values, value => Math.ScaleB(value, -exponent));
        double mean = scaled[0] + scaled.Average(value => value - scaled[0]);
        double variance = scaled.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
        double deviation = Math.ScaleB(Math.Sqrt(variance), exponent);
        return [Math.ScaleB(mean, exponent), double.IsFinite(deviation) ? deviation : (double?)null];
    }
}
