using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>What text in another notation is in a model's, or why that cannot be said.</summary>
/// <param name="Paste">The text, and what was found in it.</param>
/// <param name="Error">What to report, with the translation as its fix if there is one. Null if nothing is foreign.</param>
/// <param name="Statements">What the translation parses as. Null if there is none.</param>
internal sealed record Translation(Paste Paste, Diagnostic? Error, List<Statement>? Statements)
{
    private const int LongestHelp = 80;

    /// <param name="paste">Text that is not a statement of a model.</param>
    /// <param name="parse">Parses a model's text, without translating it.</param>
    public static Translation Of(Paste paste, Func<string, List<Statement>> parse)
    {
        // With only its quotes and comment signs changed, text keeps its layout.
        Translation? requoted = null;
        try
        {
            List<PasteToken> tokens = PasteScanner.Scan(paste);
            requoted = paste.Requoted is [] ? null : Checked(paste, TextPatch.Apply(paste.Span, paste.Requoted), parse);
            if (requoted?.Statements?.Exists(statement => statement is ShowCommand { IsBare: true }) == false)
            {
                return requoted;
            }

            tokens = PastePunctuation.Read(paste, Typesetting.Undo(paste, tokens));
            string text = new PastedStatements(paste, Parse(paste, tokens)).Translate();
            return paste.Mistake is null
                ? new Translation(paste, null, null)
                : Checked(paste, LineBreaks.Replace(text, LineBreaks.Of(paste.Span.Source.Text)), parse);
        }
        catch (ModelException refusal)
        {
            return requoted?.Statements is not null && refusal.Diagnostics is []
                ? requoted
                : new Translation(paste, refusal.Diagnostics is [var reason] ? reason : null, null);
        }
    }

    private static PasteParser.PasteContext Parse(Paste paste, List<PasteToken> tokens)
    {
        var end = new PasteToken(TokenConstants.EOF, paste.Span with { Start = paste.Span.End });
        var stream = new CommonTokenStream(new ListTokenSource([.. tokens, end]));
        var parser = new PasteParser(stream, TextWriter.Null, TextWriter.Null)
        {
            ErrorHandler = new BailErrorStrategy(),
        };
        parser.RemoveErrorListeners();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
        try
        {
            return parser.paste();
        }
        catch (ParseCanceledException error) when (error.InnerException is RecognitionException cause)
        {
            SourceSpan stuck = ((PasteToken)cause.OffendingToken).Span;
            throw !paste.IsLatex ? ModelException.Silent() : Paste.Refusal(
                stuck,
                stuck.Characters is [] ? "this formula is unfinished" : $"`{stuck.Excerpt}` does not belong here in a formula",
                "mend the formula, or write it in a model's notation");
        }
    }

    /// <summary>A translation counts only if it parses, but for mistakes that have a sure fix of their own.</summary>
    private static Translation Checked(Paste paste, string text, Func<string, List<Statement>> parse)
    {
        List<Statement> statements = parse(text);
        Diagnostic[] remaining = [.. statements.OfType<BrokenStatement>().Select(broken => broken.Error)];
        if (Array.Find(remaining, error => error.Fix is not { IsGuess: false }) is { } stubborn)
        {
            bool isTelling = stubborn.Code != Codes.UnexpectedText && stubborn.Code != Codes.StrayCharacter;
            return new Translation(paste, isTelling ? stubborn.Code.At(paste.Span, stubborn.Message, stubborn.Help) : null, null);
        }

        // A comment at the end must not take in what follows on the line.
        SourceSpan span = paste.Span;
        if (Lexeme.Scan(text[(text.LastIndexOfAny(['\r', '\n']) + 1)..]).Any(word => word.Kind == LexemeKind.Comment)
            && span.Source.Text.AsSpan(span.End).TrimStart(" \t;") is not ([] or ['\r' or '\n', ..]))
        {
            text += LineBreaks.Of(span.Source.Text);
        }

        Fix fix = text == "" ? Fixes.Removal(span) : Fixes.Change(span, text);
        Diagnostic error = paste.Doubt ?? paste.Mistake!;
        string help = error.Help ?? (remaining is [] ? Advice(text, fix) : null) ?? (paste.Doubt is null
            ? "`fre check --fix` rewrites this statement in a file"
            : "an editor's quick fix shows the likely reading");
        SourceSpan place = error.Span is { Characters: [_, ..] } found ? found : span;
        return new Translation(
            paste, error with { Span = place, Help = help, Fix = fix with { IsGuess = paste.Doubt is not null } }, statements);
    }

    private static bool IsShort(string text) => text.Length is > 0 and <= LongestHelp && !text.AsSpan().ContainsAny('\r', '\n');

    /// <summary>The whole statement or else the change, if either is short enough to quote.</summary>
    private static string? Advice(string translation, Fix fix)
    {
        SourceSpan after = fix.Span with { End = fix.Span.Source.LineAt(fix.Span.Start).End };
        return translation == "" ? "remove it"
            : IsShort(translation) ? $"write `{translation}`"
            : !IsShort(fix.Replacement) ? null
            : fix.Span.Start < fix.Span.End ? $"write `{fix.Replacement.Trim()}` for `{fix.Span.Excerpt.Trim()}`"
            : $"put `{fix.Replacement.Trim()}` before `{after.Excerpt.Trim()}`";
    }
}
