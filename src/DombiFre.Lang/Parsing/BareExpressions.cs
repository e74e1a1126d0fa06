using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Parsing;

/// <summary>What an expression by itself may have been meant as. That depends on which names have values.</summary>
public static class BareExpressions
{
    private static readonly string[] ScriptOutput = ["fprintf", "printf", "figure", "plot", "bar", "title", "xlabel", "ylabel"];

    /// <summary>In the REPL, a value named <c>end</c>, <c>ranges</c> or <c>pareto</c> is shown when its name is typed.</summary>
    public static Statement PreferValue(Statement statement, Func<string, bool> isAssigned) =>
        statement is RangesCommand or ParetoCommand or BrokenStatement && statement.Span is { Characters.Length: <= 6 } word
        && isAssigned(word.Text)
            ? new ShowCommand(word, new NameReference(word, word.Text), IsBare: true)
            : statement;

    /// <summary>The error for a lone word that has no value and is likely a command, or null if it is no such word.</summary>
    public static Diagnostic? InRepl(ShowCommand show, Func<string, bool> isAssigned)
    {
        if (show is { IsBare: true, Value: FunctionCall { Function.Name: "open" or "save" or "write" } })
        {
            return new SyntaxErrors(show.Span.Source, [.. Lexeme.TokensIn(show.Span)]).FileCommand();
        }

        if (LoneWord(show, isAssigned) is not { } word)
        {
            return null;
        }

        string? command = word switch
        {
            "exit" or "quit" or "q" or "bye" => "quit",
            "clear" => "reset",
            "who" or "whos" or "ls" => "show",
            _ => null,
        };
        return command is null
            ? Mistyped(show.Span, word, StatementHelp.All)
            : Codes.ForeignSpelling.At(show.Span, $"`{show.Span.Text}` is spelled `{command}` here", $"write `{command}`")
                .WithGuess(show.Span, command);
    }

    /// <summary>A file has no use for an expression by itself, so this is always an error.</summary>
    public static Diagnostic InFile(ShowCommand show, Func<string, bool> isAssigned)
    {
        SourceSpan span = show.Span;
        bool mentionsUnknown = show.Value!.Descendants()
            .Any(part => part is Unknown || (part is NameReference name && Spelling.Subscripted(name.Name) is not null));
        SourceSpan first = span with { End = span.Start + 1 };
        if (first.Characters is "+" or "-" or "\u2212" or "\u2013"
            && Fixes.ContinuationOfLastLine(first, isSure: mentionsUnknown) is { } continuation)
        {
            return continuation;
        }

        Diagnostic? mistake = ModelParser.Respell(span, isAssigned) ?? (LoneWord(show, isAssigned) is { } word
            ? Mistyped(span, word, StatementHelp.All.Where(entry => !entry.IsReplOnly))
            : null);
        Diagnostic unused = Codes.OnlyInRepl.At(
            span,
            $"`{span.Excerpt}` by itself does nothing",
            "assign it to a name, print it with `show`, or make it a comment with `#`");

        SourceSpan before = span with { End = span.Start };
        SourceSpan line = span.Source.LineAt(span.Start);
        bool endsLine = span.End <= line.End && (line with { Start = span.End }).Characters.TrimStart(" \t;") is [] or ['#', ..];
        return mistake ?? show.Value switch
        {
            // MATLAB prints a name that stands alone.
            NameReference name when isAssigned(name.Name) => unused.WithFix(before, "show "),
            FunctionCall call when ScriptOutput.Contains(call.Function.Name) && endsLine => Codes.ForeignSpelling.At(
                call.Function.Span,
                $"`{call.Function.Name}` belongs to a script; a model prints with `show`",
                "make it a comment with `#`").WithFix(before, "# "),
            _ => unused,
        };
    }

    /// <summary>The word of <c>exit</c> or <c>exit()</c>.</summary>
    private static string? LoneWord(ShowCommand show, Func<string, bool> isAssigned) => show switch
    {
        { IsBare: true, Value: NameReference word } when !isAssigned(word.Name) => word.Name,
        { IsBare: true, Value: FunctionCall { Arguments: [], Options: [] } call } => call.Function.Name,
        _ => null,
    };

    private static Diagnostic? Mistyped(SourceSpan span, string word, IEnumerable<HelpEntry> statements)
    {
        if (Spelling.Closest(word, statements.Select(entry => entry.Name.Split(' ')[0])) is not { } keyword)
        {
            return null;
        }

        HelpEntry meant = StatementHelp.Find(keyword)!;
        Diagnostic error = Codes.UnexpectedText.At(span, $"`{span.Text}` is not a whole statement", meant.Usage);
        return meant.Forms.Contains(keyword)
            ? (error with { Message = $"`{span.Text}` is not a statement" }).Suggesting(span, keyword)
            : error;
    }
}
