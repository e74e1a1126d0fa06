using System.Text.Json;
using System.Text.RegularExpressions;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;

namespace DombiFre.Cli.Tests.Editors;

public partial class TextMateGrammarTests
{
    [Fact]
    public void ItsKeywordsAreTheLexers() => Assert.Equal(
        Lexeme.Keywords.Concat(["minimise", "maximise", "least", "conorm", "implication", "addition"]).Order(),
        WordsOf("keywords"));

    [Fact]
    public void ItsTNormsAreTheCatalogues() =>
        Assert.Equal(
            Catalogue.TNorms.Concat(Catalogue.InnerOperators).Select(entry => entry.Name).Append("min").Order(),
            WordsOf("t-norms"));

    [Fact]
    public void ItsFunctionsAreTheCatalogues() =>
        Assert.Equal(Catalogue.Functions.Select(entry => entry.Name).Order(), WordsOf("functions"));

    [Fact]
    public void TheExtensionHasTheProgramsVersion() => Assert.Equal(
        typeof(Terminal).Assembly.GetName().Version!.ToString(3),
        JsonElement.Parse(File.ReadAllText("grammar/vscode/package.json")).Text("version"));

    private static IEnumerable<string> WordsOf(string rule)
    {
        JsonElement rules = JsonElement.Parse(File.ReadAllText("grammar/fre.tmLanguage.json")).GetProperty("repository");
        return WordsInAnyCase().Matches(rules.GetProperty(rule).GetRawText())
            .SelectMany(match => match.Groups[1].Value.Split('|')).Distinct().Order();
    }

    [GeneratedRegex(@"\(\?i:([^)]*)\)")]
    private static partial Regex WordsInAnyCase();
}
