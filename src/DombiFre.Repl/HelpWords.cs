using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using DombiFre.Output.Blocks;

namespace DombiFre.Repl;

/// <summary>What <c>help</c> says.</summary>
public static class HelpWords
{
    // A table shows a longer form by its first word.
    private const int LongestForm = 26;

    // Assignments have no keyword, so the catalogue does not list them.
    private static readonly string[][] Assignments =
    [
        ["A = [0.9 0.4; 0.5 0.1]", "Assigns a value"],
        ["A[2,1] = 0.6", "Edits an entry, or with `:` a row or column"],
    ];

    private static readonly string[][] Arithmetic =
    [
        ["a + b, a - b", "The sum and the difference, entry by entry"],
        ["A * v", "The matrix product; of two vectors, their dot product"],
        ["v / 2", "The quotient, where one side is a single number"],
        ["A'", "The transpose"],
    ];

    /// <summary>The help on a word or a code, the overview if there is no topic, or null if the topic is unknown.</summary>
    public static IEnumerable<Block>? On(string? topic)
    {
        if (topic is null)
        {
            return Overview();
        }

        if (Codes.All.FirstOrDefault(code => code.Id.Equals(topic, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return [new Headline($"{found.Id}: {found.Title}"), new Paragraph(found.Explanation)];
        }

        // `help max-min` is about compositions, and `help subject to` or `help explain tree` about its first word.
        string word = topic is "+" or "-" or "*" or "/" or "'" ? "operators"
            : topic.Contains('-') ? "composition"
            : Lexeme.IsComposition(topic) ? "o"
            : topic.Split(' ', '\t')[0];
        HelpEntry[] meanings = [.. Catalogue.Meanings(word).DistinctBy(entry => entry.Forms[0])];
        return word.ToLowerInvariant() switch
        {
            "functions" => [new Headline("Functions"), Table(Catalogue.Functions.Select(Row))],
            "operators" => [new Headline("Operators"), Table([.. Arithmetic, .. Catalogue.Operators.Select(Row)])],
            _ => meanings is [] ? null : meanings.SelectMany(Describe),
        };
    }

    private static IEnumerable<Block> Overview()
    {
        yield return new Headline("Statements");
        yield return Table([.. Assignments, .. StatementHelp.All.Select(Row)]);
        yield return new Paragraph("An expression by itself shows its value. `help functions` and `help operators` list those. "
            + "`help explain` says more about a word, and `help FRE201` about an error.");
    }

    private static IEnumerable<Block> Describe(HelpEntry entry)
    {
        yield return new Headline($"{entry.Name}: {entry.Summary}");
        yield return new Lines(entry.Forms.Select(form => "  " + form));
        if (entry.Detail is { } detail)
        {
            yield return new Paragraph(detail);
        }

        if (entry.Name == "tnorm")
        {
            yield return Table(Catalogue.TNorms.Select(Row));
        }
        else if (entry.Name == "composition")
        {
            yield return Table(Catalogue.InnerOperators.Select(Row));
        }
        else if (entry.Name == "explain")
        {
            yield return Table(StatementHelp.Topics.Select(Row));
        }
    }

    private static Grid Table(IEnumerable<string[]> rows) => new([new(""), new("")], [.. rows]);

    private static string[] Row(HelpEntry entry) =>
        [entry.Forms[0].Length <= LongestForm ? entry.Forms[0] : $"{entry.Name} ...", entry.Summary];
}
