using DombiFre.Lang.Running;
using DombiFre.Solver;

namespace DombiFre.Cli.Batch;

/// <summary>What a batch keeps of a model's run. It holds none of the model's data, which can then be freed.</summary>
internal sealed record ModelReport(string Path)
{
    /// <summary>What <c>fre run</c> would exit with; null if Ctrl-C came before the model's turn.</summary>
    public ExitCode? ExitCode { get; init; }

    /// <summary>Whether the time limit stopped anything. If not, exit code 4 is for an unproved optimum.</summary>
    public bool HasTimedOut { get; init; }

    /// <summary>Of the last <c>solve</c>, written or implied.</summary>
    public SolveStatus? Status { get; init; }

    public double? Objective { get; init; }

    public double? Bound { get; init; }

    public int ExpectsPassed { get; init; }

    public int ExpectsFailed { get; init; }

    /// <summary>The chief reason it did not pass, on one line of unescaped text.</summary>
    public string Message { get; init; } = "";

    /// <summary>Its failed expectations and its diagnostics, as lines that are safe to print.</summary>
    public string Details { get; init; } = "";

    /// <summary>The data files that it read or named, which no report may replace.</summary>
    public IReadOnlyCollection<string> DataFiles { get; init; } = [];

    public double? Seconds { get; init; }

    public string Verdict => ExitCode switch
    {
        null => "not run",
        Lang.Running.ExitCode.Success => "passed",
        Lang.Running.ExitCode.Failed => "failed",
        Lang.Running.ExitCode.Error => "error",
        Lang.Running.ExitCode.Infeasible => "infeasible",
        Lang.Running.ExitCode.TimeLimit => HasTimedOut ? "time limit" : "unproved",
        _ => "interrupted",
    };
}
