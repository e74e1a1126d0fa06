using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary>A result as one whole table. Empty columns are left out, except from a loop's table.</summary>
internal static class ResultTables
{
    // More variables than these are counted, not named, when they enter or leave.
    private const int MostNamed = 3;

    /// <param name="result">Its listing, if it has one, must be readable more than once.</param>
    /// <param name="style">For the numbers within sentences.</param>
    /// <returns>Null for a result that is prose, as an explanation is.</returns>
    public static DataTable? Of(Result result, NumberStyle style) => result switch
    {
        TableResult loop => loop.Table,
        SolveResult solve => Of(solve),
        RangesResult ranges => Of(ranges),
        SolutionsResult solutions => Of(solutions),
        SeriesResult series => Of(series, series.VariableCount, isSpreadsheet: true),
        ValueResult value => Of(value),
        ExpectResult expect => Of(expect, style),
        _ => null,
    };

    /// <param name="series">A sweep or a front.</param>
    /// <param name="mostVariables">If it has more variables than this, those that move most are chosen.</param>
    /// <param name="isSpreadsheet">Programs read one, so its headings are spelled as in JSON, and no prose follows x.</param>
    public static DataTable Of(SeriesResult series, int mostVariables, bool isSpreadsheet = false) => series switch
    {
        ParetoResult { Points: [] } front => new DataTable(["status"], [[front.Status.JsonName()]]),
        ParetoResult front => DataTable.Of(
            front.Points,
            [
                (new(ObjectiveHeading(0), ColumnRole.Measured), point => point.Objectives[0]),
                (new(ObjectiveHeading(1), ColumnRole.Measured), point => point.Objectives[1]),
                ("misfit", _ => isSpreadsheet ? front.Misfit : null),
                .. Variables<ParetoPoint>(front, mostVariables, point => point.X),
            ]).WithoutEmptyColumns(),
        _ => OfSweep((SweepResult)series, mostVariables, isSpreadsheet),
    };

    private static IEnumerable<(Column, Func<T, Cell>)> Variables<T>(
        SeriesResult series, int most, Func<T, IReadOnlyList<double>?> x) => series.MovingMost(most)
        .Select((Column, Func<T, Cell>) (j) => (new(Name(series, j), ColumnRole.Variable), point => At(x(point), j)));

    private static Cell At(IReadOnlyList<double>? numbers, int index) => index < numbers?.Count ? numbers[index] : default(Cell);

    /// <summary>The column to plot is the objective, or else the misfit, or else the least tolerance.</summary>
    private static DataTable OfSweep(SweepResult sweep, int mostVariables, bool isSpreadsheet)
    {
        string leastTolerance = isSpreadsheet ? "least_tolerance" : "least tolerance";
        static Column Measured(string heading, bool isSo) => new(heading, isSo ? ColumnRole.Measured : ColumnRole.Plain);
        static (Column, Func<SweepPoint, Cell>) Objective(int k) => (ObjectiveHeading(k), point => At(point.Objectives, k));

        return DataTable.Of(
            sweep.Points,
            [
                (new(sweep.Target, ColumnRole.Parameter), point => point.Value),
                (new("status", ColumnRole.Status), point => point.Status.JsonName()),
                (new("objective", ColumnRole.Measured), point => point.Objective),
                .. Enumerable.Range(0, sweep.Points.Max(point => point.Objectives?.Count) ?? 0).Skip(1).Select(Objective),
                ("bound", point => OpenBound(point.Status, point.Objective, point.Bound)),
                (Measured("misfit", sweep.Points.All(point => point.Objective is null)), point => point.Misfit),
                (Measured(leastTolerance, sweep.Points.All(point => point.X is null)), point => point.LeastTolerance),
                .. Variables<SweepPoint>(sweep, mostVariables, point => point.X),
                (new("change", ColumnRole.Change), point => isSpreadsheet ? null : string.Join("; ", Changes(sweep, point))),
            ]).WithoutEmptyColumns();
    }

    private static IEnumerable<string> Changes(SweepResult sweep, SweepPoint point)
    {
        string[] Move(IReadOnlyList<int> variables, string verb) => variables.Count switch
        {
            0 => [],
            1 => [$"{sweep.NameOf(variables[0])} {verb}s"],
            <= MostNamed => [$"{Phrases.List(variables.Select(sweep.NameOf))} {verb}"],
            _ => [$"{Numeral.Count(variables.Count, "variable")} {verb}"],
        };

        return point.FeasibilityChanged
            ? [point.X is null ? "becomes infeasible" : "becomes feasible"]
            : [.. Move(point.Entered, "enter"), .. Move(point.Left, "leave")];
    }

    private static DataTable Of(ExpectResult expect, NumberStyle style) => DataTable.Of(
        [expect],
        ("line", _ => expect.Line),
        ("statement", _ => expect.Statement),
        ("result", _ => expect.Passed switch { true => "ok", false => "failed", null => "undecided" }),
        ("passes", _ => expect.Passes),
        ("detail", _ => expect.Passed == false ? string.Join("; ", ExpectBlocks.Contrast(expect, style)) : null))
        .WithoutEmptyColumns();

