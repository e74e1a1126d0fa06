using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Files;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Tests.Evaluation;

/// <summary>A model that has been run, with what it showed and what was wrong with it.</summary>
internal sealed class Script
{
    private readonly ModelRun run;
    private readonly SourceText source;

    public Script(string text, MemoryFiles? files = null, RunMode mode = RunMode.Run)
    {
        source = new SourceText("m.fre", text, "");
        run = ModelRun.Of(source, new RunOptions { Mode = mode, Files = new(files ?? new()) }, Results.Add, CancellationToken.None);
    }

    public List<Result> Results { get; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics => run.Diagnostics;

    /// <summary>The codes of the errors and warnings, such as "FRE210 FRE211".</summary>
    public string Codes => string.Join(' ', Diagnostics.Select(diagnostic => diagnostic.Code.Id));

    public Workspace Workspace => run.Workspace;

    public Model Model => run.Interpreter.ModelOf(Workspace, source.Span(0, 0), CancellationToken.None);

    public Objective Objective => Model.Objective!;

    /// <summary>The last value shown by a model that has nothing wrong with it.</summary>
    public Value Shown
    {
        get
        {
            Assert.Empty(Diagnostics.Select(diagnostic => diagnostic.Message));
            return Results.OfType<ValueResult>().Last().Value;
        }
    }

    /// <summary>A value in every digit, as "1 2; 3 4" or "a, b".</summary>
    public static string Spell(Value value) => value switch
    {
        Texts texts => texts.IsList ? $"[{string.Join(", ", texts.Items)}]" : texts.Items[0],
        Numbers { Entries: var entries } => string.Join("; ", Enumerable.Range(0, entries.RowCount)
            .Select(row => string.Join(' ', entries.Row(row).ToArray().Select(Numeral.Exact)))),
        _ => value.Description,
    };

    /// <summary>The model's text with the first diagnostic's fix made.</summary>
    public string Fixed()
    {
        Fix fix = Diagnostics[0].Fix!;
        return source.Text[..fix.Span.Start] + fix.Replacement + source.Text[fix.Span.End..];
    }
}
