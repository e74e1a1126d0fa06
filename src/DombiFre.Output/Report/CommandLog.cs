using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Output.Figures;
using DombiFre.Output.Presenting;

namespace DombiFre.Output.Report;

/// <summary>Takes the results of a file's own commands as they come, and keeps them to a size that a report can hold.</summary>
public sealed class CommandLog(NumberStyle style)
{
    // The size after which only plots are added, without their tables.
    private const int Budget = 250_000;
    private const int MostPlotted = 30;
    private const int LongestOpenTable = 25;

    private readonly List<(Group Blocks, SolveResult? Solve)> results = [];
    private readonly List<Headline> failures = [];
    private int size;
    private int leftOut;
    private int sweepCount;
    private int frontCount;
    private int tableCount;

    /// <summary>The first line of each <c>expect</c> that failed.</summary>
    public IReadOnlyList<Headline> Failures => failures;

    /// <summary>Whether there is a sweep, a front or a loop's table, which is worth a report by itself.</summary>
    public bool HasExperiment => sweepCount + frontCount + tableCount > 0;

    internal List<Block> Sweeps { get; } = [];

    internal List<Block> Fronts { get; } = [];

    internal List<Block> Tables { get; } = [];

    internal Headline? LastTableHeadline { get; private set; }

    public void Add(Result result)
    {
        if (result is ExpectResult { Passed: false })
        {
            failures.AddRange(ResultBlocks.Of(result, style).OfType<Headline>());
        }

        if (result is SweepResult sweep && sweepCount < MostPlotted)
        {
            DataTable plotted = ResultTables.Of(sweep, TablePlots.MostVariables);
            string name = $"sweep-{++sweepCount}";
            Add(Sweeps, sweep, sweep.Points.Count, () => TablePlots.OfSweep(plotted, sweep.VariableCount, name, style));
        }
        else if (result is ParetoResult front && frontCount < MostPlotted)
        {
            string name = $"front-{++frontCount}";
            Add(Fronts, front, front.Points.Count, () => TablePlots.OfFront(ResultTables.Of(front, 0), name, style));
        }
        else if (result is TableResult table && tableCount < MostPlotted)
        {
            Add(table);
        }
        else if (size > Budget)
        {
            leftOut++;
        }
        else
        {
            IEnumerable<Block> blocks = result is SolutionsResult solutions ? Listing(solutions) : ResultBlocks.Of(result, style);
            results.Add((new Group(Kept(ResultBlocks.PassOf(result).Concat(blocks))), result as SolveResult));
        }
    }

    /// <summary>All but the sweeps, fronts and tables, and a lone solve that only repeats the answer.</summary>
    internal IEnumerable<Block> ResultsBeside(SolveResult? answer)
    {
        bool repeats = results.Select(result => result.Solve).OfType<SolveResult>().ToList() is [{ Pass: null } only]
            && only.Status == answer?.Status && ReferenceEquals(only.X, answer.X) && only.LeastTolerance == answer.LeastTolerance;
        IEnumerable<Block> shown = results.Where(result => !repeats || result.Solve is null).Select(result => result.Blocks);
        return leftOut > 0 ? shown.Append(Abridger.LeftOut(Numeral.Count(leftOut, "more result"))) : shown;
    }

    private Block[] Kept(IEnumerable<Block> blocks)
    {
        Block[] kept = Abridger.Cut(blocks);
        size += Abridger.SizeOf(kept);
        return kept;
    }

    private void Add(List<Block> section, SeriesResult series, int rows, Func<Figure> plot)
    {
        Block[] table = size > Budget ? [Abridger.LeftOut("this table")] : Kept(ExperimentBlocks.Table(series, style));
        section.AddRange(Abridger.Cut([.. ExperimentBlocks.Introduction(series, style), .. ResultBlocks.PassOf(series)]));
        section.AddRange(rows == 0 ? [] : [plot()]);
        section.AddRange(rows > LongestOpenTable ? [new Folded("The table of values", table)] : table);
    }

    /// <summary>A loop's table is kept even when the results of its passes have used up the budget.</summary>
    private void Add(TableResult table)
    {
        tableCount++;
        LastTableHeadline = ExperimentBlocks.Headline(table);
        Tables.AddRange(Kept(ExperimentBlocks.Of(table, style)));
        Tables.AddRange(TablePlots.OfLoop(table.Table, $"table-{tableCount}", style));
    }

    /// <summary>Stops the search once the report has enough, as <c>solutions all</c> may have no practical end.</summary>
    private IEnumerable<Block> Listing(SolutionsResult solutions)
    {
        bool isCut = false;
        solutions.Points = solutions.Points?.TakeWhile((_, index) =>
        {
            isCut = index == Abridger.MostRows;
            solutions.Count = isCut ? index : solutions.Count;
            return !isCut;
        });
        foreach (Block block in ResultBlocks.Of(solutions, style))
        {
            yield return block;
        }

        if (isCut)
        {
            yield return Abridger.LeftOut("the rest");
        }
    }
}
