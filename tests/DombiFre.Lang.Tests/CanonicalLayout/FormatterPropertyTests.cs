using System.Text.RegularExpressions;
using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;

namespace DombiFre.Lang.Tests.CanonicalLayout;

public partial class FormatterPropertyTests
{
    private static readonly int Seeds =
        50 * (int.TryParse(Environment.GetEnvironmentVariable("FRE_FUZZ_ROUNDS"), out int rounds) ? rounds : 20);

    private static readonly string[] Models =
    [
        .. Enumerable.Range(0, Seeds).Select(seed => UntidyModels.Prelude + new UntidyModels(seed).Model())
            .Where(text => !ModelParser.Parse(Source(text)).SelectMany(statement => statement.WithNested())
                .Any(statement => statement is BrokenStatement or ShowCommand { IsBare: true })),
    ];

    private static SourceText Source(string text) => new("m.fre", text);

    private static void AssertKept(Func<string, IEnumerable<string>> property)
    {
        Assert.InRange(Models.Length, Seeds * 3 / 10, Seeds);
        Assert.All(Models, text => Assert.Equal(property(text), property(ModelFormatter.Format(Source(text)))));
    }

    private static List<string> Outcome(string text)
    {
        List<Result> results = [];
        var run = ModelRun.Of(Source(text), new RunOptions(), results.Add, CancellationToken.None);
        return
        [
            .. results.OfType<ValueResult>().Select(shown => ValueWriter.Literal(shown.Value)),

            // A declaration that is repeated letter for letter draws no warning, so that one depends on the layout.
            .. run.Diagnostics.Select(each => each.Code).Except([Codes.ReplacedDeclaration]).Select(code => code.Id),
        ];
    }

    [GeneratedRegex("# [a-z].*")]
    private static partial Regex Comment();

    [Fact]
    public void FormattingTwiceChangesNothingMore() => AssertKept(text => [ModelFormatter.Format(Source(text))]);

    [Fact]
    public void TheSameValuesAndErrorsResult() => AssertKept(Outcome);

    [Fact]
    public void EveryCommentIsKeptInOrder() => AssertKept(text => Comment().Matches(text).Select(match => match.Value));

    [Fact]
    public void EveryNumberKeepsItsSpelling() => AssertKept(text =>
        Lexeme.Scan(text).Where(lexeme => lexeme.Kind == LexemeKind.Number).Select(number => text[number.Start..number.End]));
}
