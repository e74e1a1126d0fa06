using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary><c>ranges</c>.</summary>
internal static class RangesBlocks
{
    private const string OnlyInThatBand = "If the data may be further off than that, give `within` their real error.";

    private static readonly RangeKind[] Kinds = [RangeKind.Certain, RangeKind.Possible, RangeKind.Excluded];

    public static IEnumerable<Block> Of(RangesResult ranges, NumberStyle style)
    {
        if (ranges is not { Least: { } least, Greatest: { } greatest })
        {
            return Summary(ranges, style);
        }

        ILookup<RangeKind, int> variables = ByKind(least, greatest);
        Cell[] Cells(int variable) => [ranges.NameOf(variable), least[variable - 1], greatest[variable - 1]];
        IEnumerable<Block> Table(int[] shown) =>
            Grid.Summary(["variable", "least", "greatest"], shown, Cells, style.For(ranges), all: false, Phrases.SaveAll);

        IEnumerable<Block> Group(RangeKind kind)
        {
            string title = $"{char.ToUpperInvariant(kind.Word[0])}{kind.Word[1..]} ({kind.Meaning}):";
            return kind == RangeKind.Excluded
                ? [new Paragraph($"{title} {Phrases.List(variables[kind].Select(ranges.NameOf), all: least.Count <= 100)}.")]
                : [new Paragraph(title), .. Table([.. variables[kind]])];
        }

        return [.. Summary(ranges, style), .. Kinds.Where(variables.Contains).SelectMany(Group)];
    }

    /// <summary>All but the variables themselves.</summary>
    public static IEnumerable<Block> Summary(RangesResult ranges, NumberStyle style)
    {
        if (ranges is not { Least: { } least, Greatest: { } greatest })
        {
            return ranges.Status == SolveStatus.Infeasible
                ? SolutionsBlocks.NoSolutions
                : [new Headline($"{Phrases.Stopped(ranges.Status)} before the ranges were found", Tone.Doubtful)];
        }

        ILookup<RangeKind, int> variables = ByKind(least, greatest);
        IEnumerable<string> counts = Kinds.Select(kind => $"{Numeral.Grouped(variables[kind].Count())} {kind.Word}");
        var headline = new Headline($"Ranges over all solutions: {string.Join(", ", counts)}");
        return ranges.Misfit is { } misfit
            ? [headline, new Paragraph(SolveBlocks.Misfit(misfit, style)), new Paragraph(OnlyInThatBand)]
            : [headline];
    }

    private static ILookup<RangeKind, int> ByKind(IReadOnlyList<double> least, IReadOnlyList<double> greatest) =>
        Enumerable.Range(1, least.Count).ToLookup(variable => RangeKind.Of(least[variable - 1], greatest[variable - 1]));
}
