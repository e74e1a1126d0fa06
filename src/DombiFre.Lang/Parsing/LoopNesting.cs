using Antlr4.Runtime;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Syntax.Generated;

namespace DombiFre.Lang.Parsing;

/// <summary>
/// Gathers the statements between a <c>for</c> and its <c>end</c> into one. A loop with a mistake in it gives way to its broken
/// statements, so that it cannot run in part, and every syntax error is found at the top level.
/// </summary>
internal sealed class LoopNesting
{
    private readonly Stack<(Statement Header, List<Statement> Outside)> open = [];
    private List<Statement> statements = [];

    public int Depth => open.Count;

    /// <summary>Takes the next statement, or gives false if loops are nested past the limit.</summary>
    /// <param name="statement">A loop comes as its first line, with no body.</param>
    /// <param name="tokens">Its tokens, which tell whether a broken statement was meant to open or close a loop.</param>
    public bool TryAdd(Statement statement, List<IToken> tokens)
    {
        bool isMisspeltEnd = tokens is [{ Type: FreLexer.END }, { Type: FreLexer.FOR }] || statement.Span.Characters is "endfor";
        if (Tokens.OpensLoop(tokens) && Depth == Limits.Nesting)
        {
            statements.Add(Broken(Codes.PastLimit.At(statement.Span, $"loops are nested more than the limit of {Depth} deep")));
            return false;
        }

        if (Tokens.OpensLoop(tokens))
        {
            open.Push((statement is ForCommand loop ? CheckNames(loop) : statement, statements));
            statements = [];
        }
        else if (isMisspeltEnd && Depth > 0)
        {
            statements.Add(Broken(Codes.ForeignSpelling
                .At(statement.Span, "a loop closes with `end` alone", "write `end`").WithFix(statement.Span, "end")));
            Close(statement.Span.End);
        }
        else if (statement is LoopEnd && Depth > 0)
        {
            Close(statement.Span.End);
        }
        else
        {
            statements.Add(Misplaced(statement) is { } error ? Broken(error) : statement);
        }

        return true;
    }

    /// <param name="isWhole">Whether all the text was read. If not, a loop's <c>end</c> may be in the rest.</param>
    public List<Statement> Finish(bool isWhole)
    {
        while (open.TryPeek(out var innermost))
        {
            if (isWhole && innermost.Header is ForCommand loop)
            {
                statements.Insert(0, Broken(Codes.UnclosedBracket.At(
                    loop.Span, "this `for` has no `end`", "add `end` after the last statement of the loop")));
            }

            Close(innermost.Header.Span.Source.Text.Length);
        }

        return statements;
    }

    private static BrokenStatement Broken(Diagnostic error) => new(error.Span!.Value, error, []);

    private static Statement CheckNames(ForCommand loop)
    {
        HashSet<string> seen = [];
        return loop.Variables.FirstOrDefault(each => !seen.Add(each.Values is null ? "tnorm" : each.Name.Name)) is { } again
            ? Broken(Codes.UnexpectedText.At(
                again.Name.Span,
                $"this loop already sets {(again.Values is null ? "the composition" : $"`{again.Name.Span.Excerpt}`")}",
                "put all of its values in one list"))
            : loop;
    }

    private Diagnostic? Misplaced(Statement statement) => statement switch
    {
        LoopEnd => Codes.UnexpectedText.At(statement.Span, "this `end` has no `for`", "remove it: only a loop needs one"),
        RecordCommand when Depth == 0 => Codes.UnexpectedText.At(
            statement.Span,
            "`record` adds a row to a loop's table, and this is not in a loop",
            "move it between `for` and `end`, or print a value with `show`"),
        _ => null,
    };

    /// <param name="end">The offset at which the loop stops.</param>
    private void Close(int end)
    {
        List<Statement> body = statements;
        (Statement header, statements) = open.Pop();
        ForCommand? loop =
            header is ForCommand start ? start with { Span = start.Span with { End = end }, Body = [.. body] } : null;
        if (body.Prepend(header).OfType<BrokenStatement>().ToArray() is [var first, .. var rest])
        {
            string[] names = [.. body.Prepend(header).SelectMany(statement => statement.NamesSet()).Distinct()];
            statements.AddRange([first with { Names = names, Loop = loop }, .. rest]);
        }
        else if (loop is not null)
        {
            statements.Add(loop);
        }
    }
}
