using System.Globalization;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Answers;

/// <summary><c>solutions</c>.</summary>
internal static class SolutionsBlocks
{
    private const int WidestLine = 100;

    /// <summary>An iterator, because the count is known only once the listing has been read.</summary>
    public static IEnumerable<Block> Of(SolutionsResult result, NumberStyle style)
    {
        var points = new PointWriter(result, style.For(result));
        if (result is { Points: not null, Extreme: { } extreme })
        {
            yield return new Headline(result.Least is null ? "Maximum solution" : "Minimum solution");
            yield return points.WriteInLines(extreme);
        }

        bool hasSolution = result is { Extreme: not null } or { Listed: Listed.Boxes, Status: not SolveStatus.Infeasible };
        if (hasSolution && result.Points is { } listed)
        {
            IEnumerable<string> listing = result.Boxes?.Select(points.Write) ?? listed.Select(points.Write);
            yield return new Headline(Heading(result.Listed));
            yield return new Lines(listing.Select((text, index) => $"{index + 1,3}  {text}"));
        }

        foreach (Block block in Conclusion(result, style))
        {
            yield return block;
        }
    }

    /// <summary>What the listing came to. It is true only once the listing has been read.</summary>
    public static IEnumerable<Block> Conclusion(SolutionsResult result, NumberStyle style) =>
        result.Misfit is { } misfit ? [.. Tally(result), new Paragraph(SolveBlocks.Misfit(misfit, style))] : Tally(result);

    private static Block[] Tally(SolutionsResult result)
    {
        string count = $"{result.Count.ToString("N0", CultureInfo.InvariantCulture)} {Noun(result.Listed, result.Count == 1)}";
        string stopped = Phrases.Stopped(result.Status);
        return result switch
        {
            { Status: SolveStatus.Infeasible } => NoSolutions,
            { Complete: true, Points: null } => [new Headline(count)],
            { Complete: true } => [new Paragraph($"{count} in all. {SolutionSet(result.Listed)}")],
            { Points: null } => [new Headline($"{stopped} before the count was done", Tone.Doubtful)],
            _ when result.Status.IsStopped() => [new Headline($"{stopped} after {count}", Tone.Doubtful)],
            _ => [new Paragraph("There are more. `solutions all` lists them, and `solutions count` counts them.")],
        };
    }

    public static Block[] NoSolutions =>
        [new Headline("Infeasible: there are no solutions", Tone.Bad), new Paragraph(Phrases.SeeConflict)];

    public static string Noun(Listed listed, bool isOne) => listed switch
    {
        Listed.MinimalSolutions => isOne ? "minimal solution" : "minimal solutions",
        Listed.MaximalSolutions => isOne ? "maximal solution" : "maximal solutions",
        _ => isOne ? "box" : "boxes",
    };

    private static string Heading(Listed listed) => listed switch
    {
        Listed.MinimalSolutions => "Minimal solutions",
        Listed.MaximalSolutions => "Maximal solutions",
        _ => "Boxes of solutions",
    };

    private static string SolutionSet(Listed listed) => listed switch
    {
        Listed.MinimalSolutions => "The solutions are all x between one of these and the maximum.",
        Listed.MaximalSolutions => "The solutions are all x between the minimum and one of these.",
        _ => "The solution set is the union of the boxes.",
    };

    /// <summary>Writes a short vector in full, and a long or labelled one by its entries above 0.</summary>
    private sealed class PointWriter(Result owner, NumberStyle style)
    {
        // Solutions draw on few values, so each is formatted once.
        private readonly Dictionary<(int Variable, double Value), string> terms = [];

        public string Write(IReadOnlyList<double> x) => string.Join(", ", Terms(x));

        /// <summary>A short box by its corners, and a long or labelled one by the variables that it restricts.</summary>
        public string Write(SolutionBox box)
        {
            string? Restriction(double low, int index) => (low, box.High[index]) switch
            {
                (0, 1) => null,
                var (_, high) when high == low => Term(index + 1, low),
                var (_, high) => $"{owner.NameOf(index + 1)} in [{style.Of(low)}, {style.Of(high)}]",
            };

            return SolveBlocks.FitsOneLine(owner, box.Low)
                ? $"{style.Vector(box.Low)} <= x <= {style.Vector(box.High)}"
                : string.Join(", ", box.Low.Select(Restriction).OfType<string>().DefaultIfEmpty("any x"));
        }

        /// <summary>A point broken between terms, as the maximum solution seldom has a zero.</summary>
        public Alternatives WriteInLines(IReadOnlyList<double> x)
        {
            string[] all = [.. Terms(x)];
            Lines With(int perLine) => new(all.Chunk(perLine).Select(line => "  " + string.Join(", ", line)));

            int most = Math.Max(1, WidestLine / (all.Max(term => term.Length) + 3));
            return new Alternatives(Enumerable.Range(1, most).Reverse().Select(With));
        }

        private IEnumerable<string> Terms(IReadOnlyList<double> x) => SolveBlocks.FitsOneLine(owner, x)
            ? [style.Vector(x)]
            : Result.InUse(x).Select(variable => Term(variable, x[variable - 1])).DefaultIfEmpty("x = 0");

        private string Term(int variable, double value)
        {
            if (!terms.TryGetValue((variable, value), out string? term))
            {
                term = $"{owner.NameOf(variable)} = {style.Of(value)}";
                terms.Add((variable, value), term);
            }

            return term;
        }
    }
}
