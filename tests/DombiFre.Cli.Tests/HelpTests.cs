using DombiFre.Lang.Help;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests;

public class HelpTests
{
    private static readonly HelpEntry[] Entries =
    [
        .. StatementHelp.All, .. StatementHelp.Topics, .. StatementHelp.Clauses, .. Catalogue.Functions, .. Catalogue.BuiltIns,
        .. Catalogue.Operators, .. Catalogue.TNorms, .. Catalogue.InnerOperators, .. Catalogue.Compositions,
    ];

    [Fact]
    public void EveryWordHasHelp() => Assert.All(
        Lexeme.Keywords.Concat(Entries.Select(entry => entry.Name)).Concat(["functions", "operators", "∘", "FRE110"]).Distinct(),
        word =>
        {
            FreRun run = Fre.Pipe($"help {word}\n", "repl");
            Assert.Equal(("", 0), (run.Error, run.ExitCode));
            Assert.NotEmpty(run.Out);
        });

    [Fact]
    public void EveryFormThatHelpShowsParses() => Assert.All(Entries.SelectMany(entry => entry.Forms), form =>
    {
        string text = form.Split(' ')[0] switch
        {
            "for" => $"{form}; end",
            "record" => $"for seed in 1:2; {form}; end",
            "end" => "for seed in 1:2; end",
            _ => form.Replace(", ...", "", StringComparison.Ordinal),
        };
        Assert.IsNotType<BrokenStatement>(Assert.Single(ModelParser.Parse(new SourceText("", text))));
    });

    [Theory]
    [InlineData("?")]
    [InlineData("? sweep")]
    [InlineData("exit")]
    [InlineData("exit()")]
    [InlineData("clear")]
    [InlineData("save x \"FOLDER/out.csv\"")]
    [InlineData("save(\"FOLDER/out.csv\", x)")]
    [InlineData("solve; save FOLDER/out.csv")]
    [InlineData("save 'FOLDER/m.fre'")]
    [InlineData("minimize c^T x")]
    [InlineData("minimize 6.29 x[1]")]
    public void TheHelpForAWordFromElsewhereWorksWhenTyped(string wrong)
    {
        using var folder = new TempFolder();
        string model = Repository.PaperModel + "\nsolve\n";
        string error = Fre.Pipe(model + wrong.Replace("FOLDER", folder.Root, StringComparison.Ordinal), "repl").Error;
        string suggestion = error.Split("= help:")[1].Split('`')[1];
        FreRun followed = Fre.Pipe(model + suggestion, "repl");
        Assert.Equal(("", 0), (followed.Error, followed.ExitCode));
        Assert.Equal(wrong.Contains("FOLDER", StringComparison.Ordinal), Directory.EnumerateFiles(folder.Root).Any());
    }
}
