using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Output.Answers;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Batch;

/// <summary>Gathers a model's report from its results, without keeping them.</summary>
internal sealed class ModelReportBuilder(string path, NumberStyle style)
{
    private readonly List<(ExpectResult Expect, string[] Contrast)> misses = [];
    private SolveResult? solve;
    private int passed;

    public void Add(Result result)
    {
        solve = result as SolveResult ?? solve;
        passed += result is ExpectResult { Passed: true } ? 1 : 0;
        if (result is ExpectResult { Passed: false } miss)
        {
            misses.Add((miss, [.. ExpectBlocks.Contrast(miss, style)]));
        }
    }

    public ModelReport ToReport(ExitCode code, IReadOnlyList<Diagnostic> diagnostics, bool hasTimedOut = false) => new(path)
    {
        ExitCode = code,
        HasTimedOut = hasTimedOut,
        Status = solve?.Status,
        Objective = solve?.Objective,
        Bound = solve?.Bound,
        ExpectsPassed = passed,
        ExpectsFailed = misses.Count,
        Message = code switch
        {
            ExitCode.Error when diagnostics.FirstOrDefault(each => each.IsError) is { } error =>
                $"{PlaceOf(error)}{error.Code.Id} {error.Message}",
            ExitCode.Failed when misses is [var (expect, contrast), ..] =>
                $"line {expect.Line}{PassOf(expect)}: {contrast[0]}, {contrast[1].Replace("   ", " ", StringComparison.Ordinal)}",
            ExitCode.Infeasible => "no solution, and no `expect infeasible`",
            ExitCode.TimeLimit when !hasTimedOut => "an optimum could not be proved, and more time would not help",
            ExitCode.TimeLimit or ExitCode.Interrupted => Stopped(),
            _ => "",
        },
        Details = string.Join(
            '\n', misses.Select(Describe).Concat(diagnostics.Select(each => DiagnosticText.Format(each, colour: false)))),
    };

    private static string PassOf(Result result) => result.PassText is { } pass ? $" ({pass})" : "";

    private string PlaceOf(Diagnostic error) =>
        error.Span is not { } span ? "" : error.File == path ? $"line {span.Line}: " : $"{error.File}: ";

    private string Stopped() => solve is { Objective: { } best, Bound: { } bound } && solve.Status.IsStopped()
        ? $"stopped with bound {style.Of(bound)}, gap {Phrases.Gap(best, bound)}"
        : "stopped before the end";

    private string Describe((ExpectResult Expect, string[] Contrast) miss) => string.Concat(miss.Contrast
        .Select(line => "  " + line)
        .Prepend($"FAILED {path}:{miss.Expect.Line}: {miss.Expect.Statement}{PassOf(miss.Expect)}")
        .Select(line => PlainText.Safe(line) + '\n'));
}
