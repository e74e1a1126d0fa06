using DombiFre.Lang;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Output.Answers;
using DombiFre.Solver;

namespace DombiFre.Output.Report;

/// <summary>The report on one run of a file.</summary>
/// <param name="name">The file's name.</param>
/// <param name="statements">Its statements.</param>
/// <param name="run">The run.</param>
/// <param name="log">The results of its commands.</param>
/// <param name="style">How numbers look.</param>
public sealed class RunReport(string name, IEnumerable<Statement> statements, ModelRun run, CommandLog log, NumberStyle style)
{
    private const int MostFailures = 5;

    /// <summary>Whether the answer or a figure was stopped before it was done.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>The report's main heading.</summary>
    public Headline Verdict(SolvedModel? solved) => solved is null
        ? log.LastTableHeadline ?? new Headline("The results of each pass")
        : SolveBlocks.Headline(solved.Answer, style);

    /// <param name="format">What to write it as.</param>
    /// <param name="solved">Null if the file has a model only inside its loops.</param>
    /// <param name="stop">Ends the work on the figures.</param>
    public string Write(ReportFormat format, SolvedModel? solved, Deadline stop)
    {
        ModelSections? model = solved is null ? null : new ModelSections(solved, run.Workspace, style, stop);
        Section[] sections =
        [
            new("tables", "The experiment", [.. Loops(), .. log.Tables.Where(block => solved is not null || !IsVerdict(block))]),
            new("fronts", "Trade-offs", [.. log.Fronts]),
            .. model?.Sections() ?? [],
            new("sweeps", "Sweeps", [.. log.Sweeps]),
            new("results", "The file's commands", [.. log.ResultsBeside(solved?.Answer)]),
        ];
        IsCutShort = model?.IsCutShort ?? false;
        IEnumerable<Block> answer =
            solved is null ? [] : SolveBlocks.Of(solved.Answer, style).Where(block => block is not Headline);
        var document = new Document(
            name,
            model?.Description ?? "a model for each pass of a loop",
            Verdict(solved),
            Abridger.Cut([.. answer, .. Cautions()]),
            Array.FindAll(sections, section => section.Blocks.Length > 0));
        using var text = new StringWriter { NewLine = "\n" };
        format.Write(text, document);
        return text.ToString();
    }

    private bool IsVerdict(Block block) => block == log.LastTableHeadline && log.Tables.OfType<Headline>().Count() == 1;

    /// <summary>The loops as they are written, since each pass has a model of its own.</summary>
    private Block[] Loops() => Abridger.Cut(statements.OfType<ForCommand>()
        .Select(loop => new Lines(loop.Span.Text.ReplaceLineEndings("\n").Replace('\t', ' ').Split('\n'))));

    /// <summary>What a reader must know before trusting the answer.</summary>
    private IEnumerable<Block> Cautions() =>
    [
        .. run.Interpreter.Outcome.IsInterrupted
            ? [new Headline("The run was interrupted, so this report covers only part of the file", Tone.Doubtful)]
            : Array.Empty<Block>(),
        .. log.Failures.Take(MostFailures),
        .. log.Failures.Count > MostFailures
            ? [new Paragraph($"And {Numeral.Grouped(log.Failures.Count - MostFailures)} more failed.")]
            : Array.Empty<Block>(),
        .. run.Diagnostics.Select(warning => new Headline($"Warning {warning.Code.Id}: {warning.Message}", Tone.Doubtful)),
    ];
}
