using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Output.Presenting;

namespace DombiFre.Output.Sheets;

/// <summary>A sheet holds one result, or those of one command in the passes of a loop, or all <c>expect</c> lines.</summary>
internal static class ResultSheets
{
    /// <summary>In the order of their first results, with the <c>expect</c> lines last.</summary>
    public static IEnumerable<Result[]> Groups(IReadOnlyList<Result> results)
    {
        List<List<Result>> groups = [];
        Dictionary<(Type, string?), List<Result>> open = [];
        IReadOnlyDictionary<string, Cell>? previous = null;
        foreach (Result result in results.Where(each => each is not ExpectResult))
        {
            if (result.Pass is null || previous?.Keys.First() != result.Pass.Keys.First())
            {
                open.Clear();
            }

            previous = result.Pass;
            (Type, string?) command = (result.GetType(), (result as ValueResult)?.Expression ?? (result as SweepResult)?.Target);
            if (!open.TryGetValue(command, out List<Result>? group) || result is Explanation or SourceResult)
            {
                groups.Add(open[command] = group = []);
            }

            group.Add(result);
        }

        groups.Add([.. results.OfType<ExpectResult>()]);
        return groups.Where(group => group.Count > 0).Select(group => group.ToArray());
    }

    public static string NameOf(Result[] group) => group[0] switch
    {
        SolveResult => "answer",
        TableResult { Complete: false } => "table (incomplete)",
        SweepResult when group.Any(each => each is SweepResult { Complete: false }) => "sweep (interrupted)",
        SolutionsResult when group.Any(each => each is SolutionsResult { Complete: false }) => "solutions (not all)",
        ParetoResult when group.Any(each => each is ParetoResult { Complete: false }) => "pareto (not all)",
        Explanation explanation => $"explain {explanation.Topic}",
        var result => result.Kind,
    };

    /// <summary>Their tables one under the other, after a column for each of the loop's names. Columns go by heading.</summary>
    public static DataTable Stack(Result[] group, NumberStyle style)
    {
        DataTable[] tables =
            Array.ConvertAll(group, result => ResultTables.Of(result, style) ?? OfProse(ResultBlocks.Of(result, style)));
        if (group is [{ Pass: null }])
        {
            return tables[0];
        }

        string[] names = [.. group.SelectMany(result => result.Pass?.Keys ?? []).Distinct()];
        (string Heading, int)[] columns = [.. tables.OrderByDescending(table => table.Columns.Count).SelectMany(Keys).Distinct()];
        IEnumerable<Cell[]> Rows(Result result, DataTable table)
        {
            // An `expect` that held in several passes stands for them all.
            IReadOnlyDictionary<string, Cell>? values = result is ExpectResult { Passes: > 1 } ? null : result.Pass;
            Cell[] pass = Array.ConvertAll(names, name => values?.GetValueOrDefault(name) ?? default);
            Dictionary<(string, int), int> own = Keys(table).Index().ToDictionary(each => each.Item, each => each.Index);
            int[] places = Array.ConvertAll(columns, column => own.GetValueOrDefault(column, -1));
            return table.Rows.Select(Cell[] (row) => [.. pass, .. places.Select(row.ElementAtOrDefault)]);
        }

        return new DataTable(
            [.. names, .. columns.Select(column => column.Heading)], group.Zip(tables, Rows).SelectMany(rows => rows));
    }

    /// <summary>Each heading, with how often it has come before.</summary>
    private static IEnumerable<(string, int)> Keys(DataTable table)
    {
        Dictionary<string, int> seen = [];
        foreach ((string heading, _) in table.Columns)
        {
            yield return (heading, seen[heading] = seen.GetValueOrDefault(heading, -1) + 1);
        }
    }

    /// <summary>A row for each sentence and for each row of a table. The first is the heading.</summary>
    private static DataTable OfProse(IEnumerable<Block> blocks)
    {
        static IEnumerable<Cell[]> Rows(Block block) => block switch
        {
            Headline headline => [[headline.Text]],
            Paragraph paragraph => [[paragraph.Text]],
            Lines lines => lines.Texts.Select(Cell[] (line) => [line]),
            Alternatives alternatives => Rows(alternatives.WidestFirst.First()),
            _ => [[.. ((Grid)block).Table.Columns.Select(column => column.Heading)], .. ((Grid)block).Table.Rows, []],
        };

        Cell[][] rows = [.. blocks.SelectMany(Rows)];
        int width = rows.Max(row => row.Length);
        Cell[] Padded(Cell[] row) => [.. row, .. new Cell[width - row.Length]];

        return new DataTable([.. Padded(rows[0]).Select(cell => cell.Text ?? "")], rows.Skip(1).Select(Padded));
    }
}
