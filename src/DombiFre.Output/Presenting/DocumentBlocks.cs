using DombiFre.Lang.Results;
using DombiFre.Lang.Values;
using DombiFre.Output.Answers;

namespace DombiFre.Output.Presenting;

/// <summary>A result for a document: the terminal's sentences, with whole tables where the terminal summarises.</summary>
internal static class DocumentBlocks
{
    public static IEnumerable<Block> Of(Result result, NumberStyle style)
    {
        Grid Table(Result shown) => new(ResultTables.Of(shown, style)!, style.For(result));

        return result switch
        {
            SolveResult solve => SolveBlocks.Whole(solve, style),
            RangesResult { Least: not null } ranges =>
                [.. RangesBlocks.Summary(ranges, style), Table(ranges with { Misfit = null })],
            SolutionsResult { Count.IsZero: false, Points: not null } listed =>
                [new Headline("The solution set"), Table(listed), .. SolutionsBlocks.Conclusion(listed, style)],
            SeriesResult series =>
                [.. ExperimentBlocks.Introduction(series, style), .. ExperimentBlocks.Table(series, style, series.VariableCount)],
            ValueResult { Value: Numbers { IsScalar: false, IsVector: true } } => [Table(result)],
            ValueResult shown => ValueBlocks.Of(shown, style.For(shown), all: true),
            _ => ResultBlocks.Of(result, style),
        };
    }
}
