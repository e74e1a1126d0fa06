using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Running;
using DombiFre.Output.Wording;
using DombiFre.Solver;

namespace DombiFre.Cli.Commands;

/// <summary>The options of every command that solves. A command adds those that it takes.</summary>
internal sealed class CommonOptions
{
    public Option<double?> TimeLimit { get; } = new("--time-limit")
    {
        Description = "Stop each solve after this long, with the best answer so far",
        HelpName = "SECONDS",
        CustomParser = ParseSeconds,
    };

    public Option<int?> Threads { get; } =
        WholeNumber("--threads", 1, 1024, "The most threads a solve may use; the default is one for each processor");

    public Option<int?> Digits { get; } = WholeNumber(
        "--digits", 0, NumberStyle.MostDecimals, $"The decimals shown in text; the default is {NumberStyle.DefaultDecimals}");

    public Option<bool> Stats { get; } = new("--stats") { Description = "Also report each solve's time and search nodes" };

    public Option<bool> Json { get; } = new("--json") { Description = "Print JSON" };

    public static Option<string[]> Overrides() =>
        new("--set") { Description = "Override a name's assignments", HelpName = "NAME=VALUE" };

    public static Option<int?> WholeNumber(string name, int least, int most, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most)
            {
                return number;
            }

            result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'");
            return null;
        },
    };

    public RunOptions RunOptions(ParseResult parsed, ProgressLine? progress = null) => new()
    {
        Files = new LoadedFiles(Disk.Files, ThreadCount(parsed)),
        Stats = parsed.GetValue(Stats),
        LoopProgress = progress is null ? null : progress.ShowLoop,
        Solve = new SolveOptions
        {
            TimeLimit = parsed.GetValue(TimeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = ThreadCount(parsed),
            Progress = progress is null ? null : progress.Show,
        },
    };

    public int ThreadCount(ParseResult parsed) => parsed.GetValue(Threads) ?? Environment.ProcessorCount;

    public NumberStyle Style(ParseResult parsed) => new(parsed.GetValue(Digits) ?? NumberStyle.DefaultDecimals);

    private static double? ParseSeconds(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds > 0)
        {
            // As good as no limit, and within the range of a TimeSpan.
            return Math.Min(seconds, int.MaxValue);
        }

        result.AddError($"--time-limit takes a positive number of seconds, such as 2.5, not '{text}'");
        return null;
    }
}
