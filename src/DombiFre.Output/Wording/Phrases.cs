using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Wording;

/// <summary>Small pieces of English that several results share.</summary>
public static class Phrases
{
    /// <summary>What a result says when there is no solution.</summary>
    public const string SeeConflict = "`explain infeasible` says why, and what to change.";

    public const string SaveAll = "`fre run -o FILE`, or `write \"FILE\"` at the prompt, saves them all.";

    private const int ShortList = 8;

    /// <summary>"a", "a and b", "a, b and c", or the first few "and 40 more".</summary>
    public static string List<T>(IEnumerable<T> items, bool all = false)
    {
        List<string> texts = [.. items.Select(item => item!.ToString()!)];
        if (!all && texts.Count > ShortList + 1)
        {
            texts = [.. texts.Take(ShortList), $"{Numeral.Grouped(texts.Count - ShortList)} more"];
        }

        return texts.Count <= 1 ? string.Concat(texts) : $"{string.Join(", ", texts.SkipLast(1))} and {texts[^1]}";
    }

    public static string Set(IEnumerable<int> numbers) => $"{{{string.Join(", ", numbers)}}}";

    /// <summary>Starts a sentence. Only "row" takes a capital: the user's own names keep their case.</summary>
    public static string Capital(string text) => text.StartsWith("row ", StringComparison.Ordinal) ? 'R' + text[1..] : text;

    public static string Word(this SolveStatus status) => status.JsonName().Replace('_', ' ');

    /// <summary>How a sentence starts when work was cut short.</summary>
    public static string Stopped(SolveStatus status) => status switch
    {
        SolveStatus.TimeLimit => "Stopped by the time limit",
        SolveStatus.Unproved => "Stopped with no proof",
        _ => "Interrupted",
    };

    /// <summary>How far an unfinished search has come.</summary>
    public static string Standing(double best, double bound, NumberStyle style) =>
        !double.IsFinite(best) ? "no solution yet"
        : !double.IsFinite(bound) ? $"best {style.Of(best)}, no bound yet"
        : $"best {style.Of(best)}, bound {style.Of(bound)}, gap {Gap(best, bound)}";

    public static string Gap(double best, double bound)
    {
        double scale = Math.Max(Math.Abs(best), Math.Abs(bound));
        return $"{Numeral.Significant(scale == 0 ? 0 : 100 * Math.Abs(best - bound) / scale, 3)}%";
    }
}
