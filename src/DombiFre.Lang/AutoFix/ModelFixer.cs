using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.AutoFix;

/// <param name="Source">The mended text.</param>
/// <param name="Mended">How many mistakes were mended.</param>
/// <param name="Changes">The lines that changed, in order.</param>
/// <param name="Remaining">The diagnostics of the mended text.</param>
public sealed record FixedModel(
    SourceText Source, int Mended, IReadOnlyList<LineChange> Changes, IReadOnlyList<Diagnostic> Remaining);

/// <summary>Applies every fix that has only one reading, again and again, since one mistake can hide another.</summary>
public static class ModelFixer
{
    // The bound is against fixes that undo or feed each other.
    private const int MostPasses = 400;

    // Far more than are ever listed, so that a long paste is mended at once and not fifty mistakes at a time.
    private const int MostInAPass = 100_000;

    /// <summary>Whether a diagnostic's fix has only one reading, and lies in this text.</summary>
    public static bool CanFix(Diagnostic diagnostic, SourceText source) =>
        diagnostic.Fix is { IsGuess: false } fix && fix.Span.Source == source
        && !fix.Span.Characters.SequenceEqual(fix.Replacement);

    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static FixedModel Fix(SourceText source, RunOptions options, CancellationToken stop)
    {
        options = options with { Mode = RunMode.Check, MostDiagnostics = MostInAPass };
        var changes = new LineChanges(source);
        for (int pass = 0, mended = 0; ; pass++)
        {
            // Syntax comes first, as checking the rest reads the data files.
            List<Statement> statements = ModelParser.ParseUpTo(source, MostInAPass);
            IReadOnlyList<Diagnostic> found = [.. statements.OfType<BrokenStatement>().Select(broken => broken.Error)];
            if (pass == MostPasses || Choose(found, source) is [])
            {
                found = ModelRun.Of(source, statements, options, _ => { }, stop).Diagnostics;
            }

            stop.ThrowIfCancellationRequested();
            if (pass == MostPasses || Choose(found.Concat(OtherVariables(found, statements)), source) is not [_, ..] chosen)
            {
                Diagnostic[] listed = [.. found.Index().OrderBy(each => !each.Item.IsError).Take(Limits.Diagnostics)
                    .OrderBy(each => each.Index).Select(each => each.Item)];
                return new FixedModel(source, mended, mended == 0 ? [] : changes.Between(source), listed);
            }

            mended += chosen.Count;
            changes.Add(chosen);
            string text = TextPatch.Apply(source.Span(0, source.Text.Length), chosen.Select(each => each.Fix!));
            source = new SourceText(source.Name, text, source.Folder);
        }
    }

    /// <summary>
    /// Evaluation stops at the first <c>x1</c> of a statement. The rest get the same fix, so a long sum takes one pass.
    /// </summary>
    private static IEnumerable<Diagnostic> OtherVariables(IReadOnlyList<Diagnostic> found, List<Statement> statements)
    {
        if (!found.Any(each => each.Fix is { IsGuess: false } fix && fix.Replacement == Spelling.Subscripted(fix.Span.Text)))
        {
            return [];
        }

        HashSet<string> assigned = [.. statements.SelectMany(each => each.WithNested()).SelectMany(each => each.NamesSet())];
        return from name in statements.SelectMany(statement => statement.NamesRead())
               where !assigned.Contains(name.Name) && Spelling.Subscripted(name.Name) is not null
               select Codes.UnknownName.At(name.Span, $"`{name.Name}` has no value")
                   .WithFix(name.Span, Spelling.Subscripted(name.Name)!);
    }

    /// <summary>Of fixes that overlap or start together, the others wait for the next pass.</summary>
    private static List<Diagnostic> Choose(IEnumerable<Diagnostic> diagnostics, SourceText source)
    {
        List<Diagnostic> chosen = [];
        foreach (Diagnostic next in diagnostics.Where(each => CanFix(each, source)).OrderBy(each => each.Fix!.Span.Start))
        {
            if (chosen is not [.., { Fix.Span: var last }] || next.Fix!.Span.Start >= Math.Max(last.End, last.Start + 1))
            {
                chosen.Add(next);
            }
        }

        return chosen;
    }
}