    /// <summary>A row for each variable, or one row if there is no x. What belongs to the whole answer is in every row.</summary>
    private static DataTable Of(SolveResult solve) => DataTable.Of(
        Enumerable.Range(0, solve.X?.Count ?? 1),
        [
            ("variable", index => solve.X is null ? null : Name(solve, index)),
            ("value", index => solve.X?[index]),
            ("status", _ => solve.Status.JsonName()),
            ("objective", _ => solve.Objective),
            .. (solve.Objectives ?? []).Select((Column, Func<int, Cell>) (value, rank) => (ObjectiveHeading(rank), _ => value))
                .Skip(1),
            ("bound", _ => OpenBound(solve.Status, solve.Objective, solve.Bound)),
            ("misfit", _ => solve.Misfit),
            ("least_tolerance", _ => solve.LeastTolerance),
            ("conflict", _ => solve.Conflict is { } conflict ? Phrases.List(conflict, all: true) : null),
            .. (solve.Nearest ?? []).Select((Column, Func<int, Cell>) (row) => ($"nearest {row.Row}", _ => row.Limit)),
            ("seconds", _ => solve.Stats?.Seconds),
            ("nodes", _ => solve.Stats?.Nodes),
        ]).WithoutEmptyColumns();

    private static DataTable Of(RangesResult ranges) => ranges is { Least: { } least, Greatest: { } greatest }
        ? DataTable.Of(
            Enumerable.Range(0, least.Count),
            ("variable", index => Name(ranges, index)),
            ("least", index => least[index]),
            ("greatest", index => greatest[index]),
            ("verdict", index => RangeKind.Of(least[index], greatest[index]).Word),
            ("misfit", _ => ranges.Misfit)).WithoutEmptyColumns()
        : new DataTable(["status"], [[ranges.Status.JsonName()]]);

    private static DataTable Of(SolutionsResult solutions)
    {
        static Cell[] Row(string name, IEnumerable<double> x) => [name, .. x];
        static IEnumerable<Cell[]> Rows(string extreme, IEnumerable<double> x, string kind, IEnumerable<double[]> listed) =>
            listed.Select((each, index) => Row($"{kind} {index + 1}", each)).Prepend(Row(extreme, x));

        IEnumerable<Cell[]> rows = solutions switch
        {
            { Greatest: { } greatest, Minimal: { } minimal } => Rows("maximum", greatest, "minimal", minimal),
            { Least: { } least, Maximal: { } maximal } => Rows("minimum", least, "maximal", maximal),
            _ => (solutions.Boxes ?? []).SelectMany((box, index) =>
                new[] { Row($"box {index + 1} low", box.Low), Row($"box {index + 1} high", box.High) }),
        };
        if (rows.FirstOrDefault() is { } first)
        {
            return new DataTable(["solution", .. Enumerable.Range(0, first.Length - 1).Select(j => Name(solutions, j))], rows);
        }

        // A count with more digits than a spreadsheet keeps is text.
        Cell count = !solutions.Complete ? default(Cell)
            : solutions.Count < 1_000_000_000_000_000 ? (double)solutions.Count
            : (Cell)$"{solutions.Count}";
        string counted = SolutionsBlocks.Noun(solutions.Listed, isOne: false);
        return new DataTable(["status", counted], [[solutions.Status.JsonName(), count]]);
    }

    private static DataTable Of(ValueResult shown)
    {
        static string Title(Labels? labels, int index, string otherwise) =>
            labels?.Names[index] is { Length: > 0 } label ? label : otherwise;

        string name = shown.Expression;
        return shown.Value switch
        {
            Numbers { IsScalar: true } number => new([name], [[number[0]]]),
            Numbers { IsVector: true } vector => DataTable.Of(
                Enumerable.Range(0, vector.Count),
                ("entry", i => vector.VectorLabels is { } labels ? Title(labels, i, $"{i + 1}") : i + 1),
                (name, i => vector[i])),
            Numbers matrix => new(
                [name, .. Enumerable.Range(0, matrix.Columns).Select(j => Title(matrix.ColumnLabels, j, $"column {j + 1}"))],
                Enumerable.Range(0, matrix.Rows)
                    .Select(Cell[] (i) => [Title(matrix.RowLabels, i, $"row {i + 1}"), .. matrix.Entries.Row(i)])),
            _ => DataTable.Of(((Texts)shown.Value).Items, (name, item => item)),
        };
    }

    /// <summary>Null where the bound would only repeat the objective.</summary>
    private static double? OpenBound(SolveStatus status, double? objective, double? bound) =>
        status != SolveStatus.Optimal || SolveStatuses.HasWideGap(objective, bound) ? bound : null;

    private static string ObjectiveHeading(int index) => $"objective {index + 1}";

    private static string Name(Result owner, int index) =>
        owner.Labels?.ElementAtOrDefault(index) is { Length: > 0 } label ? label : $"x[{index + 1}]";
}
