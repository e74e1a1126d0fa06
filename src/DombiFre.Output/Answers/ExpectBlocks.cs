using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Lang.Values;

namespace DombiFre.Output.Answers;

/// <summary><c>expect</c>.</summary>
public static class ExpectBlocks
{
    public static IEnumerable<Block> Of(ExpectResult expect, NumberStyle style) => expect.Passed switch
    {
        true => [new Lines([$"ok: {Statement(expect)}"])],
        null => [new Lines([$"undecided, as the solve was stopped: {Statement(expect)}"])],
        false =>
        [
            new Headline($"FAILED on line {expect.Line}: {Statement(expect)}", Tone.Bad),
            new Lines(Contrast(expect, style).Select(line => "  " + line)),
        ],
    };

    /// <summary>Both values of a failed <c>expect</c>, with enough digits to tell them apart.</summary>
    public static IEnumerable<string> Contrast(ExpectResult expect, NumberStyle style)
    {
        NumberStyle fine = expect.Miss is { } worst ? style.AtLeast(9).Separating(worst.Expected, worst.Actual) : style;
        string Show(Value value) => value is Texts word ? word.Items[0] : ValueBlocks.Inline(value, fine, all: false);

        yield return $"expected {Show(expect.Expected)}";
        yield return $"actual   {Show(expect.Actual)}";
        if (expect.Miss is { } miss)
        {
            yield return WorstMiss(expect, miss, fine);
        }
        else if (expect.Actual is Numbers)
        {
            yield return $"{expect.Expected.Description} was expected, but it is {expect.Actual.Description}";
        }
    }

    private static string Statement(ExpectResult expect) =>
        expect.PassText is { } pass ? $"{expect.Statement} (for {pass})" : expect.Statement;

    private static string WorstMiss(ExpectResult expect, ExpectMiss miss, NumberStyle style)
    {
        // The distance between two finite numbers may itself overflow.
        double distance = Math.Min(Math.Abs(miss.Actual - miss.Expected), 1e308);
        string offBy = $"off by {Numeral.Significant(distance, 3)}, with {Numeral.Exact(expect.Within ?? 0)} allowed";
        return expect.Actual is Numbers { IsScalar: true }
            ? offBy
            : $"entry [{string.Join(',', miss.Index)}] is {style.Of(miss.Actual)}, not {style.Of(miss.Expected)}: {offBy}";
    }
}
