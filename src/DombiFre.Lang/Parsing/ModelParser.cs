using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.ForeignNotation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;
using static DombiFre.Lang.Syntax.Generated.FreLexer;

namespace DombiFre.Lang.Parsing;

/// <summary>Turns text into statements. It never fails: what does not parse becomes a <see cref="BrokenStatement"/>.</summary>
public sealed class ModelParser
{
    private readonly SourceText source;
    private readonly StatementReader reader;
    private readonly FreParser parser = new(null, TextWriter.Null, TextWriter.Null);

    private ModelParser(SourceText source, int threads = 1)
    {
        (this.source, reader) = (source, new StatementReader(source, threads));
        parser.RemoveErrorListeners();
        parser.ErrorHandler = new BailErrorStrategy();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
    }

    public static List<Statement> Parse(SourceText source, int threads = 1) =>
        new ModelParser(source, threads).ParseAll(Limits.Diagnostics);

    /// <summary>Gives up after a number of mistakes other than the usual.</summary>
    internal static List<Statement> ParseUpTo(SourceText source, int mistakes) => new ModelParser(source).ParseAll(mistakes);

    /// <summary>The error for text that parses, but does nothing here and is a statement in another notation.</summary>
    internal static Diagnostic? Respell(SourceSpan text, Func<string, bool> isAssigned) =>
        Translation.Of(new Paste(text, new KnownNames(isAssigned)), ParseTranslation).Error;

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

    private List<Statement> ParseAll(int mostBroken)
    {
        var nesting = new LoopNesting();
        var translator = new Translator(new KnownNames(_ => false), ParseTranslation);
        int broken = 0;
        bool isWhole = true;
        while (isWhole && reader.Next() is { } next)
        {
            Statement parsed = ParseOne(next, out bool isVague);
            Statement statement = translator.Review(parsed, isVague);
            if (statement.Span.End > parsed.Span.End)
            {
                reader.SkipTo(statement.Span.End);
            }

            broken += statement is BrokenStatement ? 1 : 0;
            isWhole = nesting.TryAdd(statement, next.Tokens) && broken <= mostBroken;
            reader.InLoop = nesting.Depth > 0;
        }

        return nesting.Finish(isWhole && !reader.GaveUp).ConvertAll(translator.Reconsider);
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

    private BrokenStatement Broken(List<IToken> tokens, Diagnostic error)
    {
        IEnumerable<string> names = tokens
            .Where((token, index) => Tokens.IsName(token.Type)
                && (index == 0 || tokens.ElementAtOrDefault(index + 1)?.Type is EQUALS or COLON or IN))
            .Select(token => source.Span(token).Text);
        return new BrokenStatement(source.Span(tokens[0], tokens[^1]), error, [.. names]);
    }
}
