using System.Diagnostics;
using DombiFre.Lang.Results;
using DombiFre.Output.Answers;
using DombiFre.Output.Explanations;

namespace DombiFre.Output.Presenting;

/// <summary>Puts any result into sentences and tables.</summary>
internal static class ResultBlocks
{
    /// <summary>What goes above a result that a pass of a loop gave. An <c>expect</c> says it in its own line.</summary>
    public static IEnumerable<Block> PassOf(Result result) =>
        result is not ExpectResult && result.PassText is { } pass ? [new Paragraph($"For {pass}:")] : [];

    public static IEnumerable<Block> Of(Result result, NumberStyle style) => result switch
    {
        SolveResult solve => SolveBlocks.Of(solve, style),
        SolutionsResult solutions => SolutionsBlocks.Of(solutions, style),
        RangesResult ranges => RangesBlocks.Of(ranges, style),
        TableResult table => ExperimentBlocks.Of(table, style),
        SeriesResult series => ExperimentBlocks.Of(series, style),
        ValueResult value => ValueBlocks.Of(value, style.For(value)),
        ExpectResult expect => ExpectBlocks.Of(expect, style),
        SourceResult { Source: "" } => [new Paragraph("# The model is empty.")],
        SourceResult source => [new Lines(source.Source.TrimEnd('\n').Replace('\t', ' ').Split('\n'))],
        StepsExplanation steps => StepsBlocks.Of(steps, style),
        GeneralExplanation general => GeneralBlocks.Of(general, style),
        GreatestExplanation greatest => GreatestBlocks.Of(greatest, style),
        ReductionExplanation reduction => ReductionBlocks.Of(reduction, style),
        TreeExplanation tree => TreeBlocks.Of(tree, style),
        VariableExplanation variable => VariableBlocks.Of(variable, style),
        RowExplanation row => RowBlocks.Of(row, style),
        InfeasibleExplanation infeasible => InfeasibleBlocks.Of(infeasible, style),
        _ => throw new UnreachableException($"{result.GetType().Name} cannot be shown."),
    };
}
