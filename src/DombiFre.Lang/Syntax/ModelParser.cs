using System.Text.RegularExpressions;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Pasting;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.FreLexer;

namespace DombiFre.Lang.Syntax;

/// <summary>Turns text into statements. It never fails: what does not parse becomes a <see cref="BrokenStatement"/>.</summary>
public sealed class ModelParser
{
    private readonly SourceText source;
    private readonly StatementReader reader;
    private readonly FreParser parser = new(null, TextWriter.Null, TextWriter.Null);
    private readonly HashSet<string> assigned = [];
    private bool mayTranslate = true;

    private ModelParser(SourceText source, int threads = 1)
    {
        (this.source, reader) = (source, new StatementReader(source, threads));
        parser.RemoveErrorListeners();
        parser.ErrorHandler = new BailErrorStrategy();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
    }

    public static List<Statement> Parse(SourceText source, int threads = 1) => new ModelParser(source, threads).ParseAll();

    /// <summary>The error for text that parses, but does nothing here and is a statement in another notation.</summary>
    internal static Diagnostic? Respell(SourceSpan text, Func<string, bool> isAssigned) =>
        new ModelParser(text.Source).Translate(text, isAssigned) is { IsComplete: true } found ? found.Error : null;

    /// <summary>Each statement by itself, as a translation may be only the first line of a loop.</summary>
    private static List<Statement> ParseTranslation(string text)
    {
        var flat = new ModelParser(new SourceText("", text));
        List<Statement> statements = [];
        for (int broken = 0; broken <= Limits.Diagnostics && flat.reader.Next() is { } next;)
        {
            statements.Add(flat.ParseOne(next, out _));
            broken += statements[^1] is BrokenStatement ? 1 : 0;
        }

        return statements;
    }

    private List<Statement> ParseAll()
    {
        var nesting = new LoopNesting();
        int broken = 0;
        while (broken <= Limits.Diagnostics && reader.Next() is { } next)
        {
            Statement statement = ParseOne(next, out bool isVague);
            statement = statement is BrokenStatement wrong ? IndexNotation.Explain(Translated(wrong, isVague)) : statement;
            broken += statement is BrokenStatement ? 1 : 0;
            assigned.UnionWith(statement.NamesSet());
            if (!nesting.TryAdd(statement, next.Tokens))
            {
                return nesting.Finish(isWhole: false);
            }

            reader.InLoop = nesting.Depth > 0;
        }

        return nesting.Finish(isWhole: broken <= Limits.Diagnostics && !reader.GaveUp);
    }

    /// <param name="next">The statement's tokens.</param>
    /// <param name="isVague">Whether an error says only where the parser stopped, and not why.</param>
    private Statement ParseOne(StatementTokens next, out bool isVague)
    {
        List<IToken> tokens = next.Tokens;
        isVague = false;
        if (next.Error is not null)
        {
            return Broken(tokens, new SyntaxErrors(source, tokens).RootCause(next.Error));
        }

        if (!reader.InLoop && tokens is [{ Type: RECORD } word, { Type: PLUS or MINUS }, ..])
        {
            // Outside a loop, `record - 1` is arithmetic on a name.
            ((CommonToken)word).Type = NAME;
        }

        var end = new CommonToken(TokenConstants.EOF) { StartIndex = tokens[^1].StopIndex + 1, StopIndex = tokens[^1].StopIndex };
        parser.TokenStream = new CommonTokenStream(new ListTokenSource([.. tokens, end]));
        try
        {
            return new StatementBuilder(source).Build(parser.statement().body());
        }
        catch (ParseCanceledException error) when (error.InnerException is RecognitionException cause)
        {
            var errors = new SyntaxErrors(source, tokens);
            Diagnostic? known = errors.KnownMistake(cause.OffendingToken.TokenIndex);
            isVague = known is null;
            return Broken(tokens, known ?? errors.Unexpected(cause.OffendingToken.TokenIndex));
        }
        catch (ModelException error)
        {
            return Broken(tokens, error.Diagnostics[0]);
        }
    }

    /// <summary>Gives a broken statement the error of its translation, if it is in another notation.</summary>
    private BrokenStatement Translated(BrokenStatement broken, bool isVague)
    {
        if (broken.Error.Code == Codes.PastLimit || broken.Error.Fix is { IsGuess: false })
        {
            return broken;
        }

        SourceSpan span = broken.Span;
        Respelling? found = Translate(span, assigned.Contains, withFollowingLines: true);
        if (found is { IsComplete: true, Extent: var extent } && extent != span)
        {
            reader.SkipTo(extent.End);
            span = extent;
        }
        else if (found?.Extent != span)
        {
            found = Translate(span, assigned.Contains);
        }

        IEnumerable<string> names = found?.Statements.SelectMany(statement => statement.NamesSet()) ?? [];
        bool isBetter = found is not null && (found.IsComplete || isVague);
        return new BrokenStatement(span, isBetter ? found!.Error : broken.Error, [.. broken.Names.Union(names)]);
    }

    private Respelling? Translate(SourceSpan text, Func<string, bool> isAssigned, bool withFollowingLines = false)
    {
        try
        {
            return !mayTranslate ? null
                : Respelling.Of(withFollowingLines ? Translation.WithFollowingLines(text) : text, isAssigned, ParseTranslation);
        }
        catch (RegexMatchTimeoutException)
        {
            mayTranslate = false;
            return null;
        }
    }

    private BrokenStatement Broken(List<IToken> tokens, Diagnostic error)
    {
        IEnumerable<string> names = tokens
            .Where((token, index) => Tokens.IsName(token.Type)
                && (index == 0 || tokens.ElementAtOrDefault(index + 1)?.Type is EQUALS or COLON or IN))
            .Select(token => source.Span(token).Text);
        return new BrokenStatement(source.Span(tokens[0], tokens[^1]), error, [.. names]);
    }
}
