using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.CanonicalLayout;

/// <summary>Gives model text its canonical layout. Comments, number spellings and line endings are kept.</summary>
public static class ModelFormatter
{
    /// <exception cref="ModelException">The text has syntax errors.</exception>
    public static string Format(SourceText source)
    {
        List<Statement> statements = ModelParser.Parse(source);
        Diagnostic[] errors = [.. statements.OfType<BrokenStatement>().Select(broken => broken.Error).Take(Limits.Diagnostics)];
        if (errors.Length > 0)
        {
            throw new ModelException(errors);
        }

        var output = new OutputLines();
        WriteAll(statements, source.Span(0, source.Text.Length), output);
        string formatted = output.ToText(LineBreaks.Of(source.Text));
        if (formatted != source.Text)
        {
            Confirm(statements, new SourceText(source.Name, formatted));
        }

        return formatted;
    }

    /// <summary>Writes the statements that lie in a span, with the comments around them.</summary>
    private static void WriteAll(IEnumerable<Statement> statements, SourceSpan span, OutputLines output)
    {
        SourceSpan rest = span;
        foreach (Statement statement in statements)
        {
            output.Separate(rest with { End = statement.Span.Start }, blankAtStart: rest != span, blankAtEnd: true);
            Write(statement, output);
            rest = rest with { Start = statement.Span.End };
        }

        output.Separate(rest, blankAtStart: rest != span, blankAtEnd: false);
    }

    private static void Write(Statement statement, OutputLines output)
    {
        const string End = "end";
        SourceSpan words = (statement as ForCommand)?.Header ?? statement.Span;
        if (statement.Warnings is [])
        {
            new TokenWriter(new TokenRoles(statement), output, inMatrix: false).Write(words);
        }
        else
        {
            // A space after the comma of `[0,9; 0,8]` would hide it from the warning, and so would a tidy `...`.
            output.Write(words.Characters);
        }

        if (statement is ForCommand loop)
        {
            output.Indent += OutputLines.IndentStep;
            WriteAll(loop.Body, loop.Span with { Start = loop.Header.End, End = loop.Span.End - End.Length }, output);
            output.Indent -= OutputLines.IndentStep;
            output.Write(End);
        }
    }

    /// <summary>The result replaces the user's file, so it is not taken on trust.</summary>
    private static void Confirm(List<Statement> statements, SourceText formatted)
    {
        if (formatted.Text.Length > Limits.ModelFileBytes)
        {
            throw SourceFile.TooLong(formatted.Name);
        }

        if (!SameSyntax.Holds(statements, ModelParser.Parse(formatted)))
        {
            throw Codes.InternalError.InFile(
                formatted.Name,
                "the formatted model would not read as the same statements, so it is left as it is",
                "please report this, with the model").Exception();
        }
    }
}
